//! Recognises a row near the end that sums up those above it.

use super::column::Column;
use super::rows::{Cell, Citation};

/// How many rows at the end may hold a total, since notes and other summaries can follow it.
pub const LAST_ROWS: usize = 16;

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

/// The label of a row of these columns, if it is that of a total.
pub fn label(cells: &[Cell], row: usize, columns: &[Column]) -> Option<Citation> {
    let values = || columns.iter().filter_map(Column::numbers).map(|numbers| &numbers.values);
    let some_column_ends_in = |summary| values().any(|values| ends_in(&values[..=row], summary));
    let is_sum = || some_column_ends_in((|sum, _| sum) as fn(f64, f64) -> f64);
    let is_mean = || some_column_ends_in(|sum, count| sum / count);
    let ends_numbers = values().all(|values| values[row + 1..].iter().all(|value| value.is_nan()));
    let is_label = |cell: &&Cell| {
        let label = cell.text.to_lowercase();
        let words: Vec<&str> = label.split(|it: char| !it.is_alphabetic()).filter(|word| !word.is_empty()).collect();
        if words.iter().any(|word| TOTALS.contains(word)) {
            // With other words, or above more numbers, it may be a film or a firm, so then the numbers must agree.
            (ends_numbers && words.iter().all(|word| TOTALS.contains(word) || QUALIFIERS.contains(word))) || is_sum()
        } else if words == ["all"] {
            // The margin of a pivot table of pandas.
            is_sum() || is_mean()
        } else {
            matches!(words[..], [word] if MEANS.contains(&word)) && is_mean()
        }
    };
    cells.iter().find(is_label).map(Cell::cite)
}

/// Whether the last value is the `summary` of the sum and the count of two or more others, but for rounding.
fn ends_in(values: &[f64], summary: fn(f64, f64) -> f64) -> bool {
    let Some((last, others)) = values.split_last() else { return false };
    let present = others.iter().filter(|value| !value.is_nan());
    let (sum, count) = present.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    count >= 2.0 && (summary(sum, count) - last).abs() < last.abs() / 1000.0
}
