//! Looking inside: `--emit`, `-t`, `-p` and `-v`.

use crate::harness::*;

const DOUBLE: &str = "\
Program double;
var int total;
function int twice(int n) {
  return(n * 2);
}
main() {
  read(total);
  if (total > 0) then { print(twice(total) + 3 * 4); }
}
";

fn emit(arguments: &str) -> Outcome {
    let outcome = Folder::with_program(DOUBLE).honkc(&format!("prog.txt --emit {arguments}")).run();
    assert_eq!(outcome.exits(0).stderr, "");
    outcome
}

#[test]
fn tokens_have_a_place_a_kind_and_a_spelling() {
    let outcome = Folder::with_program("Program p; %% é\n\t\"é\" 1.5").honkc("--emit tokens prog.txt").run();
    insta::assert_snapshot!(outcome.exits(0).stdout, @r#"
    1:1      Program         Program
    1:9      Name            p
    1:10     Semicolon       ;
    2:2      Text            "é"
    2:6      Float           1.5
    "#);
}

#[test]
fn the_tree_is_indented() {
    insta::assert_snapshot!(emit("ast").stdout, @r"
    Program double
      Global total: int  (line 2)
      Function twice  (line 3)
        Parameter n: int  (line 3)
        Result: int
        Return  (line 4)
          Multiply
            Variable n
            Int 2
      Function main  (line 6)
        Read  (line 7)
          into:
            Variable total
        If  (line 8)
          condition:
            Greater
              Variable total
              Int 0
          then:
            Print  (line 8)
              Add
                Call twice
                  Variable total
                Multiply
                  Int 3
                  Int 4
    ");
}

#[test]
fn names_are_listed_despite_errors_in_names_and_types() {
    let folder = Folder::with_program(DOUBLE.replace("3 * 4", "abs(total) * abs(0.5) + abs(lost)"));
    insta::assert_snapshot!(folder.honkc("--emit names prog.txt").run().exits(0).stdout, @r"
    Functions
      name   kind         type   shape  declared  used
      twice  function     int           3:14      8:31
      main   function     void          6:1
      abs    predeclared  ?                       8:70
      abs    predeclared  float                   8:59
      abs    predeclared  int                     8:46

    Global variables
      name   kind      type  shape  declared  used
      total  variable  int          2:9       7:8 8:7 8:37 8:50

    Variables of twice
      name  kind       type  shape  declared  used
      n     parameter  int          3:24      4:10
    ");
}

#[test]
fn a_stage_fails_only_on_errors_up_to_it() {
    for (body, statuses) in [("a = 1.5;", [0, 0, 0, 1]), ("a = ;", [0, 1, 1, 1]), ("a = @;", [1, 1, 1, 1])] {
        let folder = Folder::with_program(honk("int a;", body));
        for (stage, status) in ["tokens", "ast", "names", "quads"].into_iter().zip(statuses) {
            folder.honkc(&format!("--emit {stage} prog.txt")).run().exits(status);
        }
    }
}

#[test]
fn listings_use_the_programs_names_and_show_its_lines() {
    for stage in ["quads", "passes", "cfg", "clif", "asm"] {
        emit(&format!("{stage} -O0")).shows("twice").shows("return(n * 2);");
    }
    assert!(emit("cfg").stdout.starts_with("digraph"));
    assert_eq!(emit("obj").stdout.starts_with("\x7fELF"), cfg!(target_os = "linux"));
}

#[test]
fn only_native_stages_are_optimised_by_default() {
    for (stage, default, other) in [("quads", "-O0", "-O1"), ("asm", "-O1", "-O0")] {
        assert_eq!(emit(stage), emit(&format!("{stage} {default}")));
        assert_ne!(emit(stage), emit(&format!("{stage} {other}")));
    }
    assert_eq!(emit("quads -O1"), emit("quads -O3"));
}

#[test]
fn the_passes_lead_from_the_plain_quads_to_the_optimised_ones() {
    let trace = emit("passes").stdout;
    let sections = trace.strip_prefix("== ").expect("a heading comes first").split("\n== ");
    let (names, listings): (Vec<&str>, Vec<&str>) = sections.filter_map(|it| it.split_once(" ==\n")).unzip();
    assert_eq!((names[0], listings[0]), ("sema", emit("quads -O0").stdout.as_str()));
    assert_eq!(listings.last(), Some(&emit("quads -O1").stdout.as_str()));
    assert!(names.contains(&"inlining") && names.contains(&"tidying") && !names.contains(&"rotation"), "{names:?}");
    assert!(listings.windows(2).all(|pair| pair[0] != pair[1]));
    assert_eq!(emit("passes -O0").stdout, format!("== sema ==\n{}", listings[0]));
}

#[test]
fn a_stage_goes_to_the_named_file() {
    let folder = Folder::with_program(DOUBLE);
    for stage in ["tokens", "ast", "names", "quads", "passes", "cfg", "clif", "asm", "obj"] {
        folder.honkc(&format!("--emit {stage} prog.txt -o out")).run().prints("");
        assert_eq!(folder.read("out"), emit(stage).stdout);
    }
    folder.holds_only(&["out", "prog.txt"]);
}

#[test]
fn the_original_flags_list_on_standard_error_and_then_run() {
    let folder = Folder::with_program(DOUBLE);
    let listed = |flags: &str| {
        let outcome = folder.honkc(&format!("{flags} prog.txt")).run_with("4321");
        assert_eq!(outcome.exits(0).stdout, "8654\n");
        outcome.stderr
    };
    let [tokens, quads, trace] = [emit("tokens").stdout, emit("quads").stdout, listed("-v")];
    assert_eq!([listed("-t"), listed("--tokens --interp")], [tokens.as_str(); 2]);
    assert_eq!([listed("-p"), listed("--parser --interp")], [quads.as_str(); 2]);
    assert_eq!(listed("-p -O1"), emit("quads -O1").stdout);
    assert!(trace.contains("8642"), "{trace}");
    assert_eq!(listed("-tp --vm"), tokens + &quads + &trace);
}

#[cfg(target_arch = "x86_64")]
#[test]
fn instructions_stand_under_their_quad_and_calls_name_their_callee() {
    let quads = emit("quads -O0").stdout;
    let (number, quad) =
        quads.lines().find(|line| line.contains("call twice")).unwrap().trim().split_once("  ").unwrap();
    for (stage, call, routine) in
        [("clif", "; twice", "; honk_print\n"), ("asm", "call    twice", "call    honk_print\n")]
    {
        let outcome = emit(&format!("{stage} -O0"));
        let (_, below) = outcome.shows(routine).stdout.split_once(&format!("; [{number}] {quad}\n")).unwrap();
        assert!(below.split("; [").next().unwrap().contains(call), "{below}");
    }
}

#[test]
fn the_shared_end_of_failed_checks_stands_under_no_quad() {
    for stage in ["clif", "asm"] {
        let listing = emit(&format!("{stage} -O0")).stdout;
        let (above, _) = listing.rsplit_once("honk_fail").unwrap();
        assert_eq!(above.lines().rfind(|line| line.trim().starts_with(';')), Some("  ; after any failed check"));
    }
}

#[cfg(target_arch = "x86_64")]
#[test]
fn assembly_labels_its_jumps_and_shows_constants_as_data() {
    let folder = Folder::with_program(honk("float x;", "read(x); while (x < 99) do { x = x * 2.5; } print(x * 1.5);"));
    let outcome = folder.honkc("--emit asm prog.txt").run();
    outcome.exits(0).shows(".byte   0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0xf8, 0x3f");
    let jumps: Vec<&str> = outcome.stdout.lines().filter(|line| line.trim_start().starts_with('j')).collect();
    assert!(!jumps.is_empty());
    for jump in jumps {
        outcome.shows(&format!("\n{}:\n", jump.split_whitespace().last().unwrap()));
    }
    let (code, _) = outcome.stdout.split_once(":\n        .byte").unwrap();
    assert!(matches!(code.lines().rev().nth(1).unwrap().trim(), "ret" | "ud2"), "{code}");
}
