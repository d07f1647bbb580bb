//! A grid that the player goes down, in a frame that never scrolls sideways and slices no row.
//!
//! Rows are as high as their text needs. After each step the frame is measured, scrolled to the top
//! of a row, and cut off at the foot of one.

use crate::report::SharedGrid;
use crate::ui::browser::closest;
use crate::ui::state::{State, use_state};
use crate::ui::widgets::{Markup, clicked_target, rich_markup, watch_size};
use leptos::{ev, html, prelude::*};
use std::ops::Range;

/// Of a row of one line, as in `style/parse.css`.
const ROW_HEIGHT: f64 = 27.0;
/// Browsers cannot scroll much further, so the rows of a longer grid pass by faster.
const TALLEST: f64 = 8e6;
/// Of a longer grid, only the rows near those in view are drawn.
const MOST_WHOLE_ROWS: usize = 48;
const MOST_PRINTED_ROWS: usize = 3000;
/// Screen readers count from 1, and count the headings.
const FIRST_ROW_NUMBER: usize = 2;

/// What a column does with a text that is too long for it.
#[derive(Clone, Copy, PartialEq)]
pub enum Fit {
    /// Takes more lines.
    Wraps,
    /// Loses its start, as a stack its bottom.
    KeepsEnd,
    /// Loses its end, as the input.
    KeepsStart,
    /// There is no room for the column at all.
    LeftOut,
}

/// How the columns share the width.
#[derive(Clone, Default, PartialEq)]
pub struct Columns {
    /// For CSS's `grid-template-columns`. If that has one too few, the last column gets a line of
    /// its own.
    pub template: String,
    pub fits: Vec<Fit>,
    /// Whether it has one too few.
    pub is_stacked: bool,
}

#[component]
pub fn StepTable(
    grid: Memo<Option<SharedGrid>>,
    /// Is told the frame's width in pixels.
    columns: Callback<f64, Columns>,
    title: Signal<&'static str>,
    test_id: &'static str,
    /// The row that is lit and kept in view.
    lit: Memo<Option<usize>>,
    #[prop(optional)] on_row: Option<Callback<usize>>,
) -> impl IntoView {
    let state = use_state();
    let (room, frame) = (NodeRef::<html::Div>::new(), NodeRef::<html::Div>::new());
    let size = watch_size(room);
    let columns = Memo::new(move |_| columns.run(size.get().0));
    let count = Memo::new(move |_| grid.get().map_or(0, |grid| grid.row_count()));
    let pitch = move || ROW_HEIGHT.min(TALLEST / count.get() as f64);

    // Where the user has scrolled to, and which row was lit then. It holds until another is.
    let by_hand = RwSignal::new(None::<(Option<usize>, usize)>);
    let drawn = Memo::new(move |_| {
        let (count, capacity) = (count.get(), (size.get().1 / ROW_HEIGHT) as usize + 1);
        if count <= MOST_WHOLE_ROWS || (state.is_printing.get() && count <= MOST_PRINTED_ROWS) {
            return 0..count;
        }
        match by_hand.get() {
            Some((then, first)) if then == lit.get() => {
                let first = first.min(count.saturating_sub(capacity));
                first..count.min(first + capacity + 2)
            }
            _ => {
                let lit = lit.get().unwrap_or(0).min(count);
                lit.saturating_sub(capacity)..count.min(lit + capacity)
            }
        }
    });
    let settled = StoredValue::new(Settled::default());
    Effect::new(move || {
        grid.track();
        columns.track();
        let (Some(frame), lit, height) = (frame.get(), lit.get(), size.get().1) else {
            return;
        };
        if by_hand.with_untracked(Option::is_some) {
            by_hand.set(None);
        }
        settled.update_value(|settled| settled.is_due = true);
        request_animation_frame(move || {
            let (Some(drawn), Some(last)) = (drawn.try_get_untracked(), settled.try_get_value())
            else {
                return;
            };
            let last = Settled {
                is_due: false,
                ..last
            };
            settled.set_value(settle(&frame, drawn, lit, last.top_row, height).unwrap_or(last));
        });
    });
    let on_scroll = move |event: web_sys::Event| {
        let top = event_target::<web_sys::Element>(&event).scroll_top();
        let last = settled.get_value();
        if top != last.scroll_top && !last.is_due {
            let first = (f64::from(top) / pitch()) as usize;
            settled.set_value(Settled {
                top_row: first,
                scroll_top: top,
                is_due: false,
            });
            by_hand.set(Some((lit.get_untracked(), first)));
        }
    };

    let on_click = move |event: ev::MouseEvent| {
        let row = closest(&event, "tbody tr").filter(|_| clicked_target(&event).is_none());
        let number = row.and_then(|row| row.get_attribute("aria-rowindex")?.parse::<usize>().ok());
        if let Some((on_row, number)) = on_row.zip(number) {
            on_row.run(number - FIRST_ROW_NUMBER);
        }
    };
    let on_key = move |event: ev::KeyboardEvent| {
        let (Some(on_row), row) = (on_row, lit.get().unwrap_or(0)) else {
            return;
        };
        match event.key().as_str() {
            "ArrowDown" => on_row.run((row + 1).min(count.get().saturating_sub(1))),
            "ArrowUp" => on_row.run(row.saturating_sub(1)),
            _ => return,
        }
        event.prevent_default();
    };
    let headings = move || columns.with(|columns| line(state, &grid.get()?, columns, None));
    let row = move |row: usize| {
        let class = Memo::new(move |_| match lit.get() {
            Some(lit) if row == lit => "current",
            Some(lit) if row > lit => "ahead",
            _ => "",
        });
        let markup = move || {
            let line = columns.with(|columns| line(state, &grid.get()?, columns, Some(row)))?;
            Some(line.with("class", class.get()))
        };
        markup.into_any()
    };
    let rows_below = move || count.get().saturating_sub(drawn.get().end);
    let gap = move |rows: usize| format!("{}px", (rows as f64 * pitch()) as i64);
    view! {
        <div class="step-room" node_ref=room>
            <div
                class="step-table"
                class:stacked=move || columns.with(|columns| columns.is_stacked)
                class:stepped=on_row.is_some()
                style=("--columns", move || columns.get().template)
                data-testid=test_id
                role="group"
                aria-label=title
                tabindex="0"
                node_ref=frame
                on:scroll=on_scroll
                on:keydown=on_key
                on:click=on_click
            >
                <table role="table" aria-label=title aria-rowcount=move || count.get() + 1>
                    <thead role="rowgroup">{headings}</thead>
                    <tbody
                        role="rowgroup"
                        style:padding-top=move || gap(drawn.get().start)
                        style:padding-bottom=move || gap(rows_below())
                    >
                        <For each=move || drawn.get() key=|&row| row children=row />
                    </tbody>
                </table>
            </div>
        </div>
    }
    .into_any()
}

/// A row, or the headings. The roles are spelt out, since CSS lays the table out as a grid.
fn line(state: State, grid: &SharedGrid, columns: &Columns, row: Option<usize>) -> Option<Markup> {
    if row.is_some_and(|row| row >= grid.row_count()) {
        return None;
    }
    let number = row.map_or(1, |row| row + FIRST_ROW_NUMBER);
    let mut line = Markup::html("tr")
        .with("role", "row")
        .with("aria-rowindex", number.to_string());
    for (column, &fit) in (0..grid.column_count()).zip(&columns.fits) {
        let class = match fit {
            Fit::Wraps => "wraps",
            Fit::KeepsEnd => "keeps-end",
            Fit::KeepsStart => "keeps-start",
            Fit::LeftOut => continue,
        };
        let text = row.map_or_else(
            || grid.heading(column),
            |row| grid.cell(row, column).joined(),
        );
        let cell = match row {
            None => Markup::html("th").with("role", "columnheader"),
            Some(_) if column == 0 && !text.is_empty() => {
                Markup::html("th").with("role", "rowheader")
            }
            Some(_) => Markup::html("td").with("role", "cell"),
        };
        let is_unseen = row.is_none() && column == 0;
        let content = Markup::html("span").with("class", if is_unseen { "hidden" } else { "" });
        let content = content.holding(rich_markup(state, &text, false));
        line = line.holding([cell.with("class", class).holding([content])]);
    }
    Some(line)
}

/// How the frame was last scrolled.
#[derive(Clone, Copy, Default)]
struct Settled {
    top_row: usize,
    scroll_top: i32,
    /// Whether the rows have changed since. That may scroll the frame, but it is not the user.
    is_due: bool,
}

/// Shows the lit row, and as many whole rows round it as `height` takes. It keeps `top_row` if it
/// can.
fn settle(
    frame: &web_sys::HtmlElement,
    drawn: Range<usize>,
    lit: Option<usize>,
    top_row: usize,
    height: f64,
) -> Option<Settled> {
    let body = frame.query_selector("tbody").ok()??;
    let body_top = body.get_bounding_client_rect().top();
    let headings = frame
        .query_selector("thead")
        .ok()??
        .get_bounding_client_rect()
        .height();
    // The top of each drawn row, and the foot of the last.
    let mut edges = Vec::new();
    let mut next = body.first_element_child();
    while let Some(row) = next {
        let bounds = row.get_bounding_client_rect();
        edges.pop();
        edges.extend([bounds.top() - body_top, bounds.bottom() - body_top]);
        next = row.next_element_sibling();
    }
    let last = edges.len().checked_sub(2)?;
    let local = |row: usize| row.saturating_sub(drawn.start).min(last);
    let shown = whole_rows(
        &edges,
        local(lit.unwrap_or(0)),
        local(top_row),
        height - headings,
    );

    let is_all = drawn.start == 0 && shown.len() > last;
    let wanted = headings + edges[shown.end] - edges[shown.start];
    let height = if is_all {
        height
    } else {
        wanted.ceil().min(height)
    };
    let _ = frame
        .style()
        .set_property("height", &format!("{}px", height as i64));
    frame.set_scroll_top(edges[shown.start].round() as i32);
    Some(Settled {
        top_row: drawn.start + shown.start,
        scroll_top: frame.scroll_top(),
        is_due: false,
    })
}

/// Rows that fit `room` together: `lit`, its neighbours, those back to `top`, and then any others.
fn whole_rows(edges: &[f64], lit: usize, top: usize, room: f64) -> Range<usize> {
    let fits = |start: usize, end: usize| end < edges.len() && edges[end] - edges[start] <= room;
    let (mut start, mut end) = (lit, lit + 1);
    if fits(start, end + 1) {
        end += 1;
    }
    while start > top.min(lit.saturating_sub(1)) && fits(start - 1, end) {
        start -= 1;
    }
    while fits(start, end + 1) {
        end += 1;
    }
    while start > 0 && fits(start - 1, end) {
        start -= 1;
    }
    start..end
}
