//! Walks an expression.

use honk_runtime::value::QUOTED_CHAR;
use rustc_hash::FxHashSet;

use super::name_index::Typing;
use super::value::Value;
use super::{Problem, Sema};
use crate::index::IndexVec;
use crate::limits::with_stack;
use crate::quad::{Operand, Ty};
use crate::source::Span;
use crate::syntax::ast::{self, BinaryOp, ExprId, ExprKind, UnaryOp};

/// For each expression, whether it holds a call of one of the program's functions.
pub fn find_own_calls(tree: &ast::Program) -> IndexVec<ExprId, bool> {
    let names: FxHashSet<&str> = tree.functions.iter().map(|function| function.name.text.as_str()).collect();
    find_calls(tree, |name| names.contains(name))
}

/// For each expression, whether it holds a call of a function whose name `counts`.
pub fn find_calls(tree: &ast::Program, counts: impl Fn(&str) -> bool) -> IndexVec<ExprId, bool> {
    let mut has_call: IndexVec<ExprId, bool> = IndexVec::default();
    for expr in tree.exprs.values() {
        let any = |parts: &[ExprId]| parts.iter().any(|&part| has_call[part]);
        has_call.push(match &expr.kind {
            ExprKind::Call { name, arguments } => counts(&name.text) || any(arguments),
            ExprKind::Place { indexes: parts, .. } | ExprKind::Builtin { arguments: parts, .. } => any(parts),
            ExprKind::Column { index, .. } => any(index.as_slice()),
            ExprKind::Unary { operand, .. } | ExprKind::Parenthesised(operand) => has_call[*operand],
            ExprKind::Binary { left, right, .. } => any(&[*left, *right]),
            _ => false,
        });
    }
    has_call
}

/// An operator with its right operand.
#[derive(Clone, Copy)]
pub struct Link {
    pub op: BinaryOp,
    pub op_span: Span,
    pub left_span: Span,
    pub right: ExprId,
    /// The chain as far as this link.
    pub whole: ExprId,
}

impl<'a> Sema<'a> {
    pub(super) fn expression(&mut self, id: ExprId) -> Option<Value> {
        let value = with_stack(|| self.evaluate(id));
        if let Some(value) = &value {
            self.names.note_value(id, value);
        }
        value
    }

    fn evaluate(&mut self, id: ExprId) -> Option<Value> {
        let span = self.span(id);
        match &self.tree.exprs[id].kind {
            ExprKind::Int(digits) => self.int_literal(i128::from(*digits), span),
            ExprKind::Float(value) => Some(Value::ready(Ty::Float, Operand::float(*value))),
            ExprKind::HugeFloat if self.rules.has_infinite_literals => {
                Some(Value::ready(Ty::Float, Operand::float(f64::INFINITY)))
            }
            ExprKind::HugeFloat => self.refuse(Problem::FloatTooLarge, span),
            ExprKind::Bool(value) => Some(Value::ready(Ty::Bool, Operand::bool(*value))),
            ExprKind::Char(value) => {
                let mark = if self.rules.console.quotes_char_literals { QUOTED_CHAR } else { 0 };
                Some(Value::ready(Ty::Char, Operand::Constant(Ty::Char, (u32::from(*value) | mark).into())))
            }
            ExprKind::Text(_) => self.refuse(Problem::MisplacedString, span),
            ExprKind::Place { name, indexes } => self.named_value(name, indexes, span),
            ExprKind::Column { frame, header, index } => self.cell(frame, header, *index, span),
            ExprKind::Call { name, arguments } => self.call_for_value(name, arguments, span),
            ExprKind::Builtin { name, arguments } => self.reserved_builtin(name, arguments, span),
            ExprKind::Unary { op, op_span, operand } => match (op, &self.tree.exprs[*operand].kind) {
                (UnaryOp::Negate, ExprKind::Int(digits)) => {
                    self.names.exprs[*operand] = Typing::scalar(Ty::Int);
                    self.int_literal(-i128::from(*digits), span)
                }
                _ => self.expression(*operand).and_then(|value| self.unary(*op, value, *operand, *op_span)),
            },
            ExprKind::Binary { .. } => self.chain_value(id),
            ExprKind::Parenthesised(inner) => self.expression(*inner),
            ExprKind::Invalid => None,
        }
    }

    fn int_literal(&mut self, value: i128, span: Span) -> Option<Value> {
        match i64::try_from(value) {
            Ok(value) => Some(Value::ready(Ty::Int, Operand::int(value))),
            Err(_) => self.refuse(Problem::LiteralTooLarge, span),
        }
    }

    fn chain_value(&mut self, id: ExprId) -> Option<Value> {
        let (first, links) = self.chain(id, |_| true);
        let mut value = self.expression(first);
        for link in links {
            let left = value.map(|left| self.hold_over(left, link.right));
            let right = self.expression(link.right);
            value = left.zip(right).and_then(|(left, right)| self.binary(link, left, right));
            if let Some(value) = &value {
                self.names.note_value(link.whole, value);
            }
        }
        value
    }

    /// Takes `a + b - c` apart into `a`, `+ b` and `- c`, so that a long sum needs no recursion.
    pub(super) fn chain(&self, mut id: ExprId, belongs: impl Fn(BinaryOp) -> bool) -> (ExprId, Vec<Link>) {
        let mut links = Vec::new();
        while let ExprKind::Binary { op, op_span, left, right } = self.tree.exprs[id].kind
            && belongs(op)
        {
            links.push(Link { op, op_span, left_span: self.span(left), right, whole: id });
            id = left;
        }
        links.reverse();
        (id, links)
    }

    /// Makes a value safe to hold while `later` is evaluated.
    pub(super) fn hold_over(&mut self, value: Value, later: ExprId) -> Value {
        if self.has_call[later] { self.settle(value) } else { value }
    }

    pub(super) fn without_parentheses(&self, mut id: ExprId) -> ExprId {
        while let ExprKind::Parenthesised(inner) = self.tree.exprs[id].kind {
            id = inner;
        }
        id
    }

    /// Notes the type of an expression that [`Self::expression`] did not see, and of all within its parentheses.
    pub(super) fn note_through_parentheses(&mut self, mut id: ExprId, typing: Typing) {
        self.names.exprs[id] = typing;
        while let ExprKind::Parenthesised(inner) = self.tree.exprs[id].kind {
            self.names.exprs[inner] = typing;
            id = inner;
        }
    }

    /// The variable that an expression names, whole or in part.
    pub(super) fn name_in(&self, id: ExprId) -> Option<&'a str> {
        match &self.tree.exprs[self.without_parentheses(id)].kind {
            ExprKind::Place { name, .. } => Some(&name.text),
            _ => None,
        }
    }
}
