//! What Linux and macOS do alike.

pub mod pages;
pub mod streams;
