//! The NFA of items, viable prefixes, propagated lookaheads, merged names and the trace's columns.

use crate::cli::parselab;
use crate::lr::FAMILY;
use crate::support::random::{Shown, check, grammars, is_reduced};
use crate::support::*;
use expect_test::expect;
use parselab::grammar::{Grammar, ProductionId, Symbol, Terminal};
use parselab::language::Language;
use parselab::method::Method;
use parselab::method::lr::Item;
use parselab::method::lr::nfa::Nfa;
use parselab::method::lr::propagation::Propagation;
use parselab::method::lr::viable::longest_viable_prefix;
use parselab::report::supplement::Supplement;
use parselab::sets::Sets;
use serde_json::{Value, json};
use std::collections::{BTreeMap, BTreeSet};

const TWO_CS: &str = "S -> C C\nC -> c C | d";
const ASSIGNMENT: &str = "S -> L = R | R\nL -> * R | id\nR -> L";

fn printed(grammar: &str, method: &str, arguments: &[&str]) -> String {
    let ran = parselab(grammar, &[&["--method", method], arguments].concat());
    assert_eq!(ran.status, 0, "{}", ran.messages);
    ran.output
}

fn all_symbols(grammar: &Grammar) -> Vec<Symbol> {
    let terminals = grammar.terminals().map(Symbol::from);
    terminals
        .chain(grammar.nonterminals().map(Symbol::from))
        .collect()
}

#[test]
fn the_subset_construction_makes_the_lr0_automaton_of_the_nfa() {
    check(300, grammars(), |Shown(grammar)| {
        let nfa = Nfa::new(&grammar);
        let numbers: Vec<_> = nfa.items().map(|item| nfa.number(item)).collect();
        assert_eq!(numbers, (1..=nfa.item_count()).collect::<Vec<_>>());
        let close = |mut waiting: Vec<Item>| {
            let mut subset = BTreeSet::new();
            while let Some(item) = waiting.pop() {
                if subset.insert(item) {
                    waiting.extend(nfa.epsilon_targets(item));
                }
            }
            subset
        };
        let study = study_of(&grammar, Method::Lr0);
        let lr = study.automaton_table().unwrap();
        let mut closer = lr.closer(&grammar, &study.sets);
        let mut subsets: Vec<BTreeSet<Item>> = Vec::new();
        for state in 0..lr.automaton.states.len() as u32 {
            let listed = closer.list(&lr.automaton, state);
            subsets.push(listed.iter().map(|listed| listed.item).collect());
        }
        assert_eq!(subsets[0], close(nfa.items().take(1).collect()));
        for (state, subset) in (0..).zip(&subsets) {
            for symbol in all_symbols(&grammar) {
                let moving = subset
                    .iter()
                    .filter(|item| item.next(&grammar) == Some(symbol));
                let moved = close(moving.map(|item| item.advanced()).collect());
                let target = lr.automaton.target(state, symbol);
                let wanted = target.map(|target| subsets[target as usize].clone());
                assert_eq!(moved, wanted.unwrap_or_default());
            }
        }
        true
    });
}

const LONGEST_PREFIX: usize = 3;

/// The valid LR(1) items of every short prefix, from the rightmost derivations themselves.
///
/// A right-sentential form α A w matters only by α A and the first of w $. Nonterminals that stand
/// beyond the longest prefix are replaced at once by whatever they may leave as that first token.
fn by_derivations(grammar: &Grammar) -> BTreeMap<Vec<Symbol>, BTreeSet<(Item, Terminal)>> {
    // For each nonterminal: how the strings of terminals that it derives begin; nothing for ε.
    let mut starts = grammar.per_nonterminal(BTreeSet::<Option<Terminal>>::new());
    let prepend = |starts: &[BTreeSet<Option<Terminal>>],
                   symbol: Symbol,
                   next: Option<Terminal>| {
        match symbol {
            Symbol::Terminal(terminal) => vec![Some(terminal)],
            Symbol::Nonterminal(own) => starts[own.index()]
                .iter()
                .map(|first| first.or(next))
                .collect(),
        }
    };
    for _ in 0..30 {
        for (_, production) in grammar.augmented() {
            let mut firsts = BTreeSet::from([None]);
            for &symbol in production.body.iter().rev() {
                firsts = firsts
                    .iter()
                    .flat_map(|&next| prepend(&starts, symbol, next))
                    .collect();
            }
            starts[production.head.index()].extend(firsts);
        }
    }

    let mut valid: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
    let start = vec![Symbol::from(grammar[ProductionId::AUGMENTING].head)];
    let (mut waiting, mut seen) = (vec![(start, grammar.end())], BTreeSet::new());
    while let Some((form, next)) = waiting.pop() {
        let Some((&last, alpha)) = form.split_last() else {
            continue;
        };
        if !seen.insert((form.clone(), next)) {
            continue;
        }
        let Some(head) = last.nonterminal().filter(|_| alpha.len() <= LONGEST_PREFIX) else {
            for first in prepend(&starts, last, Some(next)) {
                waiting.push((alpha.to_vec(), first.unwrap()));
            }
            continue;
        };
        for &production in grammar.alternatives(head) {
            let body = &grammar[production].body;
            for dot in 0..=body.len() {
                let item = Item {
                    production,
                    dot: dot as u32,
                };
                valid
                    .entry([alpha, &body[..dot]].concat())
                    .or_default()
                    .insert((item, next));
            }
            waiting.push(([alpha, body].concat(), next));
        }
    }
    valid
}

#[test]
fn valid_items_are_those_of_the_rightmost_derivations() {
    check(150, grammars(), |Shown(grammar)| {
        let (sets, valid) = (Sets::of(&grammar), by_derivations(&grammar));
        let mut waiting = vec![Vec::new()];
        while let Some(prefix) = waiting.pop() {
            let found = longest_viable_prefix(&grammar, &sets, &prefix);
            let Some(wanted) = valid.get(&prefix) else {
                assert_eq!(found.length, prefix.len() - 1, "{prefix:?}");
                continue;
            };
            assert_eq!(found.length, prefix.len());
            let mut items = BTreeSet::new();
            for valid in &found.items {
                assert!(!valid.lookaheads.is_empty());
                items.extend(valid.lookaheads.iter().map(|next| (valid.item, next)));
            }
            assert_eq!(&items, wanted, "{prefix:?}");
            if prefix.len() < LONGEST_PREFIX {
                for symbol in all_symbols(&grammar) {
                    waiting.push([&prefix[..], &[symbol]].concat());
                }
            }
        }
        true
    });
}

#[test]
fn without_useless_rules_every_automaton_agrees_with_the_definition() {
    check(150, grammars(), |Shown(grammar)| {
        if !is_reduced(&grammar) {
            return false;
        }
        for method in FAMILY {
            let study = study_of(&grammar, method);
            let automaton = &study.automaton_table().unwrap().automaton;
            for state in 0..automaton.states.len() as u32 {
                let prefix = names(&grammar, automaton.prefix(&grammar, state));
                let sheet = Supplement::Prefix.work_out(&study, &prefix, Language::English);
                let notes = sheet.unwrap().notes;
                assert!(notes[0].to_string().ends_with("is a viable prefix."));
                assert!(notes[1].to_string().ends_with(&format!("I{state}")));
                assert_eq!(notes.len(), 2);
            }
        }
        true
    });
}

#[test]
fn propagation_ends_with_the_lookaheads_of_the_table() {
    check(400, grammars(), |Shown(grammar)| {
        let (cores, lalr) = (
            study_of(&grammar, Method::Lr0),
            study_of(&grammar, Method::Lalr1),
        );
        let automaton = &cores.automaton_table().unwrap().automaton;
        let propagation = Propagation::of(&grammar, &cores.sets, automaton, 10_000).unwrap();
        let table = &lalr.automaton_table().unwrap().automaton;
        let kernels = table.states.iter().flat_map(|state| &state.kernel);
        let wanted: Vec<_> = kernels
            .map(|&(_, set)| table.lookaheads[set as usize].clone())
            .collect();
        assert_eq!(propagation.passes.last(), Some(&wanted));
        propagation.passes.len() > 2
    });
}

#[test]
fn the_dragon_books_propagation() {
    expect![[r#"
        Each kernel item is closed with a dummy lookahead. Where the dummy arrives, the item's lookaheads propagate; any other lookahead is spontaneous.

        From             To               Propagates  Spontaneous
        ---------------  ---------------  ----------  -----------
        I0: S' → • S     I1: S' → S •     yes
                         I2: S → L • = R  yes
                         I3: S → R •      yes
                         I4: L → * • R    yes         =
                         I5: L → id •     yes         =
                         I2: R → L •      yes
        I2: S → L • = R  I6: S → L = • R  yes
        I4: L → * • R    I7: L → * R •    yes
                         I8: R → L •      yes
                         I4: L → * • R    yes
                         I5: L → id •     yes
        I6: S → L = • R  I9: S → L = R •  yes
                         I8: R → L •      yes
                         I4: L → * • R    yes
                         I5: L → id •     yes
    "#]].assert_eq(&printed(ASSIGNMENT, "lalr1", &["--part", "propagation"]));
    expect![[r#"
        At first there are the spontaneous lookaheads, and the end marker for the first item. Each pass propagates what the one before it left. Pass 4 adds nothing.

        State  Item         At first  Pass 1  Pass 2  Pass 3
        -----  -----------  --------  ------  ------  ------
        I0     S' → • S     $         $       $       $
        I1     S' → S •               $       $       $
        I2     S → L • = R            $       $       $
               R → L •                $       $       $
        I3     S → R •                $       $       $
        I4     L → * • R    =         = $     = $     = $
        I5     L → id •     =         = $     = $     = $
        I6     S → L = • R                    $       $
        I7     L → * R •              =       = $     = $
        I8     R → L •                =       = $     = $
        I9     S → L = R •                            $
    "#]].assert_eq(&printed(ASSIGNMENT, "lalr1", &["--part", "passes"]));
    assert_eq!(
        parselab(ASSIGNMENT, &["--method", "slr1", "--part", "passes"]).status,
        2
    );
}

#[test]
fn items_are_numbered_from_one_with_their_edges() {
    expect![[r#"
        The 6 items are the NFA's states. It starts in item 1, and every state accepts.

        No.  Item       Kind    Edge   ε-edges
        ---  ---------  ------  -----  -------
        1    S' → • S   goto    S → 2  3, 6
        2    S' → S •   accept
        3    S → • a S  shift   a → 4
        4    S → a • S  goto    S → 5  3, 6
        5    S → a S •  reduce
        6    S → •      reduce
    "#]]
    .assert_eq(&printed("S -> a S | ε", "lr0", &["--part", "all-items"]));
    let dot = printed("S -> a S | ε", "lr0", &["--part", "nfa", "--format", "dot"]);
    assert_eq!(dot.matches("[label=\"ε\"]").count(), 4);
    assert!(dot.contains("s0 [label=\"1\\nS' → • S\\l\"]"), "{dot}");
}

#[test]
fn a_prefix_is_read_as_students_type_it() {
    let about = |grammar: &str, prefix: &str| {
        let arguments = ["--prefix", prefix, "--format", "json"];
        serde_json::from_str::<Value>(&printed(grammar, "lr1", &arguments)).unwrap()["prefix"]
            .take()
    };
    for typed in ["E+T*", " E + T * ", "$E+T*", "<E> '+' T\"*\""] {
        let found = about(LEFT_RECURSIVE, typed);
        assert_eq!(found["symbols"], json!(["E", "+", "T", "*"]), "{typed}");
        assert_eq!(found["viable"], true);
    }
    assert_eq!(about(LEFT_RECURSIVE, "ε")["states"], json!([0]));
    assert_eq!(about(CLASSIC, "TE′")["symbols"], json!(["T", "E'"]));
    // The longest name gives way where the rest could not be read.
    assert_eq!(
        about("S -> 'ab' | 'a' 'bc'", "abc")["symbols"],
        json!(["a", "bc"])
    );

    let ran = parselab(LEFT_RECURSIVE, &["--method", "lr0", "--prefix", "E+x"]);
    assert_eq!(ran.status, 2);
    assert!(ran.messages.contains("At character 3 of the prefix, x "));
    assert_eq!(parselab(LEFT_RECURSIVE, &["--prefix", "E"]).status, 2);
}

#[test]
fn a_prefix_gets_its_verdict_path_and_items() {
    let sheet = |grammar, method, prefix| {
        printed(grammar, method, &["--part", "prefix", "--prefix", prefix])
    };
    expect![[r#"
        C c is a viable prefix.

        The automaton's path: I0 –C→ I2 –c→ I6

        No.  Valid items for C c  Lookaheads
        ---  -------------------  ----------
        7    C → c • C            $
        6    C → • c C            $
        9    C → • d              $
    "#]]
    .assert_eq(&sheet(TWO_CS, "lr1", "Cc"));
    expect![[r#"
        E + i * is not a viable prefix. It stops being one at symbol 4: no valid item for E + i has its dot before *.

        The automaton's path: I0 –E→ I1 –+→ I6 –i→ I5

        No.  Valid items for E + i
        ---  ---------------------
        20   F → i •
    "#]].assert_eq(&sheet(LEFT_RECURSIVE, "slr1", "E+i*"));
    // B derives nothing, so no rightmost derivation ever expands A.
    expect![[r#"
        a is not a viable prefix. It stops being one at symbol 1: no valid item for ε has its dot before a.

        The automaton's path: I0 –a→ I4

        The automaton allows more here than the definition does. Some nonterminal derives no string of terminals, so no rightmost derivation gets past it. Remove the useless rules, and the two agree.

        No.  Valid items for ε
        ---  -----------------
        1    S' → • S
        3    S → • A B
        6    S → • c
    "#]].assert_eq(&sheet("S -> A B | c\nA -> a\nB -> b B", "lr0", "a"));
}

#[test]
fn merged_names_are_the_dragon_books() {
    let part = |part| {
        printed(
            TWO_CS,
            "lalr1",
            &["--merged-names", "--input", "cdd", "--part", part],
        )
    };
    expect![[r#"
             c     d     $    S  C
        ---  ----  ----  ---  -  ---
        0    s3,6  s4,7       1  2
        1                acc
        2    s3,6  s4,7          5
        3,6  s3,6  s4,7          8,9
        4,7  r3    r3    r3
        5                r1
        8,9  r2    r2    r2
    "#]]
    .assert_eq(&part("table"));
    expect![[r#"
        Step  States     Symbols  Input left  ACTION  GOTO  Action
        ----  ---------  -------  ----------  ------  ----  --------------
        1     0          $           c d d $  s3,6          shift c
        2     0 3,6      $ c           d d $  s4,7          shift d
        3     0 3,6 4,7  $ c d           d $  r3      8,9   reduce C → d
        4     0 3,6 8,9  $ c C           d $  r2      2     reduce C → c C
        5     0 2        $ C             d $  s4,7          shift d
        6     0 2 4,7    $ C d             $  r3      5     reduce C → d
        7     0 2 5      $ C C             $  r1      1     reduce S → C C
        8     0 1        $ S               $  acc           accept
    "#]]
    .assert_eq(&part("trace"));
    assert!(part("items").contains("I8,9"));
    for format in ["html", "svg", "dot"] {
        assert!(printed(TWO_CS, "lalr1", &["--merged-names", "--format", format]).contains("I4,7"));
    }
    let report = printed(TWO_CS, "lalr1", &["--merged-names", "--format", "json"]);
    let report: Value = serde_json::from_str(&report).unwrap();
    assert_eq!(report["method"]["table"]["0"]["c"], json!(["s3"]));
    assert_eq!(report["method"]["state_names"][3], "3,6");
}

#[test]
fn advice_calls_a_state_by_its_merged_name() {
    let text = "S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c";
    let ran = parselab(text, &["--method", "lalr1", "--merged-names", "--explain"]);
    assert!(ran.output.contains("[6,9, d] and [6,9, e]: "));
}

#[test]
fn a_report_has_production_zero_and_the_supplements_that_fit() {
    let report = printed(ASSIGNMENT, "lalr1", &["--prefix", "L="]);
    for wanted in [
        "(0) S' → S",
        "All LR(0) items",
        "Pass 3",
        "L = is a viable prefix.",
    ] {
        assert!(report.contains(wanted), "{wanted}");
    }
    assert!(!printed(CLASSIC, "ll1", &[]).contains("(0)"));

    let long = format!("S ->{}", " a".repeat(12_000));
    for part in ["all-items", "propagation", "passes"] {
        let ran = parselab(&long, &["--method", "lalr1", "--part", part]);
        assert!(ran.messages.contains("too large to show"), "{part}");
    }
}
