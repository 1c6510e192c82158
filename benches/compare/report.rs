//! Prints the results as Markdown tables.

use crate::Results;
use crate::measure::Comparison;
use crate::suite::Target;

const MEGABYTE: f64 = 1e6;

pub fn print_section(results: &Results) {
    let Results { section, rows } = results;
    let (ours, peer) = (section.ours.label(), section.peer.label());
    let has_arrays = rows.iter().any(|row| row.array_bytes.is_some());

    println!("### {} (`{}`)\n", section.title, section.name);
    let others: Vec<String> = section.others.iter().map(|tool| tool.label()).collect();
    let mut header = vec!["program", &ours, &peer, "ratio", "target"];
    header.extend(others.iter().map(String::as_str).chain(["memory", "peer's memory"]));
    if has_arrays {
        header.push("arrays × 1.25 + 8 MB");
    }
    println!("| {} |\n| --- |{}", header.join(" | "), " ---: |".repeat(header.len() - 1));

    for (index, row) in rows.iter().enumerate() {
        let previous = index.checked_sub(1).map(|index| &rows[index]);
        let mut cells = vec![
            row.name.clone(),
            milliseconds(row.ours.seconds),
            milliseconds(row.peer.seconds),
            ratio(row.ratio()),
            row_target(section.target, row, previous),
        ];
        cells.extend(row.others.iter().copied().map(ratio));
        cells.extend([row.ours.peak_bytes, row.peer.peak_bytes].map(megabytes));
        cells.extend(row.array_bytes.map(|arrays| memory_target(row.ours.peak_bytes, arrays)));
        println!("| {} |", cells.join(" | "));
    }
    if let Target::Mean { mean: limit, .. } = section.target {
        let mean = results.geometric_mean();
        let means =
            (0..others.len()).map(|other| format!(" **{}** |", ratio(results.mean_of(|row| row.others[other]))));
        let padding = means.collect::<String>() + &" |".repeat(header.len() - 5 - others.len());
        println!("| **geometric mean** | | | **{}** | {} |{padding}", ratio(mean), verdict(mean, limit));
    }
    println!();
}

/// A ratio to two significant digits or more.
pub fn ratio(ratio: f64) -> String {
    let decimals = (1.0 - ratio.log10().floor()).max(2.0) as usize;
    format!("{ratio:.decimals$}")
}

fn row_target(target: Target, row: &Comparison, previous: Option<&Comparison>) -> String {
    match (target, previous) {
        (Target::Each(limit) | Target::Mean { each: Some(limit), .. }, _) => verdict(row.ratio(), limit),
        (Target::Growth(limit), Some(previous)) => {
            let time = row.ours.seconds / previous.ours.seconds;
            let memory = row.ours.peak_bytes as f64 / previous.ours.peak_bytes as f64;
            format!("time × {time:.1}, memory × {memory:.1}; × {limit} {}", met(time.max(memory) <= limit))
        }
        _ => String::new(),
    }
}

pub fn verdict(measured: f64, limit: f64) -> String {
    format!("{} {}", ratio(limit), met(measured <= limit))
}

fn met(is_met: bool) -> &'static str {
    if is_met { "met" } else { "**missed**" }
}

/// A kernel may take a workspace beyond the allowance, so an excess is shown and not judged.
fn memory_target(peak_bytes: u64, array_bytes: u64) -> String {
    let allowance = (array_bytes as f64 * 1.25 + 8.0 * MEGABYTE) as u64;
    match peak_bytes.checked_sub(allowance) {
        Some(excess) => format!("{}, {} over", megabytes(allowance), megabytes(excess)),
        None => format!("{} met", megabytes(allowance)),
    }
}

pub fn milliseconds(seconds: f64) -> String {
    let decimals = usize::from(seconds < 0.1);
    format!("{:.decimals$} ms", seconds * 1e3)
}

pub fn megabytes(bytes: u64) -> String {
    format!("{:.1} MB", bytes as f64 / MEGABYTE)
}
