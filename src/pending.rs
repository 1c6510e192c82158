//! Holds the place of the stages that are not written yet. A real module of the same name hides the one here.
#![allow(dead_code)]

pub mod opt {
    pub fn optimise(_: &mut crate::quad::Program, _verify: bool) {}
}
