//! The warning for a file that compiles in two languages, and means something else in each.
//!
//! The languages that share a first word declare variables and functions in different ways, so such a program has
//! neither and reads no input. Running it for a moment in both therefore tells whether they differ.

use honk_runtime::console::Console;
use honk_runtime::host::InMemory;

use super::{Analysis, Language};
use crate::diagnostic::Diagnostic;
use crate::quad::Program;
use crate::source::Source;
use crate::vm::{Fuel, Machine, State};

/// How far a program that may never end is followed.
const FUEL: Fuel = Fuel::Instructions(20_000);

/// `chosen` compiles, and `other` would have been tried next.
pub fn warning(chosen: &Analysis, other: &'static Language, source: &Source) -> Option<Diagnostic> {
    if !other.syntax.may_accept(&source.text) {
        return None;
    }
    let rival = other.analyse(source).program.ok()?;
    if Run::of(chosen.program.as_ref().ok()?, source).agrees_with(&Run::of(&rival, source)) {
        return None;
    }
    let (first, start) = (chosen.language, chosen.language.syntax.tokens(&source.text).first()?.span);
    let title =
        format!("this is a program in both {} and {}, and behaves differently in them", first.title, other.title);
    let choice = |it: &Language| format!("`--lang {}` or the extension `.{}`", it.name, it.extension.name());
    let help = format!("choose {} with {}, and {} with {}", first.title, choice(first), other.title, choice(other));
    Some(Diagnostic::warning(title, start).label(format!("taken as {}", first.title)).help(help))
}

struct Run {
    state: State,
    output: String,
}

impl Run {
    fn of(program: &Program, source: &Source) -> Self {
        let mut machine = Machine::new(program, source, Console::new(InMemory::default()), false);
        Self { state: machine.run(FUEL), output: std::mem::take(&mut machine.host().output) }
    }

    /// A run that was cut short may have printed less than the other.
    fn agrees_with(&self, other: &Run) -> bool {
        let leads_to = |early: &Run, late: &Run| early.state == State::Paused && late.output.starts_with(&early.output);
        (self.state, &self.output) == (other.state, &other.output) || leads_to(self, other) || leads_to(other, self)
    }
}
