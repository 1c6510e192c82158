//! Statistics, determinants, plots and dataframes.

use super::language::Language::*;
use super::value::{Kind, Range, Role, Type, Value, Variable};
use super::{DataFile, Generator};

const COLUMNS: [&str; 2] = ["price", "units"];

impl Generator {
    pub fn load_frame(&mut self) -> Variable {
        self.rows = self.size().range.high as i64;
        let cell =
            || if self.dice.percent(8) { "NA".to_owned() } else { (self.dice.roll(999) as f64 / 4.0).to_string() };
        let rows: String = (0..self.rows).map(|row| format!("item {row},{},{}\n", cell(), cell())).collect();
        let (frame, name) = (self.own("frame"), self.own("data") + ".csv");
        self.body.declarations.push(format!("dataframe {frame};"));
        self.line(format!("read({frame}, \"{name}\");"));
        self.data_file = Some(DataFile { name, text: format!("name,{}\n{rows}", COLUMNS.join(",")) });
        // Only its name matters, since it is never in scope.
        Variable::new(frame, Kind::scalar(Type::Float), Role::Fixed)
    }

    fn column(&self) -> Option<String> {
        self.data_file.as_ref()?;
        let header = self.dice.pick(&if self.dares() { ["name", "missing"] } else { COLUMNS });
        Some(format!("{}.{header}", self.own("frame")))
    }

    /// The argument of a statistic or a plot.
    fn data(&self) -> Option<String> {
        let vector = || self.whole_array(|array| array.kind.is_numeric() && array.kind.shape.len() == 1);
        match self.language {
            Mir if self.dice.percent(50) => Some(format!("{}, {}, {}", self.int(0), self.int(0), self.size())),
            _ => self.column().or_else(|| Some(vector()?.name)),
        }
    }

    fn statistic(&self) -> Option<String> {
        Some(format!("{}({})", self.dice.choose(self.language.statistics().iter())?, self.data()?))
    }

    fn determinant(&self, ty: Type) -> Option<String> {
        let is_square = |array: &Variable| matches!(array.kind.shape[..], [rows, columns] if rows == columns);
        let matrix = self.whole_array(|array| array.kind.ty == ty && is_square(array))?;
        let matrix = if ty == Type::Int { self.fit_elements(matrix.value(), Range::new(0, 9)) } else { matrix.value() };
        self.language.has_array_expressions().then(|| format!("({matrix}$)"))
    }

    pub fn float_of_data(&self) -> Option<String> {
        match self.language {
            Patito => self.determinant(self.dice.pick(&[Type::Int, Type::Float])),
            _ if self.dice.percent(50) => self.statistic(),
            Yaccp => self.column().map(|column| format!("{column}[{}]", self.index(self.rows).bare())),
            _ => self.determinant(Type::Float),
        }
    }

    pub fn int_of_array(&self) -> Option<Value> {
        if self.data_file.is_some() {
            return Some(Value::new(format!("rows({})", self.own("frame")), Range::new(self.rows, self.rows)));
        }
        let Variable { name, kind, .. } = self.whole_array(|array| array.kind.ty == Type::Int)?;
        let total = kind.range.combine('*', Range::new(0, kind.elements()));
        match (self.language, self.dice.roll(3)) {
            (Honk, 0) => self.determinant(Type::Int).map(|text| Value::new(text, Range::new(-1 << 50, 1 << 50))),
            (Honk, 1) if total.is_within(Range::ANY) || self.dares() => Some(Value::new(format!("sum({name})"), total)),
            (Honk | Yaccp, _) => Some(Value::new(format!("mode({name})"), kind.range)),
            (Mir, _) => Some(Value::new(format!("moda({name})"), kind.range)),
            // A tensor's bare name is its first element.
            _ => Some(Value::new(name, kind.range)),
        }
    }

    pub fn data_statement(&mut self) -> Option<()> {
        let may_plot = !self.body.is_function && self.rounds() == 1 && self.dice.percent(15);
        let statement = match self.language {
            Yaccp if may_plot => format!("{}({})", self.dice.pick(&["hist", "plot", "sctplot"]), self.data()?),
            Mir if may_plot => format!("plotxy({})", self.data()?),
            Yaccp if self.data_file.is_some() && self.dice.percent(30) => format!("mean({})", self.own("frame")),
            Yaccp | Mir => self.statistic()?,
            Honk | Patito | BigDuck => return None,
        };
        self.spend(20);
        self.line(statement + ";");
        Some(())
    }
}
