//! Removes comments. The signs that start them are terminals in many grammars, so each needs
//! evidence.

use super::{arrow, line::Line, numbering, words};
use crate::notation::letters::{
    Letter, find, is_name_letter, last_value, run, span, starts_with, text, trim, value_at,
};
use crate::notation::{Reason, reading::Reader};
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

const BLOCKS: [(&str, &str); 3] = [("/*", "*/"), ("(* ", "*)"), ("<!--", "-->")];

/// `rule_lines` are the lines that the user has said are rules.
pub fn remove(
    reader: &mut Reader,
    mut lines: Vec<Line>,
    rule_lines: &BTreeSet<usize>,
) -> Vec<Line> {
    for (open, close) in BLOCKS {
        remove_blocks(reader, &mut lines, open, close);
    }
    // Where every rule starts with such a sign, it is a bullet.
    let has_plain_rule = lines
        .iter()
        .any(|line| opener_length(line.content()) == 0 && could_be_rule(line.content()));
    let first_name = |line: &Line| {
        words::names(numbering::strip(line.content()))
            .next()
            .map(words::spelling)
    };
    let heads: FxHashSet<_> = lines.iter().filter_map(first_name).collect();
    for line in &mut lines {
        let content = line.content();
        let (opener, remark) = content.split_at(opener_length(content));
        if !opener.is_empty() {
            if rule_lines.contains(&line.number) || (!has_plain_rule && could_be_rule(trim(remark)))
            {
                reader.set_aside(span(opener), Reason::Label);
                line.letters = remark.to_vec();
            } else {
                reader.set_aside(span(content), Reason::Comment);
                *line = line.as_divider();
            }
        }
        // Only the first few signs are looked at, which keeps a line full of them linear.
        let slashes = (1..line.letters.len()).filter(|&at| starts_with(&line.letters[at..], "//"));
        if let Some(at) = slashes
            .take(8)
            .find(|&at| !is_operator(&line.letters, at, &heads))
        {
            reader.set_aside(span(trim(&line.letters[at..])), Reason::Comment);
            line.letters.truncate(at);
        }
    }
    lines
}

/// The length of the sign that makes the whole line a comment or a heading.
fn opener_length(content: &[Letter]) -> usize {
    let length = run(content, |value| value == content[0].value);
    let after = value_at(content, length);
    let is_opener = match value_at(content, 0) {
        '/' => length > 1 && !starts_with(content, "//="),
        '#' => content.len() > 1,
        ';' => length > 1,
        // A lone word after it is the operand of a decrement.
        '-' => length == 2 && after == ' ' && !is_one_name(trim(&content[2..])),
        _ => false,
    };
    if is_opener { length } else { 0 }
}

fn is_one_name(letters: &[Letter]) -> bool {
    letters
        .iter()
        .all(|letter| letter.value.is_ascii_lowercase() || "-_".contains(letter.value))
}

fn could_be_rule(content: &[Letter]) -> bool {
    let is_one_word = |left: &[Letter]| words::names(left).count() <= 1;
    [
        arrow::Arrow::Usual,
        arrow::Arrow::learned(":"),
        arrow::Arrow::learned("="),
    ]
    .iter()
    .any(|arrow| {
        arrow
            .cut(content)
            .is_some_and(|cut| is_one_word(cut.left) || *arrow == arrow::Arrow::Usual)
    })
}

/// Whether the `//` at `at` is a terminal: quoted, a whole alternative, or with nonterminals
/// for operands.
fn is_operator(line: &[Letter], at: usize, heads: &FxHashSet<String>) -> bool {
    let (before, after) = (&line[..at], trim(&line[at + 2..]));
    let is_quoted =
        "'\"".contains(line[at - 1].value) && value_at(line, at + 2) == line[at - 1].value;
    let starts_alternative =
        "|>→=:(".contains(last_value(before)) && !words::ends_in_angled(trim(before));
    let is_alternative = starts_alternative && "|)\n".contains(value_at(after, 0));
    let is_head = |name: &[Letter]| heads.contains(&words::spelling(name));
    let left = words::names(&before[before.len().saturating_sub(100)..]).last();
    let right = words::names(after)
        .next()
        .filter(|name| name[0].span == after[0].span);
    let ends_alternative =
        |name: &[Letter]| "|;\n".contains(value_at(trim(&after[name.len()..]), 0));
    let has_wide_gap = text(&before[before.len().saturating_sub(2)..]) == "  ";
    let follows_name = is_name_letter(last_value(before)) || ">'".contains(last_value(before));
    let has_left = (follows_name && left.is_some_and(is_head))
        || (starts_alternative && value_at(line, at + 2) == ' ');
    let is_binary = has_left
        && !has_wide_gap
        && right.is_some_and(|name| is_head(name) && ends_alternative(name));
    // As in `T' -> // F T'`.
    let operands = &after[..run(after, |value| value != '|')];
    let leads_operands = starts_alternative
        && words::names(operands).count() > 1
        && words::names(operands).all(is_head);
    is_quoted
        || leads_operands
        || is_alternative
        || is_binary
        || (starts_alternative && value_at(line, at + 2) == '=')
}

/// A block comment, from its first letter to past its last.
struct Block {
    first_row: usize,
    from: usize,
    last_row: usize,
    to: usize,
}

fn remove_blocks(reader: &mut Reader, lines: &mut [Line], open: &str, close: &str) {
    let blocks = find_blocks(lines, open, close);
    let has_rule = |lines: &[Line]| {
        lines
            .iter()
            .filter(|line| arrow::has_usual(&line.letters))
            .count()
    };
    let is_whole_lines = |block: &&Block| block.last_row > block.first_row + 1;
    let inside: usize = blocks
        .iter()
        .filter(is_whole_lines)
        .map(|block| has_rule(&lines[block.first_row..=block.last_row]))
        .sum();
    // A grammar may itself be copied out of a program's comment.
    let holds_grammar = inside > 1
        && lines
            .iter()
            .filter(|line| could_be_rule(line.content()))
            .count()
            <= inside + 1;
    for block in blocks {
        let keeps_inside = holds_grammar && is_whole_lines(&&block);
        for (row, line) in lines
            .iter_mut()
            .enumerate()
            .take(block.last_row + 1)
            .skip(block.first_row)
        {
            let mut from = if row == block.first_row {
                block.from
            } else {
                0
            };
            let mut to = if row == block.last_row {
                block.to
            } else {
                line.letters.len()
            };
            if keeps_inside && row == block.first_row {
                to = from + open.len();
            } else if keeps_inside {
                from = if row == block.last_row {
                    to - close.len()
                } else {
                    to
                };
            }
            if !trim(&line.letters[from..to]).is_empty() {
                reader.set_aside(span(trim(&line.letters[from..to])), Reason::Comment);
                line.letters[from..to]
                    .iter_mut()
                    .for_each(|letter| letter.value = ' ');
                line.is_divider = line.content().is_empty();
            }
        }
    }
}

fn find_blocks(lines: &[Line], open: &str, close: &str) -> Vec<Block> {
    let mut blocks = Vec::new();
    let mut opened: Option<(usize, usize)> = None;
    let mut is_note_on_rule = false;
    for (row, Line { letters, .. }) in lines.iter().enumerate() {
        let is_rule = arrow::has_usual(&letters[..find(letters, open).unwrap_or(0)]);
        let mut at = 0;
        while at < letters.len() {
            let rest = &letters[at..];
            match opened {
                None if starts_with(rest, open) && opens_block(letters, at, open) => {
                    opened = Some((row, at));
                    is_note_on_rule = is_rule;
                    at += open.len() - 1;
                }
                Some((first_row, from)) if starts_with(rest, close) => {
                    blocks.push(Block {
                        first_row,
                        from,
                        last_row: row,
                        to: at + close.len(),
                    });
                    opened = None;
                    at += close.len() - 1;
                }
                // A note on a rule was left open, and the next one opens.
                Some((first_row, from))
                    if is_note_on_rule && first_row < row && starts_with(rest, open) =>
                {
                    blocks.push(Block {
                        first_row,
                        from,
                        last_row: first_row,
                        to: lines[first_row].letters.len(),
                    });
                    opened = None;
                    continue;
                }
                _ => {}
            }
            at += 1;
        }
    }
    blocks
}

/// In `(* | /)` and `*|/*|` the signs are terminals.
fn opens_block(letters: &[Letter], at: usize, open: &str) -> bool {
    let after = &letters[at + open.len()..];
    let next = value_at(after, run(after, |value| value == ' '));
    let before = if at == 0 { ' ' } else { letters[at - 1].value };
    next != '|'
        && (" ;".contains(before)
            || (open == "/*" && (value_at(after, 0) == ' ' || starts_with(after, "*/"))))
}
