//! What stands between a head and its body: a usual arrow, a sign learned from the text, or
//! nothing.

use super::trial::{Answer, Trial};
use super::{line::Line, numbering, words};
use crate::notation::letters::{
    self, Letter, QUOTED, is_name_letter, run, span, starts_with, text, trim, value_at,
};
use crate::notation::{Problem, Topic, Unsure};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

/// The likeliest of the signs that must be learned.
const COMMON_SIGNS: [&str; 4] = ["=", ":", ":=", "::"];

#[derive(Clone, Debug, PartialEq)]
pub enum Arrow {
    /// `->`, `→`, `::=` and their like. They mean little else, so one text may mix them.
    Usual,
    Learned(String),
    /// The first word of a line is its head.
    None,
}

/// A line cut at its first arrow.
#[derive(Clone, Copy)]
pub struct Cut<'a> {
    /// A bullet or a number.
    pub numbering: &'a [Letter],
    pub left: &'a [Letter],
    pub arrow: &'a [Letter],
    pub body: &'a [Letter],
}

pub fn has_usual(letters: &[Letter]) -> bool {
    Arrow::Usual.cut(trim(letters)).is_some()
}

/// Where no line has an arrow and most go `expr to …`, as LaTeX's `\to` is copied, that word is it.
pub fn from_words(mut lines: Vec<Line>) -> Vec<Line> {
    const WORDS: [&str; 3] = ["to", "produces", "derives"];
    let arrow_word = |line: &Line| {
        let word = letters::words(numbering::strip(line.content())).nth(1)?;
        WORDS.contains(&text(word).as_str()).then(|| span(word))
    };
    let is_rule = |line: &Line| has_usual(&line.letters);
    let filled = lines.iter().filter(|line| !line.content().is_empty());
    let count = lines.iter().filter_map(arrow_word).count();
    if count < 2 || count * 2 <= filled.count() || lines.iter().any(is_rule) {
        return lines;
    }
    for line in &mut lines {
        let Some(span) = arrow_word(line) else {
            continue;
        };
        let before = line
            .letters
            .partition_point(|it| it.span.start < span.start);
        let after = line.letters.partition_point(|it| it.span.start < span.end);
        line.letters
            .splice(before..after, [Letter { value: '→', span }]);
    }
    lines
}

impl Arrow {
    pub fn learned(sign: &str) -> Self {
        Self::Learned(sign.to_owned())
    }

    pub fn length_at(&self, rest: &[Letter]) -> Option<usize> {
        match self {
            Self::Usual => words::arrow_length(rest),
            Self::Learned(sign) => starts_with(rest, sign).then(|| sign.chars().count()),
            Self::None => None,
        }
    }

    pub fn cut<'a>(&self, content: &'a [Letter]) -> Option<Cut<'a>> {
        // What looks like a bullet may be the head or the arrow.
        let stripped = numbering::strip(content);
        let line = if self.length_at(stripped).is_some()
            || self.length_at(content).is_some() && *self == Self::Usual
        {
            content
        } else {
            stripped
        };
        let numbering = trim(&content[..content.len() - line.len()]);
        if *self == Self::None {
            let length = words::angled_length(line).unwrap_or(0);
            let (left, body) = line.split_at(length + run(&line[length..], |value| value != ' '));
            return Some(Cut {
                numbering,
                left,
                arrow: &body[..0],
                body,
            });
        }
        let mut at = 0;
        while at < line.len() {
            if let Some(length) = self.length_at(&line[at..]) {
                let (arrow, body) = line[at..].split_at(length);
                return Some(Cut {
                    numbering,
                    left: trim(&line[..at]),
                    arrow,
                    body,
                });
            }
            // Nothing within a `<name>` is an arrow, unless the name lacks its closing bracket.
            let arrow_follows =
                |length: usize| self.length_at(trim(&line[at + length..])).is_some();
            let is_name =
                |&length: &usize| !holds_arrow(&line[at..at + length]) || arrow_follows(length);
            let name = words::angled_length(&line[at..]).filter(is_name);
            at += name.unwrap_or(1);
        }
        None
    }
}

fn holds_arrow(angled: &[Letter]) -> bool {
    angled.len() > 3
        && ("-=".contains(angled[angled.len() - 2].value) || letters::find(angled, "::=").is_some())
}

/// The signs that follow the first name of a line, if they could be an arrow.
pub fn sign_after_name(content: &[Letter]) -> Option<Cut<'_>> {
    let line = numbering::strip(content);
    let (left, rest) = line.split_at(words::name_length(line));
    let rest = trim(rest);
    let length = run(rest, |value| {
        !is_name_letter(value) && !" '\"|,.;()[]{}".contains(value) && value != QUOTED
    });
    let length = (0..length)
        .find(|&at| words::angled_length(&rest[at..]).is_some())
        .unwrap_or(length)
        .min(4);
    let (arrow, body) = rest.split_at(length);
    let numbering = trim(&content[..content.len() - line.len()]);
    (!left.is_empty() && length > 0).then_some(Cut {
        numbering,
        left,
        arrow,
        body,
    })
}

pub fn choose(trial: &mut Trial, lines: &[Line]) -> Arrow {
    let lines: Vec<_> = lines
        .iter()
        .map(Line::content)
        .filter(|content| !content.is_empty())
        .collect();
    let Some(&first_line) = lines.first() else {
        return Arrow::Usual;
    };
    let is_rule = |content: &&&[Letter]| {
        Arrow::Usual
            .cut(content)
            .is_some_and(|cut| value_at(cut.left, 0) != '|')
    };
    let usual = lines.iter().filter(is_rule).count();
    let mut signs = learn_signs(&lines);
    let chosen = trial.reader.choice(Topic::Arrow);
    signs.retain(|(sign, count)| count * 4 > usual || chosen == Some(sign));
    if let Some(chosen) = chosen.filter(|chosen| !["->", "none", ""].contains(chosen)) {
        signs.extend(
            signs
                .iter()
                .all(|(sign, _)| sign != chosen)
                .then(|| (chosen.to_owned(), 0)),
        );
    }
    if signs.is_empty() && usual > 0 && chosen.is_none() {
        return Arrow::Usual;
    }

    let most = signs.iter().map(|(_, count)| *count).max().unwrap_or(0);
    let lead = |count: usize| 10 * most.max(usual).saturating_sub(count).min(5);
    let place = span(first_line);
    let mut answers = vec![Answer::new(
        "->",
        if usual == 0 { 1000 } else { lead(usual * 3) },
    )];
    for (sign, count) in &signs {
        let is_common = COMMON_SIGNS.contains(&sign.as_str());
        // Only under `:` does a head often stand alone above many lines.
        let is_scarce = count * 4 < lines.len() && (*count < 3 || !is_common);
        let rarity = if is_common { 15 } else { 25 } + if is_scarce { 20 * lines.len() } else { 0 };
        answers.push(
            Answer::new(sign, rarity + lead(*count)).warning(place, Unsure::Arrow(sign.clone())),
        );
    }
    let common = signs
        .iter()
        .filter(|(sign, _)| COMMON_SIGNS.contains(&sign.as_str()));
    let with_common_sign: usize = common.map(|(_, count)| count).sum();
    let is_likely = usual == 0 && heads_recur(&lines);
    let none = Answer::new(
        "none",
        if is_likely {
            45 + 20 * with_common_sign
        } else {
            100_000
        },
    );
    answers.push(none.warning(place, Problem::GuessedNoArrow));
    match trial.ask(Topic::Arrow, answers).as_str() {
        "->" => Arrow::Usual,
        "none" => Arrow::None,
        sign => Arrow::learned(sign),
    }
}

/// The two signs that follow the first name on most lines, each with its count.
fn learn_signs(lines: &[&[Letter]]) -> Vec<(String, usize)> {
    let mut counts: BTreeMap<String, usize> = BTreeMap::new();
    let mut is_below_name = false;
    for &line in lines {
        let unnumbered = numbering::strip(line);
        let label = letters::words(unnumbered)
            .next()
            .filter(|word| !text(word).is_ascii());
        let cut = sign_after_name(line).or_else(|| sign_after_name(&unnumbered[label?.len()..]));
        // yacc's layout puts the head on a line of its own.
        let below_name =
            &line[..run(line, |value| ":=".contains(value)).min(3) * usize::from(is_below_name)];
        // Only a common arrow is often followed by nothing; another sign there is the whole body.
        let is_arrow = |cut: &Cut| {
            !trim(cut.body).is_empty() || COMMON_SIGNS.contains(&text(cut.arrow).as_str())
        };
        let sign = cut.filter(is_arrow).map_or(below_name, |cut| cut.arrow);
        if words::arrow_length(sign).is_none() && !starts_with(sign, "- >") {
            (1..=sign.len())
                .for_each(|length| *counts.entry(text(&sign[..length])).or_default() += 1);
        }
        is_below_name = words::name_length(line) == line.len();
    }
    // `:=` is the arrow where nearly every `:` goes on so, but the `+` of one `=+` belongs to its
    // body.
    let extends = |longer: &String, sign: &String| {
        let is_arrow_like = longer.chars().all(|character| ":=-<>~".contains(character));
        longer.len() > sign.len()
            && longer.starts_with(sign)
            && is_arrow_like
            && counts[longer] * 5 > counts[sign] * 4
    };
    let mut signs = Vec::new();
    for first in counts.keys().filter(|sign| sign.chars().count() == 1) {
        let with_first = counts
            .range(first.clone()..)
            .take_while(|(sign, _)| sign.starts_with(first));
        let sign = with_first.fold(
            first,
            |sign, (longer, _)| if extends(longer, sign) { longer } else { sign },
        );
        // One line with an odd sign is no pattern.
        if counts[sign] > 1 || ":=->".contains(first) {
            signs.push((sign.clone(), counts[sign]));
        }
    }
    signs.sort_by_key(|(_, count)| std::cmp::Reverse(*count));
    signs.truncate(2);
    signs
}

/// Whether the first words of lines come back as later words, as heads do and the first words of
/// prose do not.
fn heads_recur(lines: &[&[Letter]]) -> bool {
    let first_word = |line: &&[Letter]| {
        words::names(numbering::strip(line))
            .next()
            .map(words::spelling)
    };
    let first_words: FxHashSet<_> = lines.iter().filter_map(first_word).collect();
    let is_head = |word: &[Letter]| {
        let is_glued_head =
            |value: char| value.is_uppercase() && first_words.contains(&value.to_string());
        first_words.contains(&words::spelling(word))
            || (word.len() < 30 && letters::values(word).any(is_glued_head))
    };
    let mentions_head =
        |line: &&&[Letter]| words::names(numbering::strip(line)).skip(1).any(is_head);
    lines.len() > 1 && lines.iter().filter(mentions_head).count() * 6 >= lines.len()
}
