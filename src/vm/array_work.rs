//! Runs the quads that work on whole arrays.

use std::ops::Range;

use honk_runtime::host::Host;
use honk_runtime::site::{Cause, SiteTable};

use super::instruction::{ArrayWork, Slice};
use super::{Processor, Stop, failed};
use crate::index::Id;
use crate::quad::{Routine, SiteId};

impl Slice {
    /// The array's handle, and the positions of the elements.
    pub(super) fn locate(self, slots: &[u64]) -> (u64, Range<usize>) {
        let start = slots[self.start as usize] as usize;
        (slots[self.array as usize], start..start + self.rows * self.columns)
    }
}

impl ArrayWork {
    pub(super) fn elements_read(&self) -> u64 {
        let ArrayWork::Routine(call) = self else { return 0 };
        call.inputs.iter().map(|input| input.rows as u64 * input.columns as u64).sum()
    }
}

impl<H: Host> Processor<'_, H> {
    #[inline(never)]
    pub(super) fn work_on_arrays(&mut self, work: &ArrayWork, slots: &mut [u64]) -> Result<(), Stop> {
        match *work {
            ArrayWork::Allocate(id, slot) => {
                let array = &self.program.arrays[id];
                self.console.host.reach_site(array.site.index() as u32);
                let handle = self.arrays.allocate(array, &mut self.quota);
                slots[slot as usize] = handle.ok_or_else(|| failed(array.site, 0, 0))?;
            }
            ArrayWork::Release(slot) => self.arrays.release(slots[slot as usize], &mut self.quota),
            ArrayWork::CheckFull(slice, site) => self.check_assigned(slice.locate(slots), site)?,
            ArrayWork::Routine(ref call) if call.routine == Routine::CheckPrefix => {
                self.check_assigned(call.counted_input(slots), call.site)?;
            }
            ArrayWork::MarkAssigned(slice) => {
                let (handle, elements) = slice.locate(slots);
                self.arrays.mark_assigned(handle, elements);
            }
            ArrayWork::Routine(ref call) => {
                self.console.host.reach_site(call.site.index() as u32);
                let bits = self.run(call, slots).map_err(|fault| Box::new((call.site, Cause::Routine(fault))))?;
                SiteTable(&self.sites).show_warnings(&mut self.console, call.site.index() as u32);
                call.result.inspect(|&(_, slot)| slots[slot as usize] = bits);
            }
        }
        Ok(())
    }

    fn check_assigned(&mut self, (handle, elements): (u64, Range<usize>), site: SiteId) -> Result<(), Stop> {
        self.arrays.first_unassigned(handle, elements).map_or(Ok(()), |position| Err(failed(site, position as u64, 0)))
    }
}
