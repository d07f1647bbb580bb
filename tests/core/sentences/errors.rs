//! Where an error in a sentence is placed.

use super::*;

#[test]
fn what_is_left_open_is_an_error_at_its_start() {
    let rows = [
        (
            "{\n  /* x\n}",
            TokenProblem::UnclosedComment("*/".into()),
            (2, 3),
        ),
        (
            "{ x = \"a;\n y = \"b\"; }",
            TokenProblem::UnclosedString('"'),
            (1, 7),
        ),
    ];
    for (input, problem, place) in rows {
        let reading = reading(C, input);
        assert!(reading.has_error());
        let first = &reading.diagnostics[0];
        assert_eq!(
            (&first.problem, first.span.place(input)),
            (&Problem::Token(problem), place)
        );
    }
}

#[test]
fn an_error_has_its_line_and_column() {
    let error =
        |input| report(C, &["--method", "lalr1", "--input", input])["parse"]["error"].clone();
    let found = error("{\r\n  总数 = 1 Count;\n}");
    assert_eq!((&found["line"], &found["column"]), (&2.into(), &10.into()));
    assert!(
        found["message"]
            .as_str()
            .unwrap()
            .starts_with("Line 2, column 10: Token 5 is Count,"),
        "{found}"
    );
    assert_eq!(
        (&error("{\n x = 1;\n")["line"], &error("{ x")["column"]),
        (&2.into(), &4.into())
    );
    assert!(
        error("{ x y }")["message"]
            .as_str()
            .unwrap()
            .starts_with("Line 1, column 5: Token 3")
    );

    let text = "a\r\nbé c\n\nd";
    let mut places = Places::new(text);
    for offset in [0, 3, 4, 7, 10, 11, 4] {
        assert_eq!(places.of(offset), Span::new(offset, offset).place(text));
    }
}

#[test]
fn an_error_is_placed_though_the_method_stops_before_it() {
    use crate::support::{LEFT_RECURSIVE, run, study};
    let study = study(LEFT_RECURSIVE, parselab::method::Method::Ll1);
    let places = |input| {
        run(&study, input)
            .parse
            .failures
            .iter()
            .map(|failure| failure.index)
            .collect::<Vec<_>>()
    };
    assert_eq!(places("i+i**i"), [0, 4]);
    assert_eq!(places("i+i*i"), [0]);
}

#[test]
fn a_second_word_is_named_as_the_cause_where_names_are_spelt_out() {
    let text = "<句>::=while<名>do<名>\n<名>::=<字母>{<字母>}\n<字母>::=a|b|…|z";
    let study = crate::support::study(text, parselab::method::Method::Lalr1);
    let input = "while it od more";
    let run = crate::support::run(&study, input);
    let words = parselab::language::Words::new(Default::default(), &study.grammar);
    let message = words
        .failure(&run, input, &run.parse.failures[0])
        .to_string();
    assert!(
        message.starts_with("A second name or number starts at od."),
        "{message}"
    );
}

#[test]
fn the_headline_places_an_error_in_a_program() {
    use parselab::language::{Language, Words};
    let text = include_str!("../../../src/examples/pl0.txt");
    let study = crate::support::study(text, parselab::method::Method::Ll1);
    let headline = |language, input: &str| {
        let run = crate::support::run(&study, input);
        Words::new(language, &study.grammar)
            .placed_headline(&run, input)
            .to_string()
    };
    let (english, chinese) = (Language::from_tag("en"), Language::from_tag("zh"));
    assert_eq!(
        headline(english, "var x;\nx := * 1."),
        "Rejected at line 2, column 6"
    );
    assert_eq!(
        headline(chinese, "var x;\nx := * 1."),
        "拒绝：第 2 行第 6 列有错"
    );
    assert_eq!(
        headline(english, "x := * 1."),
        "Rejected at line 1, column 6"
    );
    assert_eq!(
        headline(english, "ident := * ."),
        "Rejected: not in the language"
    );
}
