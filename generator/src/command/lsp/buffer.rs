//! A document as the editor has it, in code units of UTF-16, so that every change keeps the two in step.
//!
//! It is a gap buffer. A change costs as much as its distance from the last, so a batch in order is one pass.

use lsp_types::{Position, Range};

const RETURN: u16 = b'\r' as u16;
const LINE_FEED: u16 = b'\n' as u16;

pub(crate) struct Buffer {
    before: Vec<u16>,
    /// The text after the gap, reversed.
    after: Vec<u16>,
    /// The start of each line within `before`.
    line_starts: Vec<usize>,
}

fn ends_line(unit: &u16) -> bool {
    matches!(*unit, RETURN | LINE_FEED)
}

impl Buffer {
    pub(crate) fn new(text: &str) -> Self {
        let mut after = Vec::from_iter(text.encode_utf16());
        after.reverse();
        Self { before: Vec::new(), after, line_starts: vec![0] }
    }

    /// The whole text. Half of a surrogate pair becomes U+FFFD, which is as long.
    pub(crate) fn text(&self) -> String {
        let units = self.before.iter().chain(self.after.iter().rev()).copied();
        char::decode_utf16(units).map(|unit| unit.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
    }

    pub(crate) fn replace(&mut self, Range { start, end }: Range, new: &str) {
        let removed_to = self.seek(start.max(end));
        let removed = removed_to - self.seek(start.min(end));
        self.after.truncate(self.after.len() - removed);
        new.encode_utf16().for_each(|unit| self.push(unit));
    }

    /// Moves the gap, and returns its offset. A place beyond its line or the text is at the end of that.
    fn seek(&mut self, Position { line, character }: Position) -> usize {
        let (line, character) = (line as usize, character as usize);
        while self.line_starts.len() > line + 1
            || (self.line_starts.len() == line + 1 && self.column() > character)
        {
            self.step_back();
        }
        while let Some(&next) = self.after.last() {
            let is_within_line_end = next == LINE_FEED && self.before.last() == Some(&RETURN);
            if self.line_starts.len() > line
                && !is_within_line_end
                && (ends_line(&next) || self.column() >= character)
            {
                break;
            }
            self.after.pop();
            self.push(next);
        }
        self.before.len()
    }

    fn column(&self) -> usize {
        self.before.len() - self.line_starts[self.line_starts.len() - 1]
    }

    fn push(&mut self, unit: u16) {
        if unit == LINE_FEED && self.before.last() == Some(&RETURN) {
            self.line_starts.pop();
        }
        self.before.push(unit);
        self.line_starts.extend(ends_line(&unit).then_some(self.before.len()));
    }

    fn step_back(&mut self) {
        let Some(unit) = self.before.pop() else { return };
        self.after.push(unit);
        if ends_line(&unit) {
            self.line_starts.pop();
        }
        if unit == LINE_FEED && self.before.last() == Some(&RETURN) {
            self.line_starts.push(self.before.len());
        }
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;

    /// Counts lines from the start each time.
    fn offset(units: &[u16], Position { line, character }: Position) -> usize {
        let breaks = (0..units.len())
            .filter(|&at| ends_line(&units[at]) && !units[at..].starts_with(&[RETURN, LINE_FEED]));
        let Some(start) = [0].into_iter().chain(breaks.map(|at| at + 1)).nth(line as usize) else {
            return units.len();
        };
        start + units[start..].iter().take(character as usize).take_while(|unit| !ends_line(unit)).count()
    }

    #[test]
    fn changes_in_any_order_give_what_splicing_does() {
        let random = &mut Rng::with_seed(1);
        for _ in 0..300 {
            let (mut buffer, mut units) = (Buffer::new(""), Vec::new());
            for _ in 0..30 {
                let new = String::from_iter(
                    (0..random.usize(..6)).map(|_| ["a", "é", "😀", "\n", "\r", "\r\n"][random.usize(..6)]),
                );
                let start = Position::new(random.u32(..5), random.u32(..4));
                let end = Position::new(start.line + random.u32(..3) / 2, start.character + random.u32(..3));
                buffer.replace(Range::new(start, end), &new);
                units.splice(offset(&units, start)..offset(&units, end), new.encode_utf16());
                assert_eq!(buffer.text(), String::from_utf16_lossy(&units));
            }
        }
    }
}
