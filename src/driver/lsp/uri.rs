//! Lets any text be a URI.
//!
//! Some clients leave a space, a bracket or an `ñ` unescaped, which `lsp_types` refuses, and they know a file only by
//! their own spelling. So each URI is escaped once more as it comes in, and restored as it goes out.

use std::mem;

use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde_json::Value;

pub fn escape_all(message: &mut Value) {
    respell_all(message, escaped);
}

pub fn restore_all(message: &mut Value) {
    respell_all(message, restored);
}

fn respell_all(value: &mut Value, respell: fn(&str) -> String) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(|item| respell_all(item, respell)),
        Value::Object(fields) => {
            for (key, field) in fields {
                match (key.as_str(), field) {
                    ("uri", Value::String(uri)) => *uri = respell(uri),
                    // The edits of each file are listed under its URI.
                    ("changes", Value::Object(files)) => {
                        *files = mem::take(files).into_iter().map(|(uri, edits)| (respell(&uri), edits)).collect();
                    }
                    (_, other) => respell_all(other, respell),
                }
            }
        }
        _ => {}
    }
}

fn escaped(uri: &str) -> String {
    utf8_percent_encode(uri, NON_ALPHANUMERIC).to_string()
}

/// An escaped URI as the client spells it.
pub fn restored(uri: &str) -> String {
    percent_decode_str(uri).decode_utf8_lossy().into_owned()
}

/// The part of an escaped URI that names the file: what follows the scheme, up to any query or fragment.
pub fn path(uri: &str) -> String {
    let uri = restored(uri);
    let located = uri.split_once(':').map_or(uri.as_str(), |(_, rest)| rest.strip_prefix("//").unwrap_or(rest));
    located.split(['?', '#']).next().unwrap_or_default().to_owned()
}
