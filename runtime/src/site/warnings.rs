//! Gives a routine's warnings their place, and lets each place in the program warn only once.

use super::SiteTable;
use crate::console::Console;
use crate::fault::Warning;
use crate::host::Host;

#[derive(Default)]
pub struct Warnings {
    /// Those of the running routine.
    pub pending: Vec<Warning>,
    /// The ranges of the source that have had theirs. Numbers of sites would not do, since inlining copies sites.
    warned: Vec<[u32; 2]>,
}

impl SiteTable<'_> {
    /// Follows every routine that has a site.
    #[inline(always)]
    pub fn show_warnings(&self, console: &mut Console<impl Host>, site: u32) {
        if !console.warnings.pending.is_empty() {
            self.show_pending(console, site);
        }
    }

    #[cold]
    #[inline(never)]
    fn show_pending(self, console: &mut Console<impl Host>, site: u32) {
        let (site, pending) = (self.site(site), std::mem::take(&mut console.warnings.pending));
        let range = [site.start, site.end];
        if console.warnings.warned.contains(&range) {
            return;
        }
        console.warnings.warned.push(range);
        // A failure to write shows again at the program's next print or flush.
        _ = console.flush();
        for warning in pending {
            let text = self.draw_warning(site, &warning, console.host.takes_colour());
            console.host.write_error(&text);
        }
    }
}
