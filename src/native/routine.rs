//! Calls of the runtime. Each list of arguments follows its function in [`honk_runtime::abi`].

use cranelift_codegen::ir::{InstBuilder, MemFlagsData, StackSlotData, StackSlotKind, Value, types};
use honk_runtime::abi::matrices::pass;
use honk_runtime::matrix::{ProductShape, small};

use super::arrays::{Address, FEW_ELEMENTS};
use super::function::{Lowerer, MEMORY, clif_type};
use super::imports::{Import, import};
use super::storage::layout;
use crate::index::Id;
use crate::quad::{Element, Operand, Routine, RoutineCall, Ty, View};
use Argument::{Constant, Register};

#[derive(Clone, Copy)]
pub enum Argument {
    Register(Value),
    Constant(u64),
}

fn number(id: impl Id) -> Argument {
    Constant(id.index() as u64)
}

fn transposed_position(matrix: View, position: u64) -> u64 {
    position % matrix.columns * matrix.rows + position / matrix.columns
}

/// What the runtime is told about a view.
#[derive(Clone, Copy)]
struct Passed {
    ty: Argument,
    first: Argument,
    count: Argument,
    rows: Argument,
    columns: Argument,
}

impl Lowerer<'_> {
    /// A routine without a result.
    pub fn routine(&mut self, call: &RoutineCall) {
        let site = number(call.site);
        let operand = call.operands.first().map_or(Constant(0), |&operand| self.pass(operand));
        match (call.routine, call.inputs.as_slice(), call.output) {
            (Routine::PrintText(text), ..) => self.run(import!(console::honk_print_text), &[number(text), site]),
            (Routine::Print(style, end), ..) => {
                let [ty, style, end] = [self.type_of(call.operands[0]) as u64, style as u64, end as u64].map(Constant);
                self.run(import!(console::honk_print), &[ty, operand, style, end, site]);
            }
            (Routine::PrintArray { style, end, rank }, &[input], _) => {
                let Passed { ty, first, count, columns, .. } = self.pass_view(input);
                let [rank, style, end] = [rank as u64, style as u64, end as u64].map(Constant);
                self.run(import!(console::honk_print_array), &[ty, first, count, columns, rank, style, end, site]);
            }
            (Routine::Flush, ..) => self.run(import!(console::honk_flush), &[site]),
            (Routine::ReadArray { style, rank }, _, Some(output)) => {
                let Passed { ty, first, count, columns, .. } = self.pass_view(output);
                let [rank, style] = [rank as u64, style as u64].map(Constant);
                self.run(import!(console::honk_read_array), &[ty, first, count, columns, rank, style, site]);
            }
            (Routine::Copy, &[input], Some(output)) if input.len() <= FEW_ELEMENTS => {
                self.move_each(input, output, |at| at)
            }
            (Routine::Copy, &[input], Some(output)) => {
                self.copy(input, output, input.len() * self.array(input.array).ty.bytes())
            }
            (Routine::CopyPartial, &[input], Some(output)) => {
                self.copy(input, output, layout(self.array(input.array)).bytes)
            }
            (Routine::Transpose, &[input], Some(output)) if input.len() <= 4 * FEW_ELEMENTS => {
                self.move_each(input, output, |at| transposed_position(input, at));
            }
            (Routine::Transpose, &[input], Some(output)) => {
                let (output, Passed { ty, first, rows, columns, .. }) = (self.pass_view(output), self.pass_view(input));
                self.run(import!(matrices::honk_transpose), &[ty, output.first, first, rows, columns]);
            }
            (Routine::Product(transposed), &[left, right], Some(output)) => {
                self.product([left, right], transposed, output, site)
            }
            (Routine::Inverse, &[input], Some(output)) => {
                let (output, Passed { ty, first, rows, .. }) = (self.pass_view(output).first, self.pass_view(input));
                match self.is_small_and_float(input) {
                    true => self.run(import!(matrices::honk_small_inverse), &[output, first, rows, site]),
                    false => self.run(import!(full::honk_inverse), &[output, ty, first, rows, site]),
                }
            }
            (Routine::PrintExactStatistic(which), &[input], _) => {
                let Passed { ty, first, count, .. } = self.pass_view(input);
                self.run(import!(numbers::honk_print_statistic), &[ty, first, count, Constant(which as u64), site]);
            }
            (Routine::ReleaseFrame, ..) => self.run(import!(full::honk_release_frame), &[operand]),
            (Routine::PrintFrameStatistic(which), ..) => {
                self.run(import!(full::honk_print_frame_statistic), &[operand, Constant(which as u64), site]);
            }
            (Routine::ArraySeries(name), &[input], _) => {
                let Passed { ty, first, count, .. } = self.pass_view(input);
                self.run(import!(full::honk_array_series), &[ty, first, count, number(name), site]);
            }
            (Routine::ColumnSeries(header), ..) => {
                self.run(import!(full::honk_column_series), &[operand, number(header), site])
            }
            (Routine::FrameSeries, ..) => self.run(import!(full::honk_frame_series), &[operand, site]),
            (Routine::Plot(kind), ..) => self.run(import!(full::honk_plot), &[Constant(kind as u64), site]),
            _ => unreachable!("{call:?} has a result, or the wrong arrays"),
        }
    }

    /// A routine with a result of this type.
    pub fn routine_for(&mut self, call: &RoutineCall, result: Ty) -> Value {
        let (site, wanted) = (number(call.site), Constant(result as u64));
        let operands: Vec<_> = call.operands.iter().map(|&operand| self.pass(operand)).collect();
        let input = call.inputs.first().map(|&view| self.pass_view(view));
        let (import, arguments) = match (call.routine, input, operands.as_slice()) {
            (Routine::Read(style), ..) => (import!(console::honk_read), vec![wanted, Constant(style as u64), site]),
            (Routine::Determinant, Some(Passed { first, rows, .. }), _) if self.is_small_and_float(call.inputs[0]) => {
                (import!(matrices::honk_small_determinant), vec![first, rows])
            }
            (Routine::Determinant, Some(Passed { ty, first, rows, .. }), _) => {
                (import!(full::honk_determinant), vec![ty, first, rows, wanted, site])
            }
            (Routine::All, Some(Passed { first, count, .. }), _) => (import!(numbers::honk_all), vec![first, count]),
            (Routine::Statistic(which), Some(Passed { ty, first, count, .. }), _) => {
                (import!(numbers::honk_statistic), vec![ty, first, count, Constant(which as u64), site])
            }
            (Routine::LoadFrame(path), _, &[old]) => (
                import!(full::honk_load_frame),
                vec![old, Constant(path.is_some().into()), path.map_or(site, number), site],
            ),
            (Routine::FrameRows, _, &[frame]) => (import!(full::honk_rows), vec![frame]),
            (Routine::Cell(header), _, &[frame, row]) => {
                (import!(full::honk_cell), vec![frame, row, number(header), site])
            }
            (Routine::ColumnStatistic(which, header), _, &[frame]) => {
                (import!(full::honk_column_statistic), vec![frame, number(header), Constant(which as u64), site])
            }
            _ => unreachable!("{call:?} has no result, or the wrong arguments"),
        };
        self.run_for(import, &arguments, result)
    }

    fn is_small_and_float(&self, matrix: View) -> bool {
        self.array(matrix.array).ty == Ty::Float && matrix.rows as usize <= small::LIMIT
    }

    fn product(&mut self, factors: [View; 2], transposed: [bool; 2], output: View, site: Argument) {
        let [left, right] = factors.map(|view| [view.rows as usize, view.columns as usize]);
        let mut shape = ProductShape::of(left, right, transposed);
        let is_small = shape.is_small();
        let left = self.factor(factors[0], is_small, &mut shape.left_transposed);
        let right = self.factor(factors[1], is_small, &mut shape.right_transposed);
        let words = pass(shape);
        let slot = StackSlotData::new(StackSlotKind::ExplicitSlot, size_of_val(&words) as u32, 3);
        let slot = self.builder.create_sized_stack_slot(slot);
        for (position, word) in words.into_iter().enumerate() {
            let word = self.int(word as i64);
            self.builder.ins().stack_store(types::I64, word, slot, position as i32 * 8);
        }
        let import = match (self.array(output.array).ty, is_small) {
            (Ty::Int, true) => import!(matrices::honk_small_int_product),
            (Ty::Int, false) => import!(full::honk_int_product),
            (_, true) => import!(matrices::honk_small_float_product),
            (_, false) => import!(full::honk_float_product),
        };
        let output = self.pass_view(output).first;
        let shape = Register(self.builder.ins().stack_addr(types::I64, slot, 0));
        self.run(import, &[output, left, right, shape, site]);
    }

    /// A small kernel transposes a factor before it starts. With the shape known, that is quicker done here.
    fn factor(&mut self, view: View, is_small: bool, is_transposed: &mut bool) -> Argument {
        let (first, bytes) = (self.view_address(view), view.len() * 8);
        if !(is_small && *is_transposed && self.frame_room.take(bytes)) {
            return Register(first);
        }
        *is_transposed = false;
        let slot =
            self.builder.create_sized_stack_slot(StackSlotData::new(StackSlotKind::ExplicitSlot, bytes as u32, 4));
        for position in 0..view.len() {
            let bits = self.builder.ins().load(types::I64, MEMORY, first, position as i32 * 8);
            self.builder.ins().stack_store(types::I64, bits, slot, transposed_position(view, position) as i32 * 8);
        }
        Register(self.builder.ins().stack_addr(types::I64, slot, 0))
    }

    fn copy(&mut self, input: View, output: View, bytes: u64) {
        let [output, input] = [output, input].map(|view| self.pass_view(view).first);
        self.run(import!(arrays::honk_copy), &[output, input, Constant(bytes)]);
    }

    /// Moves the elements one by one, each to the position that `destination` gives for its own.
    fn move_each(&mut self, input: View, output: View, destination: impl Fn(u64) -> u64) {
        let ty = clif_type(self.array(input.array).ty);
        let element = |view: View, position: u64| Element::new(view.array, view.start, Operand::int(position as i64));
        for position in 0..input.len() {
            let Address(from, offset) = self.element_address(element(input, position));
            let value = self.builder.ins().load(ty, MEMORY, from, offset);
            let Address(to, offset) = self.element_address(element(output, destination(position)));
            self.builder.ins().store(MEMORY, value, to, offset);
        }
    }

    fn pass(&mut self, operand: Operand) -> Argument {
        let value = self.value(operand);
        Register(self.bits(value))
    }

    fn pass_view(&mut self, view: View) -> Passed {
        let [ty, count, rows, columns] =
            [self.array(view.array).ty as u64, view.len(), view.rows, view.columns].map(Constant);
        Passed { ty, first: Register(self.view_address(view)), count, rows, columns }
    }

    pub fn run(&mut self, import: Import, arguments: &[Argument]) {
        let arguments = self.registers(arguments);
        self.call_import(import, &arguments, None);
    }

    /// The runtime gives every result as its bits.
    pub fn run_for(&mut self, import: Import, arguments: &[Argument], result: Ty) -> Value {
        let arguments = self.registers(arguments);
        let bits = self.call_import(import, &arguments, Some(types::I64)).expect("a result was asked for");
        match result {
            Ty::Int => bits,
            Ty::Float => self.builder.ins().bitcast(types::F64, MemFlagsData::new(), bits),
            Ty::Char | Ty::Bool => self.builder.ins().ireduce(clif_type(result), bits),
        }
    }

    fn registers(&mut self, arguments: &[Argument]) -> Vec<Value> {
        let register = |&argument| match argument {
            Register(value) => value,
            Constant(bits) => self.int(bits as i64),
        };
        arguments.iter().map(register).collect()
    }
}
