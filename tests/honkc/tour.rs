//! The listings in `docs/tour.md` are what its commands print. With `UPDATE_TOUR=1`, this test rewrites them.

use std::path::Path;
use std::{env, fs};

use crate::harness::*;

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/tour.md");
const FENCE: &str = "```";

#[test]
fn the_tour_shows_what_its_commands_print() {
    let page = fs::read_to_string(PAGE).unwrap();
    let program = page.split(FENCE).find_map(|part| part.strip_prefix("text\n")).expect("the tour has a program");
    let folder = Folder::with("squares.txt", program);
    let refresh = |part: &str| match part.strip_prefix("console\n") {
        Some(session) => format!("console\n{}", replay(session, &folder)),
        None => part.to_owned(),
    };
    let fresh = page.split(FENCE).map(refresh).collect::<Vec<_>>().join(FENCE);
    if env::var_os("UPDATE_TOUR").is_some() {
        return fs::write(PAGE, fresh).unwrap();
    }
    for (shown, printed) in page.split(FENCE).zip(fresh.split(FENCE)) {
        assert!(shown == printed, "run this test with UPDATE_TOUR=1, as the tour should show:\n{printed}");
    }
}

/// Each command of a session, followed by its output.
fn replay(session: &str, folder: &Folder) -> String {
    let path = format!("{}:{}", Path::new(HONKC).parent().unwrap().display(), env::var("PATH").unwrap());
    let run = |command| {
        let outcome = folder.command("sh").env("PATH", &path).args(["-c", &format!("exec 2>&1; {command}")]).run();
        assert_ne!(outcome.stdout, "", "{command}");
        format!("$ {command}\n{}", outcome.stdout)
    };
    session.lines().filter_map(|line| line.strip_prefix("$ ")).map(run).collect()
}
