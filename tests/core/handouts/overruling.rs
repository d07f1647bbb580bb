//! Seeing how a handout was read, and overruling it.

use super::*;

#[test]
fn the_user_has_the_last_word() {
    let line = |line, is_rule| Ruling::Line { line, is_rule };
    let sign = |sign: &str, line, meaning| Ruling::Sign {
        sign: sign.into(),
        line,
        meaning,
    };
    let text = "S -> a T\nT b\n// T -> c\nU -> d\n  | e";
    assert_eq!(
        ruled(text, &[line(2, true), line(3, true), line(4, false)]),
        "S → a T; T → b; T → c"
    );
    assert_eq!(
        ruled("S -> a S | z", &[sign("z", None, Meaning::Epsilon)]),
        "S → a S; S →"
    );
    assert_eq!(
        ruled("S -> a S | ε", &[sign("ε", None, Meaning::Terminal)]),
        "S → a S; S → ε"
    );
    assert_eq!(
        ruled("S -> a | b", &[sign("|", None, Meaning::Terminal)]),
        "S → a | b"
    );
    assert_eq!(
        ruled(
            "S -> [ a ]\nS -> [ b ]",
            &[sign("]", Some(2), Meaning::Operator)]
        ),
        "S → [ a ]; S → S_opt1; S_opt1 → b; S_opt1 →"
    );
}

#[test]
fn each_piece_has_its_role() {
    let text = "Lab 2\n1. 和 sum → **n** { '+' n } | £ ; // end\n2. 项 n2 → sum | £ ;";
    let reading = notation::read(text, &Choices::new()).reading;
    let with = |role: Role| {
        let pieces = reading.pieces.iter().filter(|piece| piece.role == role);
        pieces
            .map(|piece| piece.span.of(text))
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(with(Role::Nonterminal), "sum n2 sum");
    assert_eq!(with(Role::Terminal), "n '+' n");
    assert_eq!(with(Role::Operator), "→ { } | ; → | ;");
    assert_eq!(with(Role::Epsilon), "£ £");
    assert_eq!(with(Role::Aside(Reason::Label)), "1. 和 2. 项");
    assert_eq!(with(Role::Aside(Reason::Markup)), "** **");
    assert_eq!(with(Role::Aside(Reason::Comment)), "// end");
    assert_eq!(with(Role::Aside(Reason::NoRule)), "Lab 2");
}

#[test]
fn written_plainly_a_text_keeps_its_ebnf() {
    let text = "实验二\n(1) <和>::=[+|-]<项>{+<项>} //注释\n(2) <项>::=n|‘(’<和>‘)’";
    let plain = print::plainly(text, &Choices::new()).unwrap();
    assert_eq!(
        plain,
        "和 -> [ \"+\" | \"-\" ] 项 { \"+\" 项 }\n项 -> n | \"(\" 和 \")\"\n"
    );
    let found = notation::read(&plain, &Choices::new()).reading.diagnostics;
    assert!(
        found
            .iter()
            .all(|found| found.problem.severity() == Severity::Note)
    );
}
