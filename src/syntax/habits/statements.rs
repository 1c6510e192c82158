//! Habits that take the place of a statement, a heading or a declaration.

use super::{Habit, Part};

// Assignments

pub const INCREMENT: Habit =
    Habit::new("$language has no such shorthand", &["^ $place $op:+|- ~$op <end>", "^ $op:+|- ~$op $place <end>"]);
pub const COMPOUND_ASSIGNMENT: Habit =
    Habit::new("$language has no such shorthand", &["^ $place $op:+|-|*|/ ~= $x <end>"]);
pub const OTHER_SHORTHAND: Habit =
    Habit::new("$language has no such shorthand", &["$place ~++|--", "^ $place +=|-=|*=|%=|^=|**=|//="]);
pub const SEVERAL_TARGETS: Habit = Habit::new(
    "an assignment has one target",
    &["^ $place $op:=|<- $other $op $number", "^ $place , $other =|<- $list", "^ $bracketed = ?!size"],
);
pub const RIGHTWARD: Habit = Habit::new("the target of an assignment comes first", &["^ $left -> $place <end>"]);
pub const PARENTHESISED_TARGET: Habit = Habit::new(
    "parentheses call a function, and do not index",
    &["^ ?!if|while|si|mientras|for|from|print|write|return $name ( $list ) =|<- ?!="],
);

// Conditions

pub const SPANISH_IF: Habit =
    Habit::new("$language writes `si` as `$If`", &["^ si $condition <opens>"]).of(Part::Heading);
pub const UNBRACED_IF: Habit =
    Habit::new("a block goes between braces", &["^ if $condition ?=: <opens>", "^ if $condition [then] <unbraced>"])
        .of(Part::Heading);
pub const UNBRACED_ELSE: Habit = Habit::new(
    "a block goes between braces",
    &[
        "^ else|sino ?=: <opens>",
        "^ else|sino <unbraced>",
        "^ elif|elseif|elsif|else|sino [if|si] $condition ?=: <opens>",
        "^ elif|elseif|elsif|else|sino [if|si] $condition [then|entonces] <unbraced>",
    ],
)
.of(Part::Sequel);
/// For a language without `else if`.
pub const ELSE_IF: Habit = Habit::new(
    "$language has no `else if`",
    &["^ elif|elseif|elsif $condition <opens> ?!<unbraced>", "^ sino si $condition <opens> ?!<unbraced>"],
)
.of(Part::Heading);
pub const BLOCK_END: Habit = Habit::new(
    "no word ends a block in $language",
    &[
        "^ end|fin [if|for|while|function|si|para|mientras|funcion|función] <end>",
        "^ endif|endfor|endwhile|endfunction|finsi|fin_si|finpara|fin_para|finmientras|fin_mientras <end>",
        "^ finfuncion|finproceso|finalgoritmo|finsegun <end>",
    ],
)
.of(Part::Sequel);
pub const SWITCH: Habit =
    Habit::new("$language has no `$word`", &["^ $word:switch|match|segun|según $a $heading"]).of(Part::Opaque);
pub const CASE: Habit =
    Habit::new("$language has no `$word`", &["^ $word:case|caso $a [:]", "^ $word:default|otherwise [:] <end>"])
        .of(Part::Sequel);

// Loops

pub const SPANISH_WHILE: Habit =
    Habit::new("`mientras` is no word of $language", &["^ mientras [que] $condition <opens>"]).of(Part::Heading);
pub const UNBRACED_WHILE: Habit = Habit::new(
    "a block goes between braces",
    &["^ while $condition ?=: <opens>", "^ while $condition [do] <unbraced>"],
)
.of(Part::Heading);
pub const TEST_LAST: Habit =
    Habit::new("no loop of $language tests its condition last", &["^ do|repeat|repetir|hacer|haz <opens>"])
        .of(Part::Heading);
pub const COUNT_BELOW: Habit = Habit::new(
    "$language writes this loop in another way",
    &[
        "^ for|para [(] [int|var|let] $counter =|<-|:= $from ; $counter < $to ; <increment> [)] <opens>",
        "^ for [(] $counter in range ( $to ) [)] <opens>",
        "^ for [(] $counter in range ( $from , $to ) [)] <opens>",
    ],
)
.of(Part::Heading);
pub const COUNT_THROUGH: Habit = Habit::new(
    "$language writes this loop in another way",
    &[
        "^ for|para [(] [int|var|let] $counter =|<-|:= $from ; $counter <= $to ; <increment> [)] <opens>",
        "^ for [(] $counter =|in|<- $from : $to [)] <opens>",
        "^ *for|from|para|desde [(] $counter =|<-|:=|desde|de|from $from to|hasta $to [)] <opens>",
        "^ para $counter =|<-|:=|desde $from hasta $to con paso 1 <opens>",
    ],
)
.of(Part::Heading);
pub const COUNT_BY_STEP: Habit = Habit::new(
    "$language has no loop that takes a step like this",
    &[
        "^ for|from|para|desde [(] $counter =|<-|:=|desde $from to|hasta $x [)] step|by|paso|con $heading",
        "^ for|from [(] $counter =|<-|:= $from downto $heading",
        "^ for [(] $counter =|in $from : $x : $heading",
        "^ for [(] $counter in range|seq ( $from , $to , $heading",
        "^ for [(] [int|var|let] $counter =|<-|:= $from ; $condition ; $heading",
    ],
)
.of(Part::Heading);
pub const FOR_EACH: Habit = Habit::new(
    "no loop of $language goes over the elements of an array",
    &["^ for|foreach|para [cada] [(] [int|float|double|char|auto] $name in|:|en $array [)] <opens>"],
)
.of(Part::Heading);
/// It matches much, so it comes after the other loops, and after [`IMPORT`] with its `from`.
pub const OTHER_FOR: Habit = Habit::new(
    "$language writes this loop in another way",
    &[
        "^ *for|from|para|desde|foreach ?!=|<-|[ $heading",
        "^ for ( $condition ; $heading",
        "^ for [(] $counter in $heading",
    ],
)
.of(Part::Heading);
pub const BREAK: Habit = Habit::new("$language has no `$word`", &["^ $word:*break|romper|salir <end>"]);
pub const CONTINUE: Habit = Habit::new("$language has no `$word`", &["^ $word:*continue|next|continuar|skip <end>"]);

// Functions and programs

pub const MAIN: Habit = Habit::new(
    "a program of $language does not start in this way",
    &[
        "^ [public] static void main $heading",
        "^ [int|void] main ( void|int|String $heading",
        "^ def main $heading",
        "^ if __name__ $heading",
    ],
)
.of(Part::Heading);
pub const FUNCTION: Habit = Habit::new(
    "the heading of a function looks different in $language",
    &[
        "^ *def|fn|fun|func|function|proc|procedure|funcion|función|procedimiento|subproceso ?!main $word ( $heading",
        "^ function|funcion|función $place =|<- $word $heading",
        "^ function $bracketed = $word $heading",
        "^ $word =|<- function|lambda $heading",
        "^ *double|long|boolean|bool|real|entero $word ( $heading",
        "^ public|private|static [static] $name $word ( $heading",
    ],
)
.of(Part::Heading);
/// For a language in which more than a first word is missing from it.
pub const C_FUNCTION: Habit = Habit::new(
    "the heading of a function looks different in $language",
    &["^ int|float|char|bool|void ?!main $word ( $heading"],
)
.of(Part::Heading);
/// For a language whose headings do not end with a `;`.
pub const PROTOTYPE: Habit = Habit::new(
    "a function needs no prototype",
    &["^ [function|func] int|float|double|char|bool|void $word $parenthesised ; <bodiless>"],
);
pub const VOID_PARAMETER: Habit =
    Habit::new("a function without parameters has nothing between its parentheses", &["$word ( void )"]);
/// For a language whose parameters are scalars.
pub const ARRAY_PARAMETER: Habit = Habit::new(
    "a parameter of $language cannot be an array",
    &["(|, int|float|char $name [", "(|, int|float|char [|*"],
);
pub const RETURN: Habit = Habit::new(
    "`$word` is no word of $language",
    &["^ $word:regresa|regresar|retorna|retornar|devuelve|devolver $condition <end>"],
);
pub const EXIT: Habit =
    Habit::new("nothing stops a program of $language early", &["^ <module> exit|quit|stop|abort ("]);
pub const CLASS: Habit =
    Habit::new("$language has no classes or structures", &["^ [public|typedef] class|struct $word $heading"])
        .of(Part::Opaque);
pub const TRY: Habit =
    Habit::new("$language has no exceptions", &["^ try|catch|except|finally|throw|raise ?!=|<-|[ $heading"])
        .of(Part::Opaque);
pub const IMPORT: Habit = Habit::new(
    "a program of $language is one file, and imports nothing",
    &["^ #include|import|using|package ?!=|<- $line", "^ from $x import $line", "^ library|require ( $x )"],
);
pub const NEEDLESS: Habit = Habit::new("$language has no `$word`", &["^ $word:pass|clc|clear|close [all] <end>"]);
pub const PERCENT_COMMENT: Habit = Habit::new("one `%` does not start a comment in $language", &["^ % ?!~% $line"]);

// Declarations

pub const CONSTANT: Habit = Habit::new(
    "$language has no constants",
    &["^ #define $name $x", "^ const|final|constante [$kind:int|float|double] $name = $x"],
);
pub const DECLARATION: Habit = Habit::new(
    "$language declares variables in another way",
    &[
        "^ let|auto $name =|<- $x",
        "^ definir|declarar|dim $name como|as $kind",
        "^ definir|declarar|dim $name , $list como|as $kind",
        "^ dimension $name",
        "^ global $name",
    ],
);
pub const INITIALISER: Habit = Habit::new(
    "a declaration gives no value",
    &["^ [var] $kind:int|long|entero|float|double|real|char|bool|boolean $name = $x", "^ var $name =|<- $x"],
);
pub const POINTER: Habit = Habit::new("$language has no pointers or references", &["int|float|double|char *|& $name"]);
pub const INT_MODIFIER: Habit = Habit::new(
    "$language has one type for whole numbers",
    &["unsigned|signed|short|long [long] int", "long long", "unsigned [long|short]"],
);
pub const ARRAY_TYPE: Habit = Habit::new(
    "an array has a fixed size, which its declaration gives",
    &[
        "int|float|double|char ~[ ]",
        "new int|float|double|char",
        "malloc|calloc (",
        "<module> vector < int|float|double",
    ],
);

// Input and output

pub const PRINT: Habit = Habit::new(
    "$language prints with `$Print`",
    &[
        "^ *print|write|println|writeln|puts|disp|display|cat|echo|escribir|escribe|imprimir|imprime|mostrar ( $items )",
        "^ System.out.println|console.log|Console.WriteLine|fmt.Println ( $items )",
        "^ *print|write|disp|echo|escribir|escribe|imprimir|imprime|mostrar $items <end>",
        "^ *print|write|println|writeln|disp|escribir|imprimir|System.out.println|console.log (",
    ],
);
pub const PRINT_ON_LINE: Habit = Habit::new(
    "$language has another way to stay on the line",
    &[
        "^ System.out.print|Console.Write ( $items )",
        "^ escribir sin saltar $items",
        "^ print ( $x , end|sep =",
        "^ print ( $x , $y , end|sep =",
    ],
);
pub const FORMAT: Habit = Habit::new(
    "$language has no format strings",
    &["printf|fprintf|sprintf|System.out.printf|String.format|format (", "f ~$text", "$text %|.format"],
);
pub const JOINED_TEXT: Habit = Habit::new(
    "$language does not build strings",
    &["^ <module> cout <<", "paste|paste0|strcat|num2str|str|to_string|concat (", "$text + $a", "$a + $text"],
);
pub const READ: Habit = Habit::new(
    "$language reads in another way",
    &[
        "^ $place =|<-|:= [int(|float(] input|raw_input|readline|scan|leer|read ( ) [)] <end>",
        "^ $place = $name .nextInt()|.nextDouble()|.nextFloat()",
        "^ scanf ( $text , & $place )",
        "^ <module> cin >> $place <end>",
        "^ read|readln|input|leer|lee ( $place )",
        "^ leer|lee|input $place <end>",
        "^ scanf|leer|lee|cin|Scanner ?!=|<-|[ $heading",
    ],
);
pub const PROMPTED_READ: Habit = Habit::new(
    "$language asks for a value in another way",
    &[
        "^ $place =|<-|:= [int(|float(] input|raw_input|readline|read ( $text ) [)] <end>",
        "^ read|input ( $text , $place )",
    ],
);
