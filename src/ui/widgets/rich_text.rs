//! Rich text as elements. Its text only ever becomes text nodes.

use crate::grammar::ProductionId;
use crate::language::{Piece, Rich, Style};
use crate::ui::state::use_state;
use leptos::prelude::*;

pub fn rich(text: &Rich) -> AnyView {
    text.0.iter().map(piece).collect_view().into_any()
}

/// The class that gives a production its colour.
pub fn hue(production: ProductionId) -> &'static str {
    const HUES: [&str; 10] = ["h0", "h1", "h2", "h3", "h4", "h5", "h6", "h7", "h8", "h9"];
    HUES[production.index() % HUES.len()]
}

fn piece(piece: &Piece) -> AnyView {
    let Some(target) = piece.target else { return plain(piece) };
    let state = use_state();
    let is_pressed = move || state.is_taken(target).map(|is_taken| is_taken.to_string());
    let follow = move |event: leptos::ev::MouseEvent| {
        event.stop_propagation();
        state.follow(target);
    };
    view! { <button class="target" aria-pressed=is_pressed on:click=follow>{plain(piece)}</button> }.into_any()
}

fn plain(piece: &Piece) -> AnyView {
    let text = piece.text.clone();
    let class = match piece.style {
        Style::Prose => return text.into_any(),
        Style::Production(id) => return production(id, "production", Some(id.index()), text),
        Style::Reduce(id) => return production(id, "production action", None, text),
        Style::Strong => "strong",
        Style::Code => "code",
        Style::Faint => "faint",
        Style::Terminal => "terminal",
        Style::Nonterminal => "nonterminal",
        Style::Member => "member",
        Style::Relation(relation) => ["relation less", "relation equal", "relation greater"][relation as usize],
        Style::Overruled => "overruled",
        Style::Dot => "dot",
        Style::Shift => "action shift",
        Style::Goto => "action goto",
        Style::Accept => "action accept",
    };
    view! { <span class=class class:marked=piece.is_marked>{text}</span> }.into_any()
}

fn production(id: ProductionId, class: &'static str, number: Option<usize>, text: String) -> AnyView {
    let pointed = use_state().pointed;
    let class = move || format!("{class} {}{}", hue(id), if pointed.get() == Some(id) { " lit" } else { "" });
    view! { <span class=class data-production=id.index()>{number.map(|number| view! { <b>{number}</b>" " })}{text}</span> }.into_any()
}
