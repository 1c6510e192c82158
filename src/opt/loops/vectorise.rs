//! Puts a [`VectorLoop`] before each loop that only works element by element. The loop itself stays, for the last
//! rounds and for any that might fail, so errors come from it as before.

use rustc_hash::FxHashSet;

use super::{Loop, Loops};
use crate::opt::Unit;
use crate::opt::duplicate::add_copies;
use crate::quad::*;

/// In a shorter array the vector loop would seldom run.
const SHORTEST_ARRAY: u64 = 16;
const LARGEST_BODY: usize = 40;

/// The machine code for a quad of a vector loop is like that for this many others.
const VECTOR_COST: usize = 8;

pub fn vectorise(unit: &mut Unit) {
    for each in Loops::with_preheaders(unit.function).all.values() {
        let Some((counter, end, quads)) = element_wise(unit, each) else { continue };
        if !unit.growth.take(VECTOR_COST * quads.len()) {
            return;
        }
        let (span, function) = (unit.function.blocks[each.header].span, &mut *unit.function);
        let copy = add_copies(
            function,
            vec![(each.header, Block { parameters: vec![counter], quads, ..Block::default() })],
            None,
        );
        let Block { parameters, quads: body, .. } = std::mem::take(&mut function.blocks[copy[0]]);
        let first = function.blocks[each.preheader].terminator.edges()[0].arguments[0];
        let vector = VectorLoop { counter: parameters[0], first, end, body };
        let rest = function.compute(each.preheader, Ty::Int, Op::Vector(Box::new(vector)), span);
        function.blocks[each.preheader].terminator.edges_mut()[0].arguments[0] = rest;
    }
}

/// The counter, its bound and the body without the counting, if the loop counts up by one and has no other state.
fn element_wise(unit: &Unit, each: &Loop) -> Option<(Temp, Operand, Vec<Quad>)> {
    let &[header, body] = each.blocks.as_slice() else { return None };
    let (test, round) = (&unit.function.blocks[header], &unit.function.blocks[body]);
    let (&[counter], [comparison], Terminator::Branch(condition, [stay, _]), Terminator::Jump(back)) =
        (&test.parameters[..], &test.quads[..], &test.terminator, &round.terminator)
    else {
        return None;
    };
    let Op::Compare(Comparison::Less | Comparison::LessOrEqual, counted, end) = comparison.op else { return None };
    let is_counted =
        counted == counter.into() && end != counted && comparison.result == condition.as_temp() && stay.target == body;
    let (steps, quads): (Vec<Quad>, _) = round
        .quads
        .iter()
        .cloned()
        .partition(|quad| quad.result.is_some() && quad.result == back.arguments[0].as_temp());
    let [Quad { op: Op::Binary(Binary::Add, from, step, _), result: Some(next), .. }] = steps[..] else { return None };
    let suits =
        is_counted && (from, step) == (counted, Operand::int(1)) && !test.is_fallback && quads.len() <= LARGEST_BODY;

    let mut lanes = Lanes {
        unit,
        counter,
        others: [counter, next, comparison.result?],
        vectors: FxHashSet::default(),
        stores: Vec::new(),
    };
    let mut loads =
        quads.iter().filter_map(|quad| if let Op::LoadElement(element, _) = quad.op { Some(element) } else { None });
    if !suits || !quads.iter().all(|quad| lanes.admit(quad)) || lanes.stores.is_empty() {
        return None;
    }
    // No round may read or overwrite what another one stores.
    let is_own =
        |element: Element| lanes.stores.iter().all(|stored| stored.array != element.array || *stored == element);
    let sizes: FxHashSet<u64> =
        lanes.stores.iter().map(|stored| unit.program.arrays[stored.array].ty.bytes()).collect();
    let has_one_size = sizes.len() == 1 && (sizes.contains(&8) || quads.len() == lanes.stores.len());
    (has_one_size && loads.all(is_own) && lanes.stores.iter().copied().all(is_own)).then_some((counter, end, quads))
}

/// Finds whether each quad of a body has a vector form.
struct Lanes<'a, 'b> {
    unit: &'a Unit<'b>,
    counter: Temp,
    /// The temps of the loop that are no vectors.
    others: [Temp; 3],
    vectors: FxHashSet<Temp>,
    stores: Vec<Element>,
}

impl Lanes<'_, '_> {
    fn admit(&mut self, quad: &Quad) -> bool {
        use honk_runtime::math::MathFunction::Sqrt;
        let ty = |operand: Operand| Some(self.unit.function.type_of_value(operand)).filter(|_| self.is_value(operand));
        let has_form = match quad.op {
            // A vector loop does all its stores last.
            Op::LoadElement(element, _) => {
                let is_number = self.unit.program.arrays[element.array].ty.is_number();
                is_number && self.is_consecutive(element) && !self.stores.contains(&element)
            }
            Op::StoreElement(element, value, _) => self.is_consecutive(element) && ty(value).is_some(),
            Op::Check(Check::NonZero(x), _) | Op::Unary(Unary::Negate | Unary::Abs | Unary::Math(Sqrt), x, _) => {
                ty(x) == Some(Ty::Float)
            }
            Op::Binary(Binary::Add | Binary::Subtract, left, right, _) => ty(left).and(ty(right)).is_some(),
            Op::Binary(Binary::Multiply | Binary::Divide, left, right, _) => ty(left).and(ty(right)) == Some(Ty::Float),
            _ => false,
        };
        if let Op::StoreElement(element, ..) = quad.op {
            self.stores.push(element);
        }
        self.vectors.extend(quad.result);
        has_form
    }

    /// Whether an operand is a vector, or the same in every round.
    fn is_value(&self, operand: Operand) -> bool {
        operand.as_temp().is_none_or(|temp| !self.others.contains(&temp))
    }

    fn is_consecutive(&self, element: Element) -> bool {
        let has_fixed_base =
            self.is_value(element.base) && element.base.as_temp().is_none_or(|it| !self.vectors.contains(&it));
        element.index == self.counter.into()
            && has_fixed_base
            && self.unit.program.arrays[element.array].len() >= SHORTEST_ARRAY
    }
}
