use crate::support::random::{check, grammars};
use crate::support::{CLASSIC, LEFT_RECURSIVE, grammar, naive, run_terminals, study_of};
use expect_test::{Expect, expect};
use parselab::analysis::{Work, read_grammar};
use parselab::compare::Comparison;
use parselab::grammar::Grammar;
use parselab::language::{Language, Style};
use parselab::method::Method;
use parselab::practice::writing::{Attainment, Flaw, Goal, Marked, Standing, TASKS, Task, mark};
use std::collections::BTreeSet;

fn standing(attempt: &str, reference: &str, goal: &str) -> Standing {
    mark(&grammar(attempt), &grammar(reference), Goal::from_key(goal)).standing()
}

/// Holds the English for the verdict, the sentence and the goal to a snapshot. The Chinese differs.
fn told(attempt: &str, reference: &str, goal: &str, wanted: Expect) {
    let (attempt, reference) = (grammar(attempt), grammar(reference));
    let marking = mark(&attempt, &reference, Goal::from_key(goal));
    let [english, chinese] = Language::ALL.map(|language| {
        let marked = Marked::new(language, &attempt, &reference);
        let mut lines = vec![marked.headline(&marking)];
        if matches!(marking.comparison, Comparison::Different(_)) {
            lines.push(marked.details(&marking).remove(0));
        }
        lines.extend(marked.of_goal(&marking));
        Vec::from_iter(lines.iter().map(ToString::to_string))
    });
    assert_eq!(english.len(), chinese.len());
    assert!(
        english
            .iter()
            .zip(&chinese)
            .all(|(one, other)| one != other)
    );
    wanted.assert_eq(&english.join("\n"));
}

#[test]
fn goals_come_back_from_their_keys() {
    let keys: Vec<_> = Goal::all().into_iter().map(Goal::key).collect();
    assert_eq!(
        keys.join(" "),
        "no-left-recursion cnf unambiguous ll1 operator simple lr0 slr1 lalr1 lr1"
    );
    for goal in Goal::all() {
        assert_eq!(Goal::from_key(goal.key()), Some(goal));
    }
    assert_eq!(Goal::from_key("earley"), None);
}

#[test]
fn a_rewrite_is_right_under_any_names() {
    let renamed = "X->YP\nP->+YP|ε\nY->ZQ\nQ->*ZQ|ε\nZ->i|(X)";
    let ebnf = "E -> T { '+' T }\nT -> F { '*' F }\nF -> '(' E ')' | i";
    for attempt in [CLASSIC, renamed, ebnf] {
        for goal in ["no-left-recursion", "ll1", "unambiguous"] {
            assert_eq!(standing(attempt, LEFT_RECURSIVE, goal), Standing::Right);
        }
    }
    let normal = "S -> A B | A C\nC -> S B\nA -> a\nB -> b";
    assert_eq!(standing(normal, "S -> a S b | a b", "cnf"), Standing::Right);
}

#[test]
fn a_missing_or_extra_sentence_is_named() {
    let given = "S -> S a | b";
    told(
        "S -> b R\nR -> a R | a",
        given,
        "",
        expect![[r#"
        Not right yet. A sentence is missing.
        b is in the language, but the grammar does not derive it."#]],
    );
    told(
        "S -> b R | R\nR -> a R | ε",
        given,
        "no-left-recursion",
        expect![[r#"
            Not right yet. The grammar derives too much.
            ε is not in the language, but the grammar derives it.
            The grammar has no left recursion."#]],
    );
}

#[test]
fn a_missed_goal_comes_with_what_shows_it() {
    let of_itself = |text, goal, wanted| told(text, text, goal, wanted);
    of_itself(
        "S -> N A a | b\nA -> S c\nN -> n | ε",
        "no-left-recursion",
        expect![[r#"
            Not right yet. The goal is not met.
            S is left recursive: S ⇒ A … ⇒ S …. That comes from S → N A a and A → S c."#]],
    );
    of_itself(
        "S -> A B | B | a B\nA -> a\nB -> b",
        "cnf",
        expect![[r#"
        Not right yet. The goal is not met.
        S → B is a unit production, which Chomsky normal form does not allow. In all, 2 productions are neither A → B C nor A → a."#]],
    );
    of_itself(
        "S -> a b | a c",
        "ll1",
        expect![[r#"
        Not right yet. The goal is not met.
        The grammar is not LL(1). FIRST/FIRST: for S with a next, the parser could take S → a b or S → a c. The cause is the common prefix a."#]],
    );
    of_itself(
        "S -> S S | a",
        "unambiguous",
        expect![[r#"
        Not right yet. The goal is not met.
        The grammar is ambiguous: a a a has two trees."#]],
    );
    of_itself(
        "S -> a S | a",
        "lr0",
        expect![[r#"
        Not right yet. The goal is not met.
        The grammar is not LR(0). Shift/reduce: in state 2 with a next, the parser could shift for S → • a S, or reduce by S → a."#]],
    );
    of_itself(
        "S -> A A\nA -> a",
        "operator",
        expect![[r#"
        Not right yet. The goal is not met.
        The grammar is not an operator-precedence grammar. S → A A has the nonterminals A A side by side, which an operator grammar may not."#]],
    );
}

#[test]
fn what_is_not_proved_says_how_far_it_was_checked() {
    let palindromes = "S -> a S a | b S b | ε";
    assert_eq!(
        standing(palindromes, palindromes, "unambiguous"),
        Standing::RightSoFar
    );
    told(
        palindromes,
        palindromes,
        "unambiguous",
        expect![[r#"
        Right as far as could be checked. The language is right, and no sentence up to length 25 is ambiguous.
        No sentence up to length 25 has two trees. For longer ones there is no proof."#]],
    );
}

#[test]
fn ebnf_is_not_chomsky_normal_form() {
    let attempt = grammar("S ::= ( 'a' | 'b' ) B\nB ::= 'c'");
    let found = Goal::ChomskyNormalForm.check(&attempt);
    assert!(
        matches!(found, Attainment::Missed(Flaw::Ebnf(_))),
        "{found:?}"
    );
}

#[test]
fn declared_precedence_meets_no_goal() {
    let declared = "%left '+'\n%%\nE : E '+' E | 'i' ;";
    assert_eq!(
        study_of(&grammar(declared), Method::Lalr1).fits(),
        Some(true)
    );
    for goal in ["unambiguous", "operator", "lr0", "slr1", "lalr1", "lr1"] {
        assert_eq!(
            standing(declared, "E -> E + i | i", goal),
            Standing::Wrong,
            "{goal}"
        );
    }
    told(
        declared,
        "E -> E + i | i",
        "lalr1",
        expect![[r#"
        Not right yet. The goal is not met.
        The grammar is not LALR(1). Shift/reduce: in state 4 with + next, the parser could shift for E → E • + E, or reduce by E → E + E. Declared precedence does not count here: the rules alone must meet the goal."#]],
    );
}

#[test]
fn what_shows_a_flaw_is_true_of_any_grammar() {
    check(150, grammars(), |shown| {
        let grammar = &shown.0;
        if let Attainment::Missed(Flaw::Ambiguous([one, other])) = Goal::Unambiguous.check(grammar)
        {
            assert_ne!(one, other);
            assert_eq!(naive::derive(grammar, &one), naive::derive(grammar, &other));
        }
        let recursion = Goal::NoLeftRecursion.check(grammar);
        if let Attainment::Missed(Flaw::LeftRecursion { cycle, rules }) = &recursion {
            let heads: Vec<_> = rules.iter().map(|&id| grammar[id].head).collect();
            assert_eq!(heads, cycle[..cycle.len() - 1]);
        }
        let fits = |method| study_of(grammar, method).fits() == Some(true);
        assert_eq!(recursion == Attainment::Met, fits(Method::Descent));
        Goal::all().into_iter().all(|goal| {
            let is_met = || goal.check(grammar) == Attainment::Met;
            goal.method().is_none_or(|method| is_met() == fits(method))
        })
    });
}

#[test]
fn no_marking_names_a_nonterminal_of_the_reference() {
    let reference = grammar("Secret -> a Secret b | Hidden\nHidden -> c Hidden | ε");
    for attempt in [
        "S -> a S b | ε",
        "S -> a S | S b | c S | ε",
        "S -> a S b | T\nT -> T c | ε",
    ] {
        let attempt = grammar(attempt);
        let marking = mark(&attempt, &reference, Goal::from_key("ll1"));
        for language in Language::ALL {
            let marked = Marked::new(language, &attempt, &reference);
            for line in [vec![marked.headline(&marking)], marked.details(&marking)].concat() {
                let text = line.to_string();
                assert!(
                    !text.contains("Secret") && !text.contains("Hidden"),
                    "{text}"
                );
                assert!(
                    !text.contains("reference") && !text.contains("参照"),
                    "{text}"
                );
                let mut names = line.0.iter().filter(|it| it.style == Style::Nonterminal);
                assert!(names.all(|it| attempt.nonterminal_named(&it.text).is_some()));
            }
        }
    }
}

#[test]
fn each_task_is_read_without_doubt_and_meets_its_own_goal() {
    assert!(TASKS.is_sorted_by_key(|task| task.difficulty));
    let mut with_goals = 0;
    for task in TASKS {
        let (reference, reading) = read_grammar(&Work::new(task.reference, "", Method::Ll1), "$");
        assert!(
            reading.doubts.is_empty(),
            "{}: {:?}",
            task.key,
            reading.doubts
        );
        let reference = reference.unwrap();
        let marking = mark(&reference, &reference, task.goal());
        assert_eq!(
            marking.standing(),
            Standing::Right,
            "{}: {marking:?}",
            task.key
        );
        assert_eq!(Task::from_key(task.key).unwrap().reference, task.reference);
        assert_ne!(
            task.wording(Language::English),
            task.wording(Language::Chinese)
        );
        with_goals += usize::from(task.goal().is_some());
    }
    assert_eq!((TASKS.len(), with_goals), (14, 7));
}

#[test]
fn each_task_has_the_language_that_its_words_describe() {
    const MOST_STRINGS: usize = 40_000;
    for task in TASKS {
        let reference = grammar(task.reference);
        let letters = reference.terminals().len();
        let longest = (MOST_STRINGS.ilog(letters) as usize).min(11);
        let derived = naive::language(&reference, longest);
        for string in naive::all_strings(&reference, longest) {
            let names: Vec<_> = string.iter().map(|&it| reference.name(it)).collect();
            let is_wanted = is_described(task.key, &names);
            assert_eq!(
                derived.contains(&string),
                is_wanted,
                "{}: {names:?}",
                task.key
            );
        }
        check_near_the_examples(task, &reference);
    }
}

/// Short strings say little of a large alphabet, so this tries all that is one token from an example.
fn check_near_the_examples(task: &Task, reference: &Grammar) {
    let mut near = BTreeSet::new();
    for example in task.examples {
        let names: Vec<_> = example.split_whitespace().collect();
        assert!(is_described(task.key, &names), "{}: {example}", task.key);
        let tokens = Vec::from_iter(names.iter().map(|it| reference.terminal_named(it).unwrap()));
        for at in 0..=tokens.len() {
            let (before, after) = tokens.split_at(at);
            for rest in [after, after.get(1..).unwrap_or_default()] {
                near.insert([before, rest].concat());
                near.extend(
                    reference
                        .terminals()
                        .map(|it| [before, &[it], rest].concat()),
                );
            }
        }
    }
    let study = study_of(reference, Method::Earley);
    for string in near {
        let names: Vec<_> = string.iter().map(|&it| reference.name(it)).collect();
        let is_derived = run_terminals(&study, &string).parse.is_accepted();
        assert_eq!(
            is_derived,
            is_described(task.key, &names),
            "{}: {names:?}",
            task.key
        );
    }
}

/// Each task's words as a program that knows no grammar.
fn is_described(key: &str, tokens: &[&str]) -> bool {
    let text = tokens.concat();
    let count = |letter: &str| tokens.iter().filter(|&&token| token == letter).count();
    match key {
        "ends-in-ab" => text.ends_with("ab"),
        "equal-runs" => tokens.is_sorted() && count("a") == count("b") && !text.is_empty(),
        "even-numerals" => text == "0" || (text.starts_with('1') && text.ends_with('0')),
        "palindromes" => tokens.iter().eq(tokens.iter().rev()),
        "balanced" => shrinks_to(tokens, &[("( )", "")], ""),
        "sum-of-runs" => tokens.is_sorted() && count("a") + count("b") == count("c"),
        "expressions" => {
            let steps = [("- i", "i"), ("( i )", "i"), ("i + i", "i"), ("i * i", "i")];
            shrinks_to(tokens, &steps, "i")
        }
        "nested-lists" => {
            let steps = [("( )", "x"), ("( x )", "x"), ("( x , x", "( x")];
            shrinks_to(tokens, &steps, "x")
        }
        "postfix" => shrinks_to(tokens, &[("x x +", "x")], "x"),
        "as-many" => count("a") == count("b"),
        "multiples-of-three" => u64::from_str_radix(&text, 2).is_ok_and(|number| number % 3 == 0),
        "dangling-else" => {
            let steps = [
                ("if cond then other else other", "other"),
                ("if cond then other else if", "if"),
                ("if cond then other", "other"),
            ];
            shrinks_to(tokens, &steps, "other")
        }
        "json" => {
            let steps = [
                ("string :", "key"),
                ("string", "null"),
                ("number", "null"),
                ("[ ]", "null"),
                ("[ null ]", "null"),
                ("[ null , null", "[ null"),
                ("{ }", "null"),
                ("{ key null }", "null"),
                ("{ key null , key null", "{ key null"),
            ];
            shrinks_to(tokens, &steps, "null")
        }
        "small-language" => {
            let steps = [
                ("id :=", "print"),
                ("id", "num"),
                ("( num )", "num"),
                ("num + num", "num"),
                ("num * num", "num"),
                ("num < num", "test"),
                ("num = num", "test"),
                ("print num", "done"),
                ("done ; done", "done"),
                ("while test do done end", "done"),
                ("if test then done end", "done"),
                ("if test then done else done end", "done"),
            ];
            shrinks_to(tokens, &steps, "done")
        }
        _ => panic!("{key} needs a description here"),
    }
}

/// Whether `goal` is left once the first step that applies has been taken for as long as one does.
fn shrinks_to(tokens: &[&str], steps: &[(&str, &str)], goal: &str) -> bool {
    let spaced =
        |text: &str| String::from_iter(text.split_whitespace().map(|it| format!(" {it} ")));
    let steps = Vec::from_iter(steps.iter().map(|(from, to)| (spaced(from), spaced(to))));
    let mut text = spaced(&tokens.join(" "));
    while let Some((from, to)) = steps.iter().find(|(from, _)| text.contains(from)) {
        text = text.replacen(from, to, 1);
    }
    text == spaced(goal)
}
