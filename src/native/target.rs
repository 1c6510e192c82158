//! The machine that code is made for, and every Cranelift setting. `docs/cranelift.md` tells what each is trusted to do.

use cranelift_codegen::isa::{self, OwnedTargetIsa};
use cranelift_codegen::settings::{self, Configurable};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Architecture {
    X86_64,
    Aarch64,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum System {
    Linux,
    Windows,
    MacOs,
}

/// All that the back end knows of a machine. Its addresses have 64 bits, and its bytes are little-endian.
#[derive(Debug, Clone)]
pub struct Target {
    pub architecture: Architecture,
    pub system: System,
    /// Cranelift's names for the optional instructions that the code may use. With none, x86-64 has only SSE2.
    pub features: Vec<String>,
}

impl Target {
    fn triple(&self) -> String {
        let architecture = match self.architecture {
            Architecture::X86_64 => "x86_64",
            Architecture::Aarch64 => "aarch64",
        };
        let system = match self.system {
            System::Linux => "unknown-linux-gnu",
            System::Windows => "pc-windows-gnu",
            System::MacOs => "apple-macosx11.0.0",
        };
        format!("{architecture}-{system}")
    }
}

/// Where the code will lie.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Placement {
    /// In one file with the runtime, so that a direct call reaches it.
    File,
    /// Anywhere in honkc's own memory.
    Memory,
}

#[derive(Debug, Clone)]
pub struct Options {
    pub target: Target,
    pub placement: Placement,
    pub optimise: bool,
    /// Asks for DWARF, and names the folder in which a debugger looks for the source.
    pub debug_folder: Option<Vec<u8>>,
    /// Whether Cranelift checks its own IR, and honkc the machine code.
    pub verify: bool,
    /// Whether small functions are lowered like huge ones, which lets tests reach that lowering cheaply.
    pub all_huge: bool,
    /// Whether vectors have only 128 bits, which lets tests reach that form on any processor.
    pub narrow_vectors: bool,
}

impl Options {
    pub(super) fn has_debug_info(&self) -> bool {
        self.debug_folder.is_some()
    }

    pub(super) fn isa(&self) -> OwnedTargetIsa {
        self.build_isa(if self.optimise { "speed" } else { "none" }, "backtracking")
    }

    /// For a function so large that the usual register allocator would take too long.
    pub(super) fn quick_isa(&self) -> OwnedTargetIsa {
        self.build_isa("none", "single_pass")
    }

    fn build_isa(&self, opt_level: &str, allocator: &str) -> OwnedTargetIsa {
        let switch = |is_on| if is_on { "true" } else { "false" };
        let mut flags = settings::builder();
        for (name, value) in [
            ("opt_level", opt_level),
            ("regalloc_algorithm", allocator),
            ("enable_verifier", switch(self.verify)),
            // This would go through a table of addresses. Without it, all that is in one file is found by its distance.
            ("is_pic", "false"),
            ("log2_min_function_alignment", "6"),
            // Debuggers and profilers walk the stack by these.
            ("preserve_frame_pointers", "true"),
            // Listings and line tables need the start of each block.
            ("machine_code_cfg_info", switch(self.placement == Placement::File)),
            // Windows grows a stack only when its next page is touched.
            ("enable_probestack", switch(self.target.system == System::Windows)),
            ("probestack_strategy", "inline"),
        ] {
            flags.set(name, value).expect("Cranelift knows this setting");
        }
        let mut isa = isa::lookup_by_name(&self.target.triple()).expect("honkc is built with this target's back end");
        for feature in &self.target.features {
            isa.enable(feature).expect("Cranelift knows this feature");
        }
        isa.finish(settings::Flags::new(flags)).expect("the settings agree with each other")
    }
}
