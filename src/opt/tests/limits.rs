//! Shapes on which a pass without its limit would do quadratic work. The work is counted, and never timed.

use super::{compile, honk};
use crate::opt::frontier::Frontiers;
use crate::opt::loops::Loops;
use crate::opt::run_passes;
use crate::quad::{Dominators, Flow, Function, Program};

fn list(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

fn operands(program: &Program) -> usize {
    let mut count = 0;
    for block in program.functions.values().flat_map(|function| function.blocks.values()) {
        block.each_operand(|_| count += 1);
    }
    count
}

#[track_caller]
fn assert_never_grows_past(factor: usize, text: &str) {
    let mut program = compile(text);
    let limit = factor * operands(&program);
    run_passes(&mut program, crate::opt::Options::USUAL, &mut Default::default(), &mut |name, program| {
        assert!(operands(program) <= limit, "{} operands after {name}, and not {limit}", operands(program));
    });
}

fn entry(program: &Program) -> &Function {
    &program.functions[program.entry()]
}

#[test]
fn a_long_map_or_call_is_not_inlined_as_if_it_were_one_quad() {
    let function = format!("function void f() {{ v = v{}; }}", " + v".repeat(3_000));
    assert_never_grows_past(3, &honk("int v[99];", &function, &format!("read(v); {}", "f();".repeat(200))));

    let parameters = list(3_000, ", ", |n| format!("int x{n}"));
    let functions = format!(
        "function void wide({parameters}) {{ {} }} function void f() {{ wide({}); }}",
        "print(x0);".repeat(200),
        list(3_000, ", ", |n| n.to_string())
    );
    assert_never_grows_past(3, &honk("int a;", &functions, &"f();".repeat(200)));
}

#[test]
fn a_long_edge_is_not_copied_to_each_jump_that_leads_to_it() {
    let (names, stores) = (list(300, ", ", |n| format!("x{n}")), list(300, "", |n| format!("read(x{n});")));
    let exits = list(1_000, "", |n| format!("if (a == {n}) then {{ break; }}"));
    let body = format!(
        "{stores} read(a); if (a > 0) then {{ {stores} while (true) do {{ read(a); {exits} }} unread = 1; }} print({names});"
    );
    assert_never_grows_past(3, &honk(&format!("int a, unread, {names};"), "", &body));
}

#[test]
fn a_block_is_listed_in_only_a_few_of_the_loops_around_it() {
    let program =
        compile(&honk("int a;", "", &format!("read(a); {}{}", "while (a > 0) do {".repeat(100), "}".repeat(100))));
    let loops = Loops::new(entry(&program));
    let listed: usize = loops.all.values().map(|each| each.blocks.len()).sum();
    assert!((1..3 * entry(&program).blocks.len()).contains(&listed), "{listed}");
}

#[test]
fn frontiers_that_would_be_quadratic_give_way_to_all_merges() {
    let gives_all_merges = |depth: usize| {
        let nest = "while (true) do { read(a);".repeat(depth) + &"if (a > 0) then { break; } }".repeat(depth);
        let program = compile(&honk("int a;", "", &format!("{nest} print(a);")));
        let mut function = entry(&program).clone();
        crate::opt::tidy::tidy(&mut function);
        let flow = Flow::new(&function);
        let merges: Vec<_> = flow.order.iter().copied().filter(|&it| flow.predecessors[it].len() > 1).collect();
        let mut frontiers = Frontiers::new(&function, &flow, &Dominators::new(&function, &flow));
        frontiers.joins(&[function.start()]) == merges
    };
    assert!(!gives_all_merges(5) && gives_all_merges(100));
}
