//! The quad IR, which every language becomes and both back ends run.
//!
//! A function is a graph of blocks, and a block is a list of quads with one terminator. A [`Temp`] is assigned once.
//! A [`Variable`] is a named scalar that may be assigned many times, and the optimiser turns it into temps and block
//! parameters. Nothing here knows the source language: a quad says exactly what it does.

mod call_graph;
pub mod evaluate;
mod flow;
mod int_range;
pub mod must_analysis;
mod op;
mod site;
mod text;
pub mod vector;
mod vector_text;
mod verify;
mod visit;

pub use call_graph::CallGraph;
pub use flow::{Dominators, Flow};
pub use honk_runtime::value::{Initial, Ty};
pub use int_range::IntRange;
pub use op::*;
pub use site::{Site, SiteId, SiteRole, TextId, Texts};
pub use text::{Printer, flow_graph, listing};
pub use verify::verify;
pub use visit::Access;

use rustc_hash::FxHashSet;

use crate::index::{Id, IndexVec, id_type};
use crate::source::Span;

id_type!(FuncId);
id_type!(BlockId);
id_type!(Temp);
id_type!(VarId);
id_type!(ArrayId);

#[derive(Debug, Clone, Default)]
pub struct Program {
    /// The program starts at the last one that is no task, which takes and returns nothing, and which nothing calls.
    pub functions: IndexVec<FuncId, Function>,
    pub variables: IndexVec<VarId, Variable>,
    pub arrays: IndexVec<ArrayId, Array>,
    pub sites: IndexVec<SiteId, Site>,
    /// See [`Op::Rank`].
    pub postponed_sites: FxHashSet<SiteId>,
    pub texts: Texts,
}

impl Program {
    pub fn entry(&self) -> FuncId {
        self.functions.ids().rev().find(|&id| !self.functions[id].is_task()).expect("a program has an entry")
    }

    pub fn size(&self) -> usize {
        self.functions.values().map(Function::size).sum()
    }

    pub fn type_of(&self, function: &Function, operand: Operand) -> Ty {
        match operand {
            Operand::Temp(temp) => function.temps[temp],
            Operand::Var(variable) => self.variables[variable].ty,
            Operand::Constant(ty, _) => ty,
        }
    }
}

/// A global starts as zero. A local is stored to before it is read.
#[derive(Debug, Clone)]
pub struct Variable {
    pub name: String,
    pub ty: Ty,
    /// `None` for a global.
    pub owner: Option<FuncId>,
    pub span: Span,
}

#[derive(Debug, Clone)]
pub struct Array {
    /// Empty for a temporary.
    pub name: String,
    pub ty: Ty,
    pub dimensions: Vec<u64>,
    pub storage: Storage,
    pub initial: Initial,
    /// Of an array of ints: a range that holds every assigned element.
    pub ints: IntRange,
    /// Where it is declared, and where a lack of memory for it is reported.
    pub site: SiteId,
}

impl Array {
    #[expect(clippy::len_without_is_empty, reason = "every dimension is at least 1")]
    pub fn len(&self) -> u64 {
        self.dimensions.iter().product()
    }

    pub fn bytes(&self) -> u64 {
        self.len() * self.ty.bytes()
    }

    /// Whether the back ends must record which of its elements are assigned.
    pub fn is_tracked(&self) -> bool {
        self.initial == Initial::Unassigned
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Storage {
    Global,
    /// Lives from its [`Op::Allocate`] to its [`Op::Release`].
    Local,
    /// Lent by the caller. Two arrays that a function can name never overlap if it writes to one of them.
    Parameter,
}

#[derive(Debug, Clone, Default)]
pub struct Function {
    pub name: String,
    pub span: Span,
    /// The scalar parameters are those of the first block.
    pub array_parameters: Vec<ArrayId>,
    /// Whether the last of the array parameters takes the result.
    pub gives_array: bool,
    pub result: Option<Ty>,
    pub temps: IndexVec<Temp, Ty>,
    /// The function starts at the first block, and no edge leads there.
    pub blocks: IndexVec<BlockId, Block>,
    /// Only a *task* has this. It runs some rounds of a loop whose rounds are independent. Its first two parameters are the number of its
    /// first round and that of the round after its last, and the third is an estimate of the cycles that these take. So a
    /// call of it may be cut into several, for several threads, best at multiples of this many rounds. To the user, it is
    /// still a part of its caller.
    pub grain: Option<u32>,
    /// See [`Self::discard_body`].
    pub is_discarded: bool,
    /// The callee and the place of each call that the optimiser has replaced, for a debugger.
    pub inlined_calls: Vec<(FuncId, Span)>,
}

impl Function {
    pub fn start(&self) -> BlockId {
        BlockId::new(0)
    }

    /// See [`Self::grain`].
    pub fn is_task(&self) -> bool {
        self.grain.is_some()
    }

    /// The block that defines each temp.
    pub fn homes(&self) -> IndexVec<Temp, Option<BlockId>> {
        let mut homes = IndexVec::filled(None, self.temps.len());
        for (id, block) in self.blocks.iter() {
            block.definitions().for_each(|temp| homes[temp] = Some(id));
        }
        homes
    }

    /// The type of a temp or a constant. [`Program::type_of`] also knows variables.
    pub fn type_of_value(&self, operand: Operand) -> Ty {
        match operand {
            Operand::Temp(temp) => self.temps[temp],
            Operand::Constant(ty, _) => ty,
            Operand::Var(_) => unreachable!("the optimiser reads a variable only with a copy"),
        }
    }

    /// For a function that nothing calls any more. It keeps its signature, and gives zero.
    pub fn discard_body(&mut self) {
        let (parameters, span) = (std::mem::take(&mut self.blocks[BlockId::new(0)].parameters), self.span);
        let terminator = Terminator::Return(self.result.map(Operand::zero));
        self.blocks = [Block { parameters, terminator, span, ..Block::default() }].into_iter().collect();
        self.is_discarded = true;
    }

    pub fn quads(&self) -> impl Iterator<Item = &Quad> {
        self.blocks.values().flat_map(|block| &block.quads)
    }

    pub fn quads_mut(&mut self) -> impl Iterator<Item = &mut Quad> {
        self.blocks.values_mut().flat_map(|block| &mut block.quads)
    }

    /// The number of quads, terminators included.
    pub fn size(&self) -> usize {
        self.blocks.values().map(Block::size).sum()
    }

    /// See [`Block::weight`].
    pub fn weight(&self) -> usize {
        self.blocks.values().map(Block::weight).sum()
    }

    /// Adds a block that only returns, to be filled in.
    pub fn new_block(&mut self, span: Span) -> BlockId {
        self.blocks.push(Block { span, ..Block::default() })
    }

    /// Appends a quad that computes a new temp.
    pub fn compute(&mut self, block: BlockId, ty: Ty, op: Op, span: Span) -> Operand {
        let result = self.temps.push(ty);
        self.blocks[block].quads.push(Quad { result: Some(result), op, span });
        result.into()
    }

    /// Also numbers the blocks in the order of [`Flow::order`].
    pub fn remove_unreachable_blocks(&mut self) {
        let flow = Flow::new(self);
        self.blocks = flow.order.iter().map(|&block| std::mem::take(&mut self.blocks[block])).collect();
        for edge in self.blocks.values_mut().flat_map(|block| block.terminator.edges_mut()) {
            edge.target = BlockId::new(flow.position(edge.target));
        }
    }

    pub fn new_parameter(&mut self, block: BlockId, ty: Ty) -> Temp {
        let parameter = self.temps.push(ty);
        self.blocks[block].parameters.push(parameter);
        parameter
    }
}

#[derive(Debug, Clone, Default)]
pub struct Block {
    /// Temps whose values come with the edge that was taken: the other way to write SSA's phi functions.
    pub parameters: Vec<Temp>,
    pub quads: Vec<Quad>,
    pub terminator: Terminator,
    /// The source of the terminator.
    pub span: Span,
    /// Whether it is part of a loop that is not worth tuning: a copy that keeps its checks, or one that runs few rounds.
    pub is_fallback: bool,
    /// The variables that some of the parameters stand for.
    pub names: Vec<(Temp, VarId)>,
}

impl Block {
    pub fn size(&self) -> usize {
        self.quads.len() + 1
    }

    /// What it costs to copy or to compile, in plain quads. That is its size, unless a map, a call or an edge in it has
    /// a long list of parts.
    pub fn weight(&self) -> usize {
        const PARTS_PER_QUAD: usize = 16;
        let parts = |quad: &Quad| match &quad.op {
            Op::Call(call) => call.arguments.len() + call.arrays.len(),
            Op::Map(map) => map.inputs.len() + map.body.len(),
            // It becomes a function of its own, which no pass should copy.
            Op::Vector(_) => 100 * PARTS_PER_QUAD,
            _ => 0,
        };
        let lists = self.quads.iter().map(parts).chain(self.terminator.edges().iter().map(|edge| edge.arguments.len()));
        self.size() + lists.map(|length| length / PARTS_PER_QUAD).sum::<usize>()
    }

    pub fn each_operand(&self, mut visit: impl FnMut(Operand)) {
        self.quads.iter().for_each(|quad| quad.op.each_operand(&mut visit));
        self.terminator.each_operand(visit);
    }

    pub fn each_operand_mut(&mut self, mut visit: impl FnMut(&mut Operand)) {
        self.quads.iter_mut().for_each(|quad| quad.op.each_operand_mut(&mut visit));
        self.terminator.each_operand_mut(visit);
    }

    /// The temps that the block defines for use outside a single quad.
    pub fn definitions(&self) -> impl Iterator<Item = Temp> {
        self.parameters.iter().copied().chain(self.quads.iter().filter_map(|quad| quad.result))
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Quad {
    pub result: Option<Temp>,
    pub op: Op,
    pub span: Span,
}

impl Quad {
    /// A quad with no result.
    pub fn effect(op: Op, span: Span) -> Self {
        Self { result: None, op, span }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub enum Terminator {
    Jump(Edge),
    /// Takes the first edge if the condition is true, else the second.
    Branch(Operand, [Edge; 2]),
    Return(Option<Operand>),
    /// Ends the program with a run-time error.
    Fail(SiteId),
}

impl Default for Terminator {
    fn default() -> Self {
        Terminator::Return(None)
    }
}

impl Terminator {
    pub fn edges(&self) -> &[Edge] {
        match self {
            Terminator::Jump(edge) => std::slice::from_ref(edge),
            Terminator::Branch(_, edges) => edges,
            Terminator::Return(_) | Terminator::Fail(_) => &[],
        }
    }

    pub fn edges_mut(&mut self) -> &mut [Edge] {
        match self {
            Terminator::Jump(edge) => std::slice::from_mut(edge),
            Terminator::Branch(_, edges) => edges,
            Terminator::Return(_) | Terminator::Fail(_) => &mut [],
        }
    }

    pub fn each_operand(&self, mut visit: impl FnMut(Operand)) {
        if let Terminator::Branch(operand, _) | Terminator::Return(Some(operand)) = self {
            visit(*operand);
        }
        self.edges().iter().flat_map(|edge| &edge.arguments).copied().for_each(visit);
    }

    pub fn each_operand_mut(&mut self, mut visit: impl FnMut(&mut Operand)) {
        if let Terminator::Branch(operand, _) | Terminator::Return(Some(operand)) = self {
            visit(operand);
        }
        self.edges_mut().iter_mut().flat_map(|edge| &mut edge.arguments).for_each(visit);
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Edge {
    pub target: BlockId,
    /// One for each of the target's parameters.
    pub arguments: Vec<Operand>,
}

impl Edge {
    /// Whether a pass may copy it freely. Many copies of a long edge would take quadratic room.
    pub fn is_short(&self) -> bool {
        self.arguments.len() <= 32
    }
}

impl From<BlockId> for Edge {
    fn from(target: BlockId) -> Self {
        Self { target, arguments: Vec::new() }
    }
}
