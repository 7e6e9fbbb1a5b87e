//! Keeps rustc's errors about a grammar's types few, and next to the grammar's line.
//!
//! A value's type stands in dozens of signatures, and rustc would object to each. So it is spelt once, in an alias.

use rustc_hash::FxHashSet;

use crate::Source;
use crate::base::ordering::OrderBy;
use crate::base::sorted::SortedMap;
use crate::base::source::Span;
use crate::emit::lines::{Lines, lines};
use crate::emit::lints;
use crate::emit::text::place;
use crate::grammar::{Generic, Lexicon, RustType};
use crate::plan::ValuePlan;

/// The types that need no alias, since no mistake can lie in them.
const PLAIN_TYPES: &str = "bool char f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize";
/// The types and traits that need no import in some edition, and the module's own `Token`.
const ALWAYS_IN_SCOPE: &str = "AsMut AsRef AsyncFn AsyncFnMut AsyncFnOnce Box Clone Copy Default DoubleEndedIterator Drop Eq \
    ExactSizeIterator Extend Fn FnMut FnOnce From FromIterator Future Into IntoFuture IntoIterator Iterator Option Ord \
    PartialEq PartialOrd Result Self Send Sized String Sync ToOwned ToString Token TryFrom TryInto Unpin Vec \
    alloc core crate self std super";

#[derive(Default)]
pub(crate) struct TypeNames {
    aliases: SortedMap<String, String>,
    /// The `type` item of each alias.
    pub definitions: Lines,
    /// A `use` of each name that a type needs and no import spells out. If one fails, rustc says so once, and no more of that name.
    pub probes: Lines,
}

/// A rule or a terminal whose values are kept.
struct Holder<'a> {
    name: &'a str,
    value_type: &'a RustType,
    span: Span,
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Each word of `text`, with the text before it and after it.
fn words(text: &str) -> impl Iterator<Item = [&str; 3]> {
    let starts =
        text.char_indices().filter(|&(at, first)| is_in_word(first) && !text[..at].ends_with(is_in_word));
    starts.map(|(at, _)| {
        let after = text[at..].trim_start_matches(is_in_word);
        [&text[..at], &text[at..text.len() - after.len()], after]
    })
}

impl TypeNames {
    pub(crate) fn of(plan: &ValuePlan, source: &Source) -> Self {
        let (grammar, rust) = (&*plan.grammar, &plan.rust);
        let rules = grammar.rules.iter().map(|rule| (&rule.name, &rule.value_type, rule.span));
        let terminals =
            grammar.terminals.iter().map(|terminal| (&terminal.name, &terminal.value_type, terminal.span));
        let mut first_holders = SortedMap::new();
        for (name, value_type, span) in rules.chain(terminals) {
            value_type.iter().for_each(|value_type| {
                _ = first_holders.get_or_insert_with(value_type, || Holder { name, value_type, span })
            });
        }
        let mut holders = Vec::from_iter(plan.stacks.iter().filter_map(|kept| first_holders.get(&kept)));
        // The shortest type that has a name is the likeliest to be written, and not made of another.
        holders.order_by(|holder| holder.value_type.0.len());

        let mut names = Self::default();
        holders.iter().for_each(|holder| names.add_alias(holder, &rust.generics, source));
        let first_terminal =
            grammar.terminals.entries().find(|(token, _)| token.is_written()).map(|(_, first)| first.span);
        let external = match &grammar.lexicon {
            Lexicon::External(external) => first_terminal.map(|span| (&external.token_type, span)),
            Lexicon::BuiltIn(_) => None,
        };
        let declared = rust
            .parameters
            .iter()
            .map(|parameter| &parameter.value_type)
            .chain(&rust.location_type)
            .chain([&rust.error_type]);
        let placed =
            external.into_iter().chain(holders.iter().map(|holder| (holder.value_type, holder.span)));
        names.add_probes(placed.chain(declared.map(|value_type| (value_type, rust.span))), plan, source);
        names
    }

    /// What to write for `value_type`.
    pub(crate) fn name<'a>(&'a self, value_type: &'a str) -> &'a str {
        self.aliases.get(value_type).map_or(value_type, String::as_str)
    }

    /// Gives a type an alias, unless it names a type parameter: it may then depend on bounds that an alias
    /// does not keep.
    fn add_alias(
        &mut self,
        Holder { name, value_type, span }: &Holder<'_>,
        generics: &[Generic],
        source: &Source,
    ) {
        let text = value_type.0.as_str();
        let is_used = |generic: &&Generic| {
            let wanted = generic.name().trim_start_matches('\'');
            words(text).any(|[before, word, _]| {
                word == wanted && before.ends_with('\'') == matches!(generic, Generic::Lifetime(_))
            })
        };
        let used = Vec::from_iter(generics.iter().filter(is_used));
        if text == "&'input str"
            || PLAIN_TYPES.split(' ').any(|plain| plain == text)
            || used.iter().any(|generic| matches!(generic, Generic::Type(_)))
        {
            return;
        }
        let stem = String::from_iter(name.chars().filter(char::is_ascii_alphanumeric).take(40));
        let lifetimes = Vec::from_iter(used.iter().map(|generic| generic.name())).join(", ");
        let arguments = if used.is_empty() { String::new() } else { format!("<{lifetimes}>") };
        let alias = format!("__{stem}_{}{arguments}", self.aliases.len());
        self.definitions
            .push(lines![lints::OWN_CODE, format!("type {alias} = {text}; // {}", place(source, *span, 0))]);
        self.aliases.insert(text.into(), alias);
    }

    fn add_probes<'a>(
        &mut self,
        types: impl Iterator<Item = (&'a RustType, Span)>,
        plan: &'a ValuePlan,
        source: &Source,
    ) {
        let imports = || plan.rust.uses.iter().map(|import| import.path.as_str());
        let known = imports().chain([ALWAYS_IN_SCOPE, PLAIN_TYPES]).flat_map(words).map(|[_, word, _]| word);
        let mut known = FxHashSet::from_iter(known.chain(plan.rust.generics.iter().map(Generic::name)));
        let has_glob = imports().any(|path| path.contains('*'));
        // What a macro or a constant's expression makes of a word is unknown.
        for (value_type, span) in types.filter(|(value_type, _)| !value_type.0.contains(['!', '{', '"', '#']))
        {
            for [before, word, after] in words(&value_type.0) {
                let (before, after) = (before.trim_end(), after.trim_start());
                let is_field = after.starts_with(['=', ':']) && !after.starts_with("::")
                    || after.starts_with('<') && after.contains('=');
                let path = match after.starts_with("::") && !after.starts_with("::<") {
                    _ if is_field
                        || before.ends_with(['\'', '.'])
                        || before.ends_with("::")
                        || word.starts_with("__") =>
                    {
                        continue;
                    }
                    // The word may be a crate's name, and importing that would clash with a module that a
                    // glob brings in.
                    true if !has_glob && word.starts_with(char::is_alphabetic) => word.into(),
                    false if word.starts_with(char::is_uppercase) => format!("self::{word}"),
                    _ => continue,
                };
                if known.insert(word) {
                    self.probes.push(lines![
                        lints::IMPORT,
                        format!("use {path}; // {}: the grammar must import this", place(source, span, 0))
                    ]);
                }
            }
        }
    }
}
