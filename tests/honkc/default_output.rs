//! Without `-o`, `--native` replaces only an executable.

use std::env::consts::EXE_SUFFIX;
use std::fs;

use crate::harness::*;

/// Asserts that `--native prog.txt` refuses to replace what `make` leaves under the executable's name.
#[cfg(unix)]
#[track_caller]
fn assert_spared(make: &str) {
    use std::os::unix::fs::MetadataExt;

    let folder = Folder::with_program(HELLO);
    folder.write("lib.c", "int answer(void) { return 42; }");
    folder.command("sh").args(["-c", make]).run().exits(0);
    let identity = || fs::metadata(folder.path("prog")).map(|it| (it.ino(), it.len())).unwrap();
    let before = identity();
    folder.honkc("--native prog.txt").run().exits(2).says("`prog`").says("`-o`");
    assert_eq!(identity(), before, "{make}");
}

#[test]
fn another_file_with_the_executables_name_is_spared() {
    for (source, stem) in [("hw.txt.bak", "hw.txt"), ("task.txt", "task")] {
        for content in [HELLO, "", "MZ", "#!/bin/sh\n"] {
            let other = format!("{stem}{EXE_SUFFIX}");
            let folder = Folder::with(source, HELLO);
            folder.write(&other, content);
            folder.honkc(&format!("--native {source}")).run().exits(2).says(&format!("`{other}`")).says("`-o`");
            assert_eq!(folder.read(&other), content);
            folder.honkc(&format!("--native {source} -o {other}")).run().prints("");
            folder.command(folder.path(&other)).run().prints("42\n");
        }
    }
}

#[test]
fn an_earlier_executable_is_replaced() {
    let folder = Folder::with_program("");
    let executable = folder.path(format!("prog{EXE_SUFFIX}"));
    fs::copy(HONKC, &executable).unwrap();
    for (text, flags, output) in [(INVERT, "", "[[0.5"), (HELLO, "-g", "42"), (INVERT, "", "[[0.5"), (HELLO, "", "42")]
    {
        folder.write("prog.txt", text);
        folder.honkc(&format!("--native {flags} prog.txt")).run().prints("");
        folder.command(&executable).run_with("2 0 0 4").exits(0).shows(output);
    }
}

#[cfg(unix)]
#[test]
fn permissions_and_links_do_not_make_a_file_an_executable() {
    assert_spared("cp prog.txt prog && chmod 777 prog");
    assert_spared("cp prog.txt prog && chmod 111 prog");
    assert_spared("ln -s lib.c prog");
    assert_spared("ln -s /dev/null prog");
    assert_spared("mkfifo prog");
    assert_spared("mkdir prog");
}

#[cfg(unix)]
#[test]
fn an_object_or_a_library_is_spared() {
    assert_spared("cc -c lib.c -o prog");
    assert_spared("cc -c lib.c && ar rc prog lib.o");
    assert_spared("cc -shared -fPIC lib.c -o prog");
    if cfg!(all(target_os = "linux", target_env = "gnu")) {
        // This library can also be run.
        assert_spared("cp \"$(cc -print-file-name=libc.so.6)\" prog");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn an_executable_is_replaced_however_it_was_linked_and_through_a_link() {
    for flags in ["-pie -fPIE", "-no-pie", "-static-pie -fPIE"] {
        let folder = Folder::with_program(HELLO);
        folder.write("old.c", "int main(void) { return 1; }");
        let make = format!("cc {flags} old.c -o old && chmod 644 old && ln -s old prog");
        folder.command("sh").args(["-c", &make]).run().exits(0);
        folder.honkc("--native prog.txt").run().prints("");
        folder.command(folder.path("old")).run().prints("42\n");
    }
}
