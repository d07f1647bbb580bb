//! Removes the Markdown, HTML and LaTeX that comes along with a paste.

use super::{latex, line::Line};
use crate::notation::letters::{
    Letter, QUOTED, find, is_name_letter, run, span, starts_with, text, trim, value_at, values,
    words,
};
use crate::notation::{Reason, reading::Reader};
use rustc_hash::FxHashSet;

const ENTITIES: [(&str, char); 14] = [
    ("gt", '>'),
    ("lt", '<'),
    ("amp", '&'),
    ("quot", '"'),
    ("apos", '\''),
    ("nbsp", ' '),
    ("ensp", ' '),
    ("emsp", ' '),
    ("rarr", '→'),
    ("rArr", '⇒'),
    ("vert", '|'),
    ("epsilon", 'ε'),
    ("epsi", 'ε'),
    ("lambda", 'λ'),
];

/// Tags for looks. One counts only in a text that also closes it, since `<code>` is a fine
/// nonterminal.
const TAGS: &str = "a b i u p em strong code pre tt kbd sub sup span font div center li ul ol \
    table tr td th \
    h1 h2 h3 h4 details summary";

/// No emphasis, tag or link is longer, which keeps the search for its end linear.
const REACH: usize = 300;

/// The markup that this text is seen to use.
struct Habits {
    tags: Vec<&'static str>,
    /// `*x*` and `_x_` could be symbols, so it takes several to show a habit.
    stars_letters: bool,
    underlines: bool,
    /// Names stand in two pairs of angle brackets, since one pair would vanish as a tag.
    doubles_angles: bool,
}

pub fn remove(reader: &mut Reader, lines: Vec<Line>) -> Vec<Line> {
    let habits = Habits::of(&lines);
    let mut result = Vec::with_capacity(lines.len());
    let (mut in_environment, mut in_fence) = (false, false);
    for line in lines {
        let content = line.content();
        if is_fence(content) {
            in_fence = !in_fence;
            reader.set_aside(span(content), Reason::Markup);
            result.push(line.as_divider());
            continue;
        }
        in_environment |= find(content, "\\begin{").is_some();
        let is_latex = in_environment || latex::is_latex(content);
        in_environment &= find(content, "\\end{").is_none();
        let rows = if is_latex {
            latex::rows(reader, &line.letters)
        } else {
            vec![line.letters.clone()]
        };
        for row in rows {
            let plain_rows = Stripper {
                reader,
                habits: &habits,
                has_escapes: !is_latex,
                in_fence,
            }
            .rows(&row);
            result.extend(
                plain_rows
                    .into_iter()
                    .map(|letters| line.with_letters(letters)),
            );
        }
    }
    result
}

fn is_fence(content: &[Letter]) -> bool {
    let is_info = |value: char| "`~ +-#".contains(value) || value.is_ascii_alphanumeric();
    let has_one_word = words(content).count() <= 2;
    (starts_with(content, "```") || starts_with(content, "~~~"))
        && values(content).all(is_info)
        && has_one_word
}

impl Habits {
    fn of(lines: &[Line]) -> Self {
        let (mut closed, mut starred, mut underlined) =
            (FxHashSet::default(), 0, FxHashSet::default());
        for letters in lines.iter().map(Line::content) {
            for at in 0..letters.len() {
                if starts_with(&letters[at..], "</") {
                    let name = &letters[at + 2..];
                    closed.insert(text(
                        &name[..run(name, |value| value.is_ascii_alphanumeric())],
                    ));
                }
            }
            for word in words(letters)
                .filter(|word| word.len() > 2 && word[0].value == word[word.len() - 1].value)
            {
                starred += usize::from(word[0].value == '*');
                if word[0].value == '_' {
                    underlined.insert(text(word));
                }
            }
        }
        Self {
            tags: TAGS
                .split_whitespace()
                .filter(|tag| closed.contains(*tag))
                .collect(),
            stars_letters: starred > 3,
            underlines: underlined.len() > 3,
            doubles_angles: lines
                .iter()
                .filter(|line| doubled_name(line.content()).is_some())
                .count()
                > 1,
        }
    }
}

struct Stripper<'a, 'text> {
    reader: &'a mut Reader<'text>,
    habits: &'a Habits,
    has_escapes: bool,
    in_fence: bool,
}

/// A stretch between two equal marks, as `**if**`.
struct Emphasis {
    mark: usize,
    /// Where the closing mark starts.
    close: usize,
}

impl Stripper<'_, '_> {
    /// The rows that `<br>` parts the line into.
    fn rows(&mut self, line: &[Letter]) -> Vec<Vec<Letter>> {
        let (mut rows, mut row) = (Vec::new(), Vec::with_capacity(line.len()));
        let mut open: Vec<Emphasis> = Vec::new();
        let has_plain_bar = find(line, " | ").is_some();
        let mut stressed_until = 0;
        let mut at = 0;
        while at < line.len() {
            let rest = &line[at..];
            open.retain(|emphasis| emphasis.close >= at);
            let dropped = if let Some(ended) = open.pop_if(|emphasis| emphasis.close == at) {
                ended.mark
            } else if let Some(emphasis) = self
                .emphasis(line, at)
                .filter(|_| at >= stressed_until && open.len() < 3)
            {
                if is_stressed_sign(&line[at + emphasis.mark..emphasis.close]) {
                    stressed_until = emphasis.close;
                }
                let mark = emphasis.mark;
                open.push(emphasis);
                mark
            } else if let Some(length) = line_break_length(rest) {
                rows.push(std::mem::take(&mut row));
                length
            } else {
                self.tag_length(rest).unwrap_or(0)
            };
            if dropped > 0 {
                self.reader
                    .set_aside(span(&rest[..dropped]), Reason::Markup);
                at += dropped;
                continue;
            }
            let doubled = || doubled_name(rest).filter(|_| self.habits.doubles_angles);
            if let Some((label, length)) = link(rest).or_else(doubled) {
                self.reader.set_aside(span(&rest[..length]), Reason::Markup);
                row.extend(label);
                at += length;
                continue;
            }
            let (length, value) = self.character(line, at);
            // A bar is stressed as a terminal only beside bars that are not.
            let is_lone_bar = value == '|' && at > 0 && line[at - 1].value == '`' && has_plain_bar;
            let is_sign = "()[]{}*+?".contains(value) || is_lone_bar;
            let is_literal = at < stressed_until && length < 3 && is_sign;
            if value == ' ' && rest[0].value != ' ' {
                self.reader.set_aside(span(&rest[..length]), Reason::Markup);
            }
            row.push(Letter {
                value: if is_literal { QUOTED } else { value },
                span: span(&rest[..length]),
            });
            at += length;
        }
        if rows.is_empty() || !trim(&row).is_empty() {
            rows.push(row);
        }
        rows
    }

    /// The character at `at`, and how many letters spell it.
    fn character(&self, line: &[Letter], at: usize) -> (usize, char) {
        let (rest, next) = (&line[at..], value_at(line, at + 1));
        let follows = |is_of_kind: fn(char) -> bool| at > 0 && is_of_kind(line[at - 1].value);
        match rest[0].value {
            '&' => entity(rest).unwrap_or((1, '&')),
            // A backtick that follows a name is a prime.
            '`' if follows(|before| is_name_letter(before) || "`>".contains(before))
                && !is_arrow_end(line, at) =>
            {
                (1, '\'')
            }
            '\\' if self.has_escapes && "*|_<>[]{}()#+-.!$".contains(next) => (2, next),
            // Markdown's hard line break, unless it is a whole alternative.
            '\\' if next == '\n' && at > 1 && !"|>→=".contains(last_before(line, at)) => (1, ' '),
            other => (1, other),
        }
    }

    fn emphasis(&self, line: &[Letter], at: usize) -> Option<Emphasis> {
        let sign = Some(line[at].value).filter(|sign| "*_`".contains(*sign))?;
        let before = if at == 0 { ' ' } else { line[at - 1].value };
        let is_after_name =
            before.is_ascii_alphanumeric() || "_'>".contains(before) && !is_arrow_end(line, at);
        let opens_comment = before == '/' && sign == '*';
        if is_after_name || opens_comment || before == sign || (self.in_fence && sign != '`') {
            return None;
        }
        let rest = &line[at..(at + REACH).min(line.len())];
        let mark = run(rest, |value| value == sign).min(if sign == '`' { 3 } else { 2 });
        let closes = |&close: &usize| {
            let is_mark = rest[close..].len() >= mark
                && values(&rest[close..close + mark]).all(|value| value == sign);
            let is_tight = sign == '`' || !" \\".contains(rest[close - 1].value);
            let after = value_at(rest, close + mark);
            is_mark && is_tight && after != sign && (sign != '_' || !is_name_letter(after))
        };
        let close = (mark + 1..rest.len()).find(closes)?;
        let inner = &rest[mark..close];
        let is_name = values(inner).all(|value| is_name_letter(value) || " -'<>".contains(value))
            && !is_name_letter(value_at(rest, close + mark));
        let is_emphasis = match (sign, mark) {
            ('`', _) => true,
            _ if inner[0].value == ' ' => false,
            ('_', _) => self.habits.underlines,
            (_, 2) => true,
            _ => {
                is_name
                    && (inner.len() > 2
                        || self.habits.stars_letters
                        || values(inner).all(char::is_lowercase))
            }
        };
        is_emphasis.then_some(Emphasis {
            mark,
            close: at + close,
        })
    }

    fn tag_length(&self, rest: &[Letter]) -> Option<usize> {
        if rest[0].value != '<' || self.habits.tags.is_empty() {
            return None;
        }
        let rest = &rest[..rest.len().min(REACH)];
        let name = &rest[1 + usize::from(value_at(rest, 1) == '/')..];
        let name_length = run(name, |value| value.is_ascii_alphanumeric());
        let length = run(rest, |value| value != '>') + 1;
        let has_attributes =
            value_at(name, name_length) == ' ' && find(&rest[..length - 1], "=").is_some();
        let is_tag = self
            .habits
            .tags
            .contains(&text(&name[..name_length]).as_str())
            && (value_at(name, name_length) == '>' || has_attributes);
        (is_tag && length <= rest.len()).then_some(length)
    }
}

fn last_before(line: &[Letter], at: usize) -> char {
    line[..at]
        .iter()
        .rev()
        .map(|letter| letter.value)
        .find(|&value| value != ' ')
        .unwrap_or(' ')
}

fn is_arrow_end(line: &[Letter], at: usize) -> bool {
    at > 1 && line[at - 1].value == '>' && "-=".contains(line[at - 2].value)
}

/// Emphasis round a bracket or two, as in `**(**`, marks them as terminals.
fn is_stressed_sign(inner: &[Letter]) -> bool {
    let is_unmixed =
        |word: &[Letter]| values(word).all(is_name_letter) || !values(word).any(is_name_letter);
    words(inner).count() <= 2 && words(inner).all(is_unmixed)
}

fn line_break_length(rest: &[Letter]) -> Option<usize> {
    let spellings = ["<br>", "<br/>", "<br />", "</br>", "<BR>"];
    spellings
        .iter()
        .find(|spelling| starts_with(rest, spelling))
        .map(|spelling| spelling.len())
}

/// The label and the whole length of `[label](#anchor)`.
fn link(rest: &[Letter]) -> Option<(&[Letter], usize)> {
    let rest = Some(&rest[..rest.len().min(REACH)]).filter(|rest| rest[0].value == '[')?;
    let close = 1 + run(&rest[1..], |value| !"[]".contains(value));
    let is_link = ["](#", "](http"]
        .iter()
        .any(|start| starts_with(&rest[close..], start));
    let end = is_link.then(|| close + run(&rest[close..], |value| value != ')'))?;
    (end < rest.len() && end > close + 3).then(|| (&rest[1..close], end + 1))
}

/// The `<name>` and the whole length of `<<name>>`.
fn doubled_name(rest: &[Letter]) -> Option<(&[Letter], usize)> {
    let inner = rest.get(1..).filter(|_| rest[0].value == '<')?;
    let length = super::words::angled_length(inner)?;
    (value_at(inner, length) == '>').then(|| (&inner[..length], length + 2))
}

/// The length of the HTML entity that `rest` starts with, and its character.
fn entity(rest: &[Letter]) -> Option<(usize, char)> {
    let length = run(&rest[1..rest.len().min(10)], |value| {
        value.is_ascii_alphanumeric() || value == '#'
    });
    let name = Some(text(&rest[1..=length])).filter(|_| value_at(rest, length + 1) == ';')?;
    let value = match name.strip_prefix('#') {
        Some(number) => {
            let code = number
                .strip_prefix('x')
                .map_or_else(|| number.parse(), |hex| u32::from_str_radix(hex, 16));
            crate::notation::fold(char::from_u32(code.ok()?)?)?
        }
        None => ENTITIES.iter().find(|(known, _)| *known == name)?.1,
    };
    Some((length + 2, value))
}
