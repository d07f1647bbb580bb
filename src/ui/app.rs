//! The page's frame.

use super::browser::closest;
use super::handing::HandoutDialog;
use super::header::{Destination, Header, open_file};
use super::notice::NoticeBar;
use super::sharing::FrameHeader;
use super::sidebar::{Divider, Sidebar};
use super::state::State;
use super::status::StatusBar;
use super::strip::Strip;
use super::views::Stage;
use super::widgets::clicked_target;
use crate::grammar::ProductionId;
use crate::language::Label;
use leptos::{ev, prelude::*};

#[component]
pub fn App() -> impl IntoView {
    let state = State::new();
    provide_context(state);
    Effect::new(move || {
        let language = state.language.get();
        document().set_title(language.label(Label::Title));
        if let Some(root) = document().document_element() {
            let _ = root.set_attribute("lang", language.tag());
        }
    });
    // One listener serves every place where a production is shown.
    window_event_listener(ev::pointerover, move |event| {
        let number = closest(&event, "[data-production]")
            .and_then(|element| element.get_attribute("data-production"));
        let pointed = number
            .and_then(|number| number.parse().ok())
            .map(ProductionId::new);
        if pointed != state.pointed.get_untracked() {
            state.pointed.set(pointed);
        }
    });
    window_event_listener(ev::click, move |event| {
        if let Some(target) = clicked_target(&event) {
            state.follow(target);
        }
    });
    window_event_listener(ev::beforeprint, move |_| state.is_printing.set(true));
    window_event_listener(ev::afterprint, move |_| state.is_printing.set(false));
    window_event_listener(ev::dragover, |event| {
        if event
            .data_transfer()
            .is_some_and(|data| data.types().includes(&"Files".into(), 0))
        {
            event.prevent_default();
        }
    });
    window_event_listener(ev::drop, move |event| {
        if let Some(file) = event.data_transfer().and_then(|data| data.files()?.get(0)) {
            event.prevent_default();
            let is_over = |selector| closest(&event, selector).is_some();
            let destination = match (is_over(".sentence"), is_over(".comparison")) {
                (true, _) => Destination::Sentence,
                (_, true) => Destination::Reference,
                _ => Destination::Grammar,
            };
            open_file(state, file, destination);
        }
    });
    let is_embedded = Memo::new(move |_| state.setting.with(|setting| setting.is_embedded));
    let top = move || match is_embedded.get() {
        true => view! { <FrameHeader /> }.into_any(),
        false => view! { <Header /> }.into_any(),
    };
    let is_paired = Memo::new(move |_| state.comparing.activity.get().is_some());
    let is_writing = move || is_paired.get() && state.is_practising.get();
    let arrangement = move || match state.is_practising.get() || is_paired.get() {
        true => "practice",
        false => state.views.shown.get().key(),
    };
    let divider = Divider::new();
    view! {
        {top}
        <main
            data-view=arrangement
            class:embedded=is_embedded
            class:paired=is_paired
            class:writing=is_writing
            class:on-paper=state.has_paper
            style=("--side", move || divider.width())
        >
            <Strip />
            <Sidebar />
            {divider.view()}
            <Stage />
        </main>
        <div class="foot" class:embedded=is_embedded><StatusBar /><NoticeBar /></div>
        <HandoutDialog />
    }
}
