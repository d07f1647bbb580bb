//! Tells the quotes that touch their neighbours from primes.

use super::rule::BREAK;
use crate::notation::letters::{
    self, Letter, QUOTED, fold, is_name_letter, run, text, unquote, value_at, values,
};

/// The name that a hidden quote stands for. Markup also hides a sign that it stresses, which has no
/// quotes.
pub fn hidden_name(written: &str) -> String {
    if written
        .chars()
        .next()
        .and_then(fold)
        .is_some_and(|first| "'\"".contains(first))
    {
        let name = unquote(written);
        let has_slipped = name.len() > 1 && written.chars().rev().nth(1) == Some(' ');
        // Markdown and regular expressions escape a sign, as in `'\*'`.
        let is_escaped_sign = written.chars().count() == 4
            && matches!(name.as_bytes(), [b'\\', sign] if sign.is_ascii_punctuation());
        if is_escaped_sign {
            name[1..].to_owned()
        } else if has_slipped {
            name.trim_end().to_owned()
        } else {
            name
        }
    } else {
        written
            .trim_start_matches('\\')
            .chars()
            .filter_map(fold)
            .collect()
    }
}

/// The primes at `at`, unless the last of them opens a quote, as in `if'('`.
pub fn primes_after(rest: &[Letter], at: usize) -> usize {
    let primes = run(&rest[at..], |value| value == '\'');
    let inner = run(&rest[at + primes..], |value| {
        !is_name_letter(value) && !"' ".contains(value) && value != BREAK
    });
    let opens_quote = primes > 0 && inner > 0 && value_at(rest, at + primes + inner) == '\'';
    primes - usize::from(opens_quote)
}

/// A quoted terminal that touches its neighbours or is padded, as in `‘ ( ’`. It holds no blank
/// inside.
pub fn quoted_length(rest: &[Letter]) -> Option<usize> {
    let inner = run(&rest[1..], |value| value != rest[0].value);
    let content = letters::trim(&rest[1..=inner]);
    let parts_alternatives = |value: char| value == BREAK || (value == '|' && content.len() > 2);
    let is_plain =
        !values(content).any(|value| value == ' ' || value == QUOTED || parts_alternatives(value));
    let is_sign = !values(content).any(is_name_letter) && text(content) != "|";
    // Between `" x "` stands a symbol, while `"var "` only slipped.
    let is_padded = content.len() + 1 < inner
        || (content.len() < inner && rest[0].value == '\'' && rest[1].value == ' ');
    (inner + 1 < rest.len() && is_plain && (!is_padded || is_sign)).then_some(inner + 2)
}
