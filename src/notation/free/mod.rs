//! Reads free text by what its lines share. The stages run one way:
//!
//! 1. `line`, `markup`, `tables` and `comments` give lines of letters that know their place.
//! 2. `arrow`, `statements`, `entries`, `strays`, `mending` and `layout` give heads with their
//!    rows, and the lines that are no rules.
//! 3. `remarks`, `sections`, `actions`, `terminator`, `wrapping` and `bars` leave the bodies of one
//!    grammar, and nothing else.
//! 4. `declarations`, `style`, `lexer`, `keywords` and `typos` give the bodies as lexemes.
//! 5. `ebnf`, `structure`, `suffixes`, `ranges` and `epsilon` give a [`Document`].
//!
//! A stage that could read the text in two ways asks its [`Trial`], and says how likely each answer
//! is on its face. `search` runs the stages again for the answers that could win, and `score`
//! compares the whole readings.

mod actions;
mod arrow;
mod asides;
mod bars;
mod body;
mod comments;
mod compact;
mod context;
mod continuation;
mod declarations;
mod ebnf;
mod enclosures;
mod entries;
mod epsilon;
mod heads;
mod keywords;
mod labels;
mod latex;
mod layout;
mod lefts;
mod lexer;
mod line;
mod markup;
mod mending;
mod numbering;
mod oddities;
mod quotes;
mod ranges;
mod remarks;
mod rule;
mod score;
mod search;
mod sections;
mod signs;
mod spaced;
mod statements;
mod strays;
mod structure;
mod style;
mod suffixes;
mod tables;
mod terminator;
mod trial;
mod typos;
mod words;
mod wrapping;

use super::build::{self, Built, Origin};
use super::syntax::{Document, WrittenRule};
use super::{Topic, reading::Reader, ruling::chosen_lines};
use body::{Body, Quoting};
use heads::Heads;
use line::Line;
use search::Attempt;
use signs::Signs;
use trial::Trial;

pub fn read(reader: &mut Reader) -> Option<Built> {
    let ruled_lines = chosen_lines(reader.choices(), Topic::Rules);
    let lines = line::split(reader);
    let lines = markup::remove(reader, lines);
    let lines = tables::unpack(reader, lines);
    let lines = comments::remove(reader, lines, &ruled_lines);
    let lines = arrow::from_words(lines);
    let signs = Signs::chosen(reader);
    let best = search::best(|answers| {
        let mut trial = Trial::new(reader.clone(), answers, &ruled_lines);
        let built = document(&mut trial, &lines, &signs)
            .and_then(|found| build::build(&mut trial.reader, found, Origin::FreeText));
        Attempt::new(trial, built)
    });
    let Attempt { trial, built, .. } = best;
    reader.take_over(trial.reader);
    built
}

fn document(trial: &mut Trial, lines: &[Line], signs: &Signs) -> Option<Document> {
    let arrow = arrow::choose(trial, lines);
    let mut layout = layout::gather(trial, lines, &arrow);
    let all_heads = Heads::of(layout.rules.iter().map(|rule| &rule.head));
    asides::list(trial, &layout, &all_heads);
    remarks::remove(trial, &mut layout.rules, &all_heads, &layout.vocabulary);
    let mut rules = sections::choose(trial, layout.rules);
    if rules.is_empty() {
        return Some(Document::default());
    }
    let heads = Heads::of(rules.iter().map(|rule| &rule.head));
    actions::remove(trial, &mut rules);
    let has_terminators = terminator::strip(trial, &mut rules, signs);
    wrapping::join_rows(trial, &mut rules, has_terminators);
    bars::choose(trial, &mut rules, &heads, signs);

    let (declarations, says_ebnf) = declarations::read(&mut trial.reader, &heads, &layout.asides);
    let (mut lexed, style) = lexer::lex(trial, &rules, &declarations, signs);
    context::refuse(&mut trial.reader, &rules, style);
    suffixes::spread_lists(&mut trial.reader, &mut lexed);
    keywords::part_from_heads(trial.reader.text, &mut lexed);
    typos::mend(trial, &mut lexed);

    let bodies: Vec<_> = lexed.iter().map(Body::of).collect();
    let quoting = Quoting::of(&lexed);
    let dialect = ebnf::choose(trial, &bodies, &quoting, says_ebnf, signs);
    let mut rules = Vec::with_capacity(lexed.len());
    for (rule, body) in lexed.iter().zip(&bodies) {
        let mut parser = structure::Parser {
            trial,
            body,
            quoting: &quoting,
            dialect,
            signs,
        };
        rules.push(WrittenRule {
            head: rule.head.clone(),
            alternatives: parser.alternatives(0..rule.body.len(), rule.arrow, 0)?,
        });
    }
    suffixes::take_options(&mut rules);
    ranges::fill(&mut trial.reader, &mut rules)?;
    epsilon::resolve(trial, &mut rules, signs);
    oddities::doubt(trial, &rules, signs, style);
    Some(Document {
        rules,
        declarations,
    })
}
