//! The quads that call the runtime.

use cranelift_codegen::ir::{InstBuilder, MemFlagsData, StackSlotData, StackSlotKind, Value, types};
use honk_runtime::abi::matrices::pass;
use honk_runtime::matrix::{ProductShape, small};

use super::arrays::{Address, FEW_ELEMENTS};
use super::function::{Lowerer, MEMORY, clif_type};
use super::imports::{Pointer, Word, call};
use super::storage::layout;
use crate::index::Id;
use crate::quad::{Element, Operand, Routine, RoutineCall, SiteId, TextId, Ty, View};

fn transposed_position(matrix: View, position: u64) -> u64 {
    position % matrix.columns * matrix.rows + position / matrix.columns
}

impl Lowerer<'_> {
    /// A routine without a result.
    pub fn routine(&mut self, call: &RoutineCall) {
        let site = call.site;
        match (call.routine, call.operands.as_slice(), call.inputs.as_slice(), call.output) {
            (Routine::PrintText(text), ..) => call!(self, honk_print_text(text, site)),
            (Routine::Print(style, end), &[value], ..) => {
                call!(self, honk_print(self.type_of(value), self.word(value), style, end, site));
            }
            (Routine::PrintFixed(style, end), &[value, digits, width], ..) => {
                let (ty, [value, digits, width]) =
                    (self.type_of(value), [value, digits, width].map(|it| self.word(it)));
                call!(self, honk_print_fixed(ty, value, digits, width, style, end, site));
            }
            (Routine::PrintArray { style, end, rank }, _, &[input], _) => {
                let (ty, first) = self.elements(input);
                call!(self, honk_print_array(ty, first, input.len(), input.columns, rank as u64, style, end, site));
            }
            (Routine::Flush, ..) => call!(self, honk_flush(site)),
            (Routine::ReadArray { style, rank }, .., Some(output)) => {
                let (ty, first) = self.elements(output);
                call!(self, honk_read_array(ty, first, output.len(), output.columns, rank as u64, style, site));
            }
            (Routine::Copy, _, &[input], Some(output)) if input.len() <= FEW_ELEMENTS => {
                self.move_each(input, output, |at| at);
            }
            (Routine::Copy, _, &[input], Some(output)) => {
                let bytes = input.len() * self.array(input.array).ty.bytes();
                call!(self, honk_copy(self.first(output), self.first(input), bytes));
            }
            (Routine::CopyPartial, _, &[input], Some(output)) => {
                let bytes = layout(self.array(input.array)).bytes;
                call!(self, honk_copy(self.first(output), self.first(input), bytes));
            }
            (Routine::Transpose, _, &[input], Some(output)) if input.len() <= 4 * FEW_ELEMENTS => {
                self.move_each(input, output, |at| transposed_position(input, at));
            }
            (Routine::Transpose, _, &[input], Some(output)) => {
                let (ty, first) = self.elements(input);
                call!(self, honk_transpose(ty, self.first(output), first, input.rows, input.columns));
            }
            (Routine::Product(transposed), _, &[left, right], Some(output)) => {
                self.product([left, right], transposed, output, site);
            }
            (Routine::Inverse, _, &[input], Some(output)) if self.is_small_and_float(input) => {
                call!(self, honk_small_inverse(self.first(output), self.first(input), input.rows, site));
            }
            (Routine::Inverse, _, &[input], Some(output)) => {
                let (ty, first) = self.elements(input);
                call!(self, honk_inverse(self.first(output), ty, first, input.rows, site));
            }
            (Routine::Solve, _, &[matrix, sides], Some(output)) => {
                let ((ty, first), n, columns) = (self.elements(matrix), matrix.rows, sides.columns);
                let (output, sides) = (self.first(output), self.first(sides));
                if self.is_small_and_float(matrix) {
                    call!(self, honk_small_solve(output, first, sides, n, columns, site));
                } else {
                    call!(self, honk_solve(output, ty, first, sides, n, columns, site));
                }
            }
            (Routine::CheckPrefix, &[count], &[vector], _) => self.check_full(vector, count, site),
            (Routine::PrintExactStatistic(which), _, &[input], _) => {
                let (ty, first) = self.elements(input);
                call!(self, honk_print_statistic(ty, first, input.len(), which, site));
            }
            (Routine::PrintCell(header, end), &[frame, row], ..) => {
                call!(self, honk_print_cell(self.word(frame), self.word(row), header, end, site));
            }
            (Routine::ReleaseFrame, &[frame], ..) => call!(self, honk_release_frame(self.word(frame))),
            (Routine::PrintFrameStatistic(which), &[frame], ..) => {
                call!(self, honk_print_frame_statistic(self.word(frame), which, site));
            }
            (Routine::ArraySeries(name), _, &[input], _) => {
                let (ty, first) = self.elements(input);
                call!(self, honk_array_series(ty, first, input.len(), name, site));
            }
            (Routine::ColumnSeries(header), &[frame], ..) => {
                call!(self, honk_column_series(self.word(frame), header, site));
            }
            (Routine::FrameSeries, &[frame], ..) => call!(self, honk_frame_series(self.word(frame), site)),
            (Routine::Plot(kind), ..) => call!(self, honk_plot(kind, site)),
            _ => unreachable!("{call:?} has a result, or the wrong arguments"),
        }
    }

    /// A routine with a result of this type, which the runtime gives as its bits.
    pub fn routine_for(&mut self, call: &RoutineCall, result: Ty) -> Value {
        let site = call.site;
        let Word(bits) = match (call.routine, call.operands.as_slice(), call.inputs.as_slice()) {
            (Routine::Read(style), ..) => call!(self, honk_read(result, style, site)),
            (Routine::Determinant, _, &[input]) if self.is_small_and_float(input) => {
                call!(self, honk_small_determinant(self.first(input), input.rows))
            }
            (Routine::Determinant, _, &[input]) => {
                let (ty, first) = self.elements(input);
                call!(self, honk_determinant(ty, first, input.rows, result, site))
            }
            (Routine::All, _, &[input]) => call!(self, honk_all(self.first(input), input.len())),
            (Routine::Statistic(which), count, &[input]) => {
                let (ty, first) = self.elements(input);
                let count = count.first().copied().unwrap_or(Operand::int(input.len() as i64));
                call!(self, honk_statistic(ty, first, self.word(count), which, site))
            }
            (Routine::LoadFrame(path), &[old], _) => {
                call!(self, honk_load_frame(self.word(old), path.is_some(), path.unwrap_or(TextId::new(0)), site))
            }
            (Routine::FrameRows, &[frame], _) => call!(self, honk_rows(self.word(frame))),
            (Routine::Cell(header), &[frame, row], _) => {
                call!(self, honk_cell(self.word(frame), self.word(row), header, site))
            }
            (Routine::ColumnStatistic(which, header), &[frame], _) => {
                call!(self, honk_column_statistic(self.word(frame), header, which, site))
            }
            _ => unreachable!("{call:?} has no result, or the wrong arguments"),
        };
        match result {
            Ty::Int => bits,
            Ty::Float => self.builder.ins().bitcast(types::F64, MemFlagsData::new(), bits),
            Ty::Char | Ty::Bool => self.builder.ins().ireduce(clif_type(result), bits),
        }
    }

    fn is_small_and_float(&self, matrix: View) -> bool {
        self.array(matrix.array).ty == Ty::Float && matrix.rows <= small::LIMIT as u64
    }

    fn product(&mut self, factors: [View; 2], transposed: [bool; 2], output: View, site: SiteId) {
        let [left, right] = factors.map(|view| [view.rows as usize, view.columns as usize]);
        let mut shape = ProductShape::of(left, right, transposed);
        let (is_small, is_light) = (shape.is_small(), shape.is_light_with_vector());
        let left = self.factor(factors[0], is_small, &mut shape.left_transposed);
        let right = self.factor(factors[1], is_small, &mut shape.right_transposed);
        let words = pass(shape);
        let slot = StackSlotData::new(StackSlotKind::ExplicitSlot, words.len() as u32 * 8, 3);
        let slot = self.builder.create_sized_stack_slot(slot);
        for (position, word) in words.into_iter().enumerate() {
            let word = self.int(word as i64);
            self.builder.ins().stack_store(types::I64, word, slot, position as i32 * 8);
        }
        let shape = Pointer(self.builder.ins().stack_addr(types::I64, slot, 0));
        let (ty, output) = self.elements(output);
        match (ty, is_small) {
            (Ty::Int, true) => call!(self, honk_small_int_product(output, left, right, shape, site)),
            (Ty::Int, false) if is_light => call!(self, honk_vector_int_product(output, left, right, shape, site)),
            (Ty::Int, false) => call!(self, honk_int_product(output, left, right, shape, site)),
            (_, true) => call!(self, honk_small_float_product(output, left, right, shape, site)),
            (_, false) if is_light => call!(self, honk_vector_float_product(output, left, right, shape, site)),
            (_, false) => call!(self, honk_float_product(output, left, right, shape, site)),
        }
    }

    /// A small kernel transposes a factor before it starts. With the shape known, that is quicker done here.
    fn factor(&mut self, view: View, is_small: bool, is_transposed: &mut bool) -> Pointer {
        let (first, bytes) = (self.view_address(view), view.len() * 8);
        if !(is_small && *is_transposed && self.frame_room.take(bytes)) {
            return Pointer(first);
        }
        *is_transposed = false;
        let slot =
            self.builder.create_sized_stack_slot(StackSlotData::new(StackSlotKind::ExplicitSlot, bytes as u32, 4));
        for position in 0..view.len() {
            let bits = self.builder.ins().load(types::I64, MEMORY, first, position as i32 * 8);
            self.builder.ins().stack_store(types::I64, bits, slot, transposed_position(view, position) as i32 * 8);
        }
        Pointer(self.builder.ins().stack_addr(types::I64, slot, 0))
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

    fn word(&mut self, operand: Operand) -> Word {
        let value = self.value(operand);
        Word(self.bits(value))
    }

    fn first(&mut self, view: View) -> Pointer {
        Pointer(self.view_address(view))
    }

    fn elements(&mut self, view: View) -> (Ty, Pointer) {
        (self.array(view.array).ty, self.first(view))
    }
}
