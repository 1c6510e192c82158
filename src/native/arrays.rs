//! Arrays and their elements. [`honk_runtime::abi::layout`] tells how an unassigned element is recognised.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, StackSlot, StackSlotData, StackSlotKind, Value, types};
use honk_runtime::abi::layout::{UNASSIGNED_FLOAT, UNASSIGNED_INT, unassigned, unassigned_word};

use super::function::{Lowerer, MEMORY, clif_type};
use super::imports::{Pointer, Word, call};
use super::storage::layout;
use crate::quad::{Array, ArrayId, Element, Initial, Map, Marking, Operand, SiteId, Storage, Ty, View};

/// Up to this many elements are set or copied without a call.
pub const FEW_ELEMENTS: u64 = 16;

/// Where an array that is not global lies.
#[derive(Clone, Copy)]
pub enum Home {
    Stack(StackSlot),
    Heap(Value),
    Lent(Value),
}

/// A register and a displacement.
#[derive(Clone, Copy)]
pub struct Address(pub Value, pub i32);

impl<'a> Lowerer<'a> {
    pub fn array(&self, id: ArrayId) -> &'a Array {
        &self.shared.program.arrays[id]
    }

    pub fn initialise_globals(&mut self) {
        for (id, array) in self.shared.program.arrays.iter() {
            if array.storage == Storage::Global && array.is_tracked() {
                self.initialise(id, true);
            }
        }
    }

    pub fn allocate(&mut self, id: ArrayId) {
        let array = self.array(id);
        let bytes = layout(array).bytes;
        if self.frame_room.take(bytes) {
            let slot = StackSlotData::new(StackSlotKind::ExplicitSlot, bytes as u32, 4);
            let slot = self.builder.create_sized_stack_slot(slot);
            self.settle(id, Home::Stack(slot));
            return self.initialise(id, false);
        }
        let Pointer(pointer) = call!(self, honk_allocate(array.ty, array.len(), array.initial, array.site));
        self.settle(id, Home::Heap(pointer));
    }

    fn initialise(&mut self, id: ArrayId, is_zeroed: bool) {
        let array = self.array(id);
        if array.initial == Initial::Anything {
            return;
        }
        if array.len() > FEW_ELEMENTS {
            let start = Pointer(self.array_address(id));
            return call!(self, honk_initialise(start, array.ty, array.len(), array.initial, is_zeroed));
        }
        let layout = layout(array);
        for offset in (0..layout.bytes).step_by(8) {
            let is_element = array.is_tracked() && offset < layout.watermark;
            let word = self.int(if is_element { unassigned_word(array.ty) as i64 } else { 0 });
            let Address(base, offset) = self.address(id, offset as i64);
            self.builder.ins().store(MEMORY, word, base, offset);
        }
    }

    pub fn note_written(&mut self, id: ArrayId, position: Operand) {
        if let Home::Heap(pointer) = self.homes[&id] {
            let (array, position) = (self.array(id), Word(self.value(position)));
            call!(self, honk_note_written(Pointer(pointer), array.ty, array.len(), array.initial, position));
        }
    }

    pub fn release(&mut self, id: ArrayId) {
        if let Home::Heap(pointer) = self.homes[&id] {
            call!(self, honk_release(Pointer(pointer), layout(self.array(id)).bytes));
        }
    }

    /// The address that lies so many bytes after an array's start.
    fn address(&mut self, id: ArrayId, bytes: i64) -> Address {
        let (base, offset) = match self.homes.get(&id) {
            None => (self.globals, bytes.wrapping_add(self.shared.globals.arrays[id] as i64)),
            Some(&Home::Stack(slot)) => (self.builder.ins().stack_addr(types::I64, slot, 0), bytes),
            Some(&(Home::Heap(pointer) | Home::Lent(pointer))) => (pointer, bytes),
        };
        // Users of the address may add a little to its displacement.
        match i32::try_from(offset) {
            Ok(offset) if offset < i32::MAX - 4096 => Address(base, offset),
            _ => Address(self.builder.ins().iadd_imm_s(base, offset), 0),
        }
    }

    fn array_address(&mut self, id: ArrayId) -> Value {
        self.view_address(View::whole(id, self.array(id)))
    }

    pub fn view_address(&mut self, view: View) -> Value {
        let Address(base, offset) = self.element_address(Element::new(view.array, view.start, Operand::int(0)));
        self.builder.ins().iadd_imm_s(base, i64::from(offset))
    }

    /// The base is added first, so that Cranelift can move that sum out of a loop.
    pub fn element_address(&mut self, element: Element) -> Address {
        let size = self.array(element.array).ty.bytes() as i64;
        let parts = [element.base, element.index];
        let constant = parts.iter().filter_map(|part| part.as_int()).fold(element.offset.into(), i64::wrapping_add);
        let Address(mut base, offset) = self.address(element.array, constant.wrapping_mul(size));
        for part in parts.into_iter().filter(|part| part.as_int().is_none()) {
            let part = self.value(part);
            let bytes = if size == 1 { part } else { self.builder.ins().ishl_imm_u(part, i64::from(size.ilog2())) };
            base = self.builder.ins().iadd(base, bytes);
        }
        Address(base, offset)
    }

    pub fn load_element(&mut self, element: Element, site: Option<SiteId>) -> Value {
        let ty = self.array(element.array).ty;
        let Address(base, offset) = self.element_address(element);
        let value = self.builder.ins().load(clif_type(ty), MEMORY, base, offset);
        let Some(site) = site else { return value };
        let has_pattern = if ty == Ty::Float {
            let upper_half = self.builder.ins().load(types::I32, MEMORY, base, offset + 4);
            self.builder.ins().icmp_imm_u(IntCC::Equal, upper_half, (UNASSIGNED_FLOAT >> 32) as i64)
        } else {
            self.builder.ins().icmp_imm_u(IntCC::Equal, value, unassigned(ty) as i64)
        };
        self.rarely(has_pattern, |lowerer, next| {
            let position = lowerer.position(element);
            if ty == Ty::Int && lowerer.array(element.array).ints.contains(UNASSIGNED_INT) {
                let (Address(shadow, offset), unknown) =
                    (lowerer.shadow(element.array, position), lowerer.cold_block());
                let is_marked = lowerer.builder.ins().load(types::I8, MEMORY, shadow, offset);
                let watermark = lowerer.watermark(element.array);
                let is_below = lowerer.builder.ins().icmp(IntCC::UnsignedLessThan, position, watermark);
                let is_assigned = lowerer.builder.ins().bor(is_marked, is_below);
                lowerer.builder.ins().brif(is_assigned, next, &[], unknown, &[]);
                lowerer.builder.switch_to_block(unknown);
            }
            lowerer.fail_or_postpone(site, &[position], next);
        });
        value
    }

    pub fn store_element(&mut self, element: Element, operand: Operand, marking: Marking) {
        let (value, Address(base, offset)) = (self.value(operand), self.element_address(element));
        self.builder.ins().store(MEMORY, value, base, offset);
        if self.needs_mark(element.array, operand, marking) {
            let has_pattern = self.builder.ins().icmp_imm_s(IntCC::Equal, value, UNASSIGNED_INT);
            self.rarely(has_pattern, |lowerer, next| {
                let position = lowerer.position(element);
                let Address(shadow, offset) = lowerer.shadow(element.array, position);
                let mark = lowerer.builder.ins().iconst(types::I8, 1);
                lowerer.builder.ins().store(MEMORY, mark, shadow, offset);
                lowerer.builder.ins().jump(next, &[]);
            });
        }
    }

    pub fn needs_mark(&self, id: ArrayId, value: Operand, marking: Marking) -> bool {
        let array = self.array(id);
        let may_have_pattern = matches!(marking, Marking::Now(ints) if ints.contains(UNASSIGNED_INT))
            && value.as_int().is_none_or(|int| int == UNASSIGNED_INT);
        array.is_tracked() && array.ty == Ty::Int && may_have_pattern
    }

    /// The position of an element. It works back from the registers of its address, so it keeps no other one alive.
    fn position(&mut self, element: Element) -> Value {
        let Address(row, row_offset) = self.element_address(Element { index: Operand::int(0), ..element });
        let Address(start, start_offset) = self.address(element.array, 0);
        let row = self.hidden(row);
        let bytes = self.builder.ins().isub(row, start);
        let bytes = self.builder.ins().iadd_imm_s(bytes, i64::from(row_offset) - i64::from(start_offset));
        let (shift, index) = (i64::from(self.array(element.array).ty.bytes().ilog2()), self.value(element.index));
        let before = self.builder.ins().sshr_imm_u(bytes, shift);
        let sum = self.builder.ins().iadd(before, index);
        // The address has lost the top bits of a huge base that the index cancels, so the sum's are wrong.
        let shifted = self.builder.ins().ishl_imm_u(sum, shift);
        self.builder.ins().sshr_imm_u(shifted, shift)
    }

    fn shadow(&mut self, id: ArrayId, position: Value) -> Address {
        let Address(base, offset) = self.address(id, layout(self.array(id)).shadow as i64);
        Address(self.builder.ins().iadd(base, position), offset)
    }

    fn watermark_address(&mut self, id: ArrayId) -> Address {
        self.address(id, layout(self.array(id)).watermark as i64)
    }

    fn watermark(&mut self, id: ArrayId) -> Value {
        let Address(base, offset) = self.watermark_address(id);
        self.builder.ins().load(types::I64, MEMORY, base, offset)
    }

    /// Checks that the first `count` elements of the view are assigned.
    pub fn check_full(&mut self, view: View, count: Operand, site: SiteId) {
        let (array, start, watermark) = (self.array(view.array), self.value(view.start), self.watermark(view.array));
        let count = self.value(count);
        let end = self.builder.ins().iadd(start, count);
        let is_unknown = self.builder.ins().icmp(IntCC::UnsignedLessThan, watermark, end);
        self.rarely(is_unknown, |lowerer, next| {
            let first = Pointer(lowerer.array_address(view.array));
            call!(lowerer, honk_require_assigned(first, array.ty, array.len(), Word(start), Word(count), site));
            lowerer.builder.ins().jump(next, &[]);
        });
    }

    /// Only ints need a record, since other values differ from their pattern. But a watermark saves a later search.
    pub fn mark_assigned(&mut self, view: View) {
        let array = self.array(view.array);
        if view.len() == array.len() {
            let (len, Address(base, offset)) = (self.int(array.len() as i64), self.watermark_address(view.array));
            self.builder.ins().store(MEMORY, len, base, offset);
        } else if array.ty == Ty::Int {
            let (first, start) = (Pointer(self.array_address(view.array)), Word(self.value(view.start)));
            call!(self, honk_mark_ints(first, array.len(), start, view.len()));
        }
    }

    /// A plain loop, for a map that the optimiser has not expanded.
    pub fn map(&mut self, map: &Map) {
        let (round, done) = (self.builder.create_block(), self.builder.create_block());
        let (zero, counter) = (self.int(0), self.builder.append_block_param(round, types::I64));
        self.builder.ins().jump(round, &[zero.into()]);
        self.builder.switch_to_block(round);
        let current = |lowerer: &mut Self, view: View| {
            let size = lowerer.array(view.array).ty.bytes();
            let bytes = lowerer.builder.ins().imul_imm_s(counter, size as i64);
            let first = lowerer.view_address(view);
            lowerer.builder.ins().iadd(first, bytes)
        };
        for &(temp, view) in &map.inputs {
            let address = current(self, view);
            self.values[temp] = Some(self.builder.ins().load(clif_type(self.function.temps[temp]), MEMORY, address, 0));
        }
        map.body.iter().for_each(|quad| self.quad(quad));
        let (value, address) = (self.value(map.value), current(self, map.output));
        self.builder.ins().store(MEMORY, value, address, 0);
        let next = self.builder.ins().iadd_imm_s(counter, 1);
        let has_more = self.builder.ins().icmp_imm_s(IntCC::SignedLessThan, next, map.output.len() as i64);
        self.builder.ins().brif(has_more, round, &[next.into()], done, &[]);
        self.builder.switch_to_block(done);
    }
}
