//! What the client and the server tell each other that they can do.

use serde_json::{Value, json};

use crate::ide::{Class, Encoding};

/// The kinds of semantic token. A token is sent as a position in this list.
const TOKEN_TYPES: [&str; 9] =
    ["keyword", "type", "operator", "number", "string", "comment", "variable", "parameter", "function"];

/// A token's modifiers are sent as bits, in this order.
const TOKEN_MODIFIERS: [&str; 2] = ["declaration", "defaultLibrary"];

const ENCODINGS: [(&str, Encoding); 3] =
    [("utf-8", Encoding::Utf8), ("utf-16", Encoding::Utf16), ("utf-32", Encoding::Utf32)];

pub struct Client {
    pub encoding: Encoding,
    pub has_markdown: bool,
    pub has_nested_symbols: bool,
}

impl Client {
    /// Takes the parameters of `initialize`. The few that matter are picked out, so that no other can be in the way.
    pub fn new(params: &Value) -> Self {
        let capabilities = &params["capabilities"];
        let document = &capabilities["textDocument"];
        let mut offered = capabilities["general"]["positionEncodings"].as_array().into_iter().flatten();
        let favourite = offered.find_map(|name| ENCODINGS.iter().find(|(known, _)| name == known));
        let hover_formats = document["hover"]["contentFormat"].as_array();
        Self {
            encoding: favourite.map_or(Encoding::Utf16, |&(_, encoding)| encoding),
            has_markdown: hover_formats.is_some_and(|formats| formats.iter().any(|it| it == "markdown")),
            has_nested_symbols: document["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
        }
    }
}

impl Default for Client {
    fn default() -> Self {
        Self::new(&Value::Null)
    }
}

/// The result of `initialize`.
pub fn of_server(client: &Client) -> Value {
    let encoding = ENCODINGS.iter().find(|&&(_, encoding)| encoding == client.encoding).map(|(name, _)| name);
    json!({
        "serverInfo": { "name": "honkc", "version": env!("CARGO_PKG_VERSION") },
        "capabilities": {
            "positionEncoding": encoding,
            "textDocumentSync": { "openClose": true, "change": lsp_types::TextDocumentSyncKind::INCREMENTAL },
            "hoverProvider": true,
            "definitionProvider": true,
            "referencesProvider": true,
            "documentHighlightProvider": true,
            "documentSymbolProvider": true,
            "documentFormattingProvider": true,
            "renameProvider": { "prepareProvider": true },
            "codeActionProvider": { "codeActionKinds": ["quickfix"] },
            "completionProvider": {},
            "signatureHelpProvider": { "triggerCharacters": ["(", ","] },
            "semanticTokensProvider": {
                "legend": { "tokenTypes": TOKEN_TYPES, "tokenModifiers": TOKEN_MODIFIERS },
                "full": true,
            },
        },
    })
}

/// The numbers for the type and the modifiers of a semantic token.
pub fn token_code(class: Class, is_declaration: bool) -> (u32, u32) {
    let name = match class {
        Class::Keyword | Class::Bool => "keyword",
        Class::Type => "type",
        Class::Operator | Class::Punctuation => "operator",
        Class::Number => "number",
        Class::Text => "string",
        Class::Comment => "comment",
        Class::Variable => "variable",
        Class::Parameter => "parameter",
        Class::Function | Class::Predeclared => "function",
    };
    let position = TOKEN_TYPES.iter().position(|&known| known == name).expect("the legend has every type");
    (position as u32, u32::from(is_declaration) | u32::from(class == Class::Predeclared) << 1)
}
