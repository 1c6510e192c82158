//! Habits that stand inside an expression.

use super::Habit;

// Operators

pub const POWER: Habit = Habit::new("$language has no operator for powers", &["$a ^|** $b"]);
pub const REMAINDER: Habit = Habit::new(
    "$language writes a remainder in another way",
    &["$term %% $b ?=;|)|==", "$term mod $b", "<module> mod|rem|fmod ( $term , $b )"],
);
/// With operands that need parentheses beside an operator.
pub const REMAINDER_CALL: Habit =
    Habit::new("$language writes a remainder in another way", &["<module> mod|rem|fmod ( $left , $right )"]);
/// For a language without that operator.
pub const PERCENT: Habit = Habit::new("$language has no operator for remainders", &["$term % $b"]);
pub const INT_DIVISION: Habit =
    Habit::new("$language has one operator for division", &["$a //|%/%|div $b ?=;|)|+|-|*"]);
/// Here a `/` would keep the fraction.
pub const FLOORED_DIVISION: Habit =
    Habit::new("$language has one operator for division", &["$term //|%/%|div $b <fractional> ?=;|)|+|-|*"]);
pub const NOT: Habit = Habit::new("$language has no operator for \"not\"", &["<prefix> !|~|not $a"]);
/// Languages differ on whether the comparison or only its first operand is negated.
pub const NOT_COMPARISON: Habit =
    Habit::new("$language has no operator for \"not\"", &["<prefix> !|~|not $left ==|!=|<=|>=|<|> $right"]);
pub const CONDITIONAL: Habit = Habit::new(
    "$language has no conditional expression",
    &["? $x : $y", "$a if $condition else $y", "ifelse|np.where ("],
);
pub const BITS: Habit = Habit::new("$language has no operators on bits", &["$a <<|>> $b"]);
pub const EXCLUSIVE_OR: Habit = Habit::new("$language has no `xor`", &["$a xor $b", "xor ("]);
pub const IDENTITY: Habit = Habit::new("$language has no `is`", &["$a is [not] $b"]);
pub const MEMBERSHIP: Habit = Habit::new("$language has no test for being in an array", &["$a [not] in|%in% $other"]);

// Numbers

pub const TO_INT: Habit = Habit::new(
    "$language has no casts",
    &["( int|long ) $a", "<prefix> int ( $x )", "<module> as.integer|trunc|fix|truncar ( $x )"],
);
pub const TO_FLOAT: Habit = Habit::new(
    "$language has no casts",
    &["( float|double ) $a", "<prefix> float|double|as.numeric ( $a )", "<prefix> float|double ("],
);
pub const PI: Habit = Habit::new("$language has no name for this number", &["<module> pi|M_PI ?!(|[|=|<-"]);
pub const DECIMAL_COMMA: Habit = Habit::new("the decimal mark is a point", &["<assigned> $number ~, ~$decimals <end>"]);
pub const NUMBER_SUFFIX: Habit = Habit::new("a number takes no letter for its type", &["$number ~f|L ?=;|)|,"]);
pub const BARE_POINT: Habit = Habit::new("a decimal point needs a digit after it", &["$number ~. ~<exponent>"]);
pub const BOOL: Habit = Habit::new(
    "$language has no bool variables or literals",
    &["true|false|verdadero|falso ?!=|[", "bool|boolean|logico [:] $name"],
);
pub const RANDOM: Habit = Habit::new(
    "$language has one function for random numbers",
    &["<module> rand|runif|uniform|randint|randi|randrange|aleatorio|azar ("],
);

// Arrays

pub const COMMA_INDEX: Habit = Habit::new("each index has brackets of its own", &["$name [ $x , $y ]"]);
pub const SLICE: Habit = Habit::new(
    "$language has no slices or ranges",
    &[
        "$name [ [$x] :",
        "$name [ $x , [$y] :",
        "$name ( [$number] :",
        "$name ( $x , [$number] :",
        "$name [ $x , ]",
        "$name [ ,",
    ],
);
pub const ARRAY_LITERAL: Habit = Habit::new(
    "$language has no array literals",
    &["<assigned> $bracketed", "c ( $a , $list )", "<assigned> $number : $to", "<module> array|matrix ("],
);
pub const FILLED_ARRAY: Habit = Habit::new(
    "$language has no function that makes an array",
    &["<module> zeros|ones|eye|identity|diag|rep|linspace|arange|seq|range ("],
);
pub const LENGTH: Habit = Habit::new(
    "an array cannot be asked for its size",
    &[
        "<module> len|length|size|numel|sizeof|nrow|ncol|dim|longitud (",
        "$place ~.length|.size|.shape",
        "^ $bracketed = size (",
    ],
);
pub const LAST_INDEX: Habit = Habit::new("`end` does not stand for the last index", &["[|(|, end ?=]|)|,|-"]);
pub const APPEND: Habit = Habit::new("an array never grows", &["$place ~.append|.push|.push_back|.add (", "append ("]);
pub const SORT: Habit =
    Habit::new("$language has no function that sorts", &["<module> sort|sorted|Arrays.sort (", "$place ~.sort ("]);
pub const METHOD: Habit = Habit::new("$language has no methods", &["$place ~. ~$word:sum|min|max ( )"]);
pub const MEAN_METHOD: Habit = Habit::new("$language has no methods", &["$place ~.mean ( )"]);

// Matrices

pub const TRANSPOSE: Habit = Habit::new(
    "this is another language's way to write a transpose",
    &[
        "$m ~'|.' ?!~$word",
        "$m ~.transpose()|.T",
        "<module> t|transpose|transpuesta|traspuesta ( $m )",
        "<module> transpose (",
    ],
);
pub const INVERSE: Habit = Habit::new(
    "this is another language's way to write an inverse",
    &["<module> inv|inverse|inversa ( $x )", "<module> inv|inverse|inversa ("],
);
pub const POWER_OF_MINUS_ONE: Habit =
    Habit::new("this is another language's way to write an inverse", &["<array> $array ^|** -1|(-1) ?!~."]);
pub const MATRIX_POWER: Habit = Habit::new("$language has no operator for powers", &["<array> $array ^|** $b"]);
pub const DETERMINANT: Habit = Habit::new(
    "this is another language's way to write a determinant",
    &["<module> det|determinant|determinante ( $x )", "<module> det|determinant|determinante ("],
);
pub const MATRIX_PRODUCT: Habit = Habit::new(
    "this is another language's way to write a matrix product",
    &["$a @|%*% $b", "<module> dot|matmul|mtimes ( $a , $b )", "$a ~.dot ( $b )", "<module> dot|matmul ("],
);
pub const ELEMENT_WISE: Habit = Habit::new("no operator of $language starts with a point", &["$a . ~$op:*|/ $b"]);
pub const ELEMENT_POWER: Habit = Habit::new("no operator of $language starts with a point", &["$a .^ $b"]);
pub const SOLVE: Habit = Habit::new(
    "this is another language's way to solve a linear system",
    &["$a \\ $b", "<module> solve|linsolve|mldivide ( $a , $b )"],
);

/// Well-known functions, so that none is taken for a misspelling of one that the language has.
pub const ABSENT_FUNCTION: Habit = Habit::new(
    "$language has no such function built in",
    &[
        "<module> norm|trace|rank|eig|svd|qr|lu|chol|pinv|cross|kron|reshape|repmat|flip|rev|reverse|find|which|unique (",
        "<module> cumsum|cumprod|prod|diff|any|all|argmax|argmin|count|sign|factorial|gcd|lcm|sinh|cosh|tanh|cot (",
        "<module> cor|corr|corrcoef|cov|quantile|percentile|polyfit|lm|rnorm|randn|sample|shuffle|bar|boxplot (",
    ],
);

// Statistics and plots, under their names in other languages

const OTHER_NAME: &str = "$language has another name for this function";
pub const MEAN: Habit =
    Habit::new(OTHER_NAME, &["<module> mean|average|avg|media|promedio ( $x )", "average|avg|promedio ("]);
pub const MEDIAN: Habit = Habit::new(OTHER_NAME, &["<module> median|mediana ( $x )"]);
pub const MODE: Habit = Habit::new(OTHER_NAME, &["<module> mode|moda ( $x )"]);
pub const VARIANCE: Habit = Habit::new(OTHER_NAME, &["<prefix> <module> var|variance|varianza ( $x )"]);
pub const DEVIATION: Habit = Habit::new(OTHER_NAME, &["<module> std|sd|stdev|stddev|desviacion ( $x )"]);
pub const LINE_PLOT: Habit = Habit::new(OTHER_NAME, &["^ <module> plot|plotxy|graficar ( $list )"]);
pub const SCATTER_PLOT: Habit = Habit::new(OTHER_NAME, &["^ <module> scatter|sctplot|scatterplot ( $list )"]);
pub const HISTOGRAM: Habit = Habit::new(OTHER_NAME, &["^ <module> hist|histogram|histograma ( $list )"]);

/// For a language that lacks some of these.
pub const ABSENT_STATISTIC: Habit = Habit::new(
    "$language has no such statistic built in",
    &["<prefix> <module> *median|mode|var|variance|std|sd|stdev|mediana|moda|varianza ("],
);
pub const ABSENT_PLOT: Habit =
    Habit::new("$language draws no plots", &["^ <module> plot|scatter|hist|histogram|graficar ("]);

/// Any other function that the language has under another name.
pub const fn other_name(patterns: &'static [&'static str]) -> Habit {
    Habit::new(OTHER_NAME, patterns)
}
