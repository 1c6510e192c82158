//! The buffer of standard input: decoded text with a cursor that counts lines.
//!
//! Nothing here reads further ahead than it must, so that a program can hold a dialogue through a pipe.

use super::Console;
use super::read_array::Progress;
use crate::fault::{Fault, Result};
use crate::host::Host;
use crate::text::{Decoder, is_blank};

const PIECE: usize = 64 * 1024;

/// No number needs more, and the buffer stays small whatever the input is.
pub const LONGEST_WORD: usize = 64 * 1024;

pub struct Input {
    piece: Vec<u8>,
    decoder: Decoder,
    text: String,
    position: usize,
    /// The line of the cursor, from 1.
    pub line: usize,
    has_ended: bool,
    is_terminal: bool,
    /// The line that has not arrived yet has had its prompt.
    is_prompted: bool,
    /// How far the array had come whose reading waits for the host.
    pub unfinished_array: Option<Progress>,
}

impl Input {
    pub fn new(is_terminal: bool) -> Self {
        let (piece, decoder, text) = Default::default();
        Self {
            piece,
            decoder,
            text,
            position: 0,
            line: 1,
            has_ended: false,
            is_terminal,
            is_prompted: false,
            unfinished_array: None,
        }
    }

    /// The text after the cursor that has arrived so far.
    #[inline]
    pub fn unread(&self) -> &str {
        &self.text[self.position..]
    }

    /// Moves past text that has no line end.
    #[inline]
    pub fn advance(&mut self, length: usize) {
        self.position += length;
    }

    /// The common case of reading a value: the next word has arrived whole, among plain blanks, and `parse` takes it.
    /// Otherwise the cursor stays where it is.
    #[inline]
    pub fn take_plain_word<T>(&mut self, parse: impl FnOnce(&str) -> Option<T>) -> Option<T> {
        let bytes = self.text.as_bytes();
        let (mut start, mut line) = (self.position, self.line);
        while let blank @ (b' ' | b'\t' | b'\n') = *bytes.get(start)? {
            line += usize::from(blank == b'\n');
            start += 1;
        }
        let end = start + plain_word_length(&bytes[start..])?;
        let value = parse(&self.text[start..end])?;
        (self.position, self.line) = (end, line);
        Some(value)
    }
}

/// Finds the blank that ends a short word, eight bytes at a time.
#[inline]
fn plain_word_length(bytes: &[u8]) -> Option<usize> {
    const EACH_BYTE: u64 = u64::MAX / 0xff;
    for (index, &group) in bytes.as_chunks().0.iter().take(4).enumerate() {
        let group = u64::from_le_bytes(group);
        // The lowest bit set marks the first byte below `!`: only there does the subtraction start to borrow.
        let marks = group.wrapping_sub(EACH_BYTE * u64::from(b'!')) & !group & (EACH_BYTE << 7);
        if marks != 0 {
            let length = 8 * index + marks.trailing_zeros() as usize / 8;
            return bytes[length].is_ascii_whitespace().then_some(length);
        }
    }
    None
}

impl<H: Host> Console<H> {
    /// All the remaining input. Blank lines stand for those already read, so that every line keeps its number.
    pub fn read_rest(&mut self) -> Result<String> {
        while self.wait_for_input()? {}
        let input = &mut self.input;
        let mut rest = std::mem::take(&mut input.text);
        rest.try_reserve(input.line).map_err(|_| Fault::out_of_memory(input.line))?;
        let start = rest.len() - rest[std::mem::take(&mut input.position)..].trim_start_matches('\u{feff}').len();
        rest.replace_range(..start, &"\n".repeat(input.line - 1));
        Ok(rest)
    }

    /// Moves to the next word, prompting for each line on a terminal, and gives its first character.
    pub(super) fn seek_word(&mut self, prompt: &str) -> Result<Option<char>> {
        loop {
            match self.input.unread().chars().next() {
                Some(first) if !is_blank(first) => return Ok(Some(first)),
                Some(blank) => {
                    self.input.line += usize::from(blank == '\n');
                    self.input.advance(blank.len_utf8());
                }
                None if self.input.has_ended => return Ok(None),
                None => {
                    if self.input.is_terminal && !self.input.is_prompted {
                        self.input.is_prompted = true;
                        self.print_text(prompt)?;
                    }
                    self.wait_for_input()?;
                }
            }
        }
    }

    /// Moves to the first character that `stops`, and gives it.
    pub(super) fn skip_until(&mut self, stops: impl Fn(char) -> bool) -> Result<Option<char>> {
        loop {
            let unread = self.input.unread();
            if let Some((length, stop)) = unread.char_indices().find(|&(_, character)| stops(character)) {
                self.input.advance(length);
                return Ok(Some(stop));
            }
            self.input.advance(unread.len());
            if !self.wait_for_input()? {
                return Ok(None);
            }
        }
    }

    /// The unread text before the first character that `stops`. A result longer than `limit` may be only its start.
    pub(super) fn peek_until(&mut self, limit: usize, mut stops: impl FnMut(char) -> bool) -> Result<&str> {
        let mut length = 0;
        while length <= limit {
            match self.input.unread()[length..].chars().next() {
                Some(character) if stops(character) => break,
                Some(character) => length += character.len_utf8(),
                None if self.wait_for_input()? => {}
                None => break,
            }
        }
        Ok(&self.input.unread()[..length])
    }

    /// Flushes the output and decodes one more piece of input. Gives false once the input has ended.
    #[inline(never)]
    fn wait_for_input(&mut self) -> Result<bool> {
        if self.input.has_ended {
            return Ok(false);
        }
        self.flush()?;
        if !self.host.has_input() {
            return Err(Fault::no_input_yet());
        }
        let input = &mut self.input;
        input.is_prompted = false;
        input.text.drain(..std::mem::take(&mut input.position));
        input.piece.resize(PIECE, 0);
        let length = self
            .host
            .read_input(&mut input.piece)
            .map_err(|error| Fault::from_io("cannot read standard input", &error))?;
        let room = Decoder::GROWTH * length;
        input.text.try_reserve(room).map_err(|_| Fault::out_of_memory(input.text.len() + room))?;
        input.decoder.push(&input.piece[..length], &mut input.text);
        if length == 0 {
            input.decoder.finish(&mut input.text);
            input.has_ended = true;
        }
        Ok(true)
    }
}
