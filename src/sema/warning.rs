//! What compiles, and is almost surely a mistake all the same.

use super::Sema;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::Span;
use crate::syntax::ast::{BinaryOp, ExprId, ExprKind, Name};

impl Sema<'_> {
    fn warn(&mut self, warning: Diagnostic) {
        // One more than can be shown, so that the user is told of the rest.
        if self.warnings.len() <= limits::ERRORS {
            self.warnings.push(warning);
        }
    }

    /// Where a program starts at its last function, a `main` further up is likely never to run.
    pub(super) fn warn_of_early_main(&mut self) {
        let Some((last, earlier)) = self.tree.functions.split_last().filter(|(last, _)| !last.is_main) else { return };
        let Some(main) = earlier.iter().find(|function| function.name.text == "main") else { return };
        self.warn(
            Diagnostic::warning("the program starts at its last procedure, which is not `main`", main.name.span)
                .label("this name does not make it the start")
                .also(last.name.span, "the program starts here")
                .help("move `main` to the end of the file; it may call any procedure, wherever that stands"),
        );
    }

    /// An array of `rank` dimensions stands without indexes, where that means one element.
    pub(super) fn warn_of_first_element(&mut self, name: &Name, rank: usize) {
        let (text, zeros) = (&name.text, "[0]".repeat(rank));
        self.warn(
            Diagnostic::warning(format!("`{text}` has no index, so it means only its first element"), name.span)
                .label(format!("this is `{text}{zeros}`"))
                .help(format!("work on all its elements in a loop, or write `{text}{zeros}` if you mean just that one"))
                .edit(Span { start: name.span.end, ..name.span }, zeros),
        );
    }

    /// The condition of a counting loop is easily taken for a bound, and then the loop never ends.
    pub(super) fn warn_of_idle_counter(&mut self, counter: ExprId, start: ExprId, condition: ExprId) {
        let Some(counter) = self.name_in(counter).filter(|counter| !self.involves(condition, counter)) else { return };
        let span = self.span(condition);
        let warning = Diagnostic::warning(format!("the condition of this loop does not involve `{counter}`"), span);
        let bound = match &self.tree.exprs[self.without_parentheses(condition)].kind {
            ExprKind::Binary { op, .. } if !is_arithmetic(*op) => {
                let help = format!("compare `{counter}` with its bound here, or use `while` if the loop has none");
                return self.warn(warning.label("counting cannot make this false").help(help));
            }
            ExprKind::Int(bound) if self.seems_above(start, *bound) => {
                let help =
                    format!("`for` only counts up; to count down, use `while` with `{counter} = {counter} - 1;`");
                return self.warn(warning.label("this is a condition, not a bound").help(help));
            }
            ExprKind::Int(bound) => bound.to_string(),
            ExprKind::Place { name, indexes } if indexes.is_empty() => name.text.clone(),
            _ => "...".to_owned(),
        };
        self.warn(
            warning
                .label("this is no bound: the loop goes on while it is not 0")
                .help(format!("to stop before the counter gets there, write `to {counter} < {bound}`"))
                .edit(span.emptied(), format!("{counter} < ")),
        );
    }

    /// A start that is no literal is taken to be positive, as in `for i = n to 0`.
    fn seems_above(&self, start: ExprId, bound: u64) -> bool {
        match self.tree.exprs[self.without_parentheses(start)].kind {
            ExprKind::Int(start) => start > bound,
            ExprKind::Unary { .. } => false,
            _ => bound <= 1,
        }
    }

    /// Where any expression is a statement, `n == 1;` and R's `n <- 1;` compile, and store nothing.
    pub(super) fn warn_of_idle_comparison(&mut self, statement: ExprId) {
        let ExprKind::Binary { op, op_span, left, right } = self.tree.exprs[statement].kind else { return };
        let Some(name) = self.name_in(left) else { return };
        let marks = match (op, &self.tree.exprs[self.chain(right, |_| true).0].kind) {
            (BinaryOp::Equal, _) => op_span,
            (BinaryOp::Less, ExprKind::Unary { op_span: sign, .. }) if sign.start == op_span.end => op_span.to(*sign),
            _ => return,
        };
        let warning = Diagnostic::warning(format!("this compares `{name}`, and stores nothing"), marks);
        self.warn(warning.help("to assign a value, write `=`").edit(marks, "="));
    }

    /// Whether an expression names a variable, or calls a function that can see it.
    fn involves(&self, expr: ExprId, variable: &str) -> bool {
        let is_global = !self.context.locals.contains_key(variable);
        let mut pending = vec![expr];
        while let Some(expr) = pending.pop() {
            match &self.tree.exprs[expr].kind {
                ExprKind::Place { name, .. } if name.text == variable => return true,
                ExprKind::Call { name, .. } if is_global && self.functions.contains_key(name.text.as_str()) => {
                    return true;
                }
                ExprKind::Place { indexes: parts, .. } | ExprKind::Call { arguments: parts, .. } => {
                    pending.extend(parts)
                }
                ExprKind::Unary { operand, .. } | ExprKind::Parenthesised(operand) => pending.push(*operand),
                ExprKind::Binary { left, right, .. } => pending.extend([left, right]),
                _ => {}
            }
        }
        false
    }
}

fn is_arithmetic(op: BinaryOp) -> bool {
    matches!(op, BinaryOp::Add | BinaryOp::Subtract | BinaryOp::Multiply | BinaryOp::Divide)
}
