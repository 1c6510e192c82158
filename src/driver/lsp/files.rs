//! The files that the client has open. Their text comes from it, never from the disk.

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::mem;

use lsp_server::ErrorCode;
use lsp_types::{DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams, Uri};

use super::{Answer, convert, error, uri};
use crate::ide::{Document, Encoding};
use crate::languages::{self, Language};

#[derive(Default)]
pub struct Files(BTreeMap<String, File>);

pub struct File {
    pub uri: Uri,
    pub version: i32,
    /// With the client's own line ends.
    pub text: String,
    asked: Option<&'static Language>,
    document: OnceCell<Document>,
    /// Whether the client has yet to get the diagnostics of this text.
    is_changed: bool,
}

impl File {
    /// Analyses the text, unless that is done.
    pub fn document(&self) -> &Document {
        self.document.get_or_init(|| Document::new(&uri::path(self.uri.as_str()), &self.text, self.asked))
    }
}

impl Files {
    pub fn get(&self, uri: &Uri) -> Answer<&File> {
        self.0.get(uri.as_str()).ok_or_else(|| not_open(uri))
    }

    pub fn open(&mut self, DidOpenTextDocumentParams { text_document: item }: DidOpenTextDocumentParams) {
        // The editor's language counts as `--lang` only if the user chose it, against the extension or without one.
        let implied = languages::of_extension(&uri::path(item.uri.as_str())).map(|language| language.name);
        let asked = languages::named(&item.language_id).filter(|language| implied != Some(language.name));
        let (uri, version, text) = (item.uri, item.version, item.text);
        self.0.insert(uri.to_string(), File { uri, version, text, asked, document: OnceCell::new(), is_changed: true });
    }

    pub fn change(&mut self, params: DidChangeTextDocumentParams, encoding: Encoding) -> Answer<()> {
        let uri = &params.text_document.uri;
        let file = self.0.get_mut(uri.as_str()).ok_or_else(|| not_open(uri))?;
        (file.version, file.document, file.is_changed) = (params.text_document.version, OnceCell::new(), true);
        for change in params.content_changes {
            match change.range {
                Some(range) => file.text.replace_range(convert::bytes(&file.text, range, encoding), &change.text),
                None => file.text = change.text,
            }
        }
        Ok(())
    }

    pub fn close(&mut self, params: &DidCloseTextDocumentParams) -> Option<Uri> {
        self.0.remove(params.text_document.uri.as_str()).map(|file| file.uri)
    }

    /// The files that were opened or edited since the last call.
    pub fn take_changed(&mut self) -> impl Iterator<Item = &File> {
        self.0.values_mut().filter_map(|file| mem::take(&mut file.is_changed).then_some(&*file))
    }
}

fn not_open(uri: &Uri) -> lsp_server::ResponseError {
    error(ErrorCode::InvalidParams, format!("`{}` is not open", uri::restored(uri.as_str())))
}
