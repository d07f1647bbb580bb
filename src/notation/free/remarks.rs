//! What follows a body on its line: a note, a comment with an uncommon sign, or the rule's number.

use super::heads::Heads;
use super::rule::{RawRule, Row};
use super::words::{self, Vocabulary};
use super::{statements::split_off_number, trial::Trial};
use crate::notation::letters::{
    Letter, QUOTED, is_ideograph, last_value, run, span, starts_with, text, trim, value_at, values,
};
use crate::notation::{Reason, Unsure};
use rustc_hash::FxHashMap;

pub fn remove(trial: &mut Trial, rules: &mut Vec<RawRule>, heads: &Heads, vocabulary: &Vocabulary) {
    let source = trial.reader.text;
    let judge = Judge {
        heads,
        vocabulary,
        source,
    };
    remove_numbers(trial, rules);
    remove_after_terminators(trial, rules);
    for row in rules.iter_mut().flat_map(|rule| &mut rule.rows) {
        remove_notes_on_signs(trial, row, heads);
        // Only the first few signs are looked at, which keeps a line full of them linear.
        let openers = (1..row.letters.len()).filter(|&at| could_open(&row.letters, at));
        if let Some(at) = openers
            .take(24)
            .find(|&at| judge.is_remark(&row.letters, at))
        {
            cut_off(trial, row, at, Reason::Comment);
        }
    }
    if rules.len() < 4 {
        return;
    }
    let mut rule_counts: FxHashMap<String, usize> = FxHashMap::default();
    rules
        .iter()
        .for_each(|rule| *rule_counts.entry(rule.head.name.clone()).or_default() += 1);
    // A rule in prose describes a token, so its head is better taken for a terminal.
    rules.retain(|rule| {
        let is_only_rule = rule_counts[&rule.head.name] == 1;
        let is_prose = is_only_rule
            && !trial.ruled_lines.contains(&rule.line())
            && judge.is_description(&rule.body());
        if is_prose {
            trial.reader.set_aside(rule.span(), Reason::NoRule);
            trial.doubt_line(
                rule.line(),
                false,
                rule.span(),
                Unsure::RuleInProse(rule.head.name.clone()),
            );
        }
        !is_prose
    });
}

fn cut_off(trial: &mut Trial, row: &mut Row, at: usize, reason: Reason) {
    trial
        .reader
        .set_aside(span(trim(&row.letters[at..])), reason);
    row.letters.truncate(trim(&row.letters[..at]).len());
}

/// An alternative that is one sign may have its name beside it: `- (unary minus) | !`.
fn remove_notes_on_signs(trial: &mut Trial, row: &mut Row, heads: &Heads) {
    for alternative in row.letters.split_mut(|letter| letter.value == '|') {
        let (sign, note) = alternative.split_at_mut(run(alternative, |value| value != '('));
        let [_, words @ .., Letter { value: ')', .. }] = trim(note) else {
            continue;
        };
        let is_sign =
            !trim(sign).is_empty() && values(trim(sign)).all(|value| value.is_ascii_punctuation());
        let is_note = value_at(words, 0) != ' '
            && values(words).all(|value| value.is_lowercase() || value == ' ')
            && words::names(words).filter(|word| word.len() > 2).count() > 1
            && words::names(words).all(|word| !heads.has(&text(word)));
        if is_sign && is_note {
            trial.reader.set_aside(span(trim(note)), Reason::Comment);
            note.iter_mut().for_each(|letter| letter.value = ' ');
        }
    }
    while row.letters.pop_if(|letter| letter.value == ' ').is_some() {}
}

/// Numbers such as `(3)` at the ends of lines count the rules if they rise, and most lines have
/// one.
fn remove_numbers(trial: &mut Trial, rules: &mut [RawRule]) {
    let row_count = rules
        .iter()
        .map(|rule| rule.rows.len())
        .sum::<usize>()
        .min(rules.len() + 1);
    let number = |row: &Row| {
        let written = text(split_off_number(&row.letters).1);
        written
            .trim_matches(['(', ')'])
            .parse::<u32>()
            .ok()
            .or(written.chars().next().map(u32::from))
    };
    let numbers: Vec<_> = rules
        .iter()
        .flat_map(|rule| &rule.rows)
        .filter_map(number)
        .collect();
    if numbers.len() > 1
        && numbers.len() * 3 >= row_count * 2
        && numbers.is_sorted_by(|one, next| one < next)
    {
        for row in rules.iter_mut().flat_map(|rule| &mut rule.rows) {
            let kept = split_off_number(&row.letters).0.len();
            cut_off(trial, row, kept, Reason::Label);
        }
    }
}

/// Where most lines end in a full stop or a semicolon, brackets after one hold a note or an action.
fn remove_after_terminators(trial: &mut Trial, rules: &mut [RawRule]) {
    let end_of = |row: &Row| {
        let letters = &row.letters;
        let is_end = |&at: &usize| {
            ".;".contains(letters[at].value)
                && "\n[{".contains(value_at(trim(&letters[at + 1..]), 0))
        };
        let is_plain_end = ".;".contains(last_value(letters));
        let end = if is_plain_end {
            letters.len().checked_sub(1)
        } else {
            (0..letters.len().min(300)).find(is_end)
        };
        end.filter(|_| is_plain_end || "]}".contains(last_value(letters)))
    };
    let last_rows = || rules.iter().filter_map(|rule| rule.rows.last());
    let plainly_ended = last_rows()
        .filter(|row| ".;".contains(last_value(&row.letters)))
        .count();
    if plainly_ended * 4 < rules.len()
        || rules.len() < 5
        || last_rows().any(|row| end_of(row).is_none())
    {
        return;
    }
    for row in rules.iter_mut().filter_map(|rule| rule.rows.last_mut()) {
        if let Some(end) = end_of(row) {
            cut_off(trial, row, end + 1, Reason::Comment);
        }
    }
}

fn could_open(row: &[Letter], at: usize) -> bool {
    let follows_blank = row[at - 1].value == ' ';
    match row[at].value {
        '(' | '【' => true,
        '#' | ';' | '%' | '-' | '←' | '\\' => follows_blank,
        ' ' => !follows_blank && starts_with(&row[at..], "   "),
        _ => follows_blank && is_labelled_note(&row[at..]),
    }
}

fn is_labelled_note(rest: &[Letter]) -> bool {
    const LABELS: [&str; 4] = ["注:", "备注:", "注意:", "Note: "];
    LABELS.iter().any(|label| starts_with(rest, label))
}

struct Judge<'a> {
    heads: &'a Heads,
    vocabulary: &'a Vocabulary,
    source: &'a str,
}

/// What the words of a possible remark are like.
#[derive(Default)]
struct Wording {
    /// Words that stand nowhere else, and how many Chinese characters they have.
    strange: usize,
    ideographs: usize,
    symbols: usize,
}

impl Judge<'_> {
    /// `is_counted` says that the vocabulary has counted these very words.
    fn wording(&self, letters: &[Letter], is_counted: bool) -> Wording {
        let mut wording = Wording::default();
        for name in words::names(letters) {
            let word = words::spelling(name);
            let is_symbol = self.heads.has(&word) || name[0].value == '<';
            let ideographs = word
                .chars()
                .filter(|&character| is_ideograph(character))
                .count();
            let is_glued = ideographs > 0 && self.heads.mentioned_in(name).len() * 5 >= name.len();
            if is_symbol || is_glued {
                wording.symbols += 1;
            } else if self.vocabulary.count(&word) <= usize::from(is_counted)
                && word.len() > 1
                && !word.chars().all(|c| c.is_ascii_uppercase() || c == '_')
            {
                wording.strange += 1;
                wording.ideographs += ideographs;
            }
        }
        wording
    }

    fn is_remark(&self, row: &[Letter], at: usize) -> bool {
        let (body, remark) = (trim(&row[..at]), trim(&row[at..]));
        if is_labelled_note(remark) {
            return true;
        }
        let opener = value_at(remark, 0);
        let has_gap = at > 1 && text(&row[at - 2..at]) == "  ";
        let Wording {
            strange,
            ideographs,
            symbols,
        } = self.wording(remark, words::before_possible_note(row).len() > at);
        let has_bar = values(remark).any(|value| value == '|');
        let is_sentence = (strange >= 3 || ideographs >= 6) && strange + ideographs / 2 > symbols;
        // In a text with bare Chinese terminals, a Chinese word proves nothing.
        let is_chinese = ideographs > 1 && !has_bare_ideographs(body) && symbols < 2;
        if last_value(body) == '|' || body.is_empty() {
            let has_alternatives = has_bar && symbols > 0;
            return is_sentence && opener != '(' && !has_alternatives;
        }
        if row[at].value == ' ' && !"(【#;%-←".contains(opener) {
            let is_aligned = body.windows(3).any(|three| text(three) == "   ");
            let is_chinese = is_chinese && symbols == 0 && is_ideograph(opener) && !has_bar;
            return !is_aligned && (is_chinese || (is_sentence && symbols == 0 && !has_bar));
        }
        match opener {
            _ if row[at].value == ' ' => false,
            '(' | '【' => {
                let is_whole = run(remark, |value| !")】".contains(value)) + 1 == remark.len();
                let is_wide = !remark[0].span.of(self.source).is_ascii();
                let is_tight = value_at(remark, 1) != ' '
                    && !has_bar
                    && !values(remark).any(|value| value == QUOTED);
                let is_note = (has_gap && strange > 0 && symbols == 0)
                    || is_sentence
                    || (is_chinese && (is_wide || ideographs > 3));
                is_whole && is_tight && is_note
            }
            '#' => {
                let is_spaced = value_at(remark, 1) == ' ' && strange > 0 && !has_bar;
                (is_sentence && (has_gap || !has_bar))
                    || is_chinese
                    || (is_spaced && (has_gap || strange > symbols + 1))
            }
            '-' if !starts_with(remark, "--") && !has_gap => false,
            _ => {
                let is_spaced =
                    has_gap || starts_with(remark, "-- ") || starts_with(remark, "\\\\");
                opener != ';'
                    && (is_chinese || (is_spaced && strange > symbols && strange > 1 && !has_bar))
                    || (has_gap && (is_sentence || is_chinese) && symbols == 0)
            }
        }
    }

    /// Whether a whole body is a description in words.
    fn is_description(&self, body: &[Letter]) -> bool {
        const SMALL_WORDS: &str =
            "a an the of any is are with that which by or and to in from except";
        if let [
            Letter {
                value: QUOTED,
                span,
            },
        ] = body
        {
            return span
                .of(self.source)
                .chars()
                .filter(|&character| is_ideograph(character))
                .count()
                > 7;
        }
        if is_regular_expression(&text(trim(body))) {
            return true;
        }
        if body.len() < 7 || values(body).any(|value| value == '|') {
            return false;
        }
        let Wording {
            strange,
            ideographs,
            symbols,
        } = self.wording(body, true);
        let is_small = |name: &&[Letter]| SMALL_WORDS.split(' ').any(|small| small == text(name));
        let longest = words::names(body)
            .filter(|name| name[0].value != '<')
            .map(<[_]>::len)
            .max()
            .unwrap_or(0);
        symbols == 0
            && ((ideographs > 7 && longest > 7)
                || strange > 5
                || (strange > 2 && words::names(body).filter(is_small).count() > 1))
    }
}

fn is_regular_expression(body: &str) -> bool {
    // The rule may have a terminator.
    let body = body.strip_suffix([';', '.']).unwrap_or(body).trim_end();
    let is_between =
        |open: char, close: char| body.len() > 4 && body.starts_with(open) && body.ends_with(close);
    let has_any = |pieces: &[&str]| pieces.iter().any(|piece| body.contains(piece));
    let has_class = has_any(&["[^", "\\d", "\\w", "\\s"]);
    let holds_one = has_any(&["/["]) && has_any(&["]+/", "]*/"]) && !has_any(&[" | "]);
    let is_one = has_class || ((is_between('^', '$') || is_between('/', '/')) && has_any(&["["]));
    holds_one || (is_one && !has_any(&[" "]))
}

fn has_bare_ideographs(body: &[Letter]) -> bool {
    words::names(body)
        .any(|name| name[0].value != '<' && name.len() > 1 && values(name).any(is_ideograph))
}
