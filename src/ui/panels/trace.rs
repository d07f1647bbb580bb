//! The panel of the trace and the derivation.

use super::machine::Machine;
use crate::language::Label;
use crate::report::{DerivationGrid, Detail, SharedGrid, TraceGrid};
use crate::ui::state::{State, use_state};
use crate::ui::widgets::{GridView, Panel, Spot, tabs};
use crate::{analysis::Work, method::Method};
use leptos::prelude::*;
use std::sync::Arc;

#[component]
pub fn TracePanel() -> impl IntoView {
    let state = use_state();
    let results = state.results;
    let offered = Memo::new(move |_| {
        let derivation = results.played.with(|played| played.as_ref().and_then(DerivationGrid::title));
        [Label::Trace].into_iter().chain(derivation).collect()
    });
    let (buttons, shown) = tabs(offered);
    let title = Signal::derive(move || state.language.get().label(shown.get()));
    let make_derivation = move |_: Option<&_>| {
        let played = results.played.get().filter(|_| shown.get() != Label::Trace)?;
        Some(Arc::new(DerivationGrid::new(played, state.language.get(), Detail::Screen)))
    };
    let derivation = Memo::new_with_compare(make_derivation, |_, _| true);
    let grid = move || match derivation.get() {
        Some(derivation) => Some(derivation as SharedGrid),
        None => {
            Some(Arc::new(TraceGrid::new(results.played.get()?, state.language.get(), Detail::Screen)) as SharedGrid)
        }
    };
    let spot = move || {
        let step = results.step.get();
        Some(Spot { row: derivation.get().map_or(step, |derivation| derivation.row_of(step)), column: None })
    };
    let go = move |row: usize| {
        let step = derivation.get().map_or(row, |derivation| derivation.step_of(row));
        state.work.update(|work| work.step = Some(step + 1));
    };
    let switches = move || match results.method.get() {
        Method::Ll1 => Some(switch(state, Label::Recover, |work| work.recovers, |work, is_on| work.recovers = is_on)),
        Method::Operator => {
            Some(switch(state, Label::Skeleton, |work| work.shows_skeleton, |work, is_on| work.shows_skeleton = is_on))
        }
        _ => None,
    };
    view! {
        <Panel name="trace" title=title tabs=buttons tools=switches.into_any()>
            <Machine />
            <GridView grid=Signal::derive(grid) title=title test_id="trace" spot=Signal::derive(spot) on_row=Callback::new(go) />
        </Panel>
    }
    .into_any()
}

fn switch(state: State, label: Label, get: fn(&Work) -> bool, set: fn(&mut Work, bool)) -> AnyView {
    let on_change = move |event| state.change(|work| set(work, event_target_checked(&event)));
    view! {
        <label class="switch">
            <input type="checkbox" prop:checked=move || state.work.with(get) on:change=on_change />{state.label(label)}
        </label>
    }
    .into_any()
}
