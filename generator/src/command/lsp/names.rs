//! The answers that need only the markup of the text, and so work while it has errors.

use std::collections::HashSet;

use crate::Span;
use crate::notation::editing::{Class, Mark, Markup};
use lsp_types::{
    CompletionItem, CompletionItemKind, CompletionTextEdit, DocumentSymbol, Location, Position,
    SemanticToken, SemanticTokenType, SymbolKind, TextEdit,
};

use super::text::Text;

/// The kinds of semantic token. Code and signs are left to the editor.
pub(crate) const TOKEN_TYPES: [SemanticTokenType; 8] = [
    SemanticTokenType::COMMENT,
    SemanticTokenType::KEYWORD,
    SemanticTokenType::FUNCTION,
    SemanticTokenType::ENUM_MEMBER,
    SemanticTokenType::TYPE_PARAMETER,
    SemanticTokenType::STRING,
    SemanticTokenType::REGEXP,
    SemanticTokenType::PARAMETER,
];

fn token_type(class: Class) -> Option<u32> {
    let wanted = match class {
        Class::Comment => SemanticTokenType::COMMENT,
        Class::Keyword => SemanticTokenType::KEYWORD,
        Class::Rule => SemanticTokenType::FUNCTION,
        Class::Token => SemanticTokenType::ENUM_MEMBER,
        Class::Parameter(_) => SemanticTokenType::TYPE_PARAMETER,
        Class::Literal => SemanticTokenType::STRING,
        Class::Pattern => SemanticTokenType::REGEXP,
        Class::Label => SemanticTokenType::PARAMETER,
        Class::Code | Class::Sign => return None,
    };
    TOKEN_TYPES.iter().position(|known| *known == wanted).map(|nth| nth as u32)
}

/// The places of the `wanted` mentions of the name at `position`.
pub(crate) fn mentions(
    text: &Text,
    markup: &Markup,
    position: Position,
    wanted: impl Fn(&Mark) -> bool,
) -> Vec<Location> {
    let all = markup.name_at(text.offset(position)).into_iter().flat_map(|name| markup.mentions(name));
    all.filter(|mark| wanted(mark)).map(|mark| text.location(mark.span)).collect()
}

pub(crate) fn symbols(text: &Text, markup: &Markup) -> Vec<DocumentSymbol> {
    let symbol = |mark: &Mark| {
        let kind = match mark.class {
            Class::Rule => SymbolKind::FUNCTION,
            Class::Token => SymbolKind::ENUM_MEMBER,
            _ => return None,
        };
        let (range, selection_range) = (text.range(mark.defines?), text.range(mark.span));
        let name = mark.name.clone().filter(|name| !name.trim().is_empty())?;
        #[expect(deprecated, reason = "the type has no default")]
        Some(DocumentSymbol {
            name,
            kind,
            range,
            selection_range,
            detail: None,
            tags: None,
            deprecated: None,
            children: None,
        })
    };
    markup.marks.iter().filter(|mark| text.has(mark.span)).filter_map(symbol).collect()
}

/// The names and keywords to offer. Each is spelt as where it is defined, and replaces what has been typed of
/// it.
pub(crate) fn completions(text: &Text, markup: &Markup, position: Position) -> Vec<CompletionItem> {
    let end = text.offset(position);
    let before = &text.source.text()[..end];
    if markup
        .marks
        .iter()
        .any(|mark| mark.class == Class::Comment && mark.span.start < end && end <= mark.span.end)
    {
        return Vec::new();
    }
    let word_start = before.trim_end_matches(|last: char| last.is_alphanumeric() || last == '_').len();
    let around = markup.marks.iter().filter_map(|mark| mark.defines.filter(|_| mark.class == Class::Rule));
    let rule_start = around.take_while(|whole| whole.start <= end).last().map(|whole| whole.start);
    let names = markup.marks.iter().filter(|mark| mark.defines.is_some()).filter_map(|mark| {
        let kind = match mark.class {
            Class::Rule => CompletionItemKind::FUNCTION,
            Class::Parameter(start) => {
                (Some(start) == rule_start).then_some(CompletionItemKind::TYPE_PARAMETER)?
            }
            _ => CompletionItemKind::ENUM_MEMBER,
        };
        Some((text.source.slice(mark.span), kind))
    });
    let keywords = markup.keywords.iter().map(|keyword| (keyword.as_str(), CompletionItemKind::KEYWORD));
    let mut seen = HashSet::new();
    let items = names.chain(keywords).filter(|(label, _)| seen.insert(*label)).map(|(label, kind)| {
        // A label may hold more than a word does, as in `%left`, `<name>` and `if-statement`.
        let stems = label
            .char_indices()
            .filter(|&(_, sign)| !sign.is_alphanumeric())
            .map(|(at, sign)| &label[..at + sign.len_utf8()]);
        let typed = stems.rev().find(|stem| before[..word_start].ends_with(stem)).map_or(0, str::len);
        let edit = TextEdit::new(text.range(Span { start: word_start - typed, end }), label.into());
        CompletionItem {
            label: label.into(),
            kind: Some(kind),
            text_edit: Some(CompletionTextEdit::Edit(edit)),
            ..Default::default()
        }
    });
    items.collect()
}

/// The marks as semantic tokens, cut at line ends since not every editor takes longer ones. The only modifier
/// says "definition".
pub(crate) fn semantic_tokens(text: &Text, markup: &Markup) -> Vec<SemanticToken> {
    let (mut tokens, mut last) = (Vec::new(), Position::default());
    let own = markup.marks.iter().filter(|mark| text.has(mark.span));
    for (mark, token_type) in own.filter_map(|mark| Some((mark, token_type(mark.class)?))) {
        let mut start = mark.span.start;
        for line in text.source.slice(mark.span).split('\n') {
            if !line.is_empty() {
                let here = text.position(start);
                tokens.push(SemanticToken {
                    delta_line: here.line - last.line,
                    delta_start: here.character - if here.line == last.line { last.character } else { 0 },
                    length: line.encode_utf16().count() as u32,
                    token_type,
                    token_modifiers_bitset: mark.defines.is_some().into(),
                });
                last = here;
            }
            start += line.len() + 1;
        }
    }
    tokens
}
