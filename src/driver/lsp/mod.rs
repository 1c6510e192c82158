//! `--lsp`: a language server on standard input and output. It only translates, since all answers come from `ide`.
//!
//! One thread reads messages into a queue, and the other takes all that wait there at once. An edit only changes the
//! text, which is analysed when the queue is empty or a request needs it. So a burst of edits costs one analysis.

mod capabilities;
mod convert;
mod files;
mod requests;
mod transport;
mod unicode;
mod uri;

use std::iter;
use std::panic::{self, AssertUnwindSafe};

use lsp_server::{ErrorCode, Notification, Request, RequestId, Response, ResponseError};
use lsp_types::notification::{
    Cancel, DidChangeTextDocument, DidCloseTextDocument, DidOpenTextDocument, Exit, LogMessage,
    Notification as NotificationType, PublishDiagnostics,
};
use lsp_types::request::{Initialize, Request as _, Shutdown};
use lsp_types::{LogMessageParams, MessageType, PublishDiagnosticsParams};
use serde_json::Value;

use super::failure::{Failure, Result};
use capabilities::Client;
use files::Files;
use transport::Incoming;

/// The answer to one message.
type Answer<T> = std::result::Result<T, ResponseError>;

/// Serves until the client says `exit` or leaves, and gives the exit status that the protocol asks for.
pub fn serve() -> Result<u8> {
    let queue = transport::listen().map_err(|error| Failure::io("cannot start the language server", &error))?;
    let mut server = Server::default();
    'session: while let Ok(first) = queue.recv() {
        let batch: Vec<Incoming> = iter::once(first).chain(queue.try_iter()).collect();
        let cancelled: Vec<RequestId> = batch.iter().filter_map(cancelled_request).collect();
        for message in batch {
            match message {
                Incoming::Request(request) if cancelled.contains(&request.id) => {
                    reply(request.id, Err(error(ErrorCode::RequestCanceled, "the request was cancelled")))?;
                }
                Incoming::Request(request) => server.request(request)?,
                Incoming::Notification(it) if it.method == Exit::METHOD => break 'session,
                Incoming::Notification(it) => server.notification(it)?,
                Incoming::Malformed { id, error } => transport::refuse(id, error)?,
            }
        }
        server.publish_diagnostics()?;
    }
    Ok(if server.phase == Phase::ShutDown { 0 } else { 1 })
}

#[derive(Default)]
struct Server {
    phase: Phase,
    client: Client,
    files: Files,
}

#[derive(Default, Clone, Copy, PartialEq, Eq)]
enum Phase {
    #[default]
    Starting,
    Running,
    ShutDown,
}

impl Server {
    fn request(&mut self, Request { id, method, params }: Request) -> Result<()> {
        // An answer should never be newer than the errors on the screen.
        self.publish_diagnostics()?;
        let answer = match (self.phase, method.as_str()) {
            (Phase::Starting, Initialize::METHOD) => {
                (self.phase, self.client) = (Phase::Running, Client::new(&params));
                Ok(capabilities::of_server(&self.client))
            }
            (Phase::Starting, _) => Err(error(ErrorCode::ServerNotInitialized, "`initialize` must come first")),
            (Phase::Running, Initialize::METHOD) => Err(error(ErrorCode::InvalidRequest, "already initialized")),
            (Phase::Running, Shutdown::METHOD) => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            (Phase::Running, _) => guarded(|| requests::answer(&self.files, &self.client, &method, params)),
            (Phase::ShutDown, _) => Err(error(ErrorCode::InvalidRequest, "only `exit` may follow `shutdown`")),
        };
        reply(id, answer)
    }

    /// A notification can get no reply, so trouble with one goes to the client's log.
    fn notification(&mut self, Notification { method, params }: Notification) -> Result<()> {
        if self.phase != Phase::Running {
            return Ok(());
        }
        let mut closed = None;
        let outcome = guarded(|| match method.as_str() {
            DidOpenTextDocument::METHOD => {
                self.files.open(serde_json::from_value(params).map_err(invalid_params)?);
                Ok(())
            }
            DidChangeTextDocument::METHOD => {
                self.files.change(serde_json::from_value(params).map_err(invalid_params)?, self.client.encoding)
            }
            DidCloseTextDocument::METHOD => {
                closed = self.files.close(&serde_json::from_value(params).map_err(invalid_params)?);
                Ok(())
            }
            _ => Ok(()),
        });
        if let Some(uri) = closed {
            notify::<PublishDiagnostics>(PublishDiagnosticsParams::new(uri, Vec::new(), None))?;
        }
        outcome.or_else(|trouble| log(&method, &trouble))
    }

    fn publish_diagnostics(&mut self) -> Result<()> {
        for file in self.files.take_changed() {
            let diagnostics = match guarded(|| Ok(convert::View::new(file, &self.client).diagnostics())) {
                Ok(diagnostics) => diagnostics,
                Err(trouble) => log(&uri::restored(file.uri.as_str()), &trouble).map(|()| Vec::new())?,
            };
            let params = PublishDiagnosticsParams::new(file.uri.clone(), diagnostics, Some(file.version));
            notify::<PublishDiagnostics>(params)?;
        }
        Ok(())
    }
}

fn cancelled_request(message: &Incoming) -> Option<RequestId> {
    match message {
        Incoming::Notification(it) if it.method == Cancel::METHOD => {
            serde_json::from_value(it.params.get("id")?.clone()).ok()
        }
        _ => None,
    }
}

/// Turns a panic into an error. Nothing is left half done: an analysis is kept only once it is whole.
fn guarded<T>(work: impl FnOnce() -> Answer<T>) -> Answer<T> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| {
        Err(error(ErrorCode::InternalError, "this is a bug in honkc; please report it, with the server's log"))
    })
}

fn error(code: ErrorCode, message: impl Into<String>) -> ResponseError {
    ResponseError { code: code as i32, message: message.into(), data: None }
}

fn invalid_params(reason: serde_json::Error) -> ResponseError {
    error(ErrorCode::InvalidParams, format!("invalid parameters: {reason}"))
}

fn reply(id: RequestId, answer: Answer<Value>) -> Result<()> {
    transport::send(Response { id, response_result: answer }.into())
}

fn notify<N: NotificationType>(params: N::Params) -> Result<()> {
    transport::send(Notification::new(N::METHOD.to_owned(), params).into())
}

fn log(subject: &str, trouble: &ResponseError) -> Result<()> {
    notify::<LogMessage>(LogMessageParams {
        typ: MessageType::ERROR,
        message: format!("{subject}: {}", trouble.message),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_error_reply() {
        let answer: Answer<()> = guarded(|| panic!("planted"));
        assert_eq!(answer.unwrap_err().code, ErrorCode::InternalError as i32);
    }
}
