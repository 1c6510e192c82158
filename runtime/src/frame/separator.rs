//! Chooses the separator of a table. Which row is the header depends on it, so each one is tried in turn.

use super::header::{Header, SAMPLE_ROWS};
use super::rows::{Cell, Malformed, NO_SEPARATOR, Rows, width};

/// The first wins a tie.
const SEPARATORS: [u8; 4] = *b";\t,|";

/// The header under the best separator.
pub fn find_header(text: &str) -> Result<Header<'_>, Malformed> {
    if text.lines().next().is_some_and(|line| line.contains('\0')) {
        let problem =
            "this is a workbook, other binary data or UTF-16 without a byte-order mark; save it as CSV in UTF-8";
        return Err(Malformed { line: 1, problem: problem.to_owned() });
    }
    let header = match named_separator(text)? {
        Some(rows) => Header::find(rows)?,
        None => most_even(Rows::new(text, NO_SEPARATOR))?,
    };
    header.ok_or_else(|| Malformed { line: 1, problem: "there is no header, and no data".to_owned() })
}

/// Whether the first line is `sep= `.
pub fn names_space(text: &str) -> bool {
    matches!(named_separator(text), Ok(Some(rows)) if rows.separator() == b' ')
}

/// The rows after a first line such as `sep=;`.
fn named_separator(text: &str) -> Result<Option<Rows<'_>>, Malformed> {
    let first_line = text.trim_start_matches('\n').lines().next().unwrap_or_default();
    let Some((_, named)) =
        first_line.trim_start_matches('"').split_at_checked(4).filter(|(start, _)| start.eq_ignore_ascii_case("sep="))
    else {
        return Ok(None);
    };
    let mut rows = Rows::new(text, NO_SEPARATOR);
    let line = rows.next_row()?.map_or(1, |row| row[0].line);
    let separator = match named.as_bytes() {
        [b'\\', b't', ..] => b'\t',
        &[byte, ..] if byte.is_ascii() && !byte.is_ascii_alphanumeric() && !b"\".+-".contains(&byte) => byte,
        _ => return Err(Malformed { line, problem: "`sep=` must name a separator, such as `;`".to_owned() }),
    };
    Ok(Some(rows.with_separator(separator)))
}

fn most_even(rows: Rows<'_>) -> Result<Option<Header<'_>>, Malformed> {
    let (mut best, mut problem): (Option<(f64, Header)>, _) = (None, None);
    for separator in SEPARATORS {
        match Header::find(rows.with_separator(separator)) {
            Ok(Some(header)) if header.columns() > 1 => {
                let score = evenness(&header);
                // Over rows that it does not fit, it is only a cell with a comma, far down a lone column.
                let is_plausible = header.unsplit_titles == 0 || score >= 0.5;
                let beats = |(other_score, other): &(f64, Header)| {
                    (score, other.unsplit_titles) > (*other_score, header.unsplit_titles)
                };
                if is_plausible && best.as_ref().is_none_or(beats) {
                    best = Some((score, header));
                }
            }
            Ok(Some(_)) => {}
            // All is separators.
            Ok(None) => return Ok(None),
            Err(malformed) => problem = problem.or(Some(malformed)),
        }
    }
    match (best, problem) {
        (Some((_, header)), _) => Ok(Some(header)),
        (None, Some(problem)) => Err(problem),
        (None, None) => Header::find(rows),
    }
}

/// How well the first rows fit the header, from 0 to 1.
fn evenness(header: &Header) -> f64 {
    let mut body = header.body;
    // After a malformed row the cursor may stay, so that all the rest count as misfits.
    let rows = std::iter::from_fn(|| body.next_row().transpose()).take(SAMPLE_ROWS);
    let fits: Vec<f64> = rows.map(|row| row.map_or(0.0, |row| fit(&row, header))).collect();
    let mean = match fits.len() {
        0 if header.unsplit_titles > 1 => 0.0,
        0 => 1.0,
        count => fits.iter().sum::<f64>() / count as f64,
    };
    if has_stray_quote(&header.cells) { mean * 0.75 } else { mean }
}

fn fit(row: &[Cell], header: &Header) -> f64 {
    let is_even = row.len() == header.columns() || width(row) == width(&header.cells);
    if row.len() == 1 {
        0.0
    } else if width(row) > header.columns() {
        0.25
    } else if is_even && !has_stray_quote(row) {
        1.0
    } else {
        0.5
    }
}

/// A wrong separator cuts through quoted cells, or leaves several in one.
fn has_stray_quote(cells: &[Cell]) -> bool {
    cells.iter().any(|cell| !cell.is_quoted && cell.text.contains('"'))
}
