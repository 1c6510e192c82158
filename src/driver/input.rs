//! Reads a source file, and refuses what cannot be one.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::rc::Rc;

use super::failure::{Failure, Result};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::{Source, Span};

pub fn read_source(path: &Path) -> Result<Rc<Source>> {
    let name = path.display().to_string();
    let refuse = |error| Failure::Compile { source: Rc::new(Source::new(&name, "")), errors: vec![error] };
    let bytes = read_at_most(path, limits::SOURCE_BYTES as u64)
        .map_err(|error| Failure::io(format!("cannot read `{name}`"), &error))?
        .ok_or_else(|| refuse(too_large()))?;
    let text = honk_runtime::text::decode(bytes);
    if is_binary(&text) {
        return Err(refuse(binary()));
    }
    Ok(Rc::new(Source::new(name, text)))
}

/// Why a text that an editor holds cannot be a source.
pub fn refusal(text: &str) -> Option<Diagnostic> {
    if text.len() > limits::SOURCE_BYTES { Some(too_large()) } else { is_binary(text).then(binary) }
}

/// The file's bytes, or `None` if it has more than `limit`.
fn read_at_most(path: &Path, limit: u64) -> io::Result<Option<Vec<u8>>> {
    let file = File::open(path)?;
    let size = file.metadata()?.len();
    if size > limit {
        return Ok(None);
    }
    // A pipe or a device states no size, and may never end.
    let mut bytes = Vec::with_capacity(size as usize);
    file.take(limit + 1).read_to_end(&mut bytes)?;
    Ok((bytes.len() as u64 <= limit).then_some(bytes))
}

/// Control characters that text has no use for make up a tenth of random bytes, and more of most formats.
/// A few in a program are left to the lexer, which can point at them.
fn is_binary(text: &str) -> bool {
    let strange = text.bytes().filter(|byte| matches!(byte, 0..=6 | 14..=26 | 28..=31 | 127)).count();
    strange > 3 && strange > text.len() / 64
}

fn too_large() -> Diagnostic {
    let title = format!("the source file is too large: the limit is {} MiB", limits::SOURCE_BYTES >> 20);
    Diagnostic::new(title, Span::default())
}

fn binary() -> Diagnostic {
    Diagnostic::new("this is a binary file, not source text", Span::default())
        .help("save the program as plain text in UTF-8, or in UTF-16 with a byte-order mark")
}
