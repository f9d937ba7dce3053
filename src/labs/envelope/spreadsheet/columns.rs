//! Which of a table's columns holds the values, and which the weights.

use super::cells::{is_number, number};
use super::grid::Grid;

const WEIGHT_WORDS: &str = "p pr prob probability probabilities pmf pdf weight weights w freq frequency frequencies f count counts n share percent percentage % proportion chance mass cases observed";
const VALUE_WORDS: &str = "x k value values outcome outcomes face score";
const ROW_WORDS: &str = "# no nr row id index unnamed";
/// Printed tables round each running total.
const ROUNDING: f64 = 0.011;

/// Columns count from 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pick {
    /// Numbers or names. With none, the rows are numbered from 1.
    pub values: Option<usize>,
    pub weights: usize,
}

impl Pick {
    /// Choosing the column that the other role has swaps the two.
    pub fn with_values(self, values: Option<usize>) -> Self {
        Self { values, weights: self.values.filter(|_| values == Some(self.weights)).unwrap_or(self.weights) }
    }

    pub fn with_weights(self, weights: usize) -> Self {
        Self { values: if self.values == Some(weights) { Some(self.weights) } else { self.values }, weights }
    }
}

struct Column {
    /// In lower case.
    heading: String,
    /// `None` for a column of text.
    numbers: Option<Vec<f64>>,
}

/// Whether most of its cells are numbers. One that is not is then a fault to report, and no name.
pub fn is_numeric(grid: &Grid, place: usize) -> bool {
    2 * grid.column(place).filter(|cell| is_number(cell.text)).count() >= grid.rows.len()
}

pub fn is_headed_cumulative(heading: &str) -> bool {
    heading.starts_with("F(")
        || ["cum", "cdf", "≤", "<=", "running"].iter().any(|word| heading.to_lowercase().contains(word))
}

impl Column {
    fn new(grid: &Grid, place: usize) -> Self {
        let numbers =
            || grid.column(place).filter_map(|cell| number(cell.text, '.').or(number(cell.text, ','))).collect();
        Self {
            heading: grid.heading(place).unwrap_or_default().to_lowercase(),
            numbers: is_numeric(grid, place).then(numbers),
        }
    }

    fn numbers(&self) -> &[f64] {
        self.numbers.as_deref().unwrap_or_default()
    }

    /// `P(X = x)` is headed by its p, and `x·P(x)` by nothing.
    fn is_headed(&self, list: &str) -> bool {
        let before_bracket = self.heading.split(['(', '[']).next().unwrap_or_default();
        let is_product = before_bracket.contains(['*', '·', '×', '^', '²']) || before_bracket.starts_with("x p");
        !is_product && before_bracket.split([' ', '.', '_', ':']).any(|word| list.split(' ').any(|known| known == word))
    }

    fn rises(&self, is_step: fn(f64) -> bool) -> bool {
        self.numbers().len() > 2 && self.numbers().windows(2).all(|pair| is_step(pair[1] - pair[0]))
    }

    fn is_counter(&self) -> bool {
        self.rises(|step| step == 1.0) && self.numbers()[0].fract() == 0.0
    }

    fn could_be_values(&self) -> bool {
        let mut sorted = self.numbers().to_vec();
        crate::numeric::sort(&mut sorted);
        !sorted.is_empty()
            && sorted.iter().all(|value| value.fract() == 0.0)
            && sorted.windows(2).all(|pair| pair[0] != pair[1])
    }

    fn adds_up_to(&self, whole: f64) -> bool {
        (self.numbers().iter().sum::<f64>() / whole - 1.0).abs() < ROUNDING
    }

    /// Whether it is `other` on another scale, as shares are of counts.
    fn is_scaled(&self, other: &Self) -> bool {
        let [own_total, other_total] = [self, other].map(|column| column.numbers().iter().sum::<f64>());
        !self.is_counter()
            && self.numbers().len() > 2
            && self
                .numbers()
                .iter()
                .zip(other.numbers())
                .all(|(a, b)| (a / own_total - b / other_total).abs() < ROUNDING / 2.0)
    }

    /// Whether it is the running total of `other`, on any scale.
    fn accumulates(&self, other: &Self) -> bool {
        let (Some(last), total, mut so_far) = (self.numbers().last(), other.numbers().iter().sum::<f64>(), 0.0) else {
            return false;
        };
        let is_near = |(own, part): (&f64, &f64)| {
            so_far += part;
            (own / last - so_far / total).abs() < ROUNDING
        };
        self.numbers().len() == other.numbers().len() && self.numbers().iter().zip(other.numbers()).all(is_near)
    }
}

/// The place with the highest score, and of those the first.
fn best(places: impl DoubleEndedIterator<Item = usize>, score: impl Fn(usize) -> i32) -> Option<usize> {
    places.rev().max_by_key(|place| score(*place))
}

/// `None` if no column holds numbers.
pub fn guess(grid: &Grid) -> Option<Pick> {
    let columns: Vec<Column> = (0..grid.width()).map(|place| Column::new(grid, place)).collect();
    let numeric: Vec<usize> = (0..columns.len()).filter(|place| columns[*place].numbers.is_some()).collect();
    let is_row_number = |place: usize| {
        let column = &columns[place];
        place == 0
            && column.is_counter()
            && (column.is_headed(ROW_WORDS) || column.heading.is_empty() && grid.heading(place + 1).is_some())
    };
    let names = (0..*numeric.last()?).find(|place| columns[*place].numbers.is_none());
    let points =
        |tests: &[(bool, i32)]| tests.iter().filter(|(holds, _)| *holds).map(|(_, points)| points).sum::<i32>();
    // By custom the values come first, so it takes a heading or a clear pattern to put them elsewhere.
    let as_values = |place: usize| {
        let column = &columns[place];
        points(&[
            (place == numeric[0] && names.is_none_or(|names| names > place), 3),
            (column.is_headed(VALUE_WORDS), 5),
            (
                column.is_headed(WEIGHT_WORDS) && !column.rises(|step| step > 0.0)
                    || is_headed_cumulative(&column.heading),
                -6,
            ),
            (column.is_counter(), 4),
            (numeric.iter().any(|other| *other != place && column.is_scaled(&columns[*other])), -4),
            (column.rises(|step| step > 0.0) && names.is_none(), 2),
            (!column.could_be_values() && column.adds_up_to(1.0), -6),
            (!column.could_be_values() && place != numeric[0], -20),
            (is_row_number(place) && (numeric.len() > 2 || names.is_some()), -9),
        ])
    };
    let numbered = best(numeric.iter().copied(), as_values)
        .filter(|place| numeric.len() > 1 && as_values(*place) >= i32::from(names.is_some()));
    let values = numbered
        .or(names)
        .or_else(|| (0..columns.len()).find(|place| columns[*place].numbers.is_none() && numeric.len() > 1));
    let as_weights = |place: usize| {
        let column = &columns[place];
        let is_total = numeric
            .iter()
            .any(|other| *other != place && Some(*other) != values && column.accumulates(&columns[*other]));
        points(&[
            (is_total || is_headed_cumulative(grid.heading(place).unwrap_or_default()), -8),
            (is_row_number(place), -9),
            (column.is_headed(WEIGHT_WORDS), 4),
            (column.rises(|step| step == 0.0), -2),
            (column.adds_up_to(1.0) || column.adds_up_to(100.0), 2),
            (values.is_some_and(|values| place > values), 1),
        ])
    };
    Some(Pick { values, weights: best(numeric.iter().copied().filter(|place| Some(*place) != values), as_weights)? })
}
