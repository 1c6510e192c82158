//! What a stepper shows as a program runs.

use std::fs;

use super::*;
use crate::quad::{Operand, Printer};

fn with_stepper(text: &str, host: InMemory, drive: impl FnOnce(&mut Stepper<InMemory>, &dyn Fn(&Scope) -> String)) {
    let source = Source::new("prog.txt", text);
    let analysis = crate::languages::analyse(&source, None);
    let program = analysis.program.expect("the program compiles");
    let printer = Printer::new(&program, &program.functions[program.entry()]);
    let value = |value: Option<Operand>, is_marked| {
        value.map_or("?".to_owned(), |value| printer.operand(value)) + if is_marked { "*" } else { "" }
    };
    // `?` is unassigned, and `*` marks the last write.
    let describe = |scope: &Scope| {
        let scalars = scope.scalars.iter().filter(|it| !it.variable.name.contains('.'));
        let scalars = scalars.map(|it| format!("{}={}", it.variable.name, value(it.value, it.is_last_written)));
        let arrays = scope.arrays.iter().filter(|it| !it.array.name.is_empty()).map(|it| {
            let elements = (0..it.array.len() as usize).map(|at| value(it.element(at), it.last_write.contains(&at)));
            format!("{}=[{}]", it.array.name, elements.collect::<Vec<_>>().join(" "))
        });
        scalars.chain(arrays).collect::<Vec<_>>().join(" ")
    };
    let starts_at_zero = analysis.language.rules.starts_at_zero;
    drive(&mut Stepper::new(&program, &source, Console::new(host), starts_at_zero), &describe);
}

fn next_line(stepper: &mut Stepper<InMemory>) -> Option<usize> {
    while stepper.step() == State::Paused {
        if stepper.arrival() != Arrival::Stayed {
            return Some(stepper.line());
        }
    }
    None
}

#[test]
fn writes_and_unassigned_values_are_marked() {
    let program = "Program p; var int n, unused, v[3], w[3];
        main() { n = 4;
            v[1] = n;
            v[0] = 1; v[2] = 2;
            w = v + v;
            v = w;
        }";
    with_stepper(program, input(""), |stepper, describe| {
        let mut states = vec![describe(&stepper.globals())];
        while next_line(stepper).is_some() {
            states.push(describe(&stepper.globals()));
        }
        let expected = [
            "n=? unused=? v=[? ? ?] w=[? ? ?]",
            "n=4* unused=? v=[? ? ?] w=[? ? ?]",
            "n=4* unused=? v=[? 4* ?] w=[? ? ?]",
            "n=4* unused=? v=[1 4 2*] w=[? ? ?]",
            "n=4* unused=? v=[1 4 2*] w=[2* 8* 4*]",
            "n=4* unused=? v=[2* 8* 4*] w=[2* 8* 4*]",
        ];
        assert_eq!(states, expected);
    });
}

#[test]
fn each_recursive_call_shows_its_own_variables_even_after_an_error() {
    let program = "Program p;
        function int f(int k) var int late, v[2]; {
            v[k % 2] = k;
            if (k == 2) then { late = 9; }
            return(6 % k + f(k - 1));
        }
        main() { print(f(2)); }";
    with_stepper(program, input(""), |stepper, describe| {
        while stepper.step() == State::Paused {}
        let frames: Vec<_> = stepper.frames().map(|it| format!("{}: {}", it.function, describe(&it.locals))).collect();
        assert_eq!(frames, ["f: k=0* late=? v=[0* ?]", "f: k=1 late=? v=[? 1*]", "f: k=2 late=9 v=[2* ?]", "main: "]);
        assert_eq!((stepper.exit_status(), stepper.depth(), stepper.line()), (Some(3), 4, 5));
        assert_eq!(
            (stepper.next_quad().text, stepper.next_quad().operands),
            ("check k != 0", vec![("k", Operand::int(0))])
        );
    });
}

#[test]
fn a_return_brings_back_what_the_caller_had_assigned() {
    let program = "Program p;
        function void f(int k) var int x; {
            if (k == 0) then { x = 1; } else { f(0); }
        }
        main() { f(1); }";
    with_stepper(program, input(""), |stepper, describe| {
        while stepper.arrival() != Arrival::Returned {
            stepper.step();
        }
        assert_eq!(describe(&stepper.frames().next().unwrap().locals), "k=1 x=?");
    });
}

#[test]
fn each_round_of_a_loop_on_one_line_is_a_visit() {
    let program = "Program p; var int n; main() { n = 0;\nwhile (n < 2) do { n = n + 1; }\nprint(n); }";
    with_stepper(program, input(""), |stepper, _| {
        assert_eq!(Vec::from_iter(std::iter::from_fn(|| next_line(stepper))), [2, 2, 2, 3]);
    });
}

#[test]
fn a_quad_that_wants_input_stays_the_next() {
    with_stepper("Program p; var int n; main() { read(n); }", InMemory::default(), |stepper, describe| {
        assert_eq!(([stepper.step(), stepper.step()], stepper.steps()), ([State::WantsInput; 2], 0));
        stepper.host().type_line("7");
        assert_eq!(([stepper.step(), stepper.step()], stepper.steps()), ([State::Paused; 2], 2));
        assert_eq!(describe(&stepper.globals()), "n=7*");
    });
}

#[test]
fn stepping_through_an_example_prints_what_running_it_does() {
    for name in ["invert.txt", "hanoi.txt", "life.txt", "dice.duck", "equations.ppp", "last_goose.honk", "rainfall.txt"]
    {
        let path = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("examples").join(name);
        let read = |extension| fs::read_to_string(path.with_extension(extension)).unwrap_or_default();
        with_stepper(&fs::read_to_string(&path).unwrap(), input(&read("in")), |stepper, describe| {
            while next_line(stepper).is_some() {
                stepper.frames().for_each(|frame| _ = describe(&frame.locals));
            }
            assert_eq!((stepper.exit_status(), &stepper.host().output), (Some(0), &read("out")), "{name}");
        });
    }
}
