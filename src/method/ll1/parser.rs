//! The table-driven predictive parser (Aho, Lam, Sethi and Ullman, section 4.4.4).

use super::Predictive;
use crate::grammar::trace::{Action, Direction, Place, Stack, Trace};
use crate::grammar::{Nonterminal, ProductionId, Symbol, Terminal};
use crate::limits::Limit;
use crate::method::{Cause, Context, Failure, Input, Parse, Table};
use rustc_hash::FxHashMap;

pub fn parse(table: &Predictive, context: &Context, input: &Input) -> Parse {
    let grammar = context.grammar;
    let mut parser = Parser { table, context, chosen: FxHashMap::default(), outcomes: FxHashMap::default() };
    let mut trace = Trace::new(Direction::TopDown);
    let bottom = trace.push_symbol(Stack::EMPTY, grammar.end());
    let mut stack = trace.push_symbol(bottom, grammar.start);
    let mut position = 0;
    // Expansions on a wrong token may drop what could have come, so "expected" looks at the stack before them.
    let mut stack_at_token = stack;
    // The expansions since the last token that are not finished, each with the stack below it.
    let mut open: Vec<(Nonterminal, Stack)> = Vec::new();
    let mut is_open = grammar.per_nonterminal(false);

    let (cause, cell) = loop {
        let next = input.at(position);
        if trace.size() >= context.most_steps {
            break (Cause::TooMuch(Limit::ParserSteps), None);
        }
        match trace.top(stack).and_then(|frame| frame.content.symbol()) {
            Some(Symbol::Terminal(top)) if Some(top) == next && top == grammar.end() => {
                trace.record(stack, position, Action::Accept, None);
                return Parse { trace, failures: Vec::new() };
            }
            Some(Symbol::Terminal(top)) if Some(top) == next => {
                trace.record(stack, position, Action::Match, None);
                (stack, position) = (trace.pop(stack, 1), position + 1);
                stack_at_token = stack;
                open.drain(..).for_each(|(head, _)| is_open[head.index()] = false);
            }
            Some(Symbol::Nonterminal(top)) => {
                let cell = next.map(|next| Place::new(top.index(), next));
                let Some(production) = next.and_then(|next| parser.choose(top, next)) else {
                    break (Cause::Unexpected, cell);
                };
                if std::mem::replace(&mut is_open[top.index()], true) {
                    break (Cause::Loop(top), cell);
                }
                trace.record(stack, position, Action::Expand(production), cell);
                open.push((top, trace.pop(stack, 1)));
                stack = trace.expand(grammar, stack, production);
                while let Some((finished, _)) = open.pop_if(|(_, below)| *below == stack) {
                    is_open[finished.index()] = false;
                }
            }
            _ => break (Cause::Unexpected, None),
        }
    };
    trace.record(stack, position, Action::Stop, cell);
    let expected = grammar.lookaheads().filter(|&terminal| parser.can_read(&trace, stack_at_token, terminal)).collect();
    Parse { trace, failures: vec![Failure { index: position, expected, cause }] }
}

struct Parser<'a> {
    table: &'a Predictive,
    context: &'a Context<'a>,
    /// The cells looked up so far.
    chosen: FxHashMap<(Nonterminal, Terminal), Option<ProductionId>>,
    outcomes: FxHashMap<(Nonterminal, Terminal), Outcome>,
}

/// What becomes of a symbol on top of the stack, on a given next token.
#[derive(Clone, Copy, PartialEq)]
enum Outcome {
    Reads,
    Vanishes,
    Fails,
}

impl Parser<'_> {
    fn choose(&mut self, head: Nonterminal, next: Terminal) -> Option<ProductionId> {
        *self.chosen.entry((head, next)).or_insert_with(|| {
            let place = Place::new(head.index(), next);
            self.context.choose(place, &self.table.cell(self.context.grammar, place))?.production()
        })
    }

    /// Whether the parser would go on from `stack` to read `next`.
    fn can_read(&mut self, trace: &Trace, stack: Stack, next: Terminal) -> bool {
        let symbols = trace.frames(stack).filter_map(|(_, content)| content.symbol());
        symbols.map(|symbol| self.outcome(symbol, next)).find(|&outcome| outcome != Outcome::Vanishes)
            == Some(Outcome::Reads)
    }

    fn outcome(&mut self, symbol: Symbol, next: Terminal) -> Outcome {
        let grammar = self.context.grammar;
        // The expansions under way, each with the rest of its body.
        let mut open: Vec<(Nonterminal, &[Symbol])> = Vec::new();
        let mut current = symbol;
        loop {
            let outcome = match current {
                Symbol::Terminal(terminal) if terminal == next => Outcome::Reads,
                Symbol::Terminal(_) => Outcome::Fails,
                Symbol::Nonterminal(head) => match (self.outcomes.get(&(head, next)).copied(), self.choose(head, next))
                {
                    (Some(known), _) => known,
                    (None, None) => Outcome::Fails,
                    (None, Some(production)) => {
                        // Meeting the head again before it is finished is a loop.
                        self.outcomes.insert((head, next), Outcome::Fails);
                        open.push((head, &grammar[production].body));
                        Outcome::Vanishes
                    }
                },
            };
            current = loop {
                let Some((head, rest)) = open.pop() else { return outcome };
                match rest.split_first().filter(|_| outcome == Outcome::Vanishes) {
                    Some((&first, rest)) => {
                        open.push((head, rest));
                        break first;
                    }
                    None => self.outcomes.insert((head, next), outcome),
                };
            };
        }
    }
}
