//! The page as the surroundings of a running program.

use std::collections::BTreeMap;
use std::io::{self, ErrorKind};

use honk_playground::bridge::{self, Piece};
use honk_runtime::fault::Result;
use honk_runtime::host::Host;

#[derive(Default)]
pub struct Page {
    pub input: Input,
    files: Files,
    /// How much of the input the program has read.
    read: usize,
    /// It waits for the note that announces it, which comes after all earlier output.
    plot: Option<String>,
    /// Whether nothing is shown.
    is_mute: bool,
}

/// All input so far. It is kept, so that a run can be repeated.
#[derive(Default)]
pub struct Input {
    bytes: Vec<u8>,
    is_typed: bool,
    has_ended: bool,
}

impl Input {
    pub fn pasted(bytes: Vec<u8>) -> Self {
        Self { bytes, is_typed: false, has_ended: true }
    }

    pub fn typed() -> Self {
        Self { bytes: Vec::new(), is_typed: true, has_ended: false }
    }

    /// Without a line, the input ends.
    pub fn add(&mut self, line: Option<String>) {
        match line {
            Some(line) => self.bytes.extend(line.bytes().chain([b'\n'])),
            None => self.has_ended = true,
        }
    }
}

#[derive(Default)]
pub struct Files(BTreeMap<String, Vec<u8>>);

impl Files {
    pub fn add(&mut self, name: String, bytes: Vec<u8>) {
        self.0.insert(name, bytes);
    }
}

impl Page {
    pub fn new(input: Input, files: Files) -> Self {
        Self { input, files, ..Self::default() }
    }

    /// For another run, which gets the same input and files.
    pub fn rewound(self, is_mute: bool) -> Self {
        Self { read: 0, is_mute, ..self }
    }

    fn show(&self, kind: Piece, text: &str) {
        if !self.is_mute {
            bridge::show(kind, text);
        }
    }
}

impl Host for Page {
    fn input_is_terminal(&self) -> bool {
        self.input.is_typed
    }

    fn output_is_terminal(&self) -> bool {
        false
    }

    fn takes_colour(&self) -> bool {
        false
    }

    fn has_input(&self) -> bool {
        self.input.has_ended || self.read < self.input.bytes.len()
    }

    fn read_input(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut piece = &self.input.bytes[self.read..];
        if self.input.is_typed {
            // A repeated run must get its prompts at the same places.
            piece = piece.split_inclusive(|&byte| byte == b'\n').next().unwrap_or_default();
        }
        let length = io::Read::read(&mut piece, buffer)?;
        self.read += length;
        if self.input.is_typed {
            self.show(Piece::Echo, &String::from_utf8_lossy(&buffer[..length]));
        }
        Ok(length)
    }

    fn write_output(&mut self, text: &str) -> io::Result<()> {
        self.show(Piece::Output, text);
        Ok(())
    }

    fn write_error(&mut self, text: &str) {
        match self.plot.take() {
            Some(svg) => {
                self.show(Piece::Plot, &svg);
                self.show(Piece::Note, text);
            }
            None if text.starts_with("warning") => self.show(Piece::Warning, text),
            None => self.show(Piece::Error, text),
        }
    }

    /// A browser tells no folder, so only the last part of a path counts.
    fn read_file(&mut self, path: &str) -> io::Result<Vec<u8>> {
        let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
        let missing = || io::Error::new(ErrorKind::NotFound, "no such file has been dropped on the page");
        self.files.0.get(name).cloned().ok_or_else(missing)
    }

    fn save_plot(&mut self, name: &str, svg: &str) -> Result<String> {
        self.plot = Some(svg.to_owned());
        Ok(name.to_owned())
    }

    /// A browser does not tell. The runtime then stays under 2 GiB, and notices a refusal before that.
    fn memory_limit() -> Option<u64> {
        None
    }
}
