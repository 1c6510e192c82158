//! Prompts, flushing, retries and colour on a real pseudo-terminal.

#![allow(unsafe_code, reason = "it calls the operating system")]

use std::fs::File;
use std::io::{Read, Write};
use std::os::fd::FromRawFd;
use std::process::{Child, Command, Stdio};
use std::ptr::null_mut;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use crate::harness::*;

const ESCAPE: char = '\x1b';

/// A running program whose three streams are one terminal.
struct Terminal {
    child: Child,
    keyboard: File,
    screen: Receiver<u8>,
}

impl Terminal {
    fn start(mut command: Command) -> Self {
        let (mut ours, mut theirs) = (0, 0);
        // SAFETY: the two pointers that are not null lead to live ints, and on success these are new descriptors.
        let opened = unsafe {
            assert_eq!(libc::openpty(&mut ours, &mut theirs, null_mut(), null_mut(), null_mut()), 0);
            [File::from_raw_fd(ours), File::from_raw_fd(theirs)]
        };
        // Unlike the originals, these copies are not passed on to the programs that other tests start.
        let [keyboard, device] = opened.map(|file| file.try_clone().unwrap());
        let stream = || Stdio::from(device.try_clone().unwrap());
        let child = command.stdin(stream()).stdout(stream()).stderr(stream()).spawn().unwrap();
        let (sender, screen) = mpsc::channel();
        let shown = std::io::BufReader::new(keyboard.try_clone().unwrap()).bytes().map_while(Result::ok);
        std::thread::spawn(move || shown.filter(|&byte| byte != b'\r').try_for_each(|byte| sender.send(byte)));
        Self { child, keyboard, screen }
    }

    /// Waits for `text` to appear, and gives all that came up to its end.
    #[track_caller]
    fn wait_for(&mut self, text: &str) -> String {
        let mut shown = Vec::new();
        while !shown.ends_with(text.as_bytes()) {
            match self.screen.recv_timeout(Duration::from_secs(120)) {
                Ok(byte) => shown.push(byte),
                Err(_) => panic!("no {text:?} in {:?}", String::from_utf8_lossy(&shown)),
            }
        }
        String::from_utf8(shown).unwrap()
    }

    fn type_in(&mut self, text: &str) {
        self.keyboard.write_all(text.as_bytes()).unwrap();
    }

    fn status(&mut self) -> Option<i32> {
        self.child.wait().unwrap().code()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

fn doubler() -> Folder {
    Folder::with_program(honk("int n;", "print(\"number?\"); read(n); print(n * 2);"))
}

#[test]
fn a_read_prompts_and_asks_again_after_an_invalid_value() {
    let folder = doubler();
    for mode in MODES {
        let mut terminal = Terminal::start(folder.program(mode, "prog.txt"));
        assert_eq!(terminal.wait_for("> "), "number?\n> ");
        terminal.type_in("many\n");
        terminal.wait_for("! Invalid type! Try again...");
        terminal.wait_for("\n> ");
        terminal.type_in("21\n");
        assert_eq!(terminal.wait_for("42\n"), "21\n42\n");
        assert_eq!(terminal.status(), Some(0));
    }
}

#[test]
fn one_ctrl_d_ends_the_input() {
    let folder = doubler();
    for mode in MODES {
        let mut terminal = Terminal::start(folder.program(mode, "prog.txt"));
        terminal.wait_for("> ");
        terminal.type_in("\x04");
        terminal.wait_for("end of input");
        assert_eq!(terminal.status(), Some(3));
    }
}

#[test]
fn each_line_shows_at_once() {
    let folder = Folder::with_program(honk("int n;", "print(\"working\"); while (true) do { n = 0; }"));
    for mode in MODES {
        assert_eq!(Terminal::start(folder.program(mode, "prog.txt")).wait_for("\n"), "working\n");
    }
}

#[test]
fn through_pipes_output_comes_before_a_wait_and_without_a_prompt() {
    let folder = doubler();
    for mode in MODES {
        let mut child = folder.program(mode, "prog.txt").stdin(Stdio::piped()).spawn().unwrap();
        let mut question = [0; 8];
        child.stdout.as_mut().unwrap().read_exact(&mut question).unwrap();
        assert_eq!(&question, b"number?\n");
        child.stdin.as_mut().unwrap().write_all(b"21\n").unwrap();
        Outcome::from(child.wait_with_output().unwrap()).prints("42\n");
    }
}

#[test]
fn errors_are_coloured_on_a_terminal_unless_no_color_is_set() {
    let folder = Folder::with_program(honk("int n;", "n = 0; print(1 / n);"));
    folder.write("broken.txt", honk("int n;", "m = 0;"));
    for (mode, file) in MODES.map(|mode| (mode, "prog.txt")).into_iter().chain([(Mode::InMemory, "broken.txt")]) {
        assert!(!folder.program(mode, file).run().says(file).stderr.contains(ESCAPE));
        for (no_color, coloured) in [("", true), ("1", false)] {
            let mut command = folder.program(mode, file);
            command.env("NO_COLOR", no_color);
            assert_eq!(Terminal::start(command).wait_for(file).contains(ESCAPE), coloured);
        }
    }
}

#[test]
fn an_object_is_not_written_to_a_terminal() {
    let folder = Folder::with_program(HELLO);
    let mut terminal = Terminal::start(folder.honkc("--emit obj prog.txt"));
    terminal.wait_for("`-o`");
    assert_eq!(terminal.status(), Some(2));
}
