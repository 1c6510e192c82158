//! The listings of the native back end. The code is only shown, and never runs.

#![no_main]

use honk_playground::{Text, bridge, quads, text_or_errors};
use honkc::diagnostic::{self, Style};
use honkc::native::{self, Architecture, Placement, System, Target};
use honkc::opt;
use serde::Deserialize;

#[derive(Deserialize)]
struct Request {
    source: Text,
    stage: Stage,
    optimise: bool,
    processor: Processor,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Stage {
    Clif,
    Asm,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Processor {
    X86,
    Arm,
}

#[allow(unsafe_code, reason = "JavaScript calls it by this name")]
#[unsafe(no_mangle)]
extern "C" fn answer(json: usize, attachment: usize) {
    bridge::serve(json, attachment, |request, _| text_or_errors(listing(&request)));
}

fn listing(request: &Request) -> Result<String, String> {
    let document = request.source.analyse();
    let mut program = quads(&document)?;
    if request.optimise {
        opt::optimise(&mut program, opt::Options::USUAL);
    }
    let architecture = match request.processor {
        Processor::X86 => Architecture::X86_64,
        Processor::Arm => Architecture::Aarch64,
    };
    let options = native::Options {
        target: Target { architecture, system: System::Linux, features: Vec::new() },
        placement: Placement::File,
        optimise: request.optimise,
        debug_folder: None,
        verify: false,
        all_huge: false,
        narrow_vectors: false,
    };
    let list = match request.stage {
        Stage::Clif => native::clif,
        Stage::Asm => native::assembly,
    };
    let source = document.source();
    list(&program, source, &options).map_err(|error| diagnostic::render(&[*error], source, Style::Plain))
}
