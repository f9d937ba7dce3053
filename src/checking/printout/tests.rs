use super::{Printout, PrintoutError};

fn read(text: &str) -> Result<Printout, PrintoutError> {
    Printout::read(text.as_bytes(), None)
}

#[test]
fn every_way_of_printing_gives_the_same_samples() {
    let printouts = [
        "0.5 -1.25 3 20",
        "0.5,-1.25,3,20,\n",
        "0.5, -1.25,\n3, 20",
        "\u{feff}0.5\r\n−1.25\r\n3\r\n20\r\n",
        "> x\n[1]  0.50 -1.25\n[3]  3.00 20.00\n> ",
        "[1] \"rate 0.4\"\n[1]  0.50 -1.25  3.00\n[4] 20.00",
        "## [1]  0.50 -1.25  3.00 20.00",
        "      [,1]\n[1,]  0.50\n[2,] -1.25\n[3,]  3.00\n[4,] 20.00",
        "x <- c(0.5, -1.25, 3L, \n20)",
        "\"\",\"x\"\n\"1\",0.5\n\"2\",-1.25\n\"3\",3\n\"4\",20",
        "\"\";\"x\"\n\"1\";0,5\n\"2\";-1,25\n\"3\";3\n\"4\";20",
        "\"x\"\n\"1\" 0.5\n\"2\" -1.25\n\"3\" 3\n\"4\" 20",
        "      x\n1  0.50\n2 -1.25\n5  3.00\n7 20.00",
        "0.5 -1.25 3\n20",
        "[ 0.5  -1.25\n  3.   20.  ]",
        "Out[3]: array([ 0.5 , -1.25,\n        3.  , 20.  ], shape=(4,), dtype=float32)",
        "[np.float64(0.5), np.float64(-1.25), np.int64(3), np.float64(20.0)]",
        "(array([0.5, -1.25, 3., 20.]), 914)",
        "u,x\n(s),(m)\n0.1,0.5\n0.4,-1.25\n0.2,3\n0.3,20",
        "[[ 0.5 ]\n [-1.25]\n [ 3.  ]\n [20.  ]]",
        "[array([0.5]), array([-1.25]), array([3.]), array([20.])]",
        "# samples\n5.000000000000000000e-01\n-1.250000000000000000e+00\n3.0e+00\n2.0e+01",
        "0     0.50\n1    -1.25\n2     3.00\n3    20.00\nName: x, dtype: float64",
        ",0\n0,0.5\n1,-1.25\n2,3.0\n3,20.0",
        ">> x\n\nx =\n\n   1.0e+01 *\n\n  Columns 1 through 3\n\n    0.0500   -0.1250    0.3000\n\n  Column 4\n\n    2.0000\n",
        "x = [0.5; -1.25; 3; 20];",
        "4-element Vector{Float64}:\n  0.5\n -1.25\n  3.0\n 20.0",
        "Sampling...\nacceptance rate: 0.43\n0.5\n-1.25\n3\n20\nDone in 2 s",
        "0,5\n-1,25\n3\n20",
        "x\n\"0,5\"\n\"-1,25\"\n3\n20",
        "sample,x,trials\n1,0.5,2\n2,-1.25,1\n3,3,1\n4,20,7",
        "u,x,accepted\n0.1,0.5,TRUE\n0.9,7,FALSE\n0.2,-1.25,TRUE\n0.3,3,TRUE\n0.1,20,TRUE",
        "my draws\tgroup\n0.5\ta\n-1.25\ta\n3\tb\n20\tb",
    ];
    for text in printouts {
        assert_eq!(read(text).map(|printout| printout.values), Ok(vec![0.5, -1.25, 3.0, 20.0]), "{text}");
    }
}

#[test]
fn whole_numbers_are_not_taken_for_decimals_or_for_the_numbers_of_rows() {
    for text in [
        "3,0,1,1",
        "[3, 0, 1, 1]",
        "1,3\n2,0\n3,1\n4,1",
        "u,x\n7,3\n2,0\n9,1\n4,1",
        "[1] 3 0\n[3] 1 1",
        "[[3]\n [0]\n [1]\n [1]]",
        "3 0\n1 1",
    ] {
        assert_eq!(read(text).unwrap().values, [3.0, 0.0, 1.0, 1.0], "{text}");
    }
    assert_eq!(read("3,1\n0,12\n2,1").unwrap().columns.len(), 2);
    assert_eq!(read("0\n1\n2\n3").unwrap().values, [0.0, 1.0, 2.0, 3.0]);
}

#[test]
fn missing_values_are_counted() {
    for text in ["[1] 0.5 NA 2 NaN", "[0.5, None, 2, nan]", ",x\n0,0.5\n1,\n2,2\n3,", "0.5\n#N/A\n2\nInf"] {
        let printout = read(text).unwrap();
        assert_eq!((printout.values, printout.missing), (vec![0.5, 2.0], 2), "{text}");
    }
}

#[test]
fn what_would_be_misread_is_refused() {
    let word = |line, text: &str| PrintoutError::NotANumber { line, text: text.into() };
    let refusals = [
        ("[0.1 0.2 0.3 ... 0.4 0.5 0.6]", PrintoutError::CutShort { line: 1 }),
        ("array([0.1, 0.2, ..., 0.5], shape=(5000,))", PrintoutError::CutShort { line: 1 }),
        (
            "[1] 0.1 0.2\n [ reached getOption(\"max.print\") -- omitted 4000 entries ]",
            PrintoutError::CutShort { line: 2 },
        ),
        ("0  0.1\n1  0.2\n   ...\n4999  0.3", PrintoutError::CutShort { line: 3 }),
        ("1 0.1\n2 0.2\n# ℹ 990 more rows", PrintoutError::CutShort { line: 3 }),
        (" 0.1\n ⋮\n 0.3", PrintoutError::CutShort { line: 2 }),
        ("[1] 0.1 0.2\n[5] 0.3", PrintoutError::OutOfStep { line: 2 }),
        ("[1] 0.1 0.2\n[1] 0.3 0.4", PrintoutError::OutOfStep { line: 2 }),
        ("0.1\n0.2x\n0.3", word(2, "0.2x")),
        ("0.1 0.2 O.3 0.4 0.5 0.6", word(1, "O.3")),
        ("u,x\n0.1,0.2\n0.3\n0.5,0.6", PrintoutError::Ragged { line: 3 }),
        ("x <- runif(n)\nprint(x)", PrintoutError::NoNumbers),
        ("0  3\n1  2\n   ..\n4999  1", PrintoutError::CutShort { line: 3 }),
        ("k\n  0   1   2   3 \n250 740 960 810", PrintoutError::Labelled),
        ("  1   2   3 \n0.5 0.1 0.7 \n  4   5   6 \n0.2 0.9 0.3", PrintoutError::Labelled),
        ("0.1\n(0.2)\n0.3", word(2, "(0.2)")),
        ("", PrintoutError::NoNumbers),
        ("\u{93}NUMPY\u{1}\0v\0", PrintoutError::NotText),
    ];
    for (text, error) in refusals {
        assert_eq!(read(text), Err(error), "{text}");
    }
}

#[test]
fn a_million_is_the_limit() {
    assert_eq!(read(&"1 ".repeat(1_000_000)).unwrap().values.len(), 1_000_000);
    assert_eq!(read(&"1 ".repeat(1_000_001)), Err(PrintoutError::TooMany(1_000_001)));
}

#[test]
fn another_column_can_be_chosen() {
    for text in ["a,b\n0.1,5.5\n0.2,3.5\n0.3,4.5", "0.1 5.5\n0.2 3.5\n0.3 4.5"] {
        assert_eq!(read(text).unwrap().columns.len(), 2);
        assert_eq!(Printout::read(text.as_bytes(), Some(1)).unwrap().values, [5.5, 3.5, 4.5]);
    }
}

#[test]
fn a_long_list_of_decimals_is_likely_samples_unless_it_is_shaped_like_weights() {
    let list =
        |value: &dyn Fn(f64) -> f64| (1..=60).map(|k| format!("{:.5}\n", value(f64::from(k)))).collect::<String>();
    let wild = |k: f64| (k * k).sin().abs();
    let total: f64 = (1..=60).map(|k| wild(f64::from(k))).sum();
    assert!(Printout::is_likely(list(&wild).as_bytes()));
    for weights in [
        list(&|k| 1.0 / k),
        list(&|k| 1.0 + k % 3.0),
        list(&|k| wild(k) / total),
        format!("weight\n{}", list(&wild)),
        "0.31 0.2 0.77".into(),
    ] {
        assert!(!Printout::is_likely(weights.as_bytes()), "{weights}");
    }
}

#[test]
fn a_common_factor_that_overflows_leaves_no_infinite_sample() {
    assert_eq!(read("1.0e300 *\n0.5 0.25 4e20").unwrap().values, [5e299, 2.5e299]);
    for factor in ["1.0e401", "nan"] {
        assert!(read(&format!("{factor} *\n0.5 0.25 0")).map_or(true, |printout| printout.values.is_empty()));
    }
}
