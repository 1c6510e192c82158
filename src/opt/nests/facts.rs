//! What the prover knows of a function's ints, gathered in one walk for the passes on its nests.

use rustc_hash::{FxHashMap, FxHashSet};

use super::affine::Affine;
use crate::index::IndexVec;
use crate::opt::loops::Loops;
use crate::opt::ranges::{Interval, Prover, Ranges};
use crate::quad::*;

pub struct Facts {
    pub types: IndexVec<Temp, Ty>,
    pub arrays: IndexVec<ArrayId, Array>,
    pub ranges: Ranges,
    /// The exact value of each int, in terms of temps that are no such sums.
    sums: IndexVec<Temp, Option<Affine>>,
    /// The elements whose index may reach past the end of a row, as that of an expanded map does.
    flat: FxHashSet<Element>,
    /// For each loop's header, the intervals of the temps from outside that the loop builds on.
    pub on_entry: FxHashMap<BlockId, FxHashMap<Temp, Interval>>,
}

impl Facts {
    pub fn new(function: &Function, program: &Program, loops: &Loops, ranges: &Ranges) -> Self {
        let mut prover = Prover::new(function, ranges);
        let (mut flat, mut on_entry) = (FxHashSet::default(), FxHashMap::default());
        for id in prover.order() {
            prover.enter(function, id);
            let within = loops.innermost[id].map(|it| &loops.all[it]).filter(|_| !function.blocks[id].is_fallback);
            if let Some(each) = within.filter(|each| each.header == id) {
                on_entry.insert(id, intervals_of_inputs(function, &prover, &each.blocks));
            }
            for quad in &function.blocks[id].quads {
                if let (Some(_), Op::LoadElement(element, _) | Op::StoreElement(element, ..)) = (within, &quad.op)
                    && let [_, columns] = program.arrays[element.array].dimensions[..]
                    && !prover.is_within(element.index, Interval::new(0, i128::from(columns) - 1))
                {
                    flat.insert(*element);
                }
                prover.pass(function, quad);
            }
        }
        let sums = function.temps.ids().map(|temp| prover.linear(temp.into()).as_ref().map(Affine::of)).collect();
        Self {
            types: function.temps.clone(),
            arrays: program.arrays.clone(),
            ranges: ranges.clone(),
            sums,
            flat,
            on_entry,
        }
    }

    pub fn type_of(&self, operand: Operand) -> Ty {
        match operand {
            Operand::Temp(temp) => self.types[temp],
            Operand::Constant(ty, _) => ty,
            Operand::Var(_) => unreachable!("a nest reads no variable"),
        }
    }

    /// The operand is an int.
    pub fn sum(&self, operand: Operand) -> Affine {
        match operand {
            Operand::Temp(temp) => self.sums[temp].clone().unwrap_or_else(|| Affine::temp(temp)),
            _ => Affine::constant(operand.as_int().expect("the operand is an int").into()),
        }
    }

    pub fn position(&self, element: Element) -> Affine {
        self.sum(element.base) + &self.sum(element.index) + i128::from(element.offset)
    }

    /// The row and the column, or else the position alone. Each comes with the length that it lies below.
    pub fn subscripts(&self, element: Element) -> Vec<(Affine, u64)> {
        let array = &self.arrays[element.array];
        if let [rows, columns] = array.dimensions[..]
            && element.offset == 0
            && !self.flat.contains(&element)
            && let Some(row) = self.sum(element.base).divided(columns.into())
        {
            return vec![(row, rows), (self.sum(element.index), columns)];
        }
        vec![(self.position(element), array.len())]
    }
}

/// Only temps from before the loop have a sum yet, apart from the parameters of its header.
fn intervals_of_inputs(function: &Function, prover: &Prover, blocks: &[BlockId]) -> FxHashMap<Temp, Interval> {
    let mut intervals = FxHashMap::default();
    let mut note = |operand| {
        let Some(linear) = prover.linear(operand) else { return };
        for (temp, _) in linear.terms().filter(|(temp, _)| !function.blocks[blocks[0]].parameters.contains(temp)) {
            intervals.insert(temp, prover.scope.of(temp.into()));
        }
    };
    blocks.iter().for_each(|&block| function.blocks[block].each_operand(&mut note));
    intervals
}
