//! Statistics of ints and floats: exact for ints, and accurate for floats that lie far from zero.

mod float;
mod int;
mod order;
#[cfg(test)]
mod tests;

use crate::fault::{Fault, Result};
use crate::value::Numbers;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[repr(u8)]
pub enum Statistic {
    Sum,
    Mean,
    /// NaN if any value is.
    Median,
    /// The most frequent value; of several, the one that appears first.
    Mode,
    /// The variance of a sample, which divides by n - 1.
    Variance,
    /// The square root of the variance.
    Deviation,
    /// This and the next are NaN if any value is. Of equal values they give the first.
    Min,
    Max,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Number {
    Int(i64),
    Float(f64),
}

/// The sum, the extremes and the mode have the type of the data. The others are floats.
pub fn compute(statistic: Statistic, data: Numbers) -> Result<Number> {
    match data {
        Numbers::Ints(values) => of_ints(statistic, values),
        Numbers::Floats(values) => of_floats(statistic, values).map(Number::Float),
    }
}

/// Like [`compute`], but ints give an int for a mean or variance that is whole and for the median of an odd count.
pub fn compute_whole_if_exact(statistic: Statistic, data: Numbers) -> Result<Number> {
    let Numbers::Ints(values) = data else { return compute(statistic, data) };
    require_enough(statistic, values.len())?;
    let exact = match statistic {
        Statistic::Mean => int::mean(values),
        Statistic::Variance => int::variance(values),
        Statistic::Median if values.len() % 2 == 1 => int::median(values)?,
        _ => return of_ints(statistic, values),
    };
    exact.whole().map_or_else(|| Ok(Number::Float(exact.to_float())), narrow)
}

fn of_ints(statistic: Statistic, values: &[i64]) -> Result<Number> {
    require_enough(statistic, values.len())?;
    Ok(match statistic {
        Statistic::Sum => narrow(int::sum(values))?,
        Statistic::Min => Number::Int(int::extreme(values, i64::min)),
        Statistic::Max => Number::Int(int::extreme(values, i64::max)),
        Statistic::Mean => Number::Float(int::mean(values).to_float()),
        Statistic::Median => Number::Float(int::median(values)?.to_float()),
        Statistic::Mode => Number::Int(order::mode(values, |value| value)?),
        Statistic::Variance => Number::Float(int::variance(values).to_float()),
        Statistic::Deviation => Number::Float(int::variance(values).to_float().sqrt()),
    })
}

fn of_floats(statistic: Statistic, values: &[f64]) -> Result<f64> {
    require_enough(statistic, values.len())?;
    Ok(match statistic {
        Statistic::Sum => float::sum(values),
        Statistic::Min => float::extreme(values, |value, best| value < best),
        Statistic::Max => float::extreme(values, |value, best| value > best),
        Statistic::Mean => float::mean(values),
        Statistic::Median => float::median(values)?,
        Statistic::Mode => float::mode(values)?,
        Statistic::Variance => float::Spread::of(values).variance(),
        Statistic::Deviation => float::Spread::of(values).deviation(),
    })
}

fn require_enough(statistic: Statistic, count: usize) -> Result<()> {
    match statistic {
        Statistic::Variance | Statistic::Deviation if count < 2 => {
            Err(Fault::new(format!("too few values: a variance or deviation needs at least 2, but got {count}")))
        }
        Statistic::Sum => Ok(()),
        _ if count == 0 => Err(Fault::new("too few values: a statistic needs at least 1, but got 0")),
        _ => Ok(()),
    }
}

fn narrow(exact: i128) -> Result<Number> {
    i64::try_from(exact)
        .map(Number::Int)
        .map_err(|_| Fault::new(format!("int overflow: the result {exact} does not fit in 64 bits")))
}
