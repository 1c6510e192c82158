//! What to tell someone who writes Patito++ with the habits of another language.

use crate::syntax::habits::expressions::*;
use crate::syntax::habits::statements::*;
use crate::syntax::habits::{Habit, Tip};

const IF: &str = "if ($condition) then { ... }";
const WHILE: &str = "while ($condition) { ... }";
const FOR: &str = "for $counter = $from to $counter < $to { ... }";
const DECLARED_COUNTER: &str = "; a condition follows `to`, and `$counter` must be declared";
const BY_ELEMENTS: &str = "`*` is the matrix product; work on the elements one by one, in a loop";

pub static TIPS: &[Tip] = &[
    SPANISH_IF.write(IF),
    UNBRACED_IF.write(IF),
    SPANISH_WHILE.write(WHILE),
    UNBRACED_WHILE.write(WHILE),
    TEST_LAST.say("test it first, as in `while (a < b) { ... }`, and make sure that it holds at the start"),
    COUNT_BELOW.write(FOR).and(DECLARED_COUNTER),
    COUNT_THROUGH.write("for $counter = $from to $counter < $to + 1 { ... }").and(DECLARED_COUNTER),
    COUNT_BY_STEP
        .say("`for` always adds 1; for another step use `while`, as in `i = 10; while (i > 0) { ... i = i - 2; }`"),
    FOR_EACH.say("count over its indexes, as in `for i = 0 to i < 10 { print($array[i]); }`"),
    IMPORT.say("remove this; `sqrt`, `pow`, `random` and the other predeclared functions are always there"),
    OTHER_FOR.write(FOR).and(DECLARED_COUNTER),
    MAIN.write("main() { ... }").and(", after `program name;` and the other functions"),
    PROTOTYPE.say("remove this; a function can be called above its declaration"),
    FUNCTION.say("write it like `function float $word(int a, float b) { ... }`, with `void` for no result"),
    PERCENT_COMMENT.write("%% $line"),
    Habit::new("Patito++ has no `<=`", &["$left <= $right"]).write("($left < $right | $left == $right)"),
    Habit::new("Patito++ has no `>=`", &["$left >= $right"]).write("($left > $right | $left == $right)"),
    PERCENT.write("($term - floor($term / $b) * $b)"),
    REMAINDER.write("($term - floor($term / $b) * $b)"),
    REMAINDER_CALL.write("($left - floor($(left) / $(right)) * $(right))"),
    INT_DIVISION.say("`/` always gives a float; `floor(a / b)` is the whole quotient"),
    NOT_COMPARISON.say("put the comparison in parentheses and compare it with 0, as in `(a > b) == 0`"),
    NOT.write("($a == 0)").and("; in Patito++ a `!` transposes the matrix before it"),
    TRANSPOSE.write("($m!)"),
    INVERSE.write("($(x)?)"),
    POWER_OF_MINUS_ONE.write("($array?)"),
    MATRIX_POWER.say("the square of a matrix `M` is `M * M`; for powers of the elements, use `pow` in a loop"),
    DETERMINANT.write("($(x)$)"),
    MATRIX_PRODUCT.write("($a * $b)"),
    ELEMENT_WISE.say(BY_ELEMENTS),
    ELEMENT_POWER.say(BY_ELEMENTS),
    SOLVE.write("(($a?) * $b)"),
    Habit::new("Patito++ has no statistics", &["<module> mean|average|media|promedio ( $x )"])
        .say("divide `sum($x)` by the number of elements"),
    ARRAY_PARAMETER.say("make the array a global variable, which every function sees"),
    ELSE_IF.say("put the second `if` inside the block of `else`: `else { if (a < b) then { ... } }`"),
    ABSENT_STATISTIC.say("compute it with a loop, or in a function of your own"),
    ABSENT_PLOT.say("print the values; Honk, YACCP and MIR can plot them"),
];
