//! The left column: what the user writes, and how it was read.

mod diagnostics;
mod editor;
mod highlight;
mod read_as;
mod rewriting;
mod sentence;
mod suggestions;
mod text_box;
mod token_rules;

use super::state::use_state;
use super::widgets::rich;
use crate::language::{Label, Rich, Words};
use leptos::prelude::*;

#[component]
pub fn Sidebar() -> impl IntoView {
    view! {
        <div class="sidebar">
            <section class="grammar">
                <editor::Editor />
                <read_as::GrammarGuesses />
                <diagnostics::Diagnostics />
                <Productions />
            </section>
            <sentence::SentenceBox />
        </div>
    }
    .into_any()
}

/// The numbered productions and the symbols. A long list grows on request.
#[component]
fn Productions() -> impl IntoView {
    const AT_ONCE: usize = 100;
    let state = use_state();
    let shown = RwSignal::new(AT_ONCE);
    let content = move || {
        let study = state.results.study.get()?;
        let (grammar, language) = (&study.grammar, state.language.get());
        let words = Words::new(language, grammar);
        let item = |id| view! { <li>{rich(&words.production(id))}</li> };
        let more = (grammar.productions().len() > shown.get()).then(|| {
            view! { <li><button class="link" on:click=move |_| shown.update(|shown| *shown += AT_ONCE)>{language.label(Label::More)}</button></li> }
        });
        let symbols = |label, names: &mut dyn Iterator<Item = &str>| {
            let mut names: Vec<_> = names.take(3 * AT_ONCE + 1).collect();
            names.get_mut(3 * AT_ONCE).into_iter().for_each(|extra| *extra = "…");
            let style = if label == Label::Terminals {
                crate::language::Style::Terminal
            } else {
                crate::language::Style::Nonterminal
            };
            view! { <p><span class="caption">{language.label(label)}</span>" "{rich(&Rich::styled(names.join(" "), style))}</p> }
        };
        Some(view! {
            <ol>{grammar.productions().take(shown.get()).map(item).collect_view()}{more}</ol>
            {symbols(Label::Nonterminals, &mut grammar.nonterminals().map(|symbol| grammar.name(symbol)))}
            {symbols(Label::Terminals, &mut grammar.terminals().map(|symbol| grammar.name(symbol)))}
        })
    };
    view! {
        <div class="productions" class:stale=move || state.results.is_stale() data-testid="productions" role="group" tabindex="0" aria-label=state.label(Label::Productions)>
            {content}
        </div>
    }
    .into_any()
}
