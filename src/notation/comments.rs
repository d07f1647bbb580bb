//! Removes comments. The signs that start them are terminals in many grammars, so each needs evidence.

use super::arrow;
use super::letters::{Letter, Line, find, is_ideograph, last_value, starts_with, text, trim, value_at, values, words};
use rustc_hash::FxHashSet;

pub fn remove(mut lines: Vec<Line>) -> Vec<Line> {
    blank_blocks(&mut lines, "/*", "*/");
    blank_blocks(&mut lines, "(* ", "*)");

    // Where every rule starts with `#`, it is a bullet.
    let is_hashed = |line: &Line| starts_with(trim(line), "#");
    let hash_is_bullet = !lines.iter().any(|line| !is_hashed(line) && arrow::could_be_rule(line))
        && lines.iter().any(|line| is_hashed(line) && arrow::could_be_rule(&trim(line)[1..]));
    let has_hash_comments = !hash_is_bullet && lines.iter().any(|line| is_hashed(line) && trim(line).len() > 1);
    let heads: FxHashSet<_> = lines.iter().filter_map(|line| words(line).next()).map(text).collect();

    for line in &mut lines {
        let trimmed = trim(line);
        if hash_is_bullet && is_hashed(line) {
            *line = trimmed[1..].to_vec();
        } else if ["//", "-- ", ";;"].iter().any(|sign| starts_with(trimmed, sign))
            || (is_hashed(line) && trimmed.len() > 1)
        {
            line.clear();
        }
        let starts_comment = |&at: &usize| is_trailing_comment(line, at, &heads, has_hash_comments);
        // Only the first few signs are looked at, which keeps a line full of them linear.
        let signs = (1..line.len()).filter(|&at| line[at].value == '#' || starts_with(&line[at..], "//"));
        if let Some(at) = signs.take(8).find(starts_comment) {
            line.truncate(at);
        }
    }
    lines
}

fn is_trailing_comment(line: &[Letter], at: usize, heads: &FxHashSet<String>, has_hash_comments: bool) -> bool {
    let is_hash = line[at].value == '#';
    let remark = &line[at + if is_hash { 1 } else { 2 }..];
    let mut remark_words = words(remark).map(text);
    let Some(first) = remark_words.next() else { return false };
    let is_operator = first.starts_with('|')
        || (heads.contains(&first) && remark_words.next().is_none_or(|next| next == "|" || next == ";"));
    let is_prose = values(remark).any(is_ideograph) && !heads.contains(&first) && !first.starts_with('<');
    let follows_blank = line[at - 1].value == ' ';
    if !is_hash {
        return !is_operator && (follows_blank || line[at - 1].value == ';' || is_prose);
    }
    let stands_apart = has_hash_comments || (at > 1 && line[at - 2].value == ' ' && find(trim(remark), "  ").is_none());
    let starts_body = "|>→=:".contains(last_value(&line[..at]));
    let is_spaced = value_at(remark, 0) == ' ';
    follows_blank && !is_operator && !starts_body && (is_prose || (is_spaced && stands_apart))
}

/// Turns each closed block comment into blanks.
fn blank_blocks(lines: &mut [Line], open: &str, close: &str) {
    let mut opened: Option<(usize, usize)> = None;
    for row in 0..lines.len() {
        let mut at = 0;
        while at < lines[row].len() {
            let rest = &lines[row][at..];
            match opened {
                None if starts_with(rest, open)
                    && value_at(rest, 2) != '|'
                    && (at == 0 || " ;".contains(lines[row][at - 1].value)) =>
                {
                    opened = Some((row, at));
                    at += 1;
                }
                Some((first_row, from)) if starts_with(rest, close) => {
                    for (index, line) in lines.iter_mut().enumerate().take(row + 1).skip(first_row) {
                        let start = if index == first_row { from } else { 0 };
                        let end = if index == row { at + close.len() } else { line.len() };
                        line[start..end].iter_mut().for_each(|letter| letter.value = ' ');
                    }
                    opened = None;
                }
                _ => {}
            }
            at += 1;
        }
    }
}
