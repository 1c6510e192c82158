//! What a quad or an array can say about its ints, for a back end to use as it sees fit.

/// The ints from `low` to `high`, both included.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct IntRange {
    pub low: i64,
    pub high: i64,
}

impl IntRange {
    pub const ANY: Self = Self { low: i64::MIN, high: i64::MAX };
    pub const EMPTY: Self = Self { low: i64::MAX, high: i64::MIN };

    pub fn contains(self, int: i64) -> bool {
        (self.low..=self.high).contains(&int)
    }

    /// The least range that holds both.
    pub fn join(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }
}
