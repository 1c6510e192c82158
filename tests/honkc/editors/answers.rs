//! What `ide` says at the cursor, which `‸` marks in each program.

use honkc::ide::{Class, Document};
use honkc::source::Span;

use super::edited;

fn at_cursor(marked: &str) -> (Document, u32) {
    (Document::new("prog.txt", &marked.replace('‸', ""), None), marked.find('‸').unwrap() as u32)
}

fn text(document: &Document, span: Span) -> &str {
    &document.source().text[span.range()]
}

/// A Honk program with this body of `main`.
fn honk(body: &str) -> String {
    format!(
        "Program p;\nvar float a[3][2], b[3][2]; int n;\n\
         function int twice(int n, float by)\nvar int own;\n{{ own = n * 2; return(own); }}\nmain() {{\n{body}\n}}\n"
    )
}

fn goose(body: &str) -> String {
    format!(
        "Untitled p game HONK\npond WHOLE GOOSE n MOAR k HONK\n\
         Press y to honk OPEN FANCY GATE\n{body}\nCLOSE FANCY GATE\n"
    )
}

/// The text that a hover is about, and what it says.
fn hover(marked: &str) -> String {
    let (document, offset) = at_cursor(marked);
    let Some(hover) = document.hover(offset) else { return String::new() };
    let parts = [Some(text(&document, hover.span).to_owned()), hover.code, hover.prose];
    parts.into_iter().flatten().collect::<Vec<_>>().join(" | ")
}

#[test]
fn hover_gives_types_and_shapes() {
    for (body, expected) in [
        ("print(a ‸. b!);", "a . b! | float[3][3]"),
        ("print(a . b‸!);", "b! | float[2][3]"),
        ("print(a‸[1]);", "a[1] | float[2]"),
        ("print(‸a[1]);", "a | a: float[3][2] | A global variable."),
        ("n = tw‸ice(1, 2.0);", "twice | twice(n: int, by: float): int | A function of this program."),
        ("print(‸sqrt(a));", "sqrt | sqrt(x): float[3][2] | The square root of `x`."),
        ("from (i = 0 to 2) do { print(‸i); }", "i | i: int | The counter of a loop in `main`."),
        ("n = 1 + (‸a[", "a | a: float[3][2] | A global variable."),
        ("print(‸missing + 1);", ""),
        ("%% ‸n", ""),
    ] {
        assert_eq!(hover(&honk(body)), expected, "{body}");
    }
}

#[test]
fn hover_translates_goose_phrases() {
    for (body, expected) in [
        ("n AM n MORE ‸GOOSE 1 HONK", "n MORE GOOSE 1 | int | In regular Honk: `+`"),
        ("SHOW ‸ON TV n HONK", "SHOW ON TV | In regular Honk: `print`"),
        ("n AM 1 ‸HONK HONK HONK Duck HOONK OPEN FANCY GATE CLOSE FANCY GATE", "HONK | In regular Honk: `;`"),
        ("n AM 1 HONK HONK ‸HONK Duck HOONK OPEN FANCY GATE CLOSE FANCY GATE", "HONK | In regular Honk: `while`"),
        ("inhales i AM 0 ‸HOOONK 2 HOOONK OPEN FANCY GATE CLOSE FANCY GATE", "HOOONK | In regular Honk: `to`"),
    ] {
        assert_eq!(hover(&goose(body)), expected, "{body}");
    }
}

#[test]
fn references_follow_scopes_even_into_a_broken_statement() {
    let lines = |marked: &str| {
        let (document, offset) = at_cursor(marked);
        let line = |span: Span| document.source().line(span.start);
        (document.definition(offset).map(line), document.references(offset).into_iter().map(line).collect::<Vec<_>>())
    };
    assert_eq!(lines(&honk("n‸ = 1;\nprint(n);")), (Some(2), vec![2, 7, 8]));
    assert_eq!(lines(&honk("n = 1;").replace("n * 2", "‸n * 2")), (Some(3), vec![3, 5]));
    assert_eq!(lines(&honk("n = 1;\nif (( ‸n > twice(n,")), (Some(2), vec![2, 7, 8, 8]));
    assert_eq!(lines("program p;\ndataframe d;\nint ‸x;\nmain() {\nx = d.x[0];\n}"), (Some(3), vec![3, 5]));
}

fn rename(marked: &str, new: &str) -> Result<String, String> {
    let (document, offset) = at_cursor(marked);
    Ok(edited(&document.source().text, &document.rename(offset, new)?))
}

#[test]
fn rename_changes_one_meaning_only() {
    let expected = honk("count = twice(count, 1.0); %% n").replace("int n;", "int count;");
    assert_eq!(rename(&honk("‸n = twice(n, 1.0); %% n"), "count"), Ok(expected));
}

#[test]
fn rename_refuses_what_would_change_the_program() {
    for (program, new, reason) in [
        (honk("‸n = 1;"), "while", "keyword"),
        (honk("‸n = 1;"), "2n", "not a name"),
        (honk("‸n = 1;"), "x y", "not a name"),
        (honk("‸n = 1;"), "", "not a name"),
        (honk("‸n = 1;"), "a", "already declared on line 2"),
        (honk("from (‸i = 0 to 2) do { print(i); }"), "n", "clash"),
        (honk("‸n = 1; print(True);"), "True", "clash"),
        (honk("print(‸twice(1, 2.0), sqrt(2.0));"), "sqrt", "clash"),
        (honk("print(‸sqrt(2.0));"), "root", "part of the language"),
        (honk("n = 1;").replace("main", "‸main"), "start", "part of the language"),
        (honk("‸n = 1; print(\"a, n);"), "m", "close the string"),
        (goose("‸n AM 1 HONK"), "GOOSE", "keyword"),
        ("program p;\nvar int ‸x;\nfunction void f() { }\nmain() { f(); }".to_owned(), "f", "cause an error"),
    ] {
        let refusal = rename(&program, new).expect_err(new);
        assert!(refusal.contains(reason), "{new}: {refusal}");
    }
}

#[test]
fn rename_refuses_while_an_unread_declaration_may_hide_the_name() {
    for local in ["var x int;", "var y,\nx int;", "x int;", "x := 1;", "let x = 1;"] {
        let program = format!("var ‸x int;\nproc main() {{\nprint(1);\n{local}\nx <- 2;\n}}");
        assert!(rename(&program, "z").expect_err(local).contains("may declare another `x`"), "{local}");
    }
    let expected = honk("count = count +").replace("int n;", "int count;");
    assert_eq!(rename(&honk("‸n = n +"), "count"), Ok(expected));
}

#[test]
fn a_half_typed_call_in_an_unclosed_function_has_its_answers() {
    for (head, main) in [
        ("program p; func int f(int n) { int i;", "main() { }"),
        ("program p; function int f(int n) { var int i;", "main() { }"),
        ("Program p; function int f(int n) var int i; {", "main() { }"),
        ("Program p; function int f(int: n); VARS int: i; {", "main() { write(1); }"),
    ] {
        for space in ["\n", " "] {
            let (document, offset) = at_cursor(&format!("{head} i = f(‸{space}{main}"));
            assert_eq!(document.outline().iter().map(|it| &it.name).collect::<Vec<_>>(), ["f", "main"], "{head}");
            assert_eq!(document.call_at(offset).unwrap().signature.text, "f(n: int): int");
            assert_eq!(hover(&format!("{head} ‸i = f({space}{main}")).split(" | ").nth(1), Some("i: int"));
        }
    }
}

fn completions(marked: &str) -> Vec<String> {
    let (document, offset) = at_cursor(marked);
    document.completions(offset).into_iter().map(|completion| completion.text).collect()
}

#[test]
fn completion_offers_what_is_in_scope() {
    let has = |marked: &str, word: &str| completions(marked).iter().any(|offered| offered == word);
    for word in ["a", "n", "twice", "sqrt", "while"] {
        assert!(has(&honk("n = ‸"), word), "{word}");
    }
    assert!(!has(&honk("n = ‸"), "own"));
    assert_eq!(completions(&honk("").replace("n * 2;", "‸"))[..4], ["n", "by", "own", "a"]);
    assert!(has(&honk("from (row = 0 to 2) do { print(r‸"), "row"));
    assert!(!has(&honk("‸ from (row = 0 to 2) do { }"), "row"));
    assert!(has("proc main() var total int; { tot‸", "total"));
    assert_eq!(completions("Program p;\nvar int g;\nfunction int f(int a) {\n  g = ‸")[..3], ["a", "g", "f"]);
    for silent in ["%% ‸", "print(\"a‸\");", "print(\"a‸", "n = 1‸"] {
        assert!(completions(&honk(silent)).is_empty(), "{silent}");
    }
    assert!(completions("proc main() { #| a\n‸ |# }").is_empty());
}

#[test]
fn a_goose_phrase_is_completed_as_a_whole() {
    let (document, offset) = at_cursor(&goose("HONK? Duck HONK! OPEN FA‸"));
    let completions = document.completions(offset);
    let replaced = |phrase: &str| text(&document, completions.iter().find(|it| it.text == phrase).unwrap().replaces);
    assert_eq!([replaced("OPEN FANCY GATE"), replaced("HONK HONK"), replaced("n")], ["OPEN FA", "FA", "FA"]);
}

#[test]
fn signature_help_finds_the_argument() {
    let active = |marked: &str| {
        let (document, offset) = at_cursor(marked);
        document.call_at(offset).map(|call| call.signature.parameters[call.active].clone())
    };
    assert_eq!(active(&honk("n = twice(‸")).unwrap(), "n: int");
    assert_eq!(active(&honk("n = twice(min(1, 2), (a[0][‸")).unwrap(), "by: float");
    assert_eq!(active(&honk("n = twice(1, log(2, ‸));")).unwrap(), "base");
    assert_eq!(active(&honk("put(1, 2, 3, ‸")).unwrap(), "...");
    assert_eq!(active(&goose("n AM HOOONK pow OPEN GATE 2 MOAR ‸")).unwrap(), "y");
    assert_eq!(active(&honk("n = twice(1, 2.0)‸;")), None);
    assert_eq!(active(&honk("").replace("float by", "‸float by")), None);
}

#[test]
fn the_outline_nests_locals() {
    let (document, _) = at_cursor(&honk("‸"));
    let outline = document.outline();
    assert_eq!(outline.iter().map(|it| it.name.as_str()).collect::<Vec<_>>(), ["a", "b", "n", "twice", "main"]);
    assert_eq!(outline[3].locals.iter().map(|it| it.name.as_str()).collect::<Vec<_>>(), ["n", "by", "own"]);
    let extent = text(&document, outline[3].extent);
    assert!(extent.starts_with("function int") && extent.ends_with("return(own); }"), "{extent}");
}

#[test]
fn a_fix_mends_its_line() {
    for (broken, title) in [("n = twise(1, 2.0);‸", "Change `twise` to `twice`"), ("‸n = twice(1, 2.0)", "Insert `;`")]
    {
        let (document, offset) = at_cursor(&honk(broken));
        let [fix] = &document.fixes(Span { start: offset, end: offset })[..] else { panic!("{broken}") };
        assert_eq!(fix.title, title);
        assert_eq!(edited(&document.source().text, &fix.diagnostic.edits), honk("n = twice(1, 2.0);"));
        assert!(document.fixes(Span::default()).is_empty());
    }
}

#[test]
fn a_phrase_is_coloured_around_its_comment() {
    let (document, offset) = at_cursor(&goose("‸SHOW ON %% where?\n TV n HONK"));
    let pieces = document.highlights().into_iter().filter(|it| it.span.start >= offset).take(4);
    let pieces: Vec<_> = pieces.map(|it| (text(&document, it.span), it.class)).collect();
    let expected =
        [("SHOW ON", Class::Keyword), ("%% where?", Class::Comment), ("TV", Class::Keyword), ("n", Class::Variable)];
    assert_eq!(pieces, expected);
}
