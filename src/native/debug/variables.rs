//! The variables that the source declares, and where they lie.

use std::mem::offset_of;

use cranelift_codegen::CompiledCode;
use cranelift_codegen::ir::StackSlot;
use gimli::write::{AttributeValue, Expression, UnitEntryId};
use gimli::{DwTag, constants as dw};
use honk_runtime::abi::start::Header;
use rustc_hash::FxHashSet;

use super::lines::{Row, extent};
use super::sections::address;
use super::{DebugInfo, range};
use crate::native::code::Symbol;
use crate::native::compile::frame_bytes;
use crate::native::function::Lowered;
use crate::native::storage::{Globals, Location};
use crate::quad::{ArrayId, FuncId, Function, Op, Operand, Program, Storage, Ty, VarId};
use crate::source::Span;

#[derive(Clone, Copy)]
pub struct Declaration<'a> {
    id: Declared,
    name: &'a str,
    span: Span,
    ty: Ty,
    dimensions: &'a [u64],
    is_global: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Declared {
    Scalar(VarId),
    Array(ArrayId),
}

impl<'a> DebugInfo<'a> {
    /// Also keeps each local until its function comes.
    pub(super) fn add_globals(&mut self) {
        let offsets = Globals::new(self.program);
        for declaration in declarations(self.program) {
            if !declaration.is_global {
                let owner = self.function_around(declaration.span);
                self.locals[owner].push(declaration);
                continue;
            }
            let mut location = Expression::new();
            location.op_addr(address(Symbol::Header, offset_of!(Header, globals) as u32));
            location.op_deref();
            location.op_plus_uconst(match declaration.id {
                Declared::Scalar(id) => offsets.variables[id],
                Declared::Array(id) => offsets.arrays[id],
            });
            self.add_variable(self.dwarf.unit.root(), dw::DW_TAG_variable, declaration, Some(location));
            self.global_names.insert(declaration.name);
        }
    }

    pub(super) fn add_locals(&mut self, mut scope: UnitEntryId, lowered: &Lowered, code: &CompiledCode, rows: &[Row]) {
        let function = &self.program.functions[lowered.id];
        let parameters = if self.is_optimised { FxHashSet::default() } else { parameters(function) };
        let body = function.quads().map(|quad| quad.span).filter(|&span| span != function.span).min();
        let mut names = FxHashSet::default();
        for local in self.locals[lowered.id].clone() {
            // The counter of a loop is declared in the body. Before that, its name may mean something else.
            let hides = !names.insert(local.name) || self.global_names.contains(local.name);
            if hides && !self.is_optimised && body.is_some_and(|body| body.start <= local.span.start) {
                let line = self.source.line(local.span.start);
                let is_inside = |row: &Row| row.line >= line;
                let pieces = rows.chunk_by(|a, b| is_inside(a) == is_inside(b)).filter(|rows| is_inside(&rows[0]));
                let ranges = pieces.map(|rows| range(lowered.id, extent(rows))).collect();
                scope = self.dwarf.unit.add(scope, dw::DW_TAG_lexical_block);
                self.set_ranges(scope, ranges);
            }
            let location = match local.id {
                Declared::Scalar(id) => lowered.variables.get(&id).copied().map(Location::Value),
                Declared::Array(id) => lowered.arrays.get(&id).copied(),
            };
            let tag = if parameters.contains(&local.id) { dw::DW_TAG_formal_parameter } else { dw::DW_TAG_variable };
            self.add_variable(scope, tag, local, location.map(|location| location_in_frame(location, code)));
        }
    }

    pub(super) fn add_locals_of_inlined(&mut self, scope: UnitEntryId, function: FuncId) {
        for local in self.locals[function].clone() {
            self.add_variable(scope, dw::DW_TAG_variable, local, None);
        }
    }

    fn add_variable(&mut self, scope: UnitEntryId, tag: DwTag, of: Declaration<'a>, location: Option<Expression>) {
        let entry = self.declare(scope, tag, of.name, of.span);
        self.set_type(entry, of.ty, of.dimensions);
        // Even an empty location keeps gdb from looking for the name in the C library.
        let location = location.filter(|_| !self.is_optimised).unwrap_or_default();
        self.set(entry, dw::DW_AT_location, AttributeValue::Exprloc(location));
    }
}

/// In the order of the source. What the compiler has added has no name, no place, or the place of its original.
fn declarations(program: &Program) -> Vec<Declaration<'_>> {
    let scalars = program.variables.iter().map(|(id, it)| Declaration {
        id: Declared::Scalar(id),
        name: &it.name,
        span: it.span,
        ty: it.ty,
        dimensions: &[],
        is_global: it.owner.is_none(),
    });
    let arrays = program.arrays.iter().map(|(id, it)| Declaration {
        id: Declared::Array(id),
        name: &it.name,
        span: program.sites[it.site].span,
        ty: it.ty,
        dimensions: &it.dimensions,
        is_global: it.storage == Storage::Global,
    });
    let mut all: Vec<_> = scalars.chain(arrays).filter(|it| !it.name.is_empty() && !it.span.is_empty()).collect();
    all.sort_by_key(|it| it.span);
    all.dedup_by_key(|it| it.span);
    all
}

/// A scalar parameter is a variable that gets one of the arguments.
fn parameters(function: &Function) -> FxHashSet<Declared> {
    let start = &function.blocks[function.start()];
    let arguments: FxHashSet<_> = start.parameters.iter().collect();
    let scalars = start.quads.iter().filter_map(|quad| match quad.op {
        Op::Store(variable, Operand::Temp(temp)) if arguments.contains(&temp) => Some(Declared::Scalar(variable)),
        _ => None,
    });
    scalars.chain(function.array_parameters.iter().copied().map(Declared::Array)).collect()
}

fn location_in_frame(location: Location, code: &CompiledCode) -> Expression {
    let (Location::Value(place) | Location::Pointer(place)) = location;
    let mut expression = Expression::new();
    expression.op_fbreg(offset_in_frame(place, code) - frame_bytes(code) as i64);
    if let Location::Pointer(_) = location {
        expression.op_deref();
    }
    expression
}

/// From the bottom of the frame.
fn offset_in_frame(slot: StackSlot, code: &CompiledCode) -> i64 {
    code.buffer.frame_layout().expect("a function with a slot has a frame").stackslots[slot].offset.into()
}
