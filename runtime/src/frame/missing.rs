//! The ways to write that a cell has no value.

#[inline(always)]
pub fn is_missing(cell: &str) -> bool {
    match cell.as_bytes().first() {
        None => true,
        Some(b'n' | b'N') => {
            cell.len() <= 4 && ["NA", "N/A", "NaN", "null"].iter().any(|word| cell.eq_ignore_ascii_case(word))
        }
        Some(b'#') => is_error_name(&cell[1..]),
        // LibreOffice numbers its rarer errors.
        Some(b'E') => cell.strip_prefix("Err:").is_some_and(|code| code.parse::<u16>().is_ok()),
        Some(_) => false,
    }
}

/// A spreadsheet translates its errors, so they are known by their form: `#N/A`, `#¡DIV/0!`, `#WERT!`, `#NOM ?`.
fn is_error_name(name: &str) -> bool {
    const UNMARKED: [&str; 5] = ["NV", "YOK", "HIÁNYZIK", "NENÍ_K_DISPOZICI", "GETTING_DATA"];
    let is_in_capitals = name.contains(char::is_alphabetic) && !name.contains(char::is_lowercase);
    is_in_capitals && (name.ends_with(['!', '?']) || name.contains('/') || UNMARKED.contains(&name))
}
