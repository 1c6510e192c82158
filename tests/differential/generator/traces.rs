//! Layers of small functions over one that fails after some calls. The optimiser inlines some of them and turns others
//! into loops, and the error must list the same calls all the same.

use super::Generator;
use super::function::Function;
use super::value::{Kind, Range, Role, Type, Value, Variable};

/// Enough for two functions that call each other to make a list that is cut.
const DEEPEST: i64 = 14;

impl Generator {
    pub fn layers_of_calls(&mut self) -> Option<()> {
        let mut top = self.define_failing_function();
        for _ in 0..self.dice.between(1, 4) {
            top = self.define_layer(|this, own, depth| this.call_lower_layer(&top, own, depth));
        }
        let depth = self.disguised(self.dice.between(0, DEEPEST));
        self.print(&[call(&top, &depth)]);
        self.count(&0.into(), &3.into(), 1, |this, i| this.print(&[call(&top, &i)]));
        Some(())
    }

    /// A function from a depth to an int.
    fn define_layer(&mut self, write: impl FnOnce(&mut Self, &Function, &Value)) -> Function {
        let depth = Variable::new(self.fresh_name("depth"), Kind::int(Range::new(0, DEEPEST)), Role::Counter);
        self.define(vec![depth], Some(Kind::scalar(Type::Int)), |this, own| {
            write(this, own, &own.parameters[0].value())
        })
    }

    fn define_failing_function(&mut self) -> Function {
        let calls_left = self.global(|this| {
            let variable = Variable::new(this.fresh_name("left"), Kind::scalar(Type::Int), Role::Fixed);
            this.declare(&variable.name, &variable.kind);
            let calls = if this.boldness > 0 { this.dice.between(0, 6) } else { 1_000_000 };
            this.assign(&variable.value(), &calls.into());
            variable
        });
        let calls_left = calls_left.value();
        self.define_layer(|this, _, depth| {
            this.assign(&calls_left, &calls_left.plus(-1));
            this.when(&this.language.comparison(&calls_left, "<", 0), |this| match this.dice.roll(3) {
                0 => this.line(format!("return({}({}, 0));", this.own("scratch"), calls_left.bare())),
                1 => this.line(format!("return({} - {});", calls_left.plus(-1).bare(), i64::MAX)),
                // A routine fails, at the end of the input.
                _ => {
                    let word = this.temporary(Type::Int);
                    this.line(this.language.while_heading(&this.language.comparison(&calls_left, "<", 0)));
                    this.indented(|this| this.line(this.language.read(word.bare())));
                    this.line("}");
                }
            });
            this.line(format!("return({});", depth.bare()));
        })
    }

    fn call_lower_layer(&mut self, lower: &Function, own: &Function, depth: &Value) {
        let below = call(lower, depth);
        let again = match self.dice.roll(5) {
            0 => return self.line(format!("return({below});")),
            1 => return self.line(format!("return({below} + {below});")),
            2 => call(own, &depth.plus(-1)),
            3 => call(own, &depth.plus(-1)).plus(1),
            _ => {
                let relay = self.define_layer(|this, _, depth| this.line(format!("return({});", call(own, depth))));
                call(&relay, &depth.plus(-1))
            }
        };
        self.when(&self.language.comparison(depth, ">", 0), |this| this.line(format!("return({});", again.bare())));
        self.line(format!("return({below});"));
    }
}

fn call(function: &Function, depth: &Value) -> Value {
    format!("{}({})", function.name, depth.bare()).into()
}
