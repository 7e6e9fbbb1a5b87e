//! Text in aligned columns.

use clap::builder::styling::Style;
use unicode_width::UnicodeWidthStr;

use crate::command::console::Console;
use crate::command::failure::Outcome;

const GAP: usize = 2;

/// A wider cell pushes only its own row aside, so that one long cell does not pad every row.
const WIDEST_COLUMN: usize = 60;

#[derive(Clone, Default)]
pub(crate) struct Cell {
    pub text: String,
    pub style: Style,
}

impl Cell {
    pub(crate) fn styled(text: impl Into<String>, style: Style) -> Self {
        Self { text: text.into(), style }
    }

    pub(crate) fn plain(text: impl Into<String>) -> Self {
        Self::styled(text, Style::new())
    }
}

#[derive(Default)]
pub(crate) struct Columns {
    rows: Vec<Vec<Cell>>,
    widths: Vec<usize>,
}

impl Columns {
    pub(crate) fn push(&mut self, row: impl IntoIterator<Item = Cell>) {
        let row = Vec::from_iter(row);
        self.widths.resize(self.widths.len().max(row.len()), 0);
        for (width, cell) in self.widths.iter_mut().zip(&row) {
            *width = cell.text.width().max(*width);
        }
        self.rows.push(row);
    }

    pub(crate) fn width(&self) -> usize {
        self.widths.iter().map(|width| width + GAP).sum()
    }

    pub(crate) fn print(&self, console: &mut Console) -> Outcome {
        for row in &self.rows {
            let (mut line, mut reached, mut column) = (String::new(), 0, 0);
            for (cell, width) in row.iter().zip(&self.widths) {
                if !cell.text.is_empty() {
                    let start = if line.is_empty() { column } else { column.max(reached + GAP) };
                    line += &" ".repeat(start - reached);
                    line += &console.paint(&cell.text, cell.style);
                    reached = start + cell.text.width();
                }
                column += width.min(&WIDEST_COLUMN) + GAP;
            }
            console.line(line)?;
        }
        Ok(())
    }
}
