//! How much memory a program may take. The kernel grants more than it has and then kills whoever touches it, so both
//! back ends ask here first.

use std::sync::OnceLock;

/// The depth of recursion that a stack has room for, if memory allows.
const DEPTH: usize = 1_250_000;
const SMALLEST_STACK: usize = 256 << 20;
const LARGEST_STACK: usize = 2 << 30;

/// Up to this much is granted without asking the system, which most programs never need to.
const MODEST: usize = 32 << 20;

/// The bytes that a program's arrays hold.
#[derive(Default)]
pub struct Budget {
    used: usize,
}

impl Budget {
    /// Whether so many more bytes can be had. If so, they count as used.
    pub fn take(&mut self, bytes: usize) -> bool {
        let total = self.used.saturating_add(bytes);
        let fits = total <= MODEST || total <= capacity();
        if fits {
            self.used = total;
        }
        fits
    }

    pub fn give_back(&mut self, bytes: usize) {
        self.used -= bytes;
    }

    /// The stack for a program whose largest recursive function has a frame of this size.
    pub fn stack_for(&self, frame: usize) -> usize {
        let wanted = frame.saturating_mul(DEPTH).clamp(SMALLEST_STACK, LARGEST_STACK);
        wanted.min(capacity().saturating_sub(self.used) / 3 * 2)
    }
}

/// What a local array on the heap counts as on the stack. Runaway recursion with arrays then ends in its own error,
/// long before it has filled all memory, while a few huge arrays count for little.
pub fn stack_share(bytes: usize) -> usize {
    bytes.min(256 << 10) / 8
}

/// The least of free memory, the container's limit and `ulimit -v`, less a share for the runtime itself.
fn capacity() -> usize {
    static CAPACITY: OnceLock<usize> = OnceLock::new();
    *CAPACITY.get_or_init(|| {
        let kibibytes = |key| number_after("/proc/meminfo", key).map(|count| count << 10);
        let limits = [
            kibibytes("MemAvailable:").map(|free| free + kibibytes("SwapFree:").unwrap_or(0)),
            number_after("/sys/fs/cgroup/memory.max", ""),
            number_after("/sys/fs/cgroup/memory/memory.limit_in_bytes", ""),
            number_after("/proc/self/limits", "Max address space"),
        ];
        limits.into_iter().flatten().min().map_or(usize::MAX, |least| least - least / 16)
    })
}

fn number_after(path: &str, key: &str) -> Option<usize> {
    std::fs::read_to_string(path).ok()?.split_once(key)?.1.split_whitespace().next()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_refused_request_takes_nothing() {
        let mut budget = Budget::default();
        assert!(!budget.take(1 << 60));
        assert!(budget.take(1 << 20));
        budget.give_back(1 << 20);
        assert_eq!(budget.used, 0);
    }
}
