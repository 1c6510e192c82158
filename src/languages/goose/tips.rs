//! What to tell someone who writes the goose syntax with the habits of another language.

use crate::syntax::habits::expressions::*;
use crate::syntax::habits::statements::*;
use crate::syntax::habits::{Habit, Part, Tip};

const IF: &str = "write it like `HONK? a INFERIOR b HONK! OPEN FANCY GATE ... CLOSE FANCY GATE`";
const WHILE: &str = "write it like `HONK HONK a INFERIOR b HOONK OPEN FANCY GATE ... CLOSE FANCY GATE`";
const COUNT: &str =
    "write it like `inhales i AM 1 HOOOONK 10 HOONK OPEN FANCY GATE ... CLOSE FANCY GATE`, which includes the 10";
const ADDING: &str = "change it in an assignment, such as `$place AM $place MORE GOOSE 1 HONK`";
const PIECES: &str = "list the pieces, as in `HOOONK putline OPEN GATE \"x = \" MOAR x CLOSE GATE HONK`";
const READING: &str = "write `HO- $place -ONK HONK`";

pub static TIPS: &[Tip] = &[
    SPANISH_IF.say(IF),
    UNBRACED_IF.say(IF),
    Habit::new("goose syntax writes `if` as `HONK?`", &["^ if|si $heading"]).of(Part::Heading).say(IF),
    Habit::new("goose syntax writes `while` as `HONK HONK`", &["^ while|mientras $heading"])
        .of(Part::Heading)
        .say(WHILE),
    TEST_LAST.say(WHILE),
    COUNT_BY_STEP.say(WHILE),
    Habit::new("`inhales` always adds 1", &["step|by|paso $a"])
        .say("for another step, use a `HONK HONK` loop, which is `while`"),
    IMPORT.say("remove this; `sqrt`, `mean`, `solve` and the other predeclared functions are always there"),
    OTHER_FOR.say(COUNT),
    CONTINUE.say("put the rest of the loop's body in a `HONK?`"),
    MAIN.say("write `Press y to honk OPEN FANCY GATE ... CLOSE FANCY GATE`, after the tasks"),
    Habit::new("goose syntax has a phrase for `main`", &["^ [int|void] main ("])
        .of(Part::Heading)
        .write("Press y to honk"),
    FUNCTION.say("write it like `task PART GOOSE $word HONK WHOLE GOOSE a HONK OPEN FANCY GATE ... CLOSE FANCY GATE`"),
    PERCENT_COMMENT.write("%% $line"),
    INCREMENT.say(ADDING),
    COMPOUND_ASSIGNMENT.say(ADDING),
    OTHER_SHORTHAND.say(ADDING),
    FORMAT.say(PIECES),
    PRINT.say("write it like `SHOW ON TV \"text\" MOAR value HONK`"),
    JOINED_TEXT.say(PIECES),
    READ.say(READING),
    PROMPTED_READ.say(READING),
    MATRIX_POWER.say("the square of a matrix `M` is `M doot M`, and its inverse `M wh`"),
    POWER.write("HOOONK pow OPEN GATE $a MOAR $b CLOSE GATE").and(", which takes two numbers and gives a float"),
    NOT.say("compare a bool with false, as in `done AM GOOSE? Duck`, or use the opposite comparison"),
    Habit::new("goose syntax writes brackets in words", &["$name [ $a ] [ $b ]", "$name [|( $a , $b ]|) ?=AM"])
        .say("write it like `$name OPEN BOX i CLOSE BOX OPEN BOX j CLOSE BOX`; indexes count from 0"),
    Habit::new("goose syntax writes brackets in words", &["$name [ $a ]"]).write("$name OPEN BOX $a CLOSE BOX"),
    TRANSPOSE.write("$m SURPRISE"),
    INVERSE.say("the inverse of `A` is `A wh`"),
    DETERMINANT.say("the determinant of `A` is `A GOOSECOIN`"),
    MATRIX_PRODUCT.say("the product of `A` and `B` is `A doot B`"),
    SOLVE.write("HOOONK solve OPEN GATE $a MOAR $b CLOSE GATE"),
    PI.write("HOOONK acos OPEN GATE -1.0 CLOSE GATE"),
    DECIMAL_COMMA.write("$number.$decimals"),
    Habit::new("goose syntax writes a call in words", &["$word ~( $a )"]).write("HOOONK $word OPEN GATE $a CLOSE GATE"),
    Habit::new("goose syntax writes a call in words", &["$word ~("])
        .say("write it like `HOOONK $word OPEN GATE a MOAR b CLOSE GATE`"),
];
