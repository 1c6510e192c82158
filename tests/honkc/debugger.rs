//! What gdb and perf see of an executable.

use crate::harness::*;

const WEIGH: &str = "\
Program weigh;
var float m[2][2]; int i; char word[2]; bool flags[2];
function char pick(int n, float lent[2][2], char k) var int large[5000], small[2]; bool ok; {
  large[4999] = n; small[0] = 1; small[1] = 2;
  ok = i > 2;
  from (i = 0 to 1) do {
    if (i == 0) then {
      if (n > 0) then {
        n = n + 1;
      }
    } else {
      n = n * 2;
    }
  }
  while (n > 0) do {
    n = n - 9;
  }
  return(k);
}
main() {
  i = 77; word[0] = 'a'; word[1] = 'é'; flags[0] = true; flags[1] = false;
  m[0][0] = 1.5; m[0][1] = 2; m[1][0] = 3; m[1][1] = 4;
  print(pick(4, m, 'x'));
}
";

/// Fails for want of input, or else for a zero.
const DIVIDE: &str = "\
Program divide;
var int total;
function int remainder(int a) var int b; {
  read(b);
  return(a % b);
}
function int outer(int a) {
  return(remainder(a) + 1);
}
main() {
  total = 7;
  print(outer(total));
}
";

/// Builds a program with `-g` and runs gdb's commands on it, which `; ` separates. `None` if there is no gdb.
fn debug(program: &str, flags: &str, commands: &str) -> Option<Outcome> {
    let folder = is_installed("gdb").then(|| Folder::with_program(program))?;
    folder.write("zero", "0\n");
    folder.honkc(&format!("--native -g {flags} prog.txt")).run().prints("");
    let mut gdb = folder.command("gdb");
    gdb.env("LC_ALL", "C.UTF-8").args(["-nx", "-batch", "prog"]);
    Some(gdb.args(commands.split("; ").map(|command| format!("-ex={command}"))).run())
}

/// The lines at which gdb stopped.
fn stops(outcome: &Outcome) -> Vec<u32> {
    outcome.stdout.lines().filter_map(|line| line.split_once('\t')?.0.parse().ok()).collect()
}

/// What each `print` gave.
fn values(outcome: &Outcome) -> Vec<&str> {
    outcome.stdout.lines().filter_map(|line| Some(line.strip_prefix('$')?.split_once(" = ")?.1)).collect()
}

/// The frames of a backtrace that lie in the program.
fn frames(outcome: &Outcome) -> Vec<&str> {
    let frames = outcome.stdout.lines().filter(|line| line.starts_with('#') && line.contains("prog.txt"));
    frames.map(|line| line.split_once(" in ").map_or(&line[4..], |(_, frame)| frame)).collect()
}

#[test]
fn a_breakpoint_on_a_function_stops_once_with_its_parameters_set() {
    let Some(outcome) = debug(WEIGH, "-O0", "break main; break pick; run; continue; backtrace") else { return };
    assert_eq!(stops(&outcome), [21, 4]);
    assert_eq!(frames(&outcome), ["pick (n=4, lent=..., k=120 U'x') at prog.txt:4", "main () at prog.txt:23"]);
}

#[test]
fn steps_follow_the_source() {
    let commands = format!("break prog.txt:23; run; step{}; finish", "; next".repeat(15));
    let Some(outcome) = debug(WEIGH, "-O0", &commands) else { return };
    assert_eq!(stops(&outcome), [23, 4, 5, 6, 7, 8, 9, 6, 7, 12, 6, 15, 16, 15, 16, 15, 18, 23]);
    outcome.shows("Value returned is $1 = 120 U'x'");
}

#[test]
fn a_statement_that_only_jumps_is_a_stop() {
    let program = "proc main() var i int; {\n loop {\n  i <- i + 1;\n  if i = 1 {\n   skip;\n  }\n  break;\n }\n}\n";
    let Some(outcome) = debug(program, "-O0", &format!("break main; run{}", "; next".repeat(8))) else { return };
    assert_eq!(stops(&outcome), [2, 3, 4, 5, 2, 3, 4, 7, 9]);
}

#[test]
fn every_kind_of_variable_can_be_printed() {
    let cases = [
        ("n", "4"),
        ("ok", "true"),
        ("m", "{{1.5, 2}, {3, 4}}"),
        ("lent[1][0] + 0.5", "3.5"),
        ("small", "{1, 2}"),
        ("large[4999]", "4"),
        ("word", "U\"aé\""),
        ("flags", "{true, false}"),
    ];
    let prints: String = cases.iter().map(|(expression, _)| format!("; print {expression}")).collect();
    let Some(outcome) = debug(WEIGH, "-O0", &format!("break prog.txt:9; run{prints}")) else { return };
    assert_eq!(values(&outcome), cases.map(|(_, value)| value));
}

#[test]
fn a_counter_hides_a_global_only_from_its_loop_on() {
    let Some(outcome) = debug(WEIGH, "-O0", "break 5; break 12; run; print i; continue; print i") else { return };
    assert_eq!(values(&outcome), ["77", "1"]);
}

#[test]
fn the_other_languages_show_their_variables() {
    let goose = "Untitled p game HONK\npond WHOLE GOOSE x HONK\nPress y to honk OPEN FANCY GATE\n\
                 x AM GOOSE 3 HONK\nCLOSE FANCY GATE\n";
    let cases: [(_, _, &[_]); 5] = [
        ("goose", goose, &["3"]),
        ("patito", "program p;\nvar int x[2];\nmain() {\n x[0] = 1; x[1] = 2;\n}\n", &["{1, 2}"]),
        ("bigduck", "var x [1][1][2]float;\nproc go()\n{\n x[0][0][1] <- 2.5;\n}\n", &["{{{0, 2.5}}}"]),
        ("yaccp", "program p\nmain() {\n float x;\n x = 0.25;\n};\n", &["0.25"]),
        ("mir", "Program p;\nVARS char: x[2];\nmain() {\n x[0] = 'a'; x[1] = 'b';\n}\n", &["{{97 U'a'}, {98 U'b'}}"]),
    ];
    for (language, program, expected) in cases {
        let flags = format!("-O0 --lang {language}");
        let Some(outcome) = debug(program, &flags, "break prog.txt:4; run; next; print x") else { return };
        assert_eq!(values(&outcome), expected, "{language}");
    }
}

#[test]
fn a_backtrace_leads_out_of_the_runtime() {
    for (input, line) in [("/dev/null", 4), ("zero", 5)] {
        let commands = format!("catch syscall exit_group; run < {input}; set print frame-arguments none; backtrace");
        for (level, remainder, outer) in [("-O0", "a=...", "a=..."), ("-O1", "", "")] {
            let Some(outcome) = debug(DIVIDE, level, &commands) else { return };
            let innermost = format!("remainder ({remainder}) at prog.txt:{line}");
            assert_eq!(
                frames(&outcome),
                [&innermost, &format!("outer ({outer}) at prog.txt:8"), "main () at prog.txt:12"]
            );
        }
    }
}

#[test]
fn a_loop_on_threads_does_not_confuse_the_frames_of_inlined_functions() {
    let program = "\
Program p;
var int n, a[4][12], b[4][12];
function int low(int x) { if (x < 0) then { return(0); } return(x); }
function void fill() {
  from (i = 0 to 3) do { from (j = 0 to 11) do { a[i][j] = low(b[3][j]); } }
}
function int tenth(int x) { return(10 / x); }
function void show() { print(tenth(n)); }
function void start() { fill(); }
main() {
  read(n);
  show();
  read(b);
  start();
  print(a);
}
";
    let Some(outcome) = debug(program, "-O1 --tune-all", "break honk_fail; run < zero; backtrace") else { return };
    let places: Vec<&str> = frames(&outcome).iter().map(|frame| frame.rsplit_once(' ').unwrap().1).collect();
    assert_eq!(places, ["prog.txt:7", "prog.txt:8", "prog.txt:12"]);
}

#[test]
fn optimised_code_shows_no_stale_value() {
    let Some(outcome) = debug(DIVIDE, "-O1", "break prog.txt:4; run; print total; print a") else { return };
    assert_eq!(values(&outcome), ["<optimized out>"; 2]);
}

#[test]
fn debug_information_changes_no_result() {
    for level in ["-O0", "-O1"] {
        Folder::with_program(WEIGH).run_everywhere(&format!("-g {level} prog.txt"), "").prints("x\n");
    }
}

#[test]
fn an_object_has_debug_information_only_on_request() {
    let folder = Folder::with_program(WEIGH);
    folder.honkc("--emit obj -g prog.txt").run().exits(0).shows(".debug_info").shows(".debug_line");
    assert!(!folder.honkc("--emit obj prog.txt").run().exits(0).stdout.contains(".debug_"));
}

#[test]
fn a_profiler_finds_every_function_and_its_frame_without_debug_information() {
    let folder = Folder::with_program(WEIGH);
    folder.honkc("--native -O0 prog.txt").run().prints("");
    let symbols = folder.command("nm").args(["--print-size", "prog"]).run().stdout;
    let frames = folder.command("readelf").args(["--debug-dump=frames", "prog"]).run();
    for name in [" t pick", " t main"] {
        let (start, size) = symbols.lines().find_map(|line| line.strip_suffix(name)?.split_once(' ')).expect(name);
        let [start, size] = [start, size].map(|digits| u64::from_str_radix(digits, 16).unwrap());
        frames.shows(&format!("pc={start:016x}..{:016x}", start + size));
    }
}

#[test]
fn a_breakpoint_after_an_optimised_loop_stops_only_when_that_is_over() {
    let body = "read(n); total = 0;\nfrom (i = n to 9) do { total = total + i * i; }\nprint(total);";
    let commands = "break prog.txt:6; run < zero; continue";
    let Some(outcome) = debug(&honk("int n, total;", body), "-O1", commands) else { return };
    assert_eq!(stops(outcome.shows("285\n")), [6]);
}
