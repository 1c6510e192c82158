//! Source files as people save them, and files that are no source at all.

use std::fs;

use crate::harness::*;

const GREETING: &str = "Program p;\n%% año\nmain() {\n  print(\"¡café!\");\n  print(1 / 0);\n}\n";

#[test]
fn every_encoding_and_line_end_gives_the_same_run() {
    let clean = Folder::with_program(GREETING).run_everywhere("prog.txt", "");
    assert_eq!(clean.exits(3).says("prog.txt:5:").stdout, "¡café!\n");
    let with_no_break_spaces = GREETING.replace("Program p", "\u{a0}Program\u{a0}p").into_bytes();
    for bytes in saved_forms(GREETING).into_iter().chain([with_no_break_spaces]) {
        assert_eq!(Folder::with_program(bytes).run_everywhere("prog.txt", ""), clean);
    }
}

#[test]
fn a_curly_quote_is_named() {
    Folder::with_program(honk("int a;", "print(“hi”);"))
        .honkc("prog.txt")
        .run()
        .exits(1)
        .says("prog.txt:4:7")
        .says("`\"`");
}

#[test]
fn an_unreadable_source_is_named() {
    let folder = Folder::with("folder/prog.txt", HELLO);
    folder.honkc("absent.txt").run().exits(2).says("cannot read `absent.txt`: No such file");
    folder.honkc("folder").run().exits(2).says("cannot read `folder`: Is a directory");
}

#[cfg(unix)]
#[test]
fn a_source_may_come_through_a_pipe() {
    let folder = Folder::with_program(HELLO);
    folder.command("sh").args(["-c", "cat prog.txt | \"$0\" /dev/stdin", HONKC]).run().prints("42\n");
}

#[test]
fn a_binary_file_gets_one_short_error() {
    let executable = fs::read(HONKC).unwrap()[..100_000].to_vec();
    let noise: Vec<u8> = (0..100_000u32).map(|n| (n.wrapping_mul(2_654_435_761) >> 24) as u8).collect();
    let unmarked_utf16: Vec<u8> = HELLO.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [executable, noise, unmarked_utf16] {
        let outcome = Folder::with_program(bytes).honkc("prog.txt").run();
        insta::allow_duplicates! {
            insta::assert_snapshot!(outcome.exits(1).stderr, @r"
            error: this is a binary file, not source text
            --> prog.txt:1:1
             = help: save the program as plain text in UTF-8, or in UTF-16 with a byte-order mark
            ");
        }
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_source_past_the_size_limit_is_refused_without_reading_it_all() {
    let folder = Folder::with_program("");
    fs::File::create(folder.path("sparse.txt")).unwrap().set_len(1 << 36).unwrap();
    let mut endless_pipe = folder.command("sh");
    endless_pipe.args(["-c", "yes | \"$0\" /dev/stdin", HONKC]);
    for command in [folder.honkc("sparse.txt"), folder.honkc("/dev/zero"), endless_pipe] {
        folder.after("ulimit -v 400000", &command).run().exits(1).says("the limit is 32 MiB");
    }
}
