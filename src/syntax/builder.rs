//! What the grammars read, and how their actions build the tree.

use std::convert::Infallible;
use std::ops::Range;

use super::ast::{
    BaseType, BinaryOp, Block, Declaration, Expr, ExprId, ExprKind, Function, Name, Program, Stmt, StmtId, StmtKind,
    Type, UnaryOp,
};
use super::token::Token;
use crate::source::Span;

/// A place between two tokens.
#[derive(Debug, Clone, Copy, Default)]
pub struct Position {
    /// How many tokens come before it.
    pub index: u32,
    pub offset: u32,
}

impl Position {
    pub fn to(self, end: Position) -> Span {
        Span { start: self.offset, end: end.offset }
    }
}

/// Tokens with their starts and ends, as lalrpop takes them.
pub type Input<'i> = &'i mut dyn Iterator<Item = (Position, Token, Position)>;

/// A token as the grammars take it. `put` and `putline` are not reserved, so everywhere else they are plain names.
pub fn for_grammar(token: Token, span: Span, text: &str) -> Token {
    if token == Token::Name && matches!(&text[span.range()], "put" | "putline") { Token::Put } else { token }
}

pub type Refusal = lalrpop_util::ParseError<Position, Token, Infallible>;

/// A name with its dimensions, before it is given its type.
pub type Declarator = (Name, Vec<ExprId>);

/// A function's local variables and statements, and its closing brace.
pub type Body = (Vec<Declaration>, Block, Span);

pub struct Builder<'t> {
    text: &'t str,
    pub program: Program,
    /// Ranges of tokens without which the grammar would go on in the same way: each item of a list but the first.
    pub repeats: Vec<Range<u32>>,
}

impl<'t> Builder<'t> {
    pub fn new(text: &'t str) -> Self {
        Self { text, program: Program::default(), repeats: Vec::new() }
    }

    pub fn finish(
        &mut self,
        name: Option<Name>,
        globals: Vec<Declaration>,
        functions: Vec<Function>,
        entry: Option<Function>,
    ) {
        self.program.name = name;
        self.program.globals = globals;
        self.program.functions = functions;
        self.program.functions.extend(entry);
    }

    pub fn repeat<T>(&mut self, mut list: Vec<T>, start: Position, item: T, end: Position) -> Vec<T> {
        self.repeats.push(start.index..end.index);
        list.push(item);
        list
    }

    pub fn statement(&mut self, kind: StmtKind, span: Span) -> StmtId {
        self.program.stmts.push(Stmt { kind, span })
    }

    pub fn expr(&mut self, kind: ExprKind, span: Span) -> ExprId {
        self.program.exprs.push(Expr { kind, span })
    }

    /// A name without indexes, as a place.
    pub fn variable(&mut self, name: Name) -> ExprId {
        let span = name.span;
        self.expr(ExprKind::Place { name, indexes: Vec::new() }, span)
    }

    pub fn binary(&mut self, left: ExprId, (op, op_span): (BinaryOp, Span), right: ExprId) -> ExprId {
        let span = self.program.exprs[left].span.to(self.program.exprs[right].span);
        self.expr(ExprKind::Binary { op, op_span, left, right }, span)
    }

    /// A prefix or a postfix operator.
    pub fn unary(&mut self, (op, op_span): (UnaryOp, Span), operand: ExprId) -> ExprId {
        let inner = self.program.exprs[operand].span;
        let span = Span { start: inner.start.min(op_span.start), end: inner.end.max(op_span.end) };
        self.expr(ExprKind::Unary { op, op_span, operand }, span)
    }

    pub fn name(&self, span: Span) -> Name {
        Name { text: self.text[span.range()].to_owned(), span }
    }

    /// The text between a literal's quotes. A token that recovery made up has none.
    pub fn quoted(&self, span: Span) -> &'t str {
        let mut characters = self.text[span.range()].chars();
        characters.next();
        characters.next_back();
        characters.as_str()
    }

    /// A literal without escapes.
    pub fn literal(&mut self, (token, span): (Token, Span)) -> ExprId {
        let digits = &self.text[span.range()];
        let kind = match token {
            Token::Int => ExprKind::Int(digits.parse().unwrap_or(u64::MAX)),
            Token::Float => match digits.parse() {
                Ok(f64::INFINITY) if digits.contains(['e', 'E']) => ExprKind::HugeFloat,
                Ok(value) => ExprKind::Float(value),
                Err(_) => ExprKind::Invalid,
            },
            Token::Char => ExprKind::Char(self.quoted(span).chars().next_back().unwrap_or('\0')),
            Token::Text => ExprKind::Text(self.quoted(span).to_owned()),
            _ => ExprKind::Bool(token == Token::True),
        };
        self.expr(kind, span)
    }
}

pub fn push<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}

pub fn flatten<T>(lists: Vec<Vec<T>>) -> Vec<T> {
    lists.into_iter().flatten().collect()
}

pub fn scalar((base, span): (BaseType, Span)) -> Type {
    Type { base, dimensions: Vec::new(), span }
}

pub fn declare(ty: &Type, (name, dimensions): Declarator) -> Declaration {
    Declaration { name, ty: Type { dimensions, ..*ty } }
}

pub fn declare_all(ty: &Type, declarators: Vec<Declarator>) -> Vec<Declaration> {
    declarators.into_iter().map(|declarator| declare(ty, declarator)).collect()
}

/// Gives every name the same type and shape.
pub fn declare_alike(names: Vec<Name>, ty: &Type) -> Vec<Declaration> {
    names.into_iter().map(|name| Declaration { name, ty: ty.clone() }).collect()
}

pub fn function(name: Name, parameters: Vec<Declaration>, result: Option<Type>, (locals, body, end): Body) -> Function {
    Function { name, is_main: false, parameters, result, locals, body, end, damaged: false }
}

pub fn main(span: Span, body: Body) -> Function {
    Function { is_main: true, ..function(Name { text: "main".to_owned(), span }, Vec::new(), None, body) }
}

/// An `if` with its `else if` arms.
pub fn chain(first: (ExprId, Block), mut arms: Vec<(ExprId, Block)>, otherwise: Option<Block>) -> StmtKind {
    arms.insert(0, first);
    StmtKind::If { arms, otherwise: otherwise.unwrap_or_default() }
}

pub fn while_loop(condition: Option<ExprId>, body: Block) -> StmtKind {
    StmtKind::Loop { start: None, condition, step: None, body }
}
