//! ParseLab teaches syntax analysis: it reads a grammar as a course writes it, builds the sets and
//! tables of the classic methods, and parses sentences with them step by step.
//!
//! # From text to a verdict
//!
//! ```
//! use parselab::analysis::{Runner, Study, Work, read_grammar};
//! use parselab::method::Method;
//! use parselab::notation::sentence;
//!
//! let text = "E -> E + T | T
//!             T -> T * F | F
//!             F -> ( E ) | id";
//! let work = Work::new(text, "id + * id", Method::Slr1);
//!
//! // Read the grammar, and build its sets and its table.
//! let (grammar, _reading) = read_grammar(&work, "$");
//! let study = Study::new(grammar.expect("a grammar"), work.method, &mut |_| {});
//! assert_eq!(study.fits(), Some(true));
//!
//! // Read the sentence, and parse it.
//! let grammar = &study.grammar;
//! let (mut sentences, _) = sentence::read(grammar, &work.input, &work.choices, &work.patterns);
//! let run = Runner::new(&study, &work).run(sentences.remove(0));
//! assert!(!run.parse.is_accepted());
//!
//! // The third token is wrong, and one of these could have come in its place.
//! let failure = &run.parse.failures[0];
//! let expected: Vec<_> = failure.expected.iter().map(|&t| grammar.name(t)).collect();
//! assert_eq!(failure.index, 2);
//! assert_eq!(expected, ["(", "id"]);
//! ```
//!
//! # Where to read
//!
//! [`sets`] has FIRST and FOLLOW, [`method`] the tables and parsers, and [`transform`] the
//! rewrites. Each algorithm has a file that starts with its definition and its source. "Aho, Lam,
//! Sethi and Ullman" is the second edition of *Compilers: Principles, Techniques, and Tools*, the
//! Dragon Book, and "Aho, Sethi and Ullman" the first. `docs/architecture.md` has the code map.
//!
//! # Glossary
//!
//! - A **production** has a **head** (its left side) and a **body** (its right side). The
//!   productions of one head are its **alternatives**.
//! - A **token** is a piece of the user's sentence, and a **terminal** is the grammar's symbol for
//!   it. A **lookahead** is a terminal or the end marker.
//! - A **reading** is the set of guesses by which a text became a grammar or tokens.
//! - A **method** is a way to parse, such as LL(1). A grammar **fits** a method whose table has no
//!   **conflict**, that is, no cell with two entries. A cell is **settled** when declared
//!   precedence chose among its entries.
//! - A **study** is a grammar with its sets and one method's table. A **run** is one sentence put
//!   to a study.
//! - The **work** is all that the user has entered and chosen. A link encodes it; all else is
//!   derived from it.
//! - An **errand** is work that the page's first result does not need. A second binary does it.

pub mod analysis;
pub mod codegen;
pub mod compare;
mod derivation;
pub mod drawing;
pub mod examples;
pub mod explain;
pub mod export;
pub mod grammar;
mod grid;
pub mod jobs;
pub mod language;
pub mod limits;
pub mod link;
pub mod method;
pub mod notation;
pub mod practice;
pub mod random;
mod released;
pub mod report;
pub mod sets;

pub mod transform;
mod vocabulary;

pub use crate::released::root::*;

#[cfg(not(target_arch = "wasm32"))]
pub mod cli;
#[cfg(target_arch = "wasm32")]
pub mod ui;
