//! Appends quads to the function that is being lowered.

use crate::index::Id;
use crate::quad::*;
use crate::source::Span;

pub struct Builder {
    pub program: Program,
    pub function: Function,
    block: BlockId,
    /// The statement that is being lowered.
    pub statement: Span,
    /// While this is set, quads go here to become the body of a [`Map`].
    pub map_body: Option<Vec<Quad>>,
}

impl Default for Builder {
    fn default() -> Self {
        let (program, function, statement) = Default::default();
        Self { program, function, block: BlockId::new(0), statement, map_body: None }
    }
}

impl Builder {
    pub fn start_function(&mut self, name: &str, span: Span) {
        self.function = Function { name: name.to_owned(), span, ..Function::default() };
        self.block = self.function.new_block(span);
    }

    /// The function that is being built gets this id.
    pub fn function_id(&self) -> FuncId {
        FuncId::new(self.program.functions.len())
    }

    pub fn finish_function(&mut self) {
        self.function.remove_unreachable_blocks();
        self.program.functions.push(std::mem::take(&mut self.function));
    }

    pub fn effect(&mut self, op: Op, span: Span) {
        self.push(Quad::effect(op, span));
    }

    pub fn compute(&mut self, ty: Ty, op: Op, span: Span) -> Operand {
        let result = self.function.temps.push(ty);
        self.push(Quad { result: Some(result), op, span });
        result.into()
    }

    fn push(&mut self, quad: Quad) {
        self.map_body.as_mut().unwrap_or(&mut self.function.blocks[self.block].quads).push(quad);
    }

    pub fn compare(&mut self, comparison: Comparison, left: Operand, right: Operand, span: Span) -> Operand {
        self.compute(Ty::Bool, Op::Compare(comparison, left, right), span)
    }

    /// An operation that cannot fail, and whose result has the type of its operands.
    pub fn binary(&mut self, op: Binary, left: Operand, right: Operand, span: Span) -> Operand {
        self.compute(self.type_of(left), Op::Binary(op, left, right, Overflow::Never), span)
    }

    pub fn unary(&mut self, op: Unary, ty: Ty, operand: Operand, span: Span) -> Operand {
        self.compute(ty, Op::Unary(op, operand, Overflow::Never), span)
    }

    pub fn select(&mut self, condition: Operand, first: Operand, second: Operand, span: Span) -> Operand {
        self.compute(self.type_of(first), Op::Select(condition, first, second), span)
    }

    /// The value that the operand has now, safe from later stores.
    pub fn snapshot(&mut self, operand: Operand, span: Span) -> Operand {
        match operand {
            Operand::Var(_) => self.compute(self.type_of(operand), Op::Copy(operand), span),
            _ => operand,
        }
    }

    pub fn type_of(&self, operand: Operand) -> Ty {
        self.program.type_of(&self.function, operand)
    }

    /// A call of the runtime, still to be emitted. A fault in it is reported at `span`.
    pub fn routine(&mut self, routine: Routine, operands: &[Operand], inputs: &[View], span: Span) -> RoutineCall {
        let site = self.site("", "", span);
        RoutineCall { routine, operands: operands.to_vec(), inputs: inputs.to_vec(), output: None, site }
    }

    pub fn run(&mut self, routine: Routine, operands: &[Operand], inputs: &[View], span: Span) {
        let call = self.routine(routine, operands, inputs, span);
        self.effect(Op::Routine(Box::new(call)), span);
    }

    pub fn run_for(&mut self, ty: Ty, routine: Routine, operands: &[Operand], inputs: &[View], span: Span) -> Operand {
        let call = self.routine(routine, operands, inputs, span);
        self.compute(ty, Op::Routine(Box::new(call)), span)
    }

    pub fn site(&mut self, title: &str, label: &str, span: Span) -> SiteId {
        self.program.new_site(&self.function.name, title, label, span)
    }

    pub fn call_site(&mut self, role: SiteRole, span: Span) -> SiteId {
        let site = self.site("", "", span);
        self.program.sites[site].role = role;
        site
    }

    pub fn text(&mut self, text: &str) -> TextId {
        self.program.texts.intern(text)
    }

    pub fn new_block(&mut self) -> BlockId {
        self.function.new_block(self.function.span)
    }

    /// Ends the current block and goes on in `next`.
    pub fn terminate(&mut self, terminator: Terminator, span: Span, next: BlockId) {
        let block = &mut self.function.blocks[self.block];
        (block.terminator, block.span) = (terminator, span);
        self.block = next;
    }

    /// Ends the current block. What follows cannot be reached.
    pub fn leave(&mut self, terminator: Terminator, span: Span) {
        let unreachable = self.new_block();
        self.terminate(terminator, span, unreachable);
    }

    pub fn jump(&mut self, target: BlockId, span: Span, next: BlockId) {
        self.terminate(Terminator::Jump(target.into()), span, next);
    }

    /// Goes on where the condition is true. Where it is false, control goes to `otherwise`.
    pub fn unless(&mut self, condition: Operand, otherwise: BlockId, span: Span) {
        let next = self.new_block();
        self.terminate(Terminator::Branch(condition, [next.into(), otherwise.into()]), span, next);
    }
}
