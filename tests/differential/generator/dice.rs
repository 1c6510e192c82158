//! Seeded choices. They take `&self`, so that calls which make choices can nest.

use std::cell::RefCell;

pub struct Dice(RefCell<fastrand::Rng>);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(RefCell::new(fastrand::Rng::with_seed(seed)))
    }

    /// Both ends are included.
    pub fn between(&self, low: i64, high: i64) -> i64 {
        self.0.borrow_mut().i64(low..=high)
    }

    /// One of the numbers from 0 up to `sides`, without it.
    pub fn roll(&self, sides: i64) -> i64 {
        self.between(0, sides - 1)
    }

    pub fn percent(&self, chance: i64) -> bool {
        self.roll(100) < chance
    }

    pub fn pick<T: Clone>(&self, items: &[T]) -> T {
        items[self.roll(items.len() as i64) as usize].clone()
    }

    pub fn choose<T>(&self, items: impl Iterator<Item = T>) -> Option<T> {
        let items: Vec<_> = items.collect();
        self.0.borrow_mut().choice(items)
    }
}
