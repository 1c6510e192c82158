//! Quads as text for people: the numbered listing and the flow graph.

use std::fmt::{self, Display, Write};

use honk_runtime::console::{PrintStyle, float_text};
use honk_runtime::value::QUOTED_CHAR;

use super::*;
use crate::source::Source;

/// The variables and the numbered quads of every function, under the source lines that they came from.
pub fn listing(program: &Program, source: &Source) -> String {
    let mut locals: IndexVec<FuncId, String> = IndexVec::filled(String::new(), program.functions.len());
    let mut text = String::new();
    for variable in program.variables.values() {
        match variable.owner {
            None => text += &format!("global {} {}\n", variable.ty, variable.name),
            Some(owner) => locals[owner] += &format!("  local {} {}\n", variable.ty, variable.name),
        }
    }
    let printer = Printer::new(program, &program.functions[program.entry()]);
    for (id, _) in program.arrays.iter().filter(|(_, array)| array.storage == Storage::Global) {
        text += &format!("global {}\n", printer.array_declaration(id));
    }
    let mut running: Vec<FuncId> = CallGraph::new(program).bottom_up().collect();
    running.sort_unstable();
    for (id, function) in program.functions.iter().filter(|(_, function)| !function.is_discarded) {
        let printer = Printer::new(program, function);
        text += &format!("{}{}\n", if text.is_empty() { "" } else { "\n" }, printer.header());
        if running.binary_search(&id).is_err() {
            text += "  ; never called\n";
        }
        if function.quads().any(|quad| matches!(quad.op, Op::Store(v, _) if program.variables[v].owner.is_some())) {
            text += &locals[id];
        }
        text += &printer.function(Some(source));
    }
    text
}

/// The blocks of every function in Graphviz's language.
pub fn flow_graph(program: &Program, source: &Source) -> String {
    // Graphviz would read `&lt;` in a program's string as `<`.
    let escape =
        |text: &str| text.replace('&', "&amp;").replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\l");
    let mut text = String::from("digraph program {\n  node [shape=box, fontname=monospace];\n");
    for (id, function) in program.functions.iter().filter(|(_, function)| !function.is_discarded) {
        let (printer, f) = (Printer::new(program, function), id.index());
        text += &format!("  subgraph cluster_{f} {{\n    label=\"{}\";\n", escape(&printer.header()));
        let mut number = 0;
        for block in Flow::new(function).order {
            let quads = printer.block(block, Some(source), &mut number, &mut 0);
            text += &format!("    f{f}_{} [label=\"{}\"];\n", block.index(), escape(&quads));
            let edges = function.blocks[block].terminator.edges();
            for (edge, answer) in edges.iter().zip([" [label=true]", " [label=false]"]) {
                let label = if edges.len() == 2 { answer } else { "" };
                text += &format!("    f{f}_{} -> f{f}_{}{label};\n", block.index(), edge.target.index());
            }
        }
        text += "  }\n";
    }
    text + "}\n"
}

/// Writes the parts of one function.
pub struct Printer<'a> {
    program: &'a Program,
    function: &'a Function,
}

impl<'a> Printer<'a> {
    pub fn new(program: &'a Program, function: &'a Function) -> Self {
        Self { program, function }
    }

    pub fn header(&self) -> String {
        let scalars = self.function.blocks[self.function.start()].parameters.iter();
        let scalars = scalars.map(|&temp| format!("{} {}", self.function.temps[temp], self.operand(temp.into())));
        let arrays = self.function.array_parameters.iter().map(|&array| self.array_declaration(array));
        let result = self.function.result.map(|ty| format!(" -> {ty}")).unwrap_or_default();
        let kind = if self.function.is_task() { "task" } else { "function" };
        format!("{kind} {}({}){result}", self.function.name, list(scalars.chain(arrays)))
    }

    /// Quads are numbered from 0 in the order of [`Flow::order`], terminators included.
    pub fn function(&self, source: Option<&Source>) -> String {
        let (mut number, mut line) = (0, 0);
        Flow::new(self.function).order.into_iter().map(|id| self.block(id, source, &mut number, &mut line)).collect()
    }

    fn block(&self, id: BlockId, source: Option<&Source>, number: &mut usize, last_line: &mut usize) -> String {
        let block = &self.function.blocks[id];
        let parameters = if id == self.function.start() { &[][..] } else { &block.parameters };
        let label = Edge { target: id, arguments: parameters.iter().map(|&temp| temp.into()).collect() };
        let mut text = format!("{}:\n", self.edge(&label));
        let quads = block.quads.iter().map(|quad| (quad.span, self.quad(quad)));
        for (span, quad) in quads.chain([(block.span, self.terminator(&block.terminator))]) {
            if let Some(source) = source.filter(|source| source.line(span.start) != *last_line) {
                *last_line = source.line(span.start);
                _ = writeln!(text, "        ; {}", source.excerpt(*last_line));
            }
            _ = writeln!(text, "  {number:4}  {quad}");
            *number += 1;
        }
        text
    }

    pub fn terminator(&self, terminator: &Terminator) -> String {
        match terminator {
            Terminator::Jump(edge) => format!("goto {}", self.edge(edge)),
            Terminator::Branch(condition, [yes, no]) => {
                format!("if {} goto {} else {}", self.operand(*condition), self.edge(yes), self.edge(no))
            }
            Terminator::Return(Some(value)) => format!("return {}", self.operand(*value)),
            Terminator::Return(None) => "return".to_owned(),
            Terminator::Fail(site) => format!("fail {}", self.text(self.program.sites[*site].title)),
        }
    }

    fn edge(&self, edge: &Edge) -> String {
        match edge.arguments.as_slice() {
            [] => format!("L{}", edge.target.index()),
            arguments => format!("L{}({})", edge.target.index(), list(arguments.iter().map(|&a| self.operand(a)))),
        }
    }

    pub fn quad(&self, quad: &Quad) -> String {
        match quad.result {
            Some(result) => format!("{} = {}", self.operand(result.into()), self.op(&quad.op)),
            None => self.op(&quad.op),
        }
    }

    fn op(&self, op: &Op) -> String {
        let show = |operand: &Operand| self.operand(*operand);
        let checked =
            |overflow: &Overflow| if matches!(overflow, Overflow::Fails(..)) { ", check overflow" } else { "" };
        let body = |quads: &[Quad]| quads.iter().map(|quad| self.quad(quad) + "; ").collect::<String>();
        match op {
            Op::Copy(value) => show(value),
            Op::Unary(op, value, overflow) => format!("{} {}{}", unary_name(*op), show(value), checked(overflow)),
            Op::Binary(op, left, right, overflow) => {
                format!("{} {} {}{}", show(left), binary_name(*op), show(right), checked(overflow))
            }
            Op::Compare(comparison, left, right) => format!("{} {comparison} {}", show(left), show(right)),
            Op::Select(condition, first, second) => format!("{} ? {} : {}", show(condition), show(first), show(second)),
            Op::Store(variable, value) => format!("{} = {}", self.program.variables[*variable].name, show(value)),
            Op::LoadElement(element, None) => self.element(element),
            Op::LoadElement(element, Some(_)) => format!("{}, check assigned", self.element(element)),
            Op::StoreElement(element, value, _) => format!("{} = {}", self.element(element), show(value)),
            Op::Check(Check::Index(index, length), _) => format!("check 0 <= {} < {length}", show(index)),
            Op::Check(Check::NonZero(divisor), _) => format!("check {} != 0", show(divisor)),
            Op::Check(Check::Assigned(flag), _) => format!("check {}", show(flag)),
            Op::Check(Check::Full(view), _) => format!("check assigned {}", self.view(view)),
            Op::Check(Check::Stack, _) => "check stack".to_owned(),
            Op::Allocate(array) => format!("allocate {}", self.array_declaration(*array)),
            Op::Release(array) => format!("release {}", self.array(*array)),
            Op::MarkAssigned(view) => format!("mark assigned {}", self.view(view)),
            Op::Call(call) => {
                let arguments = call.arguments.iter().map(show).chain(call.arrays.iter().map(|view| self.view(view)));
                format!("call {}({})", self.program.functions[call.function].name, list(arguments))
            }
            Op::Map(map) => {
                let inputs = map.inputs.iter().map(|(temp, view)| format!("t{} in {}", temp.index(), self.view(view)));
                let (output, value) = (self.view(&map.output), show(&map.value));
                format!("{output} = for each {} {{ {}{value} }}", list(inputs), body(&map.body))
            }
            Op::Routine(call) => self.routine(call),
            Op::Vector(vector) => self.vector_loop(vector),
            Op::Rank(major, minor) => format!("rank {}, {}", show(major), show(minor)),
            Op::Detach(value) => format!("detach {}", show(value)),
            Op::Written(array, position) => format!("written {} up to {}", self.array(*array), show(position)),
            Op::Report => "report the failure of the lowest rank".to_owned(),
        }
    }

    fn routine(&self, call: &RoutineCall) -> String {
        let lower = |name: &dyn fmt::Debug| format!("{name:?}").to_lowercase();
        let name = match call.routine {
            Routine::PrintText(text) => format!("print {}", self.text(text)),
            Routine::Print(..) | Routine::PrintArray { .. } => "print".to_owned(),
            Routine::PrintFixed(..) => "print fixed".to_owned(),
            Routine::Solve => "solve".to_owned(),
            Routine::CheckPrefix => "check assigned first".to_owned(),
            Routine::Read(_) | Routine::ReadArray { .. } => "read".to_owned(),
            Routine::CopyPartial => "partial copy".to_owned(),
            Routine::Product(_) => "product".to_owned(),
            Routine::Statistic(statistic) => lower(&statistic),
            Routine::PrintExactStatistic(statistic) | Routine::PrintFrameStatistic(statistic) => {
                format!("print {}", lower(&statistic))
            }
            Routine::LoadFrame(Some(path)) => format!("load {} over", self.text(path)),
            Routine::LoadFrame(None) => "load input over".to_owned(),
            Routine::ReleaseFrame => "release".to_owned(),
            Routine::FrameRows => "rows".to_owned(),
            Routine::Cell(header) => format!("cell {}", self.text(header)),
            Routine::PrintCell(header, _) => format!("print cell {}", self.text(header)),
            Routine::ColumnStatistic(statistic, header) => format!("{} {}", lower(&statistic), self.text(header)),
            Routine::ArraySeries(name) | Routine::ColumnSeries(name) => format!("series {}", self.text(name)),
            Routine::FrameSeries => "series".to_owned(),
            Routine::Plot(kind) => format!("plot {}", lower(&kind)),
            Routine::Flush => "flush".to_owned(),
            Routine::Copy | Routine::Transpose | Routine::Determinant | Routine::Inverse | Routine::All => {
                lower(&call.routine)
            }
        };
        let transposed = if let Routine::Product(flags) = call.routine { flags } else { [false; 2] };
        let inputs =
            call.inputs.iter().zip(transposed).map(|(view, flip)| self.view(view) + if flip { "!" } else { "" });
        let arguments = list(call.operands.iter().map(|&operand| self.operand(operand)).chain(inputs));
        let output = call.output.map(|view| self.view(&view) + " = ").unwrap_or_default();
        format!("{output}{name} {arguments}").trim_end().to_owned()
    }

    pub fn operand(&self, operand: Operand) -> String {
        match operand {
            Operand::Temp(temp) => format!("t{}", temp.index()),
            Operand::Var(variable) => self.program.variables[variable].name.clone(),
            Operand::Constant(Ty::Int, bits) => (bits as i64).to_string(),
            Operand::Constant(Ty::Float, bits) => float_text(f64::from_bits(bits), PrintStyle::Python),
            Operand::Constant(Ty::Bool, bits) => (bits != 0).to_string(),
            Operand::Constant(Ty::Char, bits) => {
                format!("{:?}", char::from_u32(bits as u32 & !QUOTED_CHAR).unwrap_or(char::REPLACEMENT_CHARACTER))
            }
        }
    }

    pub(super) fn element(&self, element: &Element) -> String {
        let parts = [element.base, element.index, Operand::int(element.offset.into())];
        let parts: Vec<_> =
            parts.into_iter().filter(|&part| part != Operand::int(0)).map(|p| self.operand(p)).collect();
        let position = if parts.is_empty() { "0".to_owned() } else { parts.join(" + ").replace("+ -", "- ") };
        format!("{}[{position}]", self.array(element.array))
    }

    fn view(&self, view: &View) -> String {
        if view.len() == self.program.arrays[view.array].len() {
            return self.array(view.array);
        }
        format!("{}[{} for {}]", self.array(view.array), self.operand(view.start), view.len())
    }

    fn array(&self, id: ArrayId) -> String {
        match self.program.arrays[id].name.as_str() {
            "" => format!("@{}", id.index()),
            name => name.to_owned(),
        }
    }

    fn array_declaration(&self, id: ArrayId) -> String {
        let array = &self.program.arrays[id];
        let dimensions: String = array.dimensions.iter().map(|length| format!("[{length}]")).collect();
        format!("{} {}{dimensions}", array.ty, self.array(id))
    }

    fn text(&self, id: TextId) -> String {
        format!("{:?}", self.program.texts.get(id))
    }
}

fn list(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join(", ")
}

pub(super) fn unary_name(op: Unary) -> &'static str {
    match op {
        Unary::Negate => "-",
        Unary::Abs => "abs",
        Unary::Not => "not",
        Unary::IntToFloat => "float",
        Unary::FloatToInt(Rounding::TowardZero) => "int",
        Unary::FloatToInt(Rounding::Down) => "int floor",
        Unary::FloatToInt(Rounding::Up) => "int ceil",
        Unary::FloatToInt(Rounding::Nearest) => "int round",
        Unary::Unquote => "unquote",
        Unary::Math(function) => function.name(),
    }
}

pub(super) fn binary_name(op: Binary) -> &'static str {
    match op {
        Binary::Add => "+",
        Binary::Subtract => "-",
        Binary::Multiply => "*",
        Binary::Divide => "/",
        Binary::FloorDivide => "floordiv",
        Binary::Remainder => "rem",
        Binary::Modulo => "%",
        Binary::UnsignedDivide => "udiv",
        Binary::UnsignedRemainder => "urem",
        Binary::And => "&",
        Binary::Or => "|",
        Binary::Xor => "xor",
        Binary::ShiftRight => ">>",
        Binary::Power => "pow",
        Binary::Atan2 => "atan2",
    }
}

impl Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Comparison::Equal => "==",
            Comparison::NotEqual => "!=",
            Comparison::Less => "<",
            Comparison::LessOrEqual => "<=",
            Comparison::Greater => ">",
            Comparison::GreaterOrEqual => ">=",
        })
    }
}
