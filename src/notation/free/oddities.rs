//! Terminals that nobody means: the leftovers of a note, of markup, or of a second rule on the
//! line.

use super::style::{self, Style};
use super::{signs::Signs, trial::Trial};
use crate::notation::letters::is_ideograph;
use crate::notation::syntax::{self, Lexeme, LexemeKind, WrittenRule};
use crate::notation::{Diagnostic, Meaning, Problem, Ruling, Unsure};
use rustc_hash::{FxHashMap, FxHashSet};

/// More would bury the first, which is the likeliest cause of the others.
const MOST_DOUBTED: usize = 3;

pub fn doubt(trial: &mut Trial, rules: &[WrittenRule], signs: &Signs, style: Style) {
    let mut symbols: Vec<&Lexeme> = Vec::new();
    for rule in rules {
        syntax::for_each_symbol(&rule.alternatives, &mut |symbol| symbols.push(symbol));
    }
    let bare = || {
        symbols
            .iter()
            .copied()
            .filter(|symbol| symbol.kind == LexemeKind::Bare)
    };
    let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
    bare().for_each(|symbol| *counts.entry(&symbol.text).or_default() += 1);
    let heads: FxHashSet<_> = rules.iter().map(|rule| rule.head.text.as_str()).collect();
    let numbers: Vec<_> = counts
        .iter()
        .filter(|(name, _)| is_long_number(name))
        .map(|(_, count)| count)
        .collect();
    let census = Census {
        has_chinese_heads: heads.iter().any(|head| head.starts_with(is_ideograph)),
        numbers_places: numbers.len() > 5 && numbers.iter().all(|&&count| count == 1),
        heads,
        counts,
    };
    let (mut lines, mut names) = (FxHashSet::default(), FxHashSet::default());
    for symbol in bare().filter(|symbol| signs.meaning(&symbol.text, Some(symbol.span)).is_none()) {
        let is_glued = census.is_glued(&symbol.text);
        // A `#` that ends an alternative may as well comment out the rest of the line.
        let after = trial.reader.text[symbol.span.end as usize..].trim_start_matches(' ');
        let is_hash = symbol.text == "#"
            && census.counts["#"] == 1
            && after.starts_with('|')
            && is_in_longer_body(rules, symbol);
        if (is_glued || is_hash || census.is_leftover(&symbol.text))
            && lines.len() < MOST_DOUBTED
            && names.insert(&symbol.text)
            && lines.insert(signs.line(symbol.span))
        {
            let written = trial.excerpt(symbol.span);
            let problem = if is_glued {
                Problem::GuessedOneSymbol(written)
            } else {
                Unsure::OddTerminal(written).into()
            };
            trial.doubt_sign(&symbol.text, signs.line(symbol.span), symbol.span, problem);
        }
    }
    if style != Style::Spaced {
        doubt_needless_quotes(trial, &symbols, &census, signs);
    }
}

/// A compact text has no need to quote a symbol that it also writes bare, so its quotes may be
/// terminals.
fn doubt_needless_quotes(trial: &mut Trial, symbols: &[&Lexeme], census: &Census, signs: &Signs) {
    let is_needless = |symbol: &&&Lexeme| {
        let quotes = symbol.span.of(trial.reader.text).starts_with(['\'', '"']);
        quotes
            && symbol.kind == LexemeKind::Quoted
            && !symbol.is_punctuation()
            && census.counts.contains_key(symbol.text.as_str())
    };
    if let Some(symbol) = symbols.iter().find(is_needless) {
        let written = trial.excerpt(symbol.span);
        let ruling = |meaning| Ruling::Sign {
            sign: written[..1].to_owned(),
            line: None,
            meaning,
        };
        if signs.meaning(&written[..1], None).is_none()
            && !trial.ruled_lines.contains(&signs.line(symbol.span))
        {
            let warning = Diagnostic {
                span: symbol.span,
                problem: Unsure::Quotes(written.clone()).into(),
            };
            let taken = Ruling::Line {
                line: signs.line(symbol.span),
                is_rule: true,
            };
            trial
                .reader
                .offer(warning, taken, ruling(Meaning::Terminal));
        }
    }
}

fn is_in_longer_body(rules: &[WrittenRule], symbol: &Lexeme) -> bool {
    let mut alternatives = rules.iter().flat_map(|rule| &rule.alternatives);
    alternatives
        .any(|alternative| alternative.items.len() > 1 && alternative.span.end == symbol.span.end)
}

struct Census<'a> {
    heads: FxHashSet<&'a str>,
    /// Of the bare terminals.
    counts: FxHashMap<&'a str, usize>,
    has_chinese_heads: bool,
    /// Many numbers stand in the bodies, each once, as in handouts that number every symbol for a
    /// table.
    numbers_places: bool,
}

impl Census<'_> {
    fn is_glued(&self, name: &str) -> bool {
        let is_head = |letter: char| self.heads.contains(letter.encode_utf8(&mut [0; 4]));
        let is_of_letters = (2..=3).contains(&name.len()) && name.chars().all(is_head);
        // As in `StmtStmt`.
        let mut capitals = name.match_indices(char::is_uppercase).take(8);
        let is_of_names = capitals
            .any(|(at, _)| self.heads.contains(&name[..at]) && self.heads.contains(&name[at..]));
        (is_of_letters || is_of_names) && !style::is_known(name)
    }

    fn is_leftover(&self, name: &str) -> bool {
        let ideographs = name.chars().filter(|&letter| is_ideograph(letter)).count();
        let is_note = ideographs > if self.has_chinese_heads { 8 } else { 4 };
        let is_place_number = self.numbers_places && is_long_number(name);
        let is_sign = ["::=", "→", "…", "、", "\\", "/*", "*/", "`", "\u{FFFD}"].contains(&name)
            || (name == "..." && self.counts[name] > 1);
        is_note || is_place_number || is_sign
    }
}

fn is_long_number(name: &str) -> bool {
    name.len() > 1 && name.bytes().all(|byte| byte.is_ascii_digit())
}
