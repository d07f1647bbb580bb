//! A laid-out tree as SVG. Only the nodes in view are elements.

use crate::grammar::Symbol;
use crate::grammar::tree::{Label as NodeLabel, Node};
use crate::language::Label;
use crate::report::tree_layout::{NODE_HEIGHT, TreeLayout};
use crate::ui::state::use_state;
use crate::ui::widgets::{Area, Canvas, hue};
use leptos::prelude::*;
use std::sync::Arc;

/// With more nodes in view no label could be read, and the tree is drawn as one outline.
const MOST_NODES: usize = 600;
const MOST_OUTLINED: usize = 6000;

#[component]
pub fn TreeDrawing(
    #[prop(into)] layout: Signal<Option<Arc<TreeLayout>>>,
    /// How many steps are done; nothing for the finished tree.
    #[prop(optional, into)]
    time: Signal<Option<usize>>,
    /// Drawn behind the tree, in its coordinates.
    #[prop(optional)]
    underlay: Option<AnyView>,
    /// Room for that, to the right and below.
    #[prop(optional, into)]
    margin: Signal<(f64, f64)>,
    test_id: &'static str,
) -> impl IntoView {
    let visible = RwSignal::new(Area::default());
    let time = Memo::new(move |_| time.get());
    let extent = move || {
        layout.get().map_or((1.0, 1.0), |layout| (layout.width + margin.get().0, layout.height + margin.get().1))
    };
    let focus = move || {
        let layout = layout.get()?;
        let busy = time.get().and_then(|time| layout.tree.nodes.iter().position(|node| node.settles == Some(time)));
        let place = &layout.places
            [busy.or(layout.marked.iter().position(|&is_marked| is_marked)).or(layout.tree.roots.last().copied())?];
        Some((place.x, place.y))
    };
    let drawing = move || {
        let layout = StoredValue::new(layout.get()?);
        let in_view = Memo::new(move |_| layout.with_value(|layout| nodes_in(layout, visible.get())));
        let detailed = move || in_view.with(|nodes| if nodes.len() > MOST_NODES { Vec::new() } else { nodes.clone() });
        let outline = move || {
            in_view.with(|nodes| {
                let drawn = nodes.iter().step_by(nodes.len() / MOST_OUTLINED + 1).filter(|_| nodes.len() > MOST_NODES);
                layout.with_value(|layout| drawn.filter_map(|&node| layout.edge(node)).collect::<String>())
            })
        };
        let node = move |index| layout.with_value(|layout| node(layout, index, time));
        Some(view! { <path class="outline" d=outline /><For each=detailed key=|&index| index children=node /> })
    };
    view! {
        <Canvas title=use_state().label(Label::Tree) test_id=test_id extent=Signal::derive(extent) focus=Signal::derive(focus) visible=visible>
            {underlay}
            {drawing}
        </Canvas>
    }
    .into_any()
}

/// In reading order, the nodes that reach into an area, themselves or by the edge from their parent.
fn nodes_in(layout: &TreeLayout, area: Area) -> Vec<usize> {
    const SMALL: usize = 150;
    let reaches = |&index: &usize| {
        let place = &layout.places[index];
        let from = place.parent.map_or(place, |parent| &layout.places[parent]);
        let is_across =
            place.x.max(from.x) + place.width >= area.left && place.x.min(from.x) - place.width <= area.right;
        let is_level = |top: f64, bottom: f64| bottom + NODE_HEIGHT >= area.top && top - NODE_HEIGHT <= area.bottom;
        let is_below = (place.x - area.left.midpoint(area.right)).abs() <= (area.right - area.left) / 2.0 + place.width;
        (is_across && is_level(from.y, from.y + NODE_HEIGHT)) || (is_below && is_level(from.y, place.y))
    };
    layout.order.iter().copied().filter(|index| layout.order.len() <= SMALL || reaches(index)).collect()
}

fn node(layout: &TreeLayout, index: usize, time: Memo<Option<usize>>) -> AnyView {
    let pointed = use_state().pointed;
    let (Node { label, production, appears, settles, .. }, place) =
        (layout.tree.nodes[index].clone(), &layout.places[index]);
    let joins = place.parent.and_then(|parent| layout.tree.nodes[parent].settles);
    let differs = if layout.marked.get(index) == Some(&true) { " differs" } else { "" };
    let kind = match label {
        NodeLabel::Empty => "empty",
        NodeLabel::Symbol(Symbol::Terminal(_)) => "leaf",
        NodeLabel::Symbol(Symbol::Nonterminal(_)) | NodeLabel::Nameless => "inner",
    };
    let phase = move |from: Option<usize>| match (from, time.get()) {
        (None, _) => "pending",
        (Some(from), Some(now)) if now < from => "pending",
        (Some(from), Some(now)) if now == from => "busy",
        _ => "done",
    };
    let class = Memo::new(move |_| {
        let phase = if phase(Some(appears)) == "pending" { "absent" } else { phase(settles) };
        (phase, production.is_some() && pointed.get() == production)
    });
    let class = move || {
        format!(
            "node {kind}{differs} {} {}{}",
            production.map_or("", hue),
            class.get().0,
            if class.get().1 { " lit" } else { "" }
        )
    };
    let edge = layout.edge(index).map(|path| view! { <path class=move || format!("edge {}", phase(joins)) d=path /> });
    let (x, y, width) = (place.x.round() as i64, place.y.round() as i64, place.width as i64);
    let number = production.map(|id| id.index());
    view! {
        {edge}
        <g class=class transform=format!("translate({x} {y})") data-production=number>
            <rect x=-width / 2 y=-(NODE_HEIGHT as i64) / 2 width=width height=NODE_HEIGHT as i64 rx=if kind == "leaf" { 7 } else { 15 } />
            <text>{place.text.clone()}</text>
            {number.map(|number| view! { <text class="number" x=width / 2 + 2 y="-11">{number}</text> })}
            {place.caption.clone().map(|caption| view! { <text class="matched" y="26">{caption}</text> })}
        </g>
    }
    .into_any()
}
