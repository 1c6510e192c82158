//! Checks that two programs printed the same values.

use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::Path;

use crate::Result;

/// Compares word by word, because each language lays out its lines and spells its floats in its own way.
pub fn check_agreement(ours: &Path, peer: &Path, tolerance: f64) -> Result<()> {
    let (mut ours, mut peer) = (words(ours)?, words(peer)?);
    let mut agreed = 0;
    loop {
        match (ours.next().transpose()?, peer.next().transpose()?) {
            (None, None) if agreed > 0 => return Ok(()),
            (Some(a), Some(b)) if same_value(&a, &b, tolerance) => agreed += 1,
            (a, b) => {
                let [a, b] = [a, b].map(|word| word.unwrap_or_else(|| "nothing".into()));
                return Err(format!("as value {}, honkc printed {a} and its peer {b}", agreed + 1).into());
            }
        }
    }
}

fn words(path: &Path) -> io::Result<impl Iterator<Item = io::Result<String>>> {
    Ok(BufReader::new(File::open(path)?).lines().flat_map(|line| match line {
        Ok(line) => line.split_whitespace().map(|word| Ok(word.to_owned())).collect(),
        Err(error) => vec![Err(error)],
    }))
}

fn same_value(a: &str, b: &str, tolerance: f64) -> bool {
    if let (Ok(a), Ok(b)) = (a.parse::<i64>(), b.parse::<i64>()) {
        return a == b;
    }
    match (a.parse::<f64>(), b.parse::<f64>()) {
        (Ok(a), Ok(b)) => (a - b).abs() <= tolerance * a.abs().min(b.abs()),
        _ => false,
    }
}
