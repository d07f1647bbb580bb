//! Finds what separates a head from its body, and what a head looks like.

use super::letters::{Letter, Line, find, is_name_letter, run, span, starts_with, text, trim, value_at, values, words};
use super::{Problem, Topic, reading::Reader};
use crate::grammar::Span;
use rustc_hash::FxHashSet;

/// Arrows that mean little else, so one text may mix them. A longer one comes before its prefixes.
const SURE: [&str; 10] = ["::==", "::=", "-->", "->", "-→", "→", "==>", "=>", "⇒", ":: ="];
/// Signs that are an arrow only if most rules use them. An earlier one wins a tie.
const WEAK: [&str; 6] = [":=", "::", ":", "=", "-", ">"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Arrow {
    Sure,
    Weak(&'static str),
    /// The first word of a line is its head.
    None,
}

#[derive(Clone, Debug)]
pub struct Head {
    pub name: String,
    pub is_angled: bool,
    pub span: Span,
}

/// A line cut at its first arrow.
pub struct Cut<'a> {
    /// Without bullet and rule number.
    pub left: &'a [Letter],
    pub arrow: &'a [Letter],
    pub body: &'a [Letter],
}

impl Arrow {
    pub fn length_at(self, rest: &[Letter]) -> Option<usize> {
        let arrows = match &self {
            Self::Sure => &SURE[..],
            Self::Weak(sign) => std::slice::from_ref(sign),
            Self::None => &[],
        };
        arrows.iter().find(|arrow| starts_with(rest, arrow)).map(|arrow| arrow.chars().count())
    }

    pub fn cut(self, line: &[Letter]) -> Option<Cut<'_>> {
        let line = without_numbering(line);
        if self == Self::None {
            let (left, body) = line.split_at(run(line, |value| value != ' '));
            return Some(Cut { left, arrow: &body[..0], body }).filter(|_| head(left).is_some());
        }
        // The `>` that closes a head is no part of an arrow.
        let from = angled_length(line).unwrap_or(0);
        let (at, length) = (from..line.len()).find_map(|at| Some((at, self.length_at(&line[at..])?)))?;
        Some(Cut { left: trim(&line[..at]), arrow: &line[at..at + length], body: &line[at + length..] })
    }

    fn starts_rule(self, line: &[Letter]) -> bool {
        self.cut(line)
            .is_some_and(|cut| head(if self == Self::Sure { after_title(cut.left) } else { cut.left }).is_some())
    }
}

pub fn could_be_rule(line: &[Letter]) -> bool {
    Arrow::Sure.starts_rule(line)
        || [":", "="]
            .iter()
            .any(|sign| Arrow::Weak(sign).cut(line).is_some_and(|cut| head(cut.left).is_some() || cut.left.is_empty()))
}

pub fn vote(reader: &mut Reader, lines: &[Line]) -> Arrow {
    let lines: Vec<_> = lines.iter().filter(|line| !trim(line).is_empty()).collect();
    let sure = lines.iter().filter(|line| Arrow::Sure.starts_rule(line)).count();
    let votes = |sign: &'static str| {
        let is_vote = |(index, line): &(usize, &&Line)| {
            // yacc style puts the head on a line of its own.
            let follows_head = *index > 0 && head(trim(lines[index - 1])).is_some() && starts_with(trim(line), sign);
            (follows_head || Arrow::Weak(sign).starts_rule(line)) && !Arrow::Sure.starts_rule(line)
        };
        lines.iter().enumerate().filter(is_vote).count()
    };
    let tally = WEAK.map(|sign| (sign, votes(sign)));
    let (best, most) = tally.iter().rev().max_by_key(|(_, votes)| votes).copied().unwrap_or_default();
    let starts_afresh = |line: &&&Line| !" |;%".contains(line[0].value);
    let has_any_sure = lines.iter().any(|line| Arrow::Sure.cut(line).is_some());

    let guess = if sure > 0 && sure * 4 >= most {
        "->"
    } else if most > 0 && most * 3 >= lines.iter().filter(starts_afresh).count() && most > sure {
        best
    } else if !has_any_sure && heads_recur(&lines) {
        reader.doubt(Topic::Arrow, span(trim(lines[0])), Problem::GuessedNoArrow);
        "none"
    } else {
        "->"
    };
    let is_chosen = |sign| reader.choice(Topic::Arrow) == Some(sign);
    let mut options = vec!["->"];
    options.extend(tally.iter().filter(|&&(sign, votes)| votes > 0 || is_chosen(sign)).map(|&(sign, _)| sign));
    if guess == "->" && options.len() == 1 && sure > 0 && reader.choice(Topic::Arrow).is_none() {
        return Arrow::Sure;
    }
    options.push("none");
    match reader.decide(Topic::Arrow, guess, &options).as_str() {
        "none" => Arrow::None,
        sign => WEAK.iter().find(|&&weak| weak == sign).map_or(Arrow::Sure, |weak| Arrow::Weak(weak)),
    }
}

/// Whether the first words of lines come back as later words, as heads do and the first words of prose do not.
fn heads_recur(lines: &[&Line]) -> bool {
    let first_words: FxHashSet<_> = lines.iter().filter_map(|line| words(line).next()).map(text).collect();
    let mentions_head = |line: &Line| {
        words(line).skip(1).any(|word| first_words.contains(&text(word)) || is_glued_body(word, &first_words))
    };
    lines.len() > 1 && lines.iter().filter(|line| mentions_head(line)).count() * 4 >= lines.len()
}

fn is_glued_body(word: &[Letter], heads: &FxHashSet<String>) -> bool {
    word.len() < 30 && values(word).any(|value| value.is_uppercase() && heads.contains(&value.to_string()))
}

/// The single name that `letters` is, if it is one.
pub fn head(letters: &[Letter]) -> Option<Head> {
    let span = span(letters);
    if let Some(length) = angled_length(letters) {
        let name = angled_name(&letters[..length]) + &text(trim(&letters[length..]));
        return values(trim(&letters[length..])).all(|value| value == '\'').then_some(Head {
            name,
            is_angled: true,
            span,
        });
    }
    let stem = run(letters, |value| is_name_letter(value) || "-.$".contains(value));
    let is_name = values(&letters[..stem]).any(char::is_alphabetic) && !"-.".contains(letters[0].value);
    let primes = trim(&letters[stem..]);
    let has_only_primes = values(primes).all(|value| value == '\'');
    let is_epsilon = letters.len() == 1 && super::epsilon::is_letter(&text(letters));
    (is_name && has_only_primes && !is_epsilon).then(|| Head {
        name: text(&letters[..stem]) + &text(primes),
        is_angled: false,
        span,
    })
}

/// The length of the `<name>` that `rest` starts with.
pub fn angled_length(rest: &[Letter]) -> Option<usize> {
    let inner = rest.get(1..).filter(|_| rest[0].value == '<')?;
    let length = run(inner, |value| !"<>|\"\u{FFFC}".contains(value));
    (value_at(inner, length) == '>' && values(&inner[..length]).any(is_name_letter)).then_some(length + 2)
}

pub fn angled_name(angled: &[Letter]) -> String {
    words(&angled[1..angled.len() - 1]).map(text).collect::<Vec<_>>().join(" ")
}

/// What follows a title such as `G[E]:` or `P = {` on the line of the first rule.
pub fn after_title(left: &[Letter]) -> &[Letter] {
    let name_start = find(left, "<").unwrap_or(left.len());
    let title_end = left[..name_start].iter().rposition(|letter| ":={".contains(letter.value));
    title_end.map_or(left, |end| without_numbering(&left[end + 1..]))
}

/// Drops bullets and rule numbers: `-`, `1.`, `(2)`, `03:`, `④`.
pub fn without_numbering(line: &[Letter]) -> &[Letter] {
    let mut line = trim(line);
    for _ in 0..3 {
        let is_bullet = "•·●◦▪✓".contains(value_at(line, 0))
            || ('①'..='⒛').contains(&value_at(line, 0))
            || ("-*+>".contains(value_at(line, 0)) && value_at(line, 1) == ' ' && Arrow::Sure.cut_is_ahead(line));
        let length = if is_bullet { 1 } else { number_length(line) };
        line = trim(&line[length..]);
    }
    line
}

impl Arrow {
    fn cut_is_ahead(self, line: &[Letter]) -> bool {
        (2..line.len()).any(|at| self.length_at(&line[at..]).is_some() || ":=".contains(line[at].value))
    }
}

fn number_length(line: &[Letter]) -> usize {
    let opening = usize::from("([".contains(value_at(line, 0)));
    let digits = run(&line[opening..], |value| value.is_ascii_digit());
    let closing = run(&line[opening + digits..], |value| ")].:、".contains(value));
    let length = opening + digits + closing;
    let rest = trim(&line[length..]);
    let is_number = digits > 0 && closing >= opening && (closing > 0 || value_at(line, length) == ' ');
    let name_follows = is_name_letter(value_at(rest, 0)) || value_at(rest, 0) == '<';
    if is_number && name_follows { length } else { 0 }
}
