//! What is said of goals and of an attempt. Nothing here names a nonterminal of the reference.

use super::{Attainment, Flaw, Goal, Marking, Standing};
use crate::compare::{Compared, Comparison, Difference, Impasse, Side};
use crate::explain::judge::Ambiguity;
use crate::grammar::{Grammar, ProductionId};
use crate::language::{Language, Rich, Words, say};

/// So many productions are named of those that show a flaw.
const MOST_RULES: usize = 6;

impl Language {
    /// A goal in a few words, for a button or a list.
    pub fn goal(self, goal: Goal) -> &'static str {
        match goal {
            Goal::NoLeftRecursion => self.pick("No left recursion", "不含左递归"),
            Goal::ChomskyNormalForm => self.pick("Chomsky normal form", "乔姆斯基范式"),
            Goal::Unambiguous => self.pick("Unambiguous", "无二义性"),
            Goal::Fits(method) => self.method(method),
        }
    }

    /// A goal as a sentence of a task.
    pub fn demand(self, goal: Goal) -> Rich {
        match goal {
            Goal::NoLeftRecursion => say!(
                self,
                "The grammar must have no left recursion.",
                "要求文法不含左递归。"
            ),
            Goal::ChomskyNormalForm => say!(
                self,
                "The grammar must be in Chomsky normal form.",
                "要求文法是乔姆斯基范式。"
            ),
            Goal::Unambiguous => say!(
                self,
                "The grammar must be unambiguous.",
                "要求文法无二义性。"
            ),
            Goal::Fits(method) => say!(
                self,
                "The grammar must be {class}.",
                "要求文法是{class}。",
                class = self.phrase(method.profile().class)
            ),
        }
    }
}

impl Words<'_> {
    /// What became of a goal, with what shows it.
    pub fn attainment(self, goal: Goal, attainment: &Attainment) -> Rich {
        let outcome = match attainment {
            Attainment::Met => return self.met(goal),
            Attainment::Missed(flaw) => self.flaw(goal, flaw),
            Attainment::Undecided {
                checked_up_to: Some(length),
            } => say!(
                self,
                "No sentence up to length {length} has two trees. For longer ones there is no \
                 proof.",
                "长度不超过 {length} 的句子都只有一棵语法树，更长的句子未能证明。",
                length = *length
            ),
            Attainment::Undecided { .. } => say!(
                self,
                "The grammar is too large for the goal to be checked.",
                "文法规模过大，未能检查是否符合要求。"
            ),
        };
        let is_about_conflicts = matches!(goal, Goal::Unambiguous | Goal::Fits(_));
        let note = (is_about_conflicts && !self.grammar.levels.is_empty()).then(|| {
            say!(
                self,
                "Declared precedence does not count here: the rules alone must meet the goal.",
                "此处不考虑优先级声明，产生式本身必须符合要求。"
            )
        });
        self.language.sentences([outcome].into_iter().chain(note))
    }

    fn met(self, goal: Goal) -> Rich {
        match goal {
            Goal::NoLeftRecursion => {
                say!(
                    self,
                    "The grammar has no left recursion.",
                    "文法不含左递归。"
                )
            }
            Goal::ChomskyNormalForm => say!(
                self,
                "The grammar is in Chomsky normal form.",
                "文法是乔姆斯基范式。"
            ),
            Goal::Unambiguous => say!(self, "The grammar is unambiguous.", "文法无二义性。"),
            Goal::Fits(method) => say!(
                self,
                "The grammar is {class}.",
                "该文法是{class}。",
                class = self.language.phrase(method.profile().class)
            ),
        }
    }

    fn flaw(self, goal: Goal, flaw: &Flaw) -> Rich {
        let language = self.language;
        match flaw {
            Flaw::LeftRecursion { cycle, rules } => {
                let cause = say!(
                    self,
                    "That comes from {rules}.",
                    "相关的产生式是 {rules}。",
                    rules = self.some_rules(rules)
                );
                language.sentences([self.left_recursion(cycle), cause])
            }
            Flaw::OutsideNormalForm(rules) => {
                let count = (rules.len() > 1).then(|| {
                    say!(
                        self,
                        "In all, {count} productions are neither {pair} nor {single}.",
                        "共有 {count} 条产生式不是 {pair} 或 {single} 的形式。",
                        count = rules.len(),
                        pair = Rich::code("A → B C"),
                        single = Rich::code("A → a")
                    )
                });
                let first = rules.first().map(|&id| self.abnormal_rule(id));
                language.sentences(first.into_iter().chain(count))
            }
            Flaw::Ebnf(id) => say!(
                self,
                "A rule of {head} is written in EBNF, which Chomsky normal form does not have.",
                "{head} 的产生式使用了 EBNF，乔姆斯基范式不允许这种写法。",
                head = self.symbol(self.grammar[*id].head)
            ),
            Flaw::Ambiguous(derivations) => self.ambiguity(&Ambiguity::Found(derivations.clone())),
            Flaw::Misfit(misfit) => {
                let verdict = goal.method().map(|method| {
                    say!(
                        self,
                        "The grammar is not {class}.",
                        "该文法不是{class}。",
                        class = language.phrase(method.profile().class)
                    )
                });
                let [english, chinese] = &misfit.told;
                let count = (misfit.conflicts > 1).then(|| {
                    say!(
                        self,
                        "In all, {count} cells have a conflict.",
                        "共有 {count} 个表项存在冲突。",
                        count = misfit.conflicts
                    )
                });
                let told = language.pick(english, chinese).clone();
                language.sentences(verdict.into_iter().chain([told]).chain(count))
            }
        }
    }

    fn some_rules(self, rules: &[ProductionId]) -> Rich {
        let mut named: Vec<_> = (rules.iter().take(MOST_RULES))
            .map(|&id| self.production(id))
            .collect();
        named.extend((rules.len() > MOST_RULES).then(|| Rich::faint("…")));
        self.language.all_of(named)
    }

    fn abnormal_rule(self, id: ProductionId) -> Rich {
        let rule = self.production(id);
        match self.grammar[id].body.len() {
            0 => say!(
                self,
                "{rule} is empty, which Chomsky normal form allows only for a start symbol that no \
                 right side uses.",
                "{rule} 是 ε 产生式，而乔姆斯基范式只允许不出现在任何右部的开始符号推出 ε。",
                rule
            ),
            1 => say!(
                self,
                "{rule} is a unit production, which Chomsky normal form does not allow.",
                "{rule} 是单产生式，不符合乔姆斯基范式。",
                rule
            ),
            2 => say!(
                self,
                "{rule} has a terminal beside another symbol, which Chomsky normal form does not \
                 allow.",
                "{rule} 的右部中终结符与其他符号并列，不符合乔姆斯基范式。",
                rule
            ),
            _ => say!(
                self,
                "{rule} has more than two symbols, which Chomsky normal form does not allow.",
                "{rule} 的右部多于两个符号，不符合乔姆斯基范式。",
                rule
            ),
        }
    }
}

/// Words the marking of one attempt.
#[derive(Clone, Copy)]
pub struct Marked<'a> {
    attempt: Words<'a>,
    reference: &'a Grammar,
}

impl<'a> Marked<'a> {
    /// For one reader, and the two grammars that were given to [`mark`](super::mark).
    pub fn new(language: Language, attempt: &'a Grammar, reference: &'a Grammar) -> Self {
        let attempt = Words::new(language, attempt);
        Self { attempt, reference }
    }

    fn compared(self) -> Compared<'a> {
        Compared::new(self.attempt.language, self.attempt.grammar, self.reference)
    }

    /// The verdict in one line, which says what is wrong or how far it was checked.
    pub fn headline(self, marking: &Marking) -> Rich {
        let words = self.attempt;
        let cause = match (&marking.comparison, marking.standing()) {
            (Comparison::Different(difference), _) => match difference.only_in {
                Side::Reference => say!(words, "A sentence is missing.", "文法漏掉了应有的句子。"),
                Side::Grammar => say!(
                    words,
                    "The grammar derives too much.",
                    "文法产生了多余的句子。"
                ),
            },
            (_, Standing::Wrong) => say!(words, "The goal is not met.", "文法不符合要求。"),
            (_, Standing::Right) => Rich::default(),
            (Comparison::Undecided { same_up_to }, _) => say!(
                words,
                "The sentences are right up to length {length}.",
                "长度不超过 {length} 的句子全部一致。",
                length = *same_up_to
            ),
            (Comparison::Same(_), _) => match marking.goal {
                Some((
                    _,
                    Attainment::Undecided {
                        checked_up_to: Some(length),
                    },
                )) => say!(
                    words,
                    "The language is right, and no sentence up to length {length} is ambiguous.",
                    "语言正确，且长度不超过 {length} 的句子都没有二义性。",
                    length
                ),
                _ => say!(
                    words,
                    "The language is right, but the goal is not proved.",
                    "语言正确，但未能证明文法符合要求。"
                ),
            },
        };
        let standing = match marking.standing() {
            Standing::Right => say!(words, "Right.", "正确。"),
            Standing::RightSoFar => say!(
                words,
                "Right as far as could be checked.",
                "在已检查的范围内正确。"
            ),
            Standing::Wrong => say!(words, "Not right yet.", "还不对。"),
        };
        words.language.sentences([standing.strong(), cause])
    }

    /// What shows it: first for the language, then for the goal.
    pub fn details(self, marking: &Marking) -> Vec<Rich> {
        let mut details = self.of_language(&marking.comparison);
        details.extend(self.of_goal(marking));
        details
    }

    /// The proof, or the sentence that is missing or extra, or how far the languages agree.
    pub fn of_language(self, comparison: &Comparison) -> Vec<Rich> {
        let (words, compared) = (self.attempt, self.compared());
        match comparison {
            Comparison::Same(proof) => {
                let same = say!(words, "The language is the right one.", "语言正确。");
                vec![words.language.sentences([same, compared.proof(proof)])]
            }
            Comparison::Different(difference) => {
                let stuck = match difference.only_in {
                    Side::Reference => compared.stuck(difference),
                    Side::Grammar => self.departure(difference),
                };
                let told =
                    [self.difference(difference), stuck, self.strange_terminals()].into_iter();
                told.filter(|text| !text.is_empty()).collect()
            }
            Comparison::Undecided { same_up_to } => vec![say!(
                words,
                "No sentence is missing or extra up to length {length}, and none was found beyond \
                 it. But there is no proof for the longer ones.",
                "长度不超过 {length} 的句子既无遗漏也无多余，更长的句子中也未发现差别，但未能证明二者\
                 等价。",
                length = *same_up_to
            )],
        }
    }

    /// Nothing if there is no goal.
    pub fn of_goal(self, marking: &Marking) -> Option<Rich> {
        let (goal, attainment) = marking.goal.as_ref()?;
        Some(self.attempt.attainment(*goal, attainment))
    }

    /// Where an extra sentence leaves the language. A student may never have seen a reference.
    fn departure(self, difference: &Difference) -> Rich {
        let Some(stuck) = &difference.stuck else {
            return Rich::default();
        };
        let words = self.attempt;
        let Impasse {
            read,
            found,
            expected,
        } = self.compared().impasse(difference, stuck);
        match (found, read.is_empty(), expected.is_empty()) {
            _ if stuck.expected.is_empty() => say!(
                words,
                "The required language has no sentence at all.",
                "题目要求的语言不含任何句子。"
            ),
            (Some(_), true, true) => say!(
                words,
                "The required language has no sentence but ε.",
                "题目要求的语言只含空串。"
            ),
            (_, true, _) => say!(
                words,
                "In the required language the first token can only be {expected}.",
                "在题目要求的语言中，句子只能以 {expected} 开头。",
                expected
            ),
            (None, false, _) => say!(
                words,
                "In the required language a sentence cannot end there: it must go on with {expected}.",
                "在题目要求的语言中，句子不能在此结束，其后应为 {expected}。",
                expected
            ),
            (Some(found), false, true) => say!(
                words,
                "In the required language the sentence must end after {read} and cannot go on with \
                 {found}.",
                "在题目要求的语言中，句子到 {read} 就应结束，不能再接 {found}。",
                read,
                found
            ),
            (Some(found), false, false) => say!(
                words,
                "In the required language, {read} can go on with {expected} but not with {found}.",
                "在题目要求的语言中，{read} 之后可以接 {expected}，不能接 {found}。",
                read,
                expected,
                found
            ),
        }
    }

    /// The terminals that the attempt adds or lacks: often a mere difference in spelling.
    fn strange_terminals(self) -> Rich {
        let language = self.attempt.language;
        let only_in = |side| self.compared().terminals_only_in(side);
        let added = only_in(Side::Grammar).map(|terminals| {
            say!(
                language,
                "Terminals that the task does not have: {terminals}.",
                "题目中没有的终结符：{terminals}。",
                terminals
            )
        });
        let lacking = only_in(Side::Reference).map(|terminals| {
            say!(
                language,
                "Terminals that the grammar lacks: {terminals}.",
                "本文法缺少的终结符：{terminals}。",
                terminals
            )
        });
        language.sentences(added.into_iter().chain(lacking))
    }

    fn difference(self, difference: &Difference) -> Rich {
        let sentence = self.compared().sentence(difference);
        match difference.only_in {
            Side::Reference => say!(
                self.attempt,
                "{sentence} is in the language, but the grammar does not derive it.",
                "句子 {sentence} 属于该语言，但本文法推导不出。",
                sentence
            ),
            Side::Grammar => say!(
                self.attempt,
                "{sentence} is not in the language, but the grammar derives it.",
                "符号串 {sentence} 不属于该语言，但本文法能推导出。",
                sentence
            ),
        }
    }
}
