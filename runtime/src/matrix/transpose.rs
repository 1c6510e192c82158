//! Transposition.

use std::array;

use super::small::for_each_size;
use crate::blank::Blank;

/// The rows of the input that are read side by side. So few stay in the cache whatever their distance.
const BAND: usize = 8;
/// The rows of the output that are written before moving on, which bounds the pages in use.
const TILE: usize = 64;

/// Writes the transpose of the `rows` x `columns` matrix to `out`.
#[inline]
pub fn transpose<T: Copy>(out: &mut [Blank<T>], matrix: &[T], rows: usize, columns: usize) {
    let few_rows = &const { for_each_size!(ROWS => transpose_rows::<T, ROWS> as fn(&mut [Blank<T>], &[T], usize)) };
    match few_rows.get(rows - 1) {
        Some(kernel) => kernel(out, matrix, columns),
        None => transpose_tiles(out, matrix, rows, columns),
    }
}

fn transpose_rows<T: Copy, const ROWS: usize>(out: &mut [Blank<T>], matrix: &[T], columns: usize) {
    let rows: [&[T]; ROWS] = array::from_fn(|row| &matrix[row * columns..][..columns]);
    for (column, out) in out.as_chunks_mut::<ROWS>().0[..columns].iter_mut().enumerate() {
        Blank::write_all(out, &array::from_fn::<_, ROWS, _>(|row| rows[row][column]));
    }
}

fn transpose_tiles<T: Copy>(out: &mut [Blank<T>], matrix: &[T], rows: usize, columns: usize) {
    let banded_rows = rows - rows % BAND;
    for first_column in (0..columns).step_by(TILE) {
        let width = TILE.min(columns - first_column);
        let out = &mut out[first_column * rows..][..width * rows];
        let piece = |row: usize| &matrix[row * columns + first_column..][..width];
        for first_row in (0..banded_rows).step_by(BAND) {
            let band: [&[T]; BAND] = array::from_fn(|row| piece(first_row + row));
            for column in 0..width {
                let out = &mut out[column * rows + first_row..][..BAND];
                Blank::write_all(out, &array::from_fn::<_, BAND, _>(|row| band[row][column]));
            }
        }
        for row in banded_rows..rows {
            for (column, &element) in piece(row).iter().enumerate() {
                out[column * rows + row].write(element);
            }
        }
    }
}
