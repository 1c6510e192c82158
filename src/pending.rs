//! Holds the place of the stages that are not written yet. A real module of the same name hides the one here.
#![allow(dead_code)]

pub mod opt {
    pub fn optimise(_: &mut crate::quad::Program, _verify: bool) {}
}

pub mod native {
    use crate::diagnostic::Diagnostic;
    use crate::quad::Program;
    use crate::source::{Source, Span};

    pub use {missing as assembly, missing as clif, missing as object, missing as run_in_memory};

    pub struct Options {
        pub optimise: bool,
        pub host_cpu: bool,
        pub debug_info: bool,
        pub verify: bool,
    }

    pub struct Object {
        pub bytes: Vec<u8>,
        pub needs_full_runtime: bool,
    }

    pub fn missing<T>(_: &Program, _: &Source, _: &Options) -> Result<T, Diagnostic> {
        Err(Diagnostic::new("there is no native back end yet", Span::default()).help("use `--interp`"))
    }
}
