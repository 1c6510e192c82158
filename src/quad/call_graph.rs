//! Which functions call which, and which of them are recursive.

use super::{FuncId, Program};
use crate::index::IndexVec;

pub struct CallGraph {
    /// Each callee once.
    pub callees: IndexVec<FuncId, Vec<FuncId>>,
    /// The functions that the entry can reach, in groups that call each other, callees first. A group is sorted.
    pub groups: Vec<Vec<FuncId>>,
    group_of: IndexVec<FuncId, Option<usize>>,
}

impl CallGraph {
    pub fn new(program: &Program) -> Self {
        let callees = program.functions.values().map(|function| {
            let mut callees: Vec<FuncId> = function.quads().filter_map(|quad| quad.op.callee()).collect();
            callees.sort_unstable();
            callees.dedup();
            callees
        });
        let group_of = IndexVec::filled(None, program.functions.len());
        let mut graph = Self { callees: callees.collect(), groups: Vec::new(), group_of };
        graph.find_groups(program.entry());
        graph
    }

    /// Tarjan's search for strongly connected components, with its own stack.
    fn find_groups(&mut self, entry: FuncId) {
        // A function's place in `open`, and the lowest such place that it leads back to.
        let mut low: IndexVec<FuncId, Option<(usize, usize)>> = IndexVec::filled(None, self.callees.len());
        let mut open = vec![entry];
        let mut path = vec![(entry, 0)];
        low[entry] = Some((0, 0));
        while let Some((function, taken)) = path.pop() {
            let (place, lowest) = low[function].expect("set when the function was opened");
            match self.callees[function].get(taken).map(|&callee| (callee, low[callee])) {
                Some((callee, None)) => {
                    low[callee] = Some((open.len(), open.len()));
                    open.push(callee);
                    path.extend([(function, taken), (callee, 0)]);
                }
                Some((callee, Some((_, callee_lowest)))) => {
                    if self.group_of[callee].is_none() {
                        low[function] = Some((place, lowest.min(callee_lowest)));
                    }
                    path.push((function, taken + 1));
                }
                None if lowest == place => {
                    let mut group = open.split_off(place);
                    group.sort_unstable();
                    group.iter().for_each(|&member| self.group_of[member] = Some(self.groups.len()));
                    self.groups.push(group);
                }
                None => {}
            }
        }
    }

    /// The functions that can run, callees first.
    pub fn bottom_up(&self) -> impl DoubleEndedIterator<Item = FuncId> {
        self.groups.iter().flatten().copied()
    }

    pub fn runs(&self, function: FuncId) -> bool {
        self.group_of[function].is_some()
    }

    /// Whether this call can lead back to the caller.
    pub fn is_recursive_call(&self, caller: FuncId, callee: FuncId) -> bool {
        self.group_of[caller].is_some() && self.group_of[caller] == self.group_of[callee]
    }

    pub fn is_recursive(&self, function: FuncId) -> bool {
        self.callees[function].iter().any(|&callee| self.is_recursive_call(function, callee))
    }
}
