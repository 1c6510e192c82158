//! Lets any text be a URI.
//!
//! Some clients leave a space, a bracket or an `ñ` unescaped, which `lsp_types` refuses, and they know a file only by
//! their own spelling. So each URI is escaped once more as it comes in, and restored as it goes out.

use std::mem;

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
    let escape = |byte: u8| match byte {
        b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    };
    uri.bytes().map(escape).collect()
}

/// An escaped URI as the client spells it.
pub fn restored(uri: &str) -> String {
    let mut parts = uri.split('%');
    let mut bytes = Vec::from(parts.next().unwrap_or_default());
    for (digits, plain) in parts.filter_map(|part| part.split_at_checked(2)) {
        bytes.extend(u8::from_str_radix(digits, 16).ok());
        bytes.extend(plain.bytes());
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

/// The part of an escaped URI that names the file: what follows the scheme, up to any query or fragment.
pub fn path(uri: &str) -> String {
    let uri = restored(uri);
    let located = uri.split_once(':').map_or(uri.as_str(), |(_, rest)| rest.strip_prefix("//").unwrap_or(rest));
    located.split(['?', '#']).next().unwrap_or_default().to_owned()
}
