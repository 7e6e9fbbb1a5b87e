//! Where the lines of a text end: at `\n`, at `\r\n` or at a lone `\r`.

use core::ops::Range;

/// What some editors save before the first line. It takes no column.
pub const BYTE_ORDER_MARK: &str = "\u{feff}";

/// The offset of the last byte of each line end in `text[range]`.
pub fn breaks(text: &str, range: Range<usize>) -> impl DoubleEndedIterator<Item = usize> + '_ {
    let bytes = text.as_bytes();
    range.filter(move |&at| bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n')))
}

/// Where the first line starts.
pub fn first_line_start(text: &str) -> usize {
    if text.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 }
}

/// Where the line that holds `offset` starts.
pub fn line_start(text: &str, offset: usize) -> usize {
    breaks(text, 0..offset).next_back().map_or(first_line_start(text).min(offset), |end| end + 1)
}

/// `text` up to its first line end.
pub fn first_line(text: &str) -> &str {
    &text[..text.find(['\n', '\r']).unwrap_or(text.len())]
}

/// The start of the character that holds the byte at `offset`, or else the end of `text`.
pub fn boundary(text: &str, offset: usize) -> usize {
    (0..=offset.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
}
