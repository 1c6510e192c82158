//! What sema learns of a program, kept for listings and editors: its names, and the type of each expression.
//!
//! The index is filled as names are resolved, so it agrees with the quads and the errors. It is whole for a broken
//! program too, but for the text that recovery left out. It goes with the tree that it was made from: an [`ExprId`] is
//! of that tree, and a [`FuncId`] is a position among its functions.

use rustc_hash::FxHashMap;

use super::value::{Shape, Value};
use super::{Builtin, Rules, Type};
use crate::index::{Id, IndexVec, id_type};
use crate::quad::{FuncId, Ty};
use crate::source::Span;
use crate::syntax::ast::{self, BaseType, ExprId, ExprKind, Name};

id_type!(EntryId);
id_type!(ShapeId);

#[derive(Default)]
pub struct NameIndex {
    /// The predeclared functions in the order of the rules, then the globals, the functions and the locals of each.
    pub entries: IndexVec<EntryId, Entry>,
    pub exprs: IndexVec<ExprId, Typing>,
    /// The uses of names that nothing declares, as far as they are reported.
    pub unknown: Vec<Unknown>,
    /// Each shape is kept once, so that a [`Typing`] is small.
    shapes: IndexVec<ShapeId, Shape>,
    shape_ids: FxHashMap<Shape, ShapeId>,
}

/// One declaration. Where a scope has a name twice by mistake, the first has all the uses.
pub struct Entry {
    pub name: String,
    pub kind: Kind,
    pub scope: Scope,
    /// The name where it is declared. A predeclared function has none.
    pub declaration: Option<Span>,
    /// That of a function is its result. That of a predeclared one depends on the call, unless it has none.
    pub typing: Typing,
    /// Every other place where the name has this meaning, in source order.
    pub uses: Vec<Span>,
}

#[derive(Clone, Copy)]
pub struct Unknown {
    pub span: Span,
    pub is_called: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Variable,
    Parameter,
    /// A variable that a counting loop declares. It is known from there on, and hides any other of its name.
    Counter,
    /// Its parameters are the entries of that kind in its [`Scope::Local`].
    Function(FuncId),
    Predeclared(Builtin),
}

/// Where a name is known, outermost first. An inner variable hides an outer one, and a function a predeclared one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    Predeclared,
    Global,
    Local(FuncId),
}

/// The type and shape of a name or an expression.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Typing {
    /// An error hides it.
    Unknown,
    Scalar(BaseType),
    Array(BaseType, ShapeId),
    /// A whole column of a dataframe.
    Column,
    Text,
    Void,
}

impl Typing {
    pub(super) fn scalar(ty: Ty) -> Self {
        Typing::Scalar(base_type(ty))
    }
}

impl NameIndex {
    /// The length of each dimension.
    pub fn shape(&self, id: ShapeId) -> &[u64] {
        &self.shapes[id]
    }

    /// An index that knows only the predeclared functions, and the strings.
    pub(super) fn new(tree: &ast::Program, rules: &Rules) -> Self {
        let predeclared = |(name, builtin): (&str, Builtin)| Entry {
            name: name.to_owned(),
            kind: Kind::Predeclared(builtin),
            scope: Scope::Predeclared,
            declaration: None,
            typing: if builtin.has_result() { Typing::Unknown } else { Typing::Void },
            uses: Vec::new(),
        };
        let typing =
            |expr: &ast::Expr| if matches!(expr.kind, ExprKind::Text(_)) { Typing::Text } else { Typing::Unknown };
        let (entries, exprs) = (rules.predeclared().map(predeclared), tree.exprs.values().map(typing));
        Self { entries: entries.collect(), exprs: exprs.collect(), ..Self::default() }
    }

    pub(super) fn declare(&mut self, name: &Name, kind: Kind, scope: Scope, typing: Typing) -> EntryId {
        let Name { text, span } = name.clone();
        self.entries.push(Entry { name: text, kind, scope, declaration: Some(span), typing, uses: Vec::new() })
    }

    pub(super) fn note_use(&mut self, entry: EntryId, span: Span) {
        self.entries[entry].uses.push(span);
    }

    /// `position` is among the builtins of the rules.
    pub(super) fn note_predeclared_use(&mut self, position: usize, span: Span) {
        self.note_use(EntryId::new(position), span);
    }

    pub(super) fn note_value(&mut self, expr: ExprId, value: &Value) {
        self.exprs[expr] = match value {
            Value::Scalar(scalar) => Typing::scalar(scalar.ty()),
            Value::Array(array) => self.typing(&array.of),
        };
    }

    pub(super) fn typing(&mut self, of: &Type) -> Typing {
        if !of.is_array() {
            return Typing::scalar(of.ty);
        }
        let shape = self.shape_ids.entry(of.shape.clone()).or_insert_with(|| self.shapes.push(of.shape.clone()));
        Typing::Array(base_type(of.ty), *shape)
    }

    /// `resolved` is what sema made of `written`, unless that has an error.
    pub(super) fn declared_typing(&mut self, written: &ast::Type, resolved: Option<&Type>) -> Typing {
        match resolved {
            None => Typing::Unknown,
            Some(of) if of.is_array() => self.typing(of),
            // To sema a dataframe is an int, its handle.
            Some(_) => Typing::Scalar(written.base),
        }
    }

    /// Sema meets uses in the order in which they run, so a loop's step comes after its body.
    pub(super) fn sort_uses(&mut self) {
        self.entries.values_mut().for_each(|entry| entry.uses.sort());
    }
}

fn base_type(ty: Ty) -> BaseType {
    match ty {
        Ty::Int => BaseType::Int,
        Ty::Float => BaseType::Float,
        Ty::Char => BaseType::Char,
        Ty::Bool => BaseType::Bool,
    }
}
