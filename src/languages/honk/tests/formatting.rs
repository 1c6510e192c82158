//! The formatter, in and between Honk's two syntaxes.

use proptest::prelude::*;

use crate::format::translate;
use crate::languages::{Language, goose, honk};
use crate::quad::Printer;
use crate::syntax::Token;
use crate::testing::seeded;
use crate::{limits, sema};
use Written::{Goose, Regular};

#[derive(Debug, Clone, Copy)]
enum Written {
    Regular,
    Goose,
}

impl Written {
    fn language(self) -> &'static Language {
        match self {
            Regular => &honk::LANGUAGE,
            Goose => &goose::LANGUAGE,
        }
    }
}

const GOOSE_SAMPLE: &str = include_str!("../../goose/tests/sample.txt");
const SAMPLES: [(Written, &str); 2] = [(Regular, include_str!("sample.txt")), (Goose, GOOSE_SAMPLE)];

fn formatted(text: &str, from: Written, to: Written) -> String {
    let parsed = from.language().parse(text);
    assert_eq!(parsed.errors, [], "{text}");
    translate(&parsed.program.unwrap(), text, from.language().dialect, to.language().dialect).unwrap()
}

fn comments(text: &str, written: Written) -> Vec<&str> {
    let lexemes = written.language().syntax.tokens_and_comments(text);
    lexemes.iter().filter(|it| it.kind == Token::Comment).map(|it| text[it.span.range()].trim_end()).collect()
}

#[test]
fn the_standard_layout_is_kept() {
    for (written, sample) in SAMPLES {
        assert_eq!(formatted(sample, written, written), sample);
    }
}

#[test]
fn an_untidy_program_is_laid_out() {
    let text = "\n\nProgram p;var int a;float\nf;main(){\n\n\na=1+ %% within\n2;a=- -a; %% after\n\n\n\
        if(a>1)then{}\n%% otherwise\nelse{print(\"a string that takes up a good half of the line by itself\",a*(a+1),\
        \"and another that no longer fits\");\n\n}}%% end";
    insta::assert_snapshot!(formatted(text, Regular, Regular), @r#"
    Program p;
    var int a;
        float f;

    main() {
      %% within
      a = 1 + 2;
      a = - -a; %% after

      if (a > 1) then {
      }
      %% otherwise
      else {
        print("a string that takes up a good half of the line by itself", a * (a + 1),
            "and another that no longer fits");
      }
    } %% end
    "#);
}

#[test]
fn reserved_names_get_names_that_are_free() {
    let text = "Program pond; var int GATE, GATE_, y; main() { GATE = GATE_ - y; }";
    insta::assert_snapshot!(formatted(text, Regular, Goose), @r"
    Untitled pond_ game HONK
    pond WHOLE GOOSE GATE__ MOAR GATE_ MOAR y HONK

    Press y to honk OPEN FANCY GATE
      GATE__ AM GATE_ LESS GOOSE y HONK
    CLOSE FANCY GATE
    ");
    assert!(formatted(GOOSE_SAMPLE, Goose, Regular).contains("return(print_);"));
}

#[test]
fn a_capitalised_bool_is_translated_unless_a_variable_hides_it() {
    let text = "Program p; function void f(int False) { print(True, False); }
        main() { from (True = True to True) do { } print(True, False); }";
    let goose = formatted(text, Regular, Goose);
    for line in ["SHOW ON TV Goose MOAR False", "inhales True AM Goose HOOOONK True", "SHOW ON TV True MOAR Duck"] {
        assert!(goose.contains(line), "{goose}");
    }
}

#[test]
fn long_and_deep_programs_need_no_stack() {
    let depth = limits::NESTING / 2 - 1;
    let sum = format!("a = {}1{}{};", "-(".repeat(depth), ")".repeat(depth), "+1".repeat(100_000));
    let text = format!("Program p; main() {{ {}{sum}{} }}", "while (a) do {".repeat(depth), "}".repeat(depth));
    let tokens = |text| Regular.language().syntax.tokens(text).len();
    assert_eq!(tokens(&formatted(&text, Regular, Regular)), tokens(&text));
}

/// A sample with random white space and comments between its tokens.
fn untidy() -> impl Strategy<Value = (Written, String)> {
    let gap = prop::sample::select([&[" "; 6][..], &["\n", "\n\n\t", " %% note \n", "\n\n%%\n\n"]].concat());
    (prop::sample::select(SAMPLES.to_vec()), prop::collection::vec(gap, 1..300)).prop_map(
        |((written, sample), gaps)| {
            let lexemes = written.language().syntax.tokens(sample);
            let phrases = lexemes.iter().map(|lexeme| &sample[lexeme.span.range()]);
            let words = phrases.flat_map(|phrase| phrase.split(' '));
            (written, words.zip(gaps.iter().cycle()).flat_map(|(word, gap)| [word, gap]).collect())
        },
    )
}

/// A well-typed program, whose operators mix without parentheses and whose names are words of goose phrases.
fn generated() -> impl Strategy<Value = String> {
    let any_of = |words: &'static [&'static str]| prop::sample::select(words).prop_map(str::to_owned);
    let number = any_of(&["y", "maybe", "game", "7", "m$", "(m . m!)$", "m!$"]).prop_recursive(4, 16, 2, move |inner| {
        prop_oneof![
            3 => (inner.clone(), any_of(&["+", "-", "*", "/", "%"]), inner.clone()).prop_map(|(a, op, b)| a + &op + &b),
            1 => inner.clone().prop_map(|a| format!("-{a}")),
            1 => inner.clone().prop_map(|a| format!("({a})")),
            1 => inner.clone().prop_map(|a| format!("soul({a})")),
            1 => inner.prop_map(|a| format!("m[{a}][y]")),
        ]
    });
    let comparison = any_of(&["<", "<=", ">", ">=", "==", "!="]);
    let condition = (number.clone(), comparison, number.clone(), any_of(&["", "&True", "|false", "==False"]))
        .prop_map(|(a, op, b, rest)| [a, op, b, rest].concat());
    let simple = prop_oneof![
        number.clone().prop_map(|value| format!("maybe={value};")),
        number.clone().prop_map(|index| format!("read(y,m[{index}]);")),
        condition.clone().prop_map(|value| format!("print({value},\"HONK\",'%',m?,0.50);")),
    ];
    let statements = simple.prop_recursive(3, 8, 2, move |inner| {
        prop_oneof![
            (inner.clone(), inner.clone()).prop_map(|(first, second)| first + &second),
            (condition.clone(), inner.clone()).prop_map(|(test, body)| format!("while({test})do{{{body}break;}}")),
            (number.clone(), inner.clone()).prop_map(|(bound, body)| format!("from(an=y to {bound})do{{{body}}}")),
            (condition.clone(), inner)
                .prop_map(|(test, body)| format!("if({test})then{{}}else if(true)then{{{body}}}else{{y=1;}}")),
        ]
    });
    let head = "Program game;var int y,maybe,game,m[2][2];function int soul(int my){return(my);}";
    statements.prop_map(move |body| format!("{head}main(){{{body}}}"))
}

fn quads(text: &str, written: Written) -> Vec<String> {
    let tree = written.language().parse(text).program.unwrap();
    let program =
        sema::lower(&tree, honk::LANGUAGE.rules).program.unwrap_or_else(|errors| panic!("{text}\n{errors:?}"));
    program.functions.values().map(|function| Printer::new(&program, function).function(None)).collect()
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn formatting_twice_changes_nothing((from, text) in untidy(), to in prop::sample::select(vec![Regular, Goose])) {
        let once = formatted(&text, from, to);
        prop_assert_eq!(comments(&once, to), comments(&text, from));
        prop_assert_eq!(formatted(&once, to, to), once);
    }

    #[test]
    fn there_and_back_gives_the_same_quads(text in generated()) {
        let there = formatted(&text, Regular, Goose);
        let back = formatted(&there, Goose, Regular);
        prop_assert_eq!(quads(&there, Goose), quads(&text, Regular));
        prop_assert_eq!(quads(&back, Regular), quads(&text, Regular));
        prop_assert_eq!(formatted(&back, Regular, Goose), there);
    }
}
