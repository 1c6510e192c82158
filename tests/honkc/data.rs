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
