//! The sizes at which a grid of short entries shows as much as its frame has room for.

use crate::report::Grid;
use unicode_width::UnicodeWidthStr;

/// Font sizes, in pixels.
const SMALLEST: u8 = 11;
const LARGEST: u8 = 18;
/// Down to this size, flat headings are worth more than larger text.
const LEAST_FLAT: u8 = 16;
/// For a grid that scrolls anyway.
const USUAL: u8 = 12;
/// The width of a character of the monospaced font, per pixel of its size.
const ADVANCE: f64 = 0.605;

/// All in pixels.
#[derive(Clone, Debug, PartialEq)]
pub struct Density {
    pub font: f64,
    pub row_height: f64,
    pub heading_height: f64,
    pub widths: Vec<f64>,
    /// For each column, whether its heading is too long to lie flat.
    pub is_upright: Vec<bool>,
}

/// What a grid holds, in characters.
struct Content<'a> {
    rows: usize,
    cells: &'a [usize],
    headings: Vec<usize>,
}

impl Density {
    /// In the largest font that shows the whole grid, or at least all its columns.
    pub fn fitting(grid: &dyn Grid, cells: &[usize], frame: (f64, f64)) -> Self {
        let heading = |column| grid.heading(column).to_string().width();
        let content = Content {
            rows: grid.row_count(),
            cells,
            headings: (0..cells.len()).map(heading).collect(),
        };
        let (width, height) = frame;
        let flat = (LEAST_FLAT..=LARGEST).rev().map(|font| (font, false));
        let turned = (SMALLEST..=LARGEST).rev().map(|font| (font, true));
        for (font, may_turn) in flat.chain(turned) {
            let tight = Self::tight(&content, font, may_turn, frame);
            if tight.width() <= width && tight.height(content.rows) <= height {
                return tight.spread(content.rows, frame);
            }
        }
        let usual = Self::tight(&content, USUAL, true, frame);
        let smallest = Self::tight(&content, SMALLEST, true, frame);
        let scrolled = if usual.width() <= width {
            usual
        } else if smallest.width() <= width {
            smallest
        } else {
            // The longest heading is mostly out of sight, and is not to cost so many rows.
            Self::tight(&content, USUAL, true, (width, height * 0.6))
        };
        scrolled.spread(content.rows, frame)
    }

    fn tight(content: &Content, font: u8, may_turn: bool, (width, height): (f64, f64)) -> Self {
        let font = f64::from(font);
        let length = |characters: usize| (characters as f64 * ADVANCE * font).ceil();
        let padding = 4.0 + font - f64::from(SMALLEST);
        // An upright heading that would take over a third of the frame goes on in a second line.
        let most_in_line = ((height / 3.0 / length(1)) as usize).max(10);
        let mut density = Self {
            font,
            row_height: font + 3.0 + padding,
            heading_height: font + 10.0,
            widths: vec![(length(content.cells[0]) + 10.0).min((width * 0.5).floor())],
            is_upright: vec![false],
        };
        for (&cell, &heading) in content.cells.iter().zip(&content.headings).skip(1) {
            let is_upright = may_turn && heading > cell;
            let heading_width = if is_upright {
                // A wide character may not fit at the end of a line.
                let lines = if heading <= most_in_line {
                    1
                } else {
                    heading.div_ceil(most_in_line - 1)
                };
                let needed = length(heading.min(most_in_line)) + 8.0;
                density.heading_height = density.heading_height.max(needed);
                lines as f64 * (font + 2.0)
            } else if heading > cell {
                length(heading) + 4.0
            } else {
                0.0
            };
            density
                .widths
                .push(length(cell).max(heading_width) + padding);
            density.is_upright.push(is_upright);
        }
        density
    }

    /// Shares out the room that is left, up to what still looks like a table.
    fn spread(mut self, rows: usize, (width, height): (f64, f64)) -> Self {
        let spare = (width - self.width()) / self.widths.len() as f64;
        for column in &mut self.widths {
            *column += spare.floor().clamp(0.0, self.font * 6.0);
        }
        let room = height - self.heading_height;
        let rows_in_view = (room / self.row_height).floor().min(rows as f64).max(1.0);
        let share = (room / rows_in_view).floor();
        self.row_height = share.clamp(self.row_height, (self.font * 2.3).floor());
        self
    }

    fn width(&self) -> f64 {
        self.widths.iter().sum()
    }

    fn height(&self, rows: usize) -> f64 {
        self.heading_height + rows as f64 * self.row_height
    }
}
