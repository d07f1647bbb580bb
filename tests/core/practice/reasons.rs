//! What a student is told of a wrong answer.

use super::*;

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
