//! `--explain-loops`: what was done to each loop, or what stood in the way, in words for a student.

use std::collections::BTreeMap;

use super::obstacle::{Obstacle, Touch};
use super::plan::{Plan, children};
use super::tree::Loop;
use crate::opt::Unit;
use crate::quad::{BlockId, Function, Program, Temp};
use crate::source::{Source, Span};

/// What the optimiser tells of loops, by the place where each starts. A loop that was inlined may have several fates.
#[derive(Default)]
pub struct Notes<'a> {
    /// `None` if nobody asks.
    source: Option<&'a Source>,
    lines: BTreeMap<u32, Vec<String>>,
}

impl<'a> Notes<'a> {
    pub fn about(source: &'a Source) -> Self {
        Self { source: Some(source), lines: BTreeMap::new() }
    }

    pub fn are_wanted(&self) -> bool {
        self.source.is_some()
    }

    pub fn say(&mut self, span: Span, text: &str) {
        if self.are_wanted() {
            let lines = self.lines.entry(span.start).or_default();
            if !lines.iter().any(|line| line == text) {
                lines.push(text.to_owned());
            }
        }
    }

    pub(super) fn add(&mut self, unit: &Unit, header: BlockId, lifted: &Result<Loop, Obstacle>) {
        let Some(source) = self.source else { return };
        let words = Words { source, program: unit.program, function: unit.function };
        match lifted {
            Ok(root) => self.tell(&words, root, Around::default()),
            Err(obstacle) => self
                .say(unit.function.blocks[header].span, &format!("runs as written: {}", words.obstacle(*obstacle, ""))),
        }
    }

    fn tell(&mut self, words: &Words, each: &Loop, around: Around) {
        let (tuning, counter) = (&each.tuning, words.name(each.counter).unwrap_or("its counter".to_owned()));
        let mut say = |text: String| self.say(each.span, &text);
        if tuning.is_distributed {
            say("is split in two: what a round hands on to the next, and the other stores".to_owned());
        }
        match (&tuning.plan, tuning.against_lanes) {
            (Plan::Interchange(swapped), _) => {
                let other = words.name(swapped.outer.counter).unwrap_or("the next counter".to_owned());
                say(format!("changes places with the loop over {other}, which now is the outer one"));
                self.say(
                    swapped.outer.span,
                    &format!("changes places with the loop over {counter}, which now is the inner one"),
                );
                return self.tell(words, &swapped.outer, around);
            }
            (Plan::Vector(plan), _) => {
                let guard = if plan.guards.is_empty() { "" } else { ", where a test before them allows it" };
                say(format!("runs {} rounds at once in vectors{guard}", plan.width));
            }
            (Plan::Jam(jam), _) => {
                let skew = jam.loops.iter().map(|it| it.skew).find(|&skew| skew > 1);
                let skew = skew.map(|it| format!(", each {it} inner rounds behind the one before")).unwrap_or_default();
                say(format!("runs {} rounds side by side in vectors{skew}", jam.lanes));
            }
            (Plan::Plain, _) if around.is_in_step => {
                say("runs for several rounds of the loop around it at once".to_owned())
            }
            (Plan::Plain, Some(Obstacle::NoGain)) if !each.is_innermost() => {}
            (Plan::Plain, Some(obstacle)) => say(format!("no vectors: {}", words.obstacle(obstacle, &counter))),
            (Plan::Plain, None) => {}
        }
        if !tuning.carries.is_empty() && matches!(tuning.plan, Plan::Plain) && !around.is_in_step {
            say("keeps in a register what one round stores and the next one loads".to_owned());
        }
        if tuning.is_shared {
            say("threads share its rounds, when there is enough work".to_owned());
        } else if let Some(obstacle) = tuning.against_threads.filter(|_| !each.is_innermost()) {
            say(format!("no threads: {}", words.obstacle(obstacle, &counter)));
        } else if matches!(tuning.plan, Plan::Plain) && !each.is_innermost() && around.is_shared {
            say("runs its rounds in turn, on the thread that has the round of the loop around it".to_owned());
        }
        for inner in children(&each.body) {
            let is_in_step = matches!(&tuning.plan, Plan::Jam(jam) if jam.loops.iter().any(|it| it.is(each, inner)));
            self.tell(words, inner, Around { is_in_step, is_shared: around.is_shared || tuning.is_shared });
        }
    }
}

#[derive(Clone, Copy, Default)]
struct Around {
    is_in_step: bool,
    is_shared: bool,
}

/// The notes in the order of the source. `loops` are the places of the source's loops.
pub fn explanation(notes: &Notes, loops: &[Span], source: &Source) -> String {
    let mut starts: Vec<u32> = loops.iter().map(|span| span.start).chain(notes.lines.keys().copied()).collect();
    starts.sort_unstable();
    starts.dedup();
    let mut text = String::new();
    for start in starts {
        let line = source.line(start);
        let excerpt = source.excerpt(line);
        let (_, shown) = excerpt.split_once(' ').unwrap_or_default();
        text += &format!("{}:{line}:{}: {shown}\n", source.name, source.column(start));
        let lines = notes.lines.get(&start).map_or(&[][..], Vec::as_slice);
        text.extend(lines.iter().map(|line| format!("  - {line}\n")));
        if lines.is_empty() {
            text += "  - is gone: it never runs a second round\n";
        }
    }
    if text.is_empty() { format!("{} has no loops\n", source.name) } else { text }
}

struct Words<'a> {
    source: &'a Source,
    program: &'a Program,
    function: &'a Function,
}

impl Words<'_> {
    /// The variable that a loop's temp stands for, in quotes.
    fn name(&self, temp: Temp) -> Option<String> {
        let mut names = self.function.blocks.values().flat_map(|block| &block.names);
        let name = &self.program.variables[names.find(|&&(parameter, _)| parameter == temp)?.1].name;
        // The compiler's own variables have such characters.
        (!name.contains(['%', '.'])).then(|| format!("`{name}`"))
    }

    /// The span of a store is its whole statement, which starts with the element.
    fn element(&self, span: Span) -> String {
        let text = &self.source.text[span.start as usize..span.end as usize];
        let mut depth = 0;
        let closes = |&(at, character): &(usize, char)| {
            depth += i32::from(character == '[') - i32::from(character == ']');
            depth == 0 && character == ']' && !text[at + 1..].starts_with('[')
        };
        let end = text.char_indices().find(closes).map_or(span.end, |(at, _)| span.start + at as u32 + 1);
        self.quote(Span { end, ..span })
    }

    fn quote(&self, span: Span) -> String {
        const WIDTH: usize = 40;
        let words: Vec<&str> = self.source.text[span.start as usize..span.end as usize].split_whitespace().collect();
        let text = words.join(" ");
        match text.char_indices().nth(WIDTH) {
            Some((end, _)) => format!("`{} ...`", &text[..end]),
            None => format!("`{text}`"),
        }
    }

    fn obstacle(&self, obstacle: Obstacle, counter: &str) -> String {
        let verb = |touch: Touch| if touch.is_store { "stores" } else { "reads" };
        match obstacle {
            Obstacle::TooLarge => "it is too large to tune".to_owned(),
            Obstacle::NoArrays => "it works on no array".to_owned(),
            Obstacle::Call(callee) => format!("it calls `{}`", self.program.functions[callee].name),
            Obstacle::Console => "it reads, prints or calls the library, which must happen in order".to_owned(),
            Obstacle::WholeArrays => "it works on whole arrays".to_owned(),
            Obstacle::Variable(variable) => {
                format!("`{}` has to stay in memory", self.program.variables[variable].name)
            }
            Obstacle::LeavesEarly => "a `break` or a `return` can end it".to_owned(),
            Obstacle::NotCounted => {
                "its test is not just an int counter that is compared by `<`, `<=`, `>` or `>=` with a fixed bound"
                    .to_owned()
            }
            Obstacle::Tangled => "its branches are too tangled".to_owned(),
            Obstacle::InnerLoop => "a loop inside it runs as written".to_owned(),
            Obstacle::LongStep => "it counts in steps of more than 1".to_owned(),
            Obstacle::Dependence { earlier, later, rounds, counts_up } => {
                let action = match (rounds, later.is_store) {
                    (Some(_), true) => "overwrites",
                    (Some(_), false) => "reads",
                    (None, true) => "may overwrite",
                    (None, false) => "may read",
                };
                let rounds = match (rounds, counter.strip_suffix('`')) {
                    (Some(1), Some(open)) => {
                        [format!("round {counter}"), format!("round {open} {} 1`", if counts_up { '-' } else { '+' })]
                    }
                    (Some(rounds @ 2..), _) => ["a round".to_owned(), format!("the round {rounds} before it")],
                    _ => ["a later round".to_owned(), "an earlier one".to_owned()],
                };

                let places = match [later, earlier].map(|it| self.element(it.span)) {
                    [one, other] if one == other => one,
                    [one, other] => format!("{one} after {other}"),
                };
                format!("{} {action} what {} {} ({places})", rounds[0], rounds[1], verb(earlier))
            }
            Obstacle::Overlap(a, b) => {
                format!("{} and {} may be the same element", self.element(a.span), self.element(b.span))
            }
            Obstacle::Carries(temp) => {
                format!("{} passes from round to round", self.name(temp).unwrap_or("a value".to_owned()))
            }
            Obstacle::FloatSum => "a sum of floats must keep its order, or its last digits would change".to_owned(),
            Obstacle::Irregular(span) => {
                format!("the index of {} is not a sum of counters and fixed values", self.element(span))
            }
            Obstacle::IrregularBound => {
                "the bound of an inner loop is not a sum of counters and fixed values".to_owned()
            }
            Obstacle::SameElement => "every round stores to the same element".to_owned(),
            Obstacle::Scalar(span) => format!("{} has no vector form", self.quote(span)),
            Obstacle::Check => {
                "an index, an int divisor or a conversion in it may stop the program in any round".to_owned()
            }
            Obstacle::LateError => "its inner loops may be so long that an error would be reported too late".to_owned(),
            Obstacle::NoGain => "it would not pay".to_owned(),
        }
    }
}
