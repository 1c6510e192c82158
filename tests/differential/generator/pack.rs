//! Joins programs into one that runs them in turn, because starting a process costs as much as compiling a program.
//!
//! The last program stays in `main`, and each of the others becomes a function. Between two of them a divider skips
//! what is left of the earlier one's input, and says so in the output.

use super::Program;
use super::value::{Kind, Role, Type, Value, Variable};

const DIVIDER_TEXT: &str = "the next program";

/// A number that only comes before the input of the program with this index.
fn divider_number(index: usize) -> usize {
    777_000_777 + index
}

pub fn source(programs: &[Program]) -> String {
    let (last, earlier) = programs.split_last().expect("a pack is not empty");
    let language = last.language;
    let globals: Vec<_> = programs.iter().flat_map(|program| program.globals.clone()).collect();
    let mut functions: String = programs.iter().map(|program| program.functions.as_str()).collect();
    let mut main = String::new();
    for (index, program) in earlier.iter().enumerate() {
        functions += &language.function(&format!("main{index}"), &[], None, &[], &program.main);
        main += &format!("  main{index}();\n  divider({});\n", divider_number(index + 1));
    }
    if !earlier.is_empty() {
        functions += &divider(last);
    }
    language.program(&globals, &functions, &(main + &last.main))
}

fn divider(Program { language, .. }: &Program) -> String {
    let int = Kind::scalar(Type::Int);
    let read = language.read("word");
    let heading = language.while_heading(&language.comparison("word", "!=", "wanted"));
    let print = language.print(&[Value::from(format!("\"{DIVIDER_TEXT}\""))]);
    let body = format!("  {read}\n  {heading}\n    {read}\n  }}\n  {print}\n");
    let wanted = Variable::new("wanted".to_owned(), int.clone(), Role::Data);
    language.function("divider", &[wanted], None, &[language.declaration("word", &int)], &body)
}

pub fn input(programs: &[Program]) -> String {
    let mut input = programs[0].input.clone();
    for (index, program) in programs.iter().enumerate().skip(1) {
        input += &format!("{}\n{}", divider_number(index), program.input);
    }
    input
}

/// How far a pack with this output came.
pub fn programs_started(output: &str) -> usize {
    1 + output.matches(DIVIDER_TEXT).count()
}
