//! Cutting a sentence into tokens: what its tests share.

mod errors;
mod forms;
mod terminals;

use crate::cli::report;
use crate::support::{CLASSIC, LEFT_RECURSIVE, grammar, run, study};
use parselab::grammar::{Grammar, Span};
use parselab::language::Language;
use parselab::limits::Limit;
use parselab::method::Method;
use parselab::notation::sentence::{self, Patterns, Places, Sentence, TokenProblem, TokenTable};
use parselab::notation::{Choices, Problem, Reading, Ruling, Topic};
use parselab::random::Random;

const STATEMENTS: &str = "S -> if id <= num then S | id := num | print string | ( S , S )";
const PASCAL: &str = "program -> 'begin' list 'end'
list -> statement | list ';' statement
statement -> id ':=' sum | 'if' sum 'then' statement
sum -> term | sum '-' term
term -> id | num | string | '-' term | '(' sum ')'";
const C: &str = "block -> '{' items '}'
items -> items item | ε
item -> type id ';' | id '=' sum ';' | block
type -> 'int' | 'float'
sum -> term | sum '/' term | sum '-' term
term -> id | num | string | '-' term | '*' term";

/// Sentences are parted by ` / `, and unknown text is `?`.
fn read(text: &str, input: &str, choices: &[(Topic, &str)], patterns: &[(&str, &str)]) -> String {
    read_by(&grammar(text), input, choices, patterns)
}

fn read_by(
    grammar: &Grammar,
    input: &str,
    choices: &[(Topic, &str)],
    patterns: &[(&str, &str)],
) -> String {
    let choices: Choices = choices
        .iter()
        .map(|&(topic, value)| (topic, value.into()))
        .collect();
    let patterns: Patterns = patterns
        .iter()
        .map(|&(name, pattern)| (name.into(), pattern.into()))
        .collect();
    let spelled = |sentence: &Sentence| {
        sentence
            .tokens
            .iter()
            .map(|token| token.symbol.map_or("?", |symbol| grammar.name(symbol)))
            .collect::<Vec<_>>()
            .join(" ")
    };
    sentence::read(grammar, input, &choices, &patterns)
        .0
        .iter()
        .map(spelled)
        .collect::<Vec<_>>()
        .join(" / ")
}

fn tokens(text: &str, input: &str) -> String {
    read(text, input, &[], &[])
}

fn reading(text: &str, input: &str) -> Reading {
    sentence::read(&grammar(text), input, &Choices::new(), &Patterns::new()).1
}

fn is_sentence(text: &str, input: &str) -> bool {
    run(&study(text, Method::Lalr1), input).in_language == Some(true)
}
