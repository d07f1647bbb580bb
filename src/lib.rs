//! ParseLab teaches syntax analysis. `docs/architecture.md` has the code map; a module imports only from those
//! listed above it there.
//!
//! # Glossary
//!
//! - A **production** has a **head** (its left side) and a **body** (its right side). The productions of one head are
//!   its **alternatives**.
//! - A **token** is a piece of the user's sentence, and a **terminal** is the grammar's symbol for it. A **lookahead**
//!   is a terminal or the end marker.
//! - A **reading** is the set of guesses by which a text became a grammar or tokens.
//! - A **method** is a way to parse, such as LL(1). A grammar **fits** a method whose table has no **conflict**, that
//!   is, no cell with two entries. A cell is **settled** when declared precedence chose among its entries.
//! - A **study** is a grammar with its sets and one method's table. A **run** is one sentence put to a study.
//! - The **work** is all that the user has entered and chosen. A link encodes it; all else is derived from it.

pub mod analysis;
pub mod codegen;
pub mod examples;
pub mod explain;
pub mod export;
pub mod grammar;
pub mod jobs;
pub mod language;
pub mod limits;
pub mod link;
pub mod method;
pub mod notation;
pub mod practice;
pub mod random;
pub mod report;
pub mod sets;
pub mod sorting;
pub mod transform;

#[cfg(not(target_arch = "wasm32"))]
pub mod cli;
#[cfg(target_arch = "wasm32")]
pub mod ui;
