//! Fills in ranges: `a | b | … | z`, `d…x`, `'0'..'9'`.

use super::ebnf::{Alternative, Item, Rule, for_each_choice};
use super::lexer::{Kind, Lexeme};
use super::{Problem, reading::Reader};
use crate::limits::Limit;

pub fn fill(reader: &mut Reader, rules: &mut [Rule]) -> Option<()> {
    let mut added = 0;
    for rule in rules {
        for_each_choice(&mut rule.alternatives, &mut |alternatives| {
            let ranges: Vec<_> = (0..alternatives.len()).map(|at| range_at(alternatives, at)).collect();
            let mut filled = Vec::with_capacity(alternatives.len());
            for (alternative, range) in alternatives.drain(..).zip(ranges) {
                match range.filter(|_| Limit::Productions.check(added).is_ok()) {
                    Some(members) => {
                        added += members.len();
                        filled.extend(
                            members.into_iter().map(|member| Alternative::of_character(member, alternative.span)),
                        );
                    }
                    None => filled.push(alternative),
                }
            }
            *alternatives = filled;
        });
        if let Err(limit) = Limit::Productions.check(added) {
            return reader.fail(rule.head.span, Problem::TooMuch(limit));
        }
    }
    Some(())
}

/// The characters that the alternative at `at` stands for, if it holds an ellipsis.
fn range_at(alternatives: &[Alternative], at: usize) -> Option<Vec<char>> {
    let neighbour = |index: usize| character(alternatives.get(index)?.lone_symbol()?);
    let (before, after) = (|| neighbour(at.checked_sub(1)?), || neighbour(at + 1));
    let (low, high, has_low, has_high) = match &alternatives[at].items[..] {
        [Item::Symbol(dots)] if is_ellipsis(dots) => (before()?, after()?, false, false),
        [Item::Symbol(low), Item::Symbol(dots)] if is_ellipsis(dots) => (character(low)?, after()?, true, false),
        [Item::Symbol(dots), Item::Symbol(high)] if is_ellipsis(dots) => (before()?, character(high)?, false, true),
        // Two bare dots between bare symbols are Pascal's `low..high`.
        [Item::Symbol(low), Item::Symbol(dots), Item::Symbol(high)]
            if is_ellipsis(dots) && (dots.text != ".." || low.kind == Kind::Quoted) =>
        {
            (character(low)?, character(high)?, true, true)
        }
        _ => return None,
    };
    let members: Vec<_> = if low.is_ascii_lowercase() && high.is_ascii_uppercase() {
        (low..='z').chain('A'..=high).collect()
    } else {
        // Past this many it would be no alphabet.
        (low..=high).take(300).filter(|member| member.is_alphanumeric()).collect()
    };
    let is_whole = members.len() > 1 && members.last() == Some(&high) && low.is_numeric() == high.is_numeric();
    is_whole.then(|| members[usize::from(!has_low)..members.len() - usize::from(!has_high)].to_vec())
}

/// In a range a letter is itself, even if it is also a head.
fn character(lexeme: &Lexeme) -> Option<char> {
    let mut characters = lexeme.text.chars();
    characters.next().filter(|first| first.is_alphanumeric() && characters.next().is_none())
}

fn is_ellipsis(lexeme: &Lexeme) -> bool {
    lexeme.kind == Kind::Bare && lexeme.text != "." && lexeme.text.chars().all(|dot| ".…⋯".contains(dot))
}
