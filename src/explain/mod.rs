//! Answers to "why?": examples, derivations and searches that stand behind the tables.

mod completion;
pub mod suggest;
