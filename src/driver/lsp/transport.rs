//! Messages in and out.
//!
//! The reader of `lsp_server` cannot go on after a malformed message, nor say which request it was. This one can.

use std::io::{self, BufRead, Read};
use std::sync::mpsc::{self, Receiver};
use std::thread;

use lsp_server::{ErrorCode, Message, Notification, Request, Response, ResponseError};
use serde_json::{Value, json};

use super::{error, unicode, uri};
use crate::driver::failure::Result;
use crate::driver::output;

pub enum Incoming {
    Request(Request),
    Notification(Notification),
    /// The `id` is null if it could not be read.
    Malformed {
        id: Value,
        error: ResponseError,
    },
}

/// Starts the thread that reads standard input. The queue ends when that does.
pub fn listen() -> io::Result<Receiver<Incoming>> {
    let (sender, queue) = mpsc::channel();
    thread::Builder::new().spawn(move || {
        let mut input = io::stdin().lock();
        while let Ok(length) = read_headers(&mut input) {
            let message = match length {
                None => Some(malformed(Value::Null, ErrorCode::ParseError, "no valid Content-Length")),
                Some(length) => match read_body(&mut input, length) {
                    Ok(body) => decode(&body),
                    Err(_) => break,
                },
            };
            if message.is_some_and(|message| sender.send(message).is_err()) {
                break;
            }
        }
    })?;
    Ok(queue)
}

pub fn send(mut message: Message) -> Result<()> {
    match &mut message {
        Message::Notification(Notification { params: content, .. })
        | Message::Response(Response { response_result: Ok(content), .. }) => uri::restore_all(content),
        _ => {}
    }
    let mut bytes = Vec::new();
    message.write(&mut bytes).expect("writing to memory cannot fail");
    output::print(&bytes)
}

/// Answers a malformed message. A `Response` cannot have a null id.
pub fn refuse(id: Value, error: ResponseError) -> Result<()> {
    let body = json!({ "jsonrpc": "2.0", "id": id, "error": error }).to_string();
    output::print(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes())
}

/// Reads up to the blank line, and gives the length of the body if it was stated.
fn read_headers(input: &mut impl BufRead) -> io::Result<Option<u64>> {
    let (mut length, mut has_header) = (None, false);
    loop {
        let mut line = Vec::new();
        if input.read_until(b'\n', &mut line)? == 0 {
            return Err(io::ErrorKind::UnexpectedEof.into());
        }
        let line = String::from_utf8_lossy(line.trim_ascii()).to_ascii_lowercase();
        if line.is_empty() && has_header {
            return Ok(length);
        }
        has_header |= !line.is_empty();
        // The rest of a body whose length was wrong may come first in the line.
        if let Some((_, stated)) = line.rsplit_once("content-length:") {
            length = stated.trim().parse().ok();
        }
    }
}

/// The buffer grows as the bytes come, since the length may be absurd.
fn read_body(input: &mut impl BufRead, length: u64) -> io::Result<Vec<u8>> {
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body)?;
    Ok(body)
}

/// Gives `None` for a response, since the server asks nothing.
fn decode(body: &[u8]) -> Option<Incoming> {
    let mut message: Value =
        match serde_json::from_slice(body).or_else(|_| serde_json::from_str(&unicode::mended(body))) {
            Ok(message) => message,
            Err(reason) => return Some(malformed(Value::Null, ErrorCode::ParseError, &reason.to_string())),
        };
    uri::escape_all(&mut message);
    let has = |key| message.get(key).is_some();
    if !has("method") && (has("result") || has("error")) {
        return None;
    }
    let id = message.get("id").cloned();
    let decoded = match id {
        Some(_) => serde_json::from_value(message).map(Incoming::Request),
        None => serde_json::from_value(message).map(Incoming::Notification),
    };
    let id = id.filter(|id| id.is_number() || id.is_string()).unwrap_or_default();
    Some(decoded.unwrap_or_else(|reason| malformed(id, ErrorCode::InvalidRequest, &reason.to_string())))
}

fn malformed(id: Value, code: ErrorCode, reason: &str) -> Incoming {
    Incoming::Malformed { id, error: error(code, format!("malformed message: {reason}")) }
}
