//! Where results go, and that nothing is lost on the way.

use std::fs;
use std::os::unix::fs::{FileTypeExt, symlink};
use std::process::Stdio;

use crate::harness::*;

#[test]
fn the_executable_is_named_after_the_source() {
    let folder = Folder::with("sub.d/prog.v2.txt", HELLO);
    folder.honkc("--native sub.d/prog.v2.txt").run().prints("");
    fs::remove_file(folder.path("sub.d/prog.v2.txt")).unwrap();
    folder.command(folder.path("sub.d/prog.v2")).env_clear().run().prints("42\n");
    folder.holds_only(&["sub.d"]);
}

#[cfg(target_os = "linux")]
#[test]
fn odd_paths_work() {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;

    let stems: [&[u8]; 6] = [b"my prog", "año".as_bytes(), b"-dash", b"@file", b"a,b'$(c)\"", b"latin\xf1"];
    for stem in stems.map(OsStr::from_bytes) {
        let source = std::path::Path::new(stem).with_extension("txt");
        let folder = Folder::with(&source, HELLO);
        folder.honkc("--").arg(&source).run().prints("42\n");
        for mut build in [folder.honkc("--native"), folder.honkc("--native -o")] {
            let output = build.get_args().any(|argument| argument == "-o").then_some(stem);
            build.args(output).arg("--").arg(&source).run().prints("");
            folder.command(folder.path(stem)).run().prints("42\n");
            fs::remove_file(folder.path(stem)).unwrap();
        }
    }
}

#[test]
fn an_executable_that_is_named_like_standard_output_is_a_file() {
    let folder = Folder::with("-.txt", HELLO);
    folder.honkc("--native -- -.txt").run().prints("");
    folder.command(folder.path("-")).run().prints("42\n");
}

#[test]
fn a_file_that_looks_like_a_flag_gets_a_hint() {
    Folder::with("-prog.txt", HELLO).honkc("-prog.txt").run().exits(2).says("`./-prog.txt`");
}

#[test]
fn the_source_is_never_the_output() {
    let folder = Folder::with_program(HELLO);
    fs::create_dir(folder.path("sub")).unwrap();
    fs::hard_link(folder.path("prog.txt"), folder.path("hard")).unwrap();
    symlink("prog.txt", folder.path("prog")).unwrap();
    let refused = |arguments: &str| _ = folder.honkc(arguments).run().exits(2).says("overwrite the source").says("-o");
    for output in ["prog.txt", "./prog.txt", "sub/../prog.txt", "hard", "prog"] {
        for mode in ["--native", "--emit quads", "--format"] {
            refused(&format!("{mode} prog.txt -o {output}"));
        }
    }
    refused("--native prog.txt");
    refused("--native hard");
    refused("--native prog -o prog.txt");
    assert_eq!([folder.read("prog.txt"), folder.read("hard")], [HELLO; 2]);
    folder.holds_only(&["hard", "prog", "prog.txt", "sub"]);
}

#[test]
fn an_output_that_cannot_be_a_file_is_named() {
    let folder = Folder::with_program(HELLO);
    fs::create_dir(folder.path("sub")).unwrap();
    symlink("circle", folder.path("circle")).unwrap();
    for (output, message) in [
        ("sub", "`sub` is a folder"),
        ("new/", "`new/` is a folder"),
        ("absent/out", "cannot write `absent/out`: No such file"),
        ("circle", "cannot write `circle`: Too many levels"),
    ] {
        folder.honkc(&format!("--native prog.txt -o {output}")).run().exits(2).says(message);
    }
    folder.holds_only(&["circle", "prog.txt", "sub"]);
}

#[test]
fn a_named_pipe_is_written_and_not_replaced() {
    let folder = Folder::with_program(HELLO);
    folder.command("mkfifo").arg("pipe").run().prints("");
    let reader = folder.command("cat").arg("pipe").spawn().unwrap();
    folder.honkc("--emit ast prog.txt -o pipe").run().prints("");
    Outcome::from(reader.wait_with_output().unwrap()).shows("Program hello");
    assert!(fs::metadata(folder.path("pipe")).unwrap().file_type().is_fifo());
}

#[test]
fn a_link_leads_the_output_on() {
    let folder = Folder::with_program(HELLO);
    symlink("target", folder.path("link")).unwrap();
    folder.honkc("--native prog.txt -o link").run().prints("");
    folder.command(folder.path("target")).run().prints("42\n");
}

#[test]
fn a_descriptor_is_written_where_it_stands() {
    let folder = Folder::with_program(HELLO);
    let tree = folder.honkc("--emit ast prog.txt").run().stdout;
    for (output, setup) in [
        ("-", "exec >log; echo first"),
        ("/dev/stdout", "exec >log; echo first"),
        ("/dev/fd/3", "exec 3>log; echo first >&3"),
    ] {
        folder.after(setup, &folder.honkc(&format!("--emit ast prog.txt -o {output}"))).run().prints("");
        assert_eq!(folder.read("log"), format!("first\n{tree}"));
    }
    folder.holds_only(&["log", "prog.txt"]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_leaves_the_earlier_output_whole() {
    let folder = Folder::with_program(HELLO);
    folder.write("out", "earlier");
    for mode in ["--native", "--emit obj", "--emit quads"] {
        let command = folder.honkc(&format!("{mode} prog.txt -o out"));
        folder.after("ulimit -f 0", &command).run().exits(2).says("cannot write").says("File too large");
    }
    assert_eq!(folder.read("out"), "earlier");
    folder.holds_only(&["out", "prog.txt"]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_closed_pipe_is_quiet_and_a_full_disk_is_not() {
    let folder = Folder::with_program(HELLO);
    let run = |arguments: &str, stdout: Stdio| folder.command(HONKC).args(arguments.split(' ')).stdout(stdout).run();
    for arguments in ["--help", "--version", "--man", "--completions bash", "--emit ast prog.txt", "--format prog.txt"]
    {
        run(arguments, closed_pipe()).prints("");
        run(arguments, full_disk()).exits(2).says("No space left");
    }
    for flag in ["-t", "-p", "-v"] {
        folder.honkc(&format!("{flag} prog.txt")).stderr(closed_pipe()).run().exits(0);
    }
}

#[test]
fn builds_in_one_folder_do_not_disturb_each_other() {
    let folder = Folder::with("1.txt", honk("int a;", "print(1);"));
    folder.write("2.txt", honk("int a;", "print(2);"));
    let builds = ["1.txt", "2.txt", "1.txt -o both", "2.txt -o both"]
        .map(|arguments| folder.honkc(&format!("--native {arguments}")).spawn().unwrap());
    for build in builds {
        Outcome::from(build.wait_with_output().unwrap()).prints("");
    }
    let [one, two, both] = ["1", "2", "both"].map(|name| folder.command(folder.path(name)).run());
    one.prints("1\n");
    two.prints("2\n");
    assert!(both == one || both == two);
    folder.holds_only(&["1", "1.txt", "2", "2.txt", "both"]);
}

#[test]
fn a_running_executable_can_be_rebuilt() {
    let folder = Folder::with_program(INVERT);
    let running = folder.program(Mode::Native, "prog.txt").stdin(Stdio::piped()).spawn().unwrap();
    folder.write("prog.txt", HELLO);
    folder.program(Mode::Native, "prog.txt").run().prints("42\n");
    Outcome::from(running.wait_with_output().unwrap()).exits(3).says("end of input");
}

#[test]
fn a_small_program_makes_a_small_executable_that_is_the_same_each_time() {
    let folder = Folder::with_program(HELLO);
    let [first, second] = ["first", "second"].map(|name| {
        folder.honkc(&format!("--native prog.txt -o {name}")).run().prints("");
        fs::read(folder.path(name)).unwrap()
    });
    assert!(first.len() < 1_000_000, "{} bytes", first.len());
    assert!(first == second);
}
