//! Why samples could not be read.

use crate::numeric::decimal::grouped;
use crate::text::markup::{Text, quoted};

pub const MOST_SAMPLES: usize = 1_000_000;
/// A million rows of a CSV with a few columns, in full precision.
pub const MOST_BYTES: usize = 100 << 20;

/// Lines count from 1.
#[derive(Clone, Debug, PartialEq)]
pub enum PrintoutError {
    TooLarge,
    NotText,
    NoNumbers,
    TooMany(usize),
    CutShort {
        line: usize,
    },
    NotANumber {
        line: usize,
        text: String,
    },
    /// R's `[n]` says that lines were lost, or that a second vector begins.
    OutOfStep {
        line: usize,
    },
    Ragged {
        line: usize,
    },
    /// Every other line is labels.
    Labelled,
}

const SAVE_THEM: &str = "Save them to a file and open that: write(x, \"x.txt\") in R, np.savetxt(\"x.txt\", x) in NumPy, or writematrix(x) in MATLAB.";

impl PrintoutError {
    pub fn explain(&self) -> Text {
        let limit = grouped(MOST_SAMPLES as u64);
        match self {
            Self::TooLarge => format!("It is over {} MB. Save only the samples, and at most {limit} of them.", MOST_BYTES >> 20),
            Self::NotText => format!("This is not a text file, so its numbers cannot be read. {SAVE_THEM}"),
            Self::NoNumbers => "It holds no list of numbers. Paste what your program prints, and not the program.".into(),
            Self::TooMany(count) => format!("It has {} samples, and the limit is {limit}, a million. Give only the first million.", grouped(*count as u64)),
            Self::CutShort { line } => format!("The printout was cut short on line {line}, where “...” or a remark stands for samples that are left out. {SAVE_THEM}"),
            Self::NotANumber { line, text } => format!("Line {line}: {} is not a number. Correct it, or remove it.", quoted(text)),
            Self::OutOfStep { line } => format!("The count in brackets on line {line} does not follow on from the line before. Paste one vector, with all its lines; for a list, print unlist(x)."),
            Self::Labelled => "Every other line rises like labels, as in a table of counts or a vector with names. Print the samples themselves: print(unname(x)) in R.".into(),
Self::Ragged { line } => format!("Line {line} has a different number of cells from the rows above it. Mend that row, or save the samples as one column."),
        }
        .into()
    }
}
