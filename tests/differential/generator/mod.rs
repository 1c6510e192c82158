//! Writes a well-typed, terminating program for each seed, shaped like those that users write.
//!
//! The generator knows the input, and keeps a range for every int. So it can steer clear of run-time errors where
//! the compiler cannot see that it does, and now and then [dare](Generator::dares) to step just over the line.
//! The ranges are estimates, on which termination never rests: loops and recursion are bounded only by literals and
//! by variables whose [`Role`] keeps them small.

mod array;
mod data;
mod declaration;
mod dice;
mod expression;
mod function;
mod idiom;
mod integer;
mod language;
mod loops;
mod statement;
mod value;

use std::cell::Cell;

use dice::Dice;
use function::Function;
pub use language::Language;
use value::{Kind, Role, Type, Variable};

/// Seeds come in runs of this many, whose programs share a language but no global name.
pub const PACK_SIZE: u64 = 16;
pub const DATA_FILE: &str = "data.csv";

pub struct Program {
    pub seed: u64,
    pub language: Language,
    pub input: String,
    pub csv: Option<String>,
    globals: Vec<String>,
    functions: String,
    main: String,
}

impl Program {
    pub fn generate(seed: u64) -> Self {
        use Language::*;
        let languages = [Honk, Patito, Honk, BigDuck, Honk, Yaccp, Honk, Mir, Honk, Honk];
        let language = languages[(seed / PACK_SIZE) as usize % languages.len()];
        let mut generator = Generator::new(seed, language);
        generator.declare_globals();
        let functions = generator.define_functions();
        for _ in 0..generator.dice.between(3, 6) {
            generator.statement(3);
        }
        generator.print_globals();
        let Generator { input, csv, body, .. } = generator;
        Self { seed, language, input, csv, globals: body.declarations, functions, main: body.text }
    }

    pub fn source(&self) -> String {
        self.language.program(&self.globals, &self.functions, &self.main)
    }

    /// A source that reads a number, and runs the one of `programs` with that index.
    pub fn pack(programs: &[Self]) -> String {
        let language = programs[0].language;
        let mut globals = vec![language.declaration("chosen", &Kind::scalar(Type::Int))];
        let mut functions = String::new();
        let mut main = format!("  {}\n", language.read("chosen"));
        for (index, program) in programs.iter().enumerate() {
            globals.extend_from_slice(&program.globals);
            functions += &program.functions;
            functions += &language.function(&format!("main{index}"), &[], None, &[], &program.main);
            let test = language.if_heading(&language.comparison("chosen", "==", index));
            main += &format!("  {test}\n    main{index}();\n  }}\n");
        }
        language.program(&globals, &functions, &main)
    }
}

struct Generator {
    dice: Dice,
    language: Language,
    /// Ends every name, to tell the programs of a pack apart.
    suffix: char,
    names_used: u32,
    /// How many in a thousand risks are taken.
    boldness: i64,
    /// The variables that are visible and have a value.
    scope: Vec<Variable>,
    functions: Vec<Function>,
    /// The function that is being written, or `main`.
    body: Body,
    input: String,
    csv: Option<String>,
    /// The number of rows in `csv`.
    rows: i64,
}

#[derive(Default)]
struct Body {
    is_function: bool,
    result: Option<Kind>,
    declarations: Vec<String>,
    text: String,
    depth: usize,
    loops: Vec<loops::Loop>,
    /// About how many statements one call runs.
    cost: Cell<i64>,
}

impl Generator {
    fn new(seed: u64, language: Language) -> Self {
        let dice = Dice::new(seed);
        Self {
            boldness: dice.pick(&[0, 10, 25, 60]),
            dice,
            language,
            suffix: char::from(b'a' + (seed % PACK_SIZE) as u8),
            names_used: 0,
            scope: Vec::new(),
            functions: Vec::new(),
            body: Body::default(),
            input: String::new(),
            csv: None,
            rows: 0,
        }
    }

    /// Whether to write something that may well end in a run-time error.
    fn dares(&self) -> bool {
        self.dice.between(0, 999) < self.boldness
    }

    /// Like [`Self::dares`] but likelier, for a near miss, which is what a faulty proof lets through.
    fn dares_narrowly(&self) -> bool {
        self.dice.between(0, 999) < 3 * self.boldness
    }

    /// The name of something that every program has once.
    fn own(&self, stem: &str) -> String {
        format!("{stem}_{}", self.suffix)
    }

    fn fresh_name(&mut self, stem: &str) -> String {
        self.names_used += 1;
        format!("{stem}{}{}", self.names_used, self.suffix)
    }

    fn variable(&self, suits: impl Fn(&Variable) -> bool) -> Option<Variable> {
        self.dice.choose(self.scope.iter().filter(|variable| suits(variable))).cloned()
    }

    /// A scalar that may be assigned at will.
    fn free_scalar(&self, ty: Type) -> Option<Variable> {
        self.variable(|variable| variable.role == Role::Data && variable.kind.is_scalar(ty))
    }

    fn line(&mut self, text: impl AsRef<str>) {
        self.spend(1);
        self.body.text += &format!("{}{}\n", "  ".repeat(self.body.depth + 1), text.as_ref());
    }

    fn indented(&mut self, write: impl FnOnce(&mut Self)) {
        self.body.depth += 1;
        write(self);
        self.body.depth -= 1;
    }

    /// How often the current line runs in one call.
    fn rounds(&self) -> i64 {
        self.body.loops.iter().map(|around| around.rounds).product()
    }

    fn spend(&self, cost: i64) {
        self.body.cost.set(self.body.cost.get() + cost * self.rounds());
    }

    /// Whether the program stays quick if the current line costs this much.
    fn affords(&self, cost: i64) -> bool {
        cost * self.rounds() <= if self.body.is_function { 1_000 } else { 10_000 }
    }
}
