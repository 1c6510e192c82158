//! Writes the inputs and programs that are too large to keep in the repository.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use crate::suite::Input;

/// The pieces of a generated program in one language. `@K` stands for a function's number and `@J` for an earlier one's.
struct Template {
    extension: &'static str,
    head: &'static str,
    function: &'static str,
    main_head: &'static str,
    main_tail: &'static str,
}

const HONK: Template = Template {
    extension: "txt",
    head: "Program large;\nvar int total, table[64];\nfunction int f0(int x) { return(x + 1); }\n",
    function: "\
function int f@K(int x)
var int i, sum;
{
  sum = @K;
  from (i = 0 to x % 8) do {
    if (table[(x + i) % 64] > sum) then {
      sum = sum + table[i] * 3;
    } else {
      table[(sum + i) % 64] = (x + @K) % 1000;
    }
  }
  while (sum > 5000) do {
    sum = sum / 2 + 7;
  }
  if (x % 5 == 0) then {
    sum = sum + f@J(x / 5 + 1);
  }
  return((sum * 31 + x) % 1000003);
}
",
    main_head: "main() {\n  read(total);\n  from (i = 0 to 63) do { table[i] = i; }\n",
    main_tail: "  print(total);\n}\n",
};

const C: Template = Template {
    extension: "c",
    head: "#include <stdio.h>\nstatic long total, table[64];\nstatic long f0(long x) { return x + 1; }\n",
    function: "\
static long f@K(long x)
{
  long i, sum;
  sum = @K;
  for (i = 0; i <= x % 8; i++) {
    if (table[(x + i) % 64] > sum) {
      sum = sum + table[i] * 3;
    } else {
      table[(sum + i) % 64] = (x + @K) % 1000;
    }
  }
  while (sum > 5000) {
    sum = sum / 2 + 7;
  }
  if (x % 5 == 0) {
    sum = sum + f@J(x / 5 + 1);
  }
  return (sum * 31 + x) % 1000003;
}
",
    main_head: "int main(void) {\n  scanf(\"%ld\", &total);\n  for (long i = 0; i < 64; i++) table[i] = i;\n",
    main_tail: "  printf(\"%ld\\n\", total);\n}\n",
};

/// Writes a Honk program of about `lines` lines and its twin in C, and gives the path of the first.
pub fn programs(lines: usize, stem: &Path) -> io::Result<PathBuf> {
    let functions = lines / (HONK.function.lines().count() + 1);
    for template in [HONK, C] {
        let mut file = BufWriter::new(File::create(stem.with_extension(template.extension))?);
        file.write_all(template.head.as_bytes())?;
        for k in 1..=functions {
            let function = template.function.replace("@K", &k.to_string()).replace("@J", &(k / 2).to_string());
            file.write_all(function.as_bytes())?;
        }
        file.write_all(template.main_head.as_bytes())?;
        for k in 1..=functions {
            writeln!(file, "  total = f{k}(total);")?;
        }
        file.write_all(template.main_tail.as_bytes())?;
        file.flush()?;
    }
    Ok(stem.with_extension(HONK.extension))
}

pub fn input(input: Input, path: &Path) -> io::Result<()> {
    let mut file = BufWriter::new(File::create(path)?);
    let mut random = Random(1);
    match input {
        Input::Line(line) => writeln!(file, "{line}")?,
        Input::Ints(count) => {
            writeln!(file, "{count}")?;
            for _ in 0..count {
                let digits = 1 + random.below(9) as u32;
                writeln!(file, "{}", random.below(10_i64.pow(digits)) - random.below(10_i64.pow(digits)))?;
            }
        }
        Input::Floats(count) => {
            writeln!(file, "{count}")?;
            // Half are short, as people type them, and half have every digit, as programs print them.
            for divisor in [100.0, 997.0].into_iter().cycle().take(count) {
                writeln!(file, "{}", (random.below(2_000_000) - 1_000_000) as f64 / divisor)?;
            }
        }
        Input::Table(rows) => {
            writeln!(file, "id,region,units,price")?;
            for id in 1..=rows {
                let region = ["north", "south", "east", "west"][random.below(4) as usize];
                writeln!(file, "{id},{region},{},{:.2}", random.below(500), random.below(100_000) as f64 / 100.0)?;
            }
        }
    }
    file.flush()
}

/// Park and Miller's generator, so that every run reads the same data.
struct Random(i64);

impl Random {
    fn below(&mut self, limit: i64) -> i64 {
        self.0 = self.0 * 48_271 % 2_147_483_647;
        self.0 % limit
    }
}
