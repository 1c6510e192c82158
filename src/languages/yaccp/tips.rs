//! What to tell someone who writes YACCP with the habits of another language.

use crate::syntax::habits::expressions::*;
use crate::syntax::habits::statements::*;
use crate::syntax::habits::{Habit, Tip};

const IF: &str = "if ($condition) { ... }";
const WHILE: &str = "while ($condition) { ... }";
const COUNT: &str = "$counter = $from; while ($counter < $to) { ... $counter = $counter + 1; }";
const ONLY_LOOP: &str = ", since `while` is the only loop";

const COLUMN_AFTER_POINT: &str = "YACCP names a column after a point";
const COLUMN: Habit = Habit::new(COLUMN_AFTER_POINT, &["$frame [ ?=\"|' $column ]", "$frame ~$ $column"]);
const COLUMN_METHOD: Habit = Habit::new(
    "YACCP has no methods",
    &["$frame .|[ $column []] ~. ~$word:mean|median|mode|std|sum|min|max|hist|plot ( )"],
);
const COMPUTED_DATA: Habit = Habit::new(
    "`$word` takes no expression",
    &[
        "$word:mean|median|mode|std|variance|hist|plot|sctplot ( $name [.] [$column] +|-|*|/|<|>",
        "$word:mean|median|mode|std|variance|hist|plot|sctplot ( $number",
    ],
);
const LOAD: Habit = Habit::new(
    "YACCP loads a table with `read`",
    &[
        "^ $frame =|<- <module> read_csv|read.csv|readtable|csvread|read ( $text )",
        "<module> read_csv|read.csv|readtable (",
    ],
);

pub static TIPS: &[Tip] = &[
    SPANISH_IF.write(IF),
    UNBRACED_IF.write(IF),
    SPANISH_WHILE.write(WHILE),
    UNBRACED_WHILE.write(WHILE),
    TEST_LAST.say("test it first, as in `while (a < b) { ... }`, and make sure that it holds at the start"),
    COUNT_BELOW.write(COUNT).and(ONLY_LOOP),
    COUNT_THROUGH.write("$counter = $from; while ($counter <= $to) { ... $counter = $counter + 1; }").and(ONLY_LOOP),
    COUNT_BY_STEP.say("the only loop is `while`, as in `i = 10; while (i >= 0) { ... i = i - 2; }`"),
    FOR_EACH.say("count over its indexes, as in `i = 0; while (i < 10) { print($array[i]); i = i + 1; }`"),
    IMPORT.say("remove this; dataframes, statistics, plots and `sqrt` are always there"),
    OTHER_FOR.write(COUNT).and(ONLY_LOOP),
    MAIN.write("main() { ... }").and(", after `program name;` and the other functions"),
    PROTOTYPE.say("remove this; a function can be called above its declaration"),
    FUNCTION.say("write it like `func float $word(int a, float b) { ... }`, with `void` for no result"),
    PERCENT_COMMENT.write("// $line"),
    PERCENT.write("($term - $term / $b * $b)").and(", for ints"),
    REMAINDER.write("($term - $term / $b * $b)").and(", for ints"),
    REMAINDER_CALL.write("($left - $(left) / $(right) * $(right))").and(", for ints"),
    NOT.say("use the opposite comparison, such as `a >= b` for `!(a < b)`"),
    COLUMN_METHOD.write("$word($frame.$column)"),
    COLUMN.write("$frame.$column").and("; a statistic or a plot takes a column, and one cell is `$frame.$column[0]`"),
    Habit::new(COLUMN_AFTER_POINT, &["$word:mean|median|mode|std|variance|hist ( $frame , ?=\"|' $column )"]).write("$word($frame.$column)"),
    Habit::new("this header is no name", &["$frame ~. ~$name $word ?=)|[|,"]).write("$frame.\"$name $word\""),
    Habit::new("the dataframe comes before its file", &["^ read ( $file , $frame )"]).write("read($frame, $file)"),
    COMPUTED_DATA
        .say("give it an array or a column by name, as in `$word(d.price)`; store other values in an array first"),
    LOAD.write("read($frame, $text)").and(", after declaring `dataframe $frame;`"),
    Habit::new("`read` takes one variable", &["^ read ( $place , $other )"]).write("read($place); read($other)"),
    Habit::new("YACCP has no such summary", &["describe|summary|head (", "$frame ~.describe|.head|.info ("])
        .say("as a statement, `mean($frame);` prints a line for each column, and so do `median`, `std` and `variance`"),
    Habit::new("a plot of YACCP needs no further calls", &["^ <module> show|figure|xlabel|ylabel|title|legend ("])
        .say("remove this; each plot is saved as `plot-1.svg` and so on, with the names of its data on the axes"),
    LENGTH.say("`rows(d)` counts the rows of a dataframe; the size of an array is the number in its declaration"),
    MEAN.write("mean($x)"),
    MEAN_METHOD.write("mean($place)"),
    MEDIAN.write("median($x)"),
    MODE.write("mode($x)"),
    VARIANCE.write("variance($x)").and(", which is that of a sample"),
    DEVIATION.write("std($x)").and(", which is that of a sample"),
    LINE_PLOT.write("plot($list)"),
    SCATTER_PLOT.write("sctplot($list)"),
    HISTOGRAM.write("hist($list)"),
    ARRAY_PARAMETER.say("make the array a global variable, which every function sees"),
    Habit::new("YACCP cannot select rows", &["$frame [ $frame .|[|$", "$frame ~.query|.groupby|.dropna (", "subset|filter ("])
        .say("go over them with `while (i < rows($frame)) { ... }`, and test each cell, such as `$frame.price[i]`, with `if`"),
    Habit::new("YACCP finds a cell by its column's name", &["$frame ~.iloc|.loc|.at [ $x , [$y] [:] ]"])
        .say("`$frame.price[i]` is the cell in row `i` of the column `price`, counting from 0"),
    Habit::new("no function of YACCP takes options", &[", na.rm|skipna|axis|ddof|bins|breaks|header|sep|color|label|main =" ])
        .say("remove it; missing cells are always left out, and separators, bins and labels are chosen for you"),
    Habit::new("a dataframe cannot be changed", &["^ $frame . $column [ $x ] = ?!=", "^ $frame . $column = ?!="])
        .say("copy the cells into an array, and change that"),
];
