//! Results as tables, drawings and documents, and their written forms. The page and the command line share these.

mod answer;
mod building;
mod conflicts;
pub mod diagram;
pub mod document;
mod explanation;
pub mod format;
mod functions_grid;
pub mod graph_layout;
mod grid;
mod items_grid;
#[cfg(not(target_arch = "wasm32"))]
pub mod json;
mod phrases_grid;
mod played;
mod procedures;
mod sets_grid;
mod table_grid;
mod trace_grid;
pub mod tree_layout;

pub use answer::{Answer, all_members, answer};
pub use building::Building;
pub use conflicts::{Finding, findings, remedy};
pub use explanation::Explanation;
pub use functions_grid::FunctionsGrid;
pub use grid::{Detail, Grid, GridCell, SharedGrid};
pub use items_grid::{ItemsGrid, Merges, StatesGrid};
pub use phrases_grid::PhrasesGrid;
pub use played::Played;
pub use procedures::ProceduresGrid;
pub use sets_grid::SetsGrid;
pub use table_grid::TableGrid;
pub use trace_grid::{DerivationGrid, TraceGrid};
