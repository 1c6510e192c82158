//! Runs a pass over a program, and lets an observer see what it has left.

use super::effects::Effects;
use super::growth::Growth;
use super::ranges::{self, Ranges};
use super::{dead, loops, numbering, promote, tidy};
use crate::index::IndexVec;
use crate::quad::{CallGraph, FuncId, Function, Program};

/// A function that a pass works on. It is out of its program for that time, so that the pass may add to both.
pub struct Unit<'a> {
    pub id: FuncId,
    pub function: &'a mut Function,
    pub program: &'a mut Program,
    pub effects: &'a Effects,
    pub growth: &'a mut Growth,
}

pub struct Pipeline<'a> {
    pub program: &'a mut Program,
    effects: Effects,
    growth: Growth,
    after_pass: &'a mut dyn FnMut(&'static str, &Program),
}

impl<'a> Pipeline<'a> {
    pub fn new(program: &'a mut Program, after_pass: &'a mut dyn FnMut(&'static str, &Program)) -> Self {
        let effects = Effects::new(program, &CallGraph::new(program));
        Self { effects, growth: Growth::for_loops(program), program, after_pass }
    }

    /// A pass over the whole program.
    pub fn whole(&mut self, name: &'static str, pass: impl FnOnce(&mut Program, &Effects)) {
        pass(self.program, &self.effects);
        let graph = CallGraph::new(self.program);
        for id in self.program.functions.ids().filter(|&id| !graph.runs(id)) {
            self.program.functions[id].discard_body();
        }
        self.effects = Effects::new(self.program, &graph);
        (self.after_pass)(name, self.program);
    }

    /// A pass over each function.
    pub fn each(&mut self, name: &'static str, pass: impl FnMut(&mut Unit)) {
        self.each_of(&|_| true, name, pass);
    }

    /// A pass over each function that needs the intervals of its temps.
    pub fn with_ranges(
        &mut self,
        name: &'static str,
        read_before_stored: &ranges::Variables,
        mut pass: impl FnMut(&mut Unit, &Ranges),
    ) {
        self.add_preheaders();
        let ranges = ranges::analyse(self.program, read_before_stored);
        self.each(name, |unit| pass(unit, &ranges[unit.id]));
    }

    /// A pass that says whether it has changed a function's flow graph. Those functions are then cleaned up.
    pub fn reshape(&mut self, name: &'static str, mut pass: impl FnMut(&mut Unit) -> bool) -> bool {
        let mut has_changed = IndexVec::filled(false, self.program.functions.len());
        self.each(name, |unit| has_changed[unit.id] = pass(unit));
        self.clean_up(&|id| has_changed[id]);
        has_changed.values().any(|&it| it)
    }

    pub fn clean_up(&mut self, is_chosen: &dyn Fn(FuncId) -> bool) {
        self.each_of(is_chosen, "promotion of locals", promote::locals);
        self.simplify_only(is_chosen);
    }

    /// After a pass has added functions.
    pub fn survey_effects(&mut self) {
        self.effects = Effects::new(self.program, &CallGraph::new(self.program));
    }

    /// Comes before each pass that puts code before loops, since tidying removes the preheaders that stay empty.
    pub fn add_preheaders(&mut self) {
        self.each("preheaders", |unit| loops::add_preheaders(unit.function));
    }

    /// The passes that clean up after the others.
    pub fn simplify(&mut self) {
        self.simplify_only(&|_| true);
    }

    fn simplify_only(&mut self, is_chosen: &dyn Fn(FuncId) -> bool) {
        self.each_of(is_chosen, "tidying", |unit| tidy::tidy(unit.function));
        self.each_of(is_chosen, "value numbering", numbering::number_values);
        self.each_of(is_chosen, "dead code", |unit| dead::drop_dead_code(unit.function));
        self.each_of(is_chosen, "tidying", |unit| tidy::tidy(unit.function));
    }

    fn each_of(&mut self, is_chosen: &dyn Fn(FuncId) -> bool, name: &'static str, mut pass: impl FnMut(&mut Unit)) {
        // The entry comes first, so that it gets its share of the growth.
        for id in self.program.functions.ids().rev() {
            if self.program.functions[id].is_discarded || !is_chosen(id) {
                continue;
            }
            let mut function = std::mem::take(&mut self.program.functions[id]);
            let Self { program, effects, growth, .. } = self;
            pass(&mut Unit { id, function: &mut function, program, effects, growth });
            self.program.functions[id] = function;
        }
        (self.after_pass)(name, self.program);
    }
}
