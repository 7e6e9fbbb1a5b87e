//! The lines that begin with `%`.
//!
//! A new directive also needs:
//!
//! - a field of `syntax::File`, for `lower` or `terminals` to act on, with a line in `absorbing`;
//! - a row in `diagnostics/directives.rs`, for messages and an editor's completions;
//! - a line in `tools/print/directives.rs`, so that a printed grammar keeps it;
//! - if it is read at `Place::Declaration`, the same in `add_directive` of `common/editing/atoms.rs`;
//! - if it defines names, a case in `DefinedNames::learn`, and in `defines` of `common/editing/markup.rs`.

use super::outline::{DefinedNames, Line, LineKind};
use super::spelling::{is_blank, run_length};
use super::symbols::{Kind, Piece, Place, Splitting, first_piece};
use super::syntax::{Dialect, File, Nested, Operators, Saying, Token};
use crate::Diagnostic;
use crate::base::source::Span;
use crate::diagnostics::general::warning_code;
use crate::diagnostics::textbook as mistake;
use crate::grammar::Associativity;

/// Adds the directive `name`, which is on `line`, to `file`.
pub(crate) fn read(
    name: &str,
    line: &Line<'_>,
    splitting: &mut Splitting<'_>,
    file: &mut File,
) -> Result<(), Diagnostic> {
    let (text, defined, is_ebnf) = (splitting.text, splitting.defined, file.is_ebnf);
    let misuse = |span: Span| mistake::malformed_directive(span, name);
    let mut list = |place: Place, kinds: &[Kind]| {
        let pieces = splitting.split(line.body, place)?;
        // A rule can be made a token, and in EBNF it can have a level.
        let may_be_rule = |piece: &Piece| {
            place == Place::SymbolList && (defined.tokens.contains(&piece.text) || is_ebnf && is_level(name))
        };
        match pieces
            .iter()
            .find(|piece| !(kinds.contains(&piece.kind) || piece.kind == Kind::Rule && may_be_rule(piece)))
        {
            Some(wrong) => Err(misuse(wrong.span)),
            None if pieces.is_empty() != kinds.is_empty() => Err(misuse(line.span)),
            None => Ok(pieces),
        }
    };
    const TERMINALS: &[Kind] = &[Kind::Bare, Kind::Quoted];
    let body = text[line.body.range()].trim_matches(is_blank);
    if let Some(associativity) = associativity(name) {
        file.levels.push(Operators {
            associativity,
            names: list(Place::SymbolList, TERMINALS)?,
            span: line.span,
        });
        return Ok(());
    }
    match name {
        // The number counts conflicts in yacc's states. Only whether it is zero matters here.
        "expect" => file.expects_conflicts |= body.parse::<usize>().map_err(|_| misuse(line.span))? > 0,
        "allow" => {
            for code in
                list(Place::Declaration, &[Kind::Bare, Kind::Rule])?.iter().filter(|code| code.text != ",")
            {
                file.allowed.push(warning_code(&code.text, code.span)?);
            }
        }
        "greedy" => file.greedy.extend(list(Place::SymbolList, TERMINALS)?),
        "contextual" => file.contextual.extend(list(Place::SymbolList, TERMINALS)?),
        "end" => file.ends.extend(list(Place::SymbolList, TERMINALS)?),
        "error" => file.errors.extend(list(Place::Declaration, &[Kind::Bare])?),
        "prefer" => file.preferred.push(list(Place::SymbolList, TERMINALS)?),
        "ebnf" if !body.is_empty() => {
            let is_first = |&named: &Dialect| file.dialect.is_none_or(|earlier| earlier == named);
            file.dialect = Some(Dialect::named(body).filter(is_first).ok_or_else(|| misuse(line.span))?);
        }
        "compact" | "actions" | "ebnf" => _ = list(Place::Declaration, &[])?,
        "ignore-case" => file.ignores_case = list(Place::Declaration, &[])?.is_empty(),
        "import" => _ = import(text, line).ok_or_else(|| misuse(line.span))?,
        "ast" => file.has_ast = list(Place::Declaration, &[])?.is_empty(),
        "as" => return Err(misuse(line.span)),
        "transparent" => file.transparent.extend(list(Place::Declaration, &[Kind::Rule, Kind::Bare])?),
        "skip" => file.skips.extend(list(Place::Declaration, &[Kind::Regex, Kind::Rule])?),
        "whitespace" if body == "none" => _ = file.white_space.get_or_insert_default(),
        "whitespace" => file
            .white_space
            .get_or_insert_default()
            .extend(list(Place::Declaration, &[Kind::Regex, Kind::Rule])?),
        "start" => file.starts.extend(list(Place::Declaration, &[Kind::Rule, Kind::Bare])?),
        "layout" => {
            let names = <[Piece; 3]>::try_from(list(Place::Declaration, TERMINALS)?).ok();
            let are_new = |[a, b, c]: &[Piece; 3]| {
                file.layout.is_none() && a.text != b.text && b.text != c.text && c.text != a.text
            };
            file.layout = Some(names.filter(are_new).ok_or_else(|| misuse(line.span))?);
        }
        "describe" => {
            let pieces = list(Place::SymbolList, &[Kind::Rule, Kind::Bare, Kind::Quoted])?;
            file.descriptions
                .extend(sayings(pieces).filter(|all| all.len() == 1).ok_or_else(|| misuse(line.span))?);
        }
        "hint" | "correct" => {
            let all = sayings(list(Place::SymbolList, &[Kind::Quoted])?).ok_or_else(|| misuse(line.span))?;
            if name == "hint" { &mut file.hints } else { &mut file.corrections }.extend(all);
        }
        "nested" => {
            let pieces = list(Place::Declaration, &[Kind::Rule, Kind::Bare, Kind::Quoted])?;
            file.nested.push(nested(pieces).ok_or_else(|| misuse(line.span))?);
        }
        "token" => {
            let pieces = list(Place::Declaration, &[Kind::Rule, Kind::Bare, Kind::Quoted, Kind::Regex])?;
            file.tokens.extend(tokens(pieces).map_err(misuse)?);
        }
        _ => return Err(mistake::unknown_directive(Span::new(line.span.start, line.body.start), name)),
    }
    Ok(())
}

/// The quoted path of a line `%import`.
pub(crate) fn import(text: &str, line: &Line<'_>) -> Option<Piece> {
    let path = Span::new(line.body.start + run_length(&text[line.body.range()], is_blank), line.body.end);
    let piece = first_piece(text, path, Place::Declaration, &DefinedNames::default())?.ok()?;
    (matches!(line.kind, LineKind::Directive("import")) && piece.kind == Kind::Quoted && piece.span == path)
        .then_some(piece)
}

fn associativity(directive: &str) -> Option<Associativity> {
    let all = [Associativity::Left, Associativity::Right, Associativity::None, Associativity::Unspecified];
    all.into_iter().find(|associativity| associativity.directive() == directive)
}

fn is_level(directive: &str) -> bool {
    associativity(directive).is_some()
}

/// The last of `pieces`, which is in quotes, as said of each of the others.
fn sayings(mut pieces: Vec<Piece>) -> Option<Vec<Saying>> {
    let said = pieces.pop().filter(|said| said.kind == Kind::Quoted && !pieces.is_empty())?;
    Some(pieces.into_iter().map(|subject| Saying { subject, said: said.clone() }).collect())
}

fn nested(mut pieces: Vec<Piece>) -> Option<Nested> {
    let mut quoted = || pieces.pop().filter(|piece| piece.kind == Kind::Quoted);
    let (closer, opener) = (quoted()?, quoted()?);
    Some(Nested { name: pieces.pop(), opener, closer }).filter(|_| pieces.is_empty())
}

/// The tokens of a line `%token`: one name with a pattern or a spelling, or several names. Anything else is
/// likely a pattern without its `r""`.
fn tokens(mut names: Vec<Piece>) -> Result<Vec<Token>, Span> {
    let is_pair = |name: &Piece, pattern: &Piece| match (name.kind, pattern.kind) {
        (Kind::Bare, Kind::Quoted) => name.span.end < pattern.span.start && !looks_like_regex(&pattern.text),
        (name, pattern) => name != Kind::Regex && pattern == Kind::Regex,
    };
    if matches!(&names[..], [name, pattern] if is_pair(name, pattern)) {
        let pattern = names.pop();
        return Ok(vec![Token { name: names.remove(0), pattern }]);
    }
    let is_odd = |pair: &[Piece]| {
        pair[0].span.end == pair[1].span.start || (pair[0].kind, pair[1].kind) == (Kind::Bare, Kind::Quoted)
    };
    if names.iter().any(|name| name.kind == Kind::Regex) || names.windows(2).any(is_odd) {
        return Err(names[0].span.to(names[names.len() - 1].span));
    }
    Ok(names.into_iter().map(|name| Token { name, pattern: None }).collect())
}

/// Whether `text` is like `[0-9]+` or `a|b`, and neither a word nor an operator such as `+=` or `[]`.
fn looks_like_regex(text: &str) -> bool {
    let has_syntax = text.contains(['[', '\\', '*', '+', '|', '(']);
    has_syntax && text.contains(char::is_alphanumeric)
        || text.contains("[^")
        || text.contains(".*") && text.len() > 2
}
