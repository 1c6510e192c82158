//! Checks the promises that every stage may rely on:
//!
//! - The entry takes and returns nothing. No edge leads to a function's first block.
//! - A temp is defined once, and its definition dominates its uses. A loop is entered only through its header.
//! - Operands and results have the types that their operation takes.
//! - An edge, a call and a return bring the values that their target wants.
//! - A function names only globals and its own locals, and a local array only where its allocation dominates.
//! - A view fits in its array, the shapes of a map or a routine agree, and only a tracked array is asked whether an
//!   element is assigned.

use rustc_hash::FxHashMap;

use super::*;
use crate::index::IndexVec;

type Verdict = Result<(), &'static str>;

/// Panics if a promise is broken, and names the stage that ran last.
pub fn verify(program: &Program, stage: &str) {
    let entry = &program.functions[program.entry()];
    let takes_nothing = entry.array_parameters.is_empty() && entry.blocks[entry.start()].parameters.is_empty();
    assert!(takes_nothing && entry.result.is_none(), "after {stage}: the entry has parameters or a result");
    for (id, function) in program.functions.iter() {
        let flow = Flow::new(function);
        let dominators = Dominators::new(function, &flow);
        let defined = IndexVec::filled(None, function.temps.len());
        let block = function.start();
        let allocated = function.array_parameters.iter().map(|&array| (array, block)).collect();
        let mut verifier = Verifier { program, id, function, flow: &flow, dominators, defined, allocated, block };
        for &block in &flow.order {
            if let Err(problem) = verifier.block(block) {
                let quads = Printer::new(program, function).function(None);
                panic!("after {stage}: {problem}, in block L{} of\n{quads}", block.index());
            }
        }
    }
}

struct Verifier<'a> {
    program: &'a Program,
    id: FuncId,
    function: &'a Function,
    flow: &'a Flow,
    dominators: Dominators,
    defined: IndexVec<Temp, Option<BlockId>>,
    /// Where each local array or array parameter starts to live.
    allocated: FxHashMap<ArrayId, BlockId>,
    block: BlockId,
}

fn require(holds: bool, problem: &'static str) -> Verdict {
    if holds { Ok(()) } else { Err(problem) }
}

impl Verifier<'_> {
    fn block(&mut self, id: BlockId) -> Verdict {
        self.block = id;
        let block = &self.function.blocks[id];
        block.parameters.iter().try_for_each(|&parameter| self.define(parameter))?;
        block.quads.iter().try_for_each(|quad| self.quad(quad))?;
        match &block.terminator {
            Terminator::Branch(condition, _) => self.expect(*condition, Ty::Bool)?,
            Terminator::Return(value) => {
                let ty = value.map(|value| self.operand(value)).transpose()?;
                require(ty == self.function.result, "a return of the wrong type")?;
            }
            Terminator::Jump(_) | Terminator::Fail(_) => {}
        }
        block.terminator.edges().iter().try_for_each(|edge| {
            require(edge.target != self.function.start(), "an edge to the first block")?;
            let enters_by_header = self.dominators.dominates(edge.target, id);
            require(!self.flow.is_back_edge(id, edge.target) || enters_by_header, "a loop with two entrances")?;
            self.arguments(&edge.arguments, self.function, edge.target)
        })
    }

    fn arguments(&self, arguments: &[Operand], receiver: &Function, block: BlockId) -> Verdict {
        let parameters = &receiver.blocks[block].parameters;
        require(arguments.len() == parameters.len(), "the wrong number of arguments")?;
        arguments.iter().zip(parameters).try_for_each(|(&argument, &temp)| self.expect(argument, receiver.temps[temp]))
    }

    fn define(&mut self, temp: Temp) -> Verdict {
        require(self.defined[temp].replace(self.block).is_none(), "a temp defined twice")
    }

    fn quad(&mut self, quad: &Quad) -> Verdict {
        let declared = quad.result.map(|temp| self.function.temps[temp]);
        require(self.result_type(&quad.op, declared)? == declared, "a result of the wrong type")?;
        quad.result.map_or(Ok(()), |temp| self.define(temp))
    }

    fn result_type(&mut self, op: &Op, declared: Option<Ty>) -> Result<Option<Ty>, &'static str> {
        match op {
            Op::Copy(value) => self.operand(*value).map(Some),
            Op::Unary(op, value, _) => unary_type(*op, self.operand(*value)?).map(Some),
            Op::Binary(op, left, right, _) => {
                let ty = self.operand(*left)?;
                self.expect(*right, ty)?;
                require(binary_takes(*op, ty), "an operator on the wrong type").map(|()| Some(ty))
            }
            Op::Compare(_, left, right) => self.expect(*right, self.operand(*left)?).map(|()| Some(Ty::Bool)),
            Op::Select(condition, first, second) => {
                let ty = self.operand(*first)?;
                self.expect(*condition, Ty::Bool).and(self.expect(*second, ty)).map(|()| Some(ty))
            }
            Op::LoadElement(element, check) => {
                require(check.is_none() || self.program.arrays[element.array].is_tracked(), "an untracked array")?;
                self.element(element).map(Some)
            }
            Op::Call(call) => self.call(call),
            Op::Routine(call) => self.routine(call).map(|()| declared),
            Op::Vector(vector) => self.vector_loop(vector).map(|()| Some(Ty::Int)),
            Op::Rank(major, minor) => self.expect(*major, Ty::Int).and(self.expect(*minor, Ty::Int)).map(|()| None),
            Op::Detach(value) => self.operand(*value).map(Some),
            Op::Written(array, position) => self.array(*array).and(self.expect(*position, Ty::Int)).map(|()| None),
            Op::Report => Ok(None),
            Op::Store(variable, value) => self.expect(*value, self.operand(Operand::Var(*variable))?).map(|()| None),
            Op::StoreElement(element, value, _) => self.expect(*value, self.element(element)?).map(|()| None),
            Op::Check(check, _) => self.check(check).map(|()| None),
            Op::Allocate(array) if self.allocated.insert(*array, self.block).is_some() => Err("a second allocation"),
            Op::Allocate(array) | Op::Release(array) => {
                require(self.array(*array)?.storage == Storage::Local, "not a local array").map(|()| None)
            }
            Op::MarkAssigned(view) => self.check(&Check::Full(*view)).map(|()| None),
            Op::Map(map) => self.map(map).map(|()| None),
        }
    }

    fn check(&self, check: &Check) -> Verdict {
        match *check {
            Check::Index(index, _) => self.expect(index, Ty::Int),
            Check::NonZero(divisor) => require(self.operand(divisor)?.is_number(), "a divisor that is no number"),
            Check::Assigned(flag) => self.expect(flag, Ty::Bool),
            Check::Full(view) => {
                self.view(view)?;
                require(self.program.arrays[view.array].is_tracked(), "an untracked array")
            }
            Check::Stack => Ok(()),
        }
    }

    fn call(&self, call: &Call) -> Result<Option<Ty>, &'static str> {
        let callee = &self.program.functions[call.function];
        self.arguments(&call.arguments, callee, callee.start())?;
        require(call.arrays.len() == callee.array_parameters.len(), "the wrong number of arrays")?;
        for (&view, &parameter) in call.arrays.iter().zip(&callee.array_parameters) {
            let (lent, parameter) = (&self.program.arrays[view.array], &self.program.arrays[parameter]);
            require(self.view(view)? == parameter.ty && view.len() == parameter.len(), "an array of the wrong kind")?;
            let keeps_marks = lent.is_tracked() && lent.len() == view.len();
            require(keeps_marks || !parameter.is_tracked(), "an untracked array for a tracked parameter")?;
        }
        Ok(callee.result)
    }

    fn map(&mut self, map: &Map) -> Verdict {
        for &(temp, view) in &map.inputs {
            require(self.view(view)? == self.function.temps[temp], "an input of the wrong type")?;
            require(view.len() == map.output.len(), "an input of the wrong length")?;
            self.define(temp)?;
        }
        map.body.iter().try_for_each(|quad| self.quad(quad))?;
        self.expect(map.value, self.view(map.output)?)
    }

    fn vector_loop(&self, vector: &vector::VectorLoop) -> Verdict {
        self.expect(vector.rounds, Ty::Int)?;
        vector.inputs.iter().try_for_each(|&input| require(self.operand(input)?.is_number(), "a lane of no number"))?;
        vector.pointers.values().try_for_each(|pointer| self.element(&pointer.start).map(drop))?;
        let is_ordered = vector.ops.iter().all(|(id, op)| op.operands().all(|operand| operand < id));
        require(is_ordered, "a vector that is used before it is computed")?;
        let is_invariant = vector.invariants();
        require(vector.carried.iter().all(|it| is_invariant[it.first]), "a first value that varies")?;
        require(vector.all_stores().all(|store| store.place.per_lane != 0), "a store of all lanes to one element")
    }

    fn routine(&self, call: &RoutineCall) -> Verdict {
        call.operands.iter().try_for_each(|&operand| self.operand(operand).map(drop))?;
        call.inputs.iter().chain(&call.output).try_for_each(|&view| self.view(view).map(drop))?;
        let overlaps = |output: View| call.inputs.iter().any(|input| input.array == output.array);
        require(!call.output.is_some_and(overlaps), "an output that is also an input")?;
        let shapes_agree = match (call.routine, call.inputs.as_slice(), call.output) {
            (Routine::Product(transposed), &[left, right], Some(output)) => {
                let shape = |view: View, flip| if flip { (view.columns, view.rows) } else { (view.rows, view.columns) };
                let (left, right) = (shape(left, transposed[0]), shape(right, transposed[1]));
                left.1 == right.0 && left.0 * right.1 == output.len()
            }
            (Routine::Solve, [matrix, sides], Some(output)) => {
                matrix.rows == matrix.columns && sides.rows == matrix.rows && sides.len() == output.len()
            }
            (Routine::Product(_) | Routine::Solve, ..) => false,
            (Routine::CheckPrefix, &[vector], _) => return self.check(&Check::Full(vector)),
            (Routine::Determinant | Routine::Inverse, [matrix], _) if matrix.rows != matrix.columns => false,
            (_, [input], Some(output)) => input.len() == output.len(),
            _ => true,
        };
        require(shapes_agree, "a routine on the wrong shapes")
    }

    fn element(&self, element: &Element) -> Result<Ty, &'static str> {
        self.expect(element.base, Ty::Int).and(self.expect(element.index, Ty::Int))?;
        self.array(element.array).map(|array| array.ty)
    }

    fn view(&self, view: View) -> Result<Ty, &'static str> {
        self.expect(view.start, Ty::Int)?;
        let array = self.array(view.array)?;
        require(view.len() <= array.len(), "a view larger than its array").map(|()| array.ty)
    }

    fn array(&self, id: ArrayId) -> Result<&Array, &'static str> {
        let array = &self.program.arrays[id];
        let is_foreign = array.storage == Storage::Parameter && !self.allocated.contains_key(&id);
        require(!is_foreign, "another function's parameter")?;
        let is_allocated =
            || self.allocated.get(&id).is_some_and(|&block| self.dominators.dominates(block, self.block));
        require(array.storage != Storage::Local || is_allocated(), "an array that is not allocated").map(|()| array)
    }

    fn expect(&self, operand: Operand, ty: Ty) -> Verdict {
        require(self.operand(operand)? == ty, "an operand of the wrong type")
    }

    fn operand(&self, operand: Operand) -> Result<Ty, &'static str> {
        match operand {
            Operand::Temp(temp) => {
                let dominated = self.defined[temp].is_some_and(|block| self.dominators.dominates(block, self.block));
                require(dominated, "a temp whose definition does not dominate its use")?;
            }
            Operand::Var(variable) => {
                let owner = self.program.variables[variable].owner;
                require(owner.is_none_or(|owner| owner == self.id), "another function's local")?;
            }
            Operand::Constant(..) => {}
        }
        Ok(self.program.type_of(self.function, operand))
    }
}

fn unary_type(op: Unary, ty: Ty) -> Result<Ty, &'static str> {
    match (op, ty) {
        (Unary::Negate | Unary::Abs, Ty::Int | Ty::Float) | (Unary::Not, Ty::Bool) | (Unary::Unquote, Ty::Char) => {
            Ok(ty)
        }
        (Unary::IntToFloat, Ty::Int) | (Unary::Math(_), Ty::Float) => Ok(Ty::Float),
        (Unary::FloatToInt(_), Ty::Float) => Ok(Ty::Int),
        _ => Err("an operator on the wrong type"),
    }
}

fn binary_takes(op: Binary, ty: Ty) -> bool {
    match op {
        Binary::Add | Binary::Subtract | Binary::Multiply | Binary::Divide | Binary::Remainder => ty.is_number(),
        Binary::And | Binary::Or => ty == Ty::Bool,
        Binary::Power | Binary::Atan2 => ty == Ty::Float,
        _ => ty == Ty::Int,
    }
}
