//! Statistics and plots, of arrays and of dataframes.

use honk_runtime::console::End;
use honk_runtime::plot::PlotKind;
use honk_runtime::statistics::Statistic;
use smallvec::smallvec;

use super::array::ArrayValue;
use super::name_index::Typing;
use super::scope::Symbol;
use super::value::Value;
use super::{Builtin, Data, DataFault, Problem, Sema, Type};
use crate::quad::*;
use crate::source::Span;
use crate::syntax::ast::{ExprId, ExprKind, Name};

/// The values of a statistic, or one series of a plot. An operand is the handle of a loaded dataframe.
pub enum Source<'a> {
    Array(ArrayValue),
    Column(Operand, &'a Name),
    Frame(Operand, &'a Name),
}

/// The values that a plot draws, and their label.
pub type Series<'a> = (Source<'a>, Option<&'a str>);

impl<'a> Sema<'a> {
    pub(super) fn statistic(
        &mut self,
        which: Statistic,
        name: &Name,
        arguments: &[ExprId],
        span: Span,
    ) -> Option<Value> {
        if self.has_count(arguments) {
            return self.counted_statistic(which, name, arguments, span);
        }
        let source = self.statistic_data(which, name, arguments, span)?;
        let result = self.compute_statistic(which, source, span)?;
        Some(Value::ready(self.code.type_of(result), result))
    }

    pub(super) fn print_statistic(&mut self, id: ExprId) {
        let ExprKind::Builtin { name, arguments } = &self.tree.exprs[id].kind else { return };
        let Some(Builtin::Statistic(which)) = self.lookup_builtin(name) else { return };
        let span = self.span(id);
        if self.has_count(arguments) {
            let Some(Value::Scalar(result)) = self.counted_statistic(which, name, arguments, span) else { return };
            self.names.exprs[id] = Typing::scalar(result.ty());
            let result = self.read(result);
            return self.print_scalar(result, End::Line, span);
        }
        let Some(source) = self.statistic_data(which, name, arguments, span) else { return };
        self.names.exprs[id] = match source {
            Source::Frame(handle, _) => {
                self.code.run(Routine::PrintFrameStatistic(which), &[handle], &[], span);
                Typing::Void
            }
            Source::Array(array) if self.rules.statistics.prints_whole => {
                let (routine, ty) = (Routine::PrintExactStatistic(which), result_type(which, array.of.ty));
                self.with_elements(array, span, |sema, view| sema.code.run(routine, &[], &[view], span));
                Typing::scalar(ty)
            }
            source => {
                let Some(result) = self.compute_statistic(which, source, span) else { return };
                self.print_scalar(result, End::Line, span);
                Typing::scalar(self.code.type_of(result))
            }
        };
    }

    fn has_count(&self, arguments: &[ExprId]) -> bool {
        self.rules.statistics.takes_count && arguments.len() > 1
    }

    fn counted_statistic(&mut self, which: Statistic, name: &Name, arguments: &[ExprId], span: Span) -> Option<Value> {
        if !self.check_count(name, arguments, 2, span) {
            return None;
        }
        match self.source(&name.text, arguments[0], false) {
            Some(Source::Array(array)) => self.statistic_of_prefix(which, name, array, arguments, span),
            source => {
                self.check_only(&arguments[1..]);
                source?;
                self.refuse(Problem::Data { name: &name.text, fault: DataFault::NotCountable }, self.span(arguments[0]))
            }
        }
    }

    fn statistic_data(
        &mut self,
        which: Statistic,
        name: &Name,
        arguments: &[ExprId],
        span: Span,
    ) -> Option<Source<'a>> {
        let data = if is_common(which) { Data::Array } else { self.rules.statistics.data };
        if data != Data::VectorOrList || arguments.is_empty() {
            if !self.check_count(name, arguments, 1, span) {
                return None;
            }
            return self.source(&name.text, arguments[0], data != Data::Array);
        }
        let array = self.vector_or_list(&name.text, arguments, span)?;
        if matches!(which, Statistic::Variance | Statistic::Deviation) && array.of.shape[0] < 2 {
            return self.refuse(Problem::Data { name: &name.text, fault: DataFault::OneValue }, span);
        }
        Some(Source::Array(array))
    }

    fn compute_statistic(&mut self, which: Statistic, source: Source, span: Span) -> Option<Operand> {
        match source {
            Source::Array(array) => {
                let ty = result_type(which, array.of.ty);
                let result = self.reduce(array, Routine::Statistic(which), ty, span);
                let wants_float = self.rules.statistics.always_float && !is_common(which);
                Some(if wants_float { self.convert(result, Ty::Float, span) } else { result })
            }
            Source::Column(handle, header) => {
                let routine = Routine::ColumnStatistic(which, self.code.text(&header.text));
                Some(self.code.run_for(Ty::Float, routine, &[handle], &[], span))
            }
            Source::Frame(_, frame) => self.refuse_frame(frame),
        }
    }

    /// A plot whose `word` is reserved.
    pub(super) fn plot_statement(&mut self, kind: PlotKind, word: Span, arguments: &[ExprId], span: Span) {
        let known = self.rules.predeclared().find(|(_, builtin)| *builtin == Builtin::Plot(kind));
        let name = Name { text: known.map_or("plot", |(name, _)| name).to_owned(), span: word };
        self.lookup_builtin(&name);
        if let Some(series) = self.series(kind, &name, arguments, span) {
            self.plot(kind, series, span);
        }
    }

    /// Evaluates and checks the arguments of a plot.
    pub(super) fn series(
        &mut self,
        kind: PlotKind,
        name: &Name,
        arguments: &[ExprId],
        span: Span,
    ) -> Option<Vec<Series<'a>>> {
        let is_list = self.rules.statistics.data == Data::VectorOrList && !self.is_pair_of_arrays(arguments);
        let mut series = Vec::new();
        if is_list {
            let label = if let [only] = arguments { self.name_in(*only) } else { None };
            series.push((Source::Array(self.vector_or_list(&name.text, arguments, span)?), label));
        } else {
            let most = if kind == PlotKind::Histogram { 1 } else { 2 };
            if !self.check_count(name, arguments, arguments.len().clamp(1, most), span) {
                return None;
            }
            let sources: Vec<_> = arguments.iter().map(|&argument| self.plotted(&name.text, argument)).collect();
            series = sources.into_iter().collect::<Option<_>>()?;
        }
        match series.as_slice() {
            [(Source::Frame(_, frame), _), _] | [_, (Source::Frame(_, frame), _)] => self.refuse_frame(frame),
            [(Source::Array(x), _), (Source::Array(y), _)]
                if self.rules.statistics.data == Data::VectorOrList && x.of.shape != y.of.shape =>
            {
                let fault = DataFault::Lengths(x.of.shape[0], y.of.shape[0]);
                self.refuse(Problem::Data { name: &name.text, fault }, span)
            }
            _ => Some(series),
        }
    }

    pub(super) fn plot(&mut self, kind: PlotKind, series: Vec<Series>, span: Span) {
        series.into_iter().for_each(|(source, label)| self.add_series(source, label.unwrap_or("values"), span));
        self.code.run(Routine::Plot(kind), &[], &[], span);
    }

    fn is_pair_of_arrays(&self, arguments: &[ExprId]) -> bool {
        let is_array = |&argument: &ExprId| matches!(self.bare_symbol(argument), Some((_, Symbol::Array(_))));
        arguments.len() == 2 && arguments.iter().all(is_array)
    }

    /// An array is copied, since the next argument may change it or draw a plot of its own.
    fn plotted(&mut self, name: &str, argument: ExprId) -> Option<Series<'a>> {
        let source = match self.source(name, argument, self.rules.statistics.data != Data::Array)? {
            Source::Array(array) => Source::Array(self.copy_to_temporary(array)),
            source => source,
        };
        Some((source, self.name_in(argument)))
    }

    fn add_series(&mut self, source: Source, label: &str, span: Span) {
        match source {
            Source::Array(array) => {
                let routine = Routine::ArraySeries(self.code.text(label));
                self.with_elements(array, span, |sema, view| sema.code.run(routine, &[], &[view], span));
            }
            Source::Column(handle, header) => {
                let routine = Routine::ColumnSeries(self.code.text(&header.text));
                self.code.run(routine, &[handle], &[], header.span);
            }
            Source::Frame(handle, _) => self.code.run(Routine::FrameSeries, &[handle], &[], span),
        }
    }

    fn source(&mut self, name: &str, argument: ExprId, wants_vector: bool) -> Option<Source<'a>> {
        if let Some(frame) = self.frame_in(argument) {
            return Some(Source::Frame(self.loaded_frame(frame)?, frame));
        }
        if let ExprKind::Column { frame, header, index: None } = &self.tree.exprs[argument].kind {
            self.names.exprs[argument] = Typing::Column;
            return Some(Source::Column(self.loaded_frame(frame)?, header));
        }
        let fault = match self.whole_or_value(argument)? {
            Value::Scalar(_) => DataFault::Scalar,
            Value::Array(array) if wants_vector && array.of.shape.len() > 1 => DataFault::NotVector,
            Value::Array(array) if !array.of.ty.is_number() => DataFault::NotNumbers(array.of.ty),
            Value::Array(array) => return Some(Source::Array(array)),
        };
        self.refuse_use(Problem::Data { name, fault }, self.span(argument), self.name_in(argument).unwrap_or_default())
    }

    /// A single vector, or the arguments gathered in a temporary one.
    fn vector_or_list(&mut self, name: &str, arguments: &[ExprId], span: Span) -> Option<ArrayValue> {
        let mut numbers = Vec::new();
        for &argument in arguments {
            let fault = match self.whole_or_value(argument) {
                Some(value) if !value.ty().is_number() => DataFault::NotNumbers(value.ty()),
                Some(Value::Array(vector)) if arguments.len() == 1 => return Some(vector),
                Some(Value::Array(_)) => DataFault::ArrayInList,
                Some(Value::Scalar(number)) => {
                    let number = self.read(number);
                    numbers.push(self.code.snapshot(number, span));
                    continue;
                }
                None => continue,
            };
            self.report(Problem::Data { name, fault }, self.span(argument));
        }
        if numbers.len() < arguments.len().max(1) {
            return None;
        }
        let ty = if numbers.iter().all(|&number| self.code.type_of(number) == Ty::Int) { Ty::Int } else { Ty::Float };
        let (list, view) = self.temporary(Type { ty, shape: smallvec![numbers.len() as u64] }, Initial::Anything, span);
        for (position, number) in numbers.into_iter().enumerate() {
            let element = Element::new(view.array, Operand::int(0), Operand::int(position as i64));
            let number = self.convert(number, ty, span);
            self.code.effect(Op::StoreElement(element, number, Marking::Now(IntRange::ANY)), span);
        }
        Some(list)
    }
}

/// These are alike in every language: they take any array of numbers, and keep its type.
fn is_common(which: Statistic) -> bool {
    matches!(which, Statistic::Sum | Statistic::Min | Statistic::Max)
}

pub fn result_type(which: Statistic, data: Ty) -> Ty {
    if is_common(which) || which == Statistic::Mode { data } else { Ty::Float }
}
