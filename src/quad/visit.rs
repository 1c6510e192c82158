//! Visits the operands, the arrays, the sites and the inner temps of a quad, so that a pass need not know every [`Op`].

use rustc_hash::FxHashSet;

use super::vector::Pointer;
use super::{ArrayId, Check, Element, Op, Operand, Overflow, SiteId, Temp, View};

/// How a quad uses an array.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Read,
    Write,
    /// The callee decides.
    Lend,
}

/// The body of the shared and the mutable visitor of operands.
macro_rules! visit_operands {
    ($op:expr, $visit:ident, $again:ident, $iter:ident, $($borrow:tt)+) => {
        match $op {
            Op::Copy(a) | Op::Detach(a) | Op::Written(_, a) | Op::Unary(_, a, _) | Op::Store(_, a) => $visit(a),
            Op::Check(Check::Index(a, _) | Check::NonZero(a) | Check::Assigned(a), _) => $visit(a),
            Op::Binary(_, a, b, _) | Op::Compare(_, a, b) | Op::Rank(a, b) => [a, b].into_iter().for_each($visit),
            Op::Select(a, b, c) => [a, b, c].into_iter().for_each($visit),
            Op::LoadElement(Element { base, index, .. }, _) => [base, index].into_iter().for_each($visit),
            Op::StoreElement(Element { base, index, .. }, value, _) => [base, index, value].into_iter().for_each($visit),
            Op::Check(Check::Full(view), _) | Op::MarkAssigned(view) => $visit($($borrow)+ view.start),
            Op::Check(Check::Stack, _) | Op::Allocate(_) | Op::Release(_) | Op::Report => {}
            Op::Call(call) => {
                call.arguments.$iter().for_each(&mut *$visit);
                call.arrays.$iter().for_each(|view| $visit($($borrow)+ view.start));
            }
            Op::Map(map) => {
                map.inputs.$iter().for_each(|(_, view)| $visit($($borrow)+ view.start));
                map.body.$iter().for_each(|quad| quad.op.$again($visit));
                $visit($($borrow)+ map.value);
                $visit($($borrow)+ map.output.start);
            }
            Op::Routine(call) => {
                call.operands.$iter().for_each(&mut *$visit);
                call.inputs.$iter().for_each(|view| $visit($($borrow)+ view.start));
                call.output.$iter().for_each(|view| $visit($($borrow)+ view.start));
            }
            Op::Vector(vector) => {
                $visit($($borrow)+ vector.rounds);
                vector.inputs.$iter().for_each(&mut *$visit);
                for Pointer { start: Element { base, index, .. }, .. } in $($borrow)+ vector.pointers {
                    [base, index].into_iter().for_each(&mut *$visit);
                }
            }
        }
    };
}

/// The body of the shared and the mutable visitor of arrays.
macro_rules! visit_arrays {
    ($op:expr, $visit:ident, $iter:ident, $($borrow:tt)+) => {
        match $op {
            Op::LoadElement(Element { array, .. }, _) | Op::Check(Check::Full(View { array, .. }), _) => {
                $visit(array, Access::Read)
            }
            Op::StoreElement(Element { array, .. }, ..) | Op::MarkAssigned(View { array, .. }) => {
                $visit(array, Access::Write)
            }
            Op::Allocate(array) | Op::Release(array) | Op::Written(array, _) => $visit(array, Access::Write),
            Op::Call(call) => call.arrays.$iter().for_each(|view| $visit($($borrow)+ view.array, Access::Lend)),
            Op::Map(map) => {
                map.inputs.$iter().for_each(|(_, view)| $visit($($borrow)+ view.array, Access::Read));
                $visit($($borrow)+ map.output.array, Access::Write);
            }
            Op::Routine(call) => {
                call.inputs.$iter().for_each(|view| $visit($($borrow)+ view.array, Access::Read));
                call.output.$iter().for_each(|view| $visit($($borrow)+ view.array, Access::Write));
            }
            Op::Vector(vector) => {
                let written: Vec<_> = vector.all_stores().map(|store| vector.array_at(store.place)).collect();
                for Pointer { start: Element { array, .. }, .. } in $($borrow)+ vector.pointers {
                    let access = if written.contains(array) { Access::Write } else { Access::Read };
                    $visit(array, access);
                }
            }
            Op::Copy(_) | Op::Unary(..) | Op::Binary(..) | Op::Compare(..) | Op::Select(..) => {}
            Op::Detach(_) | Op::Store(..) | Op::Check(..) | Op::Rank(..) | Op::Report => {}
        }
    };
}

impl Op {
    /// Visits all that the quad reads, in the body of a map too.
    pub fn each_operand(&self, mut visit: impl FnMut(Operand)) {
        self.visit_operands(&mut |operand| visit(*operand));
    }

    /// Like [`Self::each_operand`], but without the temps of a map.
    pub fn each_outer_operand(&self, mut visit: impl FnMut(Operand)) {
        let Op::Map(map) = self else { return self.each_operand(visit) };
        let results = map.body.iter().filter_map(|quad| quad.result);
        let inner: FxHashSet<Temp> = results.chain(map.inputs.iter().map(|&(temp, _)| temp)).collect();
        self.each_operand(|operand| {
            if !operand.as_temp().is_some_and(|temp| inner.contains(&temp)) {
                visit(operand);
            }
        });
    }

    pub fn each_operand_mut(&mut self, mut visit: impl FnMut(&mut Operand)) {
        self.visit_operands_mut(&mut visit);
    }

    pub fn each_array(&self, mut visit: impl FnMut(ArrayId, Access)) {
        self.visit_arrays(&mut |array, access| visit(*array, access));
    }

    pub fn each_array_mut(&mut self, mut visit: impl FnMut(&mut ArrayId, Access)) {
        self.visit_arrays_mut(&mut visit);
    }

    fn visit_operands(&self, visit: &mut impl FnMut(&Operand)) {
        visit_operands!(self, visit, visit_operands, iter, &)
    }

    fn visit_operands_mut(&mut self, visit: &mut impl FnMut(&mut Operand)) {
        visit_operands!(self, visit, visit_operands_mut, iter_mut, &mut)
    }

    fn visit_arrays(&self, visit: &mut impl FnMut(&ArrayId, Access)) {
        visit_arrays!(self, visit, iter, &)
    }

    fn visit_arrays_mut(&mut self, visit: &mut impl FnMut(&mut ArrayId, Access)) {
        visit_arrays!(self, visit, iter_mut, &mut)
    }

    pub fn each_site_mut(&mut self, visit: &mut impl FnMut(&mut SiteId)) {
        match self {
            Op::Unary(_, _, Overflow::Fails(site, _)) | Op::Binary(_, _, _, Overflow::Fails(site, _)) => visit(site),
            Op::LoadElement(_, Some(site)) | Op::Check(_, site) => visit(site),
            Op::Call(call) => visit(&mut call.site),
            Op::Routine(call) => visit(&mut call.site),
            Op::Map(map) => map.body.iter_mut().for_each(|quad| quad.op.each_site_mut(visit)),
            Op::Copy(_) | Op::Unary(..) | Op::Binary(..) | Op::Compare(..) | Op::Select(..) | Op::Store(..) => {}
            Op::Detach(_) | Op::Written(..) | Op::LoadElement(_, None) | Op::StoreElement(..) | Op::MarkAssigned(_) => {
            }
            Op::Allocate(_) | Op::Release(_) | Op::Vector(_) | Op::Rank(..) | Op::Report => {}
        }
    }

    /// The temps that are defined and used inside a map.
    pub fn inner_temps_mut(&mut self) -> Vec<&mut Temp> {
        let Op::Map(map) = self else { return Vec::new() };
        let results = map.body.iter_mut().filter_map(|quad| quad.result.as_mut());
        map.inputs.iter_mut().map(|(temp, _)| temp).chain(results).collect()
    }
}
