//! Turns a tree back into lines of tokens.

use std::mem;

use rustc_hash::{FxHashMap, FxHashSet};

use super::line::Line;
use super::page::Page;
use super::{Around, Dialect, Phrases, names};
use crate::limits::with_stack;
use crate::source::Span;
use crate::syntax::Syntax;
use crate::syntax::Token::{self, *};
use crate::syntax::ast::{self, BaseType, BinaryOp, Block, Declaration, ExprId, ExprKind, StmtKind, UnaryOp, Until};

/// Like [`format`](super::format), but into another syntax. It gives `None` unless both dialects have [`Phrases`].
pub fn translate(program: &ast::Program, text: &str, from: &Dialect, to: &Dialect) -> Option<String> {
    let lexemes = from.syntax.tokens_and_comments(text);
    let (comments, tokens): (Vec<_>, Vec<_>) = lexemes.into_iter().partition(|lexeme| lexeme.kind == Comment);
    let mut printer = Printer {
        program,
        text,
        from: from.phrases()?,
        to: to.phrases()?,
        syntax: to.syntax,
        replacements: &names::replacements(text, &tokens, to.syntax),
        globals: program.globals.iter().map(|global| global.name.text.as_str()).collect(),
        locals: FxHashSet::default(),
        line: Line::new(),
        page: Page::new(text, &tokens, &comments, to),
    };
    printer.program();
    Some(printer.page.finish())
}

struct Printer<'t> {
    program: &'t ast::Program,
    text: &'t str,
    from: &'t Phrases,
    to: &'t Phrases,
    /// That of the output.
    syntax: &'t Syntax,
    replacements: &'t FxHashMap<&'t str, String>,
    globals: FxHashSet<&'t str>,
    locals: FxHashSet<&'t str>,
    line: Line<'t>,
    page: Page<'t>,
}

impl<'t> Printer<'t> {
    fn program(&mut self) {
        let program = self.program;
        self.around(self.to.program_name, |printer| program.name.iter().for_each(|name| printer.name(name)));
        self.end_line(self.page.next(Semicolon));
        self.declarations(&program.globals);
        program.functions.iter().for_each(|function| self.function(function));
    }

    fn function(&mut self, function: &'t ast::Function) {
        self.locals = function.parameters.iter().chain(&function.locals).map(|it| it.name.text.as_str()).collect();
        self.page.blank_line();
        if function.is_main {
            self.put(self.to.main);
        } else {
            self.put(&[Function, function.result.as_ref().map_or(Void, |ty| type_token(ty.base))]);
            self.place(&function.name, function.result.as_ref().map_or(&[], |ty| &ty.dimensions));
            self.around(self.to.parameters, |printer| printer.list(&function.parameters, Self::parameter));
        }
        if !function.locals.is_empty() {
            self.end_line(self.page.before_next(Var));
            self.declarations(&function.locals);
        }
        self.block(&function.body);
        self.end_line(function.end);
    }

    /// Names that were declared together stay together, and the types line up after `var`.
    fn declarations(&mut self, declarations: &'t [Declaration]) {
        let mut margin = 0;
        for group in declarations.chunk_by(|a, b| a.ty.span == b.ty.span) {
            if margin == 0 {
                self.put(&[Var]);
            }
            self.put(&[type_token(group[0].ty.base)]);
            self.list(group, Self::declarator);
            self.put(&[Semicolon]);
            self.page.write(&mem::take(&mut self.line), self.page.next(Semicolon), margin);
            margin = self.spelling(Var).len() + 1;
        }
    }

    fn parameter(&mut self, parameter: &'t Declaration) {
        self.put(&[type_token(parameter.ty.base)]);
        self.declarator(parameter);
    }

    fn declarator(&mut self, declaration: &'t Declaration) {
        self.place(&declaration.name, &declaration.ty.dimensions);
    }

    /// Ends the current line with `{`, and leaves a new one started with `}`.
    fn block(&mut self, block: &Block) {
        self.put(&[LeftBrace]);
        self.end_line(self.page.next(LeftBrace));
        for &statement in block {
            let ast::Stmt { kind, span } = &self.program.stmts[statement];
            with_stack(|| self.statement(kind));
            self.end_line(*span);
        }
        self.put(&[RightBrace]);
    }

    fn statement(&mut self, kind: &'t StmtKind) {
        match kind {
            StmtKind::If { arms, otherwise } => return self.choice(arms, otherwise),
            StmtKind::Loop { condition: Some(condition), body, .. } => {
                self.around(self.to.while_condition, |printer| printer.expr(*condition));
                return self.block(body);
            }
            StmtKind::Count { counter, start, until: Until::Above(bound), body } => {
                self.around(self.to.count, |printer| printer.count(*counter, *start, *bound));
                return self.block(body);
            }
            StmtKind::Assign { target, value } => {
                self.target(*target);
                self.put(&[Assign]);
                self.expr(*value);
            }
            StmtKind::Evaluate(call) => self.expr(*call),
            StmtKind::Return(Some(value)) => self.around(self.to.returned, |printer| printer.expr(*value)),
            StmtKind::Break => self.put(&[Break]),
            StmtKind::Read { targets, .. } => self.around(self.to.read_targets, |printer| {
                printer.list(targets, |printer, &target| _ = printer.target(target));
            }),
            StmtKind::Print(items) => self.around(self.to.printed_items, |printer| {
                printer.list(items, |printer, &item| printer.expr(item));
            }),
            _ => unreachable!("no dialect has such a statement"),
        }
        self.put(&[Semicolon]);
    }

    fn count(&mut self, counter: ExprId, start: ExprId, bound: ExprId) {
        let counter = self.target(counter);
        self.put(&[Assign]);
        self.expr(start);
        self.locals.insert(counter);
        self.put(&[To]);
        self.expr(bound);
    }

    fn choice(&mut self, arms: &[(ExprId, Block)], otherwise: &Block) {
        for (index, (condition, body)) in arms.iter().enumerate() {
            if index > 0 {
                self.put(&[Else]);
            }
            self.around(self.to.if_condition, |printer| printer.expr(*condition));
            self.block(body);
        }
        // The tree does not tell an empty `else` from none, and it may hold a comment.
        if self.page.follows_next(Else) {
            self.put(&[Else]);
            self.block(otherwise);
        }
    }

    /// Writes a place that is stored to, and gives its name.
    fn target(&mut self, target: ExprId) -> &'t str {
        let ExprKind::Place { name, indexes } = &self.program.exprs[target].kind else {
            unreachable!("a target is a place")
        };
        self.place(name, indexes);
        &name.text
    }

    fn expr(&mut self, mut leftmost: ExprId) {
        // A chain of operators leans left and has no limit on its length, so it is unwound without recursion.
        let mut chain = Vec::new();
        while let ExprKind::Binary { op, left, right, .. } = self.program.exprs[leftmost].kind {
            chain.push((op, right));
            leftmost = left;
        }
        with_stack(|| self.operand(leftmost));
        for (op, right) in chain.into_iter().rev() {
            self.put(&[binary_token(op)]);
            self.expr(right);
        }
    }

    fn operand(&mut self, operand: ExprId) {
        let ast::Expr { kind, span } = &self.program.exprs[operand];
        match kind {
            ExprKind::Bool(value) => self.put(&[if *value { True } else { False }]),
            ExprKind::Place { name, indexes } => match self.translated_bool(&name.text) {
                Some(value) if indexes.is_empty() => self.put(&[if value { True } else { False }]),
                _ => self.place(name, indexes),
            },
            ExprKind::Call { name, arguments } => {
                self.put(self.to.call);
                self.name(name);
                self.put(&[LeftParen]);
                self.list(arguments, |printer, &argument| printer.expr(argument));
                self.put(&[RightParen]);
            }
            ExprKind::Unary { op: UnaryOp::Negate, operand, .. } => {
                self.line.push((Negate, "-"));
                self.expr(*operand);
            }
            ExprKind::Unary { op, operand, .. } => {
                self.expr(*operand);
                self.put(&[postfix_token(*op)]);
            }
            ExprKind::Parenthesised(inner) => self.enclosed(LeftParen, *inner, RightParen),
            // All dialects write the other literals alike.
            _ => self.line.push((Text, &self.text[span.range()])),
        }
    }

    /// The bool that a name stands for in the source, if the output does not have that name for it.
    fn translated_bool(&self, name: &str) -> Option<bool> {
        let &(word, value) = self.from.bool_names.iter().find(|(word, _)| *word == name)?;
        let is_hidden = self.globals.contains(name) || self.locals.contains(name);
        if is_hidden || self.to.bool_names.contains(&(word, value)) { None } else { Some(value) }
    }

    fn place(&mut self, name: &'t ast::Name, indexes: &[ExprId]) {
        self.name(name);
        indexes.iter().for_each(|&index| self.enclosed(LeftBracket, index, RightBracket));
    }

    fn enclosed(&mut self, open: Token, inner: ExprId, close: Token) {
        self.put(&[open]);
        self.expr(inner);
        self.put(&[close]);
    }

    fn list<T>(&mut self, items: &'t [T], write: impl Fn(&mut Self, &'t T)) {
        for (index, item) in items.iter().enumerate() {
            if index > 0 {
                self.put(&[Comma]);
            }
            write(self, item);
        }
    }

    fn name(&mut self, name: &'t ast::Name) {
        self.line.push((Name, self.replacements.get(name.text.as_str()).unwrap_or(&name.text)));
    }

    fn around(&mut self, Around(before, after): Around, write: impl FnOnce(&mut Self)) {
        self.put(before);
        write(self);
        self.put(after);
    }

    fn put(&mut self, tokens: &[Token]) {
        for &token in tokens {
            self.line.push((token, self.spelling(token)));
        }
    }

    fn spelling(&self, token: Token) -> &'static str {
        self.syntax.spelling(token).expect("only the syntax's own tokens are written")
    }

    fn end_line(&mut self, last: Span) {
        self.page.write(&mem::take(&mut self.line), last, 0);
    }
}

fn type_token(base: BaseType) -> Token {
    match base {
        BaseType::Int => IntType,
        BaseType::Float => FloatType,
        BaseType::Char => CharType,
        BaseType::Bool => BoolType,
        BaseType::Dataframe => DataframeType,
    }
}

fn postfix_token(op: UnaryOp) -> Token {
    match op {
        UnaryOp::Determinant => Determinant,
        UnaryOp::Transpose => Transpose,
        UnaryOp::Inverse => Inverse,
        UnaryOp::Negate | UnaryOp::Not => unreachable!("these come before their operand"),
    }
}

fn binary_token(op: BinaryOp) -> Token {
    match op {
        BinaryOp::Add => Plus,
        BinaryOp::Subtract => Minus,
        BinaryOp::Multiply => Times,
        BinaryOp::Divide => Divide,
        BinaryOp::Remainder => Remainder,
        BinaryOp::Dot => Dot,
        BinaryOp::Equal => Equal,
        BinaryOp::NotEqual => NotEqual,
        BinaryOp::Less => Less,
        BinaryOp::LessOrEqual => LessOrEqual,
        BinaryOp::Greater => Greater,
        BinaryOp::GreaterOrEqual => GreaterOrEqual,
        BinaryOp::And => And,
        BinaryOp::Or => Or,
    }
}
