//! Keeps the guesses of recovery out of the tree, so that they cause no errors of names or types.

use rustc_hash::FxHashSet;

use super::repair::{Cause, Repair};
use super::stop::Stop;
use super::{fallout, spellings};
use crate::source::Span;
use crate::syntax::Token::{Comma, Name, RightBracket, RightParen};
use crate::syntax::ast::{Declaration, Expr, ExprKind, Program, StmtId, StmtKind};
use crate::syntax::{builder, habits};

#[derive(Default)]
pub struct Quarantine {
    /// The offset of every repair.
    repairs: Vec<u32>,
    /// The offsets of those that may have changed what a statement means.
    guesses: Vec<u32>,
    skipped_names: FxHashSet<String>,
    /// The offset of the first heading without braces. Its statements seem to stand outside its block.
    unbraced: Option<u32>,
}

impl Quarantine {
    pub fn note(&mut self, stop: &Stop, repair: &Repair) {
        let start = stop.span_of(&repair.range).start;
        self.repairs.push(start);
        let moves_operands = |kind| matches!(kind, Some(Comma | RightParen | RightBracket));
        let guess = match repair.cause {
            Cause::Unknown => (!repair.with.is_empty()).then_some(start),
            Cause::Foreign => (!spellings::is_word(stop.spelt(repair.range.clone()))).then_some(start),
            Cause::Missing => moves_operands(Some(repair.with[0].kind)).then(|| start.saturating_sub(1)),
            Cause::Surplus => moves_operands(stop.kind(repair.range.start)).then_some(start),
            Cause::Misspelt | Cause::UnclosedBrace => None,
        };
        self.guesses.extend(guess);
        if self.unbraced.is_none() && stop.opens_unbraced_block() {
            self.unbraced = Some(start);
            // Where an expression is a statement, an `end` passes for one.
            let closing = stop.text[start as usize..].lines().filter(|line| habits::is_closing_line(line));
            let words = closing.flat_map(str::split_whitespace).map(|word| word.trim_end_matches(';').to_owned());
            self.skipped_names.extend(words);
        }
        if fallout::starts_do_loop(stop) {
            // Its test may pass for a call.
            self.skipped_names.extend(fallout::DO_LOOP_TESTS.map(str::to_owned));
        }
        if repair.cause == Cause::Unknown {
            // The empty name is that of every variable in a form that stands in.
            self.skipped_names.insert(String::new());
            let names = repair.range.clone().filter(|&index| stop.kind(index) == Some(Name));
            self.skipped_names.extend(names.map(|index| stop.word(index).to_owned()));
        }
    }

    pub fn apply(self, mut program: Program) -> Program {
        for guess in self.guesses {
            // Children come before their parents, so this is the innermost.
            let holder = program.stmts.iter().find(|(_, statement)| statement.span.range().contains(&(guess as usize)));
            if let Some((statement, _)) = holder {
                blank(&mut program, statement, guess);
            }
        }
        let jumps = program.stmts.iter().filter(|(_, it)| matches!(it.kind, StmtKind::Break | StmtKind::Continue));
        let in_doubt = jumps.filter(|(_, jump)| self.unbraced.is_some_and(|heading| heading < jump.span.start));
        for jump in in_doubt.map(|(id, _)| id).collect::<Vec<_>>() {
            blank(&mut program, jump, 0);
        }
        for repair in self.repairs {
            let index = program.functions.partition_point(|function| function.end.end < repair);
            if let Some(function) = program.functions.get_mut(index) {
                function.damaged = true;
            }
        }
        program.skipped_names.extend(self.skipped_names);
        remove_stand_ins(&mut program);
        program
    }
}

/// Takes the expressions out of a statement, but keeps its blocks.
fn blank(program: &mut Program, id: StmtId, guess: u32) {
    let Program { exprs, stmts, skipped_names, .. } = program;
    let statement = &mut stmts[id];
    let invalid = exprs.push(Expr { kind: ExprKind::Invalid, span: statement.span });
    match &mut statement.kind {
        StmtKind::If { arms, .. } => {
            let arm = arms.partition_point(|&(condition, _)| exprs[condition].span.end < guess).min(arms.len() - 1);
            arms[arm].0 = invalid;
        }
        StmtKind::Loop { body, .. } => statement.kind = builder::while_loop(Some(invalid), std::mem::take(body)),
        StmtKind::Count { counter, body, .. } => {
            if let ExprKind::Place { name, .. } = &exprs[*counter].kind {
                skipped_names.insert(name.text.clone());
            }
            statement.kind = builder::while_loop(Some(invalid), std::mem::take(body));
        }
        _ => statement.kind = StmtKind::Evaluate(invalid),
    }
}

/// The names of a form that stood in for broken text are empty.
fn remove_stand_ins(program: &mut Program) {
    let is_real = |declaration: &Declaration| !declaration.name.text.is_empty();
    program.name.take_if(|name| name.text.is_empty());
    program.globals.retain(is_real);
    let mut unknown_results = Vec::new();
    for (index, function) in program.functions.iter_mut().enumerate() {
        function.locals.retain(is_real);
        if function.name.text.is_empty() {
            // No call can spell this name, and no other function has it.
            function.name.text = format!("#{index}");
            function.parameters.clear();
            unknown_results.push(function.name.span.to(function.end));
        }
    }
    let is_inside = |span: Span| unknown_results.iter().any(|function| function.range().contains(&span.range().start));
    let returns = program.stmts.iter().filter(|(_, it)| matches!(it.kind, StmtKind::Return(_)) && is_inside(it.span));
    for statement in returns.map(|(id, _)| id).collect::<Vec<_>>() {
        blank(program, statement, 0);
    }
}
