//! The panel of the trace and the derivations.

use super::machine::Machine;
use super::step_table::StepTable;
use super::trace_columns;
use crate::analysis::Work;
use crate::export::Part;
use crate::grammar::trace::Direction;
use crate::language::{Label, Language};
use crate::link::View;
use crate::method::Switch;
use crate::report::{DerivationGrid, Detail, PhrasesGrid, SharedGrid, TraceGrid};
use crate::ui::browser::matches_media;
use crate::ui::exporting::take_away;
use crate::ui::state::{State, use_state};
use crate::ui::widgets::{Panel, tabs_shown_as, watch_size};
use leptos::prelude::*;
use std::sync::Arc;

/// In a shorter panel the strip of stack and input would crowd out the rows. In pixels.
const LEAST_HEIGHT_WITH_STRIP: f64 = 180.0;

#[derive(Clone, Copy, PartialEq)]
enum Tab {
    Trace,
    /// Leftmost from the top down, rightmost from the bottom up.
    Derivation(Direction),
    Phrases,
}

impl Tab {
    fn name(self, language: Language) -> &'static str {
        language.label(match self {
            Self::Trace => Label::Trace,
            Self::Derivation(direction) => DerivationGrid::name(direction),
            Self::Phrases => Label::Phrases,
        })
    }

    /// For the overview, where the panel is narrow.
    fn short_name(self, language: Language) -> &'static str {
        match self {
            Self::Derivation(Direction::TopDown) => language.label(Label::Leftmost),
            Self::Derivation(Direction::BottomUp) => language.label(Label::Rightmost),
            _ => self.name(language),
        }
    }
}

#[component]
pub fn TracePanel() -> impl IntoView {
    let state = use_state();
    let results = state.results;
    let offered = Memo::new(move |_| {
        let mut offered = vec![Tab::Trace];
        if let Some(played) = results.played.get() {
            let directions = [Direction::TopDown, Direction::BottomUp].into_iter();
            offered.extend(
                directions
                    .filter(|&way| played.has_derivation(way))
                    .map(Tab::Derivation),
            );
            let has_tree = played.run.parse.is_accepted() || played.has_whole_tree();
            offered.extend(has_tree.then_some(Tab::Phrases));
        }
        offered
    });
    let is_narrow = state.views.shown.get_untracked() != View::Parse
        || results.method.get_untracked().has_chart()
        || matches_media("(max-width: 700px)");
    let (buttons, shown) = tabs_shown_as(
        offered,
        None,
        Tab::name,
        if is_narrow {
            Tab::short_name
        } else {
            Tab::name
        },
    );
    let direction = Memo::new(move |_| match shown.get() {
        Tab::Derivation(direction) => Some(direction),
        Tab::Trace | Tab::Phrases => None,
    });
    Effect::new(move || {
        let direction = direction.get();
        state
            .setting
            .update_untracked(|setting| setting.tree.derivation = direction);
    });
    let title = Signal::derive(move || shown.get().name(state.language.get()));
    let make_trace = move |_: Option<&_>| {
        let played = results.played.get().filter(|_| shown.get() == Tab::Trace)?;
        Some(Arc::new(
            TraceGrid::new(played, state.language.get(), Detail::Screen).with_entries(),
        ))
    };
    let trace = Memo::new_with_compare(make_trace, |_, _| true);
    let make_derivation = move |_: Option<&_>| {
        let (direction, played) = (direction.get()?, results.played.get()?);
        DerivationGrid::of_tree(&played, direction, state.language.get(), Detail::Screen)
            .map(Arc::new)
    };
    let derivation = Memo::new_with_compare(make_derivation, |_, _| true);
    // Only the derivation that the parser makes moves with the player.
    let played_derivation = move || {
        let is_played = results.played.get()?.steps_derive(direction.get()?);
        derivation.get().filter(|_| is_played)
    };
    Effect::new(move || {
        results.played.track();
        state
            .spotlight
            .phrase
            .set((shown.get() == Tab::Phrases).then_some(0));
    });
    on_cleanup(move || state.spotlight.phrase.set(None));
    let make_grid = move |_: Option<&_>| -> Option<SharedGrid> {
        Some(match shown.get() {
            Tab::Trace => trace.get()?,
            Tab::Derivation(_) => derivation.get()?,
            Tab::Phrases => Arc::new(PhrasesGrid::new(
                results.played.get()?,
                state.language.get(),
            )?),
        })
    };
    let grid = Memo::new_with_compare(make_grid, |_, _| true);
    let share_out = move |width: f64| {
        Some(match shown.get() {
            Tab::Trace => trace_columns::of_trace(&*trace.get()?, width),
            Tab::Derivation(_) => trace_columns::of_derivation(&*grid.get()?, width),
            Tab::Phrases => trace_columns::of_phrases(&*grid.get()?, width),
        })
    };
    let columns = Callback::new(move |width| share_out(width).unwrap_or_default());
    let lit = Memo::new(move |_| match shown.get() {
        Tab::Trace => Some(results.step.get()),
        Tab::Derivation(_) => Some(played_derivation()?.row_before(results.step.get())),
        Tab::Phrases => state.spotlight.phrase.get(),
    });
    let go = move |row: usize| {
        let step = match (shown.get(), played_derivation()) {
            (Tab::Phrases, _) => return state.spotlight.phrase.set(Some(row)),
            (Tab::Trace, _) => row,
            (Tab::Derivation(_), Some(derivation)) => derivation.step_holding(row),
            (Tab::Derivation(_), None) => return,
        };
        state.work.update(|work| work.step = Some(step + 1));
    };
    let switches = move || match results.method.get().switch()? {
        Switch::Recovery => Some(switch(
            state,
            Label::Recover,
            |work| work.recovers,
            |work, is_on| work.recovers = is_on,
        )),
        Switch::Skeleton => Some(switch(
            state,
            Label::Skeleton,
            |work| work.shows_skeleton,
            |work, is_on| work.shows_skeleton = is_on,
        )),
    };
    let part = Signal::derive(move || {
        Some(match shown.get() {
            Tab::Trace => Part::Trace,
            Tab::Phrases => Part::Phrases,
            Tab::Derivation(_) => Part::Derivation,
        })
    });
    let body = NodeRef::<leptos::html::Div>::new();
    let size = watch_size(body);
    // In the parse view the lit row has the width to say the same.
    let has_strip = Memo::new(move |_| {
        let has_room = size.get().1 >= LEAST_HEIGHT_WITH_STRIP;
        has_room
            && shown.get() == Tab::Trace
            && !results.method.get().has_chart()
            && state.views.shown.get() != View::Parse
    });
    let tools = [switches.into_any(), take_away(part)].into_any();
    view! {
        <Panel name="trace" title=title tabs=buttons tools=tools>
            <div class="trace-body" node_ref=body>
                {move || has_strip.get().then(|| view! { <Machine /> })}
                <StepTable grid columns title test_id="trace" lit on_row=Callback::new(go) />
            </div>
        </Panel>
    }
    .into_any()
}

fn switch(state: State, label: Label, get: fn(&Work) -> bool, set: fn(&mut Work, bool)) -> AnyView {
    let on_change = move |event| state.change(|work| set(work, event_target_checked(&event)));
    view! {
        <label class="switch">
            <input type="checkbox" prop:checked=move || state.work.with(get) on:change=on_change />
            {state.label(label)}
        </label>
    }
    .into_any()
}
