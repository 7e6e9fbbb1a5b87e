//! Counts in braces, as in a regex: `{4}`, `{2,}`, `{,3}` and `{2,3}`.

#[derive(Clone, Copy)]
pub(crate) struct Count {
    pub least: usize,
    pub most: Option<usize>,
}

/// The count that `text` begins with, and its spelling.
pub(crate) fn count_at(text: &str) -> Option<(Count, &str)> {
    let after = text
        .strip_prefix('{')?
        .trim_start_matches(|each: char| each.is_ascii_digit() || each == ',' || each == ' ');
    let braces = &text[..text.len() - after.strip_prefix('}')?.len()];
    let bound = |digits: &str| if digits.is_empty() { Some(None) } else { digits.parse().ok().map(Some) };
    let inside = &braces[1..braces.len() - 1];
    let (least, most) = match inside.split_once(',') {
        Some((least, most)) => (bound(least)?, bound(most.trim_start())?),
        None => (bound(inside)?, bound(inside)?),
    };
    least.or(most).map(|_| (Count { least: least.unwrap_or(0), most }, braces))
}
