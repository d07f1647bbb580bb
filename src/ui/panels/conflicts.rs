//! The list that says what collides, why, and what would mend it.

use crate::analysis::{Pick, Study};
use crate::grammar::trace::Place;
use crate::language::{Label, relation};
use crate::report::{Finding, findings, remedy};
use crate::ui::state::{State, use_state};
use crate::ui::widgets::{Panel, rich};
use leptos::prelude::*;

const MOST_LISTED: usize = 30;

#[component]
pub fn ConflictsPanel() -> impl IntoView {
    let state = use_state();
    let found = Memo::new(move |_| {
        state.results.study.get().map(|study| findings(&study, state.language.get(), MOST_LISTED)).unwrap_or_default()
    });
    let is_shown = Memo::new(move |_| found.with(|found| !found.is_empty()));
    let item = move |Finding { place, text }| {
        let picker = place.zip(state.results.study.get()).and_then(|(place, study)| picker(state, &study, place));
        view! { <li>{rich(&text)}" "{picker}</li> }
    };
    let offer = move || {
        let transform = remedy(&*state.results.study.get()?).filter(|_| !state.results.is_stale())?;
        Some(
            view! { <button class="button primary small" on:click=move |_| state.rewriting.set(Some(transform))>{state.language.get().transform(transform)}</button> },
        )
    };
    move || {
        is_shown.get().then(|| view! {
            <Panel name="conflicts" title=state.label(Label::Conflicts) tools=offer.into_any()>
                <ul data-testid="conflicts" tabindex="0" aria-label=state.label(Label::Conflicts)>{move || found.get().into_iter().map(item).collect_view()}</ul>
            </Panel>
        })
    }
}

/// Buttons that choose which entry of a conflicting cell the parser takes.
fn picker(state: State, study: &Study, place: Place) -> Option<AnyView> {
    const MOST_OFFERED: usize = 8;
    let table = study.table()?;
    let entries = table.cell(&study.grammar, place).entries;
    let usual = *entries.first()?;
    let taken = move || state.results.input.with(|input| input.as_ref()?.1.picks.get(&place).copied()).unwrap_or(usual);
    let button = |entry: crate::method::Entry| {
        let pick = Pick::new(study, table, place, entry.key());
        let take = move |_| {
            state.change(|work| {
                work.picks.retain(|other| (&other.row, &other.column) != (&pick.row, &pick.column));
                work.picks.extend((entry != usual).then(|| pick.clone()));
            });
        };
        view! { <button aria-pressed=move || (taken() == entry).to_string() on:click=take>{entry.relation().map_or(entry.key(), |between| relation(between).to_string())}</button> }
    };
    let buttons = entries.into_iter().take(MOST_OFFERED).map(button).collect_view();
    Some(
        view! { <span class="picker"><span class="caption">{state.label(Label::ParserTakes)}</span>{buttons}</span> }
            .into_any(),
    )
}
