//! Picks out the *huge* functions, on which Cranelift's optimiser and its usual register allocator would take too long.
//!
//! The optimiser's time for an operand grows with the square of the depth of loops, and for a constant with the blocks
//! that lie before it. The allocator's time for an instruction grows with the values that are alive there.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::index::IndexVec;
use crate::quad::{ArrayId, BlockId, Flow, Function, Op, Operand, Program, Quad, Storage, Temp};

const HEAVIEST: usize = 40_000;
/// Each check starts a block too.
const MOST_BLOCKS: usize = 15_000;
const DEEPEST_LOOP: usize = 64;

/// On average over the function. The optimiser keeps nearly as many variables in temps.
const MOST_ALIVE: u64 = 450;

pub fn is_huge(program: &Program, function: &Function) -> bool {
    let checks = function.quads().filter(|quad| is_check(&quad.op)).count();
    if function.weight() > HEAVIEST || function.blocks.len() + checks > MOST_BLOCKS {
        return true;
    }
    let lives = Lives::of(program, function);
    lives.deepest_loop > DEEPEST_LOOP || lives.total > MOST_ALIVE * lives.now
}

fn is_check(op: &Op) -> bool {
    match op {
        Op::Unary(..) | Op::Binary(..) | Op::LoadElement(..) => !op.is_pure(),
        _ => matches!(op, Op::Check(..)),
    }
}

/// What takes a register.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Value {
    Temp(Temp),
    AddressOf(ArrayId),
}

/// The live intervals of linear-scan allocation. Time goes by as the quads are walked in reverse postorder.
struct Lives<'a> {
    program: &'a Program,
    now: u64,
    /// When each value is defined, and until when it is known to be needed.
    intervals: FxHashMap<Value, (u64, u64)>,
    /// Cranelift puts off pure arithmetic until its result is needed, and its operands live until then.
    postponed: FxHashMap<Temp, &'a Op>,
    /// The lengths of all intervals.
    total: u64,
    /// When each loop around this point starts and ends, outermost first.
    loops: Vec<(u64, u64)>,
    deepest_loop: usize,
}

impl<'a> Lives<'a> {
    fn of(program: &'a Program, function: &'a Function) -> Self {
        let flow = Flow::new(function);
        let mut ends: IndexVec<BlockId, u64> = IndexVec::filled(0, function.blocks.len());
        let mut time = 0;
        for &id in &flow.order {
            time += duration(&function.blocks[id].quads) + 1;
            ends[id] = time;
        }

        let (intervals, postponed) = Default::default();
        let mut lives = Self { program, now: 0, intervals, postponed, total: 0, loops: Vec::new(), deepest_loop: 0 };
        function.array_parameters.iter().for_each(|&array| lives.define(Value::AddressOf(array)));
        for &id in &flow.order {
            while lives.loops.last().is_some_and(|&(_, end)| end <= lives.now) {
                lives.loops.pop();
            }
            if let Some(&last_latch) = flow.predecessors[id].last().filter(|_| flow.is_header(id)) {
                lives.loops.push((lives.now, ends[last_latch]));
                lives.deepest_loop = lives.deepest_loop.max(lives.loops.len());
            }
            let block = &function.blocks[id];
            block.parameters.iter().for_each(|&temp| lives.define(Value::Temp(temp)));
            lives.walk(&block.quads);
            lives.now += 1;
            block.terminator.each_operand(|operand| lives.need_operand(operand));
        }
        lives
    }

    fn walk(&mut self, quads: &'a [Quad]) {
        for quad in quads {
            self.now += 1;
            match &quad.op {
                Op::Unary(..) | Op::Binary(..) | Op::Compare(..) | Op::Select(..) if quad.op.is_pure() => {
                    self.postponed.extend(quad.result.map(|result| (result, &quad.op)));
                    continue;
                }
                Op::Allocate(array) => self.define(Value::AddressOf(*array)),
                Op::Map(map) => map.inputs.iter().for_each(|&(temp, _)| self.define(Value::Temp(temp))),
                _ => {}
            }
            quad.op.each_array(|array, _| {
                if self.program.arrays[array].storage != Storage::Global {
                    self.need(Value::AddressOf(array));
                }
            });
            quad.op.each_operand(|operand| self.need_operand(operand));
            self.walk(body(&quad.op));
            if let Some(result) = quad.result {
                self.define(Value::Temp(result));
            }
        }
    }

    fn define(&mut self, value: Value) {
        self.intervals.insert(value, (self.now, self.now));
    }

    fn need_operand(&mut self, operand: Operand) {
        let mut pending: SmallVec<[Temp; 4]> = operand.as_temp().into_iter().collect();
        while let Some(temp) = pending.pop() {
            if let Some(op) = self.postponed.remove(&temp) {
                self.define(Value::Temp(temp));
                op.each_operand(|operand| pending.extend(operand.as_temp()));
            }
            self.need(Value::Temp(temp));
        }
    }

    /// A value from before a loop is needed in every round, and so until the loop's end.
    fn need(&mut self, value: Value) {
        let Some((defined, needed)) = self.intervals.get_mut(&value) else { return };
        let outermost = self.loops.partition_point(|&(start, _)| start <= *defined);
        let until = self.loops.get(outermost).map_or(self.now, |&(_, end)| end.max(self.now));
        self.total += until.saturating_sub(*needed);
        *needed = until.max(*needed);
    }
}

fn body(op: &Op) -> &[Quad] {
    match op {
        Op::Map(map) => &map.body,
        _ => &[],
    }
}

fn duration(quads: &[Quad]) -> u64 {
    quads.iter().map(|quad| 1 + duration(body(&quad.op))).sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::source::Source;

    fn has_huge_function(functions: &str, body: &str) -> bool {
        let source = Source::new(
            "test.txt",
            format!("Program p; var int a, v[99]; {functions} main() {{ read(a, v); {body} }}"),
        );
        let mut program = crate::languages::analyse(&source, None).program.expect("the program compiles");
        crate::opt::optimise(&mut program, crate::opt::Options::USUAL);
        program.functions.values().any(|function| !function.is_discarded && is_huge(&program, function))
    }

    fn list(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
        (0..count).map(item).collect::<Vec<_>>().join(separator)
    }

    #[test]
    fn loops_make_a_function_huge_by_their_depth_and_not_by_their_number() {
        let nest = |depth| "while (a > 0) do { read(a); ".repeat(depth) + &"}".repeat(depth);
        assert!(!has_huge_function("", &nest(DEEPEST_LOOP).repeat(5)));
        assert!(has_huge_function("", &nest(DEEPEST_LOOP + 1)));
    }

    #[test]
    fn values_make_a_function_huge_only_if_they_are_alive_at_once() {
        let products = list(2_000, "", |factor| format!("print(a * {factor});"));
        assert!(!has_huge_function("", &products));
        assert!(has_huge_function("", &products.repeat(2)));
    }

    #[test]
    fn the_terms_of_a_sum_without_checks_are_alive_until_it_is_needed() {
        let sum = |locals: &str| {
            format!(
                "function void f() var {locals} {{ {} print(s); }}",
                "read(x); s = s + x;".repeat(3_000).replacen("s + ", "", 1)
            )
        };
        assert!(has_huge_function(&sum("float s, x;"), "f();"));
        assert!(!has_huge_function(&sum("int s, x;"), "f();"));
    }

    #[test]
    fn checks_count_as_blocks() {
        assert!(has_huge_function("", &"a = a * a;".repeat(MOST_BLOCKS)));
        assert!(!has_huge_function("", &"print(a);".repeat(MOST_BLOCKS)));
    }

    #[test]
    fn a_value_is_alive_to_the_end_of_a_loop_that_uses_it() {
        let products = list(600, "", |factor| format!("print(a * {factor});"));
        let body = format!("{products} {}", "print(1);".repeat(9_000));
        assert!(!has_huge_function("", &format!("{products} {body}")));
        assert!(has_huge_function("", &format!("{products} from (i = 0 to a) do {{ {body} }}")));
    }

    #[test]
    fn parameters_arrays_and_the_inputs_of_a_map_count() {
        let parameters = list(6_000, ", ", |n| format!("int x{n}"));
        let function =
            format!("function int f({parameters}) {{ return({}); }}", list(6_000, " + ", |n| format!("x{n}")));
        assert!(has_huge_function(&function, &format!("print(f({}));", list(6_000, ", ", |_| "a".into()))));

        let arrays = list(2_000, ", ", |n| format!("x{n}[9999]"));
        assert!(has_huge_function(&format!("function void f() var int {arrays}; {{ print(a); }}"), "f();"));
        assert!(has_huge_function("", &format!("v = v{};", " + v".repeat(60_000))));
    }
}
