//! Cuts text in which a word is a symbol.

use super::quotes::primes_after;
use super::style::is_whole;
use super::{rule::BREAK, words};
use crate::notation::letters::{
    Letter, QUOTED, is_ideograph, is_name_letter, run, starts_with, text, value_at, values,
};
use crate::notation::{syntax::LexemeKind, trie::Trie};

/// The lengths and kinds of the next lexemes.
pub type Pieces = Vec<(usize, LexemeKind)>;

pub struct Names<'a> {
    /// The heads that may be written without angle brackets.
    pub heads: &'a Trie<()>,
    pub known: &'a Trie<()>,
    /// Else an apostrophe after a name opens a quote.
    pub has_primes: bool,
    /// Else a hyphen before a head is a minus.
    pub has_hyphens: bool,
}

impl Names<'_> {
    fn primes_after(&self, rest: &[Letter], at: usize) -> usize {
        let opens_quote = !self.has_primes
            && value_at(rest, at) == '\''
            && super::quotes::quoted_length(&rest[at..]).is_some();
        if opens_quote {
            0
        } else {
            primes_after(rest, at)
        }
    }
}

pub fn cut(names: &Names, letters: &[Letter], at: usize) -> Pieces {
    let rest = &letters[at..];
    let ends_word = |&(length, ()): &(usize, ())| {
        let joins = value_at(rest, length) == '-'
            && value_at(rest, length + 1).is_alphanumeric()
            && length > 2;
        let is_compound = joins
            && (names.has_hyphens || names.heads.longest(values(&rest[length + 1..])).is_none());
        let goes_on =
            is_name_letter(value_at(rest, length)) && is_name_letter(rest[length - 1].value);
        !goes_on && !is_compound && names.primes_after(rest, length) == 0
    };
    if let Some((length, ())) = names.heads.prefixes(values(rest)).filter(ends_word).last() {
        return vec![(length, LexemeKind::Head)];
    }
    let next = value_at(rest, 1);
    // Fortran's `.AND.` is one operator.
    let dotted = 1 + run(&rest[1..], char::is_alphabetic);
    let is_apart =
        (at == 0 || letters[at - 1].value == ' ') && " \n".contains(value_at(rest, dotted + 1));
    if rest[0].value == '.' && dotted > 1 && value_at(rest, dotted) == '.' && is_apart {
        return vec![(dotted + 1, LexemeKind::Bare)];
    }
    let sigil = usize::from(
        ("#$@%".contains(rest[0].value) && next.is_alphabetic())
            || (rest[0].value == '\\' && next.is_alphanumeric()),
    );
    let mut length = sigil + run(&rest[sigil..], is_name_letter);
    if length == 0
        || (sigil == 1
            && is_whole(
                &rest[1..length + names.primes_after(rest, length)],
                names.heads,
            ))
    {
        return vec![(sign_length(letters, at), LexemeKind::Bare)];
    }
    // `KEYWORD:IF` is one terminal, where `ID:INT` would be three.
    let is_tag = ["KEYWORD", "KW"].contains(&text(&rest[..length]).to_uppercase().as_str());
    if is_tag && value_at(rest, length) == ':' && is_name_letter(value_at(rest, length + 1)) {
        length += 1 + run(&rest[length + 1..], is_name_letter);
    }
    // `end-if`, `Console.log` and `0..9` are one terminal each.
    loop {
        let joint = if starts_with(&rest[length..], "..") {
            2
        } else {
            usize::from("-.".contains(value_at(rest, length)))
        };
        let part =
            &rest[length + joint..length + joint + run(&rest[length + joint..], is_name_letter)];
        let is_selection = joint == 1
            && rest[length].value == '.'
            && (text(part) == text(&rest[..length])
                || is_whole(part, names.known) && is_whole(&rest[..length], names.known));
        let is_operand =
            is_whole(part, names.heads) && !(names.has_hyphens && value_at(rest, length) == '-');
        if joint == 0 || part.is_empty() || is_operand || is_selection {
            break;
        }
        length += joint + part.len();
    }
    length += names.primes_after(rest, length);
    glued_heads(names, &rest[..length]).unwrap_or_else(|| vec![(length, LexemeKind::Bare)])
}

/// Parts heads that lack a blank where that cannot be a name: `TE'`, `if条件then`.
fn glued_heads(names: &Names, word: &[Letter]) -> Option<Pieces> {
    let is_marked = values(word).any(|value| value == '\'' || is_ideograph(value));
    if let Some(pieces) = is_marked
        .then(|| names.heads.split(&values(word).collect::<Vec<_>>()))
        .flatten()
    {
        return Some(
            pieces
                .into_iter()
                .map(|(length, ())| (length, LexemeKind::Head))
                .collect(),
        );
    }
    let scripts = word.chunk_by(|one, next| {
        is_ideograph(one.value) == is_ideograph(next.value) || next.value == '\''
    });
    let kind = |part| {
        if is_whole(part, names.heads) {
            LexemeKind::Head
        } else {
            LexemeKind::Bare
        }
    };
    let pieces: Pieces = scripts.map(|part| (part.len(), kind(part))).collect();
    pieces
        .iter()
        .any(|&(_, kind)| kind == LexemeKind::Head)
        .then_some(pieces)
}

/// A bracket, a comma and a semicolon stand alone; other signs that touch make one operator.
fn sign_length(letters: &[Letter], at: usize) -> usize {
    const LONGEST: usize = 8;
    let rest = &letters[at..];
    if let Some(length) = ellipsis_length(rest) {
        return length;
    }
    let is_apart = |value: char| {
        is_name_letter(value)
            || " ()[]{},;|'\"".contains(value)
            || [QUOTED, BREAK].contains(&value)
            || !value.is_ascii()
    };
    if is_apart(rest[0].value) {
        return 1;
    }
    let ends = |&end: &usize| {
        is_apart(rest[end].value)
            || words::angled_length(&rest[end..])
                .is_some_and(|_| is_name_letter(rest[end + 1].value))
    };
    let length = (1..rest.len().min(LONGEST))
        .find(ends)
        .unwrap_or(rest.len().min(LONGEST));
    // The `*` of `x*.` is a postfix sign.
    let follows_operand = at > 0 && letters[at - 1].value != ' ' && letters[at - 1].value != '|';
    let is_postfix = follows_operand
        && "*+?".contains(rest[0].value)
        && !["++", "+=", "*=", "**"].contains(&text(&rest[..length]).as_str());
    if is_postfix { 1 } else { length }
}

pub fn ellipsis_length(rest: &[Letter]) -> Option<usize> {
    if starts_with(rest, ". . .") {
        return Some(5);
    }
    let length = run(rest, |value| ".…⋯".contains(value));
    (length > 2 || values(&rest[..length]).any(|value| value != '.')).then_some(length)
}
