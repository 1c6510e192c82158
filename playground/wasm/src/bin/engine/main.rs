//! All that the page asks of the compiler, but for machine code.

#![no_main]

mod editing;
mod host;
mod listing;
mod session;
mod snapshot;
mod stepping;

use std::cell::RefCell;

use honk_playground::{Text, bridge, text_or_errors};
use honkc::ide::Document;
use serde::Deserialize;
use serde_json::Value;

use host::Files;
use session::Session;

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
enum Request {
    Analyse {
        source: Text,
    },
    Hover {
        source: Text,
        position: editing::Position,
    },
    Complete {
        source: Text,
        position: editing::Position,
    },
    Format {
        source: Text,
        to: Option<String>,
    },
    /// The attachment is a source file.
    Decode {
        name: String,
    },
    List {
        source: Text,
        stage: listing::Stage,
        optimise: bool,
    },
    /// The attachment is a data file, for the next `Start`.
    AddFile {
        name: String,
    },
    /// The attachment is the input, unless that is to be typed.
    Start {
        source: Text,
        typed: bool,
        stepping: bool,
    },
    /// Without a line, the input ends.
    Type {
        line: Option<String>,
    },
    /// Sets what the next `Resume` does in a session that steps.
    Move {
        how: stepping::Move,
    },
    Resume {
        milliseconds: f64,
    },
    Look {
        corners: snapshot::Corners,
    },
}

#[derive(Default)]
struct Engine {
    /// An editor asks many questions about each version of its text.
    latest: Option<(Text, Document)>,
    files: Files,
    session: Option<Session>,
}

thread_local! {
    static ENGINE: RefCell<Engine> = RefCell::default();
}

#[allow(unsafe_code, reason = "JavaScript calls it by this name")]
#[unsafe(no_mangle)]
extern "C" fn answer(json: usize, attachment: usize) {
    bridge::serve(json, attachment, |request, bytes| ENGINE.with_borrow_mut(|engine| engine.answer(request, bytes)));
}

impl Engine {
    fn answer(&mut self, request: Request, attachment: Vec<u8>) -> Value {
        match request {
            Request::Analyse { source } => return editing::analysis(self.document(source)),
            Request::Hover { source, position } => return editing::hover(self.document(source), position),
            Request::Complete { source, position } => return editing::completions(self.document(source), position),
            Request::Format { source, to } => return text_or_errors(editing::format(self.document(source), to)),
            Request::Decode { name } => return editing::decode(&name, attachment),
            Request::List { source, stage, optimise } => {
                return text_or_errors(listing::list(self.document(source), stage, optimise));
            }
            Request::AddFile { name } => self.files.add(name, attachment),
            Request::Start { source, typed, stepping } => {
                let input = if typed { host::Input::typed() } else { host::Input::pasted(attachment) };
                let page = host::Page::new(input, std::mem::take(&mut self.files));
                self.session = Session::start(source.analyse(), page, stepping);
                return self.session.is_some().into();
            }
            Request::Type { line } => self.session().page().input.add(line),
            Request::Move { how } => self.session().steps().begin(how),
            Request::Resume { milliseconds } => return self.session().resume(bridge::now() + milliseconds),
            Request::Look { corners } => return snapshot::of(self.session().steps(), &corners),
        }
        Value::Null
    }

    fn document(&mut self, text: Text) -> &Document {
        self.latest.take_if(|(earlier, _)| *earlier != text);
        let (_, document) = self.latest.get_or_insert_with(|| {
            let document = text.analyse();
            (text, document)
        });
        document
    }

    fn session(&mut self) -> &mut Session {
        self.session.as_mut().expect("a program has been started")
    }
}
