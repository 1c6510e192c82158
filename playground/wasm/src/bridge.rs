//! The edge to JavaScript. The other side is `src/engine/instance.ts`.
//!
//! Only text and bytes cross it, through five functions. So it needs no generator of bindings, and a module that has
//! trapped can simply be instantiated again.

#![allow(unsafe_code, reason = "it imports functions from JavaScript")]

use honk_runtime::allocator::{self, Allocator};
use serde::de::DeserializeOwned;
use serde_json::Value;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

// The safe ones only read the bytes that they are shown, and JavaScript checks those against the memory's bounds.
#[link(wasm_import_module = "page")]
unsafe extern "C" {
    fn take_request(json: *mut u8, attachment: *mut u8);
    safe fn give_reply(json: *const u8, length: usize);
    safe fn give_piece(kind: Piece, text: *const u8, length: usize);
    /// Throws an exception.
    safe fn give_up(reason: *const u8, length: usize) -> !;
    /// In milliseconds.
    pub safe fn now() -> f64;
}

/// What a running program adds to the page's log.
#[repr(u32)]
#[derive(Clone, Copy)]
pub enum Piece {
    Output,
    Error,
    Warning,
    Note,
    /// A line that the user has typed.
    Echo,
    /// An SVG picture.
    Plot,
    /// The program starts again, so all earlier pieces are void.
    Rewind,
}

pub fn show(kind: Piece, text: &str) {
    give_piece(kind, text.as_ptr(), text.len());
}

/// Answers the request that JavaScript holds ready, which is JSON and an attachment of these lengths.
pub fn serve<R: DeserializeOwned>(json: usize, attachment: usize, answer: impl FnOnce(R, Vec<u8>) -> Value) {
    allocator::set_handler(Some(|_| fail("out of memory: the program needs more than the browser gives this page")));
    std::panic::set_hook(Box::new(|panic| fail(&format!("this is a bug in honkc, which {panic}"))));

    let (mut json, mut attachment) = (vec![0; json], vec![0; attachment]);
    // SAFETY: JavaScript writes just as many bytes as it has announced, and the vectors have those lengths.
    unsafe { take_request(json.as_mut_ptr(), attachment.as_mut_ptr()) };
    let request = serde_json::from_slice(&json).expect("the page follows the protocol");
    let reply = answer(request, attachment).to_string();
    give_reply(reply.as_ptr(), reply.len());
}

fn fail(reason: &str) -> ! {
    give_up(reason.as_ptr(), reason.len())
}
