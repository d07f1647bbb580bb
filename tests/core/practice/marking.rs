//! Reading an answer, and marking it.

use super::*;

#[test]
fn the_right_answer_is_right_and_any_one_change_to_it_is_not() {
    for method in Method::ALL {
        let is_precedence = matches!(method, Method::Operator | Method::Simple);
        check(
            32,
            if is_precedence {
                shaped(1, 3)
            } else {
                shaped(0, 3)
            },
            |Shown(grammar)| {
                if health::check(&grammar)
                    .iter()
                    .any(|ailment| matches!(ailment, health::Ailment::Repeated { .. }))
                {
                    return false;
                }
                let study = study_of(&grammar, method);
                let trace = run_terminals(
                    &study,
                    suggest(&grammar, &study.sets, 2)
                        .sentences
                        .last()
                        .map_or(&[], Vec::as_slice),
                )
                .parse
                .trace;
                let sheet = sheet(&study, Some(&trace));
                for blank in ExerciseKind::ALL.into_iter().flat_map(|kind| {
                    sheet
                        .blanks(kind, 2)
                        .unwrap_or_default()
                        .into_iter()
                        .flatten()
                        .take(14)
                }) {
                    let solution = sheet.solution(blank);
                    assert_eq!(
                        sheet.mark(blank, &typed(&grammar, &solution)).grade,
                        Grade::Right,
                        "{blank:?} {}",
                        typed(&grammar, &solution)
                    );
                    for part in solution.iter().copied().chain(candidates(&study, blank)) {
                        let changed = solution
                            .symmetric_difference(&BTreeSet::from([part]))
                            .copied()
                            .collect();
                        let mark = sheet.mark(blank, &typed(&grammar, &changed));
                        assert_eq!(
                            mark.grade,
                            if solution.contains(&part) {
                                Grade::Missing
                            } else {
                                Grade::TooMuch
                            },
                            "{blank:?} {}",
                            typed(&grammar, &changed)
                        );
                        assert!(mark.hint.is_some());
                        let is_explained = |question| {
                            answer(&study, question, Language::English)
                                .chains
                                .iter()
                                .any(|chain| !chain.is_empty())
                        };
                        assert!(
                            matches!(blank, Blank::Cell(_))
                                || mark.question.is_none_or(is_explained),
                            "{mark:?}"
                        );
                    }
                }
                true
            },
        );
    }
}

#[test]
fn every_blank_has_its_own_key() {
    check(30, grammars(), |Shown(grammar)| {
        let study = study_of(&grammar, Method::Slr1);
        let sheet = sheet(&study, None);
        let blanks: Vec<_> = ExerciseKind::ALL
            .into_iter()
            .flat_map(|kind| {
                sheet
                    .blanks(kind, 0)
                    .unwrap_or_default()
                    .into_iter()
                    .flatten()
            })
            .collect();
        assert_eq!(
            blanks
                .iter()
                .map(|&blank| sheet.key(blank))
                .collect::<BTreeSet<_>>()
                .len(),
            blanks.len()
        );
        true
    });
}

#[test]
fn typing_is_forgiving() {
    let assert_right = |study: &Study, input, blank, texts: &[&str]| {
        let trace = run(study, input).parse.trace;
        texts.iter().for_each(|text| {
            assert_eq!(
                sheet(study, Some(&trace)).mark(blank, text).grade,
                Grade::Right,
                "{text}"
            )
        });
    };
    let ll1 = study(CLASSIC, Method::Ll1);
    let (tail, terminal) = (ll1.grammar.nonterminal_named("E'").unwrap(), |name| {
        ll1.grammar.terminal_named(name).unwrap()
    });
    assert_right(
        &ll1,
        "",
        Blank::Set(Set::First(tail)),
        &["+ ε", "{ε, +}", "+，λ", "epsilon,+", "+e"],
    );
    assert_right(
        &ll1,
        "",
        Blank::Set(Set::Follow(tail)),
        &[") #", "$)", "＃ ）"],
    );
    assert_right(
        &ll1,
        "",
        Blank::Cell(Place::new(1, terminal("+"))),
        &["2", "+TE'", "E' -> + T E’", "E'→+TE'"],
    );
    assert_right(
        &ll1,
        "",
        Blank::Cell(Place::new(1, terminal(")"))),
        &["3", "eps", "E'->ε"],
    );
    assert_right(
        &ll1,
        "i",
        Blank::Step(3),
        &["match", "m", "Match i", "匹配"],
    );
    let lr1 = study("S->CC\nC->cC|d", Method::Lr1);
    assert_right(
        &lr1,
        "",
        Blank::Items(0),
        &["[S'->.S, #]\nC→·d,c/d\nS -> . C C, $\nC->.cC,d\nC->.cC,c\n"],
    );
    assert_right(&lr1, "dd", Blank::Step(0), &["s", "shift d", "s4", "移进"]);
    assert_right(&lr1, "dd", Blank::Step(1), &["3", "r3", "reduce C -> d"]);
    let lists = study("S->a|(T)\nT->T,S|S", Method::Operator);
    assert_right(
        &lists,
        "",
        Blank::Set(Set::Follow(lists.grammar.start)),
        &[", ) #", "), ,, #"],
    );
    assert_eq!(
        sheet(&ll1, None)
            .mark(Blank::Set(Set::First(tail)), "+ x")
            .grade,
        Grade::Unreadable
    );
}

#[test]
fn the_usual_slips_are_named() {
    let ll1 = study(CLASSIC, Method::Ll1);
    let slips = |set, text| sheet(&ll1, None).mark(Blank::Set(set), text).slips;
    let [term, tail] = ["T", "E'"].map(|name| ll1.grammar.nonterminal_named(name).unwrap());
    assert_eq!(slips(Set::Follow(tail), ") # ε"), [Slip::EpsilonInFollow]);
    assert_eq!(slips(Set::Follow(tail), ")"), [Slip::ForgotEndMarker]);
    assert_eq!(slips(Set::Follow(term), "+ #"), [Slip::StoppedAtNullable]);
    assert_eq!(
        slips(Set::First(tail), "+ #"),
        [Slip::EndMarkerInFirst, Slip::ForgotEpsilon]
    );
    let operator = study(LEFT_RECURSIVE, Method::Operator);
    assert_eq!(
        sheet(&operator, None)
            .mark(
                Blank::Cell(Place::new(0, operator.grammar.terminal_named("+").unwrap())),
                "<"
            )
            .slips,
        [Slip::ReversedRelation]
    );
}

#[test]
fn a_check_counts_what_is_asked_and_marks_only_what_is_answered() {
    let study = study(LEFT_RECURSIVE, Method::Slr1);
    let sheet = sheet(&study, None);
    let blanks = all_blanks(&sheet, ExerciseKind::Table, 0);
    let score = |answers: &BTreeMap<_, _>| {
        let tally = sheet.check(&blanks, answers).tally;
        Language::English.tallied(tally).to_string()
    };
    let mut answers = BTreeMap::from([(sheet.key(blanks[0]), " ".to_owned())]);
    assert_eq!(sheet.check(&blanks, &answers).grades, []);
    assert_eq!(score(&answers), "Nothing is filled in yet.");

    for (row, column, text) in [(0, "i", "s5"), (0, "(", "s5"), (0, "+", "r1")] {
        answers.insert(
            sheet.key(cell(&study, &row.to_string(), column)),
            text.into(),
        );
    }
    let checked = sheet.check(&blanks, &answers);
    assert_eq!((checked.grades.len(), checked.missing.len()), (3, 43));
    assert_eq!(
        score(&answers),
        "1 of 45 cells right, 1 wrong. 43 to go. One other cell should be left empty."
    );

    let critic = Critic::new(&sheet, None, Language::English);
    let key = |&blank: &Blank| (sheet.key(blank), critic.model_answer(blank));
    let mut answers: BTreeMap<_, _> = blanks.iter().map(key).collect();
    assert_eq!(score(&answers), "All right. Well done!");
    answers.insert(sheet.key(cell(&study, "0", "+")), "s1".into());
    assert_eq!(
        score(&answers),
        "45 of 45 cells right, 0 wrong. One other cell should be left empty."
    );
}

#[test]
fn what_cannot_be_set_is_refused_with_its_cause() {
    let long = "i+".repeat(200) + "i";
    for (text, method, kind, input, wanted) in [
        (PL0, Method::Slr1, ExerciseKind::Table, None, "at most 900"),
        (
            CLASSIC,
            Method::Operator,
            ExerciseKind::Table,
            None,
            "Rewrite the grammar",
        ),
        (
            CLASSIC,
            Method::Ll1,
            ExerciseKind::Trace,
            None,
            "Type a short one",
        ),
        (
            CLASSIC,
            Method::Ll1,
            ExerciseKind::Trace,
            Some(&long),
            "more than 900 steps",
        ),
    ] {
        let study = study(text, method);
        let trace = input.map(|input| run(&study, input).parse.trace);
        let sheet = sheet(&study, trace.as_ref());
        let cause = Critic::new(&sheet, None, Language::English).refusal(kind);
        assert_eq!(sheet.blanks(kind, 0), None);
        assert!(cause.to_string().contains(wanted), "{cause}");
    }
}

#[test]
fn the_states_that_are_shown_give_the_whole_kernel() {
    check(40, grammars(), |Shown(grammar)| {
        for method in [Method::Slr1, Method::Lalr1, Method::Lr1] {
            let study = study_of(&grammar, method);
            let (sheet, lr) = (sheet(&study, None), study.automaton_table().unwrap());
            for (number, state) in (0..).zip(&lr.automaton.states).skip(1).take(12) {
                let sources = sheet.sources(number);
                assert!(!sources.is_empty() && !sources.contains(&number));
                let mut moved = BTreeSet::new();
                let symbol = state.symbol(&grammar);
                // A state that leads to itself adds what the student has just worked out.
                let leads_back = lr.automaton.target(number, symbol.unwrap()) == Some(number);
                for source in sources.into_iter().chain(leads_back.then_some(number)) {
                    for part in sheet.solution(Blank::Items(source)) {
                        if let Part::Item(item, next) = part
                            && item.next(&grammar) == symbol
                        {
                            moved.insert(Part::Item(item.advanced(), next));
                        }
                    }
                }
                let mut kernel = sheet.solution(Blank::Items(number));
                kernel.retain(|part| matches!(part, Part::Item(item, _) if item.dot > 0));
                assert!(kernel.is_subset(&moved), "{method:?} I{number}");
            }
        }
        true
    });
}
