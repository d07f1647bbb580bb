//! The panel of the method's table.

use crate::report::{Detail, SharedGrid, TableGrid};
use crate::ui::state::use_state;
use crate::ui::widgets::{GridView, Panel, Spot, rich};
use leptos::prelude::*;
use std::sync::Arc;

#[component]
pub fn TablePanel() -> impl IntoView {
    let state = use_state();
    let results = state.results;
    let make =
        move |_: Option<&_>| Some(Arc::new(TableGrid::new(results.study.get()?, state.language.get(), Detail::Screen)));
    let grid = Memo::new_with_compare(make, |_, _| true);
    let title = Signal::derive(move || {
        state.language.get().table_title(results.study.get().map(|study| study.method).unwrap_or_default())
    });
    let spot = move || {
        let place = results.played.with(|played| played.as_ref()?.trace().steps.get(results.step.get())?.cell)?;
        let (row, column) = grid.get()?.locate(place)?;
        Some(Spot { row, column: Some(column) })
    };
    let fit = move || {
        let study = results.study.get()?;
        Some(
            view! { <span class="remark" class:misfit=study.fits() != Some(true) data-testid="fit">{rich(&state.language.get().fit(&study))}</span> },
        )
    };
    view! {
        <Panel name="table" title=title tools=fit.into_any()>
            <GridView grid=Signal::derive(move || grid.get().map(|grid| grid as SharedGrid)) title=title test_id="table" spot=Signal::derive(spot) />
        </Panel>
    }
    .into_any()
}
