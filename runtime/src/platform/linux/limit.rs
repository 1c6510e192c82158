//! How much memory the process can count on.

use super::pages::address_space_limit;

/// The least of free memory, the limits of the process's control groups, and `ulimit -v`.
pub fn memory_limit() -> Option<u64> {
    let least = limit_in_files("").min(address_space_limit().unwrap_or(u64::MAX));
    (least != u64::MAX).then_some(least)
}

/// `root` stands before every path.
fn limit_in_files(root: &str) -> u64 {
    let memory = read(&[root, "/proc/meminfo"]);
    let bytes = |key| Some(first_number(memory.split_once(key)?.1)? << 10);
    let mut least = bytes("MemAvailable:").map_or(u64::MAX, |free| free + bytes("SwapFree:").unwrap_or(0));

    // Each line is `number:controllers:group`. Version 2 has one hierarchy, and names no controllers.
    let groups = read(&[root, "/proc/self/cgroup"]);
    for (controller, mount, file) in
        [("", "/sys/fs/cgroup", "/memory.max"), ("memory", "/sys/fs/cgroup/memory", "/memory.limit_in_bytes")]
    {
        let mut group = "";
        for line in groups.split('\n') {
            if let Some((controllers, path)) = line.split_once(':').and_then(|(_, rest)| rest.split_once(':'))
                && controllers.split(',').any(|name| name == controller)
            {
                group = path;
            }
        }
        // Every ancestor's limit holds too. A container may see its own group as the root, and no folder below that.
        loop {
            least = least.min(first_number(&read(&[root, mount, group, file])).unwrap_or(u64::MAX));
            let Some(slash) = group.rfind('/') else { break };
            group = &group[..slash];
        }
    }
    least
}

/// A file that cannot be read counts as empty.
fn read(path: &[&str]) -> String {
    std::fs::read_to_string(path.concat()).unwrap_or_default()
}

fn first_number(text: &str) -> Option<u64> {
    text.split_ascii_whitespace().next()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::super::made_up_tree;
    use super::*;

    fn limit(files: &[(&str, &str)]) -> u64 {
        limit_in_files(made_up_tree(files).path().to_str().unwrap())
    }

    #[test]
    fn free_memory_includes_swap() {
        assert_eq!(limit(&[("proc/meminfo", "MemFree: 1 kB\nMemAvailable:   20 kB\nSwapFree: 3 kB\n")]), 23 << 10);
        assert_eq!(limit(&[]), u64::MAX);
    }

    #[test]
    fn the_least_limit_of_a_group_and_its_ancestors_holds() {
        for (own, parent, least) in [("500\n", "700\n", 500), ("max\n", "700\n", 700), ("max\n", "max\n", 900)] {
            let files = [
                ("proc/self/cgroup", "0::/users/a:b/job\n"),
                ("sys/fs/cgroup/users/a:b/job/memory.max", own),
                ("sys/fs/cgroup/users/a:b/memory.max", parent),
                ("sys/fs/cgroup/users/other/memory.max", "1\n"),
                ("sys/fs/cgroup/memory.max", "900\n"),
            ];
            assert_eq!(limit(&files), least);
        }
    }

    #[test]
    fn version_1_follows_the_memory_controller() {
        let files = [
            ("proc/self/cgroup", "5:cpu:/other\n4:blkio,memory:/jobs/7\n0::/\n"),
            ("sys/fs/cgroup/memory/jobs/7/memory.limit_in_bytes", "9223372036854771712\n"),
            ("sys/fs/cgroup/memory/jobs/memory.limit_in_bytes", "600\n"),
            ("sys/fs/cgroup/memory/other/memory.limit_in_bytes", "1\n"),
        ];
        assert_eq!(limit(&files), 600);
    }

    #[test]
    fn a_container_has_its_limit_at_the_root() {
        let root = ("sys/fs/cgroup/memory/memory.limit_in_bytes", "400\n");
        assert_eq!(limit(&[("proc/self/cgroup", "4:memory:/docker/1f\n"), root]), 400);
        assert_eq!(limit(&[root]), 400);
    }
}
