//! Rich text as elements. Its text only ever becomes text nodes.

use crate::explain::construction::Fact;
use crate::grammar::ProductionId;
use crate::language::{Piece, Rich, Style, Target};
use crate::ui::state::use_state;
use leptos::prelude::*;

pub fn rich(text: &Rich) -> AnyView {
    runs(text, true)
}

/// A table is one stop for the Tab key, and arrow keys move within it.
pub fn rich_in_grid(text: &Rich) -> AnyView {
    runs(text, false)
}

fn runs(text: &Rich, is_tab_stop: bool) -> AnyView {
    text.0
        .chunk_by(|one, next| one.target == next.target)
        .map(|pieces| run(pieces, is_tab_stop))
        .collect_view()
        .into_any()
}

/// The class that gives a production its colour.
pub fn hue(production: ProductionId) -> &'static str {
    const HUES: [&str; 10] = ["h0", "h1", "h2", "h3", "h4", "h5", "h6", "h7", "h8", "h9"];
    HUES[production.index() % HUES.len()]
}

/// Pieces with one target.
fn run(pieces: &[Piece], is_tab_stop: bool) -> AnyView {
    let content = pieces.iter().map(plain).collect_view();
    let Some(target) = pieces[0].target else { return content.into_any() };
    let state = use_state();
    let class = move || {
        let (stage, is_asked) = match target {
            Target::Pick(place, entry) | Target::Entry(place, entry) => {
                (state.asking.class_of(Fact::Entry(place, entry)), false)
            }
            Target::Ask(question) => {
                (state.asking.class_of(Fact::Answer(question)), state.asking.question.get() == Some(question))
            }
            Target::Method(_) => ("link", false),
        };
        format!("target {stage}{}", if is_asked { " asked" } else { "" })
    };
    let is_pressed = move || state.is_taken(target).map(|is_taken| is_taken.to_string());
    let follow = move |event: leptos::ev::MouseEvent| {
        event.stop_propagation();
        state.follow(target);
    };
    view! { <button class=class tabindex=(!is_tab_stop).then_some("-1") aria-pressed=is_pressed on:click=follow>{content}</button> }.into_any()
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
