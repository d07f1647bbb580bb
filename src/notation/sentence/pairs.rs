//! A lexer's output, one pair to a line: `(ident,a)`, `(rparen,))`, `<number, 9>`.

use super::classes::{NAMES, NUMBERS, SIGNS, is_among};
use super::{Token, scanner::Scanner};
use crate::grammar::{Grammar, Span};
use crate::limits::Limit;
use crate::notation::letters::{fold, is_name_letter};

pub struct Pair {
    kind: Span,
    value: Span,
}

/// The pairs, if every line but a closing end marker is one.
pub fn read(text: &str, lines: &[Span]) -> Option<Vec<Pair>> {
    let lines = match lines {
        [pairs @ .., last] if matches!(last.of(text), "#" | "$") => pairs,
        _ => lines,
    };
    lines.iter().map(|&line| pair(text, line)).collect::<Option<Vec<_>>>().filter(|pairs| !pairs.is_empty())
}

fn pair(text: &str, line: Span) -> Option<Pair> {
    let mut characters = line.of(text).chars();
    let brackets = (fold(characters.next()?)?, fold(characters.next_back()?)?);
    let (kind, value) = characters.as_str().split_once([',', '，'])?;
    let (kind, value) = (kind.trim(), value.trim());
    // Markdown escapes a star, and some lexers quote their values.
    let unescaped = value.strip_prefix('\\').filter(|rest| !rest.is_empty());
    let unquoted = ['"', '\''].into_iter().find_map(|quote| value.strip_prefix(quote)?.strip_suffix(quote));
    let span = |part: &str| {
        let start = part.as_ptr() as usize - text.as_ptr() as usize;
        Span::new(start, start + part.len())
    };
    let is_kind = !kind.is_empty() && (kind.chars().all(is_name_letter) || !kind.chars().any(is_name_letter));
    (matches!(brackets, ('(', ')') | ('<', '>')) && is_kind)
        .then(|| Pair { kind: span(kind), value: span(unescaped.or(unquoted).unwrap_or(value)) })
}

/// `(a,b)` is also a sentence of many a list grammar.
pub fn are_likely(grammar: &Grammar, text: &str, pairs: &[Pair]) -> bool {
    let is_lexer_word = |pair: &Pair| {
        let kind = pair.kind.of(text);
        let is_known =
            is_among(kind, NAMES) || is_among(kind, NUMBERS) || SIGNS.iter().any(|(_, names)| is_among(kind, names));
        (is_known || kind.ends_with("sym")) && kind.len() > 2 && grammar.terminal_named(kind).is_none()
    };
    grammar.terminal_named(",").is_none() || pairs.iter().take(100).any(is_lexer_word)
}

pub fn scan(
    scanner: &mut Scanner,
    grammar: &Grammar,
    text: &str,
    pair: &Pair,
    tokens: &mut Vec<Token>,
) -> Result<(), Limit> {
    let (kind, value) = (pair.kind.of(text), pair.value.of(text));
    let by_class = if is_among(kind, NAMES) {
        scanner.classes.name
    } else {
        scanner.classes.number.filter(|_| is_among(kind, NUMBERS))
    };
    let by_kind = || scanner.terminal_spelled(kind).filter(|_| !kind.starts_with(|c: char| c.is_ascii_digit()));
    let by_value = || scanner.terminal_spelled(value).filter(|&terminal| grammar.name(terminal) == value);
    match by_class.or_else(by_value).or_else(by_kind) {
        Some(terminal) => tokens.push(Token { symbol: Some(terminal.into()), span: pair.value }),
        None => scanner.scan(text, pair.value, tokens)?,
    }
    Limit::Tokens.check(tokens.len())
}
