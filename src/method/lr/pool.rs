//! Keeps each distinct set of lookaheads once, so that items compare and hash as two numbers.

use crate::grammar::TerminalSet;
use rustc_hash::FxHashMap;

/// An index into a pool's sets.
pub type SetId = u32;

#[derive(Default)]
pub struct Pool {
    pub sets: Vec<TerminalSet>,
    ids: FxHashMap<TerminalSet, SetId>,
}

impl Pool {
    pub fn intern(&mut self, set: &TerminalSet) -> SetId {
        self.ids.get(set).copied().unwrap_or_else(|| {
            self.ids.insert(set.clone(), self.sets.len() as SetId);
            self.sets.push(set.clone());
            self.sets.len() as SetId - 1
        })
    }
}
