//! Defines functions and calls them. A function calls only earlier ones, and itself with a smaller depth.

use std::mem;

use super::language::Language::*;
use super::value::{Kind, Range, Role, Type, Value, Variable};
use super::{Body, Generator};

const DEEPEST_RECURSION: i64 = 5;
const SCRATCH_LENGTH: i64 = 3;

pub struct Function {
    name: String,
    parameters: Vec<Variable>,
    result: Option<Kind>,
    cost: i64,
}

impl Generator {
    /// Gives their text.
    pub fn define_functions(&mut self) -> String {
        let mut text = self.define_clamp() + &self.define_scratch();
        for _ in 0..self.dice.pick(&[0, 1, 1, 2, 2, 3]) {
            text += &self.define_function();
        }
        text
    }

    /// `clamp(x, low, high)` brings an int into range, also where a language has no remainder.
    fn define_clamp(&mut self) -> String {
        let kind = Kind::scalar(Type::Int);
        let parameters = ["x", "low", "high"].map(|name| Variable::new(name.to_owned(), kind.clone(), Role::Data));
        let main = mem::take(&mut self.body);
        for (relation, bound) in [("<", "low"), (">", "high")] {
            self.when(&self.language.comparison("x", relation, bound), |this| this.line(format!("return({bound});")));
        }
        self.line("return(x);");
        let body = mem::replace(&mut self.body, main);
        self.language.function(&self.own("clamp"), &parameters, Some(&kind), &[], &body.text)
    }

    /// `scratch(at, wanted)` stores to one element of a local vector, and reads another unless that is negative.
    fn define_scratch(&mut self) -> String {
        let kind = Kind::scalar(Type::Int);
        let parameters = ["at", "wanted"].map(|name| Variable::new(name.to_owned(), kind.clone(), Role::Data));
        let main = mem::take(&mut self.body);
        self.declare("room", &Kind { shape: vec![SCRATCH_LENGTH], ..kind.clone() });
        self.assign(&"room[at]".to_owned().into(), &parameters[0].value());
        self.when(&self.language.comparison("wanted", ">", -1), |this| this.line("return(room[wanted]);"));
        self.line("return(at);");
        let body = mem::replace(&mut self.body, main);
        self.language.function(&self.own("scratch"), &parameters, Some(&kind), &body.declarations, &body.text)
    }

    /// Between them the calls store to every element, but each has a vector of its own.
    pub fn calls_with_a_counter(&mut self) -> Option<()> {
        let wanted = Value::from(i64::from(self.dares())).combine('-', &self.size());
        self.count(&0.into(), &SCRATCH_LENGTH.into(), 1, |this, i| {
            let wanted = if this.dice.percent(20) { &i } else { &wanted };
            this.print(&[format!("{}({}, {})", this.own("scratch"), i.bare(), wanted.bare()).into()]);
        });
        Some(())
    }

    fn define_function(&mut self) -> String {
        let is_recursive = self.dice.percent(25);
        let mut function = self.signature(is_recursive);
        let globals = self.scope.clone();
        let body = Body { is_function: true, result: function.result.clone(), ..Body::default() };
        let main = mem::replace(&mut self.body, body);
        self.scope.extend_from_slice(&function.parameters);
        for _ in 0..self.dice.between(0, 2) {
            let array = self.dice.percent(25).then(|| self.array_kind()).flatten();
            self.declare_data(array.unwrap_or_else(|| self.kind(self.any_type(), Vec::new())));
        }
        if is_recursive {
            self.recursive_body(&function);
        } else {
            for _ in 0..self.dice.between(i64::from(function.result.is_none()), 3) {
                self.statement(2);
            }
            self.finish_body();
        }
        self.scope = globals;
        let body = mem::replace(&mut self.body, main);
        function.cost = body.cost.get() << if is_recursive { DEEPEST_RECURSION } else { 0 };
        let Function { name, parameters, result, .. } = &function;
        let text = self.language.function(name, parameters, result.as_ref(), &body.declarations, &body.text);
        self.functions.push(function);
        text
    }

    fn signature(&mut self, is_recursive: bool) -> Function {
        let mut parameters = Vec::new();
        if is_recursive {
            let kind = Kind::int(Range::new(0, DEEPEST_RECURSION));
            parameters.push(Variable::new(self.fresh_name("depth"), kind, Role::Counter));
        }
        for _ in 0..self.dice.between(0, 3) {
            let array = self.array_kind().filter(|_| matches!(self.language, Honk | Mir) && self.dice.percent(35));
            let (kind, role) = match array {
                Some(kind) => (kind, Role::Data),
                None if self.dice.percent(25) => (Kind::int(self.size().range), Role::Size),
                None => (self.kind(self.any_type(), Vec::new()), Role::Data),
            };
            parameters.push(Variable::new(self.fresh_name("p"), kind, role));
        }
        let array = self.array_kind().filter(|_| self.language == Honk && self.dice.percent(30));
        let result = array.or_else(|| self.dice.percent(75).then(|| self.kind(self.any_type(), Vec::new())));
        Function { name: self.fresh_name("f"), parameters, result, cost: 0 }
    }

    /// That of an array in scope, so that there is always an argument for it.
    fn array_kind(&self) -> Option<Kind> {
        self.variable(|array| array.kind.is_array() && array.is_full()).map(|array| array.kind)
    }

    fn finish_body(&mut self) {
        if self.body.result.is_some() && self.dares() {
            self.when(&self.condition(1), Self::return_statement);
        } else if self.body.result.is_some() {
            self.return_statement();
        }
    }

    pub fn return_statement(&mut self) {
        match &self.body.result {
            Some(kind) => self.line(format!("return({});", self.value_of(kind, 2).bare())),
            None => self.line("return;"),
        }
    }

    fn recursive_body(&mut self, function: &Function) {
        let depth = function.parameters[0].value();
        let again = |this: &Self| this.call_with(function, Some(depth.plus(-this.dice.between(1, 2))));
        let Some(kind) = &function.result else {
            return self.when(&self.language.comparison(&depth, ">", 0), |this| {
                for _ in 0..this.dice.between(1, 2) {
                    this.statement(1);
                    this.line(format!("{};", again(this)));
                }
            });
        };
        self.when(&self.language.comparison(&depth, "<", 1), Self::return_statement);
        self.statement(1);
        let first = again(self);
        let result = if kind.is_numeric() && self.dice.percent(75) {
            let other = if self.dice.percent(50) { again(self) } else { self.value_of(kind, 1) };
            let (left, right) = if self.dice.percent(50) { (first, other) } else { (other, first) };
            let combined = left.combine(self.dice.pick(&['+', '+', '-', '*']), &right);
            // Users leave such sums unreduced, and only then can the recursion become a loop.
            if self.dice.percent(50) && kind.range.magnitude() <= 100 {
                combined
            } else {
                self.fit_kind(combined, kind)
            }
        } else {
            first
        };
        self.line(format!("return({});", result.bare()));
    }

    /// A call of a function whose result `suits`.
    pub fn call(&self, suits: impl Fn(Option<&Kind>) -> bool) -> Option<Value> {
        let callable = |function: &&Function| suits(function.result.as_ref()) && self.affords(function.cost / 2);
        // Arguments may hold calls, so this also keeps their nesting finite.
        let function = self.dice.choose(self.functions.iter().filter(callable)).filter(|_| self.dice.percent(85))?;
        self.spend(function.cost);
        Some(self.call_with(function, None))
    }

    fn call_with(&self, function: &Function, depth: Option<Value>) -> Value {
        let argument = |parameter: &Variable| match parameter.role {
            Role::Data => self.value_of(&parameter.kind, self.dice.pick(&[0, 0, 1])),
            Role::Counter => depth.clone().unwrap_or_else(|| self.bounded(parameter.kind.range)),
            Role::Size | Role::Fixed => self.bounded(parameter.kind.range),
        };
        let arguments: Vec<_> = function.parameters.iter().map(|each| argument(each).bare().to_owned()).collect();
        let range = function.result.as_ref().map_or(Range::SMALL, |kind| kind.range);
        Value::new(format!("{}({})", function.name, arguments.join(", ")), range)
    }
}
