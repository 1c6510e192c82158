//! The machine, driven by a host in memory.

mod stepper;

use honk_runtime::host::InMemory;

use super::*;

/// Lets `drive` work the machine, and gives the host as it is afterwards.
fn with_machine(text: &str, host: InMemory, drive: impl FnOnce(&mut Machine<InMemory>)) -> InMemory {
    let source = Source::new("prog.txt", text);
    let program = crate::languages::analyse(&source, None).program.expect("the program compiles");
    let mut machine = Machine::new(&program, &source, Console::new(host), false);
    drive(&mut machine);
    std::mem::take(machine.host())
}

#[track_caller]
fn run_to_end(text: &str, host: InMemory, status: u8) -> InMemory {
    with_machine(text, host, |machine| assert_eq!(machine.run(Fuel::Unlimited), State::Ended(status)))
}

fn input(text: &str) -> InMemory {
    InMemory::with_input(text.as_bytes(), usize::MAX)
}

/// Types each line only once the machine has asked for it.
#[track_caller]
fn converse(text: &str, is_terminal: bool, lines: &[&str]) -> InMemory {
    let mut host = InMemory::default();
    host.is_terminal = is_terminal;
    with_machine(text, host, |machine| {
        for line in lines {
            // Asking twice must change nothing.
            assert_eq!([machine.run(Fuel::Unlimited), machine.run(Fuel::Instructions(9))], [State::WantsInput; 2]);
            machine.host().type_line(line);
        }
        assert_eq!(machine.run(Fuel::Unlimited), State::Ended(0));
    })
}

const FIBONACCI: &str = "Program p; var int n;
    function int f(int k) var int v[2]; { v[0] = k; if (k < 2) then { return(k); } return(f(k - 1) + f(v[0] - 2)); }
    main() { read(n); from (i = 0 to n) do { print(f(i)); } }";

const TABLE: &str = r#"program p; dataframe d; main() { read(d, "t.csv"); mean(d.y); hist(d.x); }"#;

#[test]
fn a_program_reads_and_prints() {
    let host = run_to_end(FIBONACCI, input("six\n6"), 0);
    assert_eq!(host.output, "0\n1\n1\n2\n3\n5\n8\n");
    assert!(host.errors.contains("`six` is not a valid int"));
}

#[test]
fn files_and_plots_are_the_hosts() {
    let mut host = input("");
    host.files.insert("t.csv".into(), "x,y\n1,2\n3,5\n".into());
    let host = run_to_end(TABLE, host, 0);
    assert_eq!((host.output.as_str(), host.errors.as_str()), ("3.5\n", "wrote plot-1.svg\n"));
    assert!(host.files["plot-1.svg"].ends_with(b"</svg>\n"));
    assert!(run_to_end(TABLE, input(""), 3).errors.contains("cannot open `t.csv`: No such file"));
}

#[test]
fn an_error_goes_to_the_host_once() {
    let host =
        with_machine("Program p; var int n;\nmain() { read(n); print(1); print(1 / n); }", input("0"), |machine| {
            assert_eq!([machine.run(Fuel::Unlimited), machine.run(Fuel::Unlimited)], [State::Ended(3); 2]);
        });
    assert_eq!(host.output, "1\n");
    assert_eq!(host.errors.matches("run-time error: division by zero\n --> prog.txt:2:").count(), 1, "{}", host.errors);
}

#[test]
fn pauses_do_not_change_a_run() {
    let pauses = [1, 7].map(|fuel| {
        let mut pauses = 0;
        let host = with_machine(FIBONACCI, input("6"), |machine| {
            while machine.run(Fuel::Instructions(fuel)) == State::Paused {
                pauses += 1;
            }
        });
        assert_eq!(host.output, "0\n1\n1\n2\n3\n5\n8\n");
        pauses
    });
    assert!(pauses[0] > 100 && pauses[1] == pauses[0] / 7, "{pauses:?}");
}

#[test]
fn an_endless_loop_pauses_and_shows_its_output() {
    let host = with_machine("Program p; main() { print(1); while (true) do { } }", input(""), |machine| {
        assert_eq!(machine.run(Fuel::Instructions(0)), State::Paused);
        assert_eq!(machine.host().output, "");
        assert_eq!(machine.run(Fuel::Instructions(1000)), State::Paused);
    });
    assert_eq!(host.output, "1\n");
}

#[test]
fn input_may_arrive_later_at_any_line() {
    let program = "Program p; var int n, m[2][2]; main() { print(0); read(n); read(m); print(n); print(m); }";
    for lines in [
        &["7", "1", "2 3", "", "4"][..],
        &["x", "7 1", "2", "y", "3,4"],
        &["7", "[[1,", "2], [", "3, 4]]"],
        &["7", "[9,", "9, 9]", "[1, 2]", "[3,", "4]"],
    ] {
        let (later, at_once) = (converse(program, false, lines), run_to_end(program, input(&lines.join("\n")), 0));
        assert_eq!(later.output, "0\n7\n[[1, 2], [3, 4]]\n");
        assert_eq!(later.errors, at_once.errors);
        assert_eq!(converse(program, true, lines).output.matches("> ").count(), lines.len());
    }
}

#[test]
fn input_that_ends_while_it_is_wanted_is_an_error() {
    let host = with_machine(FIBONACCI, InMemory::default(), |machine| {
        assert_eq!(machine.run(Fuel::Unlimited), State::WantsInput);
        machine.host().end_input();
        assert_eq!(machine.run(Fuel::Unlimited), State::Ended(3));
    });
    assert!(host.errors.contains("end of input"));
}

#[test]
fn a_table_on_the_input_may_arrive_later() {
    let host = with_machine("program p; dataframe d; main() { read(d); mean(d.y); }", InMemory::default(), |machine| {
        for line in ["x,y", "1,2", "3,5"] {
            assert_eq!(machine.run(Fuel::Unlimited), State::WantsInput);
            machine.host().type_line(line);
        }
        machine.host().end_input();
        assert_eq!(machine.run(Fuel::Unlimited), State::Ended(0));
    });
    assert_eq!(host.output, "3.5\n");
}

#[test]
fn a_routine_uses_fuel_for_its_elements() {
    let program = "Program p; var int m[40][40];
        main() { from (i = 0 to 39) do { from (j = 0 to 39) do { m[i][j] = 1; } } print(0); while (true) do { print(sum(m)); } }";
    with_machine(program, input(""), |machine| {
        while machine.host().output.is_empty() {
            machine.run(Fuel::Instructions(1));
        }
        machine.run(Fuel::Instructions(4000));
        assert_eq!(machine.host().output, "0\n1600\n1600\n");
    });
}
