//! Tests through the real binary. They are one test program, which is much quicker to link than many.

mod building;
mod data;
#[cfg(target_os = "linux")]
mod debugger;
mod default_output;
mod editors;
mod errors;
mod examples;
#[cfg(target_os = "linux")]
mod exhaustion;
mod faults;
mod formatting;
mod habits;
mod harness;
mod invisible;
mod languages;
mod layers;
mod library;
#[cfg(unix)]
mod linker;
#[cfg(target_os = "linux")]
mod loops;
#[cfg(target_os = "linux")]
mod messages;
#[cfg(unix)]
mod output;
#[cfg(target_os = "linux")]
mod pipes;
mod regressions;
mod size;
mod sources;
mod stages;
mod standalone;
#[cfg(unix)]
mod terminal;
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
mod tour;
mod traces;
mod usage;
mod warnings;
#[cfg(windows)]
mod windows;
