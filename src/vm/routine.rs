//! Runs the quads that call the runtime.

use std::ops::Range;

use bytemuck::{cast_slice, cast_slice_mut};
use honk_runtime::fault::Result;
use honk_runtime::host::Host;
use honk_runtime::matrix::ProductShape;
use honk_runtime::routine;
use honk_runtime::value::{Elements, ElementsMut};

use super::Processor;
use super::arrays::Buffer;
use super::instruction::{RoutineCall, Slice};
use crate::quad::{Routine, Ty};

impl<H: Host> Processor<'_, H> {
    /// Gives the bits of the routine's result, or zero if it has none.
    pub(super) fn run(&mut self, call: &RoutineCall, slots: &[u64]) -> Result<u64> {
        match call.output {
            Some(output) => self.run_with_output(call, output, slots).map(|()| 0),
            None => self.run_without_output(call, slots),
        }
    }

    fn run_with_output(&mut self, call: &RoutineCall, output: Slice, slots: &[u64]) -> Result<()> {
        let (handle, elements) = output.locate(slots);
        let (_, elements) = self.arrays.find(handle, elements);
        let mut buffer = self.arrays.take(handle);
        let input = |position: usize| {
            let (handle, elements) = call.inputs[position].locate(slots);
            self.arrays.find(handle, elements)
        };
        if call.routine == Routine::CopyPartial {
            buffer.assigned.copy_from_slice(&input(0).0.assigned);
        }
        let (ty, bytes) = (buffer.ty, buffer.bytes_mut(elements));
        let numbers = |position| typed(input(position)).numbers();
        let outcome = match call.routine {
            Routine::ReadArray { style, rank } => {
                self.console.read_array(ElementsMut::new(ty, bytes), output.columns, rank, style)
            }
            Routine::Copy | Routine::CopyPartial => {
                bytes.copy_from_slice(input(0).0.bytes(input(0).1));
                Ok(())
            }
            Routine::Transpose => {
                let Slice { rows, columns, .. } = call.inputs[0];
                routine::transpose(ElementsMut::new(ty, bytes), typed(input(0)), rows, columns);
                Ok(())
            }
            Routine::Product(transposed) => {
                let [left, right] = [0, 1].map(|position| [call.inputs[position].rows, call.inputs[position].columns]);
                let shape = ProductShape::of(left, right, transposed);
                routine::product(ElementsMut::new(ty, bytes), numbers(0), numbers(1), shape)
            }
            Routine::Inverse => {
                routine::inverse(&mut self.console, cast_slice_mut(bytes), numbers(0), call.inputs[0].rows)
            }
            Routine::Solve => {
                let (sides, n) = (cast_slice(input(1).0.bytes(input(1).1)), call.inputs[0].rows);
                routine::solve(&mut self.console, cast_slice_mut(bytes), numbers(0), sides, n)
            }
            other => unreachable!("{other:?} has no output"),
        };
        // Also after a fault, since a read that wants input goes on later.
        self.arrays.put_back(handle, buffer);
        outcome
    }

    fn run_without_output(&mut self, call: &RoutineCall, slots: &[u64]) -> Result<u64> {
        let Processor { program, console, data, arrays, .. } = self;
        let operand = |position: usize| slots[call.operands[position].1 as usize];
        let frame = || operand(0) as usize;
        let text = |id| program.texts.get(id);
        let input = || {
            let (handle, elements) = call.inputs[0].locate(slots);
            typed(arrays.find(handle, elements))
        };
        let result = call.result.map_or(Ty::Int, |(ty, _)| ty);
        match call.routine {
            Routine::Read(style) => return routine::read(console, result, style),
            Routine::Determinant => return routine::determinant(input().numbers(), call.inputs[0].rows, result),
            Routine::All => return Ok(matches!(input(), Elements::Bools(bools) if !bools.contains(&0)).into()),
            Routine::Statistic(statistic) => {
                let (handle, elements) = call.counted_input(slots);
                return routine::statistic(statistic, typed(arrays.find(handle, elements)).numbers());
            }
            Routine::LoadFrame(path) => return data.load(frame(), path.map(text), console).map(|handle| handle as u64),
            Routine::FrameRows => return Ok(data.rows(frame()) as u64),
            Routine::Cell(header) => {
                return data.cell(frame(), text(header), operand(1) as i64, console.warnings()).map(f64::to_bits);
            }
            Routine::ColumnStatistic(statistic, header) => {
                return data.column_statistic(frame(), text(header), statistic, console.warnings()).map(f64::to_bits);
            }
            Routine::PrintText(id) => console.print_text(text(id))?,
            Routine::Print(style, end) => routine::print(console, call.operands[0].0, operand(0), style, end)?,
            Routine::PrintFixed(style, end) => {
                let [digits, width] = [operand(1) as usize, operand(2) as usize];
                routine::print_fixed(console, call.operands[0].0, operand(0), digits, width, style, end)?
            }
            Routine::PrintArray { style, end, rank } => {
                console.print_array(input(), call.inputs[0].columns, rank, style, end)?
            }
            Routine::Flush => console.flush()?,
            Routine::PrintExactStatistic(statistic) => {
                routine::print_exact_statistic(console, statistic, input().numbers())?
            }
            Routine::PrintCell(header, end) => {
                data.print_cell(frame(), text(header), operand(1) as i64, end, console)?
            }
            Routine::ReleaseFrame => data.release(frame()),
            Routine::PrintFrameStatistic(statistic) => data.print_statistics(frame(), statistic, console)?,
            Routine::ArraySeries(name) => data.add_numbers(text(name), input().numbers())?,
            Routine::ColumnSeries(header) => data.add_column(frame(), text(header), console.warnings())?,
            Routine::FrameSeries => data.add_frame(frame(), console.warnings())?,
            Routine::Plot(kind) => data.plot(kind, console)?,
            other => unreachable!("{other:?} has an output"),
        }
        Ok(0)
    }
}

impl RoutineCall {
    /// Where the input lies, or as much of it as an operand counts.
    pub(super) fn counted_input(&self, slots: &[u64]) -> (u64, Range<usize>) {
        let (handle, Range { start, end }) = self.inputs[0].locate(slots);
        (handle, start..self.operands.first().map_or(end, |&(_, count)| start + slots[count as usize] as usize))
    }
}

fn typed((buffer, elements): (&Buffer, Range<usize>)) -> Elements<'_> {
    Elements::new(buffer.ty, buffer.bytes(elements))
}
