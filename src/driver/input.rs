//! Reads a source file, and refuses what cannot be one.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::rc::Rc;

use super::failure::{Failure, Result};
use crate::limits;
use crate::source::Source;
use crate::syntax::refusal;

pub fn read_source(path: &Path) -> Result<Rc<Source>> {
    let name = path.display().to_string();
    let refuse = |error| Failure::Compile { source: Rc::new(Source::new(&name, "")), errors: vec![error] };
    let bytes = read_at_most(path, limits::SOURCE_BYTES as u64)
        .map_err(|error| Failure::io(format!("cannot read `{name}`"), &error))?
        .ok_or_else(|| refuse(refusal::too_large()))?;
    let text = honk_runtime::text::decode(bytes);
    if refusal::is_binary(&text) {
        return Err(refuse(refusal::binary()));
    }
    Ok(Rc::new(Source::new(name, text)))
}

/// The file's bytes, or `None` if it has more than `limit`.
fn read_at_most(path: &Path, limit: u64) -> io::Result<Option<Vec<u8>>> {
    // Windows would only say that permission is denied.
    if path.is_dir() {
        return Err(io::Error::new(io::ErrorKind::IsADirectory, "Is a directory"));
    }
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
