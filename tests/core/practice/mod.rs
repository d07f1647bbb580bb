//! Exercises with blanks: what their tests share.

mod generated;
mod marking;
mod reasons;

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

const ASSIGNMENTS: &str = "S -> L = R | R\nL -> * R | i\nR -> L";
const PL0: &str = include_str!("../../../src/examples/pl0.txt");

fn all_blanks(sheet: &Sheet, kind: ExerciseKind, state: u32) -> Vec<Blank> {
    sheet.blanks(kind, state).unwrap_or_default().concat()
}

fn cell(study: &Study, row: &str, column: &str) -> Blank {
    let (grammar, table) = (&study.grammar, study.table().unwrap());
    let mut rows = 0..table.row_count(grammar);
    let row = rows.find(|&index| table.row(grammar, index).key(grammar) == row);
    let mut columns = table.columns(grammar).into_iter();
    let column = columns.find(|&symbol| grammar.name(symbol) == column);
    Blank::Cell(Place::new(row.unwrap(), column.unwrap()))
}
