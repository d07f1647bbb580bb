//! The panel of sets.

use crate::language::Label;
use crate::report::{Detail, SetsGrid, SharedGrid};
use crate::ui::state::use_state;
use crate::ui::widgets::{GridView, Panel, tabs};
use leptos::prelude::*;
use std::sync::Arc;

#[component]
pub fn SetsPanel() -> impl IntoView {
    let state = use_state();
    let offered =
        Memo::new(move |_| state.results.study.get().map_or(vec![Label::Sets], |study| SetsGrid::families(&study)));
    let (buttons, family) = tabs(offered);
    let title = Signal::derive(move || state.language.get().label(family.get()));
    let grid = move || {
        let (study, language) = (state.results.study.get()?, state.language.get());
        Some(Arc::new(SetsGrid { study, language, detail: Detail::Screen, family: family.get() }) as SharedGrid)
    };
    view! {
        <Panel name="sets" title=title tabs=buttons>
            <GridView grid=Signal::derive(grid) title=title test_id="sets" />
        </Panel>
    }
    .into_any()
}
