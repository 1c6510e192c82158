//! The syntax tree as indented text, one node on a line.

use std::fmt::Write;

use super::ast::{Block, Declaration, ExprId, ExprKind, Function, Program, StmtId, StmtKind, Type, Until};
use crate::source::{Source, Span};

/// Deeper nodes state their depth instead of moving further right, or a long sum would take quadratic space.
const DEEPEST_INDENT: usize = 40;

pub fn listing(program: &Program, source: &Source) -> String {
    let mut text = String::new();
    // An explicit stack, since a tree can be as deep as its source is long.
    let mut pending = vec![(0, Node::Program)];
    while let Some((depth, node)) = pending.pop() {
        let Line { label, span, children } = node.describe(program);
        text += &"  ".repeat(depth.min(DEEPEST_INDENT));
        if depth > DEEPEST_INDENT {
            _ = write!(text, "[depth {depth}] ");
        }
        text += &label;
        if let Some(span) = span {
            _ = write!(text, "  (line {})", source.line(span.start));
        }
        text.push('\n');
        pending.extend(children.into_iter().rev().map(|child| (depth + 1, child)));
    }
    text
}

enum Node<'a> {
    Program,
    Function(&'a Function),
    /// A variable, and the word for its role.
    Declaration(&'static str, &'a Declaration),
    Result(&'a Type),
    Stmt(StmtId),
    Expr(ExprId),
    /// A named part of the parent, such as its condition.
    Part(&'static str, Vec<Node<'a>>),
}

struct Line<'a> {
    label: String,
    /// Expressions have none: their statement's line is near enough.
    span: Option<Span>,
    children: Vec<Node<'a>>,
}

impl<'a> Node<'a> {
    fn describe(self, program: &'a Program) -> Line<'a> {
        let (span, (label, children)) = match self {
            Node::Program => (None, whole_program(program)),
            Node::Function(it) => (Some(it.name.span), function(it)),
            Node::Declaration(role, it) => {
                (Some(it.name.span), (format!("{role} {}: {}", it.name.text, it.ty.base.word()), dimensions(&it.ty)))
            }
            Node::Result(ty) => (None, (format!("Result: {}", ty.base.word()), dimensions(ty))),
            Node::Stmt(id) => (Some(program.stmts[id].span), statement(&program.stmts[id].kind)),
            Node::Expr(id) => (None, expression(&program.exprs[id].kind)),
            Node::Part(name, children) => (None, (format!("{name}:"), children)),
        };
        Line { label, span, children }
    }
}

/// A node's label and its children.
type Parts<'a> = (String, Vec<Node<'a>>);

fn whole_program(program: &Program) -> Parts<'_> {
    let label = program.name.as_ref().map_or("Program".into(), |name| format!("Program {}", name.text));
    let globals = program.globals.iter().map(|global| Node::Declaration("Global", global));
    (label, globals.chain(program.functions.iter().map(Node::Function)).collect())
}

fn function(function: &Function) -> Parts<'_> {
    let children = (function.parameters.iter().map(|parameter| Node::Declaration("Parameter", parameter)))
        .chain(function.result.iter().map(Node::Result))
        .chain(function.locals.iter().map(|local| Node::Declaration("Local", local)))
        .chain(function.body.iter().copied().map(Node::Stmt));
    (format!("Function {}", function.name.text), children.collect())
}

fn statement(kind: &StmtKind) -> Parts<'_> {
    let (label, children) = match kind {
        StmtKind::Assign { target, value } => ("Assign", exprs([target, value])),
        StmtKind::Evaluate(value) => ("Evaluate", exprs([value])),
        StmtKind::Return(value) => ("Return", exprs(value)),
        StmtKind::Break => ("Break", Vec::new()),
        StmtKind::Continue => ("Continue", Vec::new()),
        StmtKind::Read { targets, prompt } => ("Read", parts([("into", exprs(targets)), ("prompt", exprs(prompt))])),
        StmtKind::Load { frame, path } => return (format!("Load {} from {path:?}", frame.text), Vec::new()),
        StmtKind::Print(items) => ("Print", exprs(items)),
        StmtKind::PrintStatistic(statistic) => ("PrintStatistic", exprs([statistic])),
        StmtKind::Plot { kind, arguments, .. } => return (format!("Plot {kind:?}"), exprs(arguments)),
        StmtKind::If { arms, otherwise } => {
            let arms =
                arms.iter().flat_map(|(condition, body)| [("condition", exprs([condition])), ("then", block(body))]);
            ("If", parts(arms.chain([("else", block(otherwise))])))
        }
        StmtKind::Loop { start, condition, step, body } => {
            let [start, step] = [start, step].map(|stmt| stmt.iter().copied().map(Node::Stmt).collect());
            ("Loop", parts([("start", start), ("while", exprs(condition)), ("step", step), ("body", block(body))]))
        }
        StmtKind::Count { counter, start, until, body } => {
            let end = match until {
                Until::Above(bound) => ("through", exprs([bound])),
                Until::Reaches(bound) => ("below", exprs([bound])),
                Until::Fails(condition) => ("while", exprs([condition])),
            };
            ("Count", parts([("counter", exprs([counter])), ("from", exprs([start])), end, ("body", block(body))]))
        }
    };
    (label.into(), children)
}

fn expression(kind: &ExprKind) -> Parts<'_> {
    match kind {
        ExprKind::Int(value) => (format!("Int {value}"), Vec::new()),
        ExprKind::Float(value) => (format!("Float {value:?}"), Vec::new()),
        ExprKind::HugeFloat => ("Float inf".to_owned(), Vec::new()),
        ExprKind::Char(value) => (format!("Char {value:?}"), Vec::new()),
        ExprKind::Bool(value) => (format!("Bool {value}"), Vec::new()),
        ExprKind::Text(value) => (format!("Text {value:?}"), Vec::new()),
        ExprKind::Place { name, indexes } if indexes.is_empty() => (format!("Variable {}", name.text), Vec::new()),
        ExprKind::Place { name, indexes } => (format!("Index {}", name.text), exprs(indexes)),
        ExprKind::Column { frame, header, index } => (format!("Column {}.{:?}", frame.text, header.text), exprs(index)),
        ExprKind::Call { name, arguments } => (format!("Call {}", name.text), exprs(arguments)),
        ExprKind::Builtin { name, arguments } => (format!("Builtin {}", name.text), exprs(arguments)),
        ExprKind::Unary { op, operand, .. } => (format!("{op:?}"), exprs([operand])),
        ExprKind::Binary { op, left, right, .. } => (format!("{op:?}"), exprs([left, right])),
        ExprKind::Parenthesised(inner) => ("Parentheses".into(), exprs([inner])),
        ExprKind::Invalid => ("Invalid".into(), Vec::new()),
    }
}

fn dimensions(ty: &Type) -> Vec<Node<'_>> {
    parts([("dimensions", exprs(&ty.dimensions))])
}

/// The parts that are not empty.
fn parts<'a>(named: impl IntoIterator<Item = (&'static str, Vec<Node<'a>>)>) -> Vec<Node<'a>> {
    named.into_iter().filter(|(_, nodes)| !nodes.is_empty()).map(|(name, nodes)| Node::Part(name, nodes)).collect()
}

fn exprs<'a>(ids: impl IntoIterator<Item = &'a ExprId>) -> Vec<Node<'a>> {
    ids.into_iter().copied().map(Node::Expr).collect()
}

fn block(statements: &Block) -> Vec<Node<'_>> {
    statements.iter().copied().map(Node::Stmt).collect()
}
