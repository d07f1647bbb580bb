//! What stands before a rule and only counts it: bullets, check boxes and numbers.

use super::words;
use crate::notation::letters::{Letter, QUOTED, is_name_letter, run, text, trim, value_at};

/// Drops `-`, `[x]`, `1.`, `1a.`, `(2)`, `03:`, `④`, `R5)` and their like.
pub fn strip(line: &[Letter]) -> &[Letter] {
    let mut line = trim(line);
    for _ in 0..4 {
        let length = bullet_length(line)
            .max(box_length(line))
            .max(number_length(line));
        let rest = trim(&line[length..]);
        if length == 0 || rest.is_empty() {
            break;
        }
        line = rest;
    }
    line
}

/// Drops only what could be no symbol, from a line that may be the rest of a rule.
pub fn strip_before_bar(line: &[Letter]) -> &[Letter] {
    let rest = trim(&line[bullet_length(line).max(number_length(line))..]);
    let is_bar_or_arrow = value_at(rest, 0) == '|' || words::arrow_length(rest).is_some();
    if is_bar_or_arrow && (value_at(line, 0).is_ascii_digit() || value_at(line, 0) == '>') {
        rest
    } else {
        line
    }
}

fn bullet_length(line: &[Letter]) -> usize {
    let first = value_at(line, 0);
    let is_ornament =
        !first.is_ascii() && !first.is_alphabetic() && !"→⇒←".contains(first) && first != QUOTED;
    let next = value_at(line, 1);
    // Markdown's quote needs no blank after it.
    let is_quote = first == '>' && (next == '<' || next.is_alphabetic());
    let is_bullet = is_quote || ("-*+>".contains(first) && next == ' ');
    usize::from(
        (is_ornament && !is_name_letter(first)) || ('①'..='⓿').contains(&first) || is_bullet,
    )
}

fn box_length(line: &[Letter]) -> usize {
    let is_box =
        value_at(line, 0) == '[' && " xX".contains(value_at(line, 1)) && value_at(line, 2) == ']';
    if is_box && value_at(line, 3) == ' ' {
        3
    } else {
        0
    }
}

fn number_length(line: &[Letter]) -> usize {
    let opening = usize::from("([{【".contains(value_at(line, 0)));
    let padding = if opening > 0 {
        run(&line[1..], |value| value == ' ')
    } else {
        0
    };
    let start = opening + padding;
    let prefix = run(&line[start..], |value| value.is_ascii_alphabetic());
    let mut end = start + prefix + run(&line[start + prefix..], |value| value.is_ascii_digit());
    let has_digits = end > start + prefix;
    // As in `2.1` and `1a`.
    while has_digits
        && ".-".contains(value_at(line, end))
        && value_at(line, end + 1).is_ascii_digit()
    {
        end += 1 + run(&line[end + 1..], |value| value.is_ascii_digit());
    }
    if has_digits
        && value_at(line, end).is_ascii_lowercase()
        && ".):".contains(value_at(line, end + 1))
    {
        end += 1;
    }
    let closing = run(&line[end..], |value| ")]}】.:、,".contains(value));
    let closer = value_at(line, end);
    let is_number = match prefix {
        0 if closing > 0 => has_digits,
        0 => has_digits && opening == 0 && " <".contains(closer),
        // `a)` and `R1.` count rules, but `R1:` may be a head with its arrow.
        _ => {
            let letters = text(&line[start..start + prefix]);
            let is_counter = prefix == 1 || letters.chars().all(|letter| "ivx".contains(letter));
            is_counter && (closer == ')' || (closer == '.' && value_at(line, end + 1) == ' '))
        }
    };
    let after = value_at(line, end + closing);
    let is_dash = prefix == 0 && has_digits && closer == '-' && value_at(line, end + 1) != '>';
    if is_number && !(closing > 0 && after == '=') {
        end + closing
    } else {
        usize::from(is_dash) * (end + 1)
    }
}
