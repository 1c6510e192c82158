//! Marks the indexes on the right of "and" and "or". In most languages `i < n & v[i] > 0` is safe, and here it is not,
//! so their errors say why.

use crate::quad::{Check, Function, Op, Program, Routine, SiteId, SiteRole};
use crate::source::Span;
use crate::syntax::ast::{self, BinaryOp, ExprKind};

pub fn mark_indexes(tree: &ast::Program, program: &mut Program) {
    let operands = right_operands(tree);
    for site in program.functions.values().flat_map(Function::quads).filter_map(|quad| site_of_index(&quad.op)) {
        let site = &mut program.sites[site];
        let begun = &operands[..operands.partition_point(|operand| operand.start <= site.span.start)];
        if begun.last().is_some_and(|operand| site.span.end <= operand.end) {
            site.role = SiteRole::RightOfLogic;
        }
    }
}

/// In source order, without those that lie inside another.
fn right_operands(tree: &ast::Program) -> Vec<Span> {
    let mut operands = Vec::new();
    for expr in tree.exprs.values() {
        if let ExprKind::Binary { op: BinaryOp::And | BinaryOp::Or, right, .. } = expr.kind {
            operands.push(tree.exprs[right].span);
        }
    }
    operands.sort_unstable_by_key(|operand| operand.start);
    operands.dedup_by(|later, earlier| later.end <= earlier.end);
    operands
}

/// An index may lie past the end of its array or column, or only past the elements that are assigned.
fn site_of_index(op: &Op) -> Option<SiteId> {
    match op {
        Op::Check(Check::Index(..), site) => Some(*site),
        Op::LoadElement(element, site) if element.index.as_int().is_none() => *site,
        Op::Routine(call) if matches!(call.routine, Routine::Cell(_)) => Some(call.site),
        _ => None,
    }
}
