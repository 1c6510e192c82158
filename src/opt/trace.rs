//! The optimiser's work, pass by pass, as text.

use crate::quad::{self, Program};
use crate::source::Source;

/// The quads from sema, and again after each pass that changes their listing.
pub fn trace(program: &mut Program, source: &Source, options: Option<super::Options>) -> String {
    let mut latest = quad::listing(program, source);
    let mut text = format!("== sema ==\n{latest}");
    let Some(options) = options else { return text };
    super::run_passes(program, options, &mut super::Notes::default(), &mut |name, program| {
        let listing = quad::listing(program, source);
        if listing != latest {
            text += &format!("\n== {name} ==\n{listing}");
            latest = listing;
        }
    });
    text
}
