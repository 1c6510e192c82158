//! Rewrites a table under `sep= ` so that each space outside quotes separates two cells. Lines keep their numbers.

use super::rows::{Rows, filled};

pub fn tidy(text: &mut String) {
    quote_comment(text);
    if !has_gaps(text) {
        join_runs(text);
    }
}

/// NumPy's `# ` belongs to the first name. Of several such lines, all but the last are titles.
fn quote_comment(text: &mut String) {
    let under_first_line = text.trim_start_matches('\n').split_once('\n').map_or("", |(_, rest)| rest);
    let top = under_first_line.trim_start_matches('\n');
    let comments: Vec<&str> = top.split_inclusive('\n').take_while(|line| line.starts_with("# ")).collect();
    let Some((header, titles)) = comments.split_last() else { return };
    let names = header["# ".len()..].trim_start_matches(' ');
    let (first, others) = names.split_at(names.find([' ', '\n']).unwrap_or(names.len()));
    let header = if first.contains('"') { names.to_owned() } else { format!("\"# {first}\"{others}") };
    let start = text.len() - top.len();
    let end = start + comments.iter().map(|line| line.len()).sum::<usize>();
    text.replace_range(start..end, &("\n".repeat(titles.len()) + &header));
}

/// Whether spaces in a row stand for empty cells, as pandas writes them: only so are all rows equally long.
fn has_gaps(text: &str) -> bool {
    let mut cursor = Rows::new(text, b' ');
    let mut rows = std::iter::from_fn(|| cursor.next_row().ok().flatten()).skip(1);
    let Some(header) = rows.next() else { return false };
    let (names, mut has_gap) = (filled(&header).count(), false);
    let are_even = rows.all(|row| {
        has_gap |= filled(&row).count() != names;
        row.len() == header.len()
    });
    are_even && has_gap
}

/// Removes the spaces that only align columns.
fn join_runs(text: &mut String) {
    let (mut previous, mut is_quoted) = ('\n', false);
    text.retain(|character| {
        let starts_cell = matches!(previous, ' ' | '\n');
        if character == '"' {
            is_quoted = !is_quoted && (starts_cell || previous == '"');
        }
        previous = character;
        character != ' ' || is_quoted || !starts_cell
    });
}
