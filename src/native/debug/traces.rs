//! The little that code without the optimiser does only for the sake of a debugger.

use cranelift_codegen::ir::{InstBuilder, StackSlot, StackSlotData, StackSlotKind, Value, types};

use crate::native::arrays::Home;
use crate::native::function::{Lowerer, MEMORY};
use crate::native::storage::Location;
use crate::quad::ArrayId;
use crate::source::Span;

impl Lowerer<'_> {
    /// Records where an array lies. A debugger could not follow a pointer from register to register.
    pub fn settle(&mut self, id: ArrayId, home: Home) {
        self.homes.insert(id, home);
        if self.is_stepped() && !self.array(id).name.is_empty() {
            let location = match home {
                Home::Stack(slot) => Location::Value(slot),
                Home::Heap(pointer) | Home::Lent(pointer) => Location::Pointer(self.keep(pointer)),
            };
            self.arrays.insert(id, location);
        }
    }

    /// A statement that only jumps, such as `break`, may need no instruction. A debugger needs one to stop at.
    pub fn mark_jump(&mut self, span: Span) {
        if self.is_stepped() && !span.is_empty() {
            let zero = self.int(0);
            self.keep(zero);
        }
    }

    fn is_stepped(&self) -> bool {
        self.shared.options.has_debug_info() && !self.shared.options.optimise
    }

    fn keep(&mut self, value: Value) -> StackSlot {
        let slot = self.builder.create_sized_stack_slot(StackSlotData::new(StackSlotKind::ExplicitSlot, 8, 3));
        let address = self.builder.ins().stack_addr(types::I64, slot, 0);
        self.builder.ins().store(MEMORY, value, address, 0);
        slot
    }
}
