//! Any grid as a real table. Of a large one, only the rows and columns in view are drawn.

use super::{Viewport, grid_keys, rich, rich_in_grid, watch_size};
use crate::explain::Question;
use crate::language::{Label, Rich};
use crate::report::SharedGrid;
use crate::ui::state::use_state;
use leptos::{html, prelude::*};
use std::ops::Range;
use std::sync::Arc;
use unicode_width::UnicodeWidthStr;

/// Up to these sizes a grid is drawn whole, with rows and columns as large as their content.
const MOST_WHOLE_CELLS: usize = 700;
const MOST_PRINTED_CELLS: usize = 12_000;
const MOST_WHOLE_ROWS: usize = 48;
const MOST_WHOLE_COLUMNS: usize = 36;
/// As in `style/grid.css`.
const ROW_HEIGHT: f64 = 28.0;
/// Browsers cannot scroll much further, so the rows of a taller grid pass by faster.
const TALLEST: f64 = 8e6;

/// A row, and perhaps one cell of it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spot {
    pub row: usize,
    pub column: Option<usize>,
}

#[derive(Clone)]
struct Shape {
    grid: SharedGrid,
    /// The scrolled distance that one row takes, if only some rows are drawn.
    row_pitch: Option<f64>,
    /// The left edge of each column and the right edge of the last, if only some columns are drawn.
    edges: Option<Arc<[f64]>>,
}

#[component]
pub fn GridView(
    #[prop(into)] grid: Signal<Option<SharedGrid>>,
    #[prop(into)] title: Signal<&'static str>,
    test_id: &'static str,
    /// What is lit and kept in view.
    #[prop(optional, into)]
    spot: Signal<Option<Spot>>,
    #[prop(optional, into)] on_row: Option<Callback<usize>>,
    /// What to say while there is no grid.
    #[prop(optional, into)]
    otherwise: Signal<Rich>,
) -> impl IntoView {
    let (frame, is_printing) = (NodeRef::<html::Div>::new(), use_state().is_printing);
    let (viewport, size) = (RwSignal::new(Viewport::default()), watch_size(frame));
    let shape = Memo::new_with_compare(move |_| grid.get().map(|grid| Shape::of(grid, is_printing.get())), |_, _| true);
    let spot = Memo::new(move |_| spot.get());
    let in_view = move |part: fn(&Shape, Viewport, (f64, f64)) -> Range<usize>| {
        Memo::new(move |_| {
            shape.with(|shape| shape.as_ref().map_or(0..0, |shape| part(shape, viewport.get(), size.get())))
        })
    };
    let (rows, columns) = (in_view(Shape::rows_in_view), in_view(Shape::columns_in_view));
    Effect::new(move || {
        let (Some(shape), Some(spot), Some(frame)) = (shape.get(), spot.get(), frame.get()) else { return };
        size.track();
        request_animation_frame(move || shape.reveal(&frame, spot));
    });
    let table = move || shape.get().map(|shape| Table { shape, spot, on_row }.view(title, rows, columns.get()));
    let on_key = move |event: leptos::ev::KeyboardEvent| {
        let (Some(on_row), Some(rows)) =
            (on_row, shape.with(|shape| shape.as_ref().map(|shape| shape.grid.row_count())))
        else {
            return frame.get().iter().for_each(|frame| grid_keys::move_focus(frame, &event));
        };
        let row = spot.get().map(|spot| spot.row);
        match event.key().as_str() {
            "ArrowDown" => on_row.run(row.map_or(0, |row| row + 1).min(rows.saturating_sub(1))),
            "ArrowUp" => on_row.run(row.unwrap_or(0).saturating_sub(1)),
            _ => return,
        }
        event.prevent_default();
    };
    let on_scroll = move |event: web_sys::Event| viewport.set(Viewport::of(&event_target(&event)));
    view! {
        <div class="grid" data-testid=test_id role="group" aria-label=title tabindex="0" node_ref=frame on:scroll=on_scroll on:keydown=on_key>
            {table}
            {move || shape.with(Option::is_none).then(|| view! { <p class="otherwise">{rich(&otherwise.get())}</p> })}
        </div>
    }
    .into_any()
}

impl Shape {
    fn of(grid: SharedGrid, is_printing: bool) -> Self {
        let (rows, columns) = (grid.row_count(), grid.column_count());
        let cells = rows * columns.min(MOST_WHOLE_COLUMNS);
        let is_tall =
            if is_printing { cells > MOST_PRINTED_CELLS } else { rows > MOST_WHOLE_ROWS || cells > MOST_WHOLE_CELLS };
        let width = |column: usize| {
            (grid.heading(column).to_string().width() as f64 * 7.9 + 16.0)
                .clamp(grid.usual_width(column), 240.0)
                .round()
        };
        let edges = || {
            let rights = (0..columns).scan(0.0, |edge, column| {
                *edge += width(column);
                Some(*edge)
            });
            [0.0].into_iter().chain(rights).collect()
        };
        let (row_pitch, edges) =
            (is_tall.then(|| ROW_HEIGHT.min(TALLEST / rows as f64)), (columns > MOST_WHOLE_COLUMNS).then(edges));
        Self { grid, row_pitch, edges }
    }

    fn rows_in_view(&self, viewport: Viewport, (_, height): (f64, f64)) -> Range<usize> {
        let Some(pitch) = self.row_pitch else { return 0..self.grid.row_count() };
        let count = (height / ROW_HEIGHT) as usize + 8;
        let first =
            ((viewport.top / pitch) as usize).saturating_sub(3).min(self.grid.row_count().saturating_sub(count));
        first..(first + count).min(self.grid.row_count())
    }

    /// Besides column 0, which is always drawn. The range moves in strides, since each move draws all rows anew.
    fn columns_in_view(&self, viewport: Viewport, (width, _): (f64, f64)) -> Range<usize> {
        const STRIDE: f64 = 300.0;
        let Some(edges) = &self.edges else { return 1..self.grid.column_count() };
        let left = (viewport.left / STRIDE).floor() * STRIDE;
        let column_at = |x: f64| edges.partition_point(|&edge| edge <= x).min(self.grid.column_count());
        (column_at(left) - 1).max(1)..column_at(left + width + STRIDE + 60.0)
    }

    /// Scrolls the frame, and never the page, until the spot is in view.
    fn reveal(&self, frame: &web_sys::Element, spot: Spot) {
        let (Viewport { left, top }, outer) = (Viewport::of(frame), frame.get_bounding_client_rect());
        let (width, height) = (f64::from(frame.client_width()), f64::from(frame.client_height()));
        let drawn =
            |selector| frame.query_selector(selector).ok().flatten().map(|element| element.get_bounding_client_rect());
        let row = match self.row_pitch {
            Some(pitch) if pitch < ROW_HEIGHT => return frame.set_scroll_top((spot.row as f64 * pitch) as i32),
            Some(pitch) => Some(((spot.row + 1) as f64 * pitch, pitch)),
            None => drawn("tbody .current").map(|row| (row.top() - outer.top() + top, row.height())),
        };
        let cell = match (&self.edges, spot.column) {
            (Some(edges), Some(column)) => Some((edges[column], edges[column + 1] - edges[column])),
            _ => drawn("td.current").map(|cell| (cell.left() - outer.left() + left, cell.width())),
        };
        // The headings stay put and cover the start of the view.
        let nearest = |now: f64, (start, length): (f64, f64), room: f64, covered: f64| {
            now.max(start + length - room).min(start - covered)
        };
        let heading_width = drawn("tbody th").map_or(0.0, |heading| heading.width());
        row.inspect(|&row| {
            frame.set_scroll_top(nearest(top, row, height - ROW_HEIGHT.min(height / 5.0), ROW_HEIGHT).ceil() as i32)
        });
        cell.inspect(|&cell| frame.set_scroll_left(nearest(left, cell, width, heading_width).ceil() as i32));
    }
}

#[derive(Clone)]
struct Table {
    shape: Shape,
    spot: Memo<Option<Spot>>,
    on_row: Option<Callback<usize>>,
}

fn pixels(length: f64) -> String {
    format!("{}px", length as i64)
}

impl Table {
    fn view(self, title: Signal<&'static str>, rows: Memo<Range<usize>>, columns: Range<usize>) -> AnyView {
        let Shape { grid, row_pitch, edges } = self.shape.clone();
        let (headings, is_stepped) = (self.line(&columns, |column| self.heading(column)), self.on_row.is_some());
        let (row_count, pitch) = (grid.row_count(), row_pitch.unwrap_or(0.0));
        let (above, below) = (
            move || pixels(rows.get().start as f64 * pitch),
            move || pixels(row_count.saturating_sub(rows.get().end) as f64 * pitch),
        );
        let gap = move |height: Signal<String>| {
            row_pitch.map(|_| view! { <tr class="gap" aria-hidden="true" style:height=height></tr> })
        };
        view! {
            <table
                aria-label=title
                aria-rowcount=row_count + 1
                class:tall=row_pitch.is_some()
                class:wide=edges.is_some()
                class:stepped=is_stepped
                style:width=edges.as_ref().map(|edges| pixels(edges[edges.len() - 1]))
            >
                <thead><tr aria-rowindex="1">{headings}</tr></thead>
                <tbody>
                    {gap(Signal::derive(above))}
                    <For each=move || rows.get() key=|&row| row children=move |row| self.row(row, &columns) />
                    {gap(Signal::derive(below))}
                </tbody>
            </table>
        }
        .into_any()
    }

    /// The cells of one line, with an empty one on each side for the columns that are not drawn.
    fn line(&self, columns: &Range<usize>, cell: impl Fn(usize) -> AnyView) -> Vec<AnyView> {
        let gap = |from: usize, to: usize| {
            let edges = self.shape.edges.as_ref()?;
            Some(
                view! { <td class="gap" aria-hidden="true" style:width=pixels(edges[to] - edges[from])></td> }
                    .into_any(),
            )
        };
        let cells = [cell(0)].into_iter().chain(gap(1, columns.start)).chain(columns.clone().map(&cell));
        cells.chain(gap(columns.end, self.shape.grid.column_count())).collect()
    }

    fn heading(&self, column: usize) -> AnyView {
        let (Shape { grid, edges, .. }, spot) = (&self.shape, self.spot);
        let heading = grid.heading(column);
        let content = match column {
            0 => view! { <span class="hidden">{if heading.is_empty() { use_state().label(Label::Row).get_untracked().into() } else { heading.to_string() }}</span> }.into_any(),
            _ => rich(&heading),
        };
        view! {
            <th
                scope="col"
                class:right=grid.is_right_aligned(column)
                class:part=grid.starts_part(column)
                class:current=move || spot.get().is_some_and(|spot| spot.column == Some(column))
                style:width=edges.as_ref().map(|edges| pixels(edges[column + 1] - edges[column]))
            >
                {content}
            </th>
        }
        .into_any()
    }

    fn row(&self, row: usize, columns: &Range<usize>) -> AnyView {
        let (spot, on_row) = (self.spot, self.on_row);
        let group =
            self.shape.grid.starts_group(row).map(|is_first| if is_first { "grouped first" } else { "grouped" });
        // Which column is lit, if this row is. Only rows whose answer changes are touched.
        let lit = Memo::new(move |_| spot.get().filter(|spot| spot.row == row).map(|spot| spot.column));
        view! {
            <tr class=group aria-rowindex=row + 2 class:current=move || lit.get().is_some() on:click=move |_| on_row.map_or((), |on_row| on_row.run(row))>
                {self.line(columns, |column| self.cell(row, column, lit))}
            </tr>
        }
        .into_any()
    }

    fn cell(&self, row: usize, column: usize, lit: Memo<Option<Option<usize>>>) -> AnyView {
        let cell = self.shape.grid.cell(row, column);
        let content = match &cell.lines[..] {
            [only] => rich_in_grid(only),
            lines => lines
                .iter()
                .map(|line| view! { <div class="entry">{rich_in_grid(line)}</div> })
                .collect_view()
                .into_any(),
        };
        if column == 0 && cell.lines.iter().all(|line| line.is_empty()) {
            // It looks the same, but a screen reader is not given a heading without a name.
            return view! { <td class="unnamed"></td> }.into_any();
        }
        if column == 0 {
            return view! { <th scope="row">{content}</th> }.into_any();
        }
        let Some(place) = cell.place else {
            return view! { <td class:right=self.shape.grid.is_right_aligned(column)>{content}</td> }.into_any();
        };
        let state = use_state();
        // A click anywhere in the cell asks about it; these buttons let the keyboard do the same.
        let mark =
            match (cell.is_conflict, cell.lines.iter().flat_map(|line| &line.0).any(|piece| piece.target.is_some())) {
                (true, _) => Some(("target alarm", Label::Conflict)),
                (false, false) => Some(("target blank", Label::WhyEmpty)),
                (false, true) => None,
            };
        let mark = mark.map(|(class, label)| view! { <button class=class tabindex="-1" aria-label=state.language.get_untracked().label(label)></button> });
        let ask = move |_| state.asking.question.set(Some(Question::Cell(place)));
        view! {
            <td class:part=self.shape.grid.starts_part(column) class:conflict=cell.is_conflict class:current=move || lit.get() == Some(Some(column)) data-testid=cell.is_conflict.then_some("conflict") on:click=ask>
                {mark}
                {content}
            </td>
        }
        .into_any()
    }
}
