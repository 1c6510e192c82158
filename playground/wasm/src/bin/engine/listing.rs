//! The stages before machine code, as `--emit` and `--explain-loops` write them.

use honk_playground::{errors, quads};
use honkc::ide::Document;
use honkc::opt::{self, Options};
use honkc::quad;
use honkc::sema::name_text;
use honkc::syntax::{token_text, tree_text};
use serde::Deserialize;

#[derive(Deserialize, Clone, Copy)]
#[serde(rename_all = "lowercase")]
pub enum Stage {
    Tokens,
    Ast,
    Names,
    Quads,
    Cfg,
    Passes,
    Loops,
}

/// Gives the errors if the program does not get that far. `optimise` counts for the quads and the flow graph.
pub fn list(document: &Document, stage: Stage, optimise: bool) -> Result<String, String> {
    let (analysis, source) = (document.analysis(), document.source());
    let tree = || analysis.exact_tree().ok_or_else(|| errors(document));
    let chosen_quads = || {
        let mut program = quads(document)?;
        if optimise {
            opt::optimise(&mut program, Options::USUAL);
        }
        Ok::<_, String>(program)
    };
    Ok(match stage {
        Stage::Tokens => token_text::listing(&analysis.language.syntax.tokens(&source.text), source),
        Stage::Ast => tree_text::listing(tree()?, source),
        Stage::Names => name_text::listing(&analysis.names, tree()?, source),
        Stage::Quads => quad::listing(&chosen_quads()?, source),
        Stage::Cfg => quad::flow_graph(&chosen_quads()?, source),
        Stage::Passes => opt::trace(&mut quads(document)?, source, Some(Options::USUAL)),
        Stage::Loops => opt::explain_loops(&mut quads(document)?, source, Options::USUAL),
    })
}
