//! The edits that make the brackets and blocks agree with the indentation.

use super::aids::Spot;
use super::blocks::{Block, Blocks};
use super::edits::Edit;
use super::respellings::joined_with_previous;
use super::token_list::{Category, TokenList};
use crate::alloc::vec::Vec;

/// How many of a block's keywords are tried after its closer.
const MOST_KEYWORDS: usize = 3;

/// Edits that are made together.
pub struct Closing {
    /// The edits, in the order of the input.
    pub edits: Vec<Edit>,
    /// Whether the indentation shows each of them, and nothing else.
    pub is_sure: bool,
}

/// How a closer is put before the line that is outside its block.
#[derive(Clone, Copy)]
struct Manner {
    separator: Separator,
    /// Which of the block's other keywords follows the closer, as in `end if`. The opener is the first.
    keyword: Option<usize>,
}

#[derive(Clone, Copy)]
enum Separator {
    Unchanged,
    /// One of this kind follows the closer.
    Added(usize),
    /// The closer goes before the one that ends the last line.
    Preceded,
}

/// The ways to mend `blocks`, which has gone on to the error, likeliest first.
pub fn closings(spot: &Spot<'_>, blocks: &Blocks) -> Vec<Closing> {
    let (tokens, suspects) = (spot.tokens, blocks.suspects());
    let manners = manners(tokens, &suspects);
    let mut groups = Vec::from([&suspects[..]]);
    groups.extend(suspects.chunks(1).filter(|_| suspects.len() > 1));
    let mut closings = Vec::new();
    for group in groups.into_iter().filter(|group| !group.is_empty()) {
        let is_sure = group.len() == suspects.len() && group.iter().all(|block| is_clear(tokens, block));
        let ways = manners.iter().filter_map(|&manner| close_all(spot, group, manner));
        closings.extend(ways.map(|edits| Closing { edits, is_sure }));
    }
    if let Some(stray) = blocks.stray.filter(|&stray| stray >= spot.earliest) {
        let alone = |edit, is_sure| Closing { edits: Vec::from([edit]), is_sure };
        closings.extend(open_before(spot, stray).into_iter().map(|edit| alone(edit, true)));
        let is_doubled =
            tokens.is_doubled(stray) && tokens.indentation(stray - 1) == tokens.indentation(stray);
        if is_doubled || stray < spot.noticed {
            closings.push(alone(Edit::new(stray..stray + 1, &[]), is_doubled));
        }
    }
    closings
}

fn manners(tokens: &TokenList<'_>, suspects: &[Block]) -> Vec<Manner> {
    let mut separators = Vec::from([Separator::Unchanged, Separator::Preceded]);
    separators
        .extend([";", ",", "\n"].iter().filter_map(|text| tokens.kind_spelt(text)).map(Separator::Added));
    // The last line of a body keeps its separator if it can.
    if suspects.iter().all(|block| block.has_body) {
        separators[1..].rotate_left(1);
    }
    let keywords = core::iter::once(None).chain((0..MOST_KEYWORDS).map(Some));
    keywords
        .flat_map(|keyword| separators.iter().map(move |&separator| Manner { separator, keyword }))
        .collect()
}

/// The edits that put brackets around the tokens from the wrong one on, as in `if x > 1 {`.
pub fn enclosings(&Spot { tokens, noticed, .. }: &Spot<'_>) -> Vec<Closing> {
    let (Some(open), Some(close)) = (tokens.kind_spelt("("), tokens.kind_spelt(")")) else {
        return Vec::new();
    };
    let line_end = tokens.line_end(noticed);
    let can_end = |&at: &usize| {
        at == line_end
            || tokens.category_at(at) == Category::Keyword
            || matches!(tokens.written(at), "{" | ";" | ":")
    };
    let edits = |end| Vec::from([Edit::new(noticed..noticed, &[open]), Edit::new(end..end, &[close])]);
    (noticed + 1..=line_end).filter(can_end).map(|end| Closing { edits: edits(end), is_sure: true }).collect()
}

/// Whether the block's extent can be seen: it has an indented body, or is whole on its first line.
fn is_clear(tokens: &TokenList<'_>, block: &Block) -> bool {
    let (Some(opener), Some(outdent)) = (block.opener, block.outdent) else { return false };
    let is_middle = |at: usize| tokens.vocabulary.middles.contains(&(block.kind, tokens.kind(at)));
    let line_end = tokens.line_end(opener);
    match tokens.category(block.kind) {
        _ if block.has_body => true,
        Category::Keyword => (opener..line_end).any(is_middle) && !is_middle(line_end - 1),
        _ => opener + 1 < line_end || tokens.is_blank(outdent),
    }
}

fn close_all(spot: &Spot<'_>, suspects: &[Block], manner: Manner) -> Option<Vec<Edit>> {
    let (tokens, mut edits) = (spot.tokens, Vec::<Edit>::new());
    for block in suspects {
        // `else if` opens a block of its own where `elseif` was meant.
        if let Some(joined) = block.chained.and_then(|opener| joined_with_previous(tokens, opener)) {
            edits.push(joined);
            continue;
        }
        let mut inserted = Vec::from([tokens.vocabulary.pairs.iter().find(|pair| pair.0 == block.kind)?.1]);
        if let Some(nth) = manner.keyword {
            let middles =
                tokens.vocabulary.middles.iter().filter(|pair| pair.0 == block.kind).map(|pair| pair.1);
            let keyword = core::iter::once(block.kind).chain(middles).nth(nth);
            inserted.push(keyword.filter(|&kind| tokens.category(kind) == Category::Keyword)?);
        }
        let mut at = block.outdent.filter(|&outdent| outdent >= spot.earliest)?;
        // Where a line end is a token, a bracket closes before it and a keyword after it.
        let line_ends = (0..at).rev().take_while(|&before| tokens.is_blank(before)).count();
        at -= line_ends.saturating_sub(usize::from(tokens.category(block.kind) == Category::Keyword));
        match manner.separator {
            Separator::Unchanged => {}
            Separator::Added(separator) => inserted.push(separator),
            Separator::Preceded => {
                at = at.checked_sub(1).filter(|&last| tokens.category_at(last) == Category::Separator)?;
            }
        }
        match edits.last_mut().filter(|last| (last.from, last.to) == (at, at)) {
            Some(last) => last.inserted.extend(inserted),
            None => edits.push(Edit::new(at..at, &inserted)),
        }
    }
    edits.sort_by_key(|edit| edit.from);
    let are_apart = edits.windows(2).all(|pair| pair[0].to <= pair[1].from);
    (are_apart && edits[0].from >= spot.earliest).then_some(edits)
}

/// The edits that put an opener for `stray` at the end of the line that heads the lines above it.
fn open_before(spot: &Spot<'_>, stray: usize) -> Vec<Edit> {
    let (tokens, own) = (spot.tokens, spot.tokens.indentation(stray));
    let lines = (spot.earliest..stray).rev().filter(|&at| tokens.margin(at).is_some());
    let Some(body) = lines.take_while(|&at| tokens.indentation(at) > own).last() else { return Vec::new() };
    let head = body.checked_sub(1).and_then(|last| tokens.line_start(last));
    let is_headed = head.is_some_and(|head| tokens.indentation(head) == own)
        && matches!(tokens.category_at(body - 1), Category::Closer | Category::Keyword | Category::Pattern);
    let openers = tokens.vocabulary.pairs.iter().filter(|pair| is_headed && pair.1 == tokens.kind(stray));
    // Of several keywords that share a closer, none is sure.
    let openers: Vec<_> = openers.map(|pair| Edit::new(body..body, &[pair.0])).collect();
    if openers.len() > 2 { Vec::new() } else { openers }
}
