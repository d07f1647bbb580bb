//! The guesses made in reading a text, and the user's choices that override them.

use super::lexer::{Kind, LexedRule};
use super::{Diagnostic, Problem, Severity};
use crate::grammar::Span;
use crate::sorting;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// Something that is guessed. Its key names it in links and on the command line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Topic {
    Encoding,
    Style,
    Arrow,
    Bar,
    Terminator,
    Ebnf,
    Epsilon,
    Start,
    End,
    Lines,
    Pairs,
    Forms,
    Names,
    Numbers,
}

pub type Choices = BTreeMap<Topic, String>;

impl Topic {
    pub const OF_GRAMMAR: [Self; 8] =
        [Self::Style, Self::Arrow, Self::Bar, Self::Terminator, Self::Ebnf, Self::Epsilon, Self::Start, Self::End];
    pub const OF_SENTENCE: [Self; 5] = [Self::Lines, Self::Pairs, Self::Forms, Self::Names, Self::Numbers];

    /// Whether a choice of it belongs to one grammar's text, and would misread another.
    pub fn is_about_notation(self) -> bool {
        self != Self::End && Self::OF_GRAMMAR.contains(&self)
    }

    pub fn key(self) -> &'static str {
        match self {
            Self::Encoding => "encoding",
            Self::Style => "style",
            Self::Arrow => "arrow",
            Self::Bar => "bar",
            Self::Terminator => "terminator",
            Self::Ebnf => "ebnf",
            Self::Epsilon => "epsilon",
            Self::Start => "start",
            Self::End => "end",
            Self::Lines => "lines",
            Self::Pairs => "pairs",
            Self::Forms => "forms",
            Self::Names => "names",
            Self::Numbers => "numbers",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Guess {
    pub topic: Topic,
    pub value: String,
    /// Every value that makes sense for this text, the one taken too.
    pub options: Vec<String>,
}

/// How a text was read.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    pub guesses: Vec<Guess>,
    /// Errors first, then warnings, then notes, each in the order of the text.
    pub diagnostics: Vec<Diagnostic>,
    /// Where symbols stand, in order, and whether each is a nonterminal.
    pub symbols: Vec<(Span, bool)>,
}

impl Reading {
    pub fn value(&self, topic: Topic) -> Option<&str> {
        self.guesses.iter().find(|guess| guess.topic == topic).map(|guess| guess.value.as_str())
    }

    /// Adds a diagnostic after the reading is finished, in its place in the order.
    pub fn add(&mut self, span: Span, problem: Problem) {
        let at = self.diagnostics.partition_point(|other| other.problem.severity() <= problem.severity());
        self.diagnostics.insert(at, Diagnostic { span, problem });
    }

    pub fn has_error(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.problem.severity() == Severity::Error)
    }
}

/// What every stage is given: the text, the choices, and the record to add to.
pub(super) struct Reader<'a> {
    pub text: &'a str,
    choices: &'a Choices,
    reading: Reading,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str, choices: &'a Choices) -> Self {
        Self { text, choices, reading: Reading::default() }
    }

    pub fn choice(&self, topic: Topic) -> Option<&'a str> {
        self.choices.get(&topic).map(String::as_str)
    }

    /// The user's choice if it is among the options, else the guess.
    pub fn decide(&mut self, topic: Topic, guess: &str, options: &[&str]) -> String {
        let value = match self.choice(topic) {
            Some(choice) if choice == guess || options.contains(&choice) => choice,
            Some(choice) => {
                self.report(Span::default(), Problem::ChoiceIgnored(topic, super::diagnostic::excerpt(choice)));
                guess
            }
            None => guess,
        };
        let options = options.iter().map(|&option| option.to_owned()).collect();
        self.reading.guesses.push(Guess { topic, value: value.to_owned(), options });
        value.to_owned()
    }

    pub fn decide_whether(&mut self, topic: Topic, guess: bool) -> bool {
        self.decide(topic, if guess { "yes" } else { "no" }, &["yes", "no"]) == "yes"
    }

    /// Warns of a guess, unless the user has settled its topic.
    pub fn doubt(&mut self, topic: Topic, span: Span, problem: Problem) {
        if self.choice(topic).is_none() {
            self.report(span, problem);
        }
    }

    pub fn report(&mut self, span: Span, problem: Problem) {
        self.reading.diagnostics.push(Diagnostic { span, problem });
    }

    pub fn fail<T>(&mut self, span: Span, problem: Problem) -> Option<T> {
        self.report(span, problem);
        None
    }

    pub fn has_failed(&self) -> bool {
        self.reading.has_error()
    }

    pub fn mark_symbols(&mut self, rules: &[LexedRule]) {
        let lexemes = rules.iter().flat_map(|rule| std::iter::once(&rule.head).chain(&rule.body));
        let symbols = lexemes.filter(|lexeme| lexeme.kind != Kind::Bar);
        self.reading.symbols = symbols.map(|lexeme| (lexeme.span, lexeme.kind == Kind::Head)).collect();
    }

    pub fn finish(mut self) -> Reading {
        const MOST_LISTED: usize = 200;
        let diagnostics = &mut self.reading.diagnostics;
        sorting::sort_by_key(diagnostics, |diagnostic| (diagnostic.problem.severity(), diagnostic.span.start));
        if let Some(first_left_out) = diagnostics.get(MOST_LISTED) {
            let more =
                Diagnostic { span: first_left_out.span, problem: Problem::More(diagnostics.len() - MOST_LISTED) };
            diagnostics.truncate(MOST_LISTED);
            diagnostics.push(more);
        }
        sorting::sort_by_key(&mut self.reading.guesses, |guess| guess.topic);
        self.reading
    }
}
