//! Writes a well-typed, terminating program for each seed, shaped like those that users write.
//!
//! The generator knows the input, and keeps a range for every int. So it can steer clear of run-time errors where
//! the compiler cannot see that it does, and now and then [dare](Generator::dares) to step just over the line.
//! The ranges are estimates, on which termination never rests: loops and recursion are bounded only by literals, by
//! variables whose [`Role`] keeps them small, and by the end of the input.

mod array;
mod bounds;
mod copies;
mod data;
mod declaration;
mod dice;
mod edges;
mod expression;
mod filling;
mod focus;
mod function;
mod idiom;
mod integer;
mod invariants;
mod language;
mod library;
mod loops;
mod nest;
mod open_loops;
pub mod pack;
mod part;
mod pressure;
mod recursion;
mod statement;
mod stencil;
mod stores;
mod traces;
mod value;

use std::cell::Cell;

use dice::Dice;
use focus::Focus;
use function::Function;
pub use language::Language;
use part::Part;
use value::{Kind, Role, Type, Value, Variable};

/// Seeds come in batches of this many, whose programs share a language but no global name, and so can be [`pack`]ed.
pub const BATCH_SIZE: u64 = 16;

pub struct Program {
    pub seed: u64,
    pub language: Language,
    pub focus: &'static str,
    /// Whether it takes risks, and so may well end in a run-time error.
    pub is_bold: bool,
    pub data_file: Option<DataFile>,
    input: String,
    globals: Vec<String>,
    functions: String,
    main: String,
}

#[derive(Clone, PartialEq, Eq)]
pub struct DataFile {
    pub name: String,
    pub text: String,
}

impl Program {
    pub fn generate(seed: u64) -> Self {
        use Language::*;
        let languages = [Honk, Patito, Honk, BigDuck, Honk, Yaccp, Honk, Mir, Honk, Honk];
        let language = languages[(seed / BATCH_SIZE) as usize % languages.len()];
        let mut generator = Generator::new(seed, language);
        generator.define_helpers();
        generator.declare_globals();
        generator.write_focus();
        generator.drop_unused_parts();
        generator.print_globals();

        let spare_input = generator.spare_input();
        let Generator { focus, boldness, parts, body, data_file, .. } = generator;
        let mut globals = Vec::new();
        for declaration in parts.iter().flat_map(|part| &part.declarations).chain(&body.declarations) {
            if !globals.contains(declaration) {
                globals.push(declaration.clone());
            }
        }
        let joined = |text: fn(&Part) -> &str| parts.iter().map(text).collect::<String>();
        Self {
            seed,
            language,
            focus: focus.name,
            is_bold: boldness > 0,
            data_file,
            input: joined(|part| &part.input) + &spare_input,
            globals,
            functions: joined(|part| &part.function),
            main: joined(|part| &part.set_up) + &body.text,
        }
    }
}

struct Generator {
    dice: Dice,
    language: Language,
    focus: &'static Focus,
    /// Ends every name, to tell the programs of a pack apart.
    suffix: char,
    names_used: u32,
    /// How many in a thousand risks are taken.
    boldness: i64,
    parts: Vec<Part>,
    /// The globals that every function may use.
    globals: Vec<Variable>,
    /// The variables that are visible and have a value.
    scope: Vec<Variable>,
    /// The functions that any expression may call.
    functions: Vec<Function>,
    /// The function that is being written, or `main`.
    body: Body,
    /// About how many numbers the program reads once its globals are set up.
    reads: i64,
    data_file: Option<DataFile>,
    /// The number of rows in `data_file`.
    rows: i64,
}

#[derive(Default)]
struct Body {
    is_function: bool,
    result: Option<Kind>,
    declarations: Vec<String>,
    text: String,
    /// What the set-up of a global reads.
    input: String,
    depth: usize,
    loops: Vec<loops::Loop>,
    /// About how many statements one call runs.
    cost: Cell<i64>,
}

impl Generator {
    fn new(seed: u64, language: Language) -> Self {
        let dice = Dice::new(seed);
        let focus = Focus::choose(&dice);
        Self {
            boldness: if dice.percent(focus.bold_share) { dice.pick(&[50, 100, 150, 200]) } else { 0 },
            dice,
            language,
            focus,
            suffix: char::from(b'a' + (seed % BATCH_SIZE) as u8),
            names_used: 0,
            parts: Vec::new(),
            globals: Vec::new(),
            scope: Vec::new(),
            functions: Vec::new(),
            body: Body::default(),
            reads: 0,
            data_file: None,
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

    /// A variable that no other statement changes.
    fn temporary(&mut self, ty: Type) -> Value {
        let name = self.fresh_name("t");
        self.declare(&name, &Kind::scalar(ty));
        name.into()
    }

    fn line(&mut self, text: impl AsRef<str>) {
        self.spend(1);
        self.body.text += &format!("{}{}\n", "  ".repeat(self.body.depth + 1), text.as_ref());
    }

    fn indented(&mut self, write: impl FnOnce(&mut Self)) {
        let length = self.body.text.len();
        self.body.depth += 1;
        write(self);
        if self.body.text.len() == length && self.language == Language::Mir {
            // MIR has no empty block.
            self.line("0;");
        }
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
