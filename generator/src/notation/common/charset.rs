//! Sets of characters, and their spelling as a regex.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

pub(crate) fn between(first: char, last: char) -> ClassUnicode {
    ClassUnicode::new([ClassUnicodeRange::new(first, last)])
}

/// The characters that `regex` matches, if it matches just one at a time.
pub(crate) fn of(regex: &Hir) -> Option<ClassUnicode> {
    match regex.kind() {
        HirKind::Class(Class::Unicode(set)) => Some(set.clone()),
        HirKind::Class(Class::Bytes(set)) => set.to_unicode_class(),
        HirKind::Literal(text) => str::from_utf8(&text.0).ok()?.parse().ok().map(|only| between(only, only)),
        _ => None,
    }
}

/// As [`of`], for the text of a regex.
pub(crate) fn parse(regex: &str) -> Option<ClassUnicode> {
    of(&regex_syntax::parse(regex).ok()?)
}

/// `set` with the other case of each letter. As in the lexer, an ASCII letter folds to ASCII alone.
pub(crate) fn in_any_case(set: &ClassUnicode) -> ClassUnicode {
    let ascii = between('\0', '\x7f');
    let (mut plain, mut others) = (set.clone(), set.clone());
    plain.intersect(&ascii);
    plain.case_fold_simple();
    plain.intersect(&ascii);
    others.difference(&ascii);
    others.case_fold_simple();
    others.union(&plain);
    others
}

/// A character as it stands in a regex, within a class or not.
pub(crate) fn escaped(character: char) -> String {
    match character {
        '!'..='~' => regex_syntax::escape(character.encode_utf8(&mut [0; 4])),
        _ if character.is_alphanumeric() => character.into(),
        _ => format!("\\x{{{:X}}}", u32::from(character)),
    }
}

/// What stands for `set` between the brackets of a class.
pub(crate) fn members(set: &ClassUnicode) -> String {
    let spelt = |range: &ClassUnicodeRange| match (range.start(), range.end()) {
        (first, last) if first == last => escaped(first),
        (first, last) => format!("{}-{}", escaped(first), escaped(last)),
    };
    set.iter().map(spelt).collect()
}

/// `set` as a regex.
pub(crate) fn spelt(set: &ClassUnicode) -> String {
    match set.ranges() {
        [] => r"[^\s\S]".into(),
        [only] if only.start() == only.end() => escaped(only.start()),
        _ => format!("[{}]", members(set)),
    }
}
