//! Every program in `examples/` gives its `.out` file for its `.in` file, in every mode.

use std::fs;
use std::path::{Path, PathBuf};

use crate::harness::*;

#[test]
fn examples_give_their_recorded_output() {
    let files: Vec<PathBuf> = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("examples"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    let has_extension =
        |file: &Path, extensions: &[&str]| extensions.iter().any(|it| file.extension() == Some(it.as_ref()));
    let programs: Vec<&PathBuf> =
        files.iter().filter(|file| !has_extension(file, &["in", "out", "csv", "md"])).collect();
    assert!(!programs.is_empty());
    for program in programs {
        let name = program.file_name().unwrap().to_str().unwrap();
        let folder = Folder::with(name, fs::read(program).unwrap());
        for data in files.iter().filter(|file| has_extension(file, &["csv"])) {
            folder.write(data.file_name().unwrap(), fs::read(data).unwrap());
        }
        let input = fs::read(program.with_extension("in")).unwrap_or_default();
        let expected = fs::read_to_string(program.with_extension("out")).expect(name);
        for level in ["-O0", "-O1"] {
            assert_eq!(folder.run_everywhere(&format!("{name} {level}"), &input).exits(0).stdout, expected, "{name}");
        }
    }
}
