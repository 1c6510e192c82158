//! The executables that honkc links by itself.

use crate::harness::*;

/// Programs that need more and more of the runtime, with their outputs.
fn growing_programs() -> [(String, &'static str); 5] {
    let identity = "from (i = 0 to n - 1) do { from (j = 0 to n - 1) do { m[i][j] = 0; } m[i][i] = 2; }";
    let table = "program p;\ndataframe d;\nmain() {\n  read(d, \"marks.csv\");\n  print(mean(d.mark));\n}\n";
    [
        (HELLO.to_owned(), "42\n"),
        (honk("int v[2];", "v[0] = 1; v[1] = 2; print(mean(v));"), "1.5\n"),
        (honk("int n; float m[5][5];", &format!("n = 5; {identity} print(m$);")), "32.0\n"),
        (table.to_owned(), "7.5\n"),
        (honk("int n; float m[40][40];", &format!("n = 40; {identity} print(sum(m . m?));")), "40.0\n"),
    ]
}

fn folder_for(program: &str) -> Folder {
    let folder = Folder::with_program(program);
    folder.write("marks.csv", "mark\n7\n8\n");
    folder
}

#[cfg(target_os = "linux")]
fn executable_size(program: &str) -> u64 {
    let folder = Folder::with_program(program);
    folder.honkc("--native prog.txt").run().prints("");
    std::fs::metadata(folder.path("prog")).unwrap().len()
}

#[test]
#[cfg_attr(target_os = "macos", ignore = "macOS needs its own linker")]
fn no_other_tool_and_no_temporary_folder_is_needed() {
    for (program, output) in growing_programs() {
        let folder = folder_for(&program);
        folder.honkc("--native prog.txt -o prog.exe").env("PATH", "").env("TMPDIR", "absent").run().prints("");
        folder.command(folder.path("prog.exe")).run().prints(output);
        folder.holds_only(&["marks.csv", "prog.exe", "prog.txt"]);
    }
}

#[test]
#[cfg(unix)]
fn the_system_linker_has_every_routine_too() {
    for (program, output) in growing_programs() {
        let folder = folder_for(&program);
        folder.honkc("--native prog.txt").env("CC", "cc").run().prints("");
        folder.command(folder.path("prog")).run().prints(output);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_program_gets_the_smallest_template_that_will_do() {
    let sizes = growing_programs().map(|(program, _)| executable_size(&program));
    assert!(sizes[0] < sizes[1] && sizes[1] < sizes[2].min(sizes[3]) && sizes[2].max(sizes[3]) < sizes[4], "{sizes:?}");
}

#[test]
#[cfg(target_os = "linux")]
fn the_library_on_modest_arrays_needs_no_large_kernels() {
    let size = |variables, body| executable_size(&honk(variables, body));
    let modest = size("float a[3][3], m[90][3], v[90];", "read(a, m, v); put(fixed(v . v, 2), solve(a, v . m));");
    assert!(3 * modest < size("float m[40][40];", "read(m); print(m . m);"));
}

#[test]
#[cfg(target_os = "linux")]
fn a_program_does_not_carry_the_routines_of_its_neighbours() {
    let size = |body: &str| executable_size(&honk("int i, k[6][6]; float m[6][6], v[900000];", body));
    let on_threads = "read(v); from (i = 0 to 899999) do { v[i] = v[i] * v[i] + 1.0; } print(v[1]);";
    for (body, extra) in [
        (on_threads, "print(mean(v));"),
        ("read(m); print(m . m?);", "read(k); print(k . k);"),
        ("read(m); print(m . m?);", "read(v); print(v . v);"),
    ] {
        let (lean, full) = (size(body), size(&format!("{body} {extra}")));
        assert!(lean + 50_000 < full, "{body} takes {lean} bytes, and {full} with {extra}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn an_executable_survives_strip() {
    if is_installed("strip") {
        let folder = Folder::with_program(HELLO);
        folder.honkc("--native -g prog.txt").run().prints("");
        folder.command("strip").arg("prog").run().prints("");
        folder.command(folder.path("prog")).run().prints("42\n");
    }
}

#[test]
fn an_executable_does_not_tell_where_honkc_was_built() {
    let cargo_home = option_env!("CARGO_HOME").unwrap_or(env!("CARGO_MANIFEST_DIR"));
    for (program, _) in growing_programs() {
        let folder = folder_for(&program);
        folder.honkc("--native prog.txt -o prog.exe").run().prints("");
        let executable = folder.read("prog.exe");
        assert!(!executable.contains(env!("CARGO_MANIFEST_DIR")) && !executable.contains(cargo_home));
    }
}

#[test]
fn a_function_may_have_the_name_of_a_routine() {
    let names = ["honk_print", "honk_start", "honk_header", "__wrap_main"];
    let function = |name| format!("function int {name}(int n) {{ return(n + 1); }}\n");
    let calls = names.map(|name| format!("{name}(1)")).join(" + ");
    let folder =
        Folder::with_program(format!("Program p;\n{}main() {{ print({calls}); }}\n", names.map(function).concat()));
    folder.run_everywhere("-O0 prog.txt", "").prints("8\n");
    #[cfg(unix)]
    {
        folder.honkc("--native -O0 prog.txt").env("CC", "cc").run().prints("");
        folder.command(folder.path("prog")).run().prints("8\n");
    }
}

#[test]
#[cfg_attr(target_os = "macos", ignore = "macOS needs its own linker")]
fn a_program_may_mix_matrices_and_plots() {
    for (work, output) in [("sum(m . m)", "54\n"), ("m$", "-2\n"), ("sum(m?) < 0.001", "True\n")] {
        let folder = Folder::with_program(honk("int m[2][2];", &format!("read(m); print({work}); hist(m[0]);")));
        folder.honkc("--native prog.txt -o prog.exe").env("PATH", "").run().prints("");
        assert_eq!(folder.command(folder.path("prog.exe")).run_with("1 2 3 4").exits(0).stdout, output);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn the_system_linker_may_link_statically() {
    let folder = Folder::with_program(HELLO);
    folder.honkc("--native prog.txt").env("CC", "cc -static").run().prints("");
    folder.command(folder.path("prog")).run().prints("42\n");
}

/// perf finds an instruction's line and its disassembly only if that holds.
#[test]
#[cfg(target_os = "linux")]
fn the_program_lies_as_far_into_the_file_as_into_memory() {
    use object::{Object, ObjectSection};

    let folder = Folder::with_program(HELLO);
    folder.honkc("--native prog.txt").run().prints("");
    let bytes = std::fs::read(folder.path("prog")).unwrap();
    let file = object::File::parse(bytes.as_slice()).unwrap();
    let program = file.section_by_name(".text.program").unwrap();
    assert_eq!(program.file_range().unwrap().0, program.address());
}

#[test]
#[cfg(target_os = "linux")]
fn too_little_memory_to_link_is_an_error() {
    let (largest, _) = growing_programs().into_iter().next_back().unwrap();
    let folder = Folder::with_program(largest);
    let build = |mebibytes: u32| {
        folder.after(&format!("ulimit -v {}", mebibytes << 10), &folder.honkc("--native prog.txt")).run()
    };
    // The copy of the template is the last and the largest thing that a build allocates.
    let first_failure = (1..=96).rev().map(build).find(|outcome| !outcome.status.success()).unwrap();
    first_failure.exits(2).says("out of memory");
}
