//! CYK and Earley's parser as methods, against enumerated languages and a naive count of trees.

use crate::support::random::{Shown, check, grammars};
use crate::support::{grammar, naive, sentence_of, study, study_of, symbols};
use parselab::analysis::{Played, Runner, Study, Work};
use parselab::explain::Question;
use parselab::grammar::trace::Place;
use parselab::grammar::{Grammar, Symbol, Terminal, TreeCount};
use parselab::language::Language;
use parselab::limits::Limit;
use parselab::method::{Cause, Method};
use proptest::prelude::*;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

pub fn play(study: &Arc<Study>, terminals: &[Terminal], tree: usize) -> Played {
    let mut work = Work::default();
    work.choose_tree(tree);
    let run = Arc::new(Runner::new(study, &work).run(sentence_of(terminals)));
    Played {
        study: study.clone(),
        run,
        text: "".into(),
    }
}

pub fn played(text: &str, input: &str, method: Method) -> Played {
    Played::all(
        &Arc::new(study(text, method)),
        &Work::new(text, input, method),
    )
    .0
    .remove(0)
}

/// Grammars in Chomsky normal form over `a b`, some with the empty sentence.
pub fn normal_grammars() -> impl Strategy<Value = Shown> {
    let pair = (0..4usize, 1..4usize, 1..4usize);
    let single = (0..4usize, 0..2usize);
    (
        prop::collection::vec(pair, 2..8),
        prop::collection::vec(single, 0..3),
        any::<bool>(),
    )
        .prop_map(|(pairs, singles, has_empty)| {
            const NAMES: [&str; 4] = ["S", "A", "B", "C"];
            let mut text = format!(
                "S -> A B{}\nA -> a\nB -> b\nC -> A A\n",
                if has_empty { " | ε" } else { "" }
            );
            for (head, left, right) in pairs {
                text += &format!("{} -> {} {}\n", NAMES[head], NAMES[left], NAMES[right]);
            }
            for (head, letter) in singles {
                text += &format!("{} -> {}\n", NAMES[head], ["a", "b"][letter]);
            }
            Shown(grammar(&text))
        })
}

/// The trees of each nonterminal over each stretch, found by height: a round adds one level.
struct NaiveCount<'a> {
    grammar: &'a Grammar,
    input: &'a [Terminal],
    counts: BTreeMap<(Symbol, usize, usize), u64>,
}

impl NaiveCount<'_> {
    fn of_symbols(&self, body: &[Symbol], start: usize, end: usize) -> u64 {
        let Some((&first, rest)) = body.split_first() else {
            return u64::from(start == end);
        };
        let at_split = |split: usize| {
            let of_first = match first {
                Symbol::Terminal(terminal) => u64::from(self.input[start..split] == [terminal]),
                _ => self
                    .counts
                    .get(&(first, start, split))
                    .copied()
                    .unwrap_or(0),
            };
            if of_first == 0 {
                0
            } else {
                of_first.saturating_mul(self.of_symbols(rest, split, end))
            }
        };
        (start..=end).map(at_split).fold(0, u64::saturating_add)
    }

    fn after_rounds(&mut self, rounds: usize) -> u64 {
        for _ in 0..rounds {
            let mut next = BTreeMap::new();
            for production in self.grammar.productions().map(|id| &self.grammar[id]) {
                for start in 0..=self.input.len() {
                    for end in start..=self.input.len() {
                        let count: &mut u64 = next
                            .entry((production.head.into(), start, end))
                            .or_default();
                        *count =
                            count.saturating_add(self.of_symbols(&production.body, start, end));
                    }
                }
            }
            self.counts = next;
        }
        self.counts[&(self.grammar.start.into(), 0, self.input.len())]
    }
}

/// A tree with no cycle is no higher than there are pairs of a nonterminal and a length, so a count
/// that still grows after so many rounds grows for ever.
fn naive_count(grammar: &Grammar, input: &[Terminal]) -> TreeCount {
    let mut naive = NaiveCount {
        grammar,
        input,
        counts: BTreeMap::new(),
    };
    let height = grammar.nonterminals().len() * (input.len() + 1) + 1;
    match (naive.after_rounds(height), naive.after_rounds(height)) {
        (count, later) if count == later && count < u64::MAX => TreeCount::Exactly(count),
        _ => TreeCount::Endless,
    }
}

/// Every step has words, a chart and an answer, and an accepted sentence's tree spells it.
fn assert_plays(played: &Played, input: &[Terminal]) {
    let words = played.words(Language::Chinese);
    for (index, step) in played.trace().steps.iter().enumerate() {
        assert!(!words.narration(&played.run, "", index).is_empty());
        let chart = played.chart_at(Some(index), Language::English).unwrap();
        if let Some(place) = step.cell {
            let focus = chart.locate(place).unwrap();
            assert!(
                !chart
                    .cell(focus.row, focus.column.unwrap())
                    .joined()
                    .is_empty()
            );
            let answer = played
                .chart_answer(Question::Cell(place), Language::English)
                .unwrap();
            assert!(!answer.chains[0].is_empty());
        }
        assert!(step.cell.is_some() || step.action.production().is_none() || input.is_empty());
    }
    if played.run.parse.is_accepted() {
        assert_eq!(played.whole_tree().unwrap().frontier(), symbols(input));
    }
}

#[test]
fn earley_accepts_the_language_and_counts_its_trees() {
    check(120, grammars(), |Shown(grammar)| {
        let study = Arc::new(study_of(&grammar, Method::Earley));
        let (language, beginnings) = (naive::language(&grammar, 3), naive::beginnings(&grammar, 4));
        for input in naive::all_strings(&grammar, 3) {
            let played = play(&study, &input, 1);
            assert_eq!(played.run.parse.is_accepted(), language.contains(&input));
            assert_plays(&played, &input);
            match played.run.parse.failures.first() {
                None => assert_eq!(
                    played.trace().tree_count(),
                    Some(naive_count(&grammar, &input))
                ),
                Some(failure) => assert_eq!(
                    failure.expected,
                    naive::expected(&grammar, &beginnings, &input[..failure.index])
                ),
            }
        }
        !language.is_empty()
    });
}

#[test]
fn each_page_is_another_tree_of_the_sentence() {
    check(200, grammars(), |Shown(grammar)| {
        let study = Arc::new(study_of(&grammar, Method::Earley));
        let mut was_ambiguous = false;
        for input in naive::language(&grammar, 3).into_iter().take(3) {
            let pages = play(&study, &input, 1)
                .trace()
                .tree_count()
                .unwrap()
                .pages()
                .min(20);
            let mut trees = BTreeSet::new();
            for number in 1..=pages {
                let played = play(&study, &input, number);
                assert_eq!(played.whole_tree().unwrap().frontier(), symbols(&input));
                assert!(trees.insert(played.trace().productions()));
            }
            was_ambiguous |= pages > 1;
        }
        was_ambiguous
    });
}

#[test]
fn each_cell_of_the_triangle_holds_the_nonterminals_that_derive_its_tokens() {
    check(40, normal_grammars(), |Shown(grammar)| {
        let study = Arc::new(study_of(&grammar, Method::Cyk));
        let language = naive::language(&grammar, 4);
        for input in naive::all_strings(&grammar, 4) {
            let played = play(&study, &input, 1);
            assert_eq!(played.run.parse.is_accepted(), language.contains(&input));
            assert_plays(&played, &input);
            let mut naive = NaiveCount {
                grammar: &grammar,
                input: &input,
                counts: BTreeMap::new(),
            };
            let trees = naive.after_rounds(input.len() + 1);
            assert_eq!(played.run.derivations.len() as u64, trees.min(2));
            let chart = played.chart_at(None, Language::English).unwrap();
            for (start, end) in (0..input.len())
                .flat_map(|start| (start + 1..=input.len()).map(move |end| (start, end)))
            {
                let heads = grammar
                    .nonterminals()
                    .filter(|&head| naive.counts[&(head.into(), start, end)] > 0);
                let shown = chart.cell(end - start - 1, start + 1).joined().to_string();
                assert_eq!(
                    shown.replace('∅', ""),
                    crate::support::names(&grammar, heads)
                );
            }
        }
        true
    });
}

#[test]
fn splits_are_found_beyond_one_word_of_bits() {
    let text = "S -> A B | A C\nC -> S B\nA -> a\nB -> b";
    let accepts = |a: usize, b: usize| {
        played(text, &("a ".repeat(a) + &"b ".repeat(b)), Method::Cyk)
            .run
            .parse
            .is_accepted()
    };
    assert_eq!(
        [
            accepts(70, 70),
            accepts(70, 69),
            accepts(64, 64),
            accepts(32, 32)
        ],
        [true, false, true, true]
    );
}

#[test]
fn trees_are_counted_exactly_up_to_the_cap() {
    let count = |text, input: &str| played(text, input, Method::Earley).trace().tree_count();
    // The Catalan numbers C(29) and C(28) lie on either side of the cap.
    assert_eq!(
        count("S -> S S | a", &"a ".repeat(29)),
        Some(TreeCount::Exactly(263_747_951_750_360))
    );
    assert_eq!(
        count("S -> S S | a", &"a ".repeat(30)),
        Some(TreeCount::OverTheCap)
    );
    assert_eq!(count("S -> S | a", "a"), Some(TreeCount::Endless));
    // A cycle that no tree of this sentence uses does not count.
    assert_eq!(
        count("S -> a | b T\nT -> T | c", "a"),
        Some(TreeCount::Exactly(1))
    );
}

#[test]
fn past_the_limit_each_refuses_and_another_is_offered() {
    for (method, length) in [(Method::Cyk, 1500), (Method::Earley, 400)] {
        let played = played("S -> S S | a", &"a ".repeat(length), method);
        assert_eq!(
            played.run.parse.failures[0].cause,
            Cause::TooMuch(Limit::ParserSteps)
        );
    }
    let grammar = grammar("E -> E + i | i");
    assert_eq!(
        Method::Ll1.stand_in(&grammar, Method::has_automaton),
        Some(Method::Slr1)
    );
    assert_eq!(
        Method::Ll1.stand_in(&grammar, |_| false),
        Some(Method::Earley)
    );
    assert_eq!(Method::Earley.stand_in(&grammar, |_| false), None);
}

#[test]
fn cyk_needs_the_normal_form_and_says_why_an_entry_is_there() {
    let fits = |text| study(text, Method::Cyk).fits();
    for unfit in [
        "S -> S S | a | ε",
        "S -> A\nA -> a",
        "S -> a S | a",
        "S -> S S S | a",
    ] {
        assert_eq!(fits(unfit), Some(false), "{unfit}");
    }
    let played = played("S -> S S | a", "a a a", Method::Cyk);
    let top = Question::Cell(Place::new(5, played.study.grammar.end()));
    let answer = played.chart_answer(top, Language::English).unwrap();
    let lines: Vec<_> = answer.chains[0].iter().map(ToString::to_string).collect();
    assert_eq!(answer.title.to_string(), "Why is S in X(1,3)?");
    assert_eq!(
        lines,
        [
            "S ∈ X(1,1) and S ∈ X(2,3), so S is in X(1,3) by S → S S",
            "S ∈ X(1,2) and S ∈ X(3,3), so S is in X(1,3) by S → S S",
        ]
    );
}

#[test]
fn a_tree_past_the_last_is_refused() {
    let ask = |number| {
        let flags = ["--method", "earley", "--input", "i+i+i", "--tree", number];
        crate::cli::parselab("E->E+E|i", &flags)
    };
    assert_eq!(ask("2").status, 0);
    let refused = ask("3");
    assert_eq!((refused.status, &*refused.output), (2, ""));
    assert!(refused.messages.contains("the last that can is tree 2"));
}
