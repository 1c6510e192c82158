//! Every Cranelift setting, in one place.

use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_codegen::settings::{self, Configurable};

use super::Options;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Output {
    Object,
    Memory,
}

#[derive(Clone, Copy)]
pub struct Target {
    pub options: Options,
    pub output: Output,
}

impl Target {
    pub fn new(options: &Options, output: Output) -> Self {
        Self { options: *options, output }
    }

    pub fn isa(self) -> OwnedTargetIsa {
        self.build(if self.options.optimise { "speed" } else { "none" }, "backtracking")
    }

    /// For a function so large that the usual register allocator would take too long.
    pub fn quick_isa(self) -> OwnedTargetIsa {
        self.build("none", "single_pass")
    }

    fn build(self, opt_level: &str, allocator: &str) -> OwnedTargetIsa {
        let switch = |is_on| if is_on { "true" } else { "false" };
        let mut flags = settings::builder();
        for (name, value) in [
            ("opt_level", opt_level),
            ("regalloc_algorithm", allocator),
            ("enable_verifier", switch(self.options.verify)),
            ("is_pic", switch(self.output == Output::Object)),
            ("log2_min_function_alignment", "6"),
            // Debuggers and profilers walk the stack by these.
            ("preserve_frame_pointers", "true"),
            // Listings and line tables need the start of each block.
            ("machine_code_cfg_info", switch(self.output == Output::Object)),
        ] {
            flags.set(name, value).expect("Cranelift knows this setting");
        }
        // Without the host's features this is plain x86-64, with SSE2.
        let isa = cranelift_native::builder_with_options(self.options.host_cpu).expect("honkc is built for x86-64");
        isa.finish(settings::Flags::new(flags)).expect("the settings agree with each other")
    }
}
