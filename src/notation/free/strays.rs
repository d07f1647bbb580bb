//! Lines that only look like rules. With `:`, `=` or no arrow, so does a title or a list of
//! symbols.

use super::entries::Entry;
use super::heads::{Head, Heads};
use super::words::{self, Vocabulary};
use super::{arrow::Arrow, labels};
use crate::notation::letters::{self, Letter, QUOTED, is_ideograph, starts_with, value_at, values};

pub fn drop_false_rules(entries: &mut [Entry], arrow: &Arrow, vocabulary: &Vocabulary) {
    if *arrow != Arrow::Usual {
        drop_rows_of_blocks(entries);
        drop_glued_rows(entries);
    }
    let ties = Ties::of(entries, vocabulary);
    let mut is_before_rules = true;
    for index in 0..entries.len() {
        let entry = &entries[index];
        let Some(head) = entry.head().filter(|_| entry.ruling.is_none()) else {
            continue;
        };
        let suspect = ties.suspect(entries, index, head, is_before_rules);
        let is_false = suspect.is_list_label
            || match arrow {
                Arrow::Usual => suspect.is_quoted_in_a_sentence() || suspect.is_derivation(),
                Arrow::Learned(_) => ties.rule_count > 2 && suspect.is_a_title_or_a_note(),
                Arrow::None => {
                    suspect.is_prose_or_a_list()
                        || ties.lists_the_heads(entries, index, head, is_before_rules)
                }
            };
        if is_false {
            entries[index].left = None;
        } else {
            is_before_rules = false;
        }
    }
}

/// Where most heads stand alone above their alternatives, the `:` of `name : statement` is a
/// terminal.
fn drop_rows_of_blocks(entries: &mut [Entry]) {
    let pairs = || entries.windows(2).map(|pair| (&pair[0], &pair[1]));
    let blocks = pairs()
        .filter(|(rule, next)| rule.is_block() && next.is_headless())
        .count();
    if blocks * 3 < entries.iter().filter_map(Entry::head).count() * 2 {
        return;
    }
    let is_spaced_out = pairs().all(|(above, rule)| !rule.is_block() || above.is_blank());
    let mut block_indent = None;
    for entry in entries {
        let indent = entry.statement.line.indent();
        let is_in_block = block_indent.is_some_and(|outer| indent > outer || is_spaced_out);
        if entry.is_blank() {
            block_indent = None;
        } else if entry.is_block() {
            block_indent = Some(indent);
        } else if is_in_block && entry.head().is_some() {
            entry.left = None;
        }
    }
}

/// Where most arrows stand apart, the `:` of an indented `(KEYWORD:ELSE expr)?` is none.
fn drop_glued_rows(entries: &mut [Entry]) {
    let is_glued = |entry: &Entry| {
        entry.statement.cut.is_some_and(|cut| {
            let ends = cut.left.last().zip(cut.arrow.first());
            ends.is_some_and(|(left, arrow)| left.span.end == arrow.span.start)
                && !" \n".contains(value_at(cut.body, 0))
        })
    };
    let rules = || entries.iter().filter(|entry| entry.head().is_some());
    let apart = || rules().filter(|entry| !is_glued(entry));
    let deepest = apart().map(|entry| entry.statement.line.indent()).max();
    let Some(deepest) = deepest.filter(|_| apart().count() * 2 > rules().count()) else {
        return;
    };
    for entry in entries {
        if is_glued(entry) && entry.statement.line.indent() > deepest && entry.ruling.is_none() {
            entry.left = None;
        }
    }
}

/// Which lines mention which heads. A true rule is tied to the others.
struct Ties<'a> {
    vocabulary: &'a Vocabulary,
    heads: Heads,
    /// By entry.
    mentions_head: Vec<bool>,
    has_any: bool,
    /// By head: whether another rule uses it, and how many lines define it.
    is_used: Vec<bool>,
    definitions: Vec<usize>,
    rule_count: usize,
    has_angled_heads: bool,
}

/// What is known of a line that starts like a rule.
struct Suspect<'a> {
    body: &'a [Letter],
    is_list_label: bool,
    is_prose: bool,
    /// Nothing uses its head, and its body uses no head or is prose.
    is_isolated: bool,
    is_defined_elsewhere: bool,
    has_short_head: bool,
    has_rows: bool,
    is_before_rules: bool,
    /// Its head has no angle brackets, though the others do.
    is_unlike_others: bool,
}

impl<'a> Ties<'a> {
    fn of(entries: &[Entry], vocabulary: &'a Vocabulary) -> Self {
        let all_heads = || entries.iter().filter_map(Entry::head);
        let heads = Heads::of(all_heads());
        let mut is_used = vec![false; heads.count()];
        let mut definitions = vec![0; heads.count()];
        let mut mentions_head = Vec::with_capacity(entries.len());
        for entry in entries {
            let own = entry.head().and_then(|head| heads.number(&head.name));
            let letters = if own.is_some() {
                entry.body()
            } else {
                entry.statement.content
            };
            let mentioned = heads.mentioned_in(letters);
            for &other in mentioned.iter().filter(|&&other| Some(other) != own) {
                is_used[other] = true;
            }
            if let Some(own) = own {
                definitions[own] += 1;
            }
            mentions_head.push(!mentioned.is_empty());
        }
        let rule_count = all_heads().count();
        let has_angled_heads =
            all_heads().filter(|head| head.is_angled).count() * 3 > rule_count * 2;
        let has_any = mentions_head.contains(&true);
        Self {
            vocabulary,
            heads,
            mentions_head,
            has_any,
            is_used,
            definitions,
            rule_count,
            has_angled_heads,
        }
    }

    fn suspect<'text>(
        &self,
        entries: &[Entry<'text>],
        index: usize,
        head: &Head,
        is_before_rules: bool,
    ) -> Suspect<'text> {
        let entry = &entries[index];
        let body = entry.body();
        let number = self.heads.number(&head.name).unwrap_or_default();
        let is_unused = !self.is_used[number];
        let is_prose =
            !has_bar(body) && self.vocabulary.is_prose(body, |name| self.heads.has(name));
        Suspect {
            body,
            is_list_label: is_unused
                && self.rule_count > 1
                && labels::is_list_label(&head.name, body),
            is_prose,
            is_isolated: self.has_any && is_unused && (!self.mentions_head[index] || is_prose),
            is_defined_elsewhere: self.definitions[number] > 1,
            has_short_head: words::is_short(&head.name),
            has_rows: entries
                .get(index + 1)
                .is_some_and(|next| is_row_of(entry, next)),
            is_before_rules,
            is_unlike_others: self.has_angled_heads && !head.is_angled,
        }
    }

    /// Whether a line above the rules, beside another that is none, names most heads once and
    /// nothing else.
    fn lists_the_heads(
        &self,
        entries: &[Entry],
        index: usize,
        head: &Head,
        is_before_rules: bool,
    ) -> bool {
        let neighbours = &entries[index.saturating_sub(1)..entries.len().min(index + 2)];
        if !is_before_rules || !neighbours.iter().any(Entry::is_headless) {
            return false;
        }
        let names = words::names(entries[index].body()).map(words::spelling);
        let mut numbers: Vec<_> = names.map(|name| self.heads.number(&name)).collect();
        numbers.push(self.heads.number(&head.name));
        let count = numbers.len();
        numbers.sort();
        numbers.dedup();
        numbers.len() == count && !numbers.contains(&None) && count * 2 > self.heads.count()
    }
}

impl Suspect<'_> {
    fn is_quoted_in_a_sentence(&self) -> bool {
        let ideographs = values(self.body)
            .filter(|&value| is_ideograph(value))
            .count();
        let is_long = ideographs > 8 || letters::words(self.body).count() > 7;
        self.is_prose && self.is_defined_elsewhere && is_long
    }

    /// As in `S => aA => ab`.
    fn is_derivation(&self) -> bool {
        let arrows = |spelling| {
            (0..self.body.len()).filter(move |&at| starts_with(&self.body[at..], spelling))
        };
        let derives = arrows("=>").chain(arrows("⇒")).count() > 0
            || arrows("->").chain(arrows("→")).count() > 2;
        derives && self.is_defined_elsewhere && !has_bar(self.body) && self.has_short_head
    }

    fn is_a_title_or_a_note(&self) -> bool {
        let commas = values(self.body).filter(|&value| value == ',').count();
        let is_comma_list = commas > 1 && !values(self.body).any(|value| value == QUOTED);
        let is_title = self.is_before_rules && !self.has_short_head;
        let is_odd = self.is_unlike_others || is_title || self.is_prose || is_comma_list;
        self.is_isolated
            && !has_bar(self.body)
            && !self.has_rows
            && (self.body.is_empty() || is_odd)
    }

    fn is_prose_or_a_list(&self) -> bool {
        let is_block = self.body.is_empty() && self.has_rows;
        let is_odd = self.is_before_rules || self.is_prose || letters::words(self.body).count() > 5;
        self.is_unlike_others || (self.is_isolated && !is_block && is_odd)
    }
}

fn has_bar(body: &[Letter]) -> bool {
    values(body).any(|value| value == '|')
}

fn is_row_of(rule: &Entry, next: &Entry) -> bool {
    let is_indented = next.statement.line.indent() > rule.statement.line.indent();
    let is_bar_led = value_at(next.statement.content, 0) == '|';
    next.is_headless() && (rule.body().is_empty() || is_bar_led || is_indented)
}
