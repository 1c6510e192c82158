//! What a user sees of each mistake.

use super::CASES;
use crate::diagnostic::{Style, render};
use crate::source::Source;

#[test]
fn mistakes_are_explained() {
    for case in &CASES {
        let mut shown = String::new();
        for mistake in format!("\n{}", case.mistakes).split("\n== ").skip(1) {
            let (title, text) = mistake.split_once('\n').expect("a program follows its title");
            let errors = case.syntax.parse(text).errors;
            assert!(!errors.is_empty(), "{title}");
            shown += &format!("== {title}\n{text}\n\n{}\n", render(&errors, &Source::new("prog", text), Style::Plain));
        }
        insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!(case.name, shown);
        });
    }
}
