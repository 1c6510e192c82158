//! Small recursive functions with an effect at one or two of the places where one can stand. The optimiser inlines,
//! shortens and merges the calls of such functions, and none of that may lose, repeat or move an effect.

use super::Generator;
use super::value::{Kind, Range, Role, Type, Value, Variable};

impl Generator {
    pub fn small_recursion(&mut self) -> Option<()> {
        let depth = Variable::new(self.fresh_name("depth"), Kind::int(Range::new(0, 4)), Role::Counter);
        let result = self.dice.percent(55).then(|| Kind::scalar(Type::Int));
        let function = self.define(vec![depth], result, |this, function| {
            let depth = function.parameters[0].value();
            let again = Value::from(format!("{}({})", function.name, depth.plus(-1).bare()));
            this.perhaps_an_effect(&depth);
            if function.result.is_some() {
                this.when(&this.language.comparison(&depth, "<", 1), |this| {
                    this.perhaps_an_effect(&depth);
                    this.line("return(1);");
                });
                this.perhaps_an_effect(&depth);
                let results = [again.clone(), again.combine('+', &depth), again.combine('+', &again)];
                return this.line(format!("return({});", this.dice.pick(&results).bare()));
            }
            this.when(&this.language.comparison(&depth, ">", 0), |this| {
                this.perhaps_an_effect(&depth);
                this.line(format!("{again};"));
            });
            this.perhaps_an_effect(&depth);
        });
        let call = format!("{}({})", function.name, self.disguised(self.dice.between(1, 4)).bare());
        for _ in 0..2 {
            if function.result.is_some() { self.print(&[call.clone().into()]) } else { self.line(format!("{call};")) }
        }
        Some(())
    }

    fn perhaps_an_effect(&mut self, depth: &Value) {
        match self.dice.roll(8) {
            0 | 1 => self.print(std::slice::from_ref(depth)),
            2 => self.assignment(),
            _ => {}
        }
    }
}
