//! The index of names as text: a table of the functions, and one of the variables of each scope.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::iter;

use rustc_hash::FxHashMap;

use super::name_index::{Entry, Kind, NameIndex, Scope, Typing};
use crate::index::Id;
use crate::source::{Source, Span};
use crate::syntax::ast::{self, ExprKind};

type Row = [String; 6];

const HEADINGS: [&str; 6] = ["name", "kind", "type", "shape", "declared", "used"];

/// A longer cell pushes the rest of its own row along, and not that of every row.
const WIDEST_COLUMN: usize = 32;

pub fn listing(index: &NameIndex, tree: &ast::Program, source: &Source) -> String {
    let rows = Rows { index, places: places(index, source), results: call_results(index, tree) };
    let (mut functions, mut predeclared, mut globals) = (Vec::new(), Vec::new(), Vec::new());
    let mut locals = vec![Vec::new(); tree.functions.len()];
    for entry in index.entries.values() {
        let table = match (entry.kind, entry.scope) {
            (Kind::Function(_), _) => &mut functions,
            (_, Scope::Predeclared) => &mut predeclared,
            (_, Scope::Global) => &mut globals,
            (_, Scope::Local(function)) => &mut locals[function.index()],
        };
        table.extend(rows.of(entry));
    }
    functions.append(&mut predeclared);

    let mut text = String::new();
    write_table(&mut text, "Functions", &functions);
    write_table(&mut text, "Global variables", &globals);
    for (function, rows) in tree.functions.iter().zip(&locals) {
        write_table(&mut text, &format!("Variables of {}", function.name.text), rows);
    }
    text
}

struct Rows<'a> {
    index: &'a NameIndex,
    places: FxHashMap<Span, String>,
    results: FxHashMap<Span, Typing>,
}

impl Rows<'_> {
    /// A predeclared function has a row for each type that its calls give, and so none if it is never called.
    fn of(&self, entry: &Entry) -> Vec<Row> {
        if entry.scope != Scope::Predeclared {
            return vec![self.row(entry, self.type_and_shape(entry.typing), &entry.uses)];
        }
        let mut calls: BTreeMap<[String; 2], Vec<Span>> = BTreeMap::new();
        for &call in &entry.uses {
            let result = self.results.get(&call).copied().unwrap_or(entry.typing);
            calls.entry(self.type_and_shape(result)).or_default().push(call);
        }
        calls.into_iter().map(|(result, uses)| self.row(entry, result, &uses)).collect()
    }

    fn row(&self, entry: &Entry, [ty, shape]: [String; 2], uses: &[Span]) -> Row {
        let kind = match entry.kind {
            Kind::Variable => "variable",
            Kind::Parameter => "parameter",
            Kind::Counter => "counter",
            Kind::Function(_) => "function",
            Kind::Predeclared(_) => "predeclared",
        };
        [entry.name.clone(), kind.to_owned(), ty, shape, self.list(entry.declaration.as_slice()), self.list(uses)]
    }

    fn type_and_shape(&self, typing: Typing) -> [String; 2] {
        let ty = match typing {
            Typing::Scalar(base) | Typing::Array(base, _) => base.word(),
            Typing::Column => "column",
            Typing::Text => "string",
            Typing::Void => "void",
            Typing::Unknown => "?",
        };
        let shape = match typing {
            Typing::Array(_, shape) => self.index.shape(shape).iter().map(|length| format!("[{length}]")).collect(),
            _ => String::new(),
        };
        [ty.to_owned(), shape]
    }

    fn list(&self, spans: &[Span]) -> String {
        spans.iter().map(|span| self.places[span].as_str()).collect::<Vec<_>>().join(" ")
    }
}

/// `line:column` for every declaration and use.
fn places(index: &NameIndex, source: &Source) -> FxHashMap<Span, String> {
    let spans = index.entries.values().flat_map(|entry| entry.declaration.iter().chain(&entry.uses));
    let mut spans: Vec<Span> = spans.copied().collect();
    spans.sort_unstable();
    let mut cursor = source.cursor();
    spans.into_iter().map(|span| (span, cursor.advance_to(span.start))).collect()
}

/// What each call gives, by the span of the name in it.
fn call_results(index: &NameIndex, tree: &ast::Program) -> FxHashMap<Span, Typing> {
    let calls = tree.exprs.iter().filter_map(|(id, expr)| match &expr.kind {
        ExprKind::Call { name, .. } | ExprKind::Builtin { name, .. } => Some((name.span, index.exprs[id])),
        _ => None,
    });
    calls.collect()
}

fn write_table(text: &mut String, title: &str, rows: &[Row]) {
    if rows.is_empty() {
        return;
    }
    if !text.is_empty() {
        text.push('\n');
    }
    _ = writeln!(text, "{title}");
    let headings = HEADINGS.map(str::to_owned);
    let all_rows = || iter::once(&headings).chain(rows);
    let widest = |column: usize| all_rows().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: [usize; 6] = std::array::from_fn(|column| widest(column).min(WIDEST_COLUMN));
    for row in all_rows() {
        let line: String = row.iter().zip(widths).map(|(cell, width)| format!("  {cell:width$}")).collect();
        _ = writeln!(text, "{}", line.trim_end());
    }
}
