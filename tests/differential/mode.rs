//! The ways to run a program, and each one's share of a quick search.

/// In a quick search every pack draws one of this many lots.
pub const LOTS: u64 = 100;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Mode {
    pub name: &'static str,
    pub flags: &'static str,
    /// The first and the last of the lots that choose it.
    lots: [u64; 2],
}

impl Mode {
    pub const REFERENCE: Self = Self::new("vm0", "--interp -O0", [0, 99]);

    /// The first five share out all the lots, so every program runs as optimised native code.
    pub const RIVALS: [Self; 10] = [
        Self::new("portable1", "-O1 --cpu portable", [0, 14]),
        Self::new("narrow1", "-O1 --cpu portable --tune-all --narrow-vectors", [15, 44]),
        Self::new("tuned1", "-O1 --cpu portable --tune-all", [45, 74]),
        Self::new("memory1", "-O1", [75, 89]),
        Self::new("linked1", "--native -O1", [90, 99]),
        Self::new("huge1", "-O1 --cpu portable --tune-all --all-huge", [0, 4]),
        Self::new("memory0", "-O0", [5, 8]),
        Self::new("vm1", "--interp -O1", [9, 10]),
        Self::new("linked0", "--native -O0", [11, 11]),
        Self::new("debug1", "--native -O1 --tune-all -g", [12, 12]),
    ];

    const fn new(name: &'static str, flags: &'static str, lots: [u64; 2]) -> Self {
        Self { name, flags, lots }
    }

    pub fn named(name: &str) -> Self {
        let mode = Self::RIVALS.into_iter().find(|mode| mode.name == name);
        mode.unwrap_or_else(|| panic!("`{name}` is none of {:?}", Self::RIVALS.map(|mode| mode.name)))
    }

    pub fn is_linked(self) -> bool {
        self.flags.contains("--native")
    }

    pub fn is_chosen_by(self, lot: u64) -> bool {
        let [first, last] = self.lots;
        (first..=last).contains(&lot)
    }
}

#[test]
fn every_lot_chooses_one_mode_of_optimised_native_code() {
    for lot in 0..LOTS {
        let optimised = ["portable1", "narrow1", "tuned1", "memory1", "linked1"].map(Mode::named);
        assert_eq!(optimised.iter().filter(|mode| mode.is_chosen_by(lot)).count(), 1, "lot {lot}");
    }
}
