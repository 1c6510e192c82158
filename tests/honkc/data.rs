//! Input and CSV files as people save them, and the files that plots write.

use crate::harness::*;

const PLOTTER: &str = "program p;\ndataframe d;\nmain() {\n  read(d);\n  hist(d);\n}\n";

#[test]
fn input_may_be_saved_in_any_form() {
    let folder = Folder::with_program(honk("char c; float m[2][2];", "read(c, m); print(c, m);"));
    for bytes in saved_forms("ñ\n1 2.5\n3 4\n") {
        folder.run_everywhere("prog.txt", bytes).prints("ñ\n[[1.0, 2.5], [3.0, 4.0]]\n");
    }
}

#[test]
fn a_csv_file_may_be_saved_in_any_form() {
    let folder = Folder::with_program("program p;\ndataframe d;\nmain() { read(d, \"d.csv\"); print(d.año[1]); }\n");
    for bytes in saved_forms("n,año\n1,2025\n2,2026\n") {
        folder.write("d.csv", bytes);
        folder.run_everywhere("prog.txt", "").prints("2026.0\n");
    }
}

#[test]
fn a_csv_file_may_mix_two_encodings() {
    let folder = Folder::with_program("program p;\ndataframe d;\nmain() { read(d, \"d.csv\"); mean(d); }\n");
    folder.write("d.csv", b"a\xc3\xb1o,caf\xe9\n1,2\n");
    folder.honkc("prog.txt").run().prints("año: 1.0\ncafé: 2.0\n");
}

#[test]
fn a_text_cell_prints_as_its_text() {
    let program = "program p;\ndataframe d;\nmain() { read(d); print(d.who[1], \" \", (d.n[1]), (d.who[0])); }\n";
    Folder::with_program(program).run_everywhere("prog.txt", "who;n\nAda;1\nBo;2,5\n").prints("Bo 2.5Ada\n");
}

#[test]
fn each_place_warns_once_even_if_it_is_inlined_twice() {
    let program = "program p;\ndataframe d;\nint i;\nfunc float at(int row) { return(d.n[row]); }
main() { read(d); i = 0; while (i < 2) { print(at(i) + at(0)); i = i + 1; }\n  mean(d.n); }\n";
    let outcome = Folder::with_program(program).run_everywhere("prog.txt", "who,n\nAda,1\nTotal,1\n");
    assert_eq!(outcome.exits(0).says("prog.txt:4:33").says("prog.txt:6:3").stdout, "2.0\n2.0\n1.0\n");
    assert_eq!(outcome.stderr.lines().filter(|line| line.starts_with("warning: `Total` on line 3")).count(), 2);
}

#[test]
fn a_warning_comes_before_the_error_of_its_routine() {
    let outcome = Folder::with_program(INVERT).run_everywhere("prog.txt", "1 2 3\nx\n");
    assert!(outcome.exits(3).says("has 3 values").stderr.find("warning") < outcome.stderr.find("end of input"));
}

#[test]
fn a_plot_goes_to_the_chosen_folder() {
    let folder = Folder::with_program(PLOTTER);
    for mode in MODES {
        folder.write("plots/plot-1.svg", "earlier");
        let mut program = folder.program(mode, "prog.txt");
        program
            .env("HONK_PLOT_DIR", "plots")
            .run_with("a<b\n1\n2\n")
            .exits(0)
            .says(&format!("plots{}plot-1.svg", std::path::MAIN_SEPARATOR));
        let picture = folder.read("plots/plot-1.svg");
        assert!(picture.contains("a&lt;b") && picture.trim_end().ends_with("</svg>"), "{picture}");
    }
}

#[cfg(unix)]
#[test]
fn a_plot_that_cannot_be_written_leaves_the_earlier_one_whole() {
    let folder = Folder::with_program(PLOTTER);
    folder.write("plot-1.svg", "earlier");
    for mode in MODES {
        let program = folder.program(mode, "prog.txt");
        folder.after("ulimit -f 1", &program).run_with("a\n1\n2\n").exits(3).says("File too large");
        assert_eq!(folder.read("plot-1.svg"), "earlier");
    }
    folder.holds_only(&["built", "plot-1.svg", "prog.txt"]);
}

#[cfg(target_os = "linux")]
#[test]
fn too_many_columns_are_refused_under_a_cap_on_memory() {
    let folder = Folder::with_program(PLOTTER);
    for mode in MODES {
        let mut program = folder.after("ulimit -v 131072", &folder.program(mode, "prog.txt"));
        for (columns, limit) in [(16_000, "the limit is 1000"), (900_000, "at most 65536 cells")] {
            let table = format!("{}a\n{}1\n", "a,".repeat(columns), "1,".repeat(columns));
            program.run_with(table).exits(3).says(limit);
        }
    }
}
