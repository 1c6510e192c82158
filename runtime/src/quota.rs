//! How much memory a program may take. The kernel grants more than it has and then kills whoever touches it, so both
//! back ends ask here first.

/// The depth of recursion that a stack has room for, if memory allows.
const DEPTH: usize = 1_250_000;
const SMALLEST_STACK: usize = 256 << 20;
const LARGEST_STACK: usize = 2 << 30;

/// Up to this much is granted without asking the system, which most programs never need to.
const MODEST: usize = 32 << 20;

/// The bytes that a program's arrays hold.
pub struct Quota {
    used: usize,
    capacity: Option<usize>,
    /// Asks the system what it can give.
    limit: fn() -> Option<u64>,
}

impl Quota {
    pub fn new(limit: fn() -> Option<u64>) -> Self {
        Self { used: 0, capacity: None, limit }
    }

    /// Whether so many more bytes can be had. If so, they count as used.
    pub fn take(&mut self, bytes: usize) -> bool {
        let total = self.used.saturating_add(bytes);
        let fits = total <= MODEST || total <= self.capacity();
        if fits {
            self.used = total;
        }
        fits
    }

    pub fn give_back(&mut self, bytes: usize) {
        self.used -= bytes;
    }

    /// The stack for a program whose largest recursive function has a frame of this size.
    pub fn stack_for(&mut self, frame: usize) -> usize {
        let wanted = frame.saturating_mul(DEPTH).clamp(SMALLEST_STACK, LARGEST_STACK);
        wanted.min(self.capacity().saturating_sub(self.used) / 3 * 2)
    }

    /// The system's limit, less a share for the runtime itself. No object is larger than `isize::MAX` in any case.
    fn capacity(&mut self) -> usize {
        *self.capacity.get_or_insert_with(|| {
            let limit = (self.limit)().unwrap_or(u64::MAX).min(isize::MAX as u64) as usize;
            limit - limit / 16
        })
    }
}

/// What a local array on the heap counts as on the stack. Runaway recursion with arrays then ends in its own error,
/// long before it has filled all memory, while a few huge arrays count for little.
pub fn stack_share(bytes: usize) -> usize {
    bytes.min(256 << 10) / 8
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_refused_request_takes_nothing() {
        let mut quota = Quota::new(|| Some(1 << 30));
        assert!(!quota.take(1 << 30));
        assert!(quota.take(1 << 20));
        quota.give_back(1 << 20);
        assert_eq!(quota.used, 0);
    }
}
