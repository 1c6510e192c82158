//! Lowers statements, and the control flow between them.

use super::name_index::{Kind, Scope, Typing};
use super::scope::{Declared, Symbol};
use super::value::{Location, Place, Scalar, Value};
use super::{Arrays, Problem, Role, Sema, Truth};
use crate::limits::with_stack;
use crate::quad::{Binary, BlockId, Comparison, Operand, Routine, Storage, Terminator, Ty, VarId};
use crate::source::Span;
use crate::syntax::ast::{Block, ExprId, ExprKind, Name, StmtId, StmtKind, Until};

/// Where `break` and `continue` lead in one loop.
pub struct LoopExits {
    end: BlockId,
    next_round: BlockId,
}

impl<'a> Sema<'a> {
    pub(super) fn block(&mut self, block: &Block) {
        with_stack(|| block.iter().for_each(|&statement| self.statement(statement)));
    }

    fn statement(&mut self, id: StmtId) {
        let statement = &self.tree.stmts[id];
        let span = statement.span;
        self.code.statement = span;
        match &statement.kind {
            StmtKind::Assign { target, value } => self.assignment(*target, *value, span),
            StmtKind::Evaluate(expr) => self.evaluate_and_drop(*expr),
            StmtKind::Return(value) => self.return_statement(*value, span),
            StmtKind::Break => self.leave_round(|exits| exits.end, span),
            StmtKind::Continue => self.leave_round(|exits| exits.next_round, span),
            StmtKind::Read { targets, prompt } => targets.iter().for_each(|&target| self.read_into(target, prompt)),
            StmtKind::Load { frame, path } => self.load_frame(frame, Some(path), span),
            StmtKind::Print(items) => self.print(items),
            StmtKind::PrintStatistic(statistic) => self.print_statistic(*statistic),
            StmtKind::Plot { kind, word, arguments } => self.plot_statement(*kind, *word, arguments, span),
            StmtKind::If { arms, otherwise } => self.if_statement(arms, otherwise, span),
            StmtKind::Loop { start, condition, step, body } => {
                self.optional_statement(*start);
                let test = |sema: &mut Self| condition.and_then(|condition| sema.condition(condition));
                self.loop_of(test, body, |sema| sema.optional_statement(*step), span);
            }
            StmtKind::Count { counter, start, until, body } => self.counting_loop(*counter, *start, *until, body, span),
        }
    }

    fn optional_statement(&mut self, statement: Option<StmtId>) {
        if let Some(id) = statement {
            self.statement(id);
        }
    }

    fn if_statement(&mut self, arms: &[(ExprId, Block)], otherwise: &Block, span: Span) {
        let end = self.code.new_block();
        for (number, (condition, body)) in arms.iter().enumerate() {
            let is_last = number + 1 == arms.len() && otherwise.is_empty();
            self.code.statement = self.span(*condition);
            let next = if is_last { end } else { self.code.new_block() };
            let holds = self.condition(*condition).unwrap_or(Operand::bool(true));
            self.code.unless(holds, next, self.span(*condition));
            self.block(body);
            self.code.jump(end, self.last_span(body, span), next);
        }
        if !otherwise.is_empty() {
            self.block(otherwise);
            self.code.jump(end, self.last_span(otherwise, span), end);
        }
    }

    /// A debugger should not stop at the jump that ends a block, so that gets only the last statement's place.
    fn last_span(&self, block: &Block, otherwise: Span) -> Span {
        block.last().map_or(otherwise, |&last| self.tree.stmts[last].span).emptied()
    }

    /// A `test` that gives no condition makes an endless loop.
    fn loop_of(
        &mut self,
        test: impl FnOnce(&mut Self) -> Option<Operand>,
        body: &Block,
        step: impl FnOnce(&mut Self),
        span: Span,
    ) {
        let [header, next_round, end]: [BlockId; 3] = std::array::from_fn(|_| self.code.new_block());
        self.code.jump(header, span, header);
        if let Some(holds) = test(self) {
            self.code.unless(holds, end, span);
        }
        self.context.loops.push(LoopExits { end, next_round });
        self.block(body);
        self.context.loops.pop();
        self.code.jump(next_round, span, next_round);
        step(self);
        self.code.jump(header, span, end);
    }

    fn leave_round(&mut self, target: fn(&LoopExits) -> BlockId, span: Span) {
        let Some(exits) = self.context.loops.last() else { return self.report(Problem::OutsideLoop, span) };
        self.code.leave(Terminator::Jump(target(exits).into()), span);
    }

    fn counting_loop(&mut self, counter: ExprId, start: ExprId, until: Until, body: &Block, span: Span) {
        let place = self.start_counter(counter, start, until, span);
        if let Until::Fails(condition) = until {
            self.warn_of_idle_counter(counter, start, condition);
        }
        let fixed_bound = if let Until::Reaches(bound) = until { self.bound(bound, until) } else { None };
        let fixed_bound = fixed_bound.map(|bound| self.code.snapshot(bound, span));
        let test = |sema: &mut Self| {
            let (comparison, bound) = match until {
                Until::Fails(condition) => return sema.condition(condition),
                Until::Reaches(_) => (Comparison::Less, fixed_bound?),
                Until::Above(bound) => (Comparison::LessOrEqual, sema.bound(bound, until)?),
            };
            let count = sema.read_as(Scalar::Stored(place?), sema.code.type_of(bound), span);
            Some(sema.code.compare(comparison, count, bound, span))
        };
        let step = |sema: &mut Self| {
            let Some(place) = place else { return };
            let (count, one) = (sema.read(Scalar::Stored(place)), sema.convert(Operand::int(1), place.ty, span));
            let next = sema.arithmetic(Binary::Add, count, one, place.span);
            sema.store(place, next, span);
        };
        self.loop_of(test, body, step, span);
    }

    /// Finds or declares the counter, and sets it.
    fn start_counter(&mut self, counter: ExprId, start: ExprId, until: Until, span: Span) -> Option<Place> {
        let ExprKind::Place { name, .. } = &self.tree.exprs[counter].kind else { return None };
        let (target, value) = if let Until::Above(_) = until {
            let value = self.expression(start).and_then(|value| match value {
                Value::Scalar(float) if float.ty() == Ty::Float => self.refuse(Problem::FloatStart, self.span(start)),
                value => Some(value),
            });
            self.names.exprs[counter] = Typing::scalar(Ty::Int);
            (Value::Scalar(Scalar::Stored(self.own_counter(name))), value)
        } else {
            let target = self.expression(counter).map(|target| self.settle(target));
            let value = self.expression(start);
            (target?, value)
        };
        let may_be_float = matches!(until, Until::Fails(_));
        match target {
            Value::Scalar(Scalar::Stored(place)) if place.ty == Ty::Int || (place.ty == Ty::Float && may_be_float) => {
                if let Some(value) = value {
                    self.assign(target, &name.text, value, start, span);
                }
                Some(place)
            }
            _ => self.refuse_use(Problem::Counter { name: &name.text, given: &target.of() }, name.span, &name.text),
        }
    }

    /// The int of this name in the current scope, or else a new one that hides any other variable.
    fn own_counter(&mut self, name: &'a Name) -> Place {
        let is_own = self.current().is_main || self.context.locals.contains_key(name.text.as_str());
        let variable = match self.find(&name.text) {
            Some(Declared { symbol: Some(Symbol::Scalar(variable)), entry, .. })
                if is_own && self.code.program.variables[variable].ty == Ty::Int =>
            {
                self.names.note_use(entry, name.span);
                variable
            }
            _ => self.declare_counter(name),
        };
        Place { ty: Ty::Int, location: Location::Variable(variable), span: name.span }
    }

    fn declare_counter(&mut self, name: &'a Name) -> VarId {
        let variable = self.new_variable(name, Ty::Int, Storage::Local);
        let entry =
            self.names.declare(name, Kind::Counter, Scope::Local(self.code.function_id()), Typing::scalar(Ty::Int));
        let declared =
            Declared { symbol: Some(Symbol::Scalar(variable)), role: Role::Variable, span: name.span, entry };
        self.context.locals.insert(&name.text, declared);
        variable
    }

    fn bound(&mut self, bound: ExprId, until: Until) -> Option<Operand> {
        let may_be_float = matches!(until, Until::Above(_));
        match self.expression(bound)? {
            Value::Scalar(scalar) if scalar.ty() == Ty::Int || (scalar.ty() == Ty::Float && may_be_float) => {
                Some(self.read(scalar))
            }
            value => self.refuse(Problem::Bound(&value.of()), self.span(bound)),
        }
    }

    fn condition(&mut self, condition: ExprId) -> Option<Operand> {
        let span = self.span(condition);
        let wanted = if self.rules.operators.truth == Truth::Int { Ty::Int } else { Ty::Bool };
        match self.expression(condition)? {
            Value::Scalar(scalar) if scalar.ty() == wanted => Some(self.truth(scalar, span)),
            Value::Array(array) if array.of.ty == Ty::Bool && self.rules.arrays == Arrays::Batches => {
                Some(self.reduce(array, Routine::All, Ty::Bool, span))
            }
            value => self.refuse(Problem::Condition(&value.of()), span),
        }
    }
}
