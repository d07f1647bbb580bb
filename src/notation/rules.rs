//! Sorts lines into rules, their continuations, and lines that are set aside.

use super::arrow::{self, Arrow, Cut, Head};
use super::letters::{self, Letter, Line, QUOTED, is_name_letter, last_value, run, span, text, trim, value_at, values};
use super::{Problem, Topic, declarations, diagnostic::excerpt, reading::Reader};
use crate::grammar::Span;
use rustc_hash::FxHashSet;

pub struct RawRule {
    pub head: Head,
    pub arrow: Span,
    pub body: Line,
    indent: usize,
    /// The head stood alone, so each indented line below it is an alternative.
    is_block: bool,
}

pub struct Aside<'a> {
    pub letters: &'a [Letter],
    pub rules_before: usize,
}

pub fn gather<'a>(reader: &mut Reader, lines: &'a [Line], arrow: Arrow) -> (Vec<RawRule>, Vec<Aside<'a>>) {
    let heads = lines.iter().filter_map(|line| arrow::head(arrow.cut(line)?.left)).map(|head| head.name).collect();
    let mut sorter = Sorter { arrow, heads, rules: Vec::new(), asides: Vec::new(), is_open: false };
    let ends_ahead = terminator_ahead(lines, arrow);
    let mut skipped = None;
    for (index, line) in lines.iter().enumerate() {
        if trim(line).is_empty() {
            sorter.is_open &= ends_ahead[index];
        } else if skipped != Some(index) {
            let below = lines.get(index + 1).map_or(&[][..], |next| trim(next));
            // A head may stand on the line above its arrow.
            match arrow::head(trim(line)).zip(arrow.length_at(below)).filter(|_| !sorter.awaits_alternative()) {
                Some((head, length)) => {
                    sorter.start_rule(head, span(&below[..length]), &below[length..], 0);
                    skipped = Some(index + 1);
                }
                None => sorter.take(reader, line, ends_ahead[index]),
            }
        }
    }
    let Sorter { mut rules, asides, .. } = sorter;
    strip_trailing_numbers(&mut rules);
    strip_terminators(reader, &mut rules);
    choose_bar(reader, &mut rules);
    (rules, asides)
}

/// For each line, whether it or a later line ends in `;` or `.` before another rule starts.
fn terminator_ahead(lines: &[Line], arrow: Arrow) -> Vec<bool> {
    let mut ahead = vec![false; lines.len() + 1];
    for (index, line) in lines.iter().enumerate().rev() {
        let starts_rule = arrow.cut(line).is_some_and(|cut| arrow::head(cut.left).is_some());
        let is_end = last_value(line) == ';' || (trim(line).len() == 1 && last_value(line) == '.');
        ahead[index] = !starts_rule && (is_end || ahead[index + 1]);
    }
    ahead
}

struct Sorter<'a> {
    arrow: Arrow,
    /// The heads that start a line.
    heads: FxHashSet<String>,
    rules: Vec<RawRule>,
    asides: Vec<Aside<'a>>,
    /// Nothing has come between the last rule and this line.
    is_open: bool,
}

impl<'a> Sorter<'a> {
    fn take(&mut self, reader: &mut Reader, line: &'a [Letter], ends_ahead: bool) {
        let (indent, letters) = (run(line, |value| value == ' '), trim(line));
        let leading_arrow = self.arrow.length_at(letters);
        if letters[0].value == '%' || declarations::is_labelled(letters, self.arrow) {
            self.set_aside(letters);
        } else if letters[0].value == '|' || (leading_arrow.is_some() && !self.is_in_block(indent)) {
            let length = leading_arrow.unwrap_or(1);
            match self.rules.last_mut() {
                Some(rule) => rule.append('|', span(&letters[..length]), &letters[length..]),
                None => reader.report(span(&letters[..length]), Problem::MissingHead),
            }
            self.is_open = true;
        } else if let Some(cut) = self.arrow.cut(letters)
            && self.take_rule(reader, letters, &cut, indent)
        {
            self.is_open = true;
        } else if !self.continue_rule(reader, letters, indent, ends_ahead) {
            self.set_aside(letters);
        }
    }

    fn take_rule(&mut self, reader: &mut Reader, line: &'a [Letter], cut: &Cut<'a>, indent: usize) -> bool {
        let is_sure = self.arrow == Arrow::Sure;
        let left = if is_sure { arrow::after_title(cut.left) } else { cut.left };
        let Some(head) = arrow::head(left) else {
            let symbols = letters::words(left).count();
            let is_prose = symbols > 4 || (symbols > 1 && values(left).any(|value| ",:".contains(value)));
            if !is_sure || is_prose {
                return false;
            }
            let written = excerpt(span(left).of(reader.text));
            let is_several = symbols > 1 || (left.len() > 1 && values(left).any(is_name_letter));
            match left {
                [] => reader.report(span(cut.arrow), Problem::MissingHead),
                _ if is_several => reader.report(span(left), Problem::NotContextFree(written)),
                _ => reader.report(span(left), Problem::BadHead(written)),
            }
            return true;
        };
        let title = &cut.left[..cut.left.len() - left.len()];
        let mut body = trim(cut.body);
        if !title.is_empty() {
            self.set_aside(trim(title));
            if last_value(title) == '{' && last_value(line) == '}' {
                body = &body[..body.len().saturating_sub(1)];
            }
        }
        let (mut head, mut arrow) = (head, span(cut.arrow));
        while is_sure && let Some((before, next, after)) = self.next_rule_in(body, &text(cut.arrow), &head.name) {
            let next_arrow = span(&after[..cut.arrow.len()]);
            self.start_rule(std::mem::replace(&mut head, next), arrow, before, indent);
            (arrow, body) = (next_arrow, &after[cut.arrow.len()..]);
        }
        self.start_rule(head, arrow, body, indent);
        true
    }

    /// Finds another rule on the same line: what stands before it, its head, and the rest from its arrow on.
    /// An arrow can be a terminal too, as in `type -> type -> type`.
    fn next_rule_in(&self, body: &'a [Letter], arrow: &str, own: &str) -> Option<(&'a [Letter], Head, &'a [Letter])> {
        let mut from = 0;
        loop {
            let at = from + letters::find(&body[from..], arrow)?;
            let name_end = body[..at].iter().rposition(|letter| letter.value != ' ').map_or(0, |last| last + 1);
            let is_angled = name_end > from && body[name_end - 1].value == '>';
            let starts_name =
                |letter: &Letter| if is_angled { letter.value == '<' } else { " ,;".contains(letter.value) };
            let found = body[from.min(name_end)..name_end].iter().rposition(starts_name);
            let name_start = found.map(|index| from + index + usize::from(!is_angled));
            from = at + 1;
            let Some(name_start) = name_start else { continue };
            let Some(head) = arrow::head(&body[name_start..name_end]) else { continue };
            let before = trim(&body[..name_start]);
            let has_separator = ",;".contains(last_value(before));
            let stands_apart = name_start > 1 && letters::starts_with(&body[name_start - 2..], "  ");
            let is_new = head.name != own && !self.heads.contains(&head.name);
            if !"|\n".contains(last_value(before)) && (has_separator || stands_apart || is_new || name_end == at) {
                return Some((
                    without_next_number(&before[..before.len() - usize::from(has_separator)]),
                    head,
                    &body[at..],
                ));
            }
        }
    }

    fn start_rule(&mut self, head: Head, arrow: Span, body: &[Letter], indent: usize) {
        let arrow = if arrow == Span::default() { head.span } else { arrow };
        self.rules.push(RawRule { head, arrow, body: trim(body).to_vec(), indent, is_block: trim(body).is_empty() });
        self.is_open = true;
    }

    fn awaits_alternative(&self) -> bool {
        self.is_open && self.rules.last().is_some_and(|rule| last_value(&rule.body) == '|')
    }

    fn is_in_block(&self, indent: usize) -> bool {
        let is_operator = matches!(self.arrow, Arrow::Weak(_));
        is_operator && self.is_open && self.rules.last().is_some_and(|rule| rule.is_block && indent > rule.indent)
    }

    fn continue_rule(&mut self, reader: &mut Reader, letters: &[Letter], indent: usize, ends_ahead: bool) -> bool {
        let awaits_alternative = self.awaits_alternative();
        let Some(rule) = self.rules.last_mut().filter(|_| self.is_open) else { return false };
        let is_indented = indent > rule.indent;
        let is_closing = letters.len() == 1 && "#}".contains(letters[0].value);
        let is_terminator = letters.len() == 1 && ";.".contains(letters[0].value);
        let is_unfinished = ends_ahead && last_value(&rule.body) != ';' && (is_indented || is_terminator);
        let mentions_symbol = values(letters).any(|value| value == QUOTED || value == '<')
            || letters::words(letters).any(|word| self.heads.contains(&text(word)));
        let start = Span { start: letters[0].span.start, end: letters[0].span.start };
        if is_unfinished || (awaits_alternative && !is_closing) {
            rule.append(' ', start, letters);
        } else if rule.is_block && is_indented {
            rule.append(if rule.body.is_empty() { ' ' } else { '|' }, start, letters);
        } else if is_indented && mentions_symbol && last_value(letters) != ':' {
            reader.report(span(letters), Problem::Continued);
            rule.append(' ', start, letters);
        } else {
            return false;
        }
        true
    }

    fn set_aside(&mut self, letters: &'a [Letter]) {
        self.asides.push(Aside { letters, rules_before: self.rules.len() });
        self.is_open = false;
    }
}

impl RawRule {
    fn append(&mut self, joint: char, span: Span, letters: &[Letter]) {
        self.body.extend([' ', joint].map(|value| Letter { value, span }));
        self.body.extend(letters);
    }
}

/// The number in the ` (12)` that ends a body, and what stands before it.
fn trailing_number(body: &[Letter]) -> Option<(usize, &[Letter])> {
    let start = body.iter().rposition(|letter| letter.value == ' ')?;
    let number = text(&body[start + 1..]).strip_prefix('(')?.strip_suffix(')')?.parse().ok()?;
    Some((number, trim(&body[..start])))
}

/// In `(1) S->a (2) S->b`, the first body would else end in the second rule's number.
fn without_next_number(body: &[Letter]) -> &[Letter] {
    trailing_number(body).map_or(body, |(_, before)| before)
}

fn strip_trailing_numbers(rules: &mut [RawRule]) {
    let numbers: Option<Vec<_>> = rules.iter().map(|rule| Some(trailing_number(&rule.body)?.0)).collect();
    if numbers.is_some_and(|numbers| numbers.len() > 1 && numbers.is_sorted_by(|one, next| one < next)) {
        rules.iter_mut().for_each(|rule| rule.body = without_next_number(&rule.body).to_vec());
    }
}

fn strip_terminators(reader: &mut Reader, rules: &mut [RawRule]) {
    let Some((last, others)) = rules.split_last() else { return };
    let sign = last_value(&rules[0].body);
    let ends = |rule: &RawRule| last_value(&rule.body) == sign;
    // A list in running text ends with a full stop, or with nothing.
    let is_list = others.len() > 1 && (sign == ',' || (sign == ';' && last_value(&last.body) == '.'));
    if !";.,".contains(sign) || !others.iter().all(ends) || !(is_list || (ends(last) && sign != ',')) {
        return;
    }
    let spelling = sign.to_string();
    if reader.decide(Topic::Terminator, &spelling, &[&spelling, "none"]) == spelling {
        for rule in rules.iter_mut().filter(|rule| [sign, '.'].contains(&last_value(&rule.body))) {
            let body = trim(&rule.body);
            rule.body = body[..body.len() - 1].to_vec();
        }
    }
}

/// Some courses write `/` for `|`. Then no head needs a second rule, and no `/` lacks an operand.
fn choose_bar(reader: &mut Reader, rules: &mut [RawRule]) {
    let has = |rule: &RawRule, sign: char| values(&rule.body).any(|value| value == sign);
    let Some(first) = rules.iter().flat_map(|rule| &rule.body).find(|letter| letter.value == '/').copied() else {
        return;
    };
    if rules.iter().any(|rule| has(rule, '|')) {
        return;
    }
    let heads: FxHashSet<_> = rules.iter().map(|rule| &rule.head.name).collect();
    let guess = heads.len() == rules.len()
        && rules.iter().filter(|rule| has(rule, '/')).count() * 2 > rules.len()
        && rules.iter().all(|rule| value_at(&rule.body, 0) != '/');
    if guess {
        reader.doubt(Topic::Bar, first.span, Problem::GuessedSlash);
    }
    if reader.decide(Topic::Bar, if guess { "/" } else { "|" }, &["|", "/"]) == "/" {
        let slashes = rules.iter_mut().flat_map(|rule| &mut rule.body).filter(|letter| letter.value == '/');
        slashes.for_each(|letter| letter.value = '|');
    }
}
