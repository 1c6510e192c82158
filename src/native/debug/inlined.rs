//! Gives an inlined function its own frame in a backtrace. Its code is known by the source that it came from.

use gimli::constants as dw;
use gimli::write::{AttributeValue, UnitEntryId};
use rustc_hash::FxHashMap;

use super::lines::{Row, extent};
use super::{DebugInfo, range};
use crate::quad::FuncId;
use crate::source::Span;

impl DebugInfo<'_> {
    pub(super) fn add_inlined_calls(&mut self, entry: UnitEntryId, host: FuncId, rows: &[Row]) {
        // Copies cannot be told apart, so a function that came from several lines gets no line in its caller.
        let mut calls: FxHashMap<FuncId, Option<Span>> = FxHashMap::default();
        for &(callee, span) in self.program.functions[host].inlined_calls.iter().filter(|call| call.0 != host) {
            let known = calls.entry(callee).or_insert(Some(span));
            *known = known.filter(|known| self.source.line(known.start) == self.source.line(span.start));
        }
        let pieces = rows[1..].chunk_by(|a, b| self.function_around(a.span) == self.function_around(b.span));
        for piece in pieces.collect::<Vec<_>>() {
            let mut parent = entry;
            for (callee, call) in self.chain_of_calls(piece[0].span, &calls).into_iter().rev() {
                parent = self.dwarf.unit.add(parent, dw::DW_TAG_inlined_subroutine);
                let original = self.original(callee);
                self.set(parent, dw::DW_AT_abstract_origin, AttributeValue::UnitRef(original));
                self.set_ranges(parent, vec![range(host, extent(piece))]);
                if let Some(call) = call {
                    self.set_place(parent, [dw::DW_AT_call_file, dw::DW_AT_call_line], call);
                }
            }
        }
    }

    /// The inlined calls that lead to a place, innermost first.
    fn chain_of_calls(&self, place: Span, calls: &FxHashMap<FuncId, Option<Span>>) -> Vec<(FuncId, Option<Span>)> {
        let call_of = |callee| Some((callee, *calls.get(&callee)?));
        // The entry's call of the last function has its place in that function.
        let outer =
            |&(callee, call): &(FuncId, Option<Span>)| Some(self.function_around(call?)).filter(|&it| it != callee);
        let chain = std::iter::successors(call_of(self.function_around(place)), |inner| call_of(outer(inner)?));
        // Functions that were inlined into each other would lead round in a circle.
        chain.take(calls.len()).collect()
    }

    fn original(&mut self, id: FuncId) -> UnitEntryId {
        if let Some(&entry) = self.originals.get(&id) {
            return entry;
        }
        let function = &self.program.functions[id];
        let entry = self.declare(self.dwarf.unit.root(), dw::DW_TAG_subprogram, &function.name, function.span);
        self.set(entry, dw::DW_AT_inline, AttributeValue::Inline(dw::DW_INL_inlined));
        self.add_locals_of_inlined(entry, id);
        self.originals.insert(id, entry);
        entry
    }
}
