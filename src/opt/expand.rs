//! Writes out each map and each tiny float product as plain quads, which the later passes can work on.
//!
//! Elements are computed in order, so the first to fail is the same. A product sums its terms as the runtime does.

use honk_runtime::matrix::ProductShape;
use rustc_hash::FxHashMap;

use super::Unit;
use crate::quad::*;
use crate::source::Span;

/// A map is unrolled if that takes no more quads than this.
const UNROLLED_QUADS: usize = 150;

/// A product is written out if it has no more multiplications than this.
const TINY_PRODUCT: usize = 32;

pub fn expand(unit: &mut Unit) {
    let function = &mut *unit.function;
    for id in function.blocks.ids() {
        let quads = std::mem::take(&mut function.blocks[id].quads);
        let (terminator, span) = (std::mem::take(&mut function.blocks[id].terminator), function.blocks[id].span);
        let mut writer = Writer { function, block: id, span };
        for quad in quads {
            writer.span = quad.span;
            match &quad.op {
                Op::Map(map) if unit.growth.take(unrolled_size(map).unwrap_or(map.body.len())) => writer.map(map),
                Op::Routine(call)
                    if let Some(shape) = tiny_product(unit.program, call)
                        && unit.growth.take(3 * shape.rows * shape.inner * shape.columns) =>
                {
                    writer.product(call, shape);
                }
                _ => writer.push(quad),
            }
        }
        let last = &mut writer.function.blocks[writer.block];
        (last.terminator, last.span) = (terminator, span);
    }
}

/// `None` if the map is to be a loop.
fn unrolled_size(map: &Map) -> Option<usize> {
    let size = usize::try_from(map.output.len()).ok()?.checked_mul(map.inputs.len() + map.body.len() + 1)?;
    (size <= UNROLLED_QUADS).then_some(size)
}

fn tiny_product(program: &Program, call: &RoutineCall) -> Option<ProductShape> {
    let Routine::Product(transposed) = call.routine else { return None };
    // Each element is multiplied at least once. With these so small, no size below can overflow a `usize`.
    if call.inputs.iter().any(|view| view.len() > TINY_PRODUCT as u64) {
        return None;
    }
    let [left, right] =
        [0, 1].map(|position| [call.inputs[position].rows as usize, call.inputs[position].columns as usize]);
    let shape = ProductShape::of(left, right, transposed);
    let is_tiny = shape.is_small() && shape.rows * shape.inner * shape.columns <= TINY_PRODUCT;
    (is_tiny && program.arrays[call.inputs[0].array].ty == Ty::Float).then_some(shape)
}

struct Writer<'a> {
    function: &'a mut Function,
    block: BlockId,
    span: Span,
}

impl Writer<'_> {
    fn map(&mut self, map: &Map) {
        let length = map.output.len();
        if unrolled_size(map).is_some() {
            return (0..length).for_each(|position| self.element(map, Operand::int(position as i64)));
        }
        let [header, body, after] = std::array::from_fn(|_| self.function.new_block(self.span));
        let counter: Operand = self.function.new_parameter(header, Ty::Int).into();
        self.terminate(Terminator::Jump(Edge { target: header, arguments: vec![Operand::int(0)] }), header);
        let has_more = self.compute(Ty::Bool, Op::Compare(Comparison::Less, counter, Operand::int(length as i64)));
        self.terminate(Terminator::Branch(has_more, [body.into(), after.into()]), body);
        self.element(map, counter);
        let next = self.compute(Ty::Int, Op::Binary(Binary::Add, counter, Operand::int(1), Overflow::Never));
        self.terminate(Terminator::Jump(Edge { target: header, arguments: vec![next] }), after);
    }

    fn element(&mut self, map: &Map, position: Operand) {
        let mut values: FxHashMap<Operand, Operand> = FxHashMap::default();
        for &(temp, view) in &map.inputs {
            values.insert(temp.into(), self.load(view, position, self.function.temps[temp]));
        }
        for mut quad in map.body.iter().cloned() {
            quad.op.each_operand_mut(|operand| *operand = values.get(operand).copied().unwrap_or(*operand));
            if let Some(result) = &mut quad.result {
                let fresh = self.function.temps.push(self.function.temps[*result]);
                values.insert(std::mem::replace(result, fresh).into(), fresh.into());
            }
            self.push(quad);
        }
        self.store(map.output, position, values.get(&map.value).copied().unwrap_or(map.value));
    }

    fn product(&mut self, call: &RoutineCall, shape: ProductShape) {
        let [left, right] = [call.inputs[0], call.inputs[1]].map(|view| {
            (0..view.len())
                .map(|position| self.load(view, Operand::int(position as i64), Ty::Float))
                .collect::<Vec<_>>()
        });
        let ProductShape { rows, inner, columns, left_transposed, right_transposed } = shape;
        for (row, column) in (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column))) {
            let mut sum = None;
            for k in 0..inner {
                let a = left[if left_transposed { k * rows + row } else { row * inner + k }];
                let b = right[if right_transposed { column * inner + k } else { k * columns + column }];
                let term = self.compute(Ty::Float, Op::Binary(Binary::Multiply, a, b, Overflow::Never));
                sum =
                    Some(sum.map_or(term, |sum| {
                        self.compute(Ty::Float, Op::Binary(Binary::Add, sum, term, Overflow::Never))
                    }));
            }
            let (output, sum) = call.output.zip(sum).expect("a product has an output and terms");
            self.store(output, Operand::int((row * columns + column) as i64), sum);
        }
    }

    fn load(&mut self, view: View, position: Operand, ty: Ty) -> Operand {
        self.compute(ty, Op::LoadElement(Element::new(view.array, view.start, position), None))
    }

    /// A quad that marks the whole output follows.
    fn store(&mut self, view: View, position: Operand, value: Operand) {
        let element = Element::new(view.array, view.start, position);
        self.push(Quad::effect(Op::StoreElement(element, value, Marking::Later), self.span));
    }

    fn compute(&mut self, ty: Ty, op: Op) -> Operand {
        self.function.compute(self.block, ty, op, self.span)
    }

    fn push(&mut self, quad: Quad) {
        self.function.blocks[self.block].quads.push(quad);
    }

    fn terminate(&mut self, terminator: Terminator, next: BlockId) {
        let block = &mut self.function.blocks[self.block];
        (block.terminator, block.span, self.block) = (terminator, self.span, next);
    }
}
