//! Declares variables and finds them by name.

use rustc_hash::FxHashMap;

use super::name_index::{EntryId, Kind, Scope, Typing};
use super::value::Shape;
use super::{Problem, Role, Sema, SharedNames, Type};
use crate::limits;
use crate::quad::{Array, ArrayId, Initial, IntRange, Storage, Ty, VarId, Variable};
use crate::source::Span;
use crate::syntax::ast::{self, BaseType, ExprId, ExprKind, Name, UnaryOp};

/// The variables of one scope.
pub type SymbolTable<'a> = FxHashMap<&'a str, Declared>;

#[derive(Clone, Copy)]
pub struct Declared {
    /// `None` if the declaration has an error.
    pub symbol: Option<Symbol>,
    pub role: Role,
    pub span: Span,
    pub entry: EntryId,
}

#[derive(Clone, Copy)]
pub enum Symbol {
    Scalar(VarId),
    Array(ArrayId),
    /// The variable holds the dataframe's handle.
    Frame(VarId),
}

impl<'a> Sema<'a> {
    pub(super) fn declare(&mut self, declaration: &'a ast::Declaration, storage: Storage) -> Option<Symbol> {
        let name = &declaration.name;
        let of = self.resolve_type(&declaration.ty, &name.text);
        let mut symbol = of.as_ref().map(|of| self.new_symbol(name, of, storage));
        if let (BaseType::Dataframe, Some(Symbol::Scalar(handle))) = (declaration.ty.base, symbol) {
            symbol = Some(Symbol::Frame(handle));
        }
        self.bind(declaration, of.as_ref(), symbol, storage);
        symbol
    }

    pub(super) fn new_symbol(&mut self, name: &Name, of: &Type, storage: Storage) -> Symbol {
        if !of.is_array() {
            return Symbol::Scalar(self.new_variable(name, of.ty, storage));
        }
        let initial = match storage {
            Storage::Parameter if !self.passes_unassigned() => Initial::Anything,
            _ if self.rules.starts_at_zero => Initial::Zero,
            _ => Initial::Unassigned,
        };
        Symbol::Array(self.new_array(&name.text, of, storage, initial, name.span))
    }

    pub(super) fn new_variable(&mut self, name: &Name, ty: Ty, storage: Storage) -> VarId {
        let owner = (storage != Storage::Global).then(|| self.code.function_id());
        self.code.program.variables.push(Variable { name: name.text.clone(), ty, owner, span: name.span })
    }

    pub(super) fn new_array(
        &mut self,
        name: &str,
        of: &Type,
        storage: Storage,
        initial: Initial,
        span: Span,
    ) -> ArrayId {
        let what = if name.is_empty() { "this value".to_owned() } else { format!("`{name}`") };
        let bytes = of.shape.iter().product::<u64>() * of.ty.bytes();
        let site =
            self.code.site(&format!("out of memory: there is no room for the {bytes} bytes of {what}"), "", span);
        let array = Array {
            name: name.to_owned(),
            ty: of.ty,
            dimensions: of.shape.to_vec(),
            storage,
            initial,
            ints: IntRange::ANY,
            site,
        };
        self.code.program.arrays.push(array)
    }

    /// Enters a name in the globals or in the current function. A repeated name fits every later use.
    pub(super) fn bind(
        &mut self,
        declaration: &'a ast::Declaration,
        of: Option<&Type>,
        symbol: Option<Symbol>,
        storage: Storage,
    ) {
        let name = &declaration.name;
        let (role, kind, scope) = match storage {
            Storage::Global => (Role::Variable, Kind::Variable, Scope::Global),
            Storage::Local => (Role::Variable, Kind::Variable, Scope::Local(self.code.function_id())),
            Storage::Parameter => (Role::Parameter, Kind::Parameter, Scope::Local(self.code.function_id())),
        };
        let typing = self.names.declared_typing(&declaration.ty, of);
        let entry = self.names.declare(name, kind, scope, typing);
        let table = if storage == Storage::Global { &mut self.globals } else { &mut self.context.locals };
        if let Some(earlier) = table.get_mut(name.text.as_str()) {
            earlier.symbol = None;
            let earlier = (earlier.role, earlier.span);
            return self.report_duplicate(name, role, earlier);
        }
        table.insert(&name.text, Declared { symbol, role, span: name.span, entry });
        if let Some(program) = self.program_named(name).filter(|_| storage == Storage::Global) {
            self.report_duplicate(name, role, program);
        }
    }

    /// The program's own name, if it is `name` and no global may have it.
    pub(super) fn program_named(&self, name: &Name) -> Option<(Role, Span)> {
        let is_shared = self.rules.shared_names == SharedNames::VariablesFunctionsAndProgram;
        let program = self.tree.name.as_ref().filter(|program| is_shared && program.text == name.text)?;
        Some((Role::Program, program.span))
    }

    pub(super) fn report_duplicate(&mut self, name: &Name, role: Role, (earlier, first): (Role, Span)) {
        let problem = Problem::Duplicate { name: &name.text, role, earlier };
        self.report_with(problem, name.span, |_, error| error.also(first, "first declared here"));
    }

    /// A dataframe has the type of its handle.
    pub(super) fn resolve_type(&mut self, written: &ast::Type, name: &str) -> Option<Type> {
        let ty = match written.base {
            BaseType::Int | BaseType::Dataframe => Ty::Int,
            BaseType::Float => Ty::Float,
            BaseType::Char => Ty::Char,
            BaseType::Bool => Ty::Bool,
        };
        let lengths: Vec<_> = written.dimensions.iter().map(|&length| self.dimension(length, name)).collect();
        let shape: Shape = lengths.into_iter().collect::<Option<_>>()?;
        if shape.iter().fold(1, |elements, &length| length.saturating_mul(elements)) > limits::ARRAY_ELEMENTS {
            let span = self.span(written.dimensions[0]).to(self.span(written.dimensions[shape.len() - 1]));
            return self.refuse(Problem::ArrayTooLarge(name), span);
        }
        Some(Type { ty, shape })
    }

    fn dimension(&mut self, length: ExprId, name: &str) -> Option<u64> {
        let problem = match self.tree.exprs[length].kind {
            ExprKind::Int(elements @ 1..) => {
                self.names.exprs[length] = Typing::Scalar(BaseType::Int);
                return Some(elements);
            }
            ExprKind::Invalid => return None,
            ExprKind::Int(0) => Problem::DimensionNotPositive(name),
            ExprKind::Unary { op: UnaryOp::Negate, operand, .. }
                if matches!(self.tree.exprs[operand].kind, ExprKind::Int(_)) =>
            {
                Problem::DimensionNotPositive(name)
            }
            _ => Problem::DimensionNotLiteral(name),
        };
        self.refuse(problem, self.span(length))
    }

    pub(super) fn find(&self, name: &str) -> Option<Declared> {
        self.context.locals.get(name).or_else(|| self.globals.get(name)).copied()
    }

    /// Resolves one use of a variable. Unlike [`Self::find`], it notes the use, or reports that the name is unknown.
    pub(super) fn lookup(&mut self, name: &Name) -> Option<Symbol> {
        match self.find(&name.text) {
            Some(declared) => {
                self.names.note_use(declared.entry, name.span);
                declared.symbol
            }
            None => self.refuse_unknown_variable(name),
        }
    }

    pub(super) fn refuse_use<T>(&mut self, problem: Problem, span: Span, name: &str) -> Option<T> {
        self.report_use(problem, span, name);
        None
    }

    /// Reports a problem with the use of a variable, and shows its declaration.
    pub(super) fn report_use(&mut self, problem: Problem, span: Span, name: &str) {
        self.report_with(problem, span, |sema, error| match sema.find(name) {
            Some(declared) => error.also(declared.span, "declared here"),
            None => error,
        });
    }
}
