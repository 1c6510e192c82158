//! The tips that several languages give alike. Each language's own are in its folder, and are tried first.

use crate::syntax::habits::expressions::*;
use crate::syntax::habits::statements::*;
use crate::syntax::habits::{Habit, Tip};

/// For every syntax: these quote no code but single words.
pub static ANY_SYNTAX: &[Tip] = &[
    IMPORT.say("remove this; `sqrt`, `pow`, `random` and the other predeclared functions are always there"),
    NEEDLESS.say("remove this"),
    CLASS.say("write the functions by themselves, and keep related values in arrays"),
    TRY.say("test for the bad case with `$If` beforehand; an error at run time ends the program"),
    EXIT.say("put the statements that should not run inside an `$If`"),
    SWITCH.say("test each case with `$If` and `$Else`"),
    CASE.say("test each case with `$If` and `$Else`"),
    BLOCK_END.say("a block starts with `$LeftBrace` and ends with `$RightBrace`"),
    UNBRACED_ELSE.say("write `$RightBrace $Else $LeftBrace` between the two blocks of an `$If`"),
    CONDITIONAL.say("assign the one value or the other, with `$If` and `$Else`"),
    SEVERAL_TARGETS.say("assign each variable in a statement of its own; a swap needs a third variable"),
    CONSTANT
        .say("declare a variable, as in `$declaration`, and assign it once; the size of an array is written in digits"),
    DECLARATION.say("declare it as in `$declaration`, and assign it later; $declaring"),
    INITIALISER.say("declare it as in `$declaration`, and assign it in a statement; $declaring"),
    ABSENT_FUNCTION.say("compute it with a loop, or in a function of your own"),
    POINTER.say("an argument is copied; to change a value, return the new one, or make the variable global"),
    INT_MODIFIER.write("$IntType").and(", which has 64 bits and a sign"),
    BITS.say("multiply or divide by a power of two"),
    EXCLUSIVE_OR.say("exactly one of two conditions holds when they differ, which `$NotEqual` tests"),
    IDENTITY.say("compare with `$Equal` or `$NotEqual`"),
    MEMBERSHIP.say("compare it with each element, in a loop"),
    LAST_INDEX.say("indexes count from 0, so the last is the declared size less 1"),
    ARRAY_LITERAL.say("assign the elements one by one, or read them from the input"),
    FILLED_ARRAY.say("declare the array with its size, and assign its elements in a loop"),
    LENGTH.say("its size is the number in its declaration; write that, or keep it in a variable"),
    APPEND.say("declare it as large as it may get, and count the elements in use with a variable"),
    SORT.say("sort it with two loops that compare and swap its elements"),
    SLICE.say("go over those elements in a loop; indexes count from 0"),
];

/// For the syntaxes that write operators and calls with the usual marks.
pub static USUAL_MARKS: &[Tip] = &[
    INCREMENT.write("$place $Assign $place $op 1"),
    COMPOUND_ASSIGNMENT.write("$place $Assign $place $op $(x)"),
    OTHER_SHORTHAND.say("change a variable in a statement of its own, such as `$place $Assign $place + 1`"),
    PARENTHESISED_TARGET.say(
        "each index goes in brackets of its own and counts from 0, so the first element is `$name[0]`, or `$name[0][0]` \
         in a matrix",
    ),
    RIGHTWARD.write("$place $Assign $left"),
    COMMA_INDEX.write("$name[$x][$y]"),
    ARRAY_TYPE.say("write the size after the name, as in `v[10]`; $declaring"),
    VOID_PARAMETER.write("$word()"),
    RETURN.write("return($condition)"),
    Habit::new("`$Print` needs an item", &["^ print|write|println|System.out.println ( )"]).write("putline()").and(" for an empty line"),
    PRINT_ON_LINE.write("put($items)").and(", which adds no line end; `putline` adds one"),
    FORMAT.say("list the pieces, as in `putline(\"x = \", fixed(x, 2));`, where `fixed` sets the decimals"),
    PRINT.write("$Print($items)"),
    JOINED_TEXT.say("list the pieces, as in `putline(\"x = \", x);`, which writes them on one line"),
    READ.write("read($place)"),
    PROMPTED_READ.write("put($text); read($place)"),
    POWER.write("pow($a, $b)").and(", which takes two numbers and gives a float"),
    FLOORED_DIVISION.say("`/` gives an int only for two ints; `floor(a / b)` is the whole quotient of floats"),
    INT_DIVISION.write("$a / $b").and(", which gives an int for two ints"),
    TO_INT.say("`floor(x)` rounds a float down to an int, `ceil(x)` up, and `round(x)` to the nearest"),
    TO_FLOAT.write("($a * 1.0)"),
    PI.write("acos(-1.0)"),
    DECIMAL_COMMA.write("$number.$decimals"),
    BARE_POINT.write("$number.0$word"),
    NUMBER_SUFFIX.write("$number"),
    RANDOM.say("`random()` is a float from 0 to below 1, so `floor(random() * 6) + 1` throws a die"),
    METHOD.write("$word($place)"),
    Habit::new("a function of $language belongs to no module", QUALIFIED).write("$word($list)"),
    Habit::new("$language has no `hypot`", &["<module> hypot ( $a , $b )"]).write("sqrt($a * $a + $b * $b)"),
    other_name(&["<module> random ( )"]).write("random()"),
    other_name(&["<module> srand|rng|set.seed|seed ( $x )"]).write("seed($x)"),
    other_name(&["<module> log ( $x )"]).write("ln($x)"),
    other_name(&["<module> log10 ( $x )"]).write("log($x, 10)"),
    other_name(&["<module> log2 ( $x )"]).write("log($x, 2)"),
    other_name(&["<module> fabs|absolute ( $x )"]).write("abs($x)"),
    other_name(&["<module> ceiling ( $x )"]).write("ceil($x)"),
    other_name(&["<module> power|potencia ( $list )"]).write("pow($list)"),
    other_name(&["<module> fmin|minimum|minimo ( $list )"]).write("min($list)"),
    other_name(&["<module> fmax|maximum|maximo ( $list )"]).write("max($list)"),
    other_name(&["<module> arcsin ( $x )"]).write("asin($x)"),
    other_name(&["<module> arccos ( $x )"]).write("acos($x)"),
    other_name(&["<module> arctan ( $x )"]).write("atan($x)"),
    other_name(&["raiz|raíz|rc ( $x )"]).write("sqrt($x)"),
    other_name(&["sen|seno ( $x )"]).write("sin($x)"),
    other_name(&["redon|redondear ( $x )"]).write("round($x)"),
];

const QUALIFIED: &[&str] =
    &["<module> $word:sqrt|sin|cos|tan|asin|acos|atan|atan2|exp|pow|abs|floor|ceil|round|min|max|sum ( $list )"];

const BY_ELEMENTS: &str = "$language has no operations on matrices; work on the elements, in loops";

/// For the languages without Honk's and Patito++'s matrix operators.
pub static NO_MATRICES: &[Tip] = &[
    TRANSPOSE.say(BY_ELEMENTS),
    INVERSE.say(BY_ELEMENTS),
    DETERMINANT.say(BY_ELEMENTS),
    MATRIX_PRODUCT.say(BY_ELEMENTS),
    ELEMENT_WISE.say(BY_ELEMENTS),
    ELEMENT_POWER.say(BY_ELEMENTS),
    SOLVE.say(BY_ELEMENTS),
];

/// For the languages whose loops only end at their test, and that store no bools.
pub static NO_JUMPS_OR_BOOLS: &[Tip] = &[
    BREAK.say("a loop only ends when its condition fails, so make that test a variable which you set here"),
    CONTINUE.say("put the rest of the loop's body in an `if`"),
    BOOL.say("use an int that is 1 or 0; a condition that always holds is `1 == 1`"),
];
