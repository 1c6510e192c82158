//! What the page shows of a program between two steps.

use std::collections::BTreeMap;

use honkc::quad::{Operand, Printer};
use honkc::sema::name_index::{Entry, Typing};
use honkc::source::Span;
use honkc::syntax::ast::BaseType;
use honkc::vm::{ArrayState, ScalarState, Scope};
use serde_json::{Value, json};

use crate::stepping::Steps;

/// Only so many of the innermost calls are shown.
const FRAMES: usize = 12;

/// The most of an array that is shown at once, as rows and columns.
const MATRIX_WINDOW: [usize; 2] = [12, 12];
const VECTOR_WINDOW: [usize; 2] = [1, 60];

/// The first row and column that the user wants to see of some arrays, by their keys.
pub type Corners = BTreeMap<String, [usize; 2]>;

pub fn of(steps: &Steps, corners: &Corners) -> Value {
    let (stepper, program) = (&steps.stepper, steps.program);
    let entries = steps.document.analysis().names.entries.values();
    let view = View {
        steps,
        corners,
        printer: Printer::new(program, &program.functions[program.entry()]),
        declarations: entries.filter_map(|entry| Some((entry.declaration?, entry))).collect(),
    };
    let (quad, depth) = (stepper.next_quad(), stepper.depth());
    let operands = quad.operands.iter().map(|&(name, value)| json!([name, view.printer.operand(value)]));
    let frames = stepper.frames().take(FRAMES).enumerate().map(|(inward, frame)| {
        json!({
            "name": frame.function,
            "line": steps.document.source().line(frame.span.start),
            "variables": view.variables(&frame.locals, depth - inward),
        })
    });
    json!({
        "steps": stepper.steps(),
        "line": stepper.line(),
        "quad": { "function": quad.function, "number": quad.number, "text": quad.text },
        "operands": Value::from_iter(operands),
        "depth": depth,
        "frames": Value::from_iter(frames),
        "globals": view.variables(&stepper.globals(), 0),
    })
}

struct View<'a> {
    steps: &'a Steps,
    corners: &'a Corners,
    printer: Printer<'a>,
    declarations: BTreeMap<Span, &'a Entry>,
}

impl View<'_> {
    /// Those that the user has declared, in that order.
    fn variables(&self, scope: &Scope, depth: usize) -> Value {
        let declared = |span, name: &str| self.declarations.get(&span).filter(|entry| entry.name == name);
        let mut shown = BTreeMap::new();
        for scalar in &scope.scalars {
            if let Some(entry) = declared(scalar.variable.span, &scalar.variable.name) {
                shown.insert(scalar.variable.span, self.scalar(scalar, entry));
            }
        }
        for array in &scope.arrays {
            let span = self.steps.program.sites[array.array.site].span;
            if declared(span, &array.array.name).is_some() {
                shown.insert(span, self.array(array, format!("{depth}:{}", span.start)));
            }
        }
        shown.into_values().collect()
    }

    fn scalar(&self, scalar: &ScalarState, entry: &Entry) -> Value {
        let (ty, value) = if entry.typing == Typing::Scalar(BaseType::Dataframe) {
            let handle = scalar.value.filter(|&handle| handle != Operand::int(0));
            ("dataframe".to_owned(), handle.map(|_| "a table".to_owned()))
        } else {
            (scalar.variable.ty.to_string(), scalar.value.map(|value| self.printer.operand(value)))
        };
        json!({ "name": entry.name, "type": ty, "cell": { "value": value, "written": scalar.is_last_written } })
    }

    /// The last dimension makes the columns, and all others the rows.
    fn array(&self, state: &ArrayState, key: String) -> Value {
        let array = state.array;
        let columns = array.dimensions.last().copied().unwrap_or(1) as usize;
        let size = [(array.len() / columns as u64) as usize, columns];
        let window = if array.dimensions.len() == 1 { VECTOR_WINDOW } else { MATRIX_WINDOW };
        // Unless the user has chosen, it is the window that holds the last write.
        let written = [state.last_write.start / columns, state.last_write.start % columns];
        let [rows_shown, columns_shown] = [0, 1].map(|axis| {
            let around_write = written[axis] - written[axis] % window[axis];
            let first = self.corners.get(&key).map_or(around_write, |corner| corner[axis]).min(size[axis] - 1);
            first..size[axis].min(first + window[axis])
        });
        let cell = |position| {
            let value = state.element(position).map(|value| self.printer.operand(value));
            json!({ "value": value, "written": state.last_write.contains(&position) })
        };
        let row = |row: usize| Value::from_iter(columns_shown.clone().map(|column| cell(row * columns + column)));
        json!({
            "name": array.name,
            "type": array.ty.to_string(),
            "grid": {
                "key": key,
                "dimensions": array.dimensions,
                "size": size,
                "window": window,
                "corner": [rows_shown.start, columns_shown.start],
                "rows": Value::from_iter(rows_shown.map(row)),
            },
        })
    }
}
