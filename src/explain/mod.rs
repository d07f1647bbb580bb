//! Answers to "why?": examples, derivations and searches that stand behind the tables.

mod completion;
pub mod construction;
pub mod contexts;
pub mod demonstration;
mod examples;
pub mod items;
pub mod judge;
pub mod phrases;
mod shape;
pub mod suggest;
mod unify;

pub use completion::spell;
pub use examples::Example;
pub use shape::Shape;

use crate::grammar::{Nonterminal, Terminal, trace::Place};
use crate::method::lr::Item;
use crate::sets::Set;
use serde::{Deserialize, Serialize};

/// Something on the page that one can ask about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Question {
    Member(Set, Terminal),
    Nullable(Nonterminal),
    Cell(Place),
    /// An item of an LR state.
    Item(u32, Item),
    Lookahead(u32, Item, Terminal),
}
