//! What is said of a comparison.

use super::{Comparison, Difference, Proof, Side, Stuck};
use crate::grammar::{Grammar, Nonterminal, graph, health};
use crate::language::{Language, Rich, Style, Words, say};
use crate::transform::Transform;

/// Words the comparison of two grammars.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Compared<'a> {
    pub language: Language,
    pub grammar: &'a Grammar,
    pub reference: &'a Grammar,
}

/// The parts of a sentence about where a grammar gets stuck.
pub(crate) struct Impasse {
    pub read: Rich,
    /// Nothing at the end of the sentence.
    pub found: Option<Rich>,
    /// Without the end marker.
    pub expected: Rich,
}

impl<'a> Compared<'a> {
    /// For one reader, and the two grammars as they were compared.
    pub fn new(language: Language, grammar: &'a Grammar, reference: &'a Grammar) -> Self {
        Self {
            language,
            grammar,
            reference,
        }
    }

    /// The verdict in one sentence.
    pub fn headline(self, comparison: &Comparison) -> Rich {
        let language = self.language;
        match comparison {
            Comparison::Same(_) => say!(
                language,
                "The two grammars have the same language.",
                "两个文法等价，产生的语言相同。"
            ),
            Comparison::Undecided { same_up_to } => say!(
                language,
                "The two grammars have the same sentences up to length {length}.",
                "两个文法长度不超过 {length} 的句子完全相同。",
                length = *same_up_to
            ),
            Comparison::Different(difference) => {
                let sentence = self.sentence(difference);
                match difference.only_in {
                    Side::Grammar => say!(
                        language,
                        "The languages differ: the grammar derives {sentence} and the reference does not.",
                        "两个文法不等价：本文法能推导出 {sentence} 而参照文法不能。",
                        sentence
                    ),
                    Side::Reference => say!(
                        language,
                        "The languages differ: the reference derives {sentence} and the grammar does not.",
                        "两个文法不等价：参照文法能推导出 {sentence} 而本文法不能。",
                        sentence
                    ),
                }
            }
        }
    }

    /// The grounds for the verdict, a sentence or two each.
    pub fn details(self, comparison: &Comparison) -> Vec<Rich> {
        let mut details = match comparison {
            Comparison::Same(proof) => vec![self.proof(proof)],
            Comparison::Undecided { .. } => vec![say!(
                self.language,
                "No longer sentence that was tried tells them apart, but no proof was found that \
                 none does. In general the question is undecidable.",
                "抽查更长的句子也未发现差别，但未能证明二者等价。上下文无关文法的等价问题一般是不可判定的。"
            )],
            Comparison::Different(difference) => vec![
                self.stuck(difference),
                self.shortness(difference),
                self.strange_terminals().unwrap_or_default(),
            ],
        };
        if !(self.grammar.levels.is_empty() && self.reference.levels.is_empty()) {
            details.push(say!(
                self.language,
                "Only the productions were compared, and not the declared precedence.",
                "只比较了产生式，未考虑优先级声明。"
            ));
        }
        details.retain(|detail| !detail.is_empty());
        details
    }

    /// The sentence, with the token marked that the other grammar cannot read.
    pub fn sentence(self, difference: &Difference) -> Rich {
        if difference.sentence.is_empty() {
            return Rich::faint("ε");
        }
        let stuck_at = difference.stuck.as_ref().map(|stuck| stuck.read);
        let token = |(index, name): (usize, &String)| {
            let token = Rich::styled(name, Style::Terminal);
            if Some(index) == stuck_at {
                token.marked()
            } else {
                token
            }
        };
        Rich::join(difference.sentence.iter().enumerate().map(token), " ")
    }

    /// Names the proof.
    pub fn proof(self, proof: &Proof) -> Rich {
        let language = self.language;
        match proof {
            Proof::Renaming => say!(
                language,
                "Proof: they are equal but for the names of nonterminals and the order of productions.",
                "证明：二者仅非终结符的命名和产生式的顺序不同。"
            ),
            Proof::Rewrites(rewrites) if rewrites.is_empty() => say!(
                language,
                "Proof: they are equal but for names and order, once what is useless is dropped and \
                 nonterminals with the same rules are merged.",
                "证明：删去多余的符号和产生式、合并候选式相同的非终结符后，二者只有名字和顺序不同。"
            ),
            Proof::Rewrites(rewrites) => say!(
                language,
                "Proof: they are equal but for names and order after rewrites that keep the \
                 language: {rewrites}.",
                "证明：对二者作等价变换（{rewrites}）后，只有名字和顺序不同。",
                rewrites = self.rewrites(rewrites)
            ),
            Proof::Automata => say!(
                language,
                "Proof: neither is self-embedding, so each is a finite automaton, and their minimal \
                 DFAs are equal.",
                "证明：二者都不是自嵌入文法，可以化为有限自动机，且最小化后的 DFA 相同。"
            ),
            Proof::RuleByRule(rewrites) => {
                let before = (!rewrites.is_empty()).then(|| {
                    say!(
                        language,
                        "Both were first rewritten: {rewrites}.",
                        "比较前先对二者作了等价变换：{rewrites}。",
                        rewrites = self.rewrites(rewrites)
                    )
                });
                let proof = say!(
                    language,
                    "Proof, rule by rule: their nonterminals pair up so that, with the helpers \
                     substituted and recursion written as repetition, the rules of each pair are \
                     the same finite automaton.",
                    "证明（逐条规则比较）：将二者的非终结符配对，代入辅助非终结符并把递归改写为重复后，\
                     每对规则的右部对应同一个有限自动机。"
                );
                language.sentences([proof].into_iter().chain(before))
            }
            Proof::StepForStep => say!(
                language,
                "Proof, step for step: with no left recursion, top-down parsers for the two can \
                 read the same tokens next after any input, and stop at the same places (the method \
                 of Korenjak and Hopcroft).",
                "证明（逐步对应）：在没有左递归的形式下，二者的自上而下分析器读入任何符号串后，\
                 可接受的下一个符号都相同，可结束的位置也相同（Korenjak–Hopcroft 方法）。"
            ),
        }
    }

    fn rewrites(self, rewrites: &[Transform]) -> Rich {
        let name = |&rewrite: &Transform| {
            say!(
                self.language,
                "“{name}”",
                "{name}",
                name = self.language.transform(rewrite)
            )
        };
        Rich::join(
            rewrites.iter().map(name),
            self.language.pick(", then ", "、"),
        )
    }

    /// Where the grammar that lacks the sentence gets stuck on it. It names no nonterminal of the
    /// reference.
    pub fn stuck(self, difference: &Difference) -> Rich {
        let Some(stuck) = &difference.stuck else {
            return Rich::default();
        };
        let language = self.language;
        if difference.only_in == Side::Reference
            && let Some(endless) = endless_nonterminal(self.grammar)
        {
            return say!(
                language,
                "The grammar has no sentence at all, because a derivation from {endless} never \
                 ends. It needs an alternative that stops, such as ε.",
                "本文法推导不出任何句子，因为从 {endless} 出发的推导无法终止。请补上能结束推导的候选式，如 ε。",
                endless = Words::new(language, self.grammar).symbol(endless)
            );
        }
        let who = match difference.only_in {
            Side::Grammar => language.pick("the reference", "参照文法"),
            Side::Reference => language.pick("the grammar", "本文法"),
        };
        let Impasse {
            read,
            found,
            expected,
        } = self.impasse(difference, stuck);
        match (found, read.is_empty(), expected.is_empty()) {
            _ if stuck.expected.is_empty() => {
                say!(
                    language,
                    "In {who} no sentence can be derived at all.",
                    "{who}推导不出任何句子。",
                    who
                )
            }
            (None, true, _) => say!(
                language,
                "In {who} no sentence is empty: each starts with {expected}.",
                "{who}推导不出空串，句子只能以 {expected} 开头。",
                who,
                expected
            ),
            (None, false, _) => say!(
                language,
                "In {who} a sentence cannot end there: it must go on with {expected}.",
                "按{who}，句子不能在此结束，其后应为 {expected}。",
                who,
                expected
            ),
            (Some(_), true, true) => {
                say!(
                    language,
                    "In {who} the only sentence is ε.",
                    "{who}只能推导出空串。",
                    who
                )
            }
            (Some(found), true, false) => say!(
                language,
                "In {who} no sentence starts with {found}; the first token can be {expected}.",
                "按{who}，句子不能以 {found} 开头，只能以 {expected} 开头。",
                who,
                found,
                expected
            ),
            (Some(found), false, true) => say!(
                language,
                "In {who} the sentence must end after {read} and cannot go on with {found}.",
                "按{who}，读入 {read} 后句子应已结束，不能再接 {found}。",
                who,
                read,
                found
            ),
            (Some(found), false, false) => say!(
                language,
                "In {who}, {read} can go on with {expected} but not with {found}.",
                "按{who}，{read} 之后可以接 {expected}，不能接 {found}。",
                who,
                read,
                expected,
                found
            ),
        }
    }

    pub(crate) fn impasse(self, difference: &Difference, stuck: &Stuck) -> Impasse {
        let other = match difference.only_in {
            Side::Grammar => self.reference,
            Side::Reference => self.grammar,
        };
        let words = Words::new(self.language, other);
        let tokens = stuck.expected.iter().filter(|&&it| it != other.end());
        let read = difference.sentence.iter().take(stuck.read);
        let found = difference.sentence.get(stuck.read);
        Impasse {
            read: Rich::join(read.map(|name| Rich::styled(name, Style::Terminal)), " "),
            found: found
                .map(|name| Rich::styled(name, Style::Member).quoting(&[',', '.', '，', '。'])),
            expected: self
                .language
                .any_of(tokens.map(|&it| words.member(it)).collect()),
        }
    }

    fn shortness(self, difference: &Difference) -> Rich {
        match difference.is_shortest {
            _ if difference.sentence.is_empty() => Rich::default(),
            true => say!(
                self.language,
                "No shorter sentence tells them apart.",
                "这是能区分二者的最短句子。"
            ),
            false => say!(
                self.language,
                "It is the shortest that was found; there may be a shorter one.",
                "这是找到的最短反例，但不排除还有更短的。"
            ),
        }
    }

    /// As a list in words. Nothing if there are none.
    pub(crate) fn terminals_only_in(self, side: Side) -> Option<Rich> {
        let [own, other] =
            [side, side.other()].map(|it| [self.grammar, self.reference][it as usize]);
        let known: rustc_hash::FxHashSet<_> = other.terminals().map(|it| other.name(it)).collect();
        let strange = own.terminals().filter(|&it| !known.contains(own.name(it)));
        let members = strange.map(|it| Words::new(self.language, own).member(it));
        Some(self.language.all_of(members.collect())).filter(|listed| !listed.is_empty())
    }

    /// The terminals that only one side has: often a mere difference in spelling.
    pub fn strange_terminals(self) -> Option<Rich> {
        let language = self.language;
        let own = self.terminals_only_in(Side::Grammar).map(|terminals| {
            say!(
                language,
                "Terminals that only the grammar has: {terminals}.",
                "只在本文法中出现的终结符：{terminals}。",
                terminals
            )
        });
        let others = self.terminals_only_in(Side::Reference).map(|terminals| {
            say!(
                language,
                "Terminals that only the reference has: {terminals}.",
                "只在参照文法中出现的终结符：{terminals}。",
                terminals
            )
        });
        Some(language.sentences(own.into_iter().chain(others))).filter(|text| !text.is_empty())
    }
}

/// Why a language is empty: a nonterminal that derives nothing, and not just for another's sake.
fn endless_nonterminal(grammar: &Grammar) -> Option<Nonterminal> {
    let shortest = health::shortest(grammar);
    if shortest[grammar.start.index()].is_some() {
        return None;
    }
    let mut waits_for = health::uses(grammar);
    for used in &mut waits_for {
        used.retain(|&inner| shortest[inner as usize].is_none());
    }
    let is_reached = graph::reachable(&waits_for, grammar.start.index());
    let members = graph::components(&waits_for).into_iter().flatten();
    let lowest = members.map(|it| it as usize).find(|&it| is_reached[it]);
    lowest.map(Nonterminal::new)
}
