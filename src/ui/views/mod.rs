//! The five views. Each arranges panels; the editor and the sentence stand beside them in all.

mod choice;
mod grammar;
mod overview;
mod parse;
mod sets;
mod table;

pub use choice::Views;

use super::comparing::ComparePanel;
use super::panels::WhyPanel;
use super::practice::Practice;
use super::results::Status;
use super::state::{State, use_state};
use crate::language::Label;
use crate::link::View;
use leptos::prelude::*;

/// The results, in the view that is shown.
#[component]
pub fn Stage() -> impl IntoView {
    let state = use_state();
    let has_study = Memo::new(move |_| state.results.study.with(Option::is_some));
    let is_paired = Memo::new(move |_| state.comparing.activity.get().is_some());
    let is_comparing = Memo::new(move |_| is_paired.get() && !state.is_practising.get());
    let results = move || match state.views.shown.get() {
        _ if !has_study.get() => ().into_any(),
        View::Overview => view! { <overview::Overview /> }.into_any(),
        View::Grammar => view! { <grammar::GrammarView /><WhyPanel /> }.into_any(),
        View::Sets => view! { <sets::SetsView /> }.into_any(),
        View::Table => view! { <table::TableView /> }.into_any(),
        View::Parse => view! { <parse::ParseView /><WhyPanel /> }.into_any(),
    };
    let panels = move || match state.is_practising.get() {
        true => view! { <Practice><WhyPanel /></Practice> }.into_any(),
        false if is_comparing.get() => view! { <ComparePanel /> }.into_any(),
        false => results(),
    };
    // A comparison says for itself whether it is out of date.
    let is_stale = move || state.results.is_stale() && !is_paired.get();
    let is_projecting = move || state.enlarged_panels.get() > 0;
    let method_key = move || state.results.method.get().key();
    let is_working = Memo::new(move |_| matches!(state.results.status.get(), Status::Working(_)));
    view! {
        <div class="results" data-shown=method_key data-busy=move || is_working.get().to_string()>
            <BrokenNote />
            <div class="panels" class:stale=is_stale class:projecting=is_projecting>{panels}</div>
        </div>
    }
    .into_any()
}

/// Leads to the error from a view that does not show the grammar's text.
#[component]
fn BrokenNote() -> impl IntoView {
    let state = use_state();
    let is_needed = Memo::new(move |_| {
        let shows_text = matches!(state.views.shown.get(), View::Overview | View::Grammar);
        let has_editor = state.is_practising.get() || state.comparing.activity.get().is_some();
        state.results.is_broken() && !shows_text && !has_editor
    });
    let go = move |_| state.views.choose(View::Grammar);
    let note = move || {
        view! {
            <p class="notice problem">
                <span>{state.label(Label::MendFirst)}</span>
                <button class="button small" on:click=go>{state.label(Label::ShowError)}</button>
            </p>
        }
    };
    move || is_needed.get().then(note)
}

#[component]
pub fn ViewTabs() -> impl IntoView {
    let state = use_state();
    let tab = move |&view: &View| {
        let is_shown = move || state.views.shown.get() == view;
        let pressed = move || (is_shown() && state.comparing.activity.get().is_none()).to_string();
        let choose = move |_| {
            state.pause();
            state.views.choose(view);
        };
        view! {
            <button data-tab=view.key() aria-pressed=pressed on:click=choose>
                {move || view_name(state, view)}
            </button>
        }
    };
    view! {
        <nav class="views" aria-label=state.label(Label::Views) hidden=state.is_practising>
            {View::ALL.iter().map(tab).collect_view()}
        </nav>
    }
    .into_any()
}

pub fn view_name(state: State, view: View) -> &'static str {
    let has_automaton = || {
        let study = state.results.study.get();
        study.is_some_and(|study| study.automaton_table().is_some())
    };
    state.language.get().label(match view {
        View::Overview => Label::Overview,
        View::Grammar => Label::Grammar,
        View::Sets if has_automaton() => Label::AutomatonView,
        View::Sets => Label::SetsView,
        View::Table => Label::TableView,
        View::Parse => Label::ParseView,
    })
}
