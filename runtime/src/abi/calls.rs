//! Finds the calls in progress when a program fails, with no help from the platform's unwinder.
//!
//! On every target a frame of generated code starts with the address of its caller's frame, and then its return
//! address. Generated code leaves the address of its own frame in the header before it calls a routine that can fail.

use bytemuck::pod_read_unaligned;

/// The size of a record of a [`CallTable`].
pub const RECORD_BYTES: usize = 16;

/// A record for a function's call of another. The linker fills in the caller's address, at the record's start.
pub fn record(return_offset: u32, site: u32) -> [u8; RECORD_BYTES] {
    bytemuck::cast([0, 0, return_offset, site].map(u32::to_le))
}

/// A record for each call, in the order of the code, and a last one with the address of the program's entry.
#[derive(Clone, Copy)]
pub(super) struct CallTable {
    records: &'static [[u8; RECORD_BYTES]],
    /// How far the system has moved the code from the addresses in the table.
    shift: u64,
}

impl CallTable {
    /// `entry` is where the program's entry really lies.
    pub fn new(bytes: &'static [u8], entry: u64) -> Self {
        let (last, records) = bytes.as_chunks().0.split_last().expect("the entry has a record");
        Self { records, shift: entry.wrapping_sub(return_address(last)) }
    }

    /// The site of the call that returns to this address.
    fn find(self, address: u64) -> Option<u32> {
        let position = self.records.binary_search_by_key(&address.wrapping_sub(self.shift), return_address).ok()?;
        Some(pod_read_unaligned(&self.records[position][12..]))
    }

    /// The sites of the calls that led to `frame`, innermost first. It is null, or a live frame of generated code.
    pub unsafe fn callers(self, mut frame: *const [usize; 2]) -> impl Iterator<Item = u32> {
        std::iter::from_fn(move || {
            // SAFETY: the first frame is live, and a later one is reached only if generated code made its call.
            let &[caller, return_address] = unsafe { frame.as_ref() }?;
            // The entry returns to the runtime, so the walk ends there.
            let site = self.find(return_address as u64)?;
            frame = std::ptr::with_exposed_provenance(caller);
            Some(site)
        })
    }
}

fn return_address(record: &[u8; RECORD_BYTES]) -> u64 {
    pod_read_unaligned::<u64>(&record[..8]) + u64::from(pod_read_unaligned::<u32>(&record[8..12]))
}
