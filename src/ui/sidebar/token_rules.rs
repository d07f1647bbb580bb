//! How source text becomes terminals: the ones for names and numbers, and each terminal's own regular expression.

use super::read_as::read_as;
use crate::language::Label;
use crate::notation::Topic;
use crate::ui::state::{State, use_state};
use leptos::prelude::*;

const MOST_LISTED: usize = 600;

#[component]
pub fn TokenRules() -> impl IntoView {
    let state = use_state();
    let is_open = RwSignal::new(false);
    let guesses = Memo::new(move |_| {
        let guesses =
            state.results.input.with(|input| input.as_ref().map(|(_, results)| results.reading.guesses.clone()));
        guesses.into_iter().flatten().filter(|guess| matches!(guess.topic, Topic::Names | Topic::Numbers)).collect()
    });
    let names =
        Memo::new(move |_| state.work.with(|work| work.patterns.keys().take(MOST_LISTED).cloned().collect::<Vec<_>>()));
    let options = move || {
        let study = state.results.study.get()?;
        let free = study
            .grammar
            .terminals()
            .map(|terminal| study.grammar.name(terminal))
            .filter(|name| !names.with(|names| names.iter().any(|taken| taken == name)));
        Some(
            free.take(MOST_LISTED)
                .map(|name| view! { <option value=name.to_owned()>{name.to_owned()}</option> })
                .collect_view(),
        )
    };
    let add = move |event: web_sys::Event| {
        let select = event_target::<web_sys::HtmlSelectElement>(&event);
        state.change(|work| drop(work.patterns.insert(select.value(), String::new())));
        select.set_selected_index(0);
    };
    let content = move || {
        view! {
            {read_as(guesses, &[Topic::Names, Topic::Numbers])}
            <For each=move || names.get() key=String::clone children=move |name| pattern_row(state, name) />
            <select aria-label=state.label(Label::PatternFor) on:change=add>
                <option value="" disabled selected>{state.label(Label::PatternFor)}</option>
                {options}
            </select>
        }
    };
    view! {
        <details class="token-rules" on:toggle=move |event| is_open.set(event_target::<web_sys::HtmlDetailsElement>(&event).open())>
            <summary>{state.label(Label::TokenRules)}{move || names.with(|names| (!names.is_empty()).then(|| format!(" ({})", names.len())))}</summary>
            {move || is_open.get().then(content)}
        </details>
    }
    .into_any()
}

fn pattern_row(state: State, name: String) -> AnyView {
    let pattern = state.work.with_untracked(|work| work.patterns.get(&name).cloned());
    let label = format!("{}: {name}", state.language.get_untracked().label(Label::Pattern));
    let name = StoredValue::new(name);
    let edit =
        move |event| state.change(|work| drop(work.patterns.insert(name.get_value(), event_target_value(&event))));
    let remove = move |_| state.change(|work| drop(work.patterns.remove(&name.get_value())));
    view! {
        <div class="pattern">
            <span class="terminal">{name.get_value()}</span>
            <input type="text" aria-label=label placeholder="[a-z]+" spellcheck="false" autocapitalize="off" value=pattern on:input=edit />
            <button class="icon" aria-label=state.label(Label::Remove) on:click=remove>"×"</button>
        </div>
    }
    .into_any()
}
