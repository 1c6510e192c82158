//! What can stand in the way of tuning a loop.

use super::dependence::Access;
use crate::quad::{FuncId, Temp, VarId};
use crate::source::Span;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Obstacle {
    // These keep a loop from being analysed at all.
    TooLarge,
    NoArrays,
    Call(FuncId),
    Console,
    WholeArrays,
    Variable(VarId),
    LeavesEarly,
    NotCounted,
    Tangled,
    InnerLoop,

    /// It counts by more than one.
    LongStep,
    /// An access in a later round may have to come after one in an earlier round. With `rounds`, that is certain.
    Dependence {
        earlier: Touch,
        later: Touch,
        rounds: Option<i128>,
        counts_up: bool,
    },
    /// Two accesses of one round may be to the same element.
    Overlap(Touch, Touch),
    /// A round needs the value that the round before has left in a temp.
    Carries(Temp),
    FloatSum,
    SameElement,
    /// The element is chosen by something other than the counters.
    Irregular(Span),
    IrregularBound,
    /// The operation has no vector form.
    Scalar(Span),
    /// A check is left after which it is not safe to go on.
    Check,
    /// Its inner loops may be so long that an error would be reported much too late.
    LateError,
    NoGain,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Touch {
    pub span: Span,
    pub is_store: bool,
}

impl Touch {
    pub fn of(access: &Access) -> Self {
        Self { span: access.span, is_store: access.is_store }
    }
}

impl Obstacle {
    /// `counter` and `step` are those of the loop whose rounds are meant.
    pub fn dependence(earlier: &Access, later: &Access, counter: Temp, step: i64) -> Self {
        let mut subscripts = earlier.subscripts.iter().zip(&later.subscripts);
        let is_plain = |it: &Access| !it.is_conditional && !it.skips_values;
        let is_certain =
            is_plain(earlier) && is_plain(later) && subscripts.clone().all(|((a, _), (b, _))| a.terms == b.terms);
        let rounds = subscripts.find_map(|((a, _), (b, _))| {
            let gap = (a.clone() - b).as_constant()?;
            gap.checked_div(a.factor(counter) * i128::from(step)).filter(|&rounds| rounds > 0)
        });
        Self::Dependence {
            earlier: Touch::of(earlier),
            later: Touch::of(later),
            rounds: rounds.filter(|_| is_certain),
            counts_up: step > 0,
        }
    }
}
