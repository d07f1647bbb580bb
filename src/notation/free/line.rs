//! The text as numbered lines of letters, with the sure quotes hidden.

use super::words;
use crate::grammar::Span;
use crate::notation::letters::{
    Letter, QUOTED, fold, is_name_letter, run, span, text, trim, value_at,
};
use crate::notation::{Reason, reading::Reader};
use std::ops::Range;

#[derive(Clone, Default)]
pub struct Line {
    /// From 1. Markup can break one line of the text into several, which share its number.
    pub number: usize,
    pub letters: Vec<Letter>,
    /// The line was a heading, a comment or a fence, and so parts what is above from what is below.
    pub is_divider: bool,
}

impl Line {
    pub fn content(&self) -> &[Letter] {
        trim(&self.letters)
    }

    pub fn indent(&self) -> usize {
        run(&self.letters, |value| value == ' ')
    }

    pub fn with_letters(&self, letters: Vec<Letter>) -> Self {
        Self {
            number: self.number,
            letters,
            is_divider: false,
        }
    }

    pub fn as_divider(&self) -> Self {
        Self {
            number: self.number,
            letters: Vec::new(),
            is_divider: true,
        }
    }
}

pub fn split(reader: &mut Reader) -> Vec<Line> {
    let mut lines = unhidden(reader.text);
    let strings: Vec<_> = lines
        .iter()
        .map(|line| rule_in_string(line.content()))
        .collect();
    let filled = lines
        .iter()
        .filter(|line| !line.content().is_empty())
        .count();
    let are_strings = strings.iter().flatten().count() * 2 > filled;
    let quoted_heads = lines.iter().filter(|line| has_quoted_head(line.content()));
    let quotes_names = quoted_heads.count() > 1;
    for (line, string) in lines.iter_mut().zip(strings) {
        if let Some(inside) = string.filter(|_| are_strings) {
            reader.set_aside(span(line.content()), Reason::Markup);
            line.letters = line.content()[inside].to_vec();
        }
        if quotes_names {
            unquote_names(reader, &mut line.letters);
        }
        line.letters = hide_quoted(&line.letters);
    }
    lines
}

fn unhidden(text: &str) -> Vec<Line> {
    let mut lines = Vec::new();
    let mut line = Line {
        number: 1,
        ..Line::default()
    };
    for (at, written) in text.char_indices() {
        let span = Span::new(at, at + written.len_utf8());
        match written {
            '\r' if text[at..].starts_with("\r\n") => {}
            '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => {
                let number = line.number + usize::from(matches!(written, '\n' | '\r'));
                lines.push(std::mem::replace(
                    &mut line,
                    Line {
                        number,
                        ..Line::default()
                    },
                ));
            }
            '″' => line.letters.extend([Letter { value: '\'', span }; 2]),
            '∷' => line.letters.extend([Letter { value: ':', span }; 2]),
            // A tab is a wide gap.
            '\t' => line.letters.extend([Letter { value: ' ', span }; 4]),
            _ => line
                .letters
                .extend(fold(written).map(|value| Letter { value, span })),
        }
    }
    lines.push(line);
    lines
}

/// Where the rule stands in a line copied from a program, such as `"E->E+T",`.
fn rule_in_string(content: &[Letter]) -> Option<Range<usize>> {
    let rest = content.get(1..).filter(|_| content[0].value == '"')?;
    let length = run(rest, |value| value != '"');
    let after = text(rest.get(length + 1..)?);
    let has_arrow = (1..length).any(|at| words::arrow_length(&rest[at..length]).is_some());
    (has_arrow && after.chars().all(|sign| " ,;}]".contains(sign))).then_some(1..length + 1)
}

/// The length of the `"<name>"` that `rest` starts with.
fn quoted_name_length(rest: &[Letter]) -> Option<usize> {
    let inner = rest.get(1..).filter(|_| rest[0].value == '"')?;
    let length = words::angled_length(inner)?;
    (value_at(inner, length) == '"').then_some(length + 2)
}

/// As in `"<list>" : "<item>" "," "<list>"`. A program's dictionary has a `[` after the colon.
fn has_quoted_head(content: &[Letter]) -> bool {
    quoted_name_length(content).is_some_and(|length| {
        let rest = trim(&content[length..]);
        let arrow = run(rest, |value| ":=->→".contains(value));
        arrow > 0 && value_at(trim(&rest[arrow..]), 0) != '['
    })
}

fn unquote_names(reader: &mut Reader, line: &mut [Letter]) {
    for at in 0..line.len() {
        if let Some(length) = quoted_name_length(&line[at..]) {
            for quote in [at, at + length - 1] {
                reader.set_aside(line[quote].span, Reason::Markup);
                line[quote].value = ' ';
            }
        }
    }
}

/// Only quotes that stand clear of names are sure at this stage; the lexer sorts out the rest from
/// primes.
fn hide_quoted(line: &[Letter]) -> Vec<Letter> {
    let mut result: Vec<Letter> = Vec::with_capacity(line.len());
    let mut at = 0;
    while at < line.len() {
        // In `f'('x`, the second quote closes.
        let closes = match result[..] {
            [.., quote, sign] => quote.value == line[at].value && sign.value != ' ',
            _ => false,
        };
        let follows_gap = result
            .last()
            .is_none_or(|last| " ([{|".contains(last.value) || last.value == QUOTED);
        let length = if follows_gap && !closes {
            quoted_length(&line[at..])
        } else {
            None
        };
        result.push(length.map_or(line[at], |length| Letter {
            value: QUOTED,
            span: span(&line[at..at + length]),
        }));
        at += length.unwrap_or(1);
    }
    result
}

fn quoted_length(rest: &[Letter]) -> Option<usize> {
    const LONGEST: usize = 2500;
    let quote = Some(rest[0].value).filter(|quote| matches!(quote, '\'' | '"'))?;
    let mut close = 1;
    while close < rest.len().min(LONGEST) && rest[close].value != quote {
        close += if rest[close].value == '\\' { 2 } else { 1 };
    }
    // A backslash or a quote may also stand unescaped between quotes.
    let is_lone =
        matches!(value_at(rest, 1), '\\' | '\'' | '"') && " \n|)]}".contains(value_at(rest, 3));
    if is_lone && close != 3 && value_at(rest, 2) == quote {
        return Some(3);
    }
    let is_tight = close <= 2 || (rest[1].value != ' ' && value_at(rest, close - 1) != ' ');
    let is_clear = !is_name_letter(value_at(rest, close + 1));
    // In `"var "name` the blank slipped to the wrong side of the quote.
    let has_slipped = quote == '"'
        && close > 2
        && run(&rest[1..], is_name_letter) + 2 == close
        && value_at(rest, close - 1) == ' ';
    (value_at(rest, close) == quote && ((is_tight && is_clear) || (has_slipped && !is_clear)))
        .then_some(close + 1)
}
