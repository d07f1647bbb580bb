use crate::support::{CLASSIC, grammar};
use parselab::notation::sentence::{self, Patterns, Sentence};
use parselab::notation::{Choices, Problem, Topic};

const STATEMENTS: &str = "S -> if id <= num then S | id := num | print string | ( S , S )";

/// Sentences are parted by ` / `, and unknown text is `?`.
fn read(text: &str, input: &str, choices: &[(Topic, &str)], patterns: &[(&str, &str)]) -> String {
    let grammar = grammar(text);
    let choices: Choices = choices.iter().map(|&(topic, value)| (topic, value.into())).collect();
    let patterns: Patterns = patterns.iter().map(|&(name, pattern)| (name.into(), pattern.into())).collect();
    let spelled = |sentence: &Sentence| {
        sentence
            .tokens
            .iter()
            .map(|token| token.symbol.map_or("?", |symbol| grammar.name(symbol)))
            .collect::<Vec<_>>()
            .join(" ")
    };
    sentence::read(&grammar, input, &choices, &patterns).0.iter().map(spelled).collect::<Vec<_>>().join(" / ")
}

fn tokens(text: &str, input: &str) -> String {
    read(text, input, &[], &[])
}

#[test]
fn terminals_with_or_without_blanks_and_markers() {
    for input in ["i+i", " i + i\n", "i+i#", "#i+i#", "i + i $", "ｉ＋ｉ＃"] {
        assert_eq!(tokens(CLASSIC, input), "i + i");
    }
    assert_eq!(tokens("S->aSb|ε", "aabb"), "a a b b");
    assert_eq!(tokens("S->aSb|ε", "ε"), "");
    assert_eq!(tokens("S->aSb|ε", "axyb"), "a ? b");
    assert_eq!(tokens("S -> a # | b", "a#"), "a #");
    assert_eq!(tokens("S -> ab | a S | bc", "abc"), "a bc");
    assert_eq!(tokens(CLASSIC, "i#i"), "i ? i");
}

#[test]
fn source_text() {
    assert_eq!(tokens(CLASSIC, "(rate+3.5)*总数"), "( i + i ) * i");
    assert_eq!(tokens(STATEMENTS, "IF iffy<=10 then print \"a, b\""), "if id <= num then print string");
    assert_eq!(tokens("%token NUM PLUS LPAREN\n%%\ne: NUM | LPAREN e PLUS e ;", "(1+2"), "LPAREN NUM PLUS NUM");
    assert_eq!(read("S -> v = c", "x = 1", &[(Topic::Names, "v"), (Topic::Numbers, "c")], &[]), "v = c");
}

#[test]
fn a_lexers_pairs() {
    assert_eq!(tokens(CLASSIC, "(lparen,()\n\n(ident,E)\r\n(times,\\*)\n(number,2)\n(rparen,))\n"), "( i * i )");
    assert_eq!(tokens(STATEMENTS, "(ifsym,if)\n(ident,then)\n(comma,,)"), "if id ,");
    assert_eq!(tokens("S->a|(T)\nT->T,S|S", "(a,a)"), "( a , a )");
}

#[test]
fn a_terminals_own_pattern() {
    let patterns = [("id", r"\$[a-z]+"), ("num", "0x[0-9a-f]+|[0-9]+")];
    assert_eq!(read(STATEMENTS, "if $x<=0x1f then y", &[], &patterns), "if id <= num then ?");
    assert_eq!(read(STATEMENTS, "if ifs", &[], &[("id", "[a-z]+")]), "if id");
    let (_, reading) =
        sentence::read(&grammar(CLASSIC), "i", &Choices::new(), &Patterns::from([("i".into(), "a)(".into())]));
    assert_eq!(reading.diagnostics[0].problem, Problem::BadPattern("i".into()));
}

#[test]
fn sentential_forms() {
    assert_eq!(tokens(CLASSIC, "T+FT'E'"), "T + F T' E'");
    assert_eq!(tokens("S->aSb|ε", "aSb"), "a S b");
    assert_eq!(read(CLASSIC, "E+T", &[(Topic::Forms, "no")], &[]), "i + i");
}

#[test]
fn lines_are_one_text_unless_they_are_a_list() {
    assert_eq!(tokens(CLASSIC, "i+\ni"), "i + i");
    assert_eq!(read(CLASSIC, "i+i#\n\n(i#", &[(Topic::Lines, "list")], &[]), "i + i / ( i");
}
