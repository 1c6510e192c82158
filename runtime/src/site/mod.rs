//! The table of places where a program can fail, and of the calls that lead there.
//!
//! Generated code knows a site only by its number, and nothing here runs until a program fails or warns. The table is a run of
//! little-endian `u32`s (the number of sites, the number of texts, the sites, the end of each text) and then the texts,
//! of which the last two are the source's name and the source.
//!
//! A site's title and label are templates over the two values that the failed check saw: `{a}` and `{b}` show them as
//! ints, `{x}` shows the first as a float, and `{at 2 3}` shows it as the indexes of an element of a 2 by 3 array.

mod draw;
mod trace;
mod warnings;

use trace::Trace;
pub(crate) use warnings::Warnings;

use crate::console::Console;
use crate::fault::Fault;
use crate::host::Host;

/// The exit status after a run-time error.
pub(crate) const FAILED: u8 = 3;

/// A range of the source, and the numbers of three texts.
#[derive(Clone, Copy)]
pub struct SiteRecord {
    pub start: u32,
    pub end: u32,
    pub function: u32,
    pub title: u32,
    pub label: u32,
    pub role: Role,
    /// The site of the call whose inlining made this one, as a copy.
    pub inlined_at: Option<u32>,
}

/// What a site means for the notes under an error.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Plain,
    /// An index on the right of "and" or "or", whose author may have counted on the left side as a guard.
    RightOfLogic,
    StackCheck,
    Call,
    /// A call of another function that can lead back to the caller.
    MutualCall,
    /// A function's call of itself, or a call that is not in the source.
    UnlistedCall,
}

impl Role {
    /// In the order of their numbers.
    const ALL: [Self; 6] =
        [Self::Plain, Self::RightOfLogic, Self::StackCheck, Self::Call, Self::MutualCall, Self::UnlistedCall];
}

impl SiteRecord {
    fn to_words(self) -> [u32; RECORD_WORDS] {
        let Self { start, end, function, title, label, role, inlined_at } = self;
        [start, end, function, title, label, role as u32, inlined_at.map_or(0, |site| site + 1)]
    }

    fn from_words([start, end, function, title, label, role, inlined_at]: [u32; RECORD_WORDS]) -> Self {
        Self {
            start,
            end,
            function,
            title,
            label,
            role: Role::ALL[role as usize],
            inlined_at: inlined_at.checked_sub(1),
        }
    }
}

const HEADER_WORDS: usize = 2;
const RECORD_WORDS: usize = 7;

pub fn encode<'a>(
    sites: impl ExactSizeIterator<Item = SiteRecord>,
    texts: impl ExactSizeIterator<Item = &'a str>,
    file_name: &'a str,
    source: &'a str,
) -> Vec<u8> {
    let mut words = vec![sites.len() as u32, texts.len() as u32 + 2];
    words.extend(sites.flat_map(SiteRecord::to_words));
    let mut pool = String::new();
    for text in texts.chain([file_name, source]) {
        pool += text;
        words.push(pool.len() as u32);
    }
    words.into_iter().flat_map(u32::to_le_bytes).chain(pool.bytes()).collect()
}

/// Why a program stops early.
pub enum Cause {
    /// A check failed, and saw these values.
    Check([u64; 2]),
    Routine(Fault),
}

/// A table that [`encode`] made.
#[derive(Clone, Copy)]
pub struct SiteTable<'a>(pub &'a [u8]);

impl<'a> SiteTable<'a> {
    /// Writes what the program printed so far and then the error, and gives the exit status. `callers` are the sites of
    /// the calls in progress, innermost first.
    #[cold]
    pub fn fail(
        self,
        console: &mut Console<impl Host>,
        site: u32,
        cause: &Cause,
        callers: &mut dyn Iterator<Item = u32>,
    ) -> u8 {
        if matches!(cause, Cause::Routine(fault) if fault.is_quiet()) {
            return 0;
        }
        console.host.reach_site(site);
        self.show_warnings(console, site);
        let loss = console.flush().err();
        self.report(&mut console.host, site, cause, &Trace::new(self, site, callers), loss)
    }

    /// For the allocator, which may fail on any thread, and so cannot look at the program's calls.
    #[cold]
    pub(crate) fn report_without_calls(self, host: &mut impl Host, site: u32, fault: Fault, loss: Option<Fault>) -> u8 {
        self.report(host, site, &Cause::Routine(fault), &Trace::default(), loss)
    }

    /// `loss` is why the output before the error could not be written.
    #[cold]
    fn report(self, host: &mut impl Host, site: u32, cause: &Cause, trace: &Trace, loss: Option<Fault>) -> u8 {
        let mut text = self.draw_error(self.site(site), cause, trace, host.takes_colour());
        let is_news = |loss: &Fault| !loss.is_quiet() && !matches!(cause, Cause::Routine(fault) if fault == loss);
        if let Some(loss) = loss.filter(is_news) {
            text += &format!("\nearlier output is lost: {}\n", loss.message());
        }
        host.write_error(&text);
        FAILED
    }

    pub fn text(self, number: u32) -> &'a str {
        let ends = HEADER_WORDS + self.word(0) * RECORD_WORDS;
        let pool = &self.0[(ends + self.word(1)) * 4..];
        let start = if number == 0 { 0 } else { self.word(ends + number as usize - 1) };
        str::from_utf8(&pool[start..self.word(ends + number as usize)]).unwrap_or_default()
    }

    fn site(self, number: u32) -> SiteRecord {
        let first = HEADER_WORDS + number as usize * RECORD_WORDS;
        SiteRecord::from_words(std::array::from_fn(|field| self.word(first + field) as u32))
    }

    fn word(self, index: usize) -> usize {
        u32::from_le_bytes(self.0.as_chunks().0[index]) as usize
    }
}
