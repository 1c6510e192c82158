//! The linker: a missing one, a failing one, a chosen one and one that is interrupted.

#![allow(unsafe_code, reason = "it calls the operating system")]

use std::ffi::c_int;
use std::fs;
use std::os::unix::fs::symlink;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::Command;

use crate::harness::*;

/// A folder with a program, an earlier executable and a linker `cc.sh` that runs this script.
fn with_linker(script: &str) -> (Folder, Command) {
    let folder = Folder::with_program(HELLO);
    folder.write("prog", "earlier");
    folder.write("cc.sh", script);
    let mut build = folder.honkc("--native prog.txt -o prog");
    build.env("CC", "sh cc.sh");
    (folder, build)
}

#[track_caller]
fn assert_untouched(folder: &Folder) {
    assert_eq!(folder.read("prog"), "earlier");
    folder.holds_only(&["cc.sh", "prog", "prog.txt"]);
}

#[test]
fn a_missing_linker_is_named_with_the_fix() {
    let (folder, mut build) = with_linker("");
    build.env("CC", "absent-cc -O2").run().exits(2).says("linker `absent-cc`").says("install").says("CC");
    assert_untouched(&folder);
}

#[test]
fn a_failing_linker_is_quoted() {
    for (script, message) in [
        ("for output; do :; done; echo half >\"$output\"; echo 'no crt1.o' >&2; exit 1", "no crt1.o"),
        ("kill -KILL $$", "SIGKILL"),
        ("exit 0", "wrote no executable"),
    ] {
        let (folder, mut build) = with_linker(script);
        build.run().exits(2).says("linker `sh`").says(message);
        assert_untouched(&folder);
    }
}

#[test]
fn cc_may_be_empty_or_a_path_with_spaces_or_have_arguments() {
    let (folder, mut build) = with_linker("test \"$1\" = 'two words' && shift && exec cc \"$@\"");
    let cc = folder.command("sh").args(["-c", "command -v cc"]).run().stdout;
    symlink(cc.trim_end(), folder.path("my cc")).unwrap();
    for cc in ["", "cc -s", "sh cc.sh 'two words'"] {
        fs::remove_file(folder.path("prog")).unwrap();
        build.env("CC", cc).run().prints("");
        folder.command(folder.path("prog")).run().prints("42\n");
    }
    build.env("CC", folder.path("my cc")).run().prints("");
}

#[test]
fn a_missing_temporary_folder_does_not_matter() {
    let folder = Folder::with_program(HELLO);
    folder.honkc("--native prog.txt").env("CC", "cc").env("TMPDIR", folder.path("absent")).run().prints("");
}

/// Starts `command` with this action for `signal`, which is blocked or not as `how` says.
fn inherit(command: &mut Command, signal: c_int, action: libc::sighandler_t, how: c_int) {
    // SAFETY: these calls are safe after a fork, no handler is installed, and the set is filled in before it is read.
    unsafe {
        command.pre_exec(move || {
            let mut set: libc::sigset_t = std::mem::zeroed();
            libc::sigemptyset(&mut set);
            libc::sigaddset(&mut set, signal);
            libc::sigprocmask(how, &set, std::ptr::null_mut());
            libc::signal(signal, action);
            Ok(())
        });
    }
}

#[test]
fn an_interrupted_build_leaves_nothing_behind() {
    for signal in [libc::SIGINT, libc::SIGTERM] {
        for how in [libc::SIG_UNBLOCK, libc::SIG_BLOCK] {
            let (folder, mut build) = with_linker(&format!(": >\"$TMPDIR/part\"; kill -{signal} $PPID; sleep 60"));
            // A shell starts background jobs with Ctrl-C ignored, and the tests may be one.
            inherit(&mut build, signal, libc::SIG_DFL, how);
            assert_eq!(build.run().status.signal(), Some(signal));
            assert_untouched(&folder);
        }
    }
}

#[test]
fn the_end_of_the_linker_is_noticed_whatever_the_parent_did_with_sigchld() {
    for (action, how) in [(libc::SIG_DFL, libc::SIG_BLOCK), (libc::SIG_IGN, libc::SIG_UNBLOCK)] {
        let (folder, mut build) = with_linker("");
        inherit(&mut build, libc::SIGCHLD, action, how);
        build.env("CC", "cc").run().prints("");
        folder.command(folder.path("prog")).run().prints("42\n");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn the_linker_inherits_no_blocked_signal() {
    // A shell would unblock them by itself. This linker shows its own state, and then fails.
    let (_folder, mut build) = with_linker("");
    inherit(&mut build, libc::SIGUSR1, libc::SIG_DFL, libc::SIG_BLOCK);
    build.env("CC", "grep -h SigBlk /proc/self/status --").run().exits(2).says("SigBlk:").says("0000000000000000");
}

#[test]
fn an_ignored_signal_stays_ignored() {
    let (folder, build) = with_linker("kill -HUP $PPID; exec cc \"$@\"");
    folder.after("trap '' HUP", &build).env("CC", "sh cc.sh").run().prints("");
    folder.command(folder.path("prog")).run().prints("42\n");
}
