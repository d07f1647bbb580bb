use crate::support::random::{Shown, check, grammars, shaped};
use crate::support::{CLASSIC, LEFT_RECURSIVE, grammar, naive, names, productions, study_of};
use expect_test::expect;
use parselab::analysis::AnyRewritten;
use parselab::compare::{Compared, Comparison, Difference, Side, compare};
use parselab::grammar::{Draft, Grammar, Rule, Symbol, Word};
use parselab::language::Language;
use parselab::method::Method;
use parselab::transform::AnyTransform;
use proptest::prelude::*;

const C_MINUS: &str = include_str!("../../bench/c-minus.txt");

fn brief(comparison: &Comparison) -> String {
    match comparison {
        Comparison::Same(proof) => proof.key().to_owned(),
        Comparison::Different(found) => {
            let doubt = if found.is_shortest { "" } else { "?" };
            format!(
                "{}{doubt}: {}",
                found.only_in.key(),
                found.sentence.join(" ")
            )
        }
        _ => "undecided".to_owned(),
    }
}

fn verdict(one: &str, other: &str) -> String {
    brief(&compare(&grammar(one), &grammar(other)))
}

#[test]
fn each_proof_is_named() {
    for (one, other, proof) in [
        ("X -> c | ( X X )", "S -> ( S S ) | c", "renaming"),
        (
            "S -> ( A ) | x\nA -> ( S ) | x\nU -> u",
            "S -> ( S ) | x",
            "rewrites",
        ),
        (CLASSIC, LEFT_RECURSIVE, "rewrites"),
        (
            "E -> E + E | E * E | ( E ) | i",
            LEFT_RECURSIVE,
            "rule-by-rule",
        ),
        ("S -> S S | [ S ] | ε", "S -> [ S ] S | ε", "rule-by-rule"),
        (
            "R -> R R | R * | - R | ( R ) | a",
            "R -> R U | U\nU -> - U | P\nP -> P * | ( R ) | a",
            "rule-by-rule",
        ),
        ("S -> S a b | a b", "S -> a T\nT -> b S | b", "automata"),
        ("S -> S a", "S -> b S", "rewrites"),
        (
            "E -> T [ + E ]\nT -> F { * F }\nF -> '(' E ')' | i",
            LEFT_RECURSIVE,
            "rule-by-rule",
        ),
        (
            "L -> L , X | X\nX -> [ L ] | n",
            "M -> Y , M | Y\nY -> [ M ] | n",
            "rule-by-rule",
        ),
        (
            "S -> x T\nT -> x T y y | y y",
            "S -> x R y y\nR -> x R y y | ε",
            "step-for-step",
        ),
    ] {
        assert_eq!(verdict(one, other), proof, "{one}");
        assert_eq!(verdict(other, one), proof, "{other}");
    }
}

#[test]
fn a_normal_form_made_by_hand_is_proved_whatever_its_names() {
    let by_hand = "X -> X P | Y M | L Q | i\nY -> Y M | L Q | i\nZ -> L Q | i\n\
                   P -> U Y\nM -> V Z\nQ -> X R\nU -> +\nV -> *\nL -> (\nR -> )";
    assert_eq!(verdict(by_hand, LEFT_RECURSIVE), "rule-by-rule");
    let with_empty = "Z -> A T | ε\nS -> A T\nT -> S B | b\nA -> a\nB -> b";
    assert_eq!(verdict(with_empty, "S -> a S b | ε"), "step-for-step");
}

#[test]
fn without_a_proof_only_a_length_is_claimed() {
    let comparison = compare(
        &grammar("S -> a S b S | b S a S | ε"),
        &grammar("S -> a B | b A | ε\nA -> a S | b A A\nB -> b S | a B B"),
    );
    let Comparison::Undecided { same_up_to } = comparison else {
        panic!("{comparison:?}");
    };
    assert!(same_up_to >= 20, "{same_up_to}");
}

#[test]
fn a_deep_difference_is_found() {
    let cycle = |count| format!("S -> {}S | ε", "a ".repeat(count));
    let late = format!(
        "S -> A | B\nA -> {}A | ε\nB -> {}",
        "a ".repeat(2),
        "a ".repeat(141)
    );
    let found = format!("grammar: {}", ["a"; 141].join(" "));
    assert_eq!(verdict(&late, &cycle(2)), found);

    let nested = format!("S -> ( S ) S | ε | {}x", "( ".repeat(120));
    let found = verdict("S -> ( S ) S | ε", &nested);
    assert_eq!(found, format!("reference?: {}x", "( ".repeat(120)));
}

#[test]
fn yaccs_error_token_makes_no_sentence() {
    assert_eq!(
        verdict("%%\ns : s 'x' | 'x' | error ';' ;", "S -> x S | x"),
        "automata"
    );
}

#[test]
fn a_tree_that_doubles_at_each_rule_does_not_hang() {
    let rules = (0..70).map(|at| format!("N{at} -> N{0} N{0}\n", at + 1));
    let doubling: String = rules.collect();
    let [one, other] = ["a", "b"].map(|leaf| format!("{doubling}N70 -> {leaf}"));
    assert_eq!(verdict(&one, &other), "undecided");
}

fn draft_of(grammar: &Grammar) -> Draft {
    let word = |&symbol: &Symbol| match symbol {
        Symbol::Terminal(_) => Word::Terminal(grammar.name(symbol).into()),
        Symbol::Nonterminal(_) => Word::Nonterminal(grammar.name(symbol).into()),
    };
    let rule = |id| Rule {
        head: grammar.name(grammar[id].head).into(),
        body: grammar[id].body.iter().map(word).collect(),
        ..Rule::default()
    };
    Draft {
        rules: grammar.productions().map(rule).collect(),
        start: grammar.name(grammar.start).into(),
        ..Draft::default()
    }
}

fn without(grammar: &Grammar, index: usize) -> Grammar {
    let mut draft = draft_of(grammar);
    draft.rules.remove(index % draft.rules.len());
    draft.freeze()
}

/// Its derivation is one of the right side, and the other side's own parser lacks it.
fn assert_true(found: &Difference, [one, other]: [&Grammar; 2]) {
    let (owner, other) = if found.only_in == Side::Grammar {
        (one, other)
    } else {
        (other, one)
    };
    let derived = naive::derive(owner, found.derivation.as_ref().unwrap());
    assert_eq!(names(owner, derived), found.sentence.join(" "));
    let tokens = found.sentence.iter().map(|name| other.terminal_named(name));
    if let Some(tokens) = tokens.collect::<Option<Vec<_>>>() {
        let run = crate::support::run_terminals(&study_of(other, Method::Earley), &tokens);
        assert!(!run.parse.is_accepted());
    }
}

#[test]
fn every_production_missing_from_a_lab_language_is_noticed() {
    let whole = grammar(C_MINUS);
    for index in (0..whole.productions().len()).step_by(3) {
        let less = without(&whole, index);
        let Comparison::Different(found) = compare(&less, &whole) else {
            panic!("production {} is not missed", index + 1);
        };
        assert_eq!(found.only_in, Side::Reference);
        assert_true(&found, [&less, &whole]);
    }
}

#[test]
fn every_rewrite_of_a_lab_language_is_proved() {
    for text in [C_MINUS, include_str!("../../src/examples/pl0.txt")] {
        let before = grammar(text);
        for transform in AnyTransform::all() {
            let (after, _) = AnyRewritten::of(transform, &before, &[]).unwrap();
            let comparison = compare(&after, &before);
            assert!(
                matches!(comparison, Comparison::Same(_)),
                "{transform:?}: {comparison:?}"
            );
        }
    }
}

fn hold_against_enumeration(one: &Grammar, other: &Grammar) -> Comparison {
    const LONGEST: usize = 6;
    let [ours, theirs] = [one, other].map(|side| naive::spelled_language(side, LONGEST));
    let lengths = ours
        .symmetric_difference(&theirs)
        .map(|it| it.split_whitespace().count());
    let shortest = lengths.min();
    let comparison = compare(one, other);
    if let Comparison::Different(found) = &comparison {
        assert_true(found, [one, other]);
        let length = Some(found.sentence.len()).filter(|&length| length <= LONGEST);
        assert_eq!(length, shortest);
        assert!(found.is_shortest || length.is_none());
    } else {
        assert_eq!(shortest, None, "{comparison:?}");
    }
    comparison
}

#[test]
fn differences_are_true_and_shortest() {
    check(
        300,
        (grammars(), grammars()),
        |(Shown(one), Shown(other))| {
            matches!(
                hold_against_enumeration(&one, &other),
                Comparison::Different(_)
            )
        },
    );
    check(400, (shaped(0, 2), 0..12usize), |(Shown(whole), index)| {
        let comparison = hold_against_enumeration(&without(&whole, index), &whole);
        matches!(comparison, Comparison::Different(found) if found.sentence.len() > 2)
    });
}

#[test]
fn a_rewritten_grammar_is_never_different() {
    let rewrites = prop::sample::select(AnyTransform::all());
    check(300, (shaped(0, 2), rewrites), |(Shown(before), rewrite)| {
        let Ok((after, _)) = AnyRewritten::of(rewrite, &before, &[]) else {
            return false;
        };
        let comparison = hold_against_enumeration(&after, &before);
        assert!(!matches!(comparison, Comparison::Different(_)));
        matches!(comparison, Comparison::Same(_))
    });
}

/// Names the two symbols `B x` of a body, and pushes the `x` into B's productions, where a tail
/// `B x` is the new name again. That moves the borders between nonterminals.
fn with_border_moved(draft: &mut Draft, choice: usize, name: &str) {
    let mut places = Vec::new();
    for (index, rule) in draft.rules.iter().enumerate() {
        let pairs = rule.body.windows(2).enumerate();
        let fitting = pairs.filter(|(_, pair)| matches!(pair[0], Word::Nonterminal(_)));
        places.extend(fitting.map(|(at, _)| (index, at)));
    }
    let Some(&(index, at)) = places.get(choice % places.len().max(1)) else {
        return;
    };
    let pair = draft.rules[index].body[at..at + 2].to_vec();
    let own = draft
        .rules
        .iter()
        .filter(|rule| rule.head == pair[0].name());
    let extended = |rule: &Rule| Rule {
        head: name.into(),
        body: [&rule.body[..], &pair[1..]].concat(),
        ..Rule::default()
    };
    let added: Vec<_> = own.map(extended).collect();
    draft.rules.extend(added);
    for rule in &mut draft.rules {
        let is_own_definition = rule.head == name && rule.body == pair;
        if let Some(at) = rule
            .body
            .windows(2)
            .position(|it| it == pair)
            .filter(|_| !is_own_definition)
        {
            rule.body
                .splice(at..at + 2, [Word::Nonterminal(name.into())]);
        }
    }
}

#[test]
fn two_ll1_grammars_of_one_language_are_always_proved() {
    let is_ll1 = |grammar: &Grammar| study_of(grammar, Method::Ll1).fits() == Some(true);
    check(
        12_000,
        (shaped(0, 5), any::<[usize; 2]>()),
        |(Shown(before), choices)| {
            if !is_ll1(&before) {
                return false;
            }
            let mut draft = draft_of(&before);
            with_border_moved(&mut draft, choices[0], "X");
            with_border_moved(&mut draft, choices[1], "Y");
            let after = draft.freeze();
            if !is_ll1(&after) {
                return false;
            }
            let found = brief(&compare(&after, &before));
            assert!(
                found != "undecided" && !found.contains(':'),
                "{found}: {}",
                productions(&after)
            );
            found == "step-for-step"
        },
    );
}

#[test]
fn a_difference_is_told_with_where_the_other_gets_stuck() {
    let told = |one: &str, other: &str, language| {
        let (one, other) = (grammar(one), grammar(other));
        let (comparison, compared) = (compare(&one, &other), Compared::new(language, &one, &other));
        let lines = [
            vec![compared.headline(&comparison)],
            compared.details(&comparison),
        ]
        .concat();
        lines
            .iter()
            .map(|line| format!("{line}\n"))
            .collect::<String>()
    };
    let all = [
        told("E -> i + i | i", "E -> E + i | i", Language::English),
        told("E -> id + E | id", "E -> E + i | i", Language::English),
        told("S -> a S b | a", "S -> a S b | a b", Language::Chinese),
        told("S -> a S b | ε", "S -> a S b | a b", Language::Chinese),
        told(
            "E -> T + E | T\nT -> i H\nH -> + i H",
            "E -> E + i | i",
            Language::English,
        ),
    ];
    expect![[r#"
        The languages differ: the reference derives i + i + i and the grammar does not.
        In the grammar the sentence must end after i + i and cannot go on with +.
        No shorter sentence tells them apart.

        The languages differ: the grammar derives id and the reference does not.
        In the reference no sentence starts with id; the first token can be i.
        No shorter sentence tells them apart.
        Terminals that only the grammar has: id. Terminals that only the reference has: i.

        两个文法不等价：本文法能推导出 a 而参照文法不能。
        按参照文法，句子不能在此结束，其后应为 a 或 b。
        这是能区分二者的最短句子。

        两个文法不等价：本文法能推导出 ε 而参照文法不能。
        参照文法推导不出空串，句子只能以 a 开头。

        The languages differ: the reference derives i and the grammar does not.
        The grammar has no sentence at all, because a derivation from H never ends. It needs an alternative that stops, such as ε.
        No shorter sentence tells them apart.
    "#]]
    .assert_eq(&all.join("\n"));
}
