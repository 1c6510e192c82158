//! The size of the processors' caches.

use std::fs;
use std::path::Path;

/// The bytes of all last-level caches, counted as faer's product counts them: one core's share, times the cores.
pub fn all_caches() -> Option<usize> {
    Some(largest_share(Path::new("/sys/devices/system/cpu"))? * num_cpus::get_physical())
}

/// Where cores differ, faer takes whichever it reads last. So this is the most that any mix of them gives.
fn largest_share(processors: &Path) -> Option<usize> {
    let (mut per_thread, mut threads_per_core) = (0, 1);
    for processor in fs::read_dir(processors).ok()?.flatten() {
        for index in 0.. {
            let folder = processor.path().join(format!("cache/index{index}"));
            let Some(Cache { level, bytes, threads }) = Cache::read(&folder) else { break };
            if level == 1 {
                threads_per_core = threads_per_core.max(threads);
            }
            // faer supposes that the third level has at least four times the size of the second.
            per_thread = per_thread.max(if level < 3 { 4 * bytes } else { bytes } / threads);
        }
    }
    (per_thread > 0).then_some(per_thread * threads_per_core)
}

struct Cache {
    level: usize,
    bytes: usize,
    /// The hardware threads that share it.
    threads: usize,
}

impl Cache {
    fn read(folder: &Path) -> Option<Self> {
        let text = |name| fs::read_to_string(folder.join(name)).ok();
        let number = |text: &str| text.trim().parse::<usize>().ok();
        let mut threads = 0;
        for range in text("shared_cpu_list")?.split(',') {
            let (first, last) = range.split_once('-').unwrap_or((range, range));
            threads += number(last)?.checked_sub(number(first)?)? + 1;
        }
        let bytes = number(text("size")?.trim().strip_suffix('K')?)? << 10;
        Some(Self { level: number(&text("level")?)?, bytes, threads })
    }
}

#[cfg(test)]
mod tests {
    use super::super::made_up_tree;
    use super::*;

    #[test]
    fn a_core_has_its_share_of_the_cache_of_its_group() {
        let tree = made_up_tree(&[
            ("online", "0-127\n"),
            ("cpu8/cache/index0/level", "1\n"),
            ("cpu8/cache/index0/size", "32K\n"),
            ("cpu8/cache/index0/shared_cpu_list", "8,72\n"),
            ("cpu8/cache/index1/level", "3\n"),
            ("cpu8/cache/index1/size", "32768K\n"),
            ("cpu8/cache/index1/shared_cpu_list", "8-15,72-79\n"),
        ]);
        assert_eq!(largest_share(tree.path()), Some(4 << 20));
        assert_eq!(largest_share(made_up_tree(&[]).path()), None);
    }
}
