use super::columns::Pick;
use super::error::SpreadsheetError;
use super::*;
use super::{Sheet, Spreadsheet};

fn read(bytes: &[u8]) -> Result<Spreadsheet, SpreadsheetError> {
    let sheet = Sheet::read(bytes)?;
    sheet.take(sheet.guess)
}

#[test]
fn one_table_in_the_forms_that_people_save() {
    let utf16: Vec<u8> =
        "\u{feff}Wert\tGewicht\r\n2\t0,2\r\n3\t0,5\r\n5\t0,3\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let forms: [&[u8]; 10] = [
        b"2,0.2\n3,0.5\n5,0.3",
        b"\xEF\xBB\xBFvalue,weight\r\n2,0.2\r\n\r\n3,0.5\r\n,\r\n5,0.3\r\n",
        b"Dice of 2026\n\nk;p\n2;0,2\n3;0,5\n5;0,3\n;\n",
        b"sep=;\nGr\xF6\xDFe;p\n5;30 %\n2;20 %\n3;50 %",
        b"\"k\",\"p\"\n\"2\",\"0,2\"\n\"3\",\"0,5\"\n\"5\",\"0,3\"",
        b"\t2\t20%\r\t3\t50%\r\t5\t30%\r\tTotal\t100%",
        b"2 0.2\n3   0.5\n5 0.3",
        b"2, 1/5\n3, 1/2\n5, 3E-01",
        b"2\t3\t5\n.2\t.5\t.3",
        &utf16,
    ];
    for form in forms {
        assert_eq!(
            read(form),
            Ok(Spreadsheet { first: Some(2.0), weights: vec![0.2, 0.5, 0.0, 0.3], labels: Vec::new() }),
            "{}",
            String::from_utf8_lossy(form)
        );
    }
    for column in ["0,2\n0,5\n0,3", "p\n0.2\n0.5\n0.3\n", "20%\n50%\n30%", "0.2\t0.5\t0.3", "0.2,0.5,0.3"] {
        assert_eq!(
            read(column.as_bytes()),
            Ok(Spreadsheet { first: None, weights: vec![0.2, 0.5, 0.3], labels: Vec::new() }),
            "{column}"
        );
    }
    assert_eq!(read(b"1,20\n2,50\n3,30").unwrap().weights, [20.0, 50.0, 30.0]);
    assert_eq!(read(b"1;1.200,5\n2;17").unwrap().weights, [1200.5, 17.0]);
}

#[test]
fn a_spoilt_first_row_is_not_taken_for_a_heading() {
    for cell in ["NaN", "inf", "n/a", "#DIV/0!", "#N/A", "about 0.2"] {
        assert_eq!(
            read(format!("weight\n{cell}\n0.5\n0.3").as_bytes()),
            Err(SpreadsheetError::NotANumber(2, cell.into()))
        );
        assert_eq!(read(format!("{cell},12\n1,30\n2,7").as_bytes()), Err(SpreadsheetError::NotANumber(1, cell.into())));
    }
    assert_eq!(read(b",12\n1,30\n2,7"), Err(SpreadsheetError::NotANumber(1, String::new())));
    assert_eq!(read(b"k,p\n1,\n2,0.5"), Err(SpreadsheetError::NotANumber(2, String::new())));
    for table in ["Week 3\n0.2\n0.5", "# a remark!\n０．２\n0.5", ",0\n0,0.2\n1,0.5", "Size,120\nk,p\n0,0.2\n1,0.5"]
    {
        assert_eq!(read(table.as_bytes()).map(|sheet| sheet.weights), Ok(vec![0.2, 0.5]), "{table}");
    }
}

#[test]
fn what_cannot_be_read_names_its_line() {
    assert_eq!(read(b"k,p\n1,0.5\n2,n/a"), Err(SpreadsheetError::NotANumber(3, "n/a".into())));
    assert_eq!(read(b"1\t5\n1\t6"), Err(SpreadsheetError::Repeated(2, "1".into())));
    assert_eq!(read(b"1.5\t5\n2\t6"), Err(SpreadsheetError::NotWhole(1, "1.5".into())));
    assert_eq!(read(b"1\t1,500\n2\t12"), Err(SpreadsheetError::Ambiguous(1, "1,500".into())));
    assert_eq!(read(b"1,5\n3,25\n7,5"), Err(SpreadsheetError::Ambiguous(1, "1,5".into())));
    assert_eq!(read(b"3\n-1"), Err(SpreadsheetError::Negative(2, "-1".into())));
    assert_eq!(read(b"PK\x03\x04"), Err(SpreadsheetError::NotText));
    assert_eq!(read("1\n".repeat(10_001).as_bytes()), Err(SpreadsheetError::TooMany(10_001)));
    assert_eq!(read("1\n".repeat(10_000).as_bytes()).map(|sheet| sheet.weights.len()), Ok(10_000));
}

#[test]
fn every_table_in_the_cases_gives_its_weights() {
    let files = [
        include_str!("../../../../tests/cases/tables/tables.json"),
        include_str!("../../../../tests/cases/tables/more-tables.json"),
    ];
    for case in files.into_iter().flat_map(|file| serde_json::from_str::<Vec<serde_json::Value>>(file).unwrap()) {
        let text = case["file"].as_str().unwrap();
        let found = read(text.as_bytes()).unwrap_or_else(|error| panic!("{text}: {error:?}"));
        let expected: Vec<f64> = serde_json::from_value(case["weights"].clone()).unwrap();
        let scale = expected.iter().sum::<f64>() / found.weights.iter().sum::<f64>();
        let are_equal = found.weights.len() == expected.len()
            && found.weights.iter().zip(&expected).all(|(a, b)| (a * scale - b).abs() < 1e-9);
        assert!(are_equal && Some(found.first.unwrap_or(1.0)) == case["first"].as_f64(), "{text}: {found:?}");
        assert!(is_table(text), "{text}");
        if let Some(labels) = case.get("labels") {
            assert_eq!(&serde_json::json!(found.labels), labels);
        }
    }
}

#[test]
fn other_columns_can_be_picked() {
    let sheet = Sheet::read(b"goals,home,away\n0,5,9\n1,8,6\n2,4,2").unwrap();
    assert_eq!(
        (sheet.guess, sheet.column_names()),
        (Pick { values: Some(0), weights: 1 }, vec!["goals".into(), "home".into(), "away".into()])
    );
    assert_eq!(
        sheet.take(Pick { values: None, weights: 2 }),
        Ok(Spreadsheet { first: None, weights: vec![9.0, 6.0, 2.0], labels: Vec::new() })
    );
}

#[test]
fn no_program_is_taken_for_a_table() {
    for entry in include_str!("../../../../tests/cases/pastes.txt").split("\n====\n").skip(1) {
        assert!(!is_table(entry.rsplit_once("\n--> ").unwrap().0), "{entry}");
    }
    for text in [
        "y <- c(\n1, 2, 3,\n4, 5, 6,\n7, 8, 9)\nf <- function(m) prod(dnorm(y, m))",
        "a = 2\nb = 3\nx^a",
        "2x, 0<x<1\n0, otherwise",
        "x/2 if 0<x<2\n0 otherwise",
    ] {
        assert!(!is_table(text), "{text}");
    }
}
