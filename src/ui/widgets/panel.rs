//! A card with a title, which can fill the screen for a projector.

use super::{Icon, icon_button};
use crate::language::{Label, Language};
use crate::ui::state::use_state;
use leptos::prelude::*;

#[component]
pub fn Panel(
    /// Its CSS class.
    name: &'static str,
    #[prop(into)] title: Signal<&'static str>,
    /// Stands in for the title, which screen readers still get.
    #[prop(optional)]
    tabs: Option<AnyView>,
    /// Notes and buttons beside the title.
    #[prop(optional)]
    tools: Option<AnyView>,
    /// Whether it fills the screen, for content that needs to know or to say.
    #[prop(optional)]
    is_enlarged: RwSignal<bool>,
    children: Children,
) -> impl IntoView {
    let escape = window_event_listener(leptos::ev::keydown, move |event| {
        if event.key() == "Escape" {
            is_enlarged.set(false);
        }
    });
    on_cleanup(move || escape.remove());
    let enlarged_panels = use_state().enlarged_panels;
    Effect::new(move || {
        if is_enlarged.get() {
            enlarged_panels.update(|count| *count += 1);
            on_cleanup(move || enlarged_panels.update(|count| *count -= 1));
        }
    });
    let class = move || {
        let size = if is_enlarged.get() { " enlarged" } else { "" };
        format!("panel {name}{size}")
    };
    let toggle = move || is_enlarged.set(!is_enlarged.get());
    view! {
        <section class=class>
            <div class="panel-bar">
                <h2 class:hidden=tabs.is_some()>{title}</h2>
                {tabs}
                {tools}
                {icon_button("icon enlarge", Icon::Enlarge, Label::Enlarge, toggle)}
            </div>
            {children()}
        </section>
    }
    .into_any()
}

/// Buttons that choose among a panel's views. Gives them, and the view shown: the chosen one while
/// it is on offer.
pub fn tabs<Tab: Copy + PartialEq + Send + Sync + 'static>(
    offered: Memo<Vec<Tab>>,
    name: fn(Tab, Language) -> &'static str,
) -> (AnyView, Memo<Tab>) {
    tabs_shown_as(offered, None, name, name)
}

/// The same with a tab chosen at the start, or with shorter names on the buttons. Screen readers
/// still get the whole ones.
pub fn tabs_shown_as<Tab: Copy + PartialEq + Send + Sync + 'static>(
    offered: Memo<Vec<Tab>>,
    opening: Option<Tab>,
    name: fn(Tab, Language) -> &'static str,
    short_name: fn(Tab, Language) -> &'static str,
) -> (AnyView, Memo<Tab>) {
    let state = use_state();
    let chosen = RwSignal::new(opening);
    let shown = Memo::new(move |_| {
        offered.with(|offered| {
            chosen
                .get()
                .filter(|tab| offered.contains(tab))
                .unwrap_or(offered[0])
        })
    });
    let button = move |tab: Tab| {
        let pressed = move || (shown.get() == tab).to_string();
        let label = move || name(tab, state.language.get());
        view! {
            <button aria-label=label aria-pressed=pressed on:click=move |_| chosen.set(Some(tab))>
                {move || short_name(tab, state.language.get())}
            </button>
        }
    };
    let buttons = move || offered.get().into_iter().map(button).collect_view();
    (
        view! { <div class="tabs">{buttons}</div> }.into_any(),
        shown,
    )
}
