//! The fragments that users write again and again, and that an optimiser therefore looks for.

use super::Generator;
use super::integer::UNASSIGNED_MARK;
use super::language::Language::*;
use super::value::{Kind, Range, Role, Type, Value, Variable};

impl Generator {
    pub fn idiom(&mut self) -> Option<()> {
        let idioms = [
            Self::stencil,
            Self::filling,
            Self::unused_value,
            Self::inner_product,
            Self::inner_product,
            Self::conditional_update,
            Self::conditional_update,
            Self::late_constant,
            Self::twin_stores,
            Self::twin_stores,
            Self::running_extreme,
            Self::sorting_pass,
            Self::binary_search,
            Self::euclid,
            Self::modular_sum,
            Self::stack_operation,
            Self::flagged_search,
            Self::repeated_expression,
            Self::approach_to_a_limit,
            Self::lookalike_of_unassigned,
            Self::calls_with_a_counter,
        ];
        self.affords(50).then(|| self.dice.pick(&idioms)(self))?
    }

    pub fn numeric_array(&self) -> Option<Variable> {
        self.variable(|array| array.kind.is_array() && array.kind.is_numeric())
    }

    /// A row of a numeric array, as a vector whose name holds the leading indexes.
    pub fn row_of(&self, array: Variable) -> Variable {
        let (&length, leading) = array.filled.split_last().expect("it is an array");
        let indexes: Vec<_> = leading.iter().map(|&length| self.index(length)).collect();
        Variable::new(array.at(&indexes).text, Kind { shape: vec![length], ..array.kind }, Role::Data)
    }

    /// A vector, and how much of it to use: its length, or a size from the input.
    fn vector(&self) -> Option<(Variable, Value)> {
        let vector = self.row_of(self.numeric_array()?);
        let length = vector.filled[0];
        let end = self.bounded(Range::new((length - 1).max(1), length));
        Some((vector, end))
    }

    /// A `while` loop whose `body` sees to its end.
    fn repeat(&mut self, condition: &Value, body: impl FnOnce(&mut Self)) {
        self.spend(30);
        self.line(self.language.while_heading(condition));
        self.indented(body);
        self.line("}");
    }

    /// A sum into a place that the loop does not move, and which the other operands may overlap.
    fn inner_product(&mut self) -> Option<()> {
        let (vector, end) = self.vector()?;
        let (place, kind) = self.place();
        (kind.ty == vector.kind.ty).then_some(())?;
        self.count(&0.into(), &end, 1, |this, k| {
            let (left, right) = (vector.at(&[k]), this.element(kind.ty).expect("there is such an array"));
            let term = match kind.ty {
                Type::Int => this.fit(this.arithmetic(left, '*', right), Range::new(-1 << 40, 1 << 40)),
                _ => left.combine('*', &right),
            };
            this.assign(&place, &place.combine('+', &term));
        });
        Some(())
    }

    /// Runs `write` in a loop: the current one, or else its own.
    fn repeatedly(&mut self, write: impl FnOnce(&mut Self)) -> Option<()> {
        if self.body.loops.is_empty() {
            self.count(&0.into(), &self.size(), 1, |this, _| write(this))
        } else {
            write(self)
        }
        Some(())
    }

    /// The sum would often overflow in the rounds that skip it.
    fn conditional_update(&mut self) -> Option<()> {
        let total = self.free_scalar(Type::Int)?.value();
        self.repeatedly(|this| {
            let amount = this.int(0);
            let (operator, relation, limit) = this.dice.pick(&[('+', "<", i64::MAX), ('-', ">", i64::MIN)]);
            let room = Value::from(limit).combine(if operator == '+' { '-' } else { '+' }, &amount);
            let condition = if amount.range.low >= 0 && this.dice.percent(40) {
                this.language.comparison(&total, relation, room)
            } else {
                this.condition(0)
            };
            this.when(&condition, |this| this.assign(&total, &total.combine(operator, &amount)));
        })
    }

    /// An operand that proves to be a constant only after one pass has worked on what another has found.
    fn late_constant(&mut self) -> Option<()> {
        let total = self.free_scalar(Type::Int)?.value();
        let [copy, operand] = [(); 2].map(|()| self.temporary(Type::Int));
        let (language, end) = (self.language, self.size());
        self.count(&0.into(), &end, 1, |this, i| {
            this.assign(&copy, &end);
            this.when(&language.comparison(&i, "!=", &end), |this| this.assign(&copy, &i));
            this.assign(&operand, &this.dice.between(-1, 1).into());
            let constant = this.dice.pick(&[1, 2, 2, 3, 4, 1 << 40]).into();
            this.when(&language.comparison(&copy, "!=", &end), |this| this.assign(&operand, &constant));
            let operator = this.dice.pick(if language == Patito { &['+', '*'] } else { &['+', '*', '/', '/'] });
            this.print(&[Value::from(7).combine(operator, &operand)]);
            let value = this.int(0).combine(operator, &operand);
            this.when(&this.condition(0), |this| this.assign(&total, &value));
        });
        Some(())
    }

    /// Both sides of a branch store to one place, or to two elements of one array.
    fn twin_stores(&mut self) -> Option<()> {
        let array = self.numeric_array()?;
        self.repeatedly(|this| {
            let element = || array.at(&array.filled.iter().map(|&it| this.dice.roll(it).into()).collect::<Vec<_>>());
            let (places, kind) = if this.dice.percent(50) {
                ([element(), element()], array.kind.clone())
            } else {
                let (place, kind) = this.place();
                ([place.clone(), place], kind)
            };
            let store = |this: &mut Self, place| this.store(place, &kind, this.dice.pick(&[0, 0, 0, 1]));
            this.either_way(&this.condition(0), |this| store(this, &places[0]), |this| store(this, &places[1]));
        })
    }

    fn running_extreme(&mut self) -> Option<()> {
        self.repeatedly(|this| {
            let (best, kind) = this.place();
            let candidate = this.value_of(&kind, 1);
            let relation = if kind.is_numeric() { this.dice.pick(&["<", ">", "<=", ">="]) } else { "!=" };
            this.when(&this.language.comparison(&candidate, relation, &best), |this| this.assign(&best, &candidate));
        })
    }

    fn sorting_pass(&mut self) -> Option<()> {
        let (vector, end) = self.vector()?;
        let held = self.temporary(vector.kind.ty);
        self.count(&1.into(), &end, self.dice.pick(&[1, -1]), |this, i| {
            let mirror = end.plus(-1).combine('-', &i);
            let (left, right) = (vector.at(&[this.dice.pick(&[i.plus(-1), i.plus(-1), mirror])]), vector.at(&[i]));
            this.when(&this.language.comparison(&left, ">", &right), |this| {
                this.assign(&held, &left);
                this.assign(&left, &right);
                this.assign(&right, &held);
            });
        });
        Some(())
    }

    fn binary_search(&mut self) -> Option<()> {
        let (vector, end) = self.vector().filter(|_| self.language != Patito)?;
        let [low, high, middle] = [(); 3].map(|()| self.temporary(Type::Int));
        self.assign(&low, &0.into());
        self.assign(&high, &end.plus(i64::from(self.dares_narrowly()) - 1));
        self.repeat(&self.language.comparison(&low, "<=", &high), |this| {
            this.assign(&middle, &low.combine('+', &high).combine('/', &2.into()));
            this.either_way(
                &this.language.comparison(vector.at(std::slice::from_ref(&middle)), "<", this.int(0)),
                |this| this.assign(&low, &middle.plus(1)),
                |this| this.assign(&high, &middle.plus(-1)),
            );
        });
        self.print(&[low]);
        Some(())
    }

    fn euclid(&mut self) -> Option<()> {
        let [a, b, rest] = [(); 3].map(|()| self.temporary(Type::Int));
        let remainder = self.remainder(&a, &b)?;
        self.assign(&a, &self.int(1));
        self.assign(&b, &self.int(1));
        self.repeat(&self.language.comparison(&b, self.dice.pick(&["!=", ">"]), 0), |this| {
            this.assign(&rest, &remainder);
            this.assign(&a, &b);
            this.assign(&b, &rest);
        });
        self.print(&[a]);
        Some(())
    }

    /// A remainder that one subtraction gives, unless the sum can be negative or reach twice the modulus.
    fn modular_sum(&mut self) -> Option<()> {
        let modulus = if self.dice.percent(50) { self.size() } else { self.dice.pick(&[3, 7, 10, 1 << 62]).into() };
        let total = self.temporary(Type::Int);
        self.assign(&total, &self.dice.between(-1, 3).into());
        self.count(&0.into(), &self.size(), 1, |this, i| {
            let reduced = this.remainder(&this.int(0), &modulus).unwrap_or_else(|| i.clone());
            let amount = this.dice.pick(&[1.into(), i, total.clone(), modulus.plus(-1), reduced]);
            let sum = total.combine(this.dice.pick(&['+', '+', '+', '-']), &amount).plus(this.dice.pick(&[0, 0, 1, 2]));
            this.assign(&total, &this.remainder(&sum, &modulus).unwrap_or(sum));
            this.print(std::slice::from_ref(&total));
        });
        Some(())
    }

    fn stack_operation(&mut self) -> Option<()> {
        let (stack, capacity) = self.vector()?;
        let top = self.temporary(Type::Int);
        let slot = stack.at(std::slice::from_ref(&top));
        let [below, above] = if self.dares_narrowly() { ["<=", ">="] } else { ["<", ">"] };
        self.assign(&top, &0.into());
        self.count(&0.into(), &self.size().plus(3), 1, |this, _| {
            this.when(&this.language.comparison(&top, below, &capacity), |this| {
                this.store(&slot, &stack.kind, 1);
                this.assign(&top, &top.plus(1));
            });
            this.when(&this.language.both(&this.language.comparison(&top, above, 0), &this.condition(0)), |this| {
                this.assign(&top, &top.plus(-1));
                this.print(std::slice::from_ref(&slot));
            });
        });
        Some(())
    }

    /// A flag that one branch sets and the next one tests.
    fn flagged_search(&mut self) -> Option<()> {
        let [found, at] = [(); 2].map(|()| self.temporary(Type::Int));
        let (language, end) = (self.language, self.size());
        self.assign(&found, &0.into());
        self.assign(&at, &0.into());
        let index =
            Variable::new(at.text.clone(), Kind::int(Range { low: 0, high: end.range.high - 1 }), Role::Counter);
        self.repeat(
            &language.both(&language.comparison(&at, "<", &end), &language.comparison(&found, "==", 0)),
            |this| {
                this.scope.push(index);
                this.either_way(
                    &this.condition(1),
                    |this| this.assign(&found, &1.into()),
                    |this| this.assign(&at, &at.plus(1)),
                );
                this.scope.pop();
            },
        );
        self.either_way(&language.comparison(&found, "==", 1), |this| this.print(&[at]), |this| this.statement(0));
        Some(())
    }

    /// A sum that ends just short of the largest or least int, or just past it.
    fn approach_to_a_limit(&mut self) -> Option<()> {
        let (total, end, step) = (self.temporary(Type::Int), self.size(), self.dice.between(1, 3));
        let (limit, sign) = self.dice.pick(&[(i64::MAX, 1), (i64::MIN, -1)]);
        let room = end.range.high as i64 * step - i64::from(self.dice.roll(100) < self.boldness);
        self.assign(&total, &(limit - sign * room.max(0)).into());
        self.count(&0.into(), &end, 1, |this, _| {
            this.assign(&total, &total.plus(sign * step));
            this.statement(0);
        });
        self.print(&[total]);
        Some(())
    }

    fn lookalike_of_unassigned(&mut self) -> Option<()> {
        let mark = Value::from(UNASSIGNED_MARK);
        let array = self.variable(|array| {
            array.kind.is_array() && array.kind.ty == Type::Int && mark.range.is_within(array.kind.range)
        })?;
        let near_mark = self.counter().map_or(mark.clone(), |i| mark.combine('+', &i));
        self.assign(&self.element_of(&array), &self.dice.pick(&[mark, near_mark]));
        self.affords(10 * array.kind.elements()).then(|| self.print_array(&array))
    }

    /// The second value may differ from the first only if the statement between them says so.
    fn repeated_expression(&mut self) -> Option<()> {
        let call = self.call(|result| result.is_some()).filter(|_| self.dice.percent(60));
        let value = [call.unwrap_or_else(|| self.scalar(self.any_type(), 2))];
        self.print(&value);
        self.statement(1);
        self.print(&value);
        Some(())
    }
}
