//! Loading CSV text, good, doubtful and bad.

use proptest::prelude::*;

use super::*;

fn load(text: &str) -> Result<Frame> {
    Frame::parse(text.into(), "`t.csv`", &mut Vec::new())
}

/// The number of rows and the numeric columns, and the warnings about them.
fn read(text: &str) -> (String, Vec<String>) {
    let mut warnings = Vec::new();
    let frame = Frame::parse(text.into(), "`t.csv`", &mut warnings).unwrap_or_else(|it| panic!("{text:?}: {it:?}"));
    let columns = frame.numeric_columns(&mut warnings).unwrap_or_else(|it| panic!("{text:?}: {it:?}"));
    let columns: String =
        columns.iter().flat_map(|(name, cells)| [format!(" {name}="), format!("{cells:?}")]).collect();
    (format!("{}:{columns}", frame.rows()), warnings.into_iter().map(|warning| warning.message).collect())
}

#[track_caller]
fn assert_reads(text: &str, expected: &str) {
    assert_eq!(read(text), (expected.to_owned(), Vec::new()), "{text:?}");
}

#[track_caller]
fn assert_warns(text: &str, expected: &str, words: &[&str]) {
    let (summary, warnings) = read(text);
    assert_eq!(summary, expected, "{text:?}");
    assert!(matches!(&warnings[..], [only] if words.iter().all(|word| only.contains(word))), "{text:?}: {warnings:?}");
}

/// The cells of one column, and the warnings about them.
fn column(text: &str, header: &str) -> Result<(Vec<f64>, Vec<Warning>)> {
    let mut warnings = Vec::new();
    Ok((load(text)?.cells(header, &mut warnings)?.to_vec(), warnings))
}

#[track_caller]
fn assert_fails(text: &str, header: &str, words: &[&str]) {
    let fault = column(text, header).unwrap_err();
    let said = format!("{}\n{}", fault.message(), fault.help().unwrap_or_default());
    assert!(words.iter().all(|word| said.contains(word)), "{text:?} gave {said}");
}

#[test]
fn every_ordinary_form_gives_the_same_frame() {
    for text in [
        "who,x,y\nAda,1,2.5\nBo,3,-4\n",
        "\u{feff}who,x,y\r\nAda,1,2.5\r\nBo,3,-4",
        "who,x,y\r\nAda,1,2.5\r\nBo,3,-4\r\n\x1a\0\0\0",
        "who;x;y;\nAda;1;2,5;\n;;;\n\nBo;+3;\"-4,0\";\n",
        "who\tx\ty\nAda, Countess\t1\t2,5\nBo\t3e0\t−4\n",
        "who|x|y\nAda; Countess|100e-2|2.5\nBo, Sir|3|(4.00)\n",
        " who , \"x\" , y\n \"Ada, \"\"A\"\"\n;\" , 1 ,\u{a0}2.5\n6\" Bo,3.,\"-4\"\n",
        "\"who;\",x,y\n\"Ada\" L,1,2.5,,\nBo,3,-.4E1\n",
        "who,x,y\nAda,1%,\"2,50 €\"\nBo,3%,\"-4,00 €\"\n",
        "x,y,\"a;b\"\n1,2.5,\"c;d\"\n3,-4,\"e;f\"\n",
        "who; or what,x,y\nAda,1,2.5\nBo,3,-4\n",
        "who; else,x,y\n\"A\nda\",1,2.5\nBo,3,-4\n",
        "name, surname;x;y\nAda, L;1;2,5\nBo;3;-4\n",
        "sep=;\nwho;x;y\nAda;1;2.5\nBo;3;-4\n",
        "\"sep=:\"\nwho:x:y\nAda,L;M:1:2.5\nBo:3:-4\n",
        "sep= \nx y\n1 2.5\n3 -4\n",
        // pandas, R and NumPy.
        ",x,y\n0,1,2.5\n1,3,-4\n",
        "\"\";\"x\";\"y\"\n\"1\";1;2,5\n\"2\";3;-4\n",
        "\"x\"\t\"y\"\n\"a\"\t1\t2.5\n\"b\"\t3\t-4\n",
        "# made today\n# x,y\n1.000000e+00,2.500000e+00\n3.000000e+00,-4.000000e+00\n",
        // Titles.
        "\n,,\nScores\n\nwho,x,y\nAda,1,2.5\nBo,3,-4\n",
        "Scores,,\n,,\n,Term 2,\nwho,x,y\nAda,1,2.5\nBo,3,-4\n",
        "Scores, 2026\nby pupil, so far\nwho;x;y\nAda;1;2,5\nBo;3;-4\n",
        "\"Scores\"\n\"x\",\"y\"\n\"1\",2.5\n\"3\",-4\n",
        "\"Scores\"\n\"Term 2\",\"\"\n\"x\",\"y\"\n\"1\",2.5\n\"3\",-4\n",
        "Scores, all\t\t\nwho, if known\tx\ty\nAda\t1\t2,5\nBo\t3\t-4,0\n",
        "Scores; all\n2026\nwho,x,y\nAda,1,2.5\nBo,3,-4\n",
    ] {
        assert_reads(text, "2: x=[1.0, 3.0] y=[2.5, -4.0]");
    }
}

#[test]
fn a_header_under_a_title_may_have_years() {
    assert_reads("Crops,,\nfarm,2025,2026\nA,1,2\n", "1: 2025=[1.0] 2026=[2.0]");
    assert_reads("Crops,,\n,2025,2026\nA,1,2\n", "1: 2025=[1.0] 2026=[2.0]");
}

#[test]
fn a_header_is_not_taken_for_a_title() {
    assert_reads(",mark\nAda,7\nBo,9\n", "2: mark=[7.0, 9.0]");
    assert_reads("\"mark\"\n\"Ada\",7\n\"Bo\",9\n", "2: mark=[7.0, 9.0]");
    assert_reads("tags,mark\nred;blue,7\ngreen;red,9\n", "2: mark=[7.0, 9.0]");
    assert_reads("tags,mark\nred;blue,\ngreen,3\n", "2: mark=[NaN, 3.0]");
    assert_eq!(load("who\nAda\nBo\nLee, Jo\nCy\n").unwrap().rows(), 4);
    assert_eq!(load("who\nAda\nBo\nLee, Jo\n").unwrap().rows(), 3);
}

#[test]
fn data_is_not_taken_for_titles() {
    assert_reads("mark,\n4,\n5,\n6,ill\n", "3: mark=[4.0, 5.0, 6.0]");
    assert_reads("mark,\n4,ill\n5,\n", "2: mark=[4.0, 5.0]");
    assert_reads("born,\n2001,\n2002,twin\n", "2: born=[2001.0, 2002.0]");
    assert_reads("who,\nAda,4\nBo,5\n", "2: =[4.0, 5.0]");
    assert_warns("who,,\nAda,4,6\nBo,5,7\n", "1: 4=[5.0] 6=[7.0]", &["line 2", "under a title"]);
}

#[test]
fn named_spaces_may_align_columns() {
    for text in
        ["# x y\n1 2\n30 4", "# by me\n# x y\n1 2\n30 4", " x   y \n 1   2\n30   4  ", "w  x y\n\"a  b\" 1  2\nc 30 4"]
    {
        assert_reads(&format!("sep= \n{text}"), "2: x=[1.0, 30.0] y=[2.0, 4.0]");
    }
    assert_reads("sep= \nx y z\n1  3\n4 5 6", "2: x=[1.0, 4.0] y=[NaN, 5.0] z=[3.0, 6.0]");
    assert_eq!(column("sep= \n# x y\n1 2", "# x"), Ok((vec![1.0], Vec::new())));
}

#[test]
fn columns_that_were_read_as_one_warn() {
    assert_warns("day steps\n1 800\n2 950\n", "2: day steps=[1800.0, 2950.0]", &["one column", "line 1"]);
    assert_warns("\"x,y\"\n\"5,6\"\n", "1: x,y=[5.6]", &["one column"]);
    assert_reads("net pay\n1 800\n950\n", "2: net pay=[1800.0, 950.0]");
}

#[test]
fn a_total_warns_above_notes_and_other_summaries() {
    assert_warns("a,b\nx,1\ny,2\nSum,9\nSource: us,\n", "4: b=[1.0, 2.0, 9.0, NaN]", &["total", "line 4"]);
    assert_warns("a,b\nx,1\ny,2\nSum,3\nMax,2\n", "4: b=[1.0, 2.0, 3.0, 2.0]", &["total", "line 4"]);
    assert_warns("a,b\nx,1\ny,2\nAll,3\n", "3: b=[1.0, 2.0, 3.0]", &["total", "line 4"]);
    assert_reads("a,b\nx,1\nTotal,2\nAll,7\n", "3: b=[1.0, 2.0, 7.0]");
}

#[test]
fn a_point_that_looks_like_thousands_warns() {
    assert_warns("pay\n2.500\n800\n", "2: pay=[2.5, 800.0]", &["as decimals", "`2.500`"]);
    assert_reads("pay\n2.500\n800.000\n", "2: pay=[2.5, 800.0]");
    assert_reads("pay\n2.501\n800\n", "2: pay=[2.501, 800.0]");
}

#[test]
fn a_bad_cell_in_the_first_row_is_no_header() {
    for text in ["w,b\nx,none\ny,2", "w,b\nx,1-2\ny,2", "b\nnone\n2", "a,b\nnone,none\n1,2"] {
        assert!(!column(text, "b").unwrap_err().help().unwrap().contains("header"), "{text:?}");
    }
    assert_fails("a,b\nkg,cm\n1,2", "b", &["line 2 looks like one"]);
}

#[test]
fn a_lone_column_may_have_commas_and_gaps() {
    assert_reads("mark\n7,5\n\"\"\n\n9\n", "3: mark=[7.5, NaN, 9.0]");
    assert_reads("gain\n(1,50)\n2,25 €\n", "2: gain=[-1.5, 2.25]");
}

#[test]
fn missing_cells_are_nan() {
    let text = "a,b,c\n,1\nNA,n/a\n2,,\nnan\nNULL,#N/A,#DIV/0!\n#¡VALOR!,#NV,Err:502\n";
    assert_reads(text, "6: a=[NaN, NaN, 2.0, NaN, NaN, NaN] b=[1.0, NaN, NaN, NaN, NaN, NaN]");
    assert_eq!(column(text, "c").unwrap().0.len(), 6);
    assert_eq!(present(&column(text, "a").unwrap().0).unwrap()[..], [2.0]);
}

#[test]
fn one_cell_settles_the_mark_of_its_column() {
    assert_reads("a;b\n1.234;1.234\n2,5;2.5\n", "2: a=[1234.0, 2.5] b=[1.234, 2.5]");
    assert_reads("a,b\n\"1,001\",1.001\n\"2,000,000\",2.000.000\n", "2: a=[1001.0, 2000000.0] b=[1001.0, 2000000.0]");
    assert_reads("a\n1,234\n\n0,125\n-inf\n", "3: a=[1.234, 0.125, -inf]");
}

#[test]
fn a_doubtful_column_goes_by_the_evidence_around_it() {
    // The separator.
    assert_reads("a,b\n2.500,\"1,5\"\n7,1\n", "2: a=[2.5, 7.0] b=[1.5, 1.0]");
    assert_reads("a;b\n2,500;1.5\n7;1\n", "2: a=[2.5, 7.0] b=[1.5, 1.0]");
    // The other columns.
    assert_reads("a;b\n2.501;1,5\n", "1: a=[2501.0] b=[1.5]");
    assert_reads("a\tb\n2,501\t1.5\n", "1: a=[2501.0] b=[1.5]");
    // A point.
    assert_reads("a\tb\n2.500\tx\n7\tx\n", "2: a=[2.5, 7.0]");
    // A last zero, where other cells have no decimals.
    assert_reads("a;b\n7;x\n-2.500 €;x\n3.001;x\n", "3: a=[7.0, -2500.0, 3001.0]");
}

#[test]
fn a_guessed_mark_warns_when_its_column_is_used() {
    assert_warns("a,b\n7,x\n\"2,501\",x\n", "2: a=[7.0, 2501.0]", &["as thousands", "`2,501`", "line 3"]);
    assert_warns("a;b\n2.500;x\n", "1: a=[2.5]", &["as decimals", "`2.500`", "line 2"]);
    assert_warns("a\n2,501\n", "1: a=[2.501]", &["as decimals"]);
    assert_eq!(column("a;b\n2.500;1\n", "b"), Ok((vec![1.0], Vec::new())));
}

#[test]
fn a_column_that_is_half_numbers_is_not_left_out_in_silence() {
    assert_warns("a,b\n1,?\n2,NA\n3,5\n", "3: a=[1.0, 2.0, 3.0]", &["`b` is left out", "`?`", "line 2"]);
    assert_reads("a,b\n1,7\n2,x\n3,y\n", "3: a=[1.0, 2.0, 3.0]");
}

#[test]
fn a_row_of_totals_counts_and_warns() {
    for label in ["TOTAL:", "Suma", "Grand total", "Total of 2026"] {
        assert_warns(&format!("a,b\nx,1\ny,2\n{label},3\n,\n"), "3: b=[1.0, 2.0, 3.0]", &["total", label, "line 4"]);
    }
    assert_warns("a,b\nx,1\ny,3\nMedia,2\n", "3: b=[1.0, 3.0, 2.0]", &["total"]);
    for label in ["Total Eclipse", "Media", "Sumatra"] {
        assert_reads(&format!("a,b\nx,1\ny,2\n{label},9\n"), "3: b=[1.0, 2.0, 9.0]");
    }
}

#[test]
fn a_header_of_numbers_warns() {
    assert_warns("5,NA\n1,2\n", "1: 5=[1.0] NA=[2.0]", &["header", "line 1"]);
    assert_reads(",0,1\n0,5,6\n", "1: 0=[5.0] 1=[6.0]");
}

#[test]
fn the_first_of_two_equal_headers_wins_with_a_warning() {
    let (cells, warnings) = column("\"a\"\"\",b,a\"\n1,2,3", "a\"").unwrap();
    assert!(cells == [1.0] && warnings[0].message.contains("two columns"), "{warnings:?}");
}

#[test]
fn a_name_is_found_as_it_looks() {
    let text = "# t,net\u{a0}pay,\u{200b}tax,a\u{a0}b,a b\n1,2,3,4,5";
    for (header, value) in [("t", 1.0), ("# t", 1.0), ("net pay", 2.0), ("tax", 3.0), ("a b", 5.0)] {
        assert_eq!(column(text, header), Ok((vec![value], Vec::new())), "{header}");
    }
}

#[test]
fn a_cell_of_a_text_column_prints_as_its_text() {
    let frame = load("Title\nn,who\n1,007\n\n2, \"Lee,\n\"\"J\"\"\"\n,\n3\n4,NA").unwrap();
    let printed = |header, row| frame.printed_cell(header, row, &mut Vec::new());
    for (row, text) in (0..).zip(["007", "Lee,\n\"J\"", "", "NA"]) {
        assert_eq!(printed("who", row), Ok(Printed::Text(text.to_owned())));
    }
    assert_eq!(printed("n", 2), Ok(Printed::Number(3.0)));
    assert!(printed("who", 4).unwrap_err().is_out_of_bounds());
}

#[test]
fn a_text_column_names_its_first_offender() {
    for cell in ["1_000", "0x10", ".", "-", "1e", "5 kg", "#1"] {
        let text = format!("a,b\n\"two\nlines\",1\nx,{cell}\nx,later");
        assert_fails(&text, "b", &["`b` is not numeric", "line 4", cell]);
    }
    assert_fails("a;b\n1;2\n1;3.5\n1;4,5", "b", &["not numeric", "line 4", "other decimal mark"]);
    assert_fails("a;b\n1;2,5\n1;3\n1;4.5", "b", &["not numeric", "line 4", "other decimal mark"]);
    let fault = load("a,a\n,x").unwrap().numeric_columns(&mut Vec::new()).unwrap_err();
    assert!(fault.message().starts_with("too few values") && fault.message().contains("has `x`"));
}

#[test]
fn a_malformed_file_names_its_line() {
    assert_fails(" \n;;\n", "a", &["malformed CSV", "line 1", "no header"]);
    assert_fails("a,b\n\n1,2,3", "a", &["malformed CSV", "line 3", "`3`"]);
    assert_fails("a,b\n\"x\",2,3\ny,2,3", "a", &["malformed CSV", "line 2", "`3`"]);
    assert_fails(&format!("a,b\n{}\"y\",2", "\"x\",2,5\n".repeat(30)), "a", &["malformed CSV", "line 32"]);
    assert_fails("who,age\nLee, Jo,30\nAl,40", "age", &["malformed CSV", "line 2", "in quotes"]);
    assert_fails("a,b\n1,\"open\n2,x\n", "a", &["malformed CSV", "line 2", "never closed"]);
    assert_fails("a,b\n1,\"open\n2,\"x\"\n", "a", &["malformed CSV", "line 2", "never closed"]);
    assert_fails("sep=\na,b\n", "a", &["malformed CSV", "line 1", "`sep=`"]);
    assert_fails("PK\x03\x04\0\0\x08", "a", &["malformed CSV", "line 1", "workbook"]);
}

#[test]
fn an_unknown_column_lists_the_headers() {
    assert_fails("size,cost\n1,2", "Cost", &["no column `Cost`", "`size`, `cost`", "did you mean `cost`"]);
    assert_fails("# x y\n1.5 2.5\n", "x", &["no column `x`", "spaces do not separate"]);
}

#[test]
fn a_title_that_could_be_a_header_is_named() {
    assert_fails("Sales, 2026\nx,y\n1,2", "x", &["no column", "title", "line 2 looks like one"]);
    assert_fails("Sales, 2026\nx,y,z\n1,2,3", "x", &["malformed CSV", "title", "line 2 looks like one"]);
    assert_fails("Sales\nx\n1\n2", "x", &["no column", "line 2 looks like one"]);
}

#[test]
fn a_file_that_cannot_be_read_is_named() {
    let open = |path| Frame::load_file(path, &mut crate::host::InMemory::default(), &mut Vec::new()).unwrap_err();
    assert_eq!(open("none/t.csv").message(), "cannot open `none/t.csv`: No such file or directory");
    assert_eq!(open("none/t.csv").help(), None);
    assert!(open("C:\\data\new.csv").help().unwrap().contains("backslash"));
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn saved_numbers_load_exactly(values in prop::collection::vec(any::<f64>(), 1..20), is_european: bool) {
        let text: String = values.iter().map(|value| format!("{value:?},{value}\n")).collect();
        let text = format!("short,long\n{text}");
        let text = if is_european { text.replace(',', ";").replace('.', ",") } else { text };
        for header in ["short", "long"] {
            prop_assert_eq!(column(&text, header), Ok((values.clone(), Vec::new())));
        }
    }

    #[test]
    fn a_cell_is_the_number_that_rust_reads(cell in "[-+]?[0-9]{0,9}[.,]?[0-9]{0,9}(e-?[0-9])?[0-9e]") {
        let half = if cell.contains(',') { "0,5" } else { "0.5" };
        let loaded = column(&format!("a;b\n{half};0\n{cell};1"), "a").ok().map(|(cells, _)| cells[1].to_bits());
        prop_assert_eq!(loaded, cell.replace(',', ".").parse().ok().map(f64::to_bits));
    }

    #[test]
    fn any_text_gives_full_columns_or_a_line(text in "([,;|\t\n\r \"é.e$()-]|[0-9]{1,3}|NA|sep=){0,40}") {
        match load(&text) {
            Ok(frame) => {
                for Column { name, .. } in &frame.columns {
                    let last = frame.printed_cell(name, frame.rows() as i64 - 1, &mut Vec::new());
                    prop_assert_eq!(last.is_ok(), frame.rows() > 0);
                }
                prop_assert!(frame.columns.iter().filter_map(Column::numbers).all(|it| it.values.len() == frame.rows()));
            }
            Err(fault) => prop_assert!(fault.message().starts_with("malformed CSV in `t.csv`, line ")),
        }
    }
}
