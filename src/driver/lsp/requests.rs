//! Each request about a file: a question to its document, and the answer in the protocol's terms.

use lsp_server::ErrorCode;
use lsp_types::request::{self, Request};
use lsp_types::*;
use serde_json::Value;

use super::capabilities::{Client, token_code};
use super::convert::View;
use super::files::Files;
use super::{Answer, error, invalid_params};
use crate::diagnostic::Severity;
use crate::ide::{self, Class, CompletionKind};
use crate::source::Span;

pub fn answer(files: &Files, client: &Client, method: &str, params: Value) -> Answer<Value> {
    let asked = Asked { files, client, params };
    match method {
        request::HoverRequest::METHOD => asked.answer::<request::HoverRequest>(hover),
        request::GotoDefinition::METHOD => asked.answer::<request::GotoDefinition>(definition),
        request::References::METHOD => asked.answer::<request::References>(references),
        request::DocumentHighlightRequest::METHOD => asked.answer::<request::DocumentHighlightRequest>(occurrences),
        request::DocumentSymbolRequest::METHOD => asked.answer::<request::DocumentSymbolRequest>(symbols),
        request::PrepareRenameRequest::METHOD => asked.answer::<request::PrepareRenameRequest>(prepare_rename),
        request::Rename::METHOD => asked.answer::<request::Rename>(rename),
        request::Completion::METHOD => asked.answer::<request::Completion>(completion),
        request::SignatureHelpRequest::METHOD => asked.answer::<request::SignatureHelpRequest>(signature_help),
        request::CodeActionRequest::METHOD => asked.answer::<request::CodeActionRequest>(quick_fixes),
        request::SemanticTokensFullRequest::METHOD => asked.answer::<request::SemanticTokensFullRequest>(tokens),
        request::Formatting::METHOD => asked.answer::<request::Formatting>(formatting),
        _ => Err(error(ErrorCode::MethodNotFound, format!("unknown method `{method}`"))),
    }
}

struct Asked<'a> {
    files: &'a Files,
    client: &'a Client,
    params: Value,
}

impl Asked<'_> {
    fn answer<R: Request>(self, handler: fn(&View, R::Params) -> Answer<R::Result>) -> Answer<Value> {
        let uri = serde_json::from_value(self.params["textDocument"]["uri"].clone());
        let params = serde_json::from_value(self.params).map_err(invalid_params)?;
        let file = self.files.get(&uri.map_err(invalid_params)?)?;
        let result = handler(&View::new(file, self.client), params)?;
        Ok(serde_json::to_value(result).expect("the protocol's types are all JSON"))
    }
}

fn hover(view: &View, params: HoverParams) -> Answer<Option<Hover>> {
    let found = view.document.hover(view.offset(params.text_document_position_params.position));
    Ok(found.map(|ide::Hover { span, code, prose }| {
        let (kind, code) = if view.client.has_markdown {
            (MarkupKind::Markdown, code.map(|code| format!("```\n{code}\n```")))
        } else {
            (MarkupKind::PlainText, code)
        };
        let value = code.into_iter().chain(prose).collect::<Vec<_>>().join("\n\n");
        Hover { contents: HoverContents::Markup(MarkupContent { kind, value }), range: Some(view.range(span)) }
    }))
}

fn definition(view: &View, params: GotoDefinitionParams) -> Answer<Option<GotoDefinitionResponse>> {
    let span = view.document.definition(view.offset(params.text_document_position_params.position));
    Ok(span.map(|span| view.location(span).into()))
}

fn references(view: &View, params: ReferenceParams) -> Answer<Option<Vec<Location>>> {
    let offset = view.offset(params.text_document_position.position);
    let left_out = view.document.definition(offset).filter(|_| !params.context.include_declaration);
    let spans = view.document.references(offset).into_iter().filter(|&span| Some(span) != left_out);
    Ok(Some(spans.map(|span| view.location(span)).collect()))
}

fn occurrences(view: &View, params: DocumentHighlightParams) -> Answer<Option<Vec<DocumentHighlight>>> {
    let spans = view.document.references(view.offset(params.text_document_position_params.position));
    Ok(Some(spans.into_iter().map(|span| DocumentHighlight { range: view.range(span), kind: None }).collect()))
}

fn symbols(view: &View, _: DocumentSymbolParams) -> Answer<Option<DocumentSymbolResponse>> {
    let outline = view.document.outline();
    if view.client.has_nested_symbols {
        return Ok(Some(outline.iter().map(|symbol| nested_symbol(view, symbol)).collect::<Vec<_>>().into()));
    }
    let mut list = Vec::new();
    for symbol in &outline {
        list.push(flat_symbol(view, symbol, None));
        list.extend(symbol.locals.iter().map(|local| flat_symbol(view, local, Some(symbol))));
    }
    Ok(Some(list.into()))
}

#[expect(deprecated, reason = "the field must be given")]
fn nested_symbol(view: &View, symbol: &ide::Symbol) -> DocumentSymbol {
    DocumentSymbol {
        name: symbol.name.clone(),
        detail: symbol.detail.clone(),
        kind: symbol_kind(symbol),
        range: view.range(symbol.extent),
        selection_range: view.range(symbol.span),
        children: Some(symbol.locals.iter().map(|local| nested_symbol(view, local)).collect()),
        tags: None,
        deprecated: None,
    }
}

#[expect(deprecated, reason = "the field must be given")]
fn flat_symbol(view: &View, symbol: &ide::Symbol, owner: Option<&ide::Symbol>) -> SymbolInformation {
    SymbolInformation {
        name: symbol.name.clone(),
        kind: symbol_kind(symbol),
        location: view.location(symbol.extent),
        container_name: owner.map(|owner| owner.name.clone()),
        tags: None,
        deprecated: None,
    }
}

fn symbol_kind(symbol: &ide::Symbol) -> SymbolKind {
    if symbol.is_function { SymbolKind::FUNCTION } else { SymbolKind::VARIABLE }
}

fn prepare_rename(view: &View, params: TextDocumentPositionParams) -> Answer<Option<PrepareRenameResponse>> {
    let span = view.document.renamable(view.offset(params.position));
    let span = span.map_err(|reason| error(ErrorCode::RequestFailed, reason))?;
    Ok(Some(PrepareRenameResponse::Range(view.range(span))))
}

fn rename(view: &View, params: RenameParams) -> Answer<Option<WorkspaceEdit>> {
    let edits = view.document.rename(view.offset(params.text_document_position.position), &params.new_name);
    Ok(Some(view.workspace_edit(&edits.map_err(|reason| error(ErrorCode::RequestFailed, reason))?)))
}

fn completion(view: &View, params: CompletionParams) -> Answer<Option<CompletionResponse>> {
    let completions = view.document.completions(view.offset(params.text_document_position.position));
    let items = completions.into_iter().enumerate().map(|(rank, completion)| CompletionItem {
        kind: Some(match completion.kind {
            CompletionKind::Variable => CompletionItemKind::VARIABLE,
            CompletionKind::Function => CompletionItemKind::FUNCTION,
            CompletionKind::Keyword => CompletionItemKind::KEYWORD,
            CompletionKind::Word => CompletionItemKind::TEXT,
        }),
        text_edit: Some(view.edit(completion.replaces, &completion.text).into()),
        label: completion.text,
        detail: completion.detail,
        documentation: completion.summary.map(|summary| documentation(view, summary)),
        sort_text: Some(format!("{rank:07}")),
        ..CompletionItem::default()
    });
    Ok(Some(CompletionResponse::Array(items.collect())))
}

fn signature_help(view: &View, params: SignatureHelpParams) -> Answer<Option<SignatureHelp>> {
    let call = view.document.call_at(view.offset(params.text_document_position_params.position));
    Ok(call.map(|ide::Call { signature, active }| {
        // As offsets, since a parameter `x` would also be found in the name `exp`. These are always in UTF-16.
        let length = |text: &str| text.encode_utf16().count() as u32;
        let mut start = signature.text.split_inclusive('(').next().map_or(0, length);
        let parameters = signature.parameters.iter().map(|parameter| {
            let offsets = [start, start + length(parameter)];
            start = offsets[1] + length(", ");
            ParameterInformation { label: ParameterLabel::LabelOffsets(offsets), documentation: None }
        });
        let information = SignatureInformation {
            parameters: Some(parameters.collect()),
            label: signature.text,
            documentation: Some(documentation(view, signature.summary)),
            active_parameter: None,
        };
        SignatureHelp {
            signatures: vec![information],
            active_signature: Some(0),
            active_parameter: Some(active as u32),
        }
    }))
}

fn documentation(view: &View, value: String) -> Documentation {
    if view.client.has_markdown {
        Documentation::MarkupContent(MarkupContent { kind: MarkupKind::Markdown, value })
    } else {
        Documentation::String(value)
    }
}

fn quick_fixes(view: &View, params: CodeActionParams) -> Answer<Option<CodeActionResponse>> {
    if params.context.only.is_some_and(|kinds| !kinds.contains(&CodeActionKind::QUICKFIX)) {
        return Ok(None);
    }
    let actions = view.document.fixes(view.span(params.range)).into_iter().map(|fix| CodeAction {
        title: fix.title,
        kind: Some(CodeActionKind::QUICKFIX),
        diagnostics: Some(vec![view.diagnostic(fix.diagnostic)]),
        edit: Some(view.workspace_edit(&fix.diagnostic.edits)),
        // An editor may apply a preferred fix unseen, and a program with a warning may be as its author meant it.
        is_preferred: Some(fix.diagnostic.severity == Severity::Error),
        ..CodeAction::default()
    });
    Ok(Some(actions.map(CodeActionOrCommand::from).collect()))
}

fn tokens(view: &View, _: SemanticTokensParams) -> Answer<Option<SemanticTokensResult>> {
    let mut data = Vec::new();
    let mut previous = Position::default();
    for highlight in view.document.highlights() {
        // An editor has its own colours for brackets, but not for those that are words.
        if highlight.class == Class::Punctuation && highlight.span.range().len() == 1 {
            continue;
        }
        let Range { start, end } = view.range(highlight.span);
        let (token_type, token_modifiers_bitset) = token_code(highlight.class, highlight.is_declaration);
        let delta_line = start.line - previous.line;
        let delta_start = if delta_line == 0 { start.character - previous.character } else { start.character };
        let length = end.character - start.character;
        data.push(SemanticToken { delta_line, delta_start, length, token_type, token_modifiers_bitset });
        previous = start;
    }
    Ok(Some(SemanticTokens { result_id: None, data }.into()))
}

/// A syntax error is no failure here: it is on the screen already, and many editors format on every save.
fn formatting(view: &View, _: DocumentFormattingParams) -> Answer<Option<Vec<TextEdit>>> {
    let old = &view.document.source().text;
    let edits = |new: String| if new == *old { Vec::new() } else { vec![view.edit(Span::new(0, old.len()), &new)] };
    Ok(view.document.formatted().map(edits))
}
