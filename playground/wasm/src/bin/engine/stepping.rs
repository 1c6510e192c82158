//! Moves through a program, forwards and back.
//!
//! A run depends only on its input, so going back is running again from the start, for fewer steps. That needs no record
//! of what the steps have changed.

use std::collections::BTreeSet;

use honk_playground::bridge::{self, Piece};
use honk_playground::warnings;
use honk_runtime::console::Console;
use honkc::ide::Document;
use honkc::quad::Program;
use honkc::vm::{Arrival, State, Stepper};
use serde::Deserialize;

use crate::host::Page;

/// Between two looks at the clock.
const QUADS: usize = 256;

#[derive(Deserialize, Default)]
pub struct Move {
    back: bool,
    to: Stop,
    /// Source lines.
    breakpoints: BTreeSet<usize>,
}

#[derive(Deserialize, Default, Clone, Copy, PartialEq)]
#[serde(rename_all = "lowercase")]
enum Stop {
    #[default]
    Quad,
    Line,
    Breakpoint,
}

enum Goal {
    NextStop,
    /// The last stop before a step. `latest` is the last that is found so far.
    StopBefore {
        step: u64,
        latest: u64,
    },
    Step(u64),
}

pub struct Steps {
    pub document: Document,
    pub program: &'static Program,
    pub stepper: Stepper<'static, Page>,
    how: Move,
    goal: Goal,
}

impl Steps {
    pub fn new(document: Document, program: &'static Program, page: Page) -> Self {
        let stepper = stepper(&document, program, page);
        Self { document, program, stepper, how: Move::default(), goal: Goal::Step(0) }
    }

    pub fn begin(&mut self, how: Move) {
        let step = self.stepper.steps();
        self.how = how;
        if !self.how.back {
            self.goal = Goal::NextStop;
        } else if self.how.to == Stop::Quad {
            self.replay_to(step.saturating_sub(1));
        } else {
            self.rewind(true);
            self.goal = Goal::StopBefore { step, latest: 0 };
        }
    }

    /// Takes some steps towards the goal. Gives a state if the move is over, or needs input.
    pub fn advance(&mut self) -> Option<State> {
        let state = (0..QUADS).find_map(|_| self.step());
        // This hands over what was printed.
        self.stepper.host();
        state
    }

    fn step(&mut self) -> Option<State> {
        let steps = self.stepper.steps();
        match self.goal {
            Goal::Step(step) if steps == step => {
                return Some(self.stepper.exit_status().map_or(State::Paused, State::Ended));
            }
            Goal::StopBefore { step, latest } if steps + 1 >= step => {
                self.replay_to(latest);
                return None;
            }
            _ => {}
        }
        let state = self.stepper.step();
        if state != State::Paused {
            return Some(state);
        }
        let is_at_stop = self.is_at_stop();
        match &mut self.goal {
            Goal::NextStop if is_at_stop => return Some(State::Paused),
            Goal::StopBefore { latest, .. } if is_at_stop => *latest = steps + 1,
            _ => {}
        }
        None
    }

    fn is_at_stop(&self) -> bool {
        let arrival = self.stepper.arrival();
        match self.how.to {
            Stop::Quad => true,
            Stop::Line => arrival != Arrival::Stayed,
            Stop::Breakpoint => arrival == Arrival::Entered && self.how.breakpoints.contains(&self.stepper.line()),
        }
    }

    fn replay_to(&mut self, step: u64) {
        bridge::show(Piece::Rewind, "");
        bridge::show(Piece::Warning, &warnings(&self.document));
        self.rewind(false);
        self.goal = Goal::Step(step);
    }

    fn rewind(&mut self, is_mute: bool) {
        let page = std::mem::take(self.stepper.host()).rewound(is_mute);
        self.stepper = stepper(&self.document, self.program, page);
    }
}

fn stepper(document: &Document, program: &'static Program, page: Page) -> Stepper<'static, Page> {
    Stepper::new(program, document.source(), Console::new(page), document.language().rules.starts_at_zero)
}
