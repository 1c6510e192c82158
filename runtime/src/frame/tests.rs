//! Loading CSV text, good and bad.

use proptest::prelude::*;

use super::*;

fn load(text: &str) -> Result<Frame> {
    Frame::parse(text.into(), "`t.csv`")
}

/// The number of rows and the numeric columns.
fn summary(text: &str) -> String {
    let frame = load(text).unwrap();
    let columns = frame.numeric_columns().map(|(name, cells)| format!(" {name}={cells:?}"));
    format!("{}:{}", frame.rows(), columns.collect::<String>())
}

fn assert_fails(text: &str, header: &str, words: &[&str]) {
    let fault = load(text).and_then(|frame| frame.cells(header).map(drop)).unwrap_err();
    let said = format!("{}\n{}", fault.message(), fault.help().unwrap_or_default());
    assert!(words.iter().all(|word| said.contains(word)), "{text:?} gave {said}");
}

#[test]
fn every_ordinary_form_gives_the_same_frame() {
    for text in [
        "who,x,y\nAda,1,2.5\nBo,3,-4\n",
        "\u{feff}who,x,y\r\nAda,1,2.5\r\nBo,3,-4",
        "who;x;y;\nAda;1;2,5;\n;;;\n\nBo;+3;\"-4,0\";\n",
        "who\tx\ty\nAda, Countess\t1\t2,5\nBo\t3e0\t-4\n",
        " who , \"x\" , y\n \"Ada, \"\"A\"\"\n;\" , 1 ,\u{a0}2.5\n6\" Bo,3.,\"-4\"\n",
        "\"who;\",x,y\n\"Ada\" L,1,2.5,,\nBo,3,-.4E1\n",
        "\n,,\nScores\n\nwho,x,y\nAda,1,2.5\nBo,3,-4\n",
        "Scores,,\n,,\nwho,x,y\nAda,1,2.5\nBo,3,-4\n",
        "Scores, 2026\nwho;x;y\nAda;1;2,5\nBo;3;-4\n",
        "sep=;\nwho;x;y\nAda;1;2.5\nBo;3;-4\n",
    ] {
        assert_eq!(summary(text), "2: x=[1.0, 3.0] y=[2.5, -4.0]", "{text:?}");
    }
}

#[test]
fn a_lone_column_may_have_decimal_commas() {
    assert_eq!(summary("mark\n7,5\n9\n"), "2: mark=[7.5, 9.0]");
}

#[test]
fn a_header_over_a_row_with_a_missing_cell_is_no_title() {
    assert_eq!(summary("tags,score\nred;blue,\ngreen,3\n"), "2: score=[NaN, 3.0]");
}

#[test]
fn text_under_a_repeated_header_is_named_as_the_reason_for_no_numbers() {
    assert!(load("a,a\n,x").unwrap().require_numbers().unwrap_err().message().contains("has `x`"));
}

#[test]
fn missing_cells_are_nan() {
    let text = "a,b,c\n,1\nNA,NA\n2,,\nNA\n";
    assert_eq!(summary(text), "4: a=[NaN, NaN, 2.0, NaN] b=[1.0, NaN, NaN, NaN]");
    let frame = load(text).unwrap();
    assert_eq!(frame.cells("c").map(<[f64]>::len), Ok(4));
    assert_eq!(present(frame.cells("a").unwrap()).unwrap()[..], [2.0]);
}

#[test]
fn the_first_of_two_equal_headers_wins() {
    assert_eq!(load("\"a\"\"\",a\"\n1,2").unwrap().cells("a\""), Ok(&[1.0][..]));
}

#[test]
fn a_text_column_names_its_first_offender() {
    for cell in ["\"1,234\"", "inf", "-nan", "1_000", "0x10", ".", "-", "1e", "5%"] {
        let text = format!("a,b\n\"two\nlines\",1\nx,{cell}\nx,later");
        assert_fails(&text, "b", &["`b` is not numeric", "line 4", cell.trim_matches('"')]);
    }
    assert_fails("a;b\n1;1.234,5", "b", &["not numeric", "thousands separator"]);
    assert_fails("a;b\n1;2\n1;3.5\n1;4,5", "b", &["not numeric", "line 4", "other decimal mark"]);
    assert_fails("a;b\n1;2,5\n1;3\n1;4.5", "b", &["not numeric", "line 4", "other decimal mark"]);
}

#[test]
fn a_malformed_file_names_its_line() {
    assert_fails(" \n;;\n", "a", &["malformed CSV", "line 1", "no header"]);
    assert_fails("a,b\n\n1,2,3", "a", &["malformed CSV", "line 3", "`3`"]);
    assert_fails("who,age\nLee, Jo,30\nAl,40", "age", &["malformed CSV", "line 2", "in quotes"]);
    assert_fails("a,b\n1,\"open\n2,x\n", "a", &["malformed CSV", "line 2", "never closed"]);
    assert_fails("a,b\n1,\"open\n2,\"x\"\n", "a", &["malformed CSV", "line 2", "never closed"]);
    assert_fails("PK\x03\x04\0\0", "a", &["malformed CSV", "line 1", "workbook"]);
}

#[test]
fn an_unknown_column_lists_the_headers() {
    assert_fails("size,cost\n1,2", "Cost", &["no column `Cost`", "`size`, `cost`", "did you mean `cost`"]);
}

#[test]
fn a_title_that_could_be_a_header_is_named() {
    assert_fails("Sales, 2026\nx,y\n1,2", "x", &["no column", "title", "line 2 looks like one"]);
    assert_fails("Sales, 2026\nx,y,z\n1,2,3", "x", &["malformed CSV", "title", "line 2 looks like one"]);
    let two_titles = load("Sales\nby month\nx,y\n1,2").unwrap().require_numbers().unwrap_err();
    assert!(two_titles.message().contains("too few values") && two_titles.help().unwrap().contains("line 3"));
}

#[test]
fn a_file_that_cannot_be_read_is_named() {
    let fault = Frame::load_file("no such folder/t.csv", &mut crate::host::InMemory::default()).unwrap_err();
    assert_eq!(fault.message(), "cannot open `no such folder/t.csv`: No such file or directory");
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn saved_numbers_load_exactly(values in prop::collection::vec(any::<f64>(), 1..20), is_european: bool) {
        let text: String = values.iter().map(|value| format!("{value:?},{value}\n")).collect();
        let text = format!("short,long\n{text}");
        let frame = load(&if is_european { text.replace(',', ";").replace('.', ",") } else { text }).unwrap();
        prop_assert_eq!([frame.cells("short"), frame.cells("long")], [Ok(&values[..]), Ok(&values[..])]);
    }

    #[test]
    fn a_cell_is_the_number_that_rust_reads(cell in "[-+]?[0-9]{0,9}[.,]?[0-9]{0,9}(e-?[0-9])?[0-9.e]") {
        let frame = load(&format!("a;b\n0;0\n{cell};1")).unwrap();
        let loaded = frame.cells("a").ok().map(|cells| cells[1].to_bits());
        prop_assert_eq!(loaded, cell.replace(',', ".").parse().ok().map(f64::to_bits));
    }

    #[test]
    fn any_text_gives_full_columns_or_a_line(text in "([,;\t\n\r \"é.e-]|[0-9]{1,2}|NA){0,40}") {
        match load(&text) {
            Ok(frame) => prop_assert!(frame.numeric_columns().all(|(_, cells)| cells.len() == frame.rows())),
            Err(fault) => prop_assert!(fault.message().starts_with("malformed CSV in `t.csv`, line ")),
        }
    }
}
