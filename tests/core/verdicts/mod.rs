//! Holds every claim of a verdict against something independent.

mod cases;

use crate::lr::FAMILY;
use crate::support::random::{Shown, check, declared, is_reduced};
use crate::support::*;
use parselab::analysis::{Explanation, Pick, Played, Runner, Study, Work};
use parselab::explain::construction::Subject;
use parselab::explain::judge::{Judgement, Verdict};
use parselab::explain::{AmbiguityPattern, Conclusion, Example, Ground, Question};
use parselab::grammar::trace::{Action, Place, Trace};
use parselab::grammar::{Associativity, Grammar, ProductionId, Terminal};
use parselab::language::{Language, Words};
use parselab::method::SetFamily;
use parselab::method::{Cause, Entry, Method};
use parselab::report::{Building, Detail, Grid, SetFamilyGrid, answer, findings};
use parselab::sets::Set;
use std::cell::RefCell;
use std::collections::{BTreeSet, HashSet};
use std::mem::discriminant;
use std::sync::Arc;

/// Sentences are enumerated up to this length.
const LONGEST: usize = 5;

/// Runs the table's parser along an example. Nothing if it never takes the example's entry in the
/// cell; else whether the table held every entry up to there.
fn drive(study: &Study, place: Place, example: &Example) -> Option<bool> {
    let (grammar, table) = (&study.grammar, study.table().unwrap());
    let mut input = naive::derive(grammar, &example.moves);
    input.push(grammar.end().into());
    let (mut states, mut is_allowed) = (vec![0], true);
    for step in Trace::of_derivation(grammar, &example.moves, study.method.direction()).steps {
        let row = match step.action {
            Action::Expand(id) => grammar[id].head.index(),
            _ if study.method.has_automaton() => states[states.len() - 1],
            _ => continue,
        };
        let here = Place::new(row, input[step.position as usize]);
        let cell = table.cell(grammar, here);
        let is_taken = |entry: &&Entry| match (step.action, **entry) {
            (Action::Expand(own), Entry::Expand(id)) | (Action::Reduce(own), Entry::Reduce(id)) => {
                own == id
            }
            (Action::Shift(_), Entry::Shift(_)) | (Action::Accept, Entry::Accept) => true,
            _ => false,
        };
        let entry = *cell.entries.iter().chain(&cell.overruled).find(is_taken)?;
        is_allowed &= cell.entries.contains(&entry);
        if (here, entry, step.position as usize) == (place, example.entry, example.at) {
            return cell.entries.contains(&entry).then_some(is_allowed);
        }
        match entry {
            Entry::Shift(target) => states.push(target as usize),
            Entry::Reduce(id) => {
                states.truncate(states.len() - grammar[id].body.len());
                let goto = Place::new(states[states.len() - 1], grammar[id].head);
                let Entry::Goto(target) = table.cell(grammar, goto).entries[0] else {
                    return None;
                };
                states.push(target as usize);
            }
            _ => {}
        }
    }
    None
}

/// The length of the shortest sentence that has two trees by Earley's algorithm.
fn shortest_ambiguous(grammar: &Grammar) -> Option<usize> {
    let has_two = |sentence: &&Vec<Terminal>| {
        let chart = crate::earley::chart(grammar, &symbols(sentence));
        chart.derivations(2).len() > 1
    };
    let sentences = naive::language(grammar, LONGEST);
    sentences.iter().filter(has_two).map(Vec::len).min()
}

fn productions_of(example: &Example) -> Vec<ProductionId> {
    let mut used: Vec<_> = example
        .moves
        .iter()
        .filter_map(|step| step.production())
        .collect();
    used.sort();
    used
}

/// A named cause only regroups: both trees have the same productions, and among them those that
/// the name promises.
fn assert_cause_is_present(grammar: &Grammar, pattern: AmbiguityPattern, trees: &[Example]) {
    let used = productions_of(&trees[0]);
    let count = |sign: Terminal| {
        let holds = |id: &&ProductionId| grammar[**id].body.contains(&sign.into());
        used.iter().filter(holds).count()
    };
    match pattern {
        AmbiguityPattern::Associativity(sign) => {
            assert_eq!(used, productions_of(&trees[1]));
            assert!(count(sign) >= 2);
            let declared = grammar.precedence(sign).map(|own| own.associativity);
            assert!(declared.is_none_or(|own| own == Associativity::Undeclared));
        }
        AmbiguityPattern::Precedence(one, other) => {
            assert_eq!(used, productions_of(&trees[1]));
            assert!(one != other && count(one) > 0 && count(other) > 0);
            if let (Some(one), Some(other)) = (grammar.precedence(one), grammar.precedence(other)) {
                assert_eq!(one.against(other), (true, true));
            }
        }
        AmbiguityPattern::DanglingElse(keyword) => assert!(count(keyword) > 0),
    }
}

fn core(study: &Study, state: usize) -> BTreeSet<(usize, u32)> {
    let kernel = &study.automaton_table().unwrap().automaton.states[state].kernel;
    kernel
        .iter()
        .map(|(item, _)| (item.production.index(), item.dot))
        .collect()
}

fn assert_ground(study: &Study, place: Place, judgement: &Judgement, ground: &Ground) {
    let grammar = &study.grammar;
    let entries = |method, row| {
        let other = study_of(grammar, method);
        other
            .table()
            .unwrap()
            .cell(grammar, Place { row, ..place })
            .entries
    };
    let next = place.column.terminal().unwrap();
    match ground {
        Ground::NotInFollow { production, follow } => {
            let own = study
                .sets
                .members(grammar, Set::Follow(grammar[*production].head));
            assert!(own.iter().eq(follow.iter().copied()) && !follow.contains(&next));
            assert!(entries(study.method, place.row).contains(&Entry::Reduce(*production)));
        }
        Ground::NotALookahead {
            production,
            lookaheads,
        } => {
            let lalr = study_of(grammar, Method::Lalr1);
            let reduces = |&token: &Terminal| {
                let cell = lalr
                    .table()
                    .unwrap()
                    .cell(grammar, Place::new(place.row as usize, token));
                [cell.entries, cell.overruled]
                    .concat()
                    .contains(&Entry::Reduce(*production))
            };
            assert!(
                grammar
                    .lookaheads()
                    .filter(reduces)
                    .eq(lookaheads.iter().copied())
            );
            assert!(!lookaheads.contains(&next));
        }
        Ground::Merged(states) => {
            let canonical = study_of(grammar, Method::Lr1);
            let own = core(study, place.row as usize);
            let rows = 0..canonical.table().unwrap().row_count(grammar);
            let same_core = rows.filter(|&row| core(&canonical, row) == own);
            assert!(same_core.eq(states.iter().map(|&(row, _)| row as usize)) && states.len() > 1);
            for &(row, entry) in states {
                assert_eq!(entries(Method::Lr1, row), Vec::from_iter(entry));
            }
        }
        Ground::OtherConflicts(method, count) => {
            assert_eq!(
                study_of(grammar, *method)
                    .table()
                    .unwrap()
                    .conflicts()
                    .len(),
                *count
            )
        }
        Ground::Parting(productions) => {
            for (example, production) in judgement.examples.iter().zip(productions) {
                assert!(productions_of(example).contains(production));
            }
        }
        Ground::Shortest => {
            let length = naive::derive(grammar, &judgement.examples[0].moves).len();
            assert_eq!(
                shortest_ambiguous(grammar),
                Some(length).filter(|&own| own <= LONGEST)
            );
        }
        Ground::Exhausted(_) => {
            assert_eq!(shortest_ambiguous(grammar), None);
            assert!(judgement.verdict != Verdict::Undecided || !is_reduced(grammar));
        }
        Ground::Overruled(earlier, entry) => {
            let cell = study.table().unwrap().cell(grammar, *earlier);
            assert!(cell.overruled.contains(entry));
        }
        _ => panic!("{ground:?} is not checked"),
    }
}

fn assert_verdict(study: &Study, place: Place, judgement: &Judgement, grounds: &[Ground]) {
    let (grammar, examples) = (&study.grammar, &judgement.examples);
    let has = |wanted: fn(&Ground) -> bool| grounds.iter().any(wanted);
    let drives = examples.iter().map(|example| drive(study, place, example));
    let are_allowed: Vec<_> = drives
        .map(|own| own.expect("an entry of the cell"))
        .collect();
    assert_eq!(
        are_allowed.contains(&false),
        has(|own| matches!(own, Ground::Overruled(..)))
    );
    let sentence = |index: usize| naive::derive(grammar, &examples[index].moves);
    match judgement.verdict {
        Verdict::Ambiguous(pattern) => {
            assert!(sentence(0) == sentence(1) && examples[0].moves != examples[1].moves);
            assert_ne!(examples[0].entry, examples[1].entry);
            if let Some(pattern) = pattern {
                assert_cause_is_present(grammar, pattern, examples);
            }
        }
        Verdict::NeedsMoreTokens => {
            assert_eq!(sentence(0)[..examples[0].at], sentence(1)[..examples[1].at]);
            assert!(sentence(0) != sentence(1) && examples[0].entry != examples[1].entry);
        }
        Verdict::TooWeak(method) => {
            let stronger = study_of(grammar, method);
            let conflicts = stronger.table().unwrap().conflicts();
            let has_others = has(|own| matches!(own, Ground::OtherConflicts(..)));
            assert_eq!(conflicts.is_empty(), !has_others);
            let is_same = |other: &Place| {
                other.column == place.column
                    && core(&stronger, other.row as usize) == core(study, place.row as usize)
            };
            assert!(!conflicts.iter().any(is_same));
            let has_reason = grounds.len() > usize::from(has_others);
            assert!(has_reason || !study.method.has_automaton() || !is_reduced(grammar));
        }
        Verdict::Useless => assert!(examples.len() < 2 && !is_reduced(grammar)),
        Verdict::Undecided => {}
    }
}

#[test]
fn every_claim_about_a_conflict_holds() {
    let seen = RefCell::new(HashSet::new());
    for method in [Method::Ll1].into_iter().chain(FAMILY) {
        check(120, declared(), |Shown(grammar)| {
            let study = study_of(&grammar, method);
            let (mut judge, conflicts) =
                (study.judge().unwrap(), study.table().unwrap().conflicts());
            for &place in conflicts.iter().step_by(1 + conflicts.len() / 3) {
                let judgement = judge.judge(place).unwrap();
                let grounds = judge.grounds(place, &judgement);
                assert_verdict(&study, place, &judgement, &grounds);
                for ground in &grounds {
                    assert_ground(&study, place, &judgement, ground);
                    seen.borrow_mut().insert(discriminant(ground));
                }
            }
            !conflicts.is_empty()
        });
    }
    assert!(seen.borrow().len() >= 6, "{:?}", seen.borrow());
}

fn conclusion(study: &Study) -> Conclusion {
    let mut judge = study.judge().unwrap();
    let ambiguity = judge.ambiguity();
    judge.conclude(&ambiguity)
}

#[test]
fn the_conclusion_agrees_with_enumeration() {
    check(250, declared(), |Shown(grammar)| {
        let shortest = shortest_ambiguous(&grammar);
        match conclusion(&study_of(&grammar, Method::Lalr1)) {
            Conclusion::Ambiguous {
                derivations: [one, other],
                is_shortest,
            } => {
                let sentence = naive::derive(&grammar, &one);
                assert!(one != other && sentence == naive::derive(&grammar, &other));
                assert_eq!(
                    shortest,
                    Some(sentence.len()).filter(|&length| length <= LONGEST)
                );
                assert!(is_shortest || shortest.is_none());
            }
            Conclusion::RuledOutByExhaustion(count) => {
                assert_eq!(
                    (shortest, naive::language(&grammar, 40).len()),
                    (None, count)
                )
            }
            _ => assert_eq!(shortest, None),
        }
        shortest.is_some()
    });
}
