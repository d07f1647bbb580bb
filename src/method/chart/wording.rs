//! What is said of any chart.

use crate::grammar::TreeCount;
use crate::grammar::charted::Charted;
use crate::grammar::trace::{Action, Place};
use crate::language::{Language, Rich, Target, Words, say};
use crate::method::interface::Moment;
use crate::method::lr::Item;
use crate::vocabulary::Question;
use std::ops::Range;

impl Words<'_> {
    /// Has a click on a text ask about an entry of the chart.
    pub(crate) fn asking_about(self, entry: usize, text: Rich) -> Rich {
        text.leading_to(Target::Ask(Question::Cell(Place::new(
            entry,
            self.grammar.end(),
        ))))
    }

    /// `[A → α • β, i]`.
    pub(crate) fn item_from(self, item: Item, origin: u32) -> Rich {
        Rich::faint("[")
            .then(self.item(item))
            .then(Rich::faint(format!(", {origin}]")))
    }

    /// A stretch of the input, with its middle left out if it is long.
    pub(crate) fn stretch(self, charted: &Charted, tokens: Range<usize>) -> Rich {
        const AT_EACH_END: usize = 4;
        let token = |index: usize| {
            charted.input[index].map_or(Rich::code("?"), |symbol| self.symbol(symbol))
        };
        let Range { start, end } = tokens;
        match tokens.len() {
            0 => Rich::faint("ε"),
            length if length <= 2 * AT_EACH_END + 1 => Rich::join(tokens.map(token), " "),
            _ => {
                let first = (start..start + AT_EACH_END).map(token);
                let last = (end - AT_EACH_END..end).map(token);
                Rich::join(first.chain([Rich::faint("…")]).chain(last), " ")
            }
        }
    }
}

/// The steps that read the tree off a chart. `part` names the part that a step looks in.
pub(crate) fn narrate_reading(words: Words, moment: &Moment, part: Rich) -> Option<Rich> {
    let charted = moment.trace.charted.as_ref()?;
    Some(
        match (moment.step.action, moment.trace.entry_at(moment.step)) {
            (Action::Expand(production), Some((_, entry))) => say!(
                words,
                "The tree is read off {part}: there {head} derives {text} by {production}",
                "构造语法树：由 {part} 可知 {head} 推出 {text}，所用产生式为 {production}",
                part,
                head = words.symbol(words.grammar[production].head),
                text = words.stretch(charted, entry.tokens()),
                production = words.production(production)
            ),
            (Action::Match, _) => say!(
                words,
                "The leaf {next} is token {number} of the sentence.",
                "叶结点 {next} 对应句子的第 {number} 个单词。",
                next = moment.next.clone(),
                number = moment.step.position as usize + 1
            ),
            (Action::Accept, _) => say!(
                words,
                "The start symbol derives the whole sentence, so it is accepted.",
                "开始符号能推出整个输入串，分析成功。"
            ),
            _ => return None,
        },
    )
}

impl Language {
    /// Why a chart is not made.
    pub(crate) fn chart_limit(self) -> Rich {
        say!(
            self,
            "The chart would pass the limit of {most} steps. Try a shorter sentence.",
            "填表所需步数超过 {most} 的上限，请改用较短的句子。",
            most = super::MOST_STEPS
        )
    }

    /// Why the tree that is asked for cannot be given.
    #[cfg(not(target_arch = "wasm32"))]
    pub(crate) fn no_such_tree(self, asked: usize, last: usize) -> Rich {
        say!(
            self,
            "Tree {asked} cannot be given; the last that can is tree {last}.",
            "无法给出第 {asked} 棵语法树，最多可取第 {last} 棵。",
            asked,
            last
        )
    }

    /// How many trees a sentence has.
    pub fn tree_count(self, count: TreeCount) -> Rich {
        match count {
            TreeCount::Exactly(1) => say!(self, "It has one tree.", "该句子只有一棵语法树。"),
            TreeCount::Exactly(count) => say!(
                self,
                "It has {count} trees, so the grammar is ambiguous.",
                "该句子共有 {count} 棵语法树，因此文法有二义性。",
                count = count.to_string()
            ),
            TreeCount::OverTheCap => say!(
                self,
                "It has more than 10¹⁵ trees, where the count stops, so the grammar is ambiguous.",
                "该句子的语法树超过 10¹⁵ 棵（计数上限），因此文法有二义性。"
            ),
            TreeCount::Endless => say!(
                self,
                "There is no end to its trees, since a nonterminal in them derives itself.",
                "该句子有无穷多棵语法树，因为其中有非终结符能推出自身。"
            ),
        }
    }

    /// Which of a sentence's trees is shown, from 1.
    pub fn tree_of(self, number: usize, count: TreeCount) -> Rich {
        let count = match count {
            TreeCount::Exactly(count) => count.to_string(),
            TreeCount::OverTheCap => ">10¹⁵".into(),
            TreeCount::Endless => "∞".into(),
        };
        let number = number.to_string();
        say!(
            self,
            "Tree {number} of {count}",
            "第 {number} / {count} 棵",
            number,
            count
        )
    }
}
