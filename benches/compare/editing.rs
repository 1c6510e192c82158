//! Measures the language server: how soon an edit gets its diagnostics, and whether memory grows with edits.

use std::fs;
use std::io::BufReader;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Instant;

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

use crate::report::{megabytes, milliseconds, ratio, verdict};
use crate::tools::Toolbox;
use crate::{Result, generate};

pub const NAME: &str = "editing";

const LINES: usize = 5_000;
const ROUNDS: usize = 50;
/// The most that diagnostics may take, over the time of `--check`.
const TIME_TARGET: f64 = 1.2;

/// Memory is first read after the early edits, when the allocator has settled.
const EARLY_EDITS: usize = 100;
const EDITS: usize = 10_000;
/// Every one of the edits is analysed, so the file is smaller.
const MEMORY_LINES: usize = 500;
const GROWTH_TARGET: f64 = 1.1;

/// What is typed at the start of a line in the middle of the program.
const TYPED: [(&str, &str); 3] =
    [("a sound edit", "sum = 1;"), ("an unknown name", "sun = 1;"), ("a syntax error", "sum = (1 + ")];

pub fn print_section(toolbox: &Toolbox) -> Result<()> {
    println!("### Diagnostics after an edit to {LINES} lines (`{NAME}`)\n");
    println!("| edit | honkc --lsp | honkc --check | ratio | target |\n| --- | ---: | ---: | ---: | ---: |");
    for (name, typed) in TYPED {
        let (server, check) = time_edit(toolbox, typed)?;
        let times = format!("{} | {}", milliseconds(server), milliseconds(check));
        println!("| {name} | {times} | {} | {} |", ratio(server / check), verdict(server / check, TIME_TARGET));
    }
    let (early, late) = memory_over_edits(toolbox)?;
    let growth = late as f64 / early as f64;
    println!("\n| program | memory after {EARLY_EDITS} edits | after {EDITS} | ratio | target |");
    println!("| --- | ---: | ---: | ---: | ---: |");
    let sizes = format!("{} | {}", megabytes(early), megabytes(late));
    println!("| {MEMORY_LINES}_lines | {sizes} | {} | {} |\n", ratio(growth), verdict(growth, GROWTH_TARGET));
    Ok(())
}

/// The best seconds from an edit to its diagnostics, and of `--check` on the edited text.
fn time_edit(toolbox: &Toolbox, typed: &str) -> Result<(f64, f64)> {
    let mut editor = Editor::open(toolbox, LINES)?;
    let edited = toolbox.scratch.join("edited.hk");
    let mut lines: Vec<String> = editor.text.lines().map(str::to_owned).collect();
    lines[editor.line].insert_str(0, typed);
    fs::write(&edited, lines.join("\n"))?;

    let (mut server, mut check) = (f64::INFINITY, f64::INFINITY);
    for _ in 0..ROUNDS {
        let start = Instant::now();
        let published = editor.retype(typed)?;
        server = server.min(start.elapsed().as_secs_f64());
        editor.retype("")?;

        let start = Instant::now();
        let checked = toolbox.honkc(&["--check", "--error-format", "short"], &edited).output()?;
        check = check.min(start.elapsed().as_secs_f64());
        if published != String::from_utf8(checked.stderr)?.lines().count() {
            return Err(format!("the server and --check disagree after `{typed}`").into());
        }
    }
    Ok((server, check))
}

/// The server's peak bytes after the early edits and after all. A request follows each edit, as in an editor.
fn memory_over_edits(toolbox: &Toolbox) -> Result<(u64, u64)> {
    let mut editor = Editor::open(toolbox, MEMORY_LINES)?;
    let mut early = 0;
    for edit in 1..=EDITS {
        // No two versions are alike, so that nothing that is kept by name could hide.
        editor
            .retype(&TYPED[edit % TYPED.len()].1.replace('1', &edit.to_string()).replace("sun", &format!("s{edit}")))?;
        let place = json!({ "textDocument": { "uri": URI }, "position": { "line": editor.line, "character": 1 } });
        editor.request("textDocument/hover", place)?;
        if edit == EARLY_EDITS {
            early = editor.peak_bytes()?;
        }
    }
    Ok((early, editor.peak_bytes()?))
}

const URI: &str = "file:///edited.hk";

/// A server with a generated program open in it.
struct Editor {
    server: Child,
    replies: BufReader<ChildStdout>,
    /// As it was opened.
    text: String,
    /// The line that is edited, and the length of what has been typed at its start.
    line: usize,
    typed: usize,
    version: usize,
}

impl Editor {
    fn open(toolbox: &Toolbox, lines: usize) -> Result<Self> {
        let text = fs::read_to_string(generate::programs(lines, &toolbox.scratch.join(NAME))?)?;
        let later = text.lines().skip(lines / 2).position(|line| line.starts_with("  while"));
        let line = lines / 2 + later.ok_or("the generated program has no line to edit")?;
        let mut server =
            Command::new(&toolbox.honkc).arg("--lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let replies = BufReader::new(server.stdout.take().expect("it is piped"));
        let item = json!({ "uri": URI, "languageId": "honk", "version": 0, "text": text });
        let mut editor = Self { server, replies, text, line, typed: 0, version: 0 };
        editor.request("initialize", json!({ "capabilities": {} }))?;
        editor.notify("textDocument/didOpen", json!({ "textDocument": item }))?;
        Ok(editor)
    }

    /// Replaces what was typed last, and gives the number of diagnostics.
    fn retype(&mut self, text: &str) -> Result<usize> {
        let [start, end] = [0, self.typed].map(|character| json!({ "line": self.line, "character": character }));
        (self.typed, self.version) = (text.len(), self.version + 1);
        let changes = json!([{ "range": { "start": start, "end": end }, "text": text }]);
        let document = json!({ "uri": URI, "version": self.version });
        self.notify("textDocument/didChange", json!({ "textDocument": document, "contentChanges": changes }))
    }

    /// Gives the number of diagnostics that follow.
    fn notify(&mut self, method: &str, params: Value) -> Result<usize> {
        match self.exchange(Notification::new(method.to_owned(), params).into())? {
            Message::Notification(it) => Ok(it.params["diagnostics"].as_array().ok_or("no diagnostics came")?.len()),
            other => Err(format!("{method} got {other:?}").into()),
        }
    }

    fn request(&mut self, method: &str, params: Value) -> Result<()> {
        match self.exchange(Request::new(1.into(), method.to_owned(), params).into())? {
            Message::Response(response) if response.response_result.is_ok() => Ok(()),
            other => Err(format!("{method} got {other:?}").into()),
        }
    }

    fn exchange(&mut self, message: Message) -> Result<Message> {
        message.write(self.server.stdin.as_mut().expect("it is piped"))?;
        Ok(Message::read(&mut self.replies)?.ok_or("the server has ended")?)
    }

    fn peak_bytes(&self) -> Result<u64> {
        let status = fs::read_to_string(format!("/proc/{}/status", self.server.id()))?;
        let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).ok_or("Linux gives no peak memory")?;
        Ok(peak.trim_end_matches("kB").trim().parse::<u64>()? * 1024)
    }
}

impl Drop for Editor {
    /// Waiting closes the server's input, which ends it.
    fn drop(&mut self) {
        _ = self.server.wait();
    }
}
