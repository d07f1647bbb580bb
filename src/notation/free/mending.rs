//! A line among the rules that starts with a nonterminal and some other sign is a rule with a
//! mistyped arrow.

use super::arrow::{self, Arrow, Cut};
use super::heads::{self, Head, Heads};
use super::words::{self, Vocabulary};
use super::{entries::Entry, lefts::Left};
use crate::notation::letters::{last_value, text, trim, value_at, values};
use rustc_hash::FxHashSet;

pub fn mend_arrows(entries: &mut [Entry], arrow: &Arrow, vocabulary: &Vocabulary) {
    let all_heads = || entries.iter().filter_map(Entry::head);
    let has_short_heads = all_heads().any(|head| words::is_short(&head.name));
    let letters = entries.iter().flat_map(|entry| values(entry.body()));
    let mender = Mender {
        arrow,
        vocabulary,
        heads: Heads::of(all_heads()),
        has_angles: all_heads().any(|head| head.is_angled),
        glued_capitals: letters
            .filter(|value| has_short_heads && value.is_ascii_uppercase())
            .collect(),
    };
    let last_rule = entries.iter().rposition(|entry| entry.head().is_some());
    let mut around = Surroundings::default();
    for (index, entry) in entries.iter_mut().enumerate() {
        around.has_rules_below = Some(index) < last_rule;
        let found = match entry.ruling {
            _ if !entry.is_headless() || value_at(entry.statement.content, 0) == '|' => None,
            Some(true) => forced_rule(entry, &around),
            Some(false) => None,
            None => mender.mistyped_rule(entry, &around),
        };
        if let Some((cut, head)) = found {
            entry.statement.cut = Some(cut);
            entry.left = Some(Left::Head(head));
            entry.is_mended = true;
        }
        if entry.head().is_some() {
            around.indent_above = Some(entry.statement.line.indent());
            around.is_in_block = entry.body().is_empty();
        }
        around.follows_bar = last_value(entry.statement.content) == '|';
    }
}

/// Where a line stands among the rules.
#[derive(Default)]
struct Surroundings {
    /// Of the rule above, if there is one.
    indent_above: Option<usize>,
    is_in_block: bool,
    follows_bar: bool,
    has_rules_below: bool,
}

impl Surroundings {
    fn is_indented(&self, entry: &Entry) -> bool {
        self.indent_above
            .is_some_and(|outer| entry.statement.line.indent() > outer)
    }
}

/// The line cut at a usual arrow, else at whatever sign follows its first name.
fn cut_at_any_sign<'a>(entry: &Entry<'a>) -> Option<Cut<'a>> {
    let content = entry.statement.content;
    let usual = Arrow::Usual
        .cut(content)
        .filter(|cut| heads::plain(cut.left).is_some());
    usual.or_else(|| arrow::sign_after_name(content))
}

/// The user said that the line is a rule. If it has no head even so, it continues the rule above.
fn forced_rule<'a>(entry: &Entry<'a>, around: &Surroundings) -> Option<(Cut<'a>, Head)> {
    let own = entry.statement.cut.filter(|cut| !cut.left.is_empty());
    let at_first_word = Arrow::None
        .cut(entry.statement.content)
        .filter(|_| !around.is_indented(entry));
    let cut = own.or_else(|| cut_at_any_sign(entry)).or(at_first_word)?;
    Some((cut, heads::plain(words::names(cut.left).last()?)?))
}

struct Mender<'a> {
    arrow: &'a Arrow,
    vocabulary: &'a Vocabulary,
    heads: Heads,
    has_angles: bool,
    /// Where heads are single letters, any capital in a body may be one.
    glued_capitals: FxHashSet<char>,
}

impl Mender<'_> {
    fn mistyped_rule<'a>(
        &self,
        entry: &Entry<'a>,
        around: &Surroundings,
    ) -> Option<(Cut<'a>, Head)> {
        let cut = cut_at_any_sign(entry).filter(|_| *self.arrow != Arrow::None)?;
        let head = heads::plain(cut.left)?;
        let is_usual = words::arrow_length(cut.arrow).is_some();
        let is_arrow_like = is_usual || values(cut.arrow).all(|value| ":=->~".contains(value));
        let was_refused = entry
            .statement
            .cut
            .is_some_and(|own| own.left.len() == cut.left.len());
        let is_prose = self
            .vocabulary
            .is_prose(cut.body, |name| self.heads.has(name));
        if !is_arrow_like || was_refused || is_prose {
            return None;
        }

        let is_wanted = self.is_wanted(entry, cut, &head);
        let is_block_row = around.is_in_block && (!is_wanted || *self.arrow != Arrow::Usual);
        let is_operator = cut.arrow.len() == 1 || [">=", "=="].contains(&text(cut.arrow).as_str());
        let is_awaited = around.follows_bar && is_operator;
        if around.is_indented(entry) || is_block_row || is_awaited {
            return None;
        }
        let has_rules_above = around.indent_above.is_some();
        let is_among_rules = has_rules_above && around.has_rules_below;
        let has_heads = !self.heads.mentioned_in(cut.body).is_empty();
        let is_likely = if is_wanted {
            let is_like_heads =
                self.is_glued_capital(&head) || head.is_angled || head.name.ends_with('\'');
            let fits = is_among_rules || has_heads || (is_like_heads && has_rules_above);
            fits && head.is_angled == self.has_angles
        } else if has_rules_above {
            let has_bar = values(cut.body).any(|value| value == '|');
            self.heads.has(&head.name) && is_among_rules && (has_bar || is_usual)
        } else {
            // The first rule has a head that no body wants.
            has_heads && (is_usual || text(cut.arrow) == ":=")
        };
        is_likely.then_some((cut, head))
    }

    /// Whether some body uses the name, and no rule defines it.
    fn is_wanted(&self, entry: &Entry, cut: Cut, head: &Head) -> bool {
        // The vocabulary has counted the words of an indented line.
        let own_uses = usize::from(entry.statement.line.indent() > 0);
        let is_used_word = head.name.len() > 1 && self.vocabulary.count(&head.name) > own_uses;
        // `T = { a, b }` lists symbols.
        let is_set = value_at(trim(cut.body), 0) == '{';
        (is_used_word || self.is_glued_capital(head)) && !self.heads.has(&head.name) && !is_set
    }

    fn is_glued_capital(&self, head: &Head) -> bool {
        head.name.len() == 1
            && head
                .name
                .chars()
                .all(|letter| self.glued_capitals.contains(&letter))
    }
}
