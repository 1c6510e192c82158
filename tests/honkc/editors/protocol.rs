//! The server, through its standard input and output.

use honkc::languages::LANGUAGES;
use serde_json::{Value, json};

use super::client::{Client, framed};
use super::test_file;
use crate::harness::{Folder, HELLO, Run};

fn position(line: u32, character: u32) -> Value {
    json!({ "line": line, "character": character })
}

fn range(line: u32, start: u32, end: u32) -> Value {
    json!({ "start": position(line, start), "end": position(line, end) })
}

fn change(client: &Client, version: u32, range: Value, text: &str) -> String {
    let document = json!({ "uri": client.uri, "version": version });
    let params = json!({ "textDocument": document, "contentChanges": [{ "range": range, "text": text }] });
    framed(json!({ "jsonrpc": "2.0", "method": "textDocument/didChange", "params": params }))
}

#[test]
fn the_diagnostics_are_those_of_check() {
    let mut client = Client::start(json!({ "general": { "positionEncodings": ["utf-32"] } }));
    let samples = LANGUAGES.iter().map(|language| test_file(language, "sample.txt"));
    let broken = samples.flat_map(|text| [text.replacen(" i ", " lost ", 1), text.replace(['(', 'K'], ""), text]);
    let others = ["proc main() { }\nproc last() { }".to_owned(), "\0".repeat(9), String::new()];
    for text in broken.chain(others) {
        let checked = Folder::with_program(&text).honkc("--check --error-format json prog.txt").run().stderr;
        let mut expected: Vec<Value> = checked.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
        expected.retain(|it| !it["message"].as_str().unwrap().starts_with("too many"));
        let published = client.open("prog.txt", "plaintext", &text);
        assert_eq!(published.len(), expected.len(), "{text}");
        for (ours, theirs) in published.iter().zip(&expected) {
            assert_eq!(ours["message"].as_str().unwrap().lines().next(), theirs["message"].as_str());
            assert_eq!(ours["severity"] == 1, theirs["severity"] == "error");
            let [line, column] = ["line", "column"].map(|key| theirs[key].as_u64().unwrap_or(1) as u32 - 1);
            assert_eq!(ours["range"]["start"], position(line, column), "{text}");
        }
    }
}

#[test]
fn columns_are_in_the_agreed_units_whatever_the_line_ends() {
    for (encodings, column) in [(json!(null), 13), (json!(["utf-8", "utf-16"]), 16), (json!(["other", "utf-32"]), 12)] {
        let mut client = Client::start(json!({ "general": { "positionEncodings": encodings } }));
        for line_end in ["\n", "\r\n", "\r"] {
            let text =
                "\u{feff}Program p;\nvar int count;\nmain() {\nprint(\"é🦆\", cuont);\n}\n".replace('\n', line_end);
            let misspelt = range(3, column, column + 5);
            assert_eq!(client.open("a.hk", "honk", &text)[0]["range"], misspelt);
            let actions = client.ask("codeAction", json!({ "range": misspelt, "context": { "diagnostics": [] } }));
            let edits = &actions["result"][0]["edit"]["changes"][&client.uri];
            assert_eq!(*edits, json!([{ "range": misspelt, "newText": "count" }]));
            client.send(change(&client, 1, misspelt, "count"));
            assert!(client.diagnostics().is_empty());
            let found = client.ask("definition", json!({ "position": position(3, column) }));
            assert_eq!(found["result"]["range"], range(1, 8, 13));
        }
    }
}

#[test]
fn the_editors_language_counts_unless_the_extension_implies_it() {
    let mut client = Client::start(json!({}));
    let mir = "Program p;\nmain() { write(1); }\n";
    let cases = [("a.txt", "mir"), ("a.txt", "plaintext"), ("a.hk", "honk"), ("a.duck", "mir"), ("a.txt", "honk")];
    let compiles = cases.map(|(name, language)| client.open(name, language, mir).is_empty());
    assert_eq!(compiles, [true, true, true, true, false]);
}

#[test]
fn edits_that_queue_up_are_analysed_together() {
    const EDITS: u32 = 200;
    let mut client = Client::start(json!({}));
    client.open("a.hk", "honk", &HELLO.replace("print(42);", &"print(42);\n".repeat(2000)));
    let burst: String = (1..=EDITS).map(|version| change(&client, version, range(2, 0, 0), " ")).collect();
    client.send(burst);
    let mut analyses = 1;
    while client.receive()["params"]["version"] != EDITS {
        analyses += 1;
    }
    assert!(analyses < EDITS / 2, "{analyses}");
}

#[test]
fn tokens_signatures_and_formatting_are_encoded() {
    let mut client = Client::start(json!({}));
    client.open("a.hk", "honk", "Program p;\r\nmain() { print(exp(1)); }");
    let tokens = client.ask("semanticTokens/full", json!({}));
    let expected = [[0, 0, 7, 0, 0], [1, 0, 4, 0, 0], [0, 9, 5, 0, 0], [0, 6, 3, 8, 2], [0, 4, 1, 3, 0]];
    assert_eq!(tokens["result"]["data"], json!(expected.concat()));
    let help = client.ask("signatureHelp", json!({ "position": position(1, 19) }));
    assert_eq!(help["result"]["signatures"][0]["parameters"], json!([{ "label": [4, 5] }]));
    let options = json!({ "options": { "tabSize": 8, "insertSpaces": false } });
    let edits = client.ask("formatting", options.clone());
    assert!(edits["result"][0]["newText"].as_str().unwrap().ends_with("{\r\n  print(exp(1));\r\n}\r\n"), "{edits}");
    client.open("a.hk", "honk", "Program p; main() {");
    assert_eq!(client.ask("formatting", options).get("result"), Some(&Value::Null));
}

#[test]
fn bad_messages_get_errors_and_the_server_lives_on() {
    let mut client = Client::start(json!({}));
    client.open("a.hk", "honk", HELLO);
    for (message, id, code) in [
        (framed("{ not json"), json!(null), -32700),
        (framed("[".repeat(10_000)), json!(null), -32700),
        (framed("[1, 2]"), json!(null), -32600),
        (framed(r#"{"id": "a"}"#), json!("a"), -32600),
        (framed(r#"{"id": 5, "method": 6}"#), json!(5), -32600),
        (framed(r#"{"id": 5, "method": "goose/chase"}"#), json!(5), -32601),
        (framed(r#"{"id": 5, "method": "textDocument/hover", "params": 1}"#), json!(5), -32602),
        ("Content-Length: many\r\n\r\n{}".to_owned(), json!(null), -32700),
    ] {
        client.send(&message);
        let reply = client.receive();
        assert_eq!((reply.get("id"), &reply["error"]["code"]), (Some(&id), &json!(code)), "{message}");
        let hover = client.ask("hover", json!({ "position": position(2, 8) }));
        assert_eq!(hover["result"]["contents"]["value"], "int");
    }
    client.notify("textDocument/didChange", json!({}));
    assert_eq!(client.receive()["method"], "window/logMessage");
    assert_eq!(client.ask("hover", json!({ "position": position(u32::MAX, u32::MAX) })).get("error"), None);
}

#[test]
fn a_uri_is_served_and_answered_as_the_client_spells_it() {
    let mut client = Client::start(json!({}));
    let text = "Program p;\nvar int count, count;\nmain() { cuont = 1; }\n";
    for name in ["a b.hk", "[1].hk", "año.hk", "a%C3%B1o.hk", "100%.hk", "a|b.hk?at=1#2"] {
        let diagnostics = client.open(name, "plaintext", text);
        assert_eq!(diagnostics[0]["relatedInformation"][0]["location"]["uri"], client.uri);
        let found = client.ask("definition", json!({ "position": position(1, 8) }));
        assert_eq!(found["result"]["uri"], client.uri);
        let context = json!({ "diagnostics": diagnostics });
        let actions = client.ask("codeAction", json!({ "range": range(2, 9, 9), "context": context }));
        assert_eq!(actions["result"][0]["edit"]["changes"][&client.uri][0]["newText"], "count", "{actions}");
        // The extension counts: without it this would compile, as MIR.
        assert!(!client.open(&name.replace(".hk", ".honk"), "plaintext", "Program p; main() { write(1); }").is_empty());
    }
}

#[test]
fn an_edit_that_is_no_valid_unicode_keeps_the_text_in_step() {
    let mut client = Client::start(json!({}));
    let cases: [(&[u8], u32); 6] = [
        (br"\ud83e", 1),
        (br"\uDD86\ud83e", 2),
        (br"\ud83e\ud83e\udd86", 3),
        (br"\\ud83e\ud83e", 7),
        (br"\ud83e\u00f1", 2),
        (b"a\xf1o", 3),
    ];
    for (inserted, columns) in cases {
        client.open("a.hk", "honk", "Program p;\nmain() { print(\"ab\", lost); }");
        let message = change(&client, 1, range(1, 17, 17), "‸");
        let (before, after) = message.split_once("\r\n\r\n").unwrap().1.split_once('‸').unwrap();
        let body = [before.as_bytes(), inserted, after.as_bytes()].concat();
        client.send([format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), &body].concat());
        assert_eq!(client.diagnostics()[0]["range"], range(1, 21 + columns, 25 + columns));
    }
}

#[test]
fn a_closed_file_is_forgotten() {
    let mut client = Client::start(json!({}));
    assert!(!client.open("a.hk", "honk", "Program").is_empty());
    client.notify("textDocument/didClose", json!({ "textDocument": { "uri": client.uri } }));
    assert!(client.diagnostics().is_empty());
    assert_eq!(client.ask("documentSymbol", json!({}))["error"]["code"], -32602);
}

#[test]
fn a_session_starts_and_ends_by_the_protocol() {
    let mut early = Client::uninitialised();
    assert_eq!(early.request("shutdown", json!(null))["error"]["code"], -32002);
    assert_eq!(early.leave(), Some(1));

    let mut client = Client::start(json!({}));
    assert_eq!(client.request("shutdown", json!(null)).get("result"), Some(&Value::Null));
    assert_eq!(client.request("textDocument/hover", json!({}))["error"]["code"], -32600);
    client.notify("exit", json!(null));
    assert_eq!(client.leave(), Some(0));
}
