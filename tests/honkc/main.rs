//! Tests through the real binary. They are one test program, which is much quicker to link than many.

mod data;
mod debugger;
mod errors;
mod examples;
mod faults;
mod formatting;
mod harness;
mod languages;
mod layers;
mod linker;
mod messages;
mod output;
mod regressions;
mod size;
mod sources;
mod stages;
mod terminal;
mod tour;
mod usage;
