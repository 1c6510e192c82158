//! Chooses the calls that a run-time error lists.
//!
//! The list must not depend on the mode. So an inlined call counts like any other, and what the optimiser may turn into
//! a loop, a function's call of itself, never counts.

use std::iter::{once, successors};

use super::{Role, SiteRecord, SiteTable};

/// How many calls a long list keeps at each of its ends.
const KEPT: usize = 10;

/// The calls that led to an error, innermost first.
#[derive(Default)]
pub struct Trace {
    pub inner: Vec<SiteRecord>,
    /// The number of calls between the two parts.
    pub omitted: usize,
    pub outer: Vec<SiteRecord>,
}

impl Trace {
    /// `callers` are the sites of the real calls in progress, innermost first. There may be millions.
    pub fn new(table: SiteTable, site: u32, callers: &mut dyn Iterator<Item = u32>) -> Self {
        let with_inlined_calls = |site| successors(Some(table.site(site)), |it| Some(table.site(it.inlined_at?)));
        let calls = once(site).chain(callers).flat_map(with_inlined_calls).skip(1);
        // Each mode runs out of stack at another depth, so only the way into that recursion is the same.
        let is_overflow = table.site(site).role == Role::StackCheck;
        let mut calls = calls
            .filter(|call| call.role != Role::UnlistedCall)
            .skip_while(|call| is_overflow && call.role == Role::MutualCall);

        let mut trace = Self { inner: calls.by_ref().take(KEPT).collect(), ..Self::default() };
        for call in calls {
            if trace.outer.len() == KEPT {
                trace.outer.remove(0);
                trace.omitted += 1;
            }
            trace.outer.push(call);
        }
        trace
    }
}
