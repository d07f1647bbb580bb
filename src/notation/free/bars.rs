//! Decides which sign parts alternatives, and makes the others terminals.

use super::rule::{BREAK, Joint, RawRule, Row};
use super::trial::{Answer, Trial};
use super::{heads::Heads, signs::Signs};
use crate::grammar::Span;
use crate::notation::letters::{
    Letter, QUOTED, last_value, span, starts_with, text, trim, value_at,
};
use crate::notation::{Meaning, Problem, Role, Topic, Unsure};
use rustc_hash::FxHashSet;

pub fn choose(trial: &mut Trial, rules: &mut [RawRule], heads: &Heads, signs: &Signs) {
    let first = |sign: char| {
        rules
            .iter()
            .flat_map(RawRule::letters)
            .find(|letter| letter.value == sign)
    };
    let chosen = trial.reader.choice(Topic::Bar);
    let answers = match (first('|'), first('/')) {
        (Some(_), Some(slash)) if chosen == Some("/") || has_more_slashes(rules) => {
            Some(answers_for_both(slash.span))
        }
        (Some(bar), _) => answers_for_bars(rules, heads, bar.span, chosen),
        (None, Some(slash)) => Some(answers_for_slashes(rules, heads, slash.span)),
        (None, None) => None,
    };
    let bar = answers.map_or("|".to_owned(), |answers| trial.ask(Topic::Bar, answers));
    for rule in rules {
        if bar == "leading" && has_leading_bar(rule, heads) {
            drop_leading_bar(trial, rule);
        }
        if bar != "none" {
            drop_repeated_bars(trial, rule);
        }
        for row in &mut rule.rows {
            mark_bars(row, &bar, signs);
        }
    }
}

fn count(rules: &[RawRule], is_so: impl Fn(&RawRule) -> bool) -> usize {
    rules.iter().filter(|rule| is_so(rule)).count()
}

/// Some courses write `/` for `|`. Then no head needs a second rule, and no `/` lacks an operand.
fn answers_for_slashes(rules: &[RawRule], heads: &Heads, place: Span) -> Vec<Answer> {
    let is_likely = heads.count() == rules.len()
        && count(rules, |rule| rule.has('/')) * 2 > rules.len()
        && rules.iter().all(|rule| value_at(&rule.body(), 0) != '/');
    let (bar, slash) = if is_likely { (5, 0) } else { (0, 40) };
    vec![
        Answer::new("|", bar),
        Answer::new("/", slash).warning(place, Problem::GuessedSlash),
    ]
}

fn has_more_slashes(rules: &[RawRule]) -> bool {
    let only_with = |sign, other| count(rules, |rule| rule.has(sign) && !rule.has(other));
    only_with('/', '|') > only_with('|', '/').max(1)
}

/// A text with bars may write `/` for most of them. Only a sickly grammar shows that.
fn answers_for_both(place: Span) -> Vec<Answer> {
    vec![
        Answer::new("|", 0),
        Answer::new("/", 20).warning(place, Problem::GuessedSlash),
    ]
}

/// Nothing where a bar is just a bar, as it mostly is.
fn answers_for_bars(
    rules: &[RawRule],
    heads: &Heads,
    place: Span,
    chosen: Option<&str>,
) -> Option<Vec<Answer>> {
    let spelled = |rule: &RawRule| text(&rule.body());
    let with_single = count(rules, |rule| {
        spelled(rule)
            .replace("||", "")
            .replace("|=", "")
            .contains('|')
    });
    let with_double = count(rules, |rule| spelled(rule).contains("||"));
    let is_alternative = |row: &Row| matches!(row.joint, Joint::Alternative(_));
    let by_lines = count(rules, |rule| {
        rule.is_block() && rule.rows.iter().any(is_alternative)
    });
    let with_bar_rows = count(rules, |rule| {
        rule.rows.iter().any(|row| value_at(&row.letters, 0) == '|')
    });
    let leading = count(rules, |rule| has_leading_bar(rule, heads));
    let mostly_leads =
        leading * 3 >= with_bar_rows.max(1) * 2 && (with_bar_rows > 0 || leading == rules.len());

    let (habit, support) = if by_lines > 4 * with_single.max(1) {
        ("none", rules.len())
    } else if with_single == 0 && with_double * 2 > rules.len() && heads.count() == rules.len() {
        ("||", rules.len())
    } else if has_only_operator_bars(rules) {
        ("none", 1)
    } else if mostly_leads {
        ("leading", leading)
    } else {
        (
            chosen.filter(|chosen| ["none", "||", "leading"].contains(chosen))?,
            0,
        )
    };
    let answer = |value: &str, prior| {
        Answer::new(value, prior).warning(place, Unsure::Bar(value.to_owned()))
    };
    Some(vec![answer("|", 5 * support), answer(habit, 0)])
}

/// Where each alternative has a rule of its own, the one bar of `R -> | x R` is a terminal.
fn has_only_operator_bars(rules: &[RawRule]) -> bool {
    let barless = rules.iter().filter(|rule| !rule.has('|'));
    let has_other_rule: FxHashSet<_> = barless.map(|rule| &rule.head.name).collect();
    rules.iter().filter(|rule| rule.has('|')).all(|rule| {
        let body = text(trim(&rule.body()));
        let operands = body.strip_prefix('|').unwrap_or_default();
        !operands.is_empty() && !operands.contains('|') && has_other_rule.contains(&rule.head.name)
    })
}

/// A bar that ends a row, and is written again at the start of the next, leaves no ε between them.
fn drop_repeated_bars(trial: &mut Trial, rule: &mut RawRule) {
    for index in 1..rule.rows.len() {
        let below = &rule.rows[index].letters;
        let is_led = value_at(below, 0) == '|' && value_at(below, 1) != '|';
        let above = &mut rule.rows[index - 1].letters;
        if let [alternatives @ .., bar @ Letter { value: '|', .. }] = &above[..]
            && is_led
            && !"|\n".contains(last_value(trim(alternatives)))
        {
            trial.reader.mark(bar.span, Role::Operator);
            above.pop();
        }
    }
}

/// Whether the rule starts with a bar, and has an alternative to end its recursion without an empty
/// one.
fn has_leading_bar(rule: &RawRule, heads: &Heads) -> bool {
    let body = rule.body();
    let own = heads.number(&rule.head.name);
    let is_base = |alternative: &[Letter]| {
        !trim(alternative).is_empty()
            && !heads
                .mentioned_in(alternative)
                .iter()
                .any(|&head| Some(head) == own)
    };
    let mut alternatives = body.split(|letter| letter.value == '|').skip(1);
    value_at(trim(&body), 0) == '|' && !starts_with(trim(&body), "||") && alternatives.any(is_base)
}

fn drop_leading_bar(trial: &mut Trial, rule: &mut RawRule) {
    if let Some(row) = rule.rows.iter_mut().find(|row| !row.letters.is_empty()) {
        trial
            .reader
            .mark(row.letters.remove(0).span, Role::Operator);
    }
}

/// Turns each sign that parts alternatives into a break, and each bar that does not into a quoted
/// terminal.
fn mark_bars(row: &mut Row, bar: &str, signs: &Signs) {
    let letters = &mut row.letters;
    let is_lone = letters.len() == 1
        && matches!(row.joint, Joint::Alternative(span) if span.start == span.end);
    let mut at = 0;
    while at < letters.len() {
        let meaning = |sign| signs.meaning(sign, Some(letters[at].span));
        match letters[at].value {
            '/' if meaning("/").map_or(bar == "/", |meaning| meaning == Meaning::Operator) => {
                letters[at].value = BREAK
            }
            '|' if bar == "||" && value_at(letters, at + 1) == '|' => {
                letters[at] = Letter {
                    value: BREAK,
                    span: span(&letters[at..at + 2]),
                };
                letters[at + 1].value = ' ';
            }
            '|' if "|=".contains(value_at(letters, at + 1)) && bar == "none" => {
                letters[at] = Letter {
                    value: QUOTED,
                    span: span(&letters[at..at + 2]),
                };
                letters[at + 1].value = ' ';
            }
            '|' if meaning("|").map_or(bar == "none" || is_lone, |meaning| {
                meaning == Meaning::Terminal
            }) =>
            {
                letters[at].value = QUOTED;
            }
            _ => {}
        }
        at += 1;
    }
}
