//! What is said of particular conflicts, and of rejected sentences.

use super::*;

/// What the page says to each conflict, in one text.
fn answers(text: &str, method: Method, language: Language) -> Vec<String> {
    let study = study(text, method);
    let told = |&place: &Place| {
        let answer = answer(&study, Question::Cell(place), language);
        let captions = answer.trees.into_iter().map(|(caption, _)| caption);
        language
            .sentences(answer.verdict.into_iter().chain(captions))
            .to_string()
    };
    study
        .table()
        .unwrap()
        .conflicts()
        .iter()
        .map(told)
        .collect()
}

fn english(text: &str, method: Method) -> Vec<String> {
    answers(text, method, Language::English)
}

#[track_caller]
fn assert_says(told: &str, wanted: &str) {
    assert!(told.contains(wanted), "{told}");
}

#[test]
fn declared_associativity_is_not_the_cause() {
    for method in [Method::Ll1, Method::Lalr1] {
        for told in english("%left m\nX -> X m X | n | n m n", method) {
            assert!(!told.contains("associativity"), "{told}");
            assert_says(&told, "n m n has two trees");
            assert_says(&told, "The trees part at X: tree 1 expands it by X → ");
        }
    }
    let undeclared = english("X -> X m X | n | n m n", Method::Lalr1);
    let named = undeclared
        .iter()
        .filter(|told| told.contains("associativity"));
    assert_eq!((undeclared.len(), named.count()), (2, 1));
}

#[test]
fn examples_take_no_overruled_entry() {
    let study = study("%left m\nX -> n | X m X | m X | p X X", Method::Lalr1);
    let place = Place::new(11, study.grammar.terminal_named("m").unwrap());
    let judgement = study.judgement(place).unwrap();
    let keys: Vec<_> = judgement
        .examples
        .iter()
        .map(|example| example.entry.key())
        .collect();
    assert_eq!(keys, ["r2", "r3"]);
    assert_eq!(judgement.verdict, Verdict::Ambiguous(None));
}

#[test]
fn a_finite_language_is_decided() {
    let text = "P -> O k | k k\nO -> ε";
    for method in [Method::Ll1, Method::Lalr1] {
        assert_eq!(
            conclusion(&study(text, method)),
            Conclusion::RuledOutByExhaustion(2)
        );
        assert_says(&english(text, method)[0], "One token does not decide it");
        assert_says(&english(text, method)[0], "it has only 2 sentences");
    }
    let empty = study("S -> A k S | B k S\nA -> n\nB -> n", Method::Lalr1);
    assert_eq!(conclusion(&empty), Conclusion::RuledOutByExhaustion(0));
    let cyclic = study("S -> A | k\nA -> S", Method::Lalr1);
    assert!(matches!(conclusion(&cyclic), Conclusion::Ambiguous { .. }));
}

#[test]
fn the_shortest_ambiguous_sentence_is_shown() {
    for method in [Method::Ll1, Method::Lalr1] {
        let study = study("X -> X X | ( X ) | n", method);
        let found = Explanation::of(&study).unwrap().conclusion(&study);
        let told = Words::new(Language::English, &study.grammar).conclusion(&found);
        assert_says(
            &told.to_string(),
            ": n n n has two trees. No shorter sentence has two trees.",
        );
    }
    // The cell under `(` needs a longer sentence, which is not called the shortest.
    let told = english("X -> X X | ( X ) | n", Method::Lalr1);
    assert!(
        told[0].contains("n n ( n ) has") && !told[0].contains("No shorter"),
        "{told:?}"
    );
    assert_says(
        &told[1],
        "No shorter sentence has two trees. Tree 1: shift to state 3 Tree 2: reduce",
    );
}

#[test]
fn each_method_gives_the_books_reason() {
    let assignment = "S->L=R|R\nL->*R|i\nR->L";
    let slr = findings(&study(assignment, Method::Slr1), Language::English, 9);
    assert_says(
        &slr[0].text.to_string(),
        "r5 is there because = is in FOLLOW(R) = { =, # }.",
    );
    assert_says(
        &english(assignment, Method::Slr1)[0],
        "R → L • has only the lookaheads { # }",
    );
    assert_says(
        &english(LEFT_RECURSIVE, Method::Lr0)[0],
        "* is not in FOLLOW(E) = { +, ), # }",
    );
    let chinese = answers(LEFT_RECURSIVE, Method::Lr0, Language::Chinese);
    assert_says(&chinese[0], "该冲突可用 SLR(1) 方法解决。");
    let merged = english("S->aAx|bBx|aBy|bAy\nA->c\nB->c", Method::Lalr1);
    assert_says(&merged[0], "State 6 merges the LR(1) states I6 and I9");
    assert_says(
        &merged[0],
        "I6 says reduce by A → c, and I9 says reduce by B → c",
    );
}

#[test]
fn left_recursions_get_one_verdict_and_other_conflicts_are_owned_up_to() {
    let text = "S -> L ; M\nL -> L a | a\nM -> M b | A x y | B x z\nA -> c\nB -> c";
    for told in english(text, Method::Ll1) {
        assert_says(&told, "One token does not decide it");
    }
    let told = english(text, Method::Lr0).concat();
    assert_says(
        &told,
        "Other conflicts remain, so the grammar is not SLR(1).",
    );
}

#[test]
fn a_closure_tells_where_each_lookahead_comes_from() {
    let study = study(LEFT_RECURSIVE, Method::Lr1);
    let building = Building::new(&study, Subject::Automaton, Language::English).unwrap();
    let told = building.steps[2].narration.to_string();
    assert_says(
        &told,
        "From [E' → • E, #] they get the lookaheads FIRST(#) = { # }.",
    );
    assert_says(
        &told,
        "From [E → • E + T, +/#] they get the lookaheads FIRST(+ T +/#) = { + }.",
    );
}

#[test]
fn commas_and_braces_in_a_set_are_quoted() {
    let study = Arc::new(study("S -> A ',' | A '}' | A '/'\nA -> a", Method::Lr1));
    let grid = SetFamilyGrid::new(
        study.clone(),
        Language::English,
        Detail::Full,
        SetFamily::FirstFollow,
    );
    assert_eq!(grid.cell(1, 2).joined().to_string(), "{ ',', '}', / }");
    let lr = study.automaton_table().unwrap();
    let diagram = parselab::drawing::diagram::Diagram::whole(&study, lr, Language::English);
    assert_says(&format!("{diagram:?}"), "A → • a, ','/}/'/'");
}

fn played(study: &Arc<Study>, work: &Work) -> Played {
    Played::all(study, work).0.remove(0)
}

fn rejection(text: &str, input: &str, method: Method, pick: Option<&str>) -> String {
    let study = Arc::new(study(text, method));
    let mut work = Work::new(text, input, method);
    let table = study.table().unwrap();
    work.picks
        .extend(pick.map(|key| Pick::new(&study, table, table.conflicts()[0], key.into())));
    let played = played(&study, &work);
    let failure = played.failure(Language::English, &played.run.parse.failures[0]);
    format!("{} | {failure}", played.headline(Language::English))
}

#[test]
fn a_rejection_names_what_lost_the_sentence() {
    let compared = "%nonassoc lt\nC -> C lt C | n";
    let told = rejection(compared, "n lt n lt n", Method::Lalr1, None);
    assert_says(&told, "Rejected because of %nonassoc lt, though");
    assert_says(&told, "it forbids lt right after C lt C");
    assert!(!rejection(compared, "n lt lt", Method::Lalr1, None).contains('%'));

    // The sums have many trees, and their declaration is not to blame.
    let text = "%left +\n%left k\nS -> E ; T\nE -> E + E | n\nT -> A k | k k z\nA -> k";
    let told = rejection(text, "n + n + n + n + n ; k k z", Method::Lalr1, None);
    assert_says(
        &told,
        "The cause is %left k: at token 12, k, the sentence needs the parser to shift",
    );

    let text = "%left +\nS -> if E S | if E S else S | x\nE -> E + E | n";
    let told = rejection(
        text,
        "if n + n + n + n + n x else x",
        Method::Lalr1,
        Some("r1"),
    );
    assert_says(&told, "because of the entry you picked");
    assert_says(
        &told,
        "at token 12, else, it has the parser reduce by S → if E S",
    );

    let told = rejection("L -> p q | p r", "p q", Method::Ll1, Some("2"));
    assert_says(&told, "where the sentence needs it to expand by L → p q");
    assert_says(
        &rejection("L -> p q | p r", "p r", Method::Ll1, None),
        "by this method",
    );
}

/// Without conflicts only a declaration can lose a sentence, and no parser blames one in vain.
#[test]
fn a_sentence_that_declarations_lose_is_blamed_on_them() {
    check(2500, declared(), |Shown(grammar)| {
        let study = Arc::new(study_of(&grammar, Method::Lalr1));
        let table = study.table().unwrap();
        if table.settled().is_empty() {
            return false;
        }
        let mut was_lost = false;
        for sentence in naive::language(&grammar, LONGEST).iter().take(30) {
            let run = Runner::new(&study, &Work::default()).run(sentence_of(sentence));
            let is_lost = !run.parse.is_accepted();
            let has_ended = run
                .parse
                .failures
                .iter()
                .all(|own| own.cause == Cause::Unexpected);
            let played = Played {
                study: study.clone(),
                run: Arc::new(run),
                text: "".into(),
            };
            let is_blamed = played.headline(Language::English).to_string().contains('%');
            assert!(is_lost || !is_blamed);
            if is_lost && has_ended && table.fits() {
                assert!(is_blamed, "{}", names(&grammar, symbols(sentence)));
                was_lost = true;
            }
        }
        was_lost
    });
}
