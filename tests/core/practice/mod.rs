use crate::support::random::{Shown, check, grammars, shaped};
use crate::support::*;
use expect_test::expect;
use parselab::analysis::{Run, Study};
use parselab::explain::suggest::suggest;
use parselab::grammar::trace::{Place, Relation, Trace};
use parselab::grammar::{Grammar, health};
use parselab::language::{Language, Words};
use parselab::method::lr::Item;
use parselab::method::{Entry, Method};
use parselab::notation::print;
use parselab::practice::generate::{AnyClass, Class, HARDEST, generate};
use parselab::practice::{Blank, Critic, ExerciseKind, Grade, Part, Sheet, Slip, Verb};
use parselab::report::answer;
use parselab::sets::{Set, Side};
use std::collections::{BTreeMap, BTreeSet};

fn sheet<'a>(study: &'a Study, trace: Option<&'a Trace>) -> Sheet<'a> {
    Sheet {
        grammar: &study.grammar,
        sets: &study.sets,
        method: study.method,
        built: study.built.as_ref().unwrap(),
        trace,
    }
}

/// Backwards, since any order will do.
fn typed(grammar: &Grammar, parts: &BTreeSet<Part>) -> String {
    let words = Words::new(Language::English, grammar);
    let spelled = |part: &Part| match *part {
        Part::Terminal(terminal) => format!("{} ", grammar.name(terminal)),
        Part::Epsilon => "eps ".into(),
        Part::Entry(entry) => entry.key() + " ",
        Part::Item(item, next) => format!(
            "{}{}\n",
            words.item(item),
            next.map(|next| format!(", {}", grammar.name(next)))
                .unwrap_or_default()
        ),
        Part::Production(id) => format!("r{} ", id.index()),
        Part::Verb(verb) => format!("{verb:?} "),
    };
    parts.iter().rev().map(spelled).collect()
}

/// Things that could be written in a blank.
fn candidates(study: &Study, blank: Blank) -> Vec<Part> {
    let grammar = &study.grammar;
    match blank {
        Blank::Set(_) => grammar
            .lookaheads()
            .map(Part::Terminal)
            .chain([Part::Epsilon])
            .collect(),
        Blank::Cell(_) if study.method.has_automaton() => {
            [Entry::Shift(1), Entry::Goto(0), Entry::Accept]
                .into_iter()
                .chain(grammar.productions().map(Entry::Reduce))
                .map(Part::Entry)
                .collect()
        }
        Blank::Cell(_) if study.method >= Method::Operator => Relation::ALL
            .map(|relation| Part::Entry(Entry::Relation(relation)))
            .into(),
        Blank::Cell(_) => grammar
            .productions()
            .map(|id| Part::Entry(Entry::Expand(id)))
            .collect(),
        Blank::Items(_) => grammar
            .productions()
            .flat_map(|production| {
                [None, Some(grammar.end())]
                    .map(|next| Part::Item(Item { production, dot: 0 }, next))
            })
            .collect(),
        Blank::Step(_) => grammar
            .productions()
            .map(Part::Production)
            .chain([Verb::Match, Verb::Shift, Verb::Accept, Verb::Error].map(Part::Verb))
            .collect(),
    }
}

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
fn each_generated_grammar_is_of_its_class_as_the_page_reads_it() {
    for (class, difficulty) in Class::ALL
        .into_iter()
        .flat_map(|class| (1..=HARDEST).map(move |level| (class, level)))
    {
        let mut texts = BTreeSet::new();
        for seed in 0..25 {
            let (made, sentence) = generate(class, difficulty, seed).unwrap();
            assert_eq!(
                generate(class, difficulty, seed),
                Some((made.clone(), sentence.clone()))
            );
            let text = print::plain(&made);
            let read = grammar(&text);
            let fits = |method| study_of(&read, method).fits().unwrap();
            let has_two_trees = || {
                (3..=9).any(|longest| {
                    naive::language(&read, longest).iter().any(|sentence| {
                        crate::earley::chart(&read, &symbols(sentence))
                            .derivations(2)
                            .len()
                            > 1
                    })
                })
            };
            let holds = match class {
                Class::Ll1WithEpsilon => fits(Method::Ll1) && text.contains('ε'),
                Class::LeftRecursive => crate::transform::is_recursive(&read, false),
                Class::OperatorPrecedence => fits(Method::Operator),
                Class::SlrNotLr0 => fits(Method::Slr1) && !fits(Method::Lr0),
                Class::LalrNotSlr => fits(Method::Lalr1) && !fits(Method::Slr1),
                Class::Lr1NotLalr => fits(Method::Lr1) && !fits(Method::Lalr1),
                Class::Ambiguous => has_two_trees(),
            };
            assert!(
                holds && random::is_reduced(&read) && read.productions().len() <= 14,
                "{class:?}: {text}"
            );
            assert_eq!(
                run(&study_of(&read, class.method()), &sentence).in_language,
                Some(true)
            );
            texts.insert(text);
        }
        assert!(texts.len() >= 7, "{class:?} {difficulty}: {texts:?}");
    }
}

const ASSIGNMENTS: &str = "S -> L = R | R\nL -> * R | i\nR -> L";
const PL0: &str = include_str!("../../src/examples/pl0.txt");

fn all_blanks(sheet: &Sheet, kind: ExerciseKind, state: u32) -> Vec<Blank> {
    sheet.blanks(kind, state).unwrap_or_default().concat()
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

fn cell(study: &Study, row: &str, column: &str) -> Blank {
    let (grammar, table) = (&study.grammar, study.table().unwrap());
    let mut rows = 0..table.row_count(grammar);
    let row = rows.find(|&index| table.row(grammar, index).key(grammar) == row);
    let mut columns = table.columns(grammar).into_iter();
    let column = columns.find(|&symbol| grammar.name(symbol) == column);
    Blank::Cell(Place::new(row.unwrap(), column.unwrap()))
}

/// A case is a blank and an answer, parted by a colon. A blank is `FIRST A`, `[row column]`, `I3`,
/// or the number of a step.
fn feedback(text: &str, method: Method, input: &str, cases: &[&str]) -> String {
    let study = study(text, method);
    let run = run(&study, input);
    let sheet = sheet(&study, Some(&run.parse.trace));
    let critic = Critic::new(&sheet, Some(&run.sentence), Language::English);
    let head = |name| study.grammar.nonterminal_named(name).unwrap();
    let mut said = String::new();
    for case in cases {
        let (place, answer) = case.split_once(": ").unwrap();
        let blank = match place.trim_matches(['[', ']']).split_once(' ') {
            Some(("FIRST", name)) => Blank::Set(Set::First(head(name))),
            Some(("FOLLOW", name)) => Blank::Set(Set::Follow(head(name))),
            Some(("FIRSTVT", name)) => Blank::Set(Set::Outer(Side::First, head(name))),
            Some(("LASTVT", name)) => Blank::Set(Set::Outer(Side::Last, head(name))),
            Some((row, column)) => cell(&study, row, column),
            None => match place.strip_prefix('I') {
                Some(state) => Blank::Items(state.parse().unwrap()),
                None => Blank::Step(place.parse::<usize>().unwrap() - 1),
            },
        };
        said += &format!("{}\n", case.replace('\n', " ; "));
        if let Blank::Items(state) = blank {
            for line in critic.lines(state, answer) {
                said += &format!(
                    "  {} {}\n",
                    if line.is_right { "✓" } else { "×" },
                    line.text
                );
            }
        }
        said += &format!("  = {}\n", critic.faults(blank, answer));
    }
    said
}

#[test]
fn a_wrong_member_is_named_with_the_rule_that_it_breaks() {
    let cases = [
        "FOLLOW E': ) # ε",
        "FIRST E': + ε x",
        "FIRST E: T,(",
        "FIRST E: ( i + ε",
        "FIRST F: ( i *",
        "FIRST E': + #",
        "FOLLOW T: + * ) #",
        "FOLLOW E: ) # i",
        "FOLLOW T: +",
    ];
    let mut said = feedback(CLASSIC, Method::Ll1, "", &cases);
    let cases = ["FOLLOW A: b #", "FOLLOW A: b c", "FOLLOW S: # c"];
    said += &feedback(
        "S -> A b c | d B\nA -> B c\nB -> a",
        Method::Ll1,
        "",
        &cases,
    );
    let cases = ["FIRSTVT T: * ( i +", "LASTVT F: ) i ( ε"];
    said += &feedback(LEFT_RECURSIVE, Method::Operator, "", &cases);
    expect![[r#"
        FOLLOW E': ) # ε
          = ε is never in a FOLLOW set, which holds only what can be the next token.
        FIRST E': + ε x
          = x is no terminal of this grammar.
        FIRST E: T,(
          = T is a nonterminal, and only terminals can stand here. One member is missing.
        FIRST E: ( i + ε
          = + is not in FIRST(E): in E → T E', T comes first and cannot derive ε. ε is not in FIRST(E): no right side of E can derive ε.
        FIRST F: ( i *
          = * is not in FIRST(F): no right side of F can start with it.
        FIRST E': + #
          = The end marker # is never in FIRST(E'): no production derives it. One member is missing. ε is forgotten: this nonterminal can derive the empty string.
        FOLLOW T: + * ) #
          = * is not in FOLLOW(T): nothing right after T can start with it, and it follows the left side of no production that T can end.
        FOLLOW E: ) # i
          = i is not in FOLLOW(E): nothing right after E can start with it, and it follows the left side of no production that E can end.
        FOLLOW T: +
          = 2 members are missing. The end marker is forgotten: it follows whatever can end a sentence. You may have stopped at a symbol that can derive ε. Look past it as well.
        FOLLOW A: b #
          = # is not in FOLLOW(A): in S → A b c, what stands after A cannot derive ε, so FOLLOW(S) is not passed on.
        FOLLOW A: b c
          = c is not in FOLLOW(A): in S → A b c, b comes first after A and cannot derive ε.
        FOLLOW S: # c
          = c is not in FOLLOW(S): S → d B passes FOLLOW(S) on to FOLLOW(B), and not the other way.
        FIRSTVT T: * ( i +
          = + is not in FIRSTVT(T): no right side of T has it as its first terminal, or starts with a nonterminal whose FIRSTVT holds it.
        LASTVT F: ) i ( ε
          = ( is not in LASTVT(F): no right side of F has it as its last terminal, or ends with a nonterminal whose LASTVT holds it. ε is never in LASTVT(F), which holds only terminals.
    "#]].assert_eq(&said);
}

#[test]
fn a_wrong_entry_is_named_with_the_rule_that_it_breaks() {
    let cases = [
        "[E +]: 1",
        "[E' i]: 3",
        "[E i]: 4",
        "[E i]: 11",
        "[E i]: T X",
    ];
    let mut said = feedback(CLASSIC, Method::Ll1, "", &cases);
    said += &feedback(LEFT_RECURSIVE, Method::Descent, "", &["[E i]: 1"]);
    let cases = [
        "[2 *]: r2",
        "[2 +]: r4",
        "[0 +]: s6",
        "[0 i]: s4",
        "[0 i]: s0",
        "[0 i]: 5",
        "[0 E]: s1",
        "[0 E]: 8",
        "[1 +]: acc",
        "[0 i]: s12",
        "[2 +]: r7",
        "[2 +]: go",
    ];
    said += &feedback(LEFT_RECURSIVE, Method::Slr1, "", &cases);
    said += &feedback(ASSIGNMENTS, Method::Lalr1, "", &["[2 =]: s6 r5"]);
    said += &feedback("%left +\nE -> E + E | i", Method::Slr1, "", &["[4 +]: s3"]);
    let cases = [
        "[+ +]: <", "[+ *]: >", "[i (]: <", "[i (]: >", "[+ *]: =", "[+ *]: x",
    ];
    said += &feedback(LEFT_RECURSIVE, Method::Operator, "", &cases);
    let cases = ["[a b]: <", "[a b]: =", "[a c]: >"];
    said += &feedback("S -> a S b | c", Method::Simple, "", &cases);
    expect![[r#"
        [E +]: 1
          = E → T E' can neither start with + nor derive ε.
        [E' i]: 3
          = E' → ε can derive ε, but it cannot start with i, nor is i in FOLLOW(E').
        [E i]: 4
          = T → F T' stands only in the row of its left side, T.
        [E i]: 11
          = There is no production 11 to use: they are numbered from 1 to 8.
        [E i]: T X
          = T X is no production of this grammar: write a production's number, or its right side in the row of its left side.
        [E i]: 1
          = What you wrote is right, but the cell has a conflict: it holds 2 entries.
        [2 *]: r2
          = r2 stands only under FOLLOW(E), and * is not in it.
        [2 +]: r4
          = r4 needs the complete item T → F •, and I2 does not hold it.
        [0 +]: s6
          = s6 needs an item with its dot before +, and I0 has none.
        [0 i]: s4
          = s4 leads to I4, which is reached over ( and not over i.
        [0 i]: s0
          = s0 leads to I0, the start state, to which no move of the dot leads.
        [0 i]: 5
          = A bare 5 stands only under a nonterminal. Under i, write s before a state or r before a production.
        [0 E]: s1
          = s1 is an action, but the column of the nonterminal E takes only a state number.
        [0 E]: 8
          = 8 leads to I8, whose kernel is not what I0 gives when the dot moves over E.
        [1 +]: acc
          = acc stands only under the end marker, and not under +.
        [0 i]: s12
          = There is no state 12: they are numbered from 0 to 11.
        [2 +]: r7
          = There is no production 7 to use: they are numbered from 1 to 6.
        [2 +]: go
          = go is no entry of an LR table: write s and a state, r and a production, acc, or under a nonterminal a state alone.
        [2 =]: s6 r5
          = r5 stands only under the lookaheads of R → L • in I2, and = is not one of them.
        [4 +]: s3
          = The declared precedence and associativity remove s3 from this cell.
        [+ +]: <
          = + ⋖ + needs + to be in FIRSTVT(T), and it is not. ⋖ and ⋗ are the wrong way round. The row is the symbol on the left, and the open side faces what is reduced first.
        [+ *]: >
          = + ⋗ * needs + to be in LASTVT(T), and it is not. ⋖ and ⋗ are the wrong way round. The row is the symbol on the left, and the open side faces what is reduced first.
        [i (]: <
          = i ⋖ ( needs a nonterminal right after i, and no right side has one there.
        [i (]: >
          = i ⋗ ( needs a nonterminal right before (, and no right side has one there.
        [+ *]: =
          = + ≐ * needs a right side in which * comes after + with at most one nonterminal between, and there is none.
        [+ *]: x
          = x is no precedence relation: write <, = or >.
        [a b]: <
          = a ⋖ b needs S to derive something that starts with b, and that never happens.
        [a b]: =
          = a ≐ b needs a right side in which b stands right after a, and there is none.
        [a c]: >
          = a ⋗ c needs a nonterminal that can end with a, right before c or before what can start with c, and no right side has one. ⋖ and ⋗ are the wrong way round. The row is the symbol on the left, and the open side faces what is reduced first.
    "#]].assert_eq(&said);
}

#[test]
fn each_line_of_an_item_set_is_marked() {
    let cases = [
        "I0: E'->.E\nE->.E+T\nE->T.\nE->T\nE->.x\nT->.F, +",
        "I2: E->T.\nT->T.*F\nE->E+T.\nF->.i\nT->F.\nE'->.E",
    ];
    let mut said = feedback(LEFT_RECURSIVE, Method::Slr1, "", &cases);
    let cases = [
        "I0: S'->.S, c\nS->.CC\nC->.cC, c\nC->.d, c/d/#",
        "I3: C->c.C, c/d/#\nC->.cC, c\nC->.cC, d\nC->.d, c/x",
    ];
    said += &feedback("S->CC\nC->cC|d", Method::Lr1, "", &cases);
    expect![[r#"
        I0: E'->.E ; E->.E+T ; E->T. ; E->T ; E->.x ; T->.F, +
          ✓ E' → • E
          ✓ E → • E + T
          × E → T • does not belong. In I0 nothing has been read, so every dot is at the front.
          × E->T is a production. An item also has a dot, after what has been read.
          × E->.x is no item: write one of the grammar's productions, with one dot.
          × T → • F takes nothing after a comma: SLR(1) items have no lookaheads.
          = Each line marked × says why. 4 items are missing.
        I2: E->T. ; T->T.*F ; E->E+T. ; F->.i ; T->F. ; E'->.E
          ✓ E → T •
          ✓ T → T • * F
          × E → E + T • does not belong. It would come from E → E + • T, which I0 does not hold.
          × F → • i does not belong. No item of this state has its dot before F, so the closure does not add it.
          × T → F • does not belong. This state is reached by moving the dot over T, not over F.
          × E' → • E does not belong. Production 0 has its dot at the front only in I0.
          = Each line marked × says why.
        I0: S'->.S, c ; S->.CC ; C->.cC, c ; C->.d, c/d/#
          × S' → • S has a wrong lookahead. The first item has only the end marker, and not c.
          × S → • C C lacks its lookaheads: write them after a comma.
          × C → • c C belongs, but lacks 1 of its lookaheads.
          × C → • d has a wrong lookahead. # is not in FIRST(β a) for any item [… • C β, a] of this state.
          = Each line marked × says why.
        I3: C->c.C, c/d/# ; C->.cC, c ; C->.cC, d ; C->.d, c/x
          × C → c • C has a wrong lookahead. Moving the dot keeps the lookaheads, and in I0, C → • c C does not have #.
          ✓ C → • c C, c
          ✓ C → • c C, d
          × C → • d has a wrong lookahead. x is no terminal of this grammar.
          = Each line marked × says why.
    "#]].assert_eq(&said);
}

#[test]
fn a_wrong_action_is_named_with_the_rule_that_it_breaks() {
    let cases = [
        "1: match",
        "1: 4",
        "1: shift",
        "1: error",
        "1: accept",
        "1: 99",
        "1: go",
        "3: 7",
        "4: 8",
        "4: match +",
        "5: 5",
        "7: match",
    ];
    let mut said = feedback(CLASSIC, Method::Ll1, "i", &cases);
    let cases = [
        "2: return",
        "3: 3",
        "5: match",
        "5: error",
        "2: back",
        "8: match",
    ];
    said += &feedback("S -> c A d\nA -> a b | a", Method::Descent, "c a d", &cases);
    let cases = ["1: s4", "1: r6", "2: s7", "2: error", "4: r2"];
    said += &feedback(LEFT_RECURSIVE, Method::Slr1, "i * i", &cases);
    said += &feedback("E -> E + E | i", Method::Slr1, "i + i + i", &["6: r1"]);
    let cases = ["1: 6", "2: shift", "2: 1", "2: error", "5: accept"];
    said += &feedback(LEFT_RECURSIVE, Method::Operator, "i + i", &cases);
    said += &feedback("S -> a S b | c", Method::Simple, "a c b", &["3: 1", "6: 2"]);
    expect![[r#"
        1: match
          = “match” does not apply. Only a terminal is matched, and the nonterminal E is due.
        1: 4
          = T → F T' does not apply. It expands T, but E is due.
        1: shift
          = “shift” does not apply. This parser has no such action. It uses a production, or one of match, accept, error.
        1: error
          = “error” does not apply. Nothing has gone wrong: the cell [E, i] is not empty.
        1: accept
          = “accept” does not apply. A parser accepts only at the end of the input, and i is still to be read.
        1: 99
          = There is no production 99 to use: they are numbered from 1 to 8.
        1: go
          = go is neither a production of this grammar nor one of match, accept, error.
        3: 7
          = F → ( E ) does not apply. F → ( E ) can neither start with i nor derive ε.
        4: 8
          = F → i does not apply. It expands F, but i is due.
        4: match +
          = “match” is right, but the next token is not +.
        5: 5
          = T' → * F T' does not apply. T' → * F T' can neither start with # nor derive ε.
        7: match
          = “match” does not apply. The end marker is not matched: where it is both due and next, the parse is over.
        2: return
          = “return” does not apply. c is still due.
        3: 3
          = A → a does not apply. The cell [A, a] has a conflict. Unless another entry is picked, the parser takes the first that it has not tried.
        5: match
          = “match” does not apply. b is due, but the next token is d.
        5: error
          = “error” does not apply. An earlier call has an alternative left, so the parser does not give up.
        2: back
          = “backtrack” does not apply. Nothing has gone wrong: c is due, and is the next token.
        8: match
          = “match” does not apply. A() has come to the end of its right side, so nothing is due in it.
        1: s4
          = “shift” is right, but from the state on top the next token does not lead to state 4.
        1: r6
          = F → i does not apply. r6 needs the complete item F → i •, and I0 does not hold it.
        2: s7
          = “shift” does not apply. No item of I5 has its dot before *.
        2: error
          = “error” does not apply. Nothing has gone wrong: the cell [5, *] is not empty.
        4: r2
          = E → T does not apply. r2 stands only under FOLLOW(E), and * is not in it.
        6: r1
          = E → E + E does not apply. The cell [4, +] has a conflict. Unless another entry is picked, the parser shifts if it can, and else reduces by the first production.
        1: 6
          = F → i does not apply. A reduction needs # ⋗ i, which does not hold.
        2: shift
          = “shift” does not apply. A shift needs i ⋖ + or i ≐ +, and neither holds.
        2: 1
          = E → E + T does not apply. The stack does not end with its right side, E + T.
        2: error
          = “error” does not apply. Nothing has gone wrong: the cell [i, +] is not empty.
        5: accept
          = “accept” does not apply. A parser accepts only at the end of the input, and + is still to be read.
        3: 1
          = S → a S b does not apply. The stack does not end with its right side, a S b.
        6: 2
          = S → c does not apply. The whole input is reduced to one nonterminal already.
    "#]].assert_eq(&said);
}

fn spread<T>(all: Vec<T>, most: usize) -> impl Iterator<Item = T> {
    let stride = all.len().div_ceil(most).max(1);
    all.into_iter().step_by(stride)
}

/// Also: the key of a worksheet is right, and nothing is said against it.
fn assert_every_fault_is_explained(study: &Study, run: &Run, most: usize) {
    let sheet = sheet(study, Some(&run.parse.trace));
    let blanks = ExerciseKind::ALL.map(|kind| all_blanks(&sheet, kind, 3));
    for blank in blanks.into_iter().flat_map(|own| spread(own, most)) {
        let critic = |language| Critic::new(&sheet, Some(&run.sentence), language);
        let key = critic(Language::Chinese).model_answer(blank);
        assert_eq!(
            sheet.mark(blank, &key).grade,
            Grade::Right,
            "{blank:?} {key}"
        );
        assert!(critic(Language::English).faults(blank, &key).is_empty());

        let solution = sheet.solution(blank);
        let wrong = candidates(study, blank)
            .into_iter()
            .filter(|part| !solution.contains(part));
        let texts =
            spread(wrong.collect(), 3).map(|part| typed(&study.grammar, &BTreeSet::from([part])));
        for (text, language) in texts.chain(["¿".into()]).zip(Language::ALL.repeat(2)) {
            let said = match blank {
                Blank::Items(state) => {
                    let line = critic(language).lines(state, &text).remove(0);
                    assert!(!line.is_right, "{text}");
                    line.text
                }
                _ => critic(language).faults(blank, &text),
            };
            let said = said.to_string();
            let is_bare = said.ends_with("does not apply.") || said.ends_with("”。");
            assert!(
                said.chars().count() > 10 && !is_bare,
                "{blank:?} {text}: {said}"
            );
        }
    }
}

#[test]
fn every_wrong_answer_gets_a_reason() {
    for method in Method::ALL {
        let is_precedence = matches!(method, Method::Operator | Method::Simple);
        check(
            32,
            shaped(usize::from(is_precedence), 3),
            |Shown(grammar)| {
                let is_repeated = |ailment: &_| matches!(ailment, health::Ailment::Repeated { .. });
                if health::check(&grammar).iter().any(is_repeated) {
                    return false;
                }
                let study = study_of(&grammar, method);
                let found = suggest(&grammar, &study.sets, 2);
                for tokens in found
                    .sentences
                    .last()
                    .into_iter()
                    .chain(found.near_misses.last())
                {
                    assert_every_fault_is_explained(&study, &run_terminals(&study, tokens), 3);
                }
                true
            },
        );
    }
    for method in [Method::Ll1, Method::Lalr1] {
        let study = study(PL0, method);
        assert_every_fault_is_explained(&study, &run(&study, "var x, y; x := y / 2."), 10);
    }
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

#[test]
fn every_method_has_a_class_of_grammars_that_fit_it() {
    for &method in Method::EVERY {
        let class = AnyClass::of(method);
        assert!(class.suits(method));
        for difficulty in 1..=HARDEST {
            let mut texts = BTreeSet::new();
            for seed in 0..15 {
                let (made, sentence) = class.generate(difficulty, seed).unwrap();
                let text = print::plain(&made);
                let study = study(&text, method);
                assert_eq!(study.fits(), Some(true), "{method:?}: {text}");
                let run = run(&study, &sentence);
                assert!(run.parse.is_accepted(), "{method:?}: {text} {sentence}");
                assert!(
                    !sentence.is_empty() && random::is_reduced(&study.grammar),
                    "{text}"
                );
                texts.insert(text);
            }
            assert!(texts.len() >= 6, "{method:?} {difficulty}: {texts:?}");
        }
    }
}

/// A class of students shares seeds across releases. Never renew a line of this; only add some.
#[test]
fn a_seed_keeps_its_grammar() {
    let mut made = String::new();
    for class in AnyClass::EVERY {
        for (difficulty, seed) in [(1, 42), (2, 7), (3, 2024)] {
            let (grammar, sentence) = class.generate(difficulty, seed).unwrap();
            let rules = print::plain(&grammar).trim().replace('\n', "; ");
            let rules = Vec::from_iter(rules.split_whitespace()).join(" ");
            made += &format!("{class:?} {difficulty} {seed}: {rules} on {sentence}\n");
        }
    }
    expect![[r#"
        Grown(Ll1WithEpsilon) 1 42: S -> a A b; A -> c A | ε on accb
        Grown(Ll1WithEpsilon) 2 7: S -> [ A ] | C; A -> S B | ε; B -> + S B | ε; C -> a D b | c; D -> d | ε on [[c]]
        Grown(Ll1WithEpsilon) 3 2024: S -> A B F; A -> p | ε; B -> C | ε; C -> D q; D -> r | ε; F -> G s; G -> t | ε on prqts
        Grown(LeftRecursive) 1 42: S -> [ A ] | a; A -> A , S | S on [a]
        Grown(LeftRecursive) 2 7: S -> A B | a; A -> S b | c; B -> d C f | g; C -> h | ε on abdhf
        Grown(LeftRecursive) 3 2024: S -> S p | A C; A -> A B | B; B -> B q | r; C -> s t | u on rqrqup
        Grown(OperatorPrecedence) 1 42: S -> S , A | A; A -> - A | a on ---a
        Grown(OperatorPrecedence) 2 7: S -> p S q | A; A -> A - B | r; B -> s B | t on pprqq
        Grown(OperatorPrecedence) 3 2024: S -> A , S | A; A -> [ S ] | B; B -> B p | C; C -> q r | s on [sppp]
        SimplePrecedence 1 42: S -> [ A ] | a; A -> B; B -> S , B | S on [a]
        SimplePrecedence 2 7: S -> p S S q | A; A -> r A | s on prssq
        SimplePrecedence 3 2024: S -> p A p; A -> [ B | C; B -> A q ]; C -> C r | D; D -> s t | u on p[uq]p
        Lr0 1 42: S -> a S b | a S c | d on adb
        Lr0 2 7: S -> p A | q B; A -> r A | C; B -> r B | s; C -> t C u | v on prtvu
        Lr0 3 2024: S -> a S b | a S c | A; A -> B | d; B -> f B g | h on aadbc
        Grown(SlrNotLr0) 1 42: S -> a S b | c | ε on aabb
        Grown(SlrNotLr0) 2 7: S -> A C | B a; A -> b; B -> b; C -> c D d | f; D -> g | ε on bcgd
        Grown(SlrNotLr0) 3 2024: S -> p S q | A | ε; A -> A r | B; B -> s t | u on purrrq
        Grown(LalrNotSlr) 1 42: S -> a A b | a c | A c; A -> ε on ab
        Grown(LalrNotSlr) 2 7: S -> A C A a | B a B C; A -> ε; B -> ε; C -> b D c | d; D -> f | ε on abfc
        Grown(LalrNotSlr) 3 2024: S -> A B | p A q | r q | p r C; A -> r; B -> B s | t; C -> u v | w on rtssss
        Grown(Lr1NotLalr) 1 42: S -> A a | B b | c A b | c B a; A -> d; B -> d on cda
        Grown(Lr1NotLalr) 2 7: S -> a A | a B C | b A C | b B; A -> c; B -> c; C -> d D f | g; D -> h | ε on acdhf
        Grown(Lr1NotLalr) 3 2024: S -> A p | B D | q A D | q B p; A -> C; B -> C; C -> C r | s; D -> t u | v on qsrrrp
        Grown(Ambiguous) 1 42: S -> a S b S | a S | c on aaac
        Grown(Ambiguous) 2 7: S -> + S | S / | A; A -> a B b | c; B -> d | ε on +ab/
        Grown(Ambiguous) 3 2024: S -> p S q S | p S | A; A -> A r | B; B -> s t | u on pstqpu
        NormalForm 1 42: S -> B A | A S; A -> A S | a; B -> B B | b on baba
        NormalForm 2 7: S -> A S | A C; A -> B A | a; B -> B B | b; C -> C A | a on baaaa
        NormalForm 3 2024: S -> C C | D D; A -> B S | a; B -> A D | b; C -> A D | a; D -> B A | b on baabab
        NotLr1 1 42: S -> a S b | a S | c on aacb
        NotLr1 2 7: S -> A B; A -> C A | ε; B -> C B | a; C -> b D c | d; D -> f | ε on bcdda
        NotLr1 3 2024: S -> S , S | [ S ] | A; A -> A p | B; B -> q r | s on [sp,s]
    "#]].assert_eq(&made);
}
