//! All that honkc writes arrives whole, or else honkc fails.

#![allow(unsafe_code, reason = "it calls the operating system")]

use std::fs;
use std::io::{self, PipeReader, PipeWriter, Read, Write};
use std::os::fd::AsRawFd;
use std::process::{Child, Command};

use crate::harness::*;

/// A pipe that has no room and does not block, with the number of bytes in it.
fn full_pipe() -> (PipeReader, PipeWriter, usize) {
    let (reader, mut writer) = io::pipe().unwrap();
    // SAFETY: the call takes no pointer, and the descriptor is open.
    assert_eq!(unsafe { libc::fcntl(writer.as_raw_fd(), libc::F_SETFL, libc::O_NONBLOCK) }, 0);
    let filled = std::iter::from_fn(|| writer.write(&[0; 4096]).ok()).sum();
    (reader, writer, filled)
}

fn wait_until_asleep_or_ended(child: &Child) {
    let status = || fs::read_to_string(format!("/proc/{}/stat", child.id())).unwrap();
    while !status().rsplit_once(") ").unwrap().1.starts_with(['S', 'Z']) {
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
}

/// The exit status, and what arrives when both streams are a pipe that is full at the first write.
fn through_a_full_pipe(mut command: Command) -> (Option<i32>, String) {
    let (mut reader, writer, filled) = full_pipe();
    let mut child = command.stdout(writer.try_clone().unwrap()).stderr(writer).spawn().unwrap();
    drop(command);
    wait_until_asleep_or_ended(&child);
    let mut bytes = Vec::new();
    reader.read_to_end(&mut bytes).unwrap();
    (child.wait().unwrap().code(), String::from_utf8_lossy(&bytes[filled..]).into_owned())
}

#[test]
fn a_pipe_that_does_not_block_gets_everything() {
    let folder = Folder::with_program(honk("int n;", &"read(n); print(n + 1);\n".repeat(4000)));
    folder.write("broken.txt", honk("int n;", "m = 1;"));
    for arguments in [
        "--emit quads prog.txt",
        "--emit tokens prog.txt -o /dev/stdout",
        "--emit tokens prog.txt -o /dev/stderr",
        "--format prog.txt",
        "--check -t prog.txt",
        "--check -p prog.txt",
        "broken.txt",
        "absent.txt",
        "--no-such-flag",
        "--help",
        "--version",
        "--man",
        "--completions zsh",
    ] {
        let honkc = || {
            let mut command = folder.command(HONKC);
            command.args(arguments.split(' '));
            command
        };
        let Outcome { status, stdout, stderr } = honkc().run();
        assert!(through_a_full_pipe(honkc()) == (status.code(), stdout + &stderr), "{arguments}");
    }
}

#[test]
fn a_lost_listing_is_no_success() {
    let folder = Folder::with_program(HELLO);
    for flags in ["-t", "-p", "-p -O1"] {
        let mut command = folder.honkc(&format!("{flags} prog.txt"));
        folder.after("exec 2>&-", &command).run().exits(2);
        command.stderr(full_disk()).run().exits(2);
    }
}

#[test]
fn help_to_a_closed_stream_is_reported() {
    let folder = Folder::with_program(HELLO);
    for flag in ["--help", "--version", "--man"] {
        let mut command = folder.after("exec >&-", folder.command(HONKC).arg(flag));
        command.run().exits(2).says("cannot write to standard output");
    }
}

#[test]
fn help_has_colour_in_a_pipe_only_on_request() {
    let folder = Folder::with_program(HELLO);
    assert!(!folder.honkc("--help").env_remove("CLICOLOR_FORCE").run().exits(0).stdout.contains('\x1b'));
    folder.honkc("--help").env("CLICOLOR_FORCE", "1").run().exits(0).shows("\x1b[");
}

#[test]
fn a_pipe_that_does_not_block_gets_a_whole_run_time_error() {
    let folder = Folder::with_program(honk("int n;", "print(1 / 0);"));
    for mode in MODES {
        let expected = folder.program(mode, "prog.txt").run().exits(3).says("division by zero").stderr.clone();
        assert_eq!(through_a_full_pipe(folder.program(mode, "prog.txt")), (Some(3), expected));
    }
}

#[test]
fn a_program_does_not_mind_the_signal_state_that_it_inherits() {
    let folder = Folder::with_program(honk("int n;", "while (true) do { print(1); }"));
    for mode in MODES {
        let program = folder.program(mode, "prog.txt");
        for state in ["--block-signal", "--ignore-signal", "--default-signal"] {
            let mut command = folder.command("env");
            command.arg(format!("{state}=PIPE,XFSZ,CHLD,SEGV")).arg(program.get_program()).args(program.get_args());
            folder.after("ulimit -f 0 && exec >out", &command).run().exits(3).says("File too large");
            command.stdout(closed_pipe()).run().prints("");
        }
    }
}
