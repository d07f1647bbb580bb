//! Prints an exercise. The paper is on the page only around the time of printing, and takes the
//! place of all else there.

use super::board::Board;
use super::paper::{Edition, can_be_printed, paper};
use super::wording::{BLANK_PAPER, PAPER_WITH_ANSWERS, PAPER_WITH_KEY};
use crate::language::Label;
use crate::ui::widgets::{Menu, menu_item};
use leptos::{ev, prelude::*};

pub fn menu_and_paper(board: Board) -> (AnyView, AnyView) {
    let state = board.state;
    let chosen = RwSignal::new(None::<Edition>);
    // Phones say that printing is over while their dialog still reads the page, so the choice
    // stands until the user is back.
    let forget = move || _ = chosen.try_maybe_update(|chosen| (chosen.take().is_some(), ()));
    let listeners = [
        window_event_listener(ev::pointerdown, move |_| forget()),
        window_event_listener(ev::keydown, move |_| forget()),
    ];
    on_cleanup(move || listeners.into_iter().for_each(|listener| listener.remove()));

    let items = move || {
        let item = |(title, edition)| {
            let print = move || {
                chosen.set(Some(edition));
                request_animation_frame(|| drop(window().print()));
            };
            menu_item(
                state.language.get().phrase(title).into(),
                String::new(),
                print,
            )
        };
        let editions = [
            (BLANK_PAPER, Edition::Blank),
            (PAPER_WITH_KEY, Edition::WithKey),
            (PAPER_WITH_ANSWERS, Edition::WithAnswers),
        ];
        editions.map(item).into_any()
    };
    let is_offered = Memo::new(move |_| can_be_printed(board));
    let menu = move || view! { <Menu label=Label::Print class="link" items=items /> };
    let edition = Memo::new(move |_| {
        // The browser's own command prints the exercise as it stands.
        let by_browser = state.is_printing.get().then_some(Edition::WithAnswers);
        chosen.get().or(by_browser).filter(|_| is_offered.get())
    });
    Effect::new(move || state.has_paper.set(edition.get().is_some()));
    on_cleanup(move || state.has_paper.set(false));
    let paper = move || paper(board, edition.get()?);
    (
        (move || is_offered.get().then(menu)).into_any(),
        paper.into_any(),
    )
}
