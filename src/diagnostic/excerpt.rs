//! The lines that an error points at, cut down so that drawing them is quick and fits a screen.

use std::ops::Range;

use honk_runtime::text::visible_line;

use crate::source::{Source, Span};

/// A line of up to this many bytes is shown whole.
const WHOLE_LINE: usize = 160;
/// The bytes kept on each side of a marked place in a longer line.
const CONTEXT: usize = 40;

pub struct Excerpt {
    pub text: String,
    pub first_line: usize,
    /// Where each of the spans lies in `text`. One that covers several lines keeps only its first.
    pub marks: Vec<Range<usize>>,
}

impl Excerpt {
    pub fn new(source: &Source, spans: &[Span]) -> Self {
        let lines: Vec<usize> = spans.iter().map(|span| source.line(span.start)).collect();
        let first_line = lines.iter().copied().min().unwrap_or(1);
        let last_line = lines.iter().copied().max().unwrap_or(1);
        let mut excerpt = Self { text: String::new(), first_line, marks: vec![0..0; spans.len()] };
        for line in first_line..=last_line {
            // Other lines are folded away, except a single one between two marked lines.
            if lines.contains(&line) || (lines.contains(&(line - 1)) && lines.contains(&(line + 1))) {
                let text = source.line_text(line);
                let start = source.line_start(line);
                let within = |offset: u32| text.floor_char_boundary((offset as usize).saturating_sub(start));
                let here = (0..spans.len()).filter(|&index| lines[index] == line);
                let marks: Vec<_> = here.map(|i| (i, within(spans[i].start)..within(spans[i].end))).collect();
                excerpt.push_line(text, &marks);
            }
            excerpt.text.push('\n');
        }
        excerpt
    }

    fn push_line(&mut self, line: &str, marks: &[(usize, Range<usize>)]) {
        let mut places: Vec<usize> = marks.iter().flat_map(|(_, mark)| [mark.start, mark.end]).collect();
        places.sort_unstable();
        let mut done = 0;
        for piece in kept_pieces(line, &places) {
            if piece.start > done {
                self.text.push_str("...");
            }
            let moved = |place: usize| self.text.len() + visible_line(&line[piece.start..place]).len();
            for (index, mark) in marks {
                if (piece.start..=piece.end).contains(&mark.start) {
                    self.marks[*index].start = moved(mark.start);
                }
                if (piece.start..=piece.end).contains(&mark.end) {
                    self.marks[*index].end = moved(mark.end.max(mark.start));
                }
            }
            done = piece.end;
            self.text.push_str(&visible_line(&line[piece]));
        }
        if done < line.len() {
            self.text.push_str("...");
        }
    }
}

/// The separate parts of a line that lie around the sorted `places`.
fn kept_pieces(line: &str, places: &[usize]) -> Vec<Range<usize>> {
    let context = if line.len() <= WHOLE_LINE { WHOLE_LINE } else { CONTEXT };
    let mut pieces: Vec<Range<usize>> = Vec::new();
    for &place in if places.is_empty() { &[0] } else { places } {
        let around = line.floor_char_boundary(place.saturating_sub(context))..line.ceil_char_boundary(place + context);
        match pieces.last_mut() {
            Some(last) if around.start <= last.end + "...".len() => last.end = around.end,
            _ => pieces.push(around),
        }
    }
    pieces
}
