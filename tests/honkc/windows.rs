//! Output files by the customs of Windows.

use std::fs;
use std::process::Stdio;

use crate::harness::*;

#[test]
fn an_executable_without_an_extension_gets_one() {
    for (source, flags, executable) in [
        ("prog.txt", "", "prog.exe"),
        ("prog", "", "prog.exe"),
        ("prog", "-o prog", "prog.exe"),
        ("prog.txt", "-o prog.v2", "prog.v2"),
    ] {
        let folder = Folder::with(source, HELLO);
        folder.honkc(&format!("--native {source} {flags}")).run().prints("");
        fs::remove_file(folder.path(source)).unwrap();
        folder.holds_only(&[executable]);
    }
}

#[test]
fn paths_may_have_accents_and_spaces() {
    let folder = Folder::with("mi año\\la tarea ñ.txt", HELLO);
    folder.honkc("--native").arg("mi año\\la tarea ñ.txt").run().prints("");
    folder.command(folder.path("mi año\\la tarea ñ.exe")).run().prints("42\n");
}

#[test]
fn the_source_is_known_by_any_name() {
    let folder = Folder::with_program(HELLO);
    fs::hard_link(folder.path("prog.txt"), folder.path("hard.txt")).unwrap();
    for output in ["PROG.TXT", ".\\prog.txt", "prog.txt.", "hard.txt"] {
        folder.honkc(&format!("--native prog.txt -o {output}")).run().exits(2).says("overwrite the source");
    }
    assert_eq!(folder.read("prog.txt"), HELLO);
}

#[test]
fn nul_takes_any_output_and_a_folder_none() {
    let folder = Folder::with_program(HELLO);
    for mode in ["--native", "--emit quads"] {
        folder.honkc(&format!("{mode} prog.txt -o NUL")).run().prints("");
        folder.honkc(&format!("{mode} prog.txt -o new\\")).run().exits(2).says("is a folder");
    }
    folder.holds_only(&["prog.txt"]);
}

#[test]
fn a_running_executable_is_left_whole() {
    let folder = Folder::with_program(INVERT);
    folder.honkc("--native prog.txt").run().prints("");
    let running = folder.command(folder.path("prog.exe")).stdin(Stdio::piped()).spawn().unwrap();
    folder.honkc("--native prog.txt").run().exits(2).says("cannot write `prog.exe`: it is running");
    Outcome::from(running.wait_with_output().unwrap()).exits(3).says("end of input");
    folder.holds_only(&["prog.exe", "prog.txt"]);
}
