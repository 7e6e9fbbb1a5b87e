//! `%end EOF`: a name for the end of the input, which every parser checks for anyway.

use std::collections::HashSet;

use super::symbols::{Kind, Piece};
use super::syntax::File;
use crate::Diagnostics;
use crate::diagnostics::ebnf::misplaced_end;

pub(crate) fn remove(file: &mut File, diagnostics: &mut Diagnostics) {
    if file.ends.is_empty() {
        return;
    }
    let ends: HashSet<_> = file.ends.iter().map(|end| (end.kind, end.text.as_str())).collect();
    let is_end = |piece: &Piece| ends.contains(&(piece.kind, piece.text.as_str()));
    let mut outermost: HashSet<_> = file.starts.iter().map(|start| start.text.as_str()).collect();
    outermost.extend(file.starts.is_empty().then(|| file.heads[0].name.as_str()));
    for piece in file.pieces().filter(|piece| piece.kind == Kind::Rule) {
        outermost.remove(piece.text.as_str());
    }
    for alternative in &mut file.alternatives {
        if outermost.contains(file.heads[alternative.head].name.as_str()) {
            alternative.pieces.pop_if(|last| is_end(last));
        }
        if let Some(end) = alternative.pieces.iter().find(|piece| is_end(piece)) {
            diagnostics.push(misplaced_end(end.span, &end.text));
        }
        alternative.pieces.retain(|piece| !is_end(piece));
    }
}
