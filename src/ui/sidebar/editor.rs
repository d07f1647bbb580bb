//! The grammar editor: a real textarea with see-through text, over a highlighted copy of the lines in view.

use super::highlight;
use super::text_box::{TextBox, type_in};
use crate::grammar::Span;
use crate::language::Label;
use crate::notation::Severity;
use crate::sorting;
use crate::ui::state::{State, use_state};
use crate::ui::widgets::{Markup, Viewport, hue, watch_size};
use leptos::{html, prelude::*};

/// As in `style/sidebar.css`.
const LINE_HEIGHT: f64 = 22.0;

#[component]
pub fn Editor() -> impl IntoView {
    let state = use_state();
    let text = Memo::new(move |_| state.work.with(|work| work.grammar.clone()));
    let text_box = TextBox::new(text, Callback::new(move |text| state.edit_grammar(text)));
    let frame = NodeRef::<html::Div>::new();
    let (viewport, size) = (RwSignal::new(Viewport::default()), watch_size(frame));
    let lines = Memo::new(move |_| {
        let first = (viewport.get().top / LINE_HEIGHT) as usize;
        first..first + (size.get().1 / LINE_HEIGHT) as usize + 2
    });
    let shift = move || {
        let Viewport { left, top } = viewport.get();
        format!("translate({}px, {}px)", -left as i64, (lines.get().start as f64 * LINE_HEIGHT - top) as i64)
    };
    let rows = Signal::derive(move || text_box.shown.with(|text| text.split('\n').take(11).count().max(6)));
    let insert = move |sign: &'static str, label: Label| {
        view! {
            <button class="sign" aria-label=state.label(label) title=state.label(label) on:click=move |_| type_in("grammar", sign)>{sign}</button>
        }
    };
    view! {
        <div class="section-bar">
            <h2><label for="grammar">{state.label(Label::Grammar)}</label></h2>
            {insert("→", Label::InsertArrow)}
            {insert("ε", Label::InsertEpsilon)}
            <super::rewriting::RewriteMenu />
        </div>
        <div class="editor" class:broken=move || state.results.is_broken() node_ref=frame>
            <pre aria-hidden="true" style:transform=shift>{move || text_box.shown.with(|text| highlighted(state, text, lines.get()))}</pre>
            {text_box.view("grammar", rows, move |event| viewport.set(Viewport::of(&event_target(&event))))}
        </div>
    }
    .into_any()
}

fn highlighted(state: State, text: &str, lines: std::ops::Range<usize>) -> Vec<Markup> {
    let window = highlight::line_bytes(text, lines);
    let Some(read) = state.results.read.get() else { return vec![Markup::text(&text[window])] };
    let problems = read.reading.diagnostics.iter().filter_map(|diagnostic| match diagnostic.problem.severity() {
        Severity::Error => Some((diagnostic.span, "error")),
        Severity::Warning => Some((diagnostic.span, "warning")),
        Severity::Note => None,
    });
    let symbols =
        read.reading.symbols.iter().map(|&(span, is_head)| (span, if is_head { "nonterminal" } else { "terminal" }));
    let lit = if read.reading.has_error() { Vec::new() } else { lit_productions(state) };
    let runs = highlight::runs(text, window, &read.text, lit.into_iter().chain(problems).chain(symbols));
    runs.into_iter().map(|(run, class)| Markup::html("span").with("class", class).saying(run)).collect()
}

fn lit_productions(state: State) -> Vec<(Span, &'static str)> {
    let Some(study) = state.results.study.get() else { return Vec::new() };
    let mut lit: Vec<_> = state.pointed.get().into_iter().chain(state.asking.productions()).collect();
    sorting::sort(&mut lit);
    lit.dedup();
    let lit = lit.into_iter().filter(|id| id.index() <= study.grammar.productions().len());
    lit.flat_map(|id| [(study.grammar[id].span, "lit"), (study.grammar[id].span, hue(id))]).collect()
}
