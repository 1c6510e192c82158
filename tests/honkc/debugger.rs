//! What gdb and perf see of an executable.

use crate::harness::*;

const SCALE: &str = "\
Program scale;
var float weights[3];
function int triple(int n) var int result; {
  result = n * 3;
  print(result);
  return(result);
}
main() {
  from (i = 0 to 2) do { weights[i] = i + 0.5; }
  print(triple(14));
}
";

#[test]
fn gdb_breaks_steps_and_prints_variables() {
    if !is_installed("gdb") {
        return;
    }
    let folder = Folder::with_program(SCALE);
    folder.honkc("--native -g -O0 prog.txt").run().prints("");
    let script = ["break prog.txt:4", "run", "backtrace", "print n", "next", "print result", "print weights"];
    let outcome =
        folder.command("gdb").args(["-nx", "-batch", "prog"]).args(script.map(|line| format!("-ex={line}"))).run();
    outcome.exits(0).shows("triple (n=14) at prog.txt:4").shows("at prog.txt:10").shows("5\t  print(result);");
    outcome.shows("$1 = 14").shows("$2 = 42").shows("$3 = {0.5, 1.5, 2.5}");
}

#[test]
fn functions_have_symbols_without_debug_information() {
    let folder = Folder::with_program(SCALE);
    folder.honkc("--native -O0 prog.txt").run().prints("");
    folder.command("nm").arg("prog").run().exits(0).shows("triple");
}
