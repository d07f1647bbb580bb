//! The written forms of documents and their parts.

pub mod text;
