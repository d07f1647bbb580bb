//! The messages about a text, each with a button that goes to its place.

use super::{rewriting, text_box};
use crate::language::Label;
use crate::notation::{Diagnostic, Problem, Severity};
use crate::ui::state::{State, use_state};
use crate::ui::widgets::rich;
use crate::{grammar::health::Ailment, transform::Transform};
use leptos::prelude::*;

const MOST_SHOWN: usize = 50;

#[component]
pub fn Diagnostics() -> impl IntoView {
    let state = use_state();
    let items = move |notes: bool| {
        let read = state.results.read.get()?;
        let chosen = read
            .reading
            .diagnostics
            .iter()
            .filter(|diagnostic| (diagnostic.problem.severity() == Severity::Note) == notes);
        let items: Vec<_> = chosen
            .take(if notes { usize::MAX } else { MOST_SHOWN })
            .map(|diagnostic| item(state, "grammar", &read.text, diagnostic))
            .collect();
        (!items.is_empty()).then(|| view! { <ul>{items}</ul> })
    };
    let notes = Memo::new(move |_| {
        let count = |read: &crate::ui::results::Read| {
            read.reading.diagnostics.iter().filter(|found| found.problem.severity() == Severity::Note).count()
        };
        state.results.read.with(|read| read.as_ref().map_or(0, count))
    });
    view! {
        <div class="diagnostics" data-testid="diagnostics">
            <div aria-live="polite">{move || items(false)}</div>
            <details hidden=move || notes.get() == 0>
                <summary>{state.label(Label::Notes)}" ("{notes}")"</summary>
                {move || items(true)}
            </details>
        </div>
    }
    .into_any()
}

/// `id` names the textarea that holds `text`.
pub fn item(state: State, id: &'static str, text: &str, diagnostic: &Diagnostic) -> AnyView {
    let (language, span, severity) = (state.language.get(), diagnostic.span, diagnostic.problem.severity());
    let message = state
        .results
        .study
        .with_untracked(|study| language.problem(&diagnostic.problem, study.as_ref().map(|study| &study.grammar)));
    let mend = match &diagnostic.problem {
        Problem::Ailing(Ailment::Unproductive(_) | Ailment::Unreachable(_)) => Some(Transform::RemoveUseless),
        Problem::Ailing(Ailment::Cycle(_)) => Some(Transform::RemoveCycles),
        Problem::Ailing(Ailment::Repeated { .. }) => Some(Transform::RemoveRepeats),
        _ => None,
    };
    let mend = mend.map(|mend| view! { " "<button class="link" on:click=move |_| rewriting::mend(state, mend)>{language.transform(mend)}</button> });
    view! {
        <li class=severity.key()>
            <button class="link" on:click=move |_| text_box::select(id, span)>
                {language.severity(severity)}{language.pick(", ", "，")}{language.place(span.place(text)).to_string()}
            </button>
            " "{rich(&message)}{mend}
        </li>
    }
    .into_any()
}
