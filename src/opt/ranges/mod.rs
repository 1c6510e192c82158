//! What is known about ints: an interval for each temp, across the whole program, and linear facts between temps.
//!
//! Values pass between distant places through cells: a loop's parameter, a function's parameter or result, a global,
//! the elements of an array. Each round walks the program with the cells as they are assumed to be, and sees what
//! flows into them. Once all of that lies within the assumptions, they are true. Further rounds only sharpen them.

mod checks;
mod filled;
mod interval;
mod linear;
mod preconditions;
mod prover;
mod scope;
#[cfg(test)]
mod tests;

pub use checks::{remove_checks, remove_checks_and_divisions};
pub use interval::Interval;
pub use linear::Linear;
pub use prover::Prover;

use rustc_hash::FxHashSet;

use crate::index::{Id, IndexVec};
use crate::quad::must_analysis::{self, Effect, Fact};
use crate::quad::*;
use scope::Scope;

/// The interval of each temp where it is defined.
pub type Ranges = IndexVec<Temp, Interval>;
pub type Variables = FxHashSet<VarId>;

/// A cell may grow this often before it is widened.
const PATIENCE: u8 = 2;
/// After this many rounds, nothing is assumed of any cell.
const MOST_ROUNDS: usize = 16;
/// A program with more quads than this gets less patience, and half the rounds.
const LARGE_PROGRAM: usize = 50_000;
const SHARPENING_ROUNDS: usize = 2;

/// The globals that may be read before their first store, and so may still hold their initial zero.
pub fn globals_read_before_stored(program: &Program) -> Variables {
    let certain = must_analysis::analyse(program, |op| {
        let (variable, effect) =
            if let Op::Store(it, _) = op { (*it, Effect::Makes) } else { (op.loaded_variable()?, Effect::Asks) };
        program.variables[variable].owner.is_none().then_some((Fact { key: variable.index(), is_global: true }, effect))
    });
    let quads = program.functions.iter().flat_map(|(id, function)| function.quads().zip(&certain[id]));
    quads.filter(|&(_, &is_certain)| !is_certain).filter_map(|(quad, _)| quad.op.loaded_variable()).collect()
}

pub fn analyse(program: &Program, read_before_stored: &Variables) -> IndexVec<FuncId, Ranges> {
    let functions: Vec<FuncId> = CallGraph::new(program).bottom_up().rev().collect();
    let mut scopes: Vec<_> = functions.iter().map(|&id| Scope::new(&program.functions[id])).collect();
    let orders: Vec<_> = scopes.iter().map(|scope| scope.dominators.preorder(&scope.flow)).collect();
    let mut cells = Cells::new(program);
    let mut round = |cells: &mut Cells| {
        cells.start_round(program, read_before_stored);
        for ((&id, scope), order) in functions.iter().zip(&mut scopes).zip(&orders) {
            Walk { program, id, function: &program.functions[id], scope, cells }.function(order);
        }
    };
    let (patience, most_rounds) =
        if program.size() > LARGE_PROGRAM { (1, MOST_ROUNDS / 2) } else { (PATIENCE, MOST_ROUNDS) };
    for number in 1.. {
        round(&mut cells);
        if !cells.loosen(patience, number >= most_rounds) {
            break;
        }
    }
    for _ in 0..SHARPENING_ROUNDS {
        if !cells.sharpen() {
            break;
        }
        round(&mut cells);
    }
    let mut ranges: IndexVec<FuncId, Ranges> =
        program.functions.values().map(|it| Ranges::filled(Interval::ANY, it.temps.len())).collect();
    for (&id, scope) in functions.iter().zip(&mut scopes) {
        ranges[id] = scope.finish(&program.functions[id]).clone();
    }
    ranges
}

#[derive(Clone, Copy)]
struct Cell {
    assumed: Interval,
    /// What has flowed in during this round.
    seen: Interval,
    growths: u8,
}

impl Cell {
    const NEW: Self = Self { assumed: Interval::EMPTY, seen: Interval::EMPTY, growths: 0 };

    fn read(&self) -> Interval {
        self.assumed.join(self.seen)
    }

    fn write(&mut self, values: Interval) {
        self.seen = self.seen.join(values);
    }
}

struct Cells {
    variables: IndexVec<VarId, Cell>,
    arrays: IndexVec<ArrayId, Cell>,
    results: IndexVec<FuncId, Cell>,
    /// For each parameter of each block.
    parameters: IndexVec<FuncId, IndexVec<BlockId, Vec<Cell>>>,
}

impl Cells {
    fn new(program: &Program) -> Self {
        let of_function =
            |it: &Function| it.blocks.values().map(|block| vec![Cell::NEW; block.parameters.len()]).collect();
        Self {
            variables: IndexVec::filled(Cell::NEW, program.variables.len()),
            arrays: IndexVec::filled(Cell::NEW, program.arrays.len()),
            results: IndexVec::filled(Cell::NEW, program.functions.len()),
            parameters: program.functions.values().map(of_function).collect(),
        }
    }

    fn all(&mut self) -> impl Iterator<Item = &mut Cell> {
        let parameters = self.parameters.values_mut().flat_map(IndexVec::values_mut).flatten();
        self.variables.values_mut().chain(self.arrays.values_mut()).chain(self.results.values_mut()).chain(parameters)
    }

    /// An element that is unassigned is never the result of a load, so it adds nothing.
    fn start_round(&mut self, program: &Program, read_before_stored: &Variables) {
        self.all().for_each(|cell| cell.seen = Interval::EMPTY);
        for (id, variable) in program.variables.iter() {
            if variable.owner.is_some() {
                self.variables[id].write(Interval::ANY);
            } else if read_before_stored.contains(&id) {
                self.variables[id].write(Interval::exactly(0));
            }
        }
        for (id, array) in program.arrays.iter() {
            if array.storage == Storage::Parameter {
                self.arrays[id].write(Interval::ANY);
            } else if array.initial == Initial::Zero {
                self.arrays[id].write(Interval::exactly(0));
            }
        }
    }

    /// Makes the assumptions hold what was seen, and says whether any had to change.
    fn loosen(&mut self, patience: u8, gives_up: bool) -> bool {
        let mut has_changed = false;
        for cell in self.all().filter(|cell| !cell.seen.is_within(cell.assumed)) {
            cell.assumed = if cell.growths < patience { cell.read() } else { cell.assumed.widen(cell.seen) };
            cell.growths += 1;
            has_changed = true;
        }
        if has_changed && gives_up {
            self.all().for_each(|cell| cell.assumed = Interval::ANY);
        }
        has_changed
    }

    fn sharpen(&mut self) -> bool {
        let mut has_changed = false;
        for cell in self.all() {
            let sharper = cell.assumed.meet(cell.seen);
            has_changed |= std::mem::replace(&mut cell.assumed, sharper) != sharper;
        }
        has_changed
    }
}

struct Walk<'a> {
    program: &'a Program,
    id: FuncId,
    function: &'a Function,
    scope: &'a mut Scope,
    cells: &'a mut Cells,
}

impl Walk<'_> {
    fn function(&mut self, order: &[BlockId]) {
        let function = self.function;
        self.scope.finish(function);
        let mut is_reached = IndexVec::filled(false, function.blocks.len());
        is_reached[function.start()] = true;
        for &id in order {
            let block = &function.blocks[id];
            let condition = self.scope.enter(function, id);
            if !is_reached[id] {
                block.definitions().for_each(|temp| self.scope.define(temp, Interval::EMPTY));
                continue;
            }
            condition.inspect(|&(condition, holds)| _ = self.scope.assume(function, condition, holds));
            self.parameters(id);
            block.quads.iter().for_each(|quad| self.quad(quad));
            self.terminator(&block.terminator, &mut is_reached);
        }
    }

    /// Outside a loop's header, all edges have been seen by now, and nothing needs to be assumed.
    fn parameters(&mut self, id: BlockId) {
        let flow = &self.scope.flow;
        let is_complete = id != self.function.start() && !flow.is_header(id);
        for (&temp, cell) in self.function.blocks[id].parameters.iter().zip(&mut self.cells.parameters[self.id][id]) {
            let values = if is_complete { std::mem::replace(&mut cell.seen, Interval::EMPTY) } else { cell.read() };
            self.scope.define(temp, values.meet(Interval::of_type(self.function.temps[temp])));
        }
    }

    fn quad(&mut self, quad: &Quad) {
        let Self { program, function, scope, cells, .. } = self;
        match quad.op {
            Op::Store(variable, value) => cells.variables[variable].write(scope.of(value)),
            Op::StoreElement(element, value, _) => cells.arrays[element.array].write(scope.of(value)),
            Op::Check(check, _) => scope.pass(function, check),
            Op::Call(_) | Op::Map(_) | Op::Routine(_) => quad.op.each_array(|array, access| {
                if access != Access::Read {
                    cells.arrays[array].write(Interval::ANY);
                }
            }),
            _ => {}
        }
        if let Op::Call(call) = &quad.op {
            let parameters = &mut cells.parameters[call.function][program.functions[call.function].start()];
            parameters.iter_mut().zip(&call.arguments).for_each(|(cell, &argument)| cell.write(scope.of(argument)));
        }
        let Some(result) = quad.result else { return };
        let ty = function.temps[result];
        let values = match &quad.op {
            _ if !matches!(ty, Ty::Int | Ty::Bool) => Interval::ANY,
            Op::Copy(Operand::Var(variable)) => cells.variables[*variable].read(),
            Op::LoadElement(element, _) => cells.arrays[element.array].read(),
            Op::Call(call) => cells.results[call.function].read(),
            op => scope.evaluate(function, op, ty),
        };
        scope.define(result, values.meet(Interval::of_type(ty)));
    }

    fn terminator(&mut self, terminator: &Terminator, is_reached: &mut IndexVec<BlockId, bool>) {
        let Self { function, scope, cells, id, .. } = self;
        let mut follow = |scope: &Scope, edge: &Edge| {
            is_reached[edge.target] = true;
            let parameters = cells.parameters[*id][edge.target].iter_mut();
            parameters.zip(&edge.arguments).for_each(|(cell, &argument)| cell.write(scope.of(argument)));
        };
        match terminator {
            Terminator::Jump(edge) => follow(scope, edge),
            Terminator::Branch(condition, edges) => {
                for (edge, holds) in edges.iter().zip([true, false]) {
                    match (scope.of(*condition).contains(holds.into()), edge.arguments.is_empty()) {
                        (true, true) => follow(scope, edge),
                        (true, false) => scope.on_edge(function, *condition, holds, |scope| follow(scope, edge)),
                        (false, _) => {}
                    }
                }
            }
            Terminator::Return(Some(value)) => cells.results[*id].write(scope.of(*value)),
            Terminator::Return(None) | Terminator::Fail(_) => {}
        }
    }
}
