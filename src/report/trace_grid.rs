//! A run's trace as a grid.

use super::played::{beginning, ending};
use super::{Detail, Grid, GridCell, Played};
use crate::grammar::trace::{Action, Content, Stack, Step};
use crate::language::{Label, Language, Rich, Style, relation};
use crate::method::interface::StackColumn;

#[derive(Clone, Copy, PartialEq)]
enum Column {
    Step,
    Parser(StackColumn),
    InputLeft,
    /// The entry of the ACTION table that the step follows.
    ActionEntry,
    /// The entry of the GOTO table, after a reduction.
    GotoEntry,
    Action,
}

/// A row for each step of a run.
pub struct TraceGrid {
    played: Played,
    language: Language,
    detail: Detail,
    columns: Vec<Column>,
}

impl TraceGrid {
    /// With the columns that the method asks for, and in full detail [`Self::with_entries`].
    pub fn new(played: Played, language: Language, detail: Detail) -> Self {
        let of_parser = if played.run.sentence.is_sentential_form() {
            &[StackColumn::Stack]
        } else {
            played.study.method.profile().stack_columns
        };
        let mut columns = vec![Column::Step];
        columns.extend(of_parser.iter().copied().map(Column::Parser));
        columns.extend((!of_parser.contains(&StackColumn::Covered)).then_some(Column::InputLeft));
        columns.push(Column::Action);
        let grid = Self {
            played,
            language,
            detail,
            columns,
        };
        match detail {
            Detail::Screen => grid,
            Detail::Full => grid.with_entries(),
        }
    }

    /// The same with the columns ACTION and GOTO before the action in words, if the parser has
    /// states.
    pub fn with_entries(mut self) -> Self {
        let has_states = self.columns.contains(&Column::Parser(StackColumn::States));
        if has_states && !self.columns.contains(&Column::ActionEntry) {
            self.columns.pop();
            self.columns
                .extend([Column::ActionEntry, Column::GotoEntry, Column::Action]);
        }
        self
    }

    /// Whether a column is ACTION or GOTO, which a narrow panel can do without.
    pub fn shows_entry(&self, column: usize) -> bool {
        matches!(
            self.columns[column],
            Column::ActionEntry | Column::GotoEntry
        )
    }

    /// The state that a step pushes.
    fn pushed_state(&self, row: usize) -> Option<String> {
        let trace = self.played.trace();
        match trace.top(trace.steps.get(row + 1)?.stack)?.content {
            Content::State(_, state) => Some(self.played.words(self.language).state_number(state)),
            _ => None,
        }
    }

    fn entry(&self, row: usize, column: Column) -> Option<Rich> {
        Some(match (column, self.played.trace().steps[row].action) {
            (Column::ActionEntry, Action::Shift(_)) => {
                Rich::styled(format!("s{}", self.pushed_state(row)?), Style::Shift)
            }
            (Column::ActionEntry, Action::Reduce(id)) => {
                Rich::styled(format!("r{}", id.index()), Style::Reduce(id))
            }
            (Column::ActionEntry, Action::Accept) => Rich::styled("acc", Style::Accept),
            (Column::GotoEntry, Action::Reduce(_)) => {
                Rich::styled(self.pushed_state(row)?, Style::Goto)
            }
            _ => return None,
        })
    }

    /// The column that shows what decides each step, which an exercise must hide.
    pub fn telling_column(&self) -> Option<usize> {
        self.columns
            .iter()
            .position(|&column| column == Column::Parser(StackColumn::Relation))
    }

    /// Whether a column is the stack of symbols or calls, which needs more room than the others.
    pub fn shows_symbols(&self, column: usize) -> bool {
        use StackColumn::{Calls, Stack, Symbols};
        matches!(
            self.columns[column],
            Column::Parser(Stack | Calls | Symbols)
        )
    }

    /// Where in the chart a step works, or the tokens that its entry covers.
    fn about_entry(&self, step: Step, column: StackColumn) -> Option<Rich> {
        let (trace, profile) = (self.played.trace(), self.played.study.method.chart()?);
        let (charted, (index, entry)) = (trace.charted.as_ref()?, trace.entry_at(step)?);
        Some(match column {
            StackColumn::Part => (profile.part)(charted, index),
            _ => self
                .played
                .words(self.language)
                .stretch(charted, entry.tokens()),
        })
    }

    /// The symbols from the bottom up, with those marked that the step reduces.
    fn stack(&self, stack: Stack, action: Action) -> Rich {
        let words = self.played.words(self.language);
        let handle = match action {
            Action::Reduce(production) | Action::ReduceShape(production) => {
                words.grammar[production].body.len()
            }
            _ => 0,
        };
        let frames = self.played.trace().frames(stack).enumerate();
        let shown = frames.map(|(depth, (_, content))| {
            if depth < handle {
                words.frame(content).marked()
            } else {
                words.frame(content)
            }
        });
        ending(shown, self.detail.most_symbols())
    }
}

impl Grid for TraceGrid {
    fn row_count(&self) -> usize {
        self.played.trace().steps.len()
    }

    fn column_count(&self) -> usize {
        self.columns.len()
    }

    fn heading(&self, column: usize) -> Rich {
        let label = match self.columns[column] {
            Column::Step => Label::Step,
            Column::Parser(StackColumn::Stack) => Label::Stack,
            Column::Parser(StackColumn::Calls) => Label::CallStack,
            Column::Parser(StackColumn::States) => Label::StateStack,
            Column::Parser(StackColumn::Symbols) => Label::SymbolStack,
            Column::Parser(StackColumn::Relation) => Label::Relation,
            Column::Parser(StackColumn::Part) => Label::ChartPart,
            Column::Parser(StackColumn::Covered) => Label::Covered,
            Column::InputLeft => Label::InputLeft,
            Column::ActionEntry => return "ACTION".into(),
            Column::GotoEntry => return "GOTO".into(),
            Column::Action => Label::Action,
        };
        self.language.label(label).into()
    }

    fn cell(&self, row: usize, column: usize) -> GridCell {
        let Played { run, text, .. } = &self.played;
        let words = self.played.words(self.language);
        let step = self.played.trace().steps[row];
        match self.columns[column] {
            Column::Step => Rich::faint((row + 1).to_string()),
            Column::Parser(StackColumn::States) => {
                let state = |(_, content)| {
                    if let Content::State(_, state) = content {
                        Some(Rich::code(words.state_number(state)))
                    } else {
                        None
                    }
                };
                ending(
                    self.played.trace().frames(step.stack).filter_map(state),
                    self.detail.most_symbols(),
                )
            }
            Column::Parser(StackColumn::Stack | StackColumn::Calls | StackColumn::Symbols) => {
                self.stack(step.stack, step.action)
            }
            Column::Parser(StackColumn::Relation) => {
                step.relation.map(relation).unwrap_or_default()
            }
            Column::Parser(column @ (StackColumn::Part | StackColumn::Covered)) => {
                self.about_entry(step, column).unwrap_or_default()
            }
            Column::InputLeft => {
                let rest = step.position as usize..=run.sentence.tokens.len();
                beginning(
                    rest.map(|index| words.token(run, text, index)),
                    self.detail.most_symbols(),
                )
            }
            column @ (Column::ActionEntry | Column::GotoEntry) => {
                self.entry(row, column).unwrap_or_default()
            }
            Column::Action => words.action(run, text, step),
        }
        .into()
    }

    fn is_right_aligned(&self, column: usize) -> bool {
        self.columns[column] == Column::InputLeft
    }
}
