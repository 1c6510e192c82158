//! What to tell someone who writes MIR with the habits of another language.

use crate::syntax::habits::expressions::*;
use crate::syntax::habits::statements::*;
use crate::syntax::habits::{Habit, Tip};

const IF: &str = "if ($condition) then { ... }";
const WHILE: &str = "while ($condition) do { ... }";
const FOR: &str = "for $counter = $from to $to do { ... }";
const BELOW_BOUND: &str = "; `for` stops before its bound, and `$counter` must be declared";
const HEADING: &str = "write it like `function float $word(int: a, float: b); { ... }`, with `void` for no result";
const ONLY_VECTORS: &str = "MIR has only vectors; keep a matrix in one, row after row, as in `v[i * columns + j]`";

pub static TIPS: &[Tip] = &[
    SPANISH_IF.write(IF),
    UNBRACED_IF.write(IF),
    SPANISH_WHILE.write(WHILE),
    UNBRACED_WHILE.write(WHILE),
    TEST_LAST.say("test it first, as in `while (a < b) do { ... }`, and make sure that it holds at the start"),
    COUNT_BELOW.write(FOR).and(BELOW_BOUND),
    COUNT_THROUGH.write("for $counter = $from to $to + 1 do { ... }").and(BELOW_BOUND),
    COUNT_BY_STEP
        .say("`for` always adds 1; for another step use `while`, as in `i = 10; while (i >= 0) do { ... i = i - 2; }`"),
    FOR_EACH.say("count over its indexes, as in `for i = 0 to 10 do { write($array[i]); }`"),
    IMPORT.say("remove this; `sqrt`, `media`, `plotxy` and the other predeclared functions are always there"),
    OTHER_FOR.write(FOR).and(BELOW_BOUND),
    MAIN.write("main() { ... }").and(", after `Program name;` and the other functions"),
    FUNCTION.say(HEADING),
    C_FUNCTION.say(HEADING),
    PERCENT_COMMENT.write("%% $line"),
    PERCENT.write("($term - $term / $b * $b)").and(", for ints"),
    REMAINDER.write("($term - $term / $b * $b)").and(", for ints"),
    REMAINDER_CALL.write("($left - $(left) / $(right) * $(right))").and(", for ints"),
    NOT.say("use the opposite comparison, such as `a >= b` for `not (a < b)`"),
    PARENTHESISED_TARGET.say("an index goes in brackets and counts from 0, so the first element is `$name[0]`"),
    Habit::new("an array of MIR has one index", &["$name [ $x , $y ]", "$name [ $x ] [ $y ]"]).say(ONLY_VECTORS),
    MEAN.write("media($x)"),
    MEAN_METHOD.write("media($place)"),
    MEDIAN.write("mediana($x)"),
    MODE.write("moda($x)"),
    VARIANCE.write("varianza($x)").and(", which is that of a sample"),
    DEVIATION.write("stdev($x)").and(", which is that of a sample"),
    LINE_PLOT.write("plotxy($list)"),
    ELSE_IF.say("put the second `if` inside the block of `else`: `else { if (a < b) then { ... } }`"),
];
