//! Names and types in words. The notation is the same for every language.

use super::{Document, Signature};
use crate::index::Id;
use crate::quad::FuncId;
use crate::sema::name_index::{Entry, Kind, Scope, Typing};

impl Document {
    /// Such as `float[3][3]`, unless an error hides it.
    pub(super) fn type_text(&self, typing: Typing) -> Option<String> {
        Some(match typing {
            Typing::Unknown => return None,
            Typing::Scalar(base) => base.word().to_owned(),
            Typing::Array(base, shape) => {
                let lengths: String = self.reading().names.shape(shape).iter().map(|it| format!("[{it}]")).collect();
                format!("{}{lengths}", base.word())
            }
            Typing::Column => "column".to_owned(),
            Typing::Text => "string".to_owned(),
            Typing::Void => "void".to_owned(),
        })
    }

    /// Such as `m: float[2][2]` or `half(n: int): float`.
    pub(super) fn heading(&self, entry: &Entry) -> String {
        self.signature(entry).map_or_else(|| self.typed(&entry.name, entry.typing), |signature| signature.text)
    }

    /// One line of Markdown on what kind of thing a name is.
    pub(super) fn summary(&self, entry: &Entry) -> String {
        let owner = match entry.scope {
            Scope::Local(function) => &self.functions()[function.index()].name.text,
            Scope::Global | Scope::Predeclared => "",
        };
        match entry.kind {
            Kind::Variable if entry.scope == Scope::Global => "A global variable.".to_owned(),
            Kind::Variable => format!("A local variable of `{owner}`."),
            Kind::Parameter => format!("A parameter of `{owner}`."),
            Kind::Counter => format!("The counter of a loop in `{owner}`."),
            Kind::Function(it) if it.index() + 1 == self.functions().len() => "The program starts here.".to_owned(),
            Kind::Function(_) => "A function of this program.".to_owned(),
            Kind::Predeclared(builtin) => builtin.description().summary.to_owned(),
        }
    }

    /// A variable has none.
    pub(super) fn signature(&self, entry: &Entry) -> Option<Signature> {
        let parameters: Vec<String> = match entry.kind {
            Kind::Function(function) => self.parameters(function).map(|parameter| self.heading(parameter)).collect(),
            Kind::Predeclared(builtin) => {
                let listed = builtin.description().parameters.split_terminator(", ");
                listed.map(str::to_owned).collect()
            }
            Kind::Variable | Kind::Parameter | Kind::Counter => return None,
        };
        let call = format!("{}({})", entry.name, parameters.join(", "));
        Some(Signature { text: self.typed(&call, entry.typing), parameters, summary: self.summary(entry) })
    }

    /// The parameters, variables and counters of a function, in the order of their declarations.
    pub(super) fn locals(&self, function: FuncId) -> impl Iterator<Item = &Entry> {
        let entries = self.reading().names.entries.values().as_slice();
        let first = entries.partition_point(|entry| !matches!(entry.scope, Scope::Local(owner) if owner >= function));
        entries[first..].iter().take_while(move |entry| entry.scope == Scope::Local(function))
    }

    fn parameters(&self, function: FuncId) -> impl Iterator<Item = &Entry> {
        self.locals(function).filter(|entry| entry.kind == Kind::Parameter)
    }

    fn typed(&self, what: &str, typing: Typing) -> String {
        match self.type_text(typing) {
            Some(ty) if typing != Typing::Void => format!("{what}: {ty}"),
            _ => what.to_owned(),
        }
    }
}
