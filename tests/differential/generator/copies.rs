//! Calls that pass and return arrays, with callees that also use the arguments and the destination under their own
//! names. Every copy that the optimiser drops there must be one that cannot show.

use super::Generator;
use super::function::Function;
use super::language::Language::*;
use super::value::{Kind, Role, Value, Variable};

impl Generator {
    pub fn lent_arrays(&mut self) -> Option<()> {
        matches!(self.language, Honk | Mir).then_some(())?;
        let arrays = self.globals.iter().filter(|array| array.kind.is_array() && array.is_full());
        let global = self.dice.choose(arrays)?.clone();
        let kind = match global.kind.shape[..] {
            [_, columns] if self.dice.percent(30) => Kind { shape: vec![columns], ..global.kind },
            _ => global.kind.clone(),
        };
        let mut function = self.borrower(&global, &kind, None);
        if self.dice.percent(35) {
            function = self.borrower(&global, &kind, Some(&function));
        }
        for _ in 0..self.dice.between(1, 2) {
            self.lend(&function, std::slice::from_ref(&global), &kind);
            self.print_array(&global);
        }
        Some(())
    }

    /// A function that reads and writes its parameters and the global, and may pass them on.
    fn borrower(&mut self, global: &Variable, kind: &Kind, callee: Option<&Function>) -> Function {
        let count = self.dice.between(1, 2);
        let parameters = (0..count).map(|_| Variable::new(self.fresh_name("p"), kind.clone(), Role::Data)).collect();
        let result = (self.language == Honk && self.dice.percent(70)).then(|| kind.clone());
        self.define(parameters, result, |this, function| {
            let arrays = [function.parameters.as_slice(), std::slice::from_ref(global)].concat();
            for _ in 0..this.dice.between(0, 2) {
                let array = this.dice.pick(&arrays);
                match callee {
                    Some(callee) if this.dice.percent(60) => this.lend(callee, &arrays, kind),
                    _ => this.store(&this.element_of(&array), &array.kind, 0),
                }
            }
            if function.result.is_none() || this.dice.percent(40) {
                this.print_array(&this.dice.pick(&arrays));
            }
            if function.result.is_some() {
                this.line(format!("return({});", this.blend(&arrays, kind).bare()));
            }
        })
    }

    fn lend(&mut self, function: &Function, arrays: &[Variable], kind: &Kind) {
        let call = self.lending_call(function, arrays, kind);
        self.spend(function.cost);
        match self.dice.roll(4) {
            _ if function.result.is_none() => self.line(format!("{call};")),
            0 => self.print(&[call]),
            _ => self.assign(&self.view(arrays, kind), &call),
        }
    }

    fn lending_call(&self, function: &Function, arrays: &[Variable], kind: &Kind) -> Value {
        let argument = |_| match self.dice.roll(8) {
            0 if function.result.is_some() => self.lending_call(function, arrays, kind).text,
            _ => self.view(arrays, kind).text,
        };
        let arguments: Vec<_> = function.parameters.iter().map(argument).collect();
        format!("{}({})", function.name, arguments.join(", ")).into()
    }

    /// One of the arrays, or a row of it.
    fn view(&self, arrays: &[Variable], kind: &Kind) -> Value {
        let array = self.dice.pick(arrays);
        if array.kind.shape == kind.shape { array.value() } else { array.at(&[self.index(array.filled[0])]) }
    }

    /// A result that goes wrong if it is written over an operand while that is still being read.
    fn blend(&self, arrays: &[Variable], kind: &Kind) -> Value {
        let (left, right) = (self.view(arrays, kind), self.view(arrays, kind));
        let is_square = matches!(kind.shape[..], [rows, columns] if rows == columns);
        match self.dice.roll(4) {
            0 | 1 if is_square => format!("({left}!)").into(),
            0..=2 if kind.is_numeric() => {
                let element = self.element_of(&self.dice.pick(arrays));
                self.fit_kind(left.combine('-', &self.dice.pick(&[right, element])), kind)
            }
            _ => left,
        }
    }
}
