//! Leaves out the points that would not change the picture, so that a million of them still make a small file.

/// A place on the page, right of and below its corner.
pub type Pixel = (i32, i32);

/// All the dots if there are at most `budget`. Otherwise the first in each square of the finest grid that allows it.
pub fn dots(pixels: impl Iterator<Item = Pixel> + Clone, page: (u32, u32), budget: usize) -> Vec<Pixel> {
    if pixels.clone().nth(budget).is_none() {
        return pixels.collect();
    }
    let mut ink = Ink::new(page, 1);
    let distinct: Vec<_> = pixels.filter(|&pixel| ink.mark(pixel)).collect();
    let on_grid = |side| {
        let mut ink = Ink::new(page, side);
        distinct.iter().copied().filter(|&pixel| ink.mark(pixel)).collect::<Vec<_>>()
    };
    (1..).map(on_grid).find(|kept| kept.len() <= budget).unwrap_or_default()
}

/// The paths and the dots that look like a line through each run of pixels. No path leads from one run to another.
pub fn line<Run: Iterator<Item = Pixel> + Clone>(
    runs: impl Iterator<Item = Run> + Clone,
    page: (u32, u32),
    budget: usize,
) -> (Vec<Vec<Pixel>>, Vec<Pixel>) {
    let strokes = runs.clone().filter(|run| speck(run.clone()).is_none());
    (paths(strokes, page, budget), dots(runs.filter_map(speck), page, budget))
}

/// The place of a run that is too short to be seen as a line.
fn speck(mut run: impl Iterator<Item = Pixel>) -> Option<Pixel> {
    let (x, y) = run.next()?;
    run.all(|other| other.0.abs_diff(x) <= 1 && other.1.abs_diff(y) <= 1).then_some((x, y))
}

/// Up to `budget` pixels stay as they are.
fn paths<Run: Iterator<Item = Pixel>>(
    runs: impl Iterator<Item = Run> + Clone,
    page: (u32, u32),
    budget: usize,
) -> Vec<Vec<Pixel>> {
    if runs.clone().flatten().nth(budget).is_none() {
        return runs.map(Iterator::collect).collect();
    }
    let outlines = runs.map(column_outline);
    if outlines.clone().flatten().nth(budget).is_none() {
        return outlines.map(Iterator::collect).collect();
    }
    let mut ink = Ink::new(page, 2);
    outlines.flat_map(|outline| fresh_strokes(outline, &mut ink)).collect()
}

/// Of a line that doubles back over itself or others, the strokes that reach blank paper.
fn fresh_strokes(mut pixels: impl Iterator<Item = Pixel>, ink: &mut Ink) -> Vec<Vec<Pixel>> {
    let mut paths: Vec<Vec<Pixel>> = Vec::new();
    let mut from = pixels.next().unwrap_or_default();
    for to in pixels {
        if ink.stroke(from, to) {
            match paths.last_mut() {
                Some(path) if path.last().is_some_and(|&end| ink.square(end) == ink.square(from)) => path.push(to),
                _ => paths.push(vec![from, to]),
            }
        }
        from = to;
    }
    paths
}

/// Of the pixels that follow each other in one column, only the first, the highest, the lowest and the last can be seen.
fn column_outline(pixels: impl Iterator<Item = Pixel>) -> impl Iterator<Item = Pixel> {
    let mut pixels = pixels.peekable();
    let columns = std::iter::from_fn(move || {
        let (x, first) = pixels.next()?;
        let (mut top, mut bottom, mut last) = (first, first, first);
        while let Some((_, y)) = pixels.next_if(|pixel| pixel.0 == x) {
            (top, bottom, last) = (top.min(y), bottom.max(y), y);
        }
        Some([first, top, bottom, last].map(|y| (x, y)))
    });
    let mut previous = None;
    columns.flatten().filter(move |&pixel| previous.replace(pixel) != Some(pixel))
}

/// Which squares of a grid on the page have been drawn on.
struct Ink {
    side: i32,
    columns: i32,
    is_marked: Vec<bool>,
}

impl Ink {
    fn new((width, height): (u32, u32), side: u32) -> Self {
        let (columns, rows) = (width / side + 1, height / side + 1);
        Self { side: side as i32, columns: columns as i32, is_marked: vec![false; (columns * rows) as usize] }
    }

    fn square(&self, (x, y): Pixel) -> (i32, i32) {
        (x / self.side, y / self.side)
    }

    /// Whether the square of this pixel was still blank.
    fn mark(&mut self, pixel: Pixel) -> bool {
        self.mark_square(self.square(pixel))
    }

    /// Whether any square along the stroke was still blank.
    fn stroke(&mut self, from: Pixel, to: Pixel) -> bool {
        /// Positions along the stroke have this many bits after the point.
        const FRACTION: u32 = 16;
        let (from, to) = (self.square(from), self.square(to));
        let steps = (to.0 - from.0).abs().max((to.1 - from.1).abs());
        let stride = |from: i32, to: i32| ((to - from) << FRACTION) / steps.max(1);
        let strides = (stride(from.0, to.0), stride(from.1, to.1));
        let along = |from: i32, distance: i32| from + ((distance + (1 << (FRACTION - 1))) >> FRACTION);
        (0..=steps).fold(false, |was_blank, step| {
            was_blank | self.mark_square((along(from.0, step * strides.0), along(from.1, step * strides.1)))
        })
    }

    fn mark_square(&mut self, (column, row): (i32, i32)) -> bool {
        !std::mem::replace(&mut self.is_marked[(row * self.columns + column) as usize], true)
    }
}
