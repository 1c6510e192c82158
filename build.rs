//! Generates the parsers.

fn main() {
    lalrpop::Configuration::new().emit_rerun_directives(true).process_dir("src").expect("the grammars are valid");
}
