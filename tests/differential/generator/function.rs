//! Defines functions and calls them. A function calls only earlier ones, and itself, at times through a relay, with a
//! smaller depth.

use super::language::Language::*;
use super::part::Part;
use super::value::{Kind, Range, Role, Type, Value, Variable};
use super::{Body, Generator};

const DEEPEST_RECURSION: i64 = 5;

/// The elements of its vector that `scratch` is asked about.
const SCRATCH_PLACES: i64 = 3;

#[derive(Clone)]
pub struct Function {
    pub name: String,
    pub parameters: Vec<Variable>,
    pub result: Option<Kind>,
    pub cost: i64,
}

impl Generator {
    /// Defines a function with the body that `write` gives it. It may be called from anywhere.
    pub fn define(
        &mut self,
        parameters: Vec<Variable>,
        result: Option<Kind>,
        write: impl FnOnce(&mut Self, &Function),
    ) -> Function {
        let name = self.fresh_name("f");
        self.define_named(Function { name, parameters, result, cost: 0 }, write)
    }

    fn define_named(&mut self, mut function: Function, write: impl FnOnce(&mut Self, &Function)) -> Function {
        let body = Body { is_function: true, result: function.result.clone(), ..Body::default() };
        let ((), body) = self.apart(body, |this| {
            this.scope.extend_from_slice(&function.parameters);
            write(this, &function);
        });
        function.cost = body.cost.get();
        let Function { name, parameters, result, .. } = &function;
        let text = self.language.function(name, parameters, result.as_ref(), &body.declarations, &body.text);
        self.parts.push(Part { name: name.clone(), function: text, ..Part::default() });
        function
    }

    pub fn define_helpers(&mut self) {
        self.define_clamp();
        self.define_scratch();
    }

    /// That of a function from ints to an int.
    fn helper_signature(&self, stem: &str, parameters: &[&str]) -> Function {
        let int = Kind::scalar(Type::Int);
        let parameters = parameters.iter().map(|&name| Variable::new(name.to_owned(), int.clone(), Role::Data));
        Function { name: self.own(stem), parameters: parameters.collect(), result: Some(int), cost: 0 }
    }

    /// `clamp(x, low, high)` brings an int into range, also where a language has no remainder.
    fn define_clamp(&mut self) {
        self.define_named(self.helper_signature("clamp", &["x", "low", "high"]), |this, _| {
            for (relation, bound) in [("<", "low"), (">", "high")] {
                this.when(&this.language.comparison("x", relation, bound), |this| {
                    this.line(format!("return({bound});"))
                });
            }
            this.line("return(x);");
        });
    }

    /// `scratch(at, wanted)` stores to one element of a local vector, and reads another unless that is negative.
    /// The longest vector is too large for the stack.
    fn define_scratch(&mut self) {
        self.define_named(self.helper_signature("scratch", &["at", "wanted"]), |this, function| {
            let length = this.dice.pick(&[SCRATCH_PLACES, SCRATCH_PLACES, 20, 2_100]);
            this.declare("room", &Kind { shape: vec![length], ..Kind::scalar(Type::Int) });
            this.assign(&"room[at]".to_owned().into(), &function.parameters[0].value());
            this.when(&this.language.comparison("wanted", ">", -1), |this| this.line("return(room[wanted]);"));
            this.line("return(at);");
        });
    }

    /// A small function with effects, for the expressions and conditions that would like to have none.
    pub fn define_meddler(&mut self) {
        let meddler = self.define(Vec::new(), Some(Kind::int(Range::SMALL)), |this, _| {
            if this.dice.percent(40) {
                this.print(&[this.place().0]);
            }
            if this.dice.percent(85) {
                this.assignment();
            }
            this.line(format!("return({});", this.dice.between(1, 3)));
        });
        self.functions.push(meddler);
    }

    /// Between them the calls store to every element, but each has a vector of its own.
    pub fn calls_with_a_counter(&mut self) -> Option<()> {
        let wanted = Value::from(i64::from(self.dares())).combine('-', &self.size());
        self.count(&0.into(), &SCRATCH_PLACES.into(), 1, |this, i| {
            let wanted = if this.dice.percent(20) { &i } else { &wanted };
            this.print(&[format!("{}({}, {})", this.own("scratch"), i.bare(), wanted.bare()).into()]);
        });
        Some(())
    }

    /// Defines a function that any later expression may call.
    pub fn define_function(&mut self) -> Function {
        let is_recursive = self.dice.percent(40);
        let signature = self.signature(is_recursive);
        let mut function = self.define_named(signature, |this, function| {
            this.declare_locals();
            if function.parameters.len() > 5 {
                this.print(
                    &function
                        .parameters
                        .iter()
                        .filter(|it| !it.kind.is_array())
                        .map(Variable::value)
                        .collect::<Vec<_>>(),
                );
            }
            if is_recursive {
                return this.recursive_body(function);
            }
            for _ in 0..this.dice.between(i64::from(function.result.is_none()), 2) {
                this.statement(this.dice.pick(&[1, 1, 2]));
            }
            this.finish_body();
        });
        if is_recursive {
            function.cost <<= DEEPEST_RECURSION;
        }
        self.functions.push(function.clone());
        function
    }

    /// Puts statements in a function of their own, and calls it.
    pub fn in_a_function(&mut self, write: impl FnOnce(&mut Self)) {
        let signature = self.signature(false);
        let function = self.define_named(signature, |this, _| {
            this.declare_locals();
            write(this);
            let own = this.scope[this.globals.len()..].to_vec();
            for variable in own.iter().filter(|variable| variable.role == Role::Data) {
                if this.body.text.matches(&variable.name).count() > 1 {
                    this.print_array(variable);
                }
            }
            this.finish_body();
        });
        for _ in 0..self.dice.pick(&[1, 1, 2]) {
            self.use_function(&function);
        }
    }

    /// Calls the function, and shows or stores its result.
    pub fn use_function(&mut self, function: &Function) {
        let call = self.call_with(function, None);
        self.spend(function.cost);
        let Some(result) = &function.result else { return self.line(format!("{call};")) };
        let fits = |it: &Variable| it.role == Role::Data && it.kind.ty == result.ty && it.kind.shape == result.shape;
        match self.variable(fits).filter(|_| self.dice.percent(40)) {
            Some(target) => self.assign(&target.value(), &self.fit_kind(call, &target.kind)),
            None => self.print(&[call]),
        }
    }

    fn declare_locals(&mut self) {
        for _ in 0..self.dice.pick(&[0, 0, 1, 1, 2]) {
            let array = self.dice.percent(25).then(|| self.array_kind()).flatten();
            let local = self.declare_data(array.unwrap_or_else(|| self.kind(self.any_type(), Vec::new())));
            self.scope.push(local);
        }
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
        if self.dice.percent(6) {
            // More than are passed in registers.
            let ty = self.dice.pick(&[Type::Int, Type::Float]);
            for _ in 0..self.dice.between(7, 10) {
                let ty = if self.dice.percent(80) { ty } else { self.any_type() };
                parameters.push(Variable::new(self.fresh_name("p"), Kind::scalar(ty), Role::Data));
            }
        }
        let array = self.array_kind().filter(|_| self.language == Honk && self.dice.percent(30));
        let result = array.or_else(|| self.dice.percent(75).then(|| self.kind(self.any_type(), Vec::new())));
        Function { name: self.fresh_name("f"), parameters, result, cost: 0 }
    }

    /// That of a global array, so that there is always an argument for it.
    fn array_kind(&self) -> Option<Kind> {
        let arrays = self.globals.iter().filter(|array| array.kind.is_array() && array.is_full());
        self.dice.choose(arrays).map(|array| array.kind.clone())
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
        let callee = if self.dice.percent(25) { self.define_relay(function) } else { function.clone() };
        let again = |this: &Self| this.call_with(&callee, Some(depth.plus(-this.dice.between(1, 2))));
        let Some(kind) = &function.result else {
            return self.when(&self.language.comparison(&depth, ">", 0), |this| {
                for _ in 0..this.dice.between(1, 2) {
                    this.statement(1);
                    this.line(format!("{};", again(this)));
                }
            });
        };
        self.when(&self.language.comparison(&depth, "<", 1), Self::return_statement);
        if self.dice.percent(70) {
            self.statement(1);
        }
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

    /// A function that passes its call on, so that the two call each other.
    fn define_relay(&mut self, function: &Function) -> Function {
        let relay = self.define(function.parameters.clone(), function.result.clone(), |this, relay| {
            this.assignment();
            let call = this.call_with(function, Some(relay.parameters[0].value()));
            this.line(if function.result.is_some() { format!("return({call});") } else { format!("{call};") });
        });
        self.spend(relay.cost);
        relay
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
