//! The stack and the input as the step leaves them, with symbols sliding on and off.

use crate::grammar::trace::{Content, Stack};
use crate::language::{Label, Rich};
use crate::report::Played;
use crate::ui::state::use_state;
use crate::ui::widgets::rich;
use leptos::prelude::*;

const MOST_SHOWN: usize = 12;

#[component]
pub fn Machine() -> impl IntoView {
    let state = use_state();
    // The trace says the same in words, so screen readers skip this.
    view! { <div class="machine" aria-hidden="true">{move || state.results.played.get().map(chips)}</div> }.into_any()
}

fn chips(played: Played) -> AnyView {
    let state = use_state();
    let (step, language) = (state.results.step, state.language.get());
    let played = StoredValue::new(played);
    let around = move || {
        played.with_value(|played| {
            let index = step.get().min(played.trace().steps.len() - 1);
            (played.trace().steps[index], played.after(index))
        })
    };
    // A chip is keyed by its frame, so only those that the step pushes or pops are new, and only they move.
    let stack = move || {
        let (before, after) = around();
        let frames = |stack| {
            played.with_value(|played| played.trace().frames(stack).take(MOST_SHOWN).collect::<Vec<(Stack, Content)>>())
        };
        let (old, new) = (frames(before.stack), frames(after.stack));
        let shared = new.iter().position(|frame| old.contains(frame)).unwrap_or(new.len());
        let popped = old.iter().take_while(|frame| !new.contains(frame)).map(|&frame| (frame, true));
        let (pushed, kept) =
            (new[..shared].iter().map(|&frame| (frame, false)), new[shared..].iter().map(|&frame| (frame, false)));
        pushed.chain(popped).chain(kept).collect::<Vec<_>>().into_iter().rev()
    };
    let input = move || {
        let (before, after) = around();
        let (first, next) = (before.position.min(after.position) as usize, after.position as usize);
        (first..=played.with_value(|played| played.run.sentence.tokens.len()))
            .take(MOST_SHOWN)
            .map(move |index| (index, index < next))
    };
    let chip = |text: Rich, is_leaving: bool| {
        view! { <span class="chip" class:leaving=is_leaving>{rich(&text)}</span> }.into_any()
    };
    let frame = move |((_, content), is_leaving)| {
        let state =
            if let Content::State(_, state) = content { Rich::faint(state.to_string()) } else { Rich::default() };
        chip(played.with_value(|played| played.words(language).frame(content)).then(state), is_leaving)
    };
    let token = move |(index, is_leaving)| {
        chip(played.with_value(|played| played.words(language).token(&played.run, &played.text, index)), is_leaving)
    };
    view! {
        <span class="caption">{language.label(Label::Stack)}</span>
        <div class="stack"><div><For each=stack key=|&((frame, _), is_leaving)| (frame, is_leaving) children=frame /></div></div>
        <div class="tape"><For each=input key=|&key| key children=token /></div>
        <span class="caption">{language.label(Label::Input)}</span>
    }
    .into_any()
}
