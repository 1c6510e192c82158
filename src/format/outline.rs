//! Cuts the source's own tokens into lines.
//!
//! No token is added, dropped or respelt, so the program keeps its meaning. Even an optional `;` matters: with it, a
//! file may also compile in a language that is tried sooner.

use rustc_hash::FxHashSet;

use super::line::Line;
use super::page::Page;
use super::{Dialect, Outline};
use crate::syntax::Token::*;
use crate::syntax::{Lexeme, ast};

pub fn format(program: &ast::Program, text: &str, dialect: &Dialect, outline: &Outline) -> String {
    let lexemes = dialect.syntax.tokens_and_comments(text);
    let (comments, tokens): (Vec<_>, Vec<_>) = lexemes.into_iter().partition(|lexeme| lexeme.kind == Comment);
    let statement_starts = program.stmts.values().map(|statement| statement.span.start).collect();
    let cutter = Cutter { outline, statement_starts };
    let mut page = Page::new(text, &tokens, &comments, dialect);
    let mut is_in_function = false;
    let mut rest = &tokens[..];
    while let Some(first) = rest.first() {
        if matches!(first.kind, Function | Main) {
            is_in_function = true;
            if rest.len() < tokens.len() {
                page.blank_line();
            }
        }
        let (line, later) = rest.split_at(cutter.line_length(rest));
        page.write(&spell(line, text), line[line.len() - 1].span, (outline.margin)(first.kind, is_in_function));
        rest = later;
    }
    page.finish()
}

struct Cutter<'o> {
    outline: &'o Outline,
    /// The tokens alone do not tell where a statement starts if the one before has no `;`.
    statement_starts: FxHashSet<u32>,
}

impl Cutter<'_> {
    /// How many of the tokens make the next line.
    fn line_length(&self, tokens: &[Lexeme]) -> usize {
        let first = tokens[0].kind;
        let mut parentheses = 0;
        for (index, pair) in tokens.windows(2).enumerate() {
            let (left, right) = (pair[0], pair[1]);
            parentheses += i32::from(left.kind == LeftParen) - i32::from(left.kind == RightParen);
            let ends_here = match (left.kind, right.kind) {
                (_, Semicolon | Else) => false,
                (LeftBrace | RightBrace, _) | (_, RightBrace | Var | Function | Main) => true,
                // A loop's heading holds statements, and a list of parameters may hold a `;`.
                _ if first == Loop || parentheses > 0 => false,
                (Semicolon, _) => true,
                (Name, _) if first == Program => true,
                (Var, _) if self.outline.var_stands_alone => true,
                _ => self.statement_starts.contains(&right.span.start),
            };
            if ends_here {
                return index + 1;
            }
        }
        tokens.len()
    }
}

/// Also tells the `-` that negates from the one that subtracts.
fn spell<'t>(tokens: &[Lexeme], text: &'t str) -> Line<'t> {
    let mut line = Line::new();
    for token in tokens {
        let follows_operand = line.last().is_some_and(|(previous, _)| previous.ends_operand());
        let kind = if token.kind == Minus && !follows_operand { Negate } else { token.kind };
        line.push((kind, &text[token.span.range()]));
    }
    line
}
