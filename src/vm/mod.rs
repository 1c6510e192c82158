//! The reference interpreter. By default it runs the quads as sema made them, so it shares no optimiser bug with native
//! code, and it calls the same routines, so floats agree to the bit.
//!
//! It is a machine that a [`Host`] drives, and it reaches the console, files and plots only through that host.
//!
//! Every variable, temp and constant has one fixed slot. A call that can lead back to its caller saves the caller's
//! slots, and restores them when it returns.

mod array_work;
mod arrays;
mod decode;
mod execute;
mod inspect;
mod instruction;
mod routine;
mod slots;
mod stepper;
#[cfg(test)]
mod tests;

use honk_runtime::console::Console;
use honk_runtime::data::Data;
use honk_runtime::host::Host;
use honk_runtime::quota::Quota;
use honk_runtime::site::{Cause, SiteTable};

use crate::index::Id;
use crate::quad::{Program, SiteId};
use crate::source::Source;
use arrays::Arrays;
pub use inspect::{ArrayState, Frame, NextQuad, ScalarState, Scope};
use instruction::{Call, Code};
pub use stepper::{Arrival, Stepper};

/// One run of a program.
pub struct Machine<'a, H> {
    code: Code,
    slots: Vec<u64>,
    processor: Processor<'a, H>,
    phase: Phase,
}

/// How long a machine may run before it pauses.
#[derive(Debug, Clone, Copy)]
pub enum Fuel {
    /// A routine also uses one up for each element that it reads. It always runs to its end.
    Instructions(u64),
    Unlimited,
}

/// Why a machine has stopped. All that the program has printed is with the host by then.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum State {
    /// The fuel is used up.
    Paused,
    /// The program reads, and the host has nothing for it yet.
    WantsInput,
    /// With this exit status. The host has been given the text of any error.
    Ended(u8),
}

#[derive(Clone, Copy)]
enum Phase {
    New,
    Running,
    Ended(u8),
}

impl<'a, H: Host> Machine<'a, H> {
    /// `trace` describes each quad on standard error.
    pub fn new(program: &'a Program, source: &Source, console: Console<H>, trace: bool) -> Self {
        let mut code = decode::decode(program, trace);
        let processor = Processor {
            program,
            sites: program.site_table(source),
            console,
            data: Data::default(),
            arrays: Arrays::default(),
            quota: Quota::new(H::memory_limit),
            next: code.entry,
            saved: Vec::new(),
            stack_limit: usize::MAX,
        };
        Self { slots: std::mem::take(&mut code.slots), code, processor, phase: Phase::New }
    }

    pub fn host(&mut self) -> &mut H {
        &mut self.processor.console.host
    }

    /// Goes on from where the last call stopped.
    pub fn run(&mut self, fuel: Fuel) -> State {
        let state = self.proceed(fuel);
        if !matches!(state, State::Ended(_)) {
            // A failure to write shows again at the program's next print or flush.
            _ = self.processor.console.flush();
        }
        state
    }

    /// Like [`Self::run`], but what was printed may stay in the console's buffer.
    fn proceed(&mut self, fuel: Fuel) -> State {
        let state = self.advance(fuel).unwrap_or_else(|stop| self.stop(&stop));
        if let State::Ended(status) = state {
            self.phase = Phase::Ended(status);
        }
        state
    }

    fn advance(&mut self, fuel: Fuel) -> Result<State, Stop> {
        let Self { code, slots, processor, .. } = self;
        match self.phase {
            Phase::New => processor.allocate_globals(code, slots)?,
            Phase::Running => {}
            Phase::Ended(status) => return Ok(State::Ended(status)),
        }
        self.phase = Phase::Running;
        match fuel {
            Fuel::Instructions(count) => processor.execute::<true>(code, slots, count),
            Fuel::Unlimited => processor.execute::<false>(code, slots, 0),
        }
    }

    fn stop(&mut self, (site, cause): &(SiteId, Cause)) -> State {
        if matches!(cause, Cause::Routine(fault) if fault.wants_input()) {
            return State::WantsInput;
        }
        let Processor { sites, console, saved, .. } = &mut self.processor;
        let mut call_sites = callers(&self.code, saved).map(|caller| caller.call.site.index() as u32);
        State::Ended(SiteTable(sites).fail(console, site.index() as u32, cause, &mut call_sites))
    }
}

/// A call in progress.
struct Caller<'a> {
    call: &'a Call,
    /// Where its instruction is.
    position: usize,
    /// Where the slots that it saved start.
    saved_at: usize,
}

/// Innermost first.
fn callers<'a>(code: &'a Code, mut saved: &'a [u64]) -> impl Iterator<Item = Caller<'a>> {
    std::iter::from_fn(move || {
        let (&position, below) = saved.split_last()?;
        let call = code.instructions[position as usize].as_call();
        saved = &below[..below.len() - call.saves.len()];
        Some(Caller { call, position: position as usize, saved_at: saved.len() })
    })
}

/// What the instructions change, besides the slots.
struct Processor<'a, H> {
    program: &'a Program,
    /// Encoded ahead of time, since memory may be short when it is needed.
    sites: Vec<u8>,
    console: Console<H>,
    data: Data,
    arrays: Arrays,
    quota: Quota,
    /// The instruction with which the machine goes on after a stop.
    next: usize,
    /// For each call in progress: the slots that it saved, then the position of its instruction.
    saved: Vec<u64>,
    /// How far `saved` and the share of the local arrays may grow.
    stack_limit: usize,
}

/// Where and why an instruction could not be done.
type Stop = Box<(SiteId, Cause)>;

#[cold]
fn failed(site: SiteId, first: u64, second: u64) -> Stop {
    Box::new((site, Cause::Check([first, second])))
}
