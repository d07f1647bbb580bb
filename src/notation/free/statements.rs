//! Cuts lines at their arrows. One line may hold several rules, and a head may stand above its
//! arrow.

use super::arrow::{Arrow, Cut};
use super::{line::Line, numbering, words};
use crate::notation::letters::{Letter, last_value, starts_with, text, trim, value_at, values};
use rustc_hash::FxHashSet;

/// A line, or one rule's share of it.
#[derive(Clone, Copy)]
pub struct Statement<'a> {
    pub line: &'a Line,
    pub content: &'a [Letter],
    pub cut: Option<Cut<'a>>,
    /// The comma or semicolon that parts it from the next rule on its line.
    pub separator: &'a [Letter],
}

pub fn cut<'a>(lines: &'a [Line], arrow: &Arrow) -> Vec<Statement<'a>> {
    let mut statements: Vec<Statement> = Vec::with_capacity(lines.len());
    for line in lines {
        let content = line.content();
        let is_bar_led = value_at(numbering::strip_before_bar(content), 0) == '|';
        let mut cut = if content.is_empty() || is_bar_led {
            None
        } else {
            arrow.cut(content)
        };
        if let Some(cut) = cut.as_mut().filter(|cut| cut.left.is_empty())
            && let Some(head) = take_head_above(&mut statements)
        {
            cut.left = numbering::strip(head);
            cut.numbering = trim(&head[..head.len() - cut.left.len()]);
        }
        statements.push(Statement {
            line,
            content,
            cut,
            separator: &[],
        });
    }
    if *arrow == Arrow::None {
        keep_paragraph_heads(&mut statements);
    }
    if *arrow != Arrow::Usual {
        return statements;
    }
    lengthen_arrows(&mut statements);
    split_shared_lines(statements)
}

/// With no arrows, a rule may be a paragraph: a name alone, then an alternative on each line.
fn keep_paragraph_heads(statements: &mut [Statement]) {
    let is_blank = |statement: &Statement| statement.content.is_empty();
    let is_lone_name =
        |statement: &Statement| words::name_length(statement.content) == statement.content.len();
    let paragraphs = || {
        statements
            .split(is_blank)
            .filter(|paragraph| paragraph.len() > 1)
    };
    let headed = paragraphs()
        .filter(|paragraph| is_lone_name(&paragraph[0]))
        .count();
    if headed > 1 && headed * 4 > paragraphs().count() * 3 {
        for paragraph in statements.split_mut(is_blank) {
            paragraph.iter_mut().skip(1).for_each(|row| row.cut = None);
        }
    }
}

fn take_head_above<'a>(statements: &mut Vec<Statement<'a>>) -> Option<&'a [Letter]> {
    let ends_in_bar =
        statements.len() > 1 && last_value(statements[statements.len() - 2].content) == '|';
    let is_head = |above: &mut Statement| {
        let name = numbering::strip(above.content);
        above.cut.is_none()
            && !name.is_empty()
            && words::name_length(name) == name.len()
            && !ends_in_bar
    };
    statements.pop_if(is_head).map(|above| above.content)
}

/// Where most rules have `::==`, the second sign is part of the arrow; in `op ::==|<` it is a
/// terminal.
fn lengthen_arrows(statements: &mut [Statement]) {
    let is_long = |cut: &Cut| last_value(cut.arrow) == '=' && value_at(cut.body, 0) == '=';
    let cuts = statements
        .iter()
        .filter_map(|statement| statement.cut.as_ref());
    let long = cuts.clone().filter(|cut| is_long(cut)).count();
    if long < 2 || long * 2 <= cuts.count() {
        return;
    }
    for Statement { content, cut, .. } in statements {
        if let Some(cut) = cut.as_mut().filter(|cut| is_long(cut)) {
            let end = content.len() - cut.body.len();
            (cut.arrow, cut.body) = (&content[end - cut.arrow.len()..=end], &cut.body[1..]);
        }
    }
}

fn split_shared_lines(statements: Vec<Statement>) -> Vec<Statement> {
    let cuts = || statements.iter().filter_map(|statement| statement.cut);
    let shared = cuts()
        .filter(|cut| super::arrow::has_usual(cut.body))
        .count();
    if shared == 0 {
        return statements;
    }
    let splitter = Splitter {
        heads: cuts()
            .filter_map(|cut| words::names(cut.left).last())
            .map(words::spelling)
            .collect(),
        is_habit: shared * 4 > cuts().count(),
        has_semicolons: cuts().any(|cut| {
            !super::arrow::has_usual(cut.body) && values(cut.body).any(|value| value == ';')
        }),
    };
    let mut result = Vec::with_capacity(statements.len());
    for mut statement in statements {
        while let Some((first, rest)) = splitter.split(statement) {
            result.push(first);
            statement = rest;
        }
        result.push(statement);
    }
    result
}

struct Splitter {
    /// The heads that start a line.
    heads: FxHashSet<String>,
    /// Many lines have a second arrow, so it is less likely to be a terminal, as in
    /// `type -> type -> type`.
    is_habit: bool,
    /// Some line with one rule has a `;`, which so is more than a separator.
    has_semicolons: bool,
}

impl Splitter {
    /// The first rule of a statement, and the rest if that is another rule.
    fn split<'a>(&self, statement: Statement<'a>) -> Option<(Statement<'a>, Statement<'a>)> {
        let cut = statement.cut?;
        let (body, spelling) = (cut.body, text(cut.arrow));
        let own = words::names(cut.left)
            .last()
            .map(words::spelling)
            .unwrap_or_default();
        let mut from = 0;
        for at in (0..body.len()).filter(|&at| starts_with(&body[at..], &spelling)) {
            let stretch = &body[from..at];
            let offset = std::mem::replace(&mut from, at);
            let Some(name_range) = last_name(stretch) else {
                continue;
            };
            let (name_start, name_end) = (offset + name_range.start, offset + name_range.end);
            let name = words::spelling(&body[name_start..name_end]);
            let (before, numbering) = split_off_number(trim(&body[..name_start]));
            let stands_apart = name_start > 1 && starts_with(&body[name_start - 2..], "  ");
            let ends_body = self.has_semicolons && stands_apart && text(before).ends_with(" ;");
            let has_separator = ",;".contains(last_value(before)) && !ends_body;
            let is_new = name != own && !self.heads.contains(&name);
            let is_likely = (self.is_habit && is_new) || (name_end == at && words::is_short(&name));
            if "|\n".contains(last_value(before))
                || !(has_separator || stands_apart || is_likely || !numbering.is_empty())
            {
                continue;
            }
            let (first_body, separator) =
                before.split_at(before.len() - usize::from(has_separator));
            let content =
                trim(&statement.content[..statement.content.len() - (body.len() - name_start)]);
            let first = Statement {
                content,
                cut: Some(Cut {
                    body: first_body,
                    ..cut
                }),
                separator,
                ..statement
            };
            let (arrow, next_body) = body[at..].split_at(cut.arrow.len());
            let next = Cut {
                numbering,
                left: &body[name_start..name_end],
                arrow,
                body: next_body,
            };
            return Some((
                first,
                Statement {
                    content: &body[name_start..],
                    cut: Some(next),
                    ..statement
                },
            ));
        }
        None
    }
}

/// Where the name stands that ends a stretch, if something parts it from what is before.
fn last_name(stretch: &[Letter]) -> Option<std::ops::Range<usize>> {
    let end = stretch.iter().rposition(|letter| letter.value != ' ')? + 1;
    let start = if words::ends_in_angled(&stretch[..end]) {
        stretch[..end]
            .iter()
            .rposition(|letter| letter.value == '<')?
    } else {
        stretch[..end]
            .iter()
            .rposition(|letter| " ,;)".contains(letter.value))?
            + 1
    };
    (start < end && words::name_length(&stretch[start..end]) == end - start).then_some(start..end)
}

/// In `(1) S->a (2) S->b`, the first body would else end in the second rule's number.
pub fn split_off_number(body: &[Letter]) -> (&[Letter], &[Letter]) {
    let start = body
        .iter()
        .rposition(|letter| " ,;".contains(letter.value))
        .map_or(0, |gap| gap + 1);
    let word = text(&body[start..]);
    let digits = word
        .strip_prefix('(')
        .and_then(|inner| inner.strip_suffix(')'));
    let is_number = digits.is_some_and(|digits| digits.parse::<u16>().is_ok())
        || word.starts_with(|c| ('①'..='⒛').contains(&c));
    if is_number && start > 0 {
        (trim(&body[..start]), &body[start..])
    } else {
        (body, &[])
    }
}
