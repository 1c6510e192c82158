//! Printing and reading through a console in memory.

use proptest::prelude::*;

use super::*;
use crate::host::InMemory;
use crate::value::{Elements, ElementsMut, QUOTED_CHAR};

type Console = super::Console<InMemory>;

const RETRY: &str = "! Invalid type! Try again...";
const COMMON: ReadStyle = ReadStyle::AnglePrompt;

fn printed(print: impl FnOnce(&mut Console) -> Result<()>) -> String {
    let mut console = Console::new(InMemory::with_input(b"", 1));
    print(&mut console).and_then(|()| console.flush()).unwrap();
    console.host.output
}

fn python_list(elements: Elements, columns: usize) -> String {
    printed(|console| console.print_array(elements, columns, 2, PrintStyle::Python, End::Nothing))
}

/// What `read` gives and notes, which must not depend on how the input is cut into pieces.
fn run<T: PartialEq + std::fmt::Debug>(input: impl AsRef<[u8]>, read: impl Fn(&mut Console) -> T) -> (T, String) {
    let [whole, others @ ..] = [usize::MAX, 1, 13].map(|piece| {
        let mut console = Console::new(InMemory::with_input(input.as_ref(), piece));
        (read(&mut console), console.host.errors)
    });
    others.iter().for_each(|other| assert_eq!(other, &whole));
    whole
}

fn read_all<T>(console: &mut Console, read: fn(&mut Console, ReadStyle) -> Result<T>, style: ReadStyle) -> Vec<T> {
    std::iter::from_fn(|| read(console, style).ok()).collect()
}

fn read_matrix<T: Copy + Default + PartialEq + std::fmt::Debug>(
    input: &str,
    [rows, columns]: [usize; 2],
    wrap: fn(&mut [T]) -> ElementsMut,
) -> (Result<Vec<T>>, String) {
    run(input, |console| {
        let mut elements = vec![T::default(); rows * columns];
        console.read_array(wrap(&mut elements), columns, rows.min(2), COMMON).map(|()| elements)
    })
}

fn read_floats(input: &str, shape: [usize; 2]) -> (Result<Vec<f64>>, String) {
    read_matrix(input, shape, |floats| ElementsMut::Floats(floats))
}

fn read_chars(input: &str, length: usize) -> String {
    let (chars, _) = read_matrix(input, [1, length], |chars| ElementsMut::Chars(chars));
    chars.unwrap().into_iter().filter_map(char::from_u32).collect()
}

fn terminal(input: &str, piece: usize) -> Console {
    let mut host = InMemory::with_input(input.as_bytes(), piece);
    host.is_terminal = true;
    Console::new(host)
}

#[test]
fn scalars_print_in_each_style() {
    let text = printed(|console| {
        console.print_int(i64::MIN, End::Space)?;
        console.print_bool(true, PrintStyle::Python, End::Space)?;
        console.print_bool(false, PrintStyle::Go, End::Line)?;
        console.print_char('ñ'.into(), End::Nothing)?;
        console.print_char(0, End::Nothing)?;
        console.print_char(u32::from('q') | QUOTED_CHAR, End::Line)
    });
    assert_eq!(text, "-9223372036854775808 True false\nñ'q'\n");
}

#[test]
fn arrays_print_as_python_lists() {
    assert_eq!(python_list(Elements::Floats(&[1.0, 2.5, 3.0, 1e20]), 2), "[[1.0, 2.5], [3.0, 1e+20]]");
    assert_eq!(python_list(Elements::Ints(&[1, 2]), 1), "[[1], [2]]");
    assert_eq!(python_list(Elements::Bools(&[1, 0]), 2), "[True, False]");
    assert_eq!(python_list(Elements::Chars(&['x'.into()]), 1), "x");
    let chars = ['é', '\'', '\\', '\t', '\0', '\u{a0}'].map(u32::from);
    assert_eq!(python_list(Elements::Chars(&chars), 6), r#"['é', "'", '\\', '\t', '\x00', '\xa0']"#);
}

#[test]
fn tensors_print_as_items_or_lines() {
    let elements = Elements::Floats(&[1.0, 2.5, 3.0, 4.0]);
    let tensor = |columns, rank| printed(|out| out.print_array(elements, columns, rank, PrintStyle::Go, End::Space));
    assert_eq!(tensor(4, 1), "1 2.5 3 4 ");
    assert_eq!(tensor(2, 2), "1 2.5\n3 4\n");
    assert_eq!(tensor(4, 2), "1 2.5 3 4\n");
}

#[test]
fn words_are_found_among_any_blanks() {
    let input = "\u{feff}+7 -0\t12\r\n\r\n\u{a0}-9223372036854775808\r9223372036854775807 0000000000000000000000042";
    let (ints, notes) = run(input, |console| read_all(console, Console::read_int, COMMON));
    assert_eq!((ints, notes.as_str()), (vec![7, 0, 12, i64::MIN, i64::MAX, 42], ""));
    let (floats, _) = run("3 +1.5e2 .5 -inf", |console| read_all(console, Console::read_float, COMMON));
    assert_eq!(floats, [3.0, 150.0, 0.5, f64::NEG_INFINITY]);
}

#[test]
fn a_nan_that_is_read_is_quiet() {
    let (bits, _) = run("-nan", |console| console.read_float(COMMON).map(f64::to_bits));
    assert_eq!(bits.unwrap() << 1, f64::NAN.to_bits() << 1);
}

#[test]
fn an_invalid_word_is_explained_and_its_line_dropped() {
    let too_long = "0".repeat(100_000);
    for (word, cause) in [
        ("many", "input line 2: `many` is not a valid int"),
        ("2.5", "no decimal point"),
        ("3,5", "decimal point"),
        ("9223372036854775808", "outside the range"),
        ("−4", "minus sign"),
        ("1\x002\0", "UTF-16"),
        (&too_long, "000...`"),
    ] {
        let (value, notes) = run(format!("\r\n{word} 99\r\n12"), |console| console.read_int(COMMON));
        assert!(value == Ok(12) && notes.starts_with(RETRY) && notes.contains(cause), "{value:?} {notes}");
        assert_eq!(notes.lines().count(), 1);
    }
}

#[test]
fn the_strict_style_gives_no_second_try() {
    let message = |fault: crate::fault::Fault| fault.message().to_owned();
    let (number, _) = run("4.5\n6", |console| console.read_int(ReadStyle::Strict).map_err(message));
    assert_eq!(number.unwrap_err(), "TYPE MISMATCH on input line 1: `4.5` is not a valid int");
    let (character, _) = run("yes\ny", |console| console.read_char(ReadStyle::Strict).map_err(message));
    assert_eq!(character.unwrap_err(), "NOT A CHAR on input line 1: `yes` is not a valid char");
}

#[test]
fn only_one_style_takes_hashed_bools() {
    let bools = |style| run("tRuE FALSE\n#t\n#f", |console| read_all(console, Console::read_bool, style)).0;
    assert_eq!(bools(ReadStyle::HashBools), [true, false, true, false]);
    assert_eq!(bools(COMMON), [true, false]);
}

#[test]
fn a_char_is_the_start_of_a_word_or_of_a_quote() {
    let chars = |input: &[u8], style| -> String {
        let (chars, _) = run(input, |console| read_all(console, Console::read_char, style));
        chars.into_iter().filter_map(char::from_u32).collect()
    };
    assert_eq!(chars(b"yes \xf1u 'q'", COMMON), "yñ'");
    assert_eq!(chars(b"'q'r \"two words\" ' ' '''\n'' x\n'\n'", ReadStyle::QuotedChars), "qrt ''x''");
    assert_eq!(chars(format!("{} b", "a".repeat(100_000)).as_bytes(), COMMON), "ab");
}

#[test]
fn a_matrix_is_read_in_every_form() {
    for input in [
        "1 2 3\n4\n5 6",
        "[[1, 2, 3], [4, 5, 6]]",
        "[ [1,2,3],\n  [4,5,6]\n]",
        "[1, 2, 3]\n[4, 5, 6]",
        "1,2,3\n,,\n4, 5, 6,\n",
        "1 ; 2 ; 3\n\"4\";\"5\";\"6\"",
        "1;2;3;4;5;6",
        "1 2 3\n4 ,5 ,6",
        "1,0;2;3\n4 ; 5,00 ; \"6,0\"",
        "1,2,3;4,5,6",
        "[1 2 3; 4 5 6];",
        "[1,2,3;4,5,6]",
        "[1, 2 3;\n 4 5 6;\n]",
        "[1 2 3\n 4 5 6\n]",
        "[1, 2, 3\n 4, 5, 6]",
        "[1 2 3];\n[4; 5; 6]",
        "[[1. 2. 3.]\n [4. 5. 6.]]",
        "[[ 1.0e+00  2.0e+00\n   3.0e+00]\n [ 4  5  6]]",
    ] {
        assert_eq!(read_floats(input, [2, 3]), (Ok(vec![1.0, 2.0, 3.0, 4.0, 5.0, 6.0]), String::new()), "{input}");
    }
}

#[test]
fn a_line_that_is_no_row_counts_for_nothing() {
    for (line, cause) in [
        ("3,5", "decimal point"),
        ("1,5 2,5", "decimal point"),
        ("1,5;2,5", "has 2 values, but the float row has 3"),
        ("9,9;9,9;9,9,9", "`9,9,9` is not a valid float"),
        ("9 ,9;9;9", "in two ways"),
        ("[9 9; 9 9; 9 9]", "has 2 values, but the float row has 3"),
        ("[9 9 9; 9]", "has 1 value, but"),
        ("[1,5; 2,5; 3,5]", "decimal point"),
        ("[9. ... 9.]", "NumPy"),
        ("[1,5 2,5]", "`,` or `]`"),
        ("a,b,c", "`a` is not a valid float"),
        ("9 , x , 9", "`x` is not a valid float"),
        ("9,,9", "`` is not a valid float"),
        ("9, 9, 9, 9", "has 4 values, but the float row has 3"),
        ("[[9, 9], [9, 9], [9, 9]]", "has 2 values, but the float row has 3"),
        ("[9, [9, 9, 9], 9, 9]", "`,` or `]`"),
        ("[[9, 9, 9], 9, 9, 9]", "`,` or `]`"),
        ("[9, 9, 9", "`,` or `]`"),
    ] {
        let (values, notes) = read_floats(&format!("{line}\n1 2 3 4 5 6"), [2, 3]);
        assert_eq!(values, Ok(vec![1.0, 2.0, 3.0, 4.0, 5.0, 6.0]), "{line}");
        assert!(notes.starts_with(RETRY) && notes.contains(cause) && notes.lines().count() == 1, "{notes}");
    }
}

#[test]
fn a_decimal_comma_is_not_a_pair_of_floats() {
    let (values, notes) = read_floats("3,5\n3, 6", [1, 2]);
    assert!(values == Ok(vec![3.0, 6.0]) && notes.contains("decimal point"), "{notes}");
}

#[test]
fn a_comma_beside_semicolons_is_a_decimal_mark() {
    assert_eq!(read_floats("1;2,5;3", [1, 3]), (Ok(vec![1.0, 2.5, 3.0]), String::new()));
    assert_eq!(read_floats("1,5;2,5", [1, 2]).0, Ok(vec![1.5, 2.5]));
    assert_eq!(read_floats("1,5;2,5", [2, 2]).0, Ok(vec![1.0, 5.0, 2.0, 5.0]));
    let (ints, notes) = read_matrix("1;2,5;3\n4;5;6", [1, 3], |ints| ElementsMut::Ints(ints));
    assert!(ints == Ok(vec![4, 5, 6]) && notes.contains("with a space"), "{notes}");
}

#[test]
fn a_whole_matrix_that_could_be_a_row_with_decimal_commas_warns() {
    for (input, expected) in [("7,5;8,5\n1,5;2,5\n", 1), ("7.5,1;8,5\n", 0), ("7, 5;8, 5\n1, 5;2, 5\n", 0)] {
        let (warnings, _) = run(input, |console| {
            console.read_array(ElementsMut::Floats(&mut [0.0; 4]), 2, 2, COMMON).unwrap();
            console.warnings().len()
        });
        assert_eq!(warnings, expected, "{input}");
    }
}

#[test]
fn a_first_line_that_is_no_whole_rows_warns() {
    let warnings = |input, rank| {
        let (messages, _) = run(input, |console| {
            console.read_array(ElementsMut::Ints(&mut [0; 6]), 6 / rank, rank, COMMON).unwrap();
            console.warnings().iter().map(|warning| warning.message.clone()).collect::<Vec<_>>()
        });
        messages
    };
    assert_eq!(warnings("\n1 2\n3 4\n5 6", 2), ["input line 2 has 2 values, but a row of this matrix has 3"]);
    for (input, rank) in [("1 2\n3 4\n5 6", 1), ("1\n2 3\n4 5 6", 2), ("1 2 3\n4 5\n6", 2), ("1 2 3 4 5 6 7\n8", 2)] {
        assert_eq!(warnings(input, rank), [""; 0], "{input}");
    }
}

#[test]
fn a_char_array_falls_back_to_words() {
    assert_eq!(read_chars("a,b, c", 3), "abc");
    assert_eq!(read_chars("Hello, big world", 3), "Hbw");
    assert_eq!(read_chars("[ , ]", 3), "[,]");
}

#[test]
fn the_end_of_input_names_what_is_missing() {
    assert_eq!(read_floats("1 2\n", [1, 3]).0.unwrap_err().message(), "end of input while waiting for float 3 of 3");
}

#[test]
fn the_rest_of_the_input_keeps_its_line_numbers() {
    let (rest, _) = run("\n7\r\na,b\r\n", |console| console.read_int(COMMON).and_then(|_| console.read_rest()));
    assert_eq!(rest.unwrap(), "\n\na,b\n");
}

#[test]
fn a_terminal_is_prompted_for_each_line_and_flushed_by_line() {
    let mut console = terminal("1 2\nbad\n  3\n", 4);
    let read = [(); 3].map(|()| console.read_int(ReadStyle::ArrowPrompt).unwrap());
    console.print_int(read.iter().sum(), End::Line).unwrap();
    console.print_text("pending").unwrap();
    assert_eq!(console.host.output, "-> -> -> 6\n");
}

#[test]
fn text_of_any_length_keeps_its_order_and_can_be_read_before_its_flush() {
    let mut console = Console::new(InMemory::default());
    let unflushed = console.unflushed();
    let mut expected = String::new();
    for (letter, count) in [("a", 3), ("é", 32_000), ("b", 1_590), ("c", 200_000), ("d", 5)] {
        console.print_text(&letter.repeat(count)).unwrap();
        expected += &letter.repeat(count);
        assert!(unflushed.read(|rest| console.host.output.clone() + rest).unwrap() == expected);
    }
    assert_eq!(unflushed.read(str::to_owned).unwrap(), "ddddd");
}

#[test]
fn output_is_flushed_before_a_wait_and_not_earlier() {
    let mut console = Console::new(InMemory::with_input(b"1\n", 8));
    console.print_text("how many?\n").unwrap();
    assert_eq!(console.host.output, "");
    console.read_int(COMMON).unwrap();
    assert_eq!(console.host.output, "how many?\n");
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn a_printed_matrix_reads_back(ints: [i64; 6], floats: [f64; 6], chars: [char; 6], columns in 1..=3usize) {
        let shape = [6 / columns, columns];
        let text = python_list(Elements::Ints(&ints), columns);
        prop_assert_eq!(read_matrix(&text, shape, |ints| ElementsMut::Ints(ints)).0, Ok(ints.to_vec()));
        let text = python_list(Elements::Floats(&floats), columns);
        prop_assert_eq!(read_floats(&text, shape).0, Ok(floats.to_vec()));
        let chars = chars.map(u32::from);
        let text = python_list(Elements::Chars(&chars), columns);
        prop_assert_eq!(read_matrix(&text, shape, |chars| ElementsMut::Chars(chars)).0, Ok(chars.to_vec()));
    }

    #[test]
    fn a_word_is_an_int_exactly_if_rust_agrees(word in "[-+]?[0-9]{0,21}[.:/é]?[0-9]?") {
        let (value, _) = run(format!("{word}{:32}", ""), |console| console.read_int(ReadStyle::Strict).ok());
        prop_assert_eq!(value, word.parse().ok());
    }

    #[test]
    fn any_input_is_read_or_ends(input in r#"([\[\],; \n\r'"\\é.-]|[0-9]|[0-9], ?[0-9]){0,40}"#, rows in 1..3usize) {
        let floats = read_floats(&input, [rows, 2]).0.map(drop);
        let chars = read_matrix(&input, [rows, 2], |chars| ElementsMut::Chars(chars)).0.map(drop);
        for fault in [floats, chars].into_iter().filter_map(Result::err) {
            prop_assert!(fault.message().starts_with("end of input"));
        }
    }
}
