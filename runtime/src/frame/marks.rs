//! Decides whether a column's decimal mark is the point or the comma.
//!
//! Most columns have a cell that settles it, such as `2.5`. A cell such as `1.200` is *doubtful*, since it is a number
//! either way. It is stored as a decimal, and multiplied by a thousand if its mark turns out to group.

use super::rows::{Cell, Citation};
use super::storage::lengthen;
use crate::fault::Result;
use crate::text::number::{Formatted, Mark};

#[derive(Debug, Default)]
pub struct Marks {
    /// The only decimal mark under which all cells so far are numbers.
    pub settled: Option<Mark>,
    /// For each row, the mark of its cell if that is doubtful.
    doubtful: Vec<Option<Mark>>,
    first_doubtful: Option<Citation>,
    doubtful_ends_in_zero: bool,
}

/// A decision that had nothing to go by.
#[derive(Debug)]
pub struct Guess {
    pub cell: Citation,
    pub mark_groups: bool,
}

impl Marks {
    /// The value of the column's next cell, or `None` if no mark makes numbers of both it and those above.
    #[inline]
    pub fn read(&mut self, row: usize, cell: &Cell) -> Result<Option<f64>> {
        let Some(number) = Formatted::new(cell.text) else { return Ok(None) };
        let Some(mark) = self.settled.or_else(|| number.mark()) else { return Ok(number.value(Mark::Point)) };
        if self.settled.is_some() {
            return Ok(number.value(mark));
        }
        let (as_decimal, as_grouped) = (number.value(mark), number.value(mark.other()));
        match (as_decimal, as_grouped) {
            (Some(_), Some(_)) => {
                lengthen(&mut self.doubtful, row + 1, None)?;
                self.doubtful[row] = Some(mark);
                self.first_doubtful.get_or_insert_with(|| cell.cite());
                self.doubtful_ends_in_zero |= number.ends_in_zero();
            }
            (Some(_), None) => self.settled = Some(mark),
            (None, Some(_)) => self.settled = Some(mark.other()),
            (None, None) => {}
        }
        Ok(as_decimal.or(as_grouped))
    }

    /// Corrects the doubtful `values`. `agreed` is the decimal mark of all the file's settled columns.
    pub fn finish(self, values: &mut [f64], separator: u8, agreed: Option<Mark>) -> Option<Guess> {
        self.first_doubtful.as_ref()?;
        let by_evidence = self.settled.or_else(|| self.by_evidence(values, separator, agreed));
        // Only a comma can be left in doubt beside a `,`, and only a point beside a `;`.
        let guessed = if separator == b',' || self.has(Mark::Point) { Mark::Point } else { Mark::Comma };
        let is_sure = self.settled.is_some() || (by_evidence.is_some() && !self.belies(by_evidence, values, agreed));
        let grouping = by_evidence.unwrap_or(guessed).other();
        for (value, &mark) in values.iter_mut().zip(&self.doubtful) {
            if mark == Some(grouping) {
                *value = (*value * 1000.0).round();
            }
        }
        let guess = Guess { mark_groups: self.has(grouping), cell: self.first_doubtful? };
        (!is_sure).then_some(guess)
    }

    /// Whether a point was taken as decimal only by custom, in a column such as `1.200` above `950`.
    fn belies(&self, decimal: Option<Mark>, values: &[f64], agreed: Option<Mark>) -> bool {
        let is_unmarked = |row: usize| self.doubtful.get(row).is_none_or(Option::is_none);
        let has_hundreds = || values.iter().enumerate().any(|(row, value)| is_unmarked(row) && value.abs() >= 100.0);
        let is_by_custom = decimal == Some(Mark::Point) && agreed != decimal && self.has(Mark::Point);
        is_by_custom && self.doubtful_ends_in_zero && has_hundreds()
    }

    fn by_evidence(&self, values: &[f64], separator: u8, agreed: Option<Mark>) -> Option<Mark> {
        let (has_point, has_comma) = (self.has(Mark::Point), self.has(Mark::Comma));
        let has_unmarked_cell =
            || values.iter().filter(|value| !value.is_nan()).count() > self.doubtful.iter().flatten().count();
        match separator {
            b',' if has_point => Some(Mark::Point),
            b';' if has_comma => Some(Mark::Comma),
            _ if agreed.is_some() => agreed,
            _ if has_point && separator != b';' => Some(Mark::Point),
            // Whatever writes `950` without decimals would not write them as `1.200`.
            _ if self.doubtful_ends_in_zero && has_unmarked_cell() => {
                Some(if has_point { Mark::Comma } else { Mark::Point })
            }
            _ => None,
        }
    }

    fn has(&self, mark: Mark) -> bool {
        self.doubtful.contains(&Some(mark))
    }
}
