//! One run of a program, in slices of time. Between them the page shows the output.

use honk_playground::bridge::{self, Piece};
use honk_playground::{quads, warnings};
use honk_runtime::console::Console;
use honkc::ide::Document;
use honkc::opt::{self, Options, Tuning};
use honkc::vm::{Fuel, Machine, State};
use serde_json::{Value, json};

use crate::host::Page;
use crate::stepping::Steps;

/// Between two looks at the clock.
const FUEL: Fuel = Fuel::Instructions(20_000);

pub enum Session {
    Running(Box<Machine<'static, Page>>),
    Stepping(Box<Steps>),
}

impl Session {
    /// Shows the errors of a program that does not compile. The program is never freed, as the page makes a new
    /// instance of the module for each session.
    pub fn start(document: Document, page: Page, is_stepping: bool) -> Option<Self> {
        let mut program = quads(&document).inspect_err(|errors| bridge::show(Piece::Error, errors)).ok()?;
        bridge::show(Piece::Warning, &warnings(&document));
        if is_stepping {
            return Some(Self::Stepping(Box::new(Steps::new(document, Box::leak(Box::new(program)), page))));
        }
        opt::optimise(&mut program, Options { loops: Tuning::None, verify: false });
        let machine = Machine::new(Box::leak(Box::new(program)), document.source(), Console::new(page), false);
        Some(Self::Running(Box::new(machine)))
    }

    pub fn page(&mut self) -> &mut Page {
        match self {
            Self::Running(machine) => machine.host(),
            Self::Stepping(steps) => steps.stepper.host(),
        }
    }

    pub fn steps(&mut self) -> &mut Steps {
        let Self::Stepping(steps) = self else { unreachable!("the page moves only through a session that steps") };
        steps
    }

    pub fn resume(&mut self, deadline: f64) -> Value {
        loop {
            let state = match self {
                Self::Running(machine) => Some(machine.run(FUEL)).filter(|&state| state != State::Paused),
                Self::Stepping(steps) => steps.advance(),
            };
            match state {
                None if bridge::now() < deadline => {}
                None => return json!({ "state": "running" }),
                Some(State::Paused) => return json!({ "state": "paused" }),
                Some(State::WantsInput) => return json!({ "state": "asking" }),
                Some(State::Ended(status)) => return json!({ "state": "ended", "status": status }),
            }
        }
    }
}
