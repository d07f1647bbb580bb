//! Names as they stand in running text, and what tells prose from symbols.

use crate::notation::letters::{
    self, Letter, QUOTED, is_ideograph, is_name_letter, run, starts_with, text, value_at, values,
};
use rustc_hash::FxHashMap;

/// The length of the usual arrow that `rest` starts with: a shaft and a tip, or colons and an
/// equals sign.
pub fn arrow_length(rest: &[Letter]) -> Option<usize> {
    if !"-=:_一→⇒".contains(value_at(rest, 0)) {
        return None;
    }
    if let Some(spelling) = ["::=", ":: =", "::  =", ": :=", ": : ="]
        .iter()
        .find(|spelling| starts_with(rest, spelling))
    {
        return Some(spelling.len() + usize::from(starts_with(rest, "::=> ")));
    }
    let start = &rest[..rest.len().min(12)];
    let colons = run(start, |value| value == ':');
    let stroke = value_at(rest, colons);
    let strokes = if "-=_一".contains(stroke) {
        run(&start[colons..], |value| value == stroke)
    } else {
        0
    };
    let shaft = colons + strokes;
    match value_at(rest, shaft) {
        '→' | '⇒' => Some(shaft + 1),
        '>' if strokes > 0 => Some(shaft + 1),
        ' ' if stroke == '-' && starts_with(&rest[shaft..], " > ") => Some(shaft + 2),
        _ => None,
    }
}

/// The length of the `<name>` that `rest` starts with.
pub fn angled_length(rest: &[Letter]) -> Option<usize> {
    let inner = rest.get(1..).filter(|_| rest[0].value == '<')?;
    let length = run(inner, |value| !"<>|\"".contains(value) && value != QUOTED);
    (value_at(inner, length) == '>' && values(&inner[..length]).any(is_name_letter))
        .then_some(length + 2)
}

pub fn angled_name(angled: &[Letter]) -> String {
    phrase(&angled[1..angled.len() - 1])
}

/// The words with one blank between them.
pub fn phrase(letters: &[Letter]) -> String {
    letters::words(letters)
        .map(text)
        .collect::<Vec<_>>()
        .join(" ")
}

pub fn ends_in_angled(letters: &[Letter]) -> bool {
    let open = letters.iter().rposition(|letter| letter.value == '<');
    open.is_some_and(|open| angled_length(&letters[open..]) == Some(letters.len() - open))
}

/// The length of the name that `rest` starts with: `<a name>`, `a-name`, `A'`.
pub fn name_length(rest: &[Letter]) -> usize {
    let mut length = angled_length(rest).unwrap_or_else(|| run(rest, is_name_letter));
    let is_hyphenated = |length: usize| {
        value_at(rest, length) == '-' && value_at(rest, length + 1).is_alphanumeric()
    };
    while length > 1 && rest[0].value != '<' && is_hyphenated(length) {
        length += 1 + run(&rest[length + 1..], is_name_letter);
    }
    if length == 0 {
        0
    } else {
        length + run(&rest[length..], |value| value == '\'')
    }
}

pub fn names(letters: &[Letter]) -> impl Iterator<Item = &[Letter]> {
    let mut rest = letters;
    std::iter::from_fn(move || {
        while !rest.is_empty() {
            let length = name_length(rest);
            let (name, after) = rest.split_at(length.max(1));
            rest = after;
            if length > 0 {
                return Some(name);
            }
        }
        None
    })
}

/// A name without its angle brackets.
pub fn spelling(name: &[Letter]) -> String {
    match angled_length(name) {
        Some(length) => angled_name(&name[..length]) + &text(&name[length..]),
        None => text(name),
    }
}

/// One letter, perhaps with primes or digits: `E`, `T'`, `A1`.
pub fn is_short(name: &str) -> bool {
    name.chars()
        .filter(|character| character.is_alphabetic())
        .count()
        <= 1
        && !name.chars().any(is_ideograph)
}

/// A note that is repeated line after line must not make its words seem symbols.
pub fn before_possible_note(body: &[Letter]) -> &[Letter] {
    let first = run(body, |value| value == ' ');
    let opens_note = |&at: &usize| {
        let (sign, next) = (body[at].value, value_at(body, at + 1));
        let has_gap = body[at - 1].value == ' ' && body[at - 2].value == ' ';
        (sign == '#' && next == ' ' && body[at - 1].value == ' ')
            || (has_gap && "(【-%".contains(sign) && next != ' ')
    };
    &body[..(first + 2..body.len())
        .find(opens_note)
        .unwrap_or(body.len())]
}

/// How often each name stands in the bodies.
#[derive(Default)]
pub struct Vocabulary {
    counts: FxHashMap<String, usize>,
}

impl Vocabulary {
    pub fn add(&mut self, body: &[Letter]) {
        for name in names(before_possible_note(body)) {
            *self.counts.entry(spelling(name)).or_default() += 1;
        }
    }

    pub fn count(&self, name: &str) -> usize {
        self.counts.get(name).copied().unwrap_or(0)
    }

    /// Whether some body uses the name.
    pub fn has(&self, name: &str) -> bool {
        self.count(name) > 0
    }

    /// Whether most of the words are seen nowhere else, and there are enough of them to make a
    /// sentence.
    pub fn is_prose(&self, letters: &[Letter], is_head: impl Fn(&str) -> bool) -> bool {
        let (mut strange, mut known) =
            (0, values(letters).filter(|&value| value == QUOTED).count());
        for name in names(before_possible_note(letters)) {
            let word = spelling(name);
            let ideographs = word
                .chars()
                .filter(|&character| is_ideograph(character))
                .count();
            if name[0].value == '<' || is_head(&word) {
                known += 1;
            } else if ideographs > 0 && self.count(&word) < 2 {
                strange += ideographs.div_ceil(2);
            } else if self.count(&word) < 2
                && word.chars().skip(1).all(char::is_lowercase)
                && word.len() > 1
            {
                strange += 1;
            }
        }
        strange >= 3 && strange > known
    }
}

/// The parts of a name in small letters: `stmtList`, `STMT_LIST` and `stmt-list` all give `stmt`
/// and `list`.
pub fn parts(name: &str) -> Vec<String> {
    let mut parts = vec![String::new()];
    let mut previous = ' ';
    for character in name.chars() {
        if !character.is_alphabetic() || (character.is_uppercase() && previous.is_lowercase()) {
            parts.push(String::new());
        }
        if let Some(part) = parts.last_mut().filter(|_| character.is_alphabetic()) {
            part.extend(character.to_lowercase());
        }
        previous = character;
    }
    parts.retain(|part| !part.is_empty());
    parts
}

/// Whether a part of the name is one of `stems`; a stem of four letters or in Chinese may stand
/// inside a part.
pub fn has_part(name: &str, stems: &str) -> bool {
    let matches = |part: &String, stem: &str| {
        if stem.len() > 3 || !stem.is_ascii() {
            part.contains(stem)
        } else {
            part == stem
        }
    };
    parts(name)
        .iter()
        .any(|part| stems.split_whitespace().any(|stem| matches(part, stem)))
}
