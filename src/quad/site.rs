//! The places where a program can fail, with the words for each, and the places of its calls.

pub use honk_runtime::site::Role as SiteRole;
use honk_runtime::site::{self, SiteRecord};
use rustc_hash::FxHashMap;

use super::Program;
use crate::index::{Id, IndexVec, id_type};
use crate::source::{Source, Span};

id_type!(SiteId);
id_type!(TextId);

/// `title` and `label` are templates: see [`honk_runtime::site`]. A routine brings its own title.
#[derive(Debug, Clone, Copy)]
pub struct Site {
    pub span: Span,
    /// The name of the function around it, or an empty text.
    pub function: TextId,
    pub title: TextId,
    pub label: TextId,
    pub role: SiteRole,
    /// The call whose inlining made this site, as a copy of one in the callee.
    pub inlined_at: Option<SiteId>,
}

/// Every string that the running program needs, each once.
#[derive(Debug, Clone, Default)]
pub struct Texts {
    texts: IndexVec<TextId, String>,
    ids: FxHashMap<String, TextId>,
}

impl Texts {
    pub fn intern(&mut self, text: &str) -> TextId {
        if let Some(&id) = self.ids.get(text) {
            return id;
        }
        let id = self.texts.push(text.to_owned());
        self.ids.insert(text.to_owned(), id);
        id
    }

    pub fn get(&self, id: TextId) -> &str {
        &self.texts[id]
    }
}

impl Program {
    pub fn new_site(&mut self, function: &str, title: &str, label: &str, span: Span) -> SiteId {
        let [function, title, label] = [function, title, label].map(|text| self.texts.intern(text));
        self.sites.push(Site { span, function, title, label, role: SiteRole::Plain, inlined_at: None })
    }

    /// The sites, the texts and the source in the form that the runtime reads.
    pub fn site_table(&self, source: &Source) -> Vec<u8> {
        let number = |text: TextId| text.index() as u32;
        let records = self.sites.values().map(|site| SiteRecord {
            start: site.span.start,
            end: site.span.end,
            function: number(site.function),
            title: number(site.title),
            label: number(site.label),
            role: site.role,
            inlined_at: site.inlined_at.map(|call| call.index() as u32),
        });
        site::encode(records, self.texts.texts.values().map(String::as_str), &source.name, &source.text)
    }
}
