//! Programs that fail, and surroundings that fail them.

use crate::harness::*;

/// Large enough for the kernels that use threads and wide vectors. It prints `True`.
#[cfg(target_os = "linux")]
const LARGE_ALGEBRA: &str = "\
Program algebra;
var float m[300][300];
    int k[300][300];
main() {
  from (i = 0 to 299) do {
    from (j = 0 to 299) do { k[i][j] = (i * j) % 7; m[i][j] = k[i][j]; }
    m[i][i] = 5000;
  }
  print(abs(sum(m . m?) - 300) < 0.000001 & sum(k . k) > 0);
}
";

fn with_function(function: &str) -> Folder {
    Folder::with_program(format!("Program p;\nfunction {function}\nmain() {{ print(\"before\"); print(f(1)); }}\n"))
}

#[cfg(unix)]
#[test]
fn a_run_time_error_shows_its_line_values_and_function_after_the_output() {
    let folder = with_function("int f(int n) var int v[3]; {\n  v[n + 2] = 1;\n  return(n);\n}");
    let outcome = folder.run_everywhere("prog.txt", "");
    outcome.exits(3).says("3 is out of bounds of range 0-2").says("prog.txt:3:").says("v[n + 2] = 1;").says("`f`");
    for mode in MODES {
        let merged = folder.after("exec 2>&1", &folder.program(mode, "prog.txt")).run();
        assert_eq!(merged.stdout, format!("before\n{}", outcome.stderr));
    }
}

#[test]
fn runaway_recursion_is_a_stack_overflow() {
    for function in [
        "int f(int n) { return(f(n)); }",
        "int f(int n) { return(f(n + 1) + 1); }",
        "int f(int n) { return(g(n)); } function int g(int n) { return(f(n) * f(n)); }",
        "int f(int n) var int v[100]; { v[n] = n; return(f(v[1]) + v[n]); }",
    ] {
        let folder = with_function(function);
        for mode in MODES {
            let outcome = folder.program(mode, "prog.txt").run();
            assert_eq!(outcome.exits(3).says("stack overflow").says("prog.txt:2:").stdout, "before\n");
        }
    }
}

#[cfg(target_os = "linux")]
#[test]
fn runaway_recursion_under_a_cap_on_memory_is_still_an_error() {
    let folder = with_function("int f(int n) { return(f(n + 1) * f(n)); }");
    for mode in MODES {
        let outcome = folder.after("ulimit -v 131072", &folder.program(mode, "prog.txt")).run();
        assert!(["stack overflow", "out of memory"].iter().any(|words| outcome.exits(3).stderr.contains(words)));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn memory_that_cannot_be_had_is_an_error() {
    let fill = "read(n); v[n] = n; print(v[n / 2]);";
    let global = honk("int n, v[500000000];", fill);
    let local = format!("Program p;\nfunction void f() var int n, v[500000000]; {{ {fill} }}\nmain() {{ f(); }}");
    for folder in [global, local].map(Folder::with_program) {
        for mode in MODES {
            let mut capped = folder.after("ulimit -v 1000000", &folder.program(mode, "prog.txt"));
            capped.run_with("0").exits(3).says("out of memory").says("prog.txt:");
        }
    }
}

#[cfg(target_os = "linux")]
#[test]
fn too_little_memory_to_compile_is_an_error() {
    let folder = Folder::with_program(honk("int n;", &"read(n); print(n * n + 1);\n".repeat(100_000)));
    for mode in ["", "--interp", "--native", "--check"] {
        let mut capped = folder.after("ulimit -v 65536", &folder.honkc(&format!("{mode} prog.txt")));
        capped.run().exits(2).says("out of memory while compiling");
    }
    folder.holds_only(&["prog.txt"]);
}

#[test]
fn input_that_ends_early_is_an_error() {
    let folder = Folder::with_program(INVERT);
    for input in ["", "\n\n", "1 2 3", "1 2 3 four\n"] {
        folder.run_everywhere("prog.txt", input).exits(3).says("end of input").says("prog.txt:4:");
    }
}

#[test]
fn a_closed_pipe_ends_a_program_quietly() {
    let folder = Folder::with_program(honk("int a;", "while (true) do { print(1); }"));
    for mode in MODES {
        folder.program(mode, "prog.txt").stdout(closed_pipe()).run().prints("");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_a_run_time_error() {
    for folder in [HELLO.into(), honk("int a;", "while (true) do { print(1); }")].map(Folder::with_program) {
        for mode in MODES {
            let mut program = folder.program(mode, "prog.txt");
            folder.after("ulimit -f 0 && exec >out", &program).run().exits(3).says("File too large");
            program.stdout(full_disk()).run().exits(3).says("No space left").says("prog.txt:");
        }
    }
}

#[cfg(target_os = "linux")]
#[test]
fn programs_run_under_modest_limits() {
    for (text, output) in [(HELLO, "42\n"), (LARGE_ALGEBRA, "True\n")] {
        let folder = Folder::with_program(text);
        for mode in MODES {
            let program = folder.program(mode, "prog.txt");
            for limit in ["ulimit -v 131072", "ulimit -s 256"] {
                folder.after(limit, &program).run().prints(output);
            }
        }
    }
}

#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
#[test]
fn executables_run_on_an_old_processor() {
    if !is_installed("qemu-x86_64") {
        return;
    }
    let rounding = honk("float x;", "read(x); print(floor(x), ceil(x), sqrt(x), floor(x) % 5);");
    for (text, output) in [(rounding.as_str(), "6\n7\n2.5\n1\n"), (LARGE_ALGEBRA, "True\n")] {
        let folder = Folder::with_program(text);
        folder.honkc("--native prog.txt").run().prints("");
        let outcome = folder.command("qemu-x86_64").args(["-cpu", "Opteron_G1", "./prog"]).run_with("6.25");
        assert_eq!(outcome.exits(0).stdout, output);
    }
}

#[cfg(unix)]
#[test]
fn closed_standard_input_is_empty_and_closed_output_is_an_error() {
    let folder = Folder::with_program(honk("int n;", "print(1); read(n);"));
    for mode in MODES {
        let command = folder.program(mode, "prog.txt");
        folder.after("exec <&-", &command).run().exits(3).says("end of input");
        folder.after("exec >&-", &command).run().exits(3).says("cannot write to standard output");
    }
    let listing = folder.honkc("--emit quads prog.txt");
    folder.after("exec >&-", &listing).run().exits(2).says("cannot write to standard output");
}

#[cfg(target_os = "linux")]
#[test]
fn lost_output_is_reported_beside_a_later_error() {
    let folder = Folder::with_program(honk("int n;", "print(1); print(1 / 0);"));
    for mode in MODES {
        let outcome = folder.program(mode, "prog.txt").stdout(full_disk()).run();
        assert_eq!(outcome.exits(3).says("division by zero").stderr.matches("No space left").count(), 1);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_trace_does_not_hide_a_failed_write() {
    Folder::with_program(HELLO).honkc("-v prog.txt").stdout(full_disk()).run().exits(3).says("No space left");
    let endless = Folder::with_program(honk("int a;", "while (true) do { print(1); }"));
    endless.honkc("-v prog.txt").stdout(closed_pipe()).run().exits(0);
}

#[cfg(target_os = "linux")]
#[test]
fn a_failed_last_write_names_the_users_procedure() {
    let folder = Folder::with_program("proc greet() { print(1); }");
    folder.honkc("prog.txt").stdout(full_disk()).run().exits(3).says("in `greet`");
}

#[cfg(target_os = "linux")]
#[test]
fn a_local_array_gets_the_address_space_that_recursion_does_not_use() {
    let functions = "function int f(int n) { if (n < 2) then { return(n); } return(f(n - 1) + f(n - 2)); }
        function void g(int n) var float v[12000000]; { v[n] = n; print(v[f(n)], f(n + 1)); }";
    let folder = Folder::with_program(format!("Program p;\nvar int n;\n{functions}\nmain() {{ read(n); g(n); }}\n"));
    for mode in MODES {
        folder.after("ulimit -v 262144", &folder.program(mode, "prog.txt")).run_with("5").prints("5.0\n8\n");
    }
}

#[test]
fn runaway_recursion_with_a_local_array_overflows_the_stack_before_memory() {
    let function = "function int f(int n) var int v[1000]; { v[n % 1000] = n; return(f(n + 1) + v[0]); }";
    let folder = Folder::with_program(format!("Program p;\n{function}\nmain() {{ print(f(0)); }}\n"));
    folder.run_everywhere("prog.txt", "").exits(3).says("stack overflow");
}
