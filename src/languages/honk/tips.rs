//! What to tell someone who writes Honk with the habits of another language.

use crate::syntax::habits::expressions::*;
use crate::syntax::habits::statements::*;
use crate::syntax::habits::{Habit, Tip};

const IF: &str = "if ($condition) then { ... }";
const WHILE: &str = "while ($condition) do { ... }";
const FROM: &str = "from ($counter = $from to $to) do { ... }";
const PRODUCT: &str = "; the matrix product is `.`, since `*` works element by element";

pub static TIPS: &[Tip] = &[
    SPANISH_IF.write(IF),
    UNBRACED_IF.write(IF),
    SPANISH_WHILE.write(WHILE),
    UNBRACED_WHILE.write(WHILE),
    TEST_LAST.say("write `while (true) do { ... }`, and end its block with `if (done) then { break; }`"),
    COUNT_BELOW.write("from ($counter = $from to $to - 1) do { ... }").and(", since `from` includes its bound"),
    COUNT_THROUGH.write(FROM),
    COUNT_BY_STEP.say(
        "`from` always adds 1; for another step use `while`, as in `i = 10; while (i >= 0) do { ... i = i - 2; }`",
    ),
    FOR_EACH.say("count over its indexes, as in `from (i = 0 to 9) do { print($array[i]); }`"),
    IMPORT.say("remove this; `sqrt`, `mean`, `solve` and the other predeclared functions are always there"),
    OTHER_FOR.write(FROM),
    CONTINUE.say("put the rest of the loop's body in an `if`"),
    MAIN.write("main() { ... }").and(", after `Program name;` and the other functions"),
    PROTOTYPE.say("remove this; a function can be called above its declaration"),
    FUNCTION.say("write it like `function float $word(int a, float b) { ... }`, with `void` for no result"),
    PERCENT_COMMENT.write("%% $line"),
    REMAINDER.write("($term % $b)").and(", which takes two ints"),
    REMAINDER_CALL.write("($(left) % $(right))").and(", which takes two ints"),
    NOT_COMPARISON.say("use the opposite comparison, such as `a <= b` for `not a > b`"),
    NOT.say("write `$a == false` for a bool, or `$a == 0` for a number; in Honk a `!` transposes the matrix before it"),
    TRANSPOSE.write("$m!").and(PRODUCT),
    INVERSE.write("$(x)?").and(PRODUCT),
    POWER_OF_MINUS_ONE.write("$array?").and(PRODUCT),
    MATRIX_POWER.say("`$array * $array` squares each element; the square of a matrix `M` is `M . M`"),
    DETERMINANT.write("$(x)$"),
    MATRIX_PRODUCT.write("($a . $b)"),
    ELEMENT_WISE.write("$a $op $b").and(", which works element by element; the matrix product is `.`"),
    ELEMENT_POWER.say("`$a * $a` squares each element; for other powers, use `pow` on the elements in a loop"),
    SOLVE.write("solve($a, $b)"),
    Habit::new("Honk has no slices or ranges", &["$name [ $x , [:] ]"]).write("$name[$x]").and(" for a whole row"),
    SLICE.say("`$name[i]` is row `i` of a matrix, counting from 0; go over any other part in a loop"),
    ARRAY_LITERAL.say("assign the elements one by one, or fill the whole array from the input with `read`"),
    MEAN.write("mean($x)"),
    MEAN_METHOD.write("mean($place)"),
    MEDIAN.write("median($x)"),
    MODE.write("mode($x)"),
    VARIANCE.write("variance($x)").and(", which is that of a sample"),
    DEVIATION.write("stdev($x)").and(", which is that of a sample"),
    LINE_PLOT.write("plot($list)"),
    SCATTER_PLOT.write("scatter($list)"),
    HISTOGRAM.write("hist($list)"),
    Habit::new("Honk has no `norm`", &["<module> norm ( $m )"]).say("the length of a vector is `sqrt($m . $m)`"),
];
