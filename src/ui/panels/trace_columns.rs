//! How the columns of the trace, the derivation and the phrases share the panel's width.

use super::step_table::{Columns, Fit};
use crate::report::{Grid, TraceGrid};
use unicode_width::UnicodeWidthStr;

/// In pixels, at the usual size of the text. Widths go to CSS in `em`, and so grow with it.
const EM: f64 = 13.0;
const CHARACTER: f64 = 7.2;
/// The least and the most that is of use: for a stack of symbols, and for states or the input.
const SYMBOLS_WIDTH: (f64, f64) = (110.0, 400.0);
const OTHER_WIDTH: (f64, f64) = (66.0, 220.0);
/// What a production's colour and number add to its text.
const BADGE: f64 = 24.0;
const RELATION: f64 = 56.0;
/// An action that needs more may take a second line.
const ACTION: f64 = 230.0;
/// The most that a stack or the input keeps beyond its least, before ACTION and GOTO get any.
const COMFORT: f64 = 50.0;
/// Stacks and the input have narrow blanks, and so take only this much of their measure.
const TIGHTNESS: f64 = 0.8;
/// Of a heading's capital letter.
const CAPITAL: f64 = 9.2;
/// What an entry's box adds to its text.
const CHIP: f64 = 12.0;

/// The action gets what it needs, and the stacks and the input what is left. If that is too little,
/// the action goes under them. ACTION and GOTO are shown only if that cramps nothing.
pub fn of_trace(grid: &TraceGrid, width: f64) -> Columns {
    let last = grid.column_count() - 1;
    let mut template = vec![number(grid)];
    let mut fits = vec![Fit::Wraps];
    let mut left = width - number_width(grid);
    let entries: Vec<_> = (1..last)
        .filter(|&column| grid.shows_entry(column))
        .collect();
    let input = last - entries.len() - 1;
    // What the stacks and the input need to be read with ease, beyond their least.
    let mut comfort = 0.0;
    for column in 1..=input {
        if grid.telling_column() == Some(column) {
            template.push(em(RELATION));
            fits.push(Fit::KeepsStart);
            left -= RELATION;
        } else {
            let (least, most) = if grid.shows_symbols(column) {
                SYMBOLS_WIDTH
            } else {
                OTHER_WIDTH
            };
            let share = longest(grid, column).clamp(OTHER_WIDTH.0, most);
            let least = least.min(share);
            template.push(format!("minmax({}, {}fr)", em(least), share as i64));
            fits.push(if column == input {
                Fit::KeepsStart
            } else {
                Fit::KeepsEnd
            });
            left -= least;
            comfort += (share * TIGHTNESS - least).clamp(0.0, COMFORT);
        }
    }
    let needed = longest(grid, last) + BADGE;
    let entry_width = |&column: &usize| {
        let heading = grid.heading(column).to_string().len() as f64 * CAPITAL + 12.0;
        heading.max(longest(grid, column) + CHIP)
    };
    let entry_widths: Vec<_> = entries.iter().map(entry_width).collect();
    let has_room = left - comfort - needed.min(ACTION) >= entry_widths.iter().sum();
    let mut shared = width;
    for entry_width in entry_widths {
        if has_room {
            template.push(em(entry_width));
            left -= entry_width;
            shared -= entry_width;
        }
        fits.push(if has_room { Fit::Wraps } else { Fit::LeftOut });
    }
    fits.push(Fit::Wraps);
    let is_stacked = left < (needed * 0.7).min(200.0);
    if !is_stacked {
        template.push(em(needed.min(left).min((shared * 0.4).max(ACTION))));
    }
    Columns {
        template: template.join(" "),
        fits,
        is_stacked,
    }
}

/// The sentential form goes under its production where the two would be cramped.
pub fn of_derivation(grid: &dyn Grid, width: f64) -> Columns {
    let production = longest(grid, 1) + BADGE;
    let is_stacked = width < 560.0 && production > width * 0.45;
    let beside = if is_stacked {
        String::new()
    } else {
        em(production.min(width * 0.45))
    };
    Columns {
        template: format!("{} {beside} minmax(0, 1fr)", number(grid)),
        fits: vec![Fit::Wraps; 3],
        is_stacked,
    }
}

pub fn of_phrases(grid: &dyn Grid, width: f64) -> Columns {
    let side = |column| em(longest(grid, column).clamp(60.0, (width * 0.3).max(60.0)));
    Columns {
        template: format!("{} minmax(0, 1fr) {} {}", number(grid), side(2), side(3)),
        fits: vec![Fit::Wraps; 4],
        is_stacked: false,
    }
}

fn em(pixels: f64) -> String {
    // Rounded up, the columns together could be wider than their frame.
    let tenths = (pixels / EM * 10.0).floor() as i64;
    format!("{}.{}em", tenths / 10, tenths % 10)
}

fn number(grid: &dyn Grid) -> String {
    em(number_width(grid))
}

fn number_width(grid: &dyn Grid) -> f64 {
    grid.row_count().to_string().len() as f64 * 8.0 + 12.0
}

/// The width of a column's longest text, in rows from all over the grid.
fn longest(grid: &dyn Grid, column: usize) -> f64 {
    const SAMPLES: usize = 40;
    let mut most = 0;
    for row in (0..grid.row_count()).step_by(grid.row_count() / SAMPLES + 1) {
        most = most.max(grid.cell(row, column).joined().to_string().width());
    }
    most as f64 * CHARACTER + 14.0
}
