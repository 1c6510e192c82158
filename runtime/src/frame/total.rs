//! Recognises a last row that sums up the others.

use super::column::Column;
use super::rows::{Cell, Citation};

/// A label of only these words names a total, in one of several languages.
const TOTALS: [&str; 20] = [
    "total",
    "totals",
    "totales",
    "totale",
    "totaal",
    "totalt",
    "totais",
    "subtotal",
    "sum",
    "suma",
    "sumas",
    "summe",
    "somme",
    "somma",
    "soma",
    "gesamt",
    "insgesamt",
    "razem",
    "итого",
    "合计",
];
const QUALIFIERS: [&str; 5] = ["grand", "gran", "general", "général", "geral"];

/// These are also ordinary values, as of a rating.
const MEANS: [&str; 7] = ["mean", "average", "promedio", "media", "média", "moyenne", "mittelwert"];

/// The label of `row`, the last one of these columns, if it is that of a total.
pub fn label(row: &[Cell], columns: &[Column]) -> Option<Citation> {
    let some_column_ends_in = |summary: fn(f64, f64) -> f64| {
        columns.iter().filter_map(Column::numbers).any(|numbers| ends_in(&numbers.values, summary))
    };
    let is_label = |cell: &&Cell| {
        let label = cell.text.to_lowercase();
        let words: Vec<&str> = label.split(|it: char| !it.is_alphabetic()).filter(|word| !word.is_empty()).collect();
        if words.iter().any(|word| TOTALS.contains(word)) {
            // With other words it may be a film or a firm, so then the numbers must agree.
            words.iter().all(|word| TOTALS.contains(word) || QUALIFIERS.contains(word))
                || some_column_ends_in(|sum, _| sum)
        } else {
            matches!(words[..], [word] if MEANS.contains(&word)) && some_column_ends_in(|sum, count| sum / count)
        }
    };
    row.iter().find(is_label).map(Cell::cite)
}

/// Whether the last value is the `summary` of the sum and the count of two or more others, but for rounding.
fn ends_in(values: &[f64], summary: fn(f64, f64) -> f64) -> bool {
    let Some((last, others)) = values.split_last() else { return false };
    let present = others.iter().filter(|value| !value.is_nan());
    let (sum, count) = present.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    count >= 2.0 && (summary(sum, count) - last).abs() < last.abs() / 1000.0
}
