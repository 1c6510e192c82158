//! The holes of patterns, and how much text each takes. They read expressions loosely, as most languages write them.

pub struct Hole {
    name: &'static str,
    takes: Takes,
    /// What stands for it in an example.
    pub sample: &'static str,
}

#[derive(Clone, Copy)]
enum Takes {
    Word,
    Number,
    /// Text in either kind of quotes.
    Quoted,
    WordOrQuoted,
    /// The quoted name of a table.
    FileName,
    /// An operand that starts with a name.
    Place,
    /// The same, or one in parentheses.
    Matrix,
    /// Operands with these operators between them.
    Chain(&'static [&'static [&'static str]]),
    /// Text in brackets or braces.
    Bracketed,
    Parenthesised,
    /// Any text before one of these characters, or none.
    Until(&'static [char]),
}

const PRODUCT: &[&str] = &["*", "/", "."];
/// A `%` binds as a product does, but a pattern must be able to stop before it.
const SUM: &[&str] = &["+", "-", "%"];
const LOGIC: &[&str] =
    &["==", "!=", "~=", "/=", "<>", "<=", ">=", "<", ">", "&&", "||", "&", "|", "^", "and ", "or ", "y ", "o ", "mod "];
const OPERAND: Takes = Takes::Chain(&[]);
const ARITHMETIC: Takes = Takes::Chain(&[PRODUCT, SUM]);
const EXPRESSION: Takes = Takes::Chain(&[LOGIC, PRODUCT, SUM]);

const fn hole(name: &'static str, takes: Takes, sample: &'static str) -> Hole {
    Hole { name, takes, sample }
}

const HOLES: &[Hole] = &[
    hole("name", Takes::Word, "x"),
    hole("counter", Takes::Word, "i"),
    hole("frame", Takes::Word, "d"),
    hole("word", Takes::Word, "name"),
    hole("kind", Takes::Word, "int"),
    hole("op", Takes::Word, "+"),
    hole("number", Takes::Number, "1"),
    hole("decimals", Takes::Number, "5"),
    hole("text", Takes::Quoted, "\"text\""),
    hole("column", Takes::WordOrQuoted, "price"),
    hole("place", Takes::Place, "x"),
    hole("other", Takes::Place, "y"),
    hole("m", Takes::Matrix, "A"),
    hole("array", Takes::Word, "A"),
    hole("file", Takes::FileName, "\"file.csv\""),
    hole("parenthesised", Takes::Parenthesised, "(a)"),
    hole("a", OPERAND, "a"),
    hole("b", OPERAND, "b"),
    hole("term", Takes::Chain(&[PRODUCT]), "a"),
    hole("left", ARITHMETIC, "a"),
    hole("right", ARITHMETIC, "b"),
    hole("from", ARITHMETIC, "0"),
    hole("to", ARITHMETIC, "n"),
    hole("x", EXPRESSION, "value"),
    hole("y", EXPRESSION, "y"),
    hole("condition", Takes::Chain(&[LOGIC, &["="], PRODUCT, SUM]), "a < b"),
    hole("list", Takes::Chain(&[LOGIC, PRODUCT, SUM, &[","]]), "a, b"),
    hole("items", Takes::Chain(&[LOGIC, PRODUCT, SUM, &[","]]), "\"text\", value"),
    hole("bracketed", Takes::Bracketed, "[1, 2]"),
    hole("heading", Takes::Until(&['{', '}', '\n']), "..."),
    hole("line", Takes::Until(&['\n']), "a comment"),
];

pub fn named(name: &str) -> &'static Hole {
    HOLES.iter().find(|hole| hole.name == name).unwrap_or_else(|| unreachable!("there is no hole ${name}"))
}

impl Hole {
    /// How many bytes at the start of `text` fill this hole.
    pub fn length(&self, text: &str) -> Option<usize> {
        let rest = match self.takes {
            Takes::Word => after_word(text),
            Takes::Number => after_number(text),
            Takes::Quoted => after_quoted(text),
            Takes::WordOrQuoted => after_word(text).or_else(|| after_quoted(text)),
            Takes::Matrix if text.starts_with('(') => after_group(text),
            Takes::Place | Takes::Matrix => after_word(text).and_then(|_| after_operand(text)),
            Takes::FileName => after_quoted(text).filter(|rest| text[..text.len() - rest.len()].contains(".csv")),
            Takes::Parenthesised => after_group(text).filter(|_| text.starts_with('(')),
            Takes::Chain(operators) => after_chain(text, operators),
            Takes::Bracketed => after_group(text).filter(|_| !text.starts_with('(')),
            Takes::Until(ends) => return Some(text.split(ends).next()?.trim_end().len()),
        };
        rest.map(|rest| text.len() - rest.len())
    }
}

pub fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

pub fn skip_spaces(text: &str) -> &str {
    text.trim_start_matches(|character: char| character.is_whitespace() && character != '\n')
}

/// Whether a text is one operand, which needs no parentheses beside an operator.
pub fn is_operand(text: &str) -> bool {
    after_operand(text) == Some("") && !text.starts_with(['-', '!'])
}

pub fn has_call(text: &str) -> bool {
    text.match_indices('(').any(|(offset, _)| text[..offset].trim_end().ends_with(is_word_character))
}

// Each of these reads something at the start of a text, and gives what follows it.

fn after_chain<'t>(text: &'t str, operators: &[&[&str]]) -> Option<&'t str> {
    let after_link = |text: &'t str| {
        let mut rests = operators.iter().copied().flatten().filter_map(|it| skip_spaces(text).strip_prefix(it));
        rests.find_map(|rest| after_operand(skip_spaces(rest)))
    };
    std::iter::successors(after_operand(text), |rest| after_link(rest)).last()
}

fn after_operand(text: &str) -> Option<&str> {
    let text = text.strip_prefix("not ").or(text.strip_prefix(['-', '!'])).unwrap_or(text);
    let in_parentheses = || after_group(text).filter(|_| text.starts_with('('));
    let mut rest =
        after_word(text).or_else(|| after_number(text)).or_else(|| after_quoted(text)).or_else(in_parentheses)?;
    while rest.starts_with(['(', '[']) {
        rest = after_group(rest)?;
    }
    Some(rest)
}

fn after_word(text: &str) -> Option<&str> {
    text.starts_with(|first: char| first.is_alphabetic() || first == '_')
        .then(|| text.trim_start_matches(is_word_character))
}

fn after_number(text: &str) -> Option<&str> {
    fn after_digits(text: &str) -> Option<&str> {
        Some(text.trim_start_matches(|it: char| it.is_ascii_digit())).filter(|rest| rest.len() < text.len())
    }
    let rest = after_digits(text)?;
    let rest = rest.strip_prefix('.').and_then(after_digits).unwrap_or(rest);
    let exponent = rest.strip_prefix(['e', 'E']).map(|it| it.strip_prefix(['+', '-']).unwrap_or(it));
    Some(exponent.and_then(after_digits).unwrap_or(rest))
}

fn after_quoted(text: &str) -> Option<&str> {
    let quote = text.chars().next().filter(|first| matches!(first, '"' | '\''))?;
    let (inside, rest) = text[1..].split_once(quote)?;
    (!inside.contains('\n')).then_some(rest)
}

/// A group in parentheses, brackets or braces. Only the last two, which may hold a matrix, can span lines.
pub fn after_group(text: &str) -> Option<&str> {
    let (mut rest, mut depth) = (text.strip_prefix(['(', '[', '{'])?, 1);
    while depth > 0 {
        let next = rest.chars().next().filter(|&next| next != '\n' || !text.starts_with('('))?;
        depth += i32::from(matches!(next, '(' | '[' | '{')) - i32::from(matches!(next, ')' | ']' | '}'));
        rest = if next == '"' { after_quoted(rest)? } else { &rest[next.len_utf8()..] };
    }
    Some(rest)
}
