//! Fills a grammar's gaps as briefly as can be: a string for any symbol, and a sentence around any nonterminal.

use crate::grammar::trace::Move;
use crate::grammar::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};
use crate::sets::Sets;
use std::{cmp::Reverse, collections::BinaryHeap};

/// A shortest string can still be exponentially long; past this many moves it is no example.
pub const MOST_MOVES: usize = 5000;

/// A place in a production's body.
pub type Slot = (ProductionId, usize);

pub struct Completion<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    /// Where each nonterminal stands in the shortest sentence that uses it.
    homes: Vec<Option<Slot>>,
}

impl<'a> Completion<'a> {
    pub fn new(grammar: &'a Grammar, sets: &'a Sets) -> Self {
        let mut this = Self { grammar, sets, homes: grammar.per_nonterminal(None) };
        let mut waiting = BinaryHeap::from([Reverse((0, ProductionId::AUGMENTING, 0))]);
        while let Some(Reverse((around, production, at))) = waiting.pop() {
            let Some(inner) =
                grammar[production].body[at].nonterminal().filter(|inner| this.homes[inner.index()].is_none())
            else {
                continue;
            };
            this.homes[inner.index()] = Some((production, at));
            for &id in grammar.alternatives(inner) {
                let (body, Some(total)) = (&grammar[id].body, this.length(&grammar[id].body)) else { continue };
                let slots = (0..body.len()).filter(|&at| body[at].nonterminal().is_some());
                waiting.extend(
                    slots.filter_map(|at| Some(Reverse((around + total - this.length(&body[at..=at])?, id, at)))),
                );
            }
        }
        this
    }

    /// Of the shortest string that the symbols derive.
    pub fn length(&self, symbols: &[Symbol]) -> Option<u64> {
        let length = |symbol: &Symbol| {
            symbol.nonterminal().map_or(Some(1), |inner| Some(self.sets.shortest[inner.index()]?.length.into()))
        };
        symbols.iter().map(length).sum()
    }

    /// Adds the moves that derive the symbols' shortest string.
    pub fn derive(&self, symbols: &[Symbol], moves: &mut Vec<Move>) -> Option<()> {
        let mut open: Vec<_> = symbols.iter().rev().copied().collect();
        while let Some(symbol) = open.pop() {
            let production = match symbol.nonterminal() {
                Some(inner) => Some(self.sets.shortest[inner.index()]?.production),
                None => None,
            };
            moves.push(production.map_or(Move::Keep, Move::Expand));
            open.extend(production.iter().flat_map(|&id| self.grammar[id].body.iter().rev()));
            if moves.len() + open.len() > MOST_MOVES {
                return None;
            }
        }
        Some(())
    }

    /// The slots that lead from the start symbol down to a nonterminal, if some sentence uses it.
    pub fn path_to(&self, nonterminal: Nonterminal) -> Option<Vec<Slot>> {
        let above = |&(production, _): &Slot| self.homes[self.grammar[production].head.index()];
        let mut path: Vec<_> = std::iter::successors(Some(self.homes[nonterminal.index()]?), above).collect();
        path.pop();
        path.reverse();
        Some(path)
    }

    /// The derivation that goes down `path`, makes `inner` there, and makes all else as short as can be.
    pub fn around(&self, path: &[Slot], inner: &[Move]) -> Option<Vec<Move>> {
        let mut moves = Vec::new();
        for &(production, at) in path {
            moves.push(Move::Expand(production));
            self.derive(&self.grammar[production].body[..at], &mut moves)?;
        }
        moves.extend(inner);
        path.iter()
            .rev()
            .try_for_each(|&(production, at)| self.derive(&self.grammar[production].body[at + 1..], &mut moves))?;
        Some(moves)
    }

    /// The derivation of a shortest sentence that uses a production.
    pub fn using(&self, production: ProductionId) -> Option<Vec<Move>> {
        let mut inner = vec![Move::Expand(production)];
        self.derive(&self.grammar[production].body, &mut inner)?;
        self.around(&self.path_to(self.grammar[production].head)?, &inner)
    }
}

/// The terminals that a leftmost derivation from the start symbol keeps.
pub fn spell(grammar: &Grammar, moves: &[Move]) -> Vec<Terminal> {
    let (mut open, mut sentence) = (vec![Symbol::from(grammar.start)], Vec::new());
    for next in moves {
        let top = open.pop();
        match *next {
            Move::Expand(production) => open.extend(grammar[production].body.iter().rev()),
            Move::Keep => sentence.extend(top.and_then(Symbol::terminal)),
        }
    }
    sentence
}
