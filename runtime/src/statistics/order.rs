//! The statistics that rearrange a copy of the data. They see each value as an int key of the same order.

use crate::fault::Result;
use crate::scratch;

/// The two middle keys in sorted order, in linear time. For an odd count they are the same one.
pub fn middle_keys<T: Copy>(values: &[T], key: impl Fn(T) -> i64) -> Result<(i64, i64)> {
    let mut keys = scratch::collect(values.iter().map(|&value| key(value)))?;
    let (below, &mut upper, _) = keys.select_nth_unstable(values.len() / 2);
    let lower = if values.len() % 2 == 1 { None } else { below.iter().copied().max() };
    Ok((lower.unwrap_or(upper), upper))
}

/// The first value whose key is as frequent as any other.
pub fn mode<T: Copy>(values: &[T], key: impl Fn(T) -> i64) -> Result<T> {
    let mut keys = scratch::collect(values.iter().map(|&value| key(value)))?;
    keep_most_frequent(&mut keys);
    let first = values.iter().find(|&&value| keys.binary_search(&key(value)).is_ok());
    Ok(*first.expect("the keys come from the values"))
}

/// Leaves each of the most frequent keys once, in sorted order.
fn keep_most_frequent(keys: &mut Vec<i64>) {
    keys.sort_unstable();
    let longest_run = keys.chunk_by(i64::eq).map(<[i64]>::len).max().unwrap_or(1);
    let mut kept = 0;
    for start in 0..=keys.len() - longest_run {
        if keys[start] == keys[start + longest_run - 1] {
            keys[kept] = keys[start];
            kept += 1;
        }
    }
    keys.truncate(kept);
}
