//! What to tell someone who writes BigDuck with the habits of another language.

use crate::syntax::habits::expressions::*;
use crate::syntax::habits::statements::*;
use crate::syntax::habits::{Habit, Part, Tip};

const IF: &str = "if $condition { ... }";
const WHILE: &str = "loop $condition { ... }";
const COUNT: &str = "loop $counter <- $from; $counter < $to; $counter <- $counter + 1 { ... }";
const DECLARED_COUNTER: &str = "; `$counter` must be declared";
const HEADING: &str = "write it like `proc $word(a, b int; c float) -> float { ... }`, with no `->` for no result";

pub static TIPS: &[Tip] = &[
    SPANISH_IF.write(IF),
    UNBRACED_IF.write(IF),
    SPANISH_WHILE.write(WHILE),
    UNBRACED_WHILE.write(WHILE),
    TEST_LAST.say("write `loop { ... }`, and end its block with `if done { break; }`"),
    COUNT_BELOW.write(COUNT).and(DECLARED_COUNTER),
    COUNT_THROUGH
        .write("loop $counter <- $from; $counter <= $to; $counter <- $counter + 1 { ... }")
        .and(DECLARED_COUNTER),
    COUNT_BY_STEP.say("`loop` takes any step, as in `loop i <- 10; i >= 0; i <- i - 2 { ... }`"),
    FOR_EACH.say("count over its indexes, as in `loop i <- 0; i < 10; i <- i + 1 { print($array[i]); }`"),
    IMPORT.say("remove this; `sqrt`, `mean`, `random` and the other predeclared functions are always there"),
    Habit::new("BigDuck writes `for` as `loop`", &["^ for $condition {"]).write(WHILE),
    OTHER_FOR.write(COUNT).and(DECLARED_COUNTER),
    MAIN.write("proc main() { ... }").and(", as the last procedure"),
    FUNCTION.say(HEADING),
    C_FUNCTION.say(HEADING),
    PERCENT_COMMENT.write("#| $line |#"),
    Habit::new("BigDuck assigns with `<-`", &["^ $name := $x"])
        .write("$name <- $x")
        .and("; that declares nothing, so `$declaration` must stand before the procedure's `{`"),
    Habit::new("`<-` is always the arrow", &["if|and|or $a <- ~$number"])
        .say("to compare with a negative number, leave a space: `$a < -$number`"),
    Habit::new("BigDuck declares variables in another way", &["^ int|float|double|bool $name"])
        .say("the type comes after the name, as in `var $name int;`; $declaring"),
    ARRAY_TYPE.say("the size comes before the type, as in `var v [10]int;`"),
    RETURN.write("return $condition"),
    READ.write("$place <- read()"),
    PROMPTED_READ.write("$place <- read($text)"),
    PERCENT.write("mod($term, $b)"),
    REMAINDER.write("mod($term, $b)"),
    TO_INT.say("assign it to an int variable, which drops the fraction; `round(x)` gives the nearest int"),
    RANDOM.say("`random()` is a float from 0 to below 1, so with an int `n`, `n <- random() * 6 + 1;` throws a die"),
    MEAN.write("mean($x)"),
    MEAN_METHOD.write("mean($place)"),
    MEDIAN.write("median($x)"),
    MODE.write("mode($x)"),
    ABSENT_STATISTIC.say("compute it with a loop, or in a function of your own"),
    ABSENT_PLOT.say("print the values; Honk, YACCP and MIR can plot them"),
    Habit::new("`loop` takes no parentheses", &["^ loop ( $counter <- $heading"]).of(Part::Heading).write(COUNT),
    Habit::new("BigDuck has no `void`", &["-> void"]).say("a procedure without a result has no `->`; remove this"),
    Habit::new("a parameter of BigDuck cannot be a tensor", &["(|; $name [ [$number] ] int|float|bool"])
        .say("make the tensor a global variable, which every procedure sees"),
    Habit::new("a declaration gives no value", &["var $name $kind =|<-"])
        .say("every variable starts at zero; assign `$name` in a statement, after the procedure's `{`"),
    Habit::new("a tensor has a fixed size", &["[ ] int|float|bool"])
        .say("write it in the brackets, as in `var v [10]int;`"),
];
