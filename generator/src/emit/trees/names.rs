//! Rust names for a grammar's rules, tokens and labels.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::ids::{IdVec, RuleId, TokenId};
use crate::base::ordering::OrderBy;
use crate::base::rust_names::is_keyword;
use crate::base::sorted::SortedMap;
use crate::grammar::{Grammar, Origin, Symbol};
use crate::messages::vocabulary::names_from_rules;

/// The most characters of a literal that its name spells.
const LONGEST_LITERAL: usize = 24;

pub(crate) struct Names {
    /// The variants of `Rule`: `E'` gives `EPrime`, `if-statement` `IfStatement`.
    pub rules: SortedMap<RuleId, String>,
    /// The variants of `TokenKind`. The built-in terminals are all `Invalid`.
    pub tokens: IdVec<TokenId, String>,
    pub is_fixed: IdVec<TokenId, bool>,
}

/// The names that are in use side by side.
pub(crate) struct Scope {
    taken: FxHashSet<String>,
    /// The last number that each wanted name was given.
    numbers: FxHashMap<String, usize>,
}

impl Scope {
    pub(crate) fn with<'a>(reserved: impl IntoIterator<Item = &'a str>) -> Self {
        Self { taken: reserved.into_iter().map(String::from).collect(), numbers: FxHashMap::default() }
    }

    /// `wanted`, with a number if it is taken.
    pub(crate) fn claim(&mut self, wanted: String) -> String {
        let mut name = wanted.clone();
        let number = self.numbers.entry(wanted.clone()).or_insert(1);
        while !self.taken.insert(name.clone()) {
            *number += 1;
            name = format!("{wanted}{number}");
        }
        name
    }
}

impl Names {
    pub(crate) fn of(grammar: &Grammar) -> Self {
        let is_fixed = grammar.fixed_tokens();
        Self { rules: rules(grammar), tokens: tokens(grammar, &is_fixed), is_fixed }
    }
}

/// The first rule whose Rust name gives a letter by its code, with that name.
pub(crate) fn first_coded_rule(grammar: &Grammar) -> Option<(RuleId, String)> {
    let is_coded = |letter: char| letter.is_alphabetic() && !letter.is_ascii();
    let has_code = |rule: RuleId| grammar.rules[rule].name.contains(is_coded);
    grammar.rules.ids().any(has_code).then(|| rules(grammar).into_iter().find(|&(rule, _)| has_code(rule)))?
}

fn rules(grammar: &Grammar) -> SortedMap<RuleId, String> {
    let mut scope = Scope::with(["Self"]);
    let has_nodes = |&rule: &RuleId| matches!(grammar.rules[rule].origin, Origin::Written | Origin::Macro);
    let mut written: Vec<_> = grammar.rules.ids().filter(has_nodes).collect();
    // A name that is fit for Rust as it stands keeps its spelling, whatever comes before it.
    written.order_by(|&rule| identifier(&grammar.rules[rule].name) != grammar.rules[rule].name);
    written.into_iter().map(|rule| (rule, scope.claim(identifier(&grammar.rules[rule].name)))).collect()
}

fn tokens(grammar: &Grammar, is_fixed: &IdVec<TokenId, bool>) -> IdVec<TokenId, String> {
    let (mut scope, from_rules) = (Scope::with(["Self", "Invalid"]), names_from_rules(grammar));
    let named =
        grammar.terminals.entries().map(|(token, terminal)| match terminal.display.ends_with(['"', '#']) {
            _ if !token.is_written() => "Invalid".into(),
            true if is_fixed[token] || terminal.name.chars().all(char::is_alphanumeric) => {
                scope.claim(spelt(&terminal.name))
            }
            true => scope.claim(type_name(from_rules[token].unwrap_or("Pattern"))),
            false => scope.claim(type_name(&terminal.name)),
        });
    named.collect()
}

/// `"<="` gives `LessEquals`.
fn spelt(literal: &str) -> String {
    let mut words = String::new();
    for character in literal.chars().take(LONGEST_LITERAL) {
        match sign_name(character) {
            _ if character.is_alphanumeric() || (character == '_' && literal.len() > 1) => {
                words.push(character)
            }
            Some(name) => words.extend([" ", name, " "]),
            None => words += &format!(" U{:X} ", u32::from(character)),
        }
    }
    type_name(&words)
}

fn sign_name(sign: char) -> Option<&'static str> {
    const NAMES: &str = "!Bang \"Quote #Hash $Dollar %Percent &Ampersand 'Apostrophe (LeftParen )RightParen *Star \
        +Plus ,Comma -Minus .Dot /Slash :Colon ;Semicolon <Less =Equals >Greater ?Question @At [LeftBracket \
        \\Backslash ]RightBracket ^Caret _Underscore `Backtick {LeftBrace |Bar }RightBrace ~Tilde \nNewline \tTab";
    NAMES.split(' ').find_map(|entry| entry.strip_prefix(sign)).or((sign == ' ').then_some("Space"))
}

/// `NUMBER` and `number` give `Number`.
pub(crate) fn type_name(name: &str) -> String {
    let lowered = name.split(' ').map(|word| match word.contains(char::is_lowercase) {
        true => word.to_owned(),
        false => word.to_ascii_lowercase(),
    });
    capitalised(&Vec::from_iter(lowered).join(" "), "Token")
}

pub(crate) fn identifier(name: &str) -> String {
    capitalised(name, "Rule")
}

/// `IfStatement` gives `if_statement`.
pub(crate) fn snake_case(type_name: &str) -> String {
    let (mut name, bytes) = (String::new(), type_name.as_bytes());
    for (at, character) in type_name.char_indices() {
        let starts_word = at > 0
            && character.is_ascii_uppercase()
            && (!bytes[at - 1].is_ascii_uppercase() || bytes.get(at + 1).is_some_and(u8::is_ascii_lowercase));
        name.extend(starts_word.then_some('_').into_iter().chain([character.to_ascii_lowercase()]));
    }
    name
}

/// The label itself, if it is fit for a method.
pub(crate) fn label_name(label: &str) -> String {
    let is_fit = label.starts_with(|first: char| first.is_ascii_lowercase())
        && label.chars().all(|character| matches!(character, 'a'..='z' | '0'..='9' | '_'));
    if is_fit { label.into() } else { snake_case(&type_name(label)) }
}

/// The plural of `name`, by the regular rules of English. What may be a plural already, or a mere letter,
/// gets `_list`.
pub(crate) fn plural(name: &str) -> String {
    let stem = name.strip_suffix('y').filter(|stem| !stem.ends_with(['a', 'e', 'o', 'u']));
    match stem {
        _ if name.len() < 2 || (name.ends_with('s') && !name.ends_with("ss")) => format!("{name}_list"),
        Some(stem) => format!("{stem}ies"),
        None if ["ss", "x", "ch", "sh"].iter().any(|end| name.ends_with(end)) => format!("{name}es"),
        None => format!("{name}s"),
    }
}

impl Names {
    /// What an accessor or a field for an unlabelled symbol is called, in the singular.
    pub(crate) fn of_child(&self, symbol: Symbol) -> String {
        match symbol {
            Symbol::Token(token) if self.is_fixed[token] => snake_case(self.of_symbol(symbol)) + "_token",
            _ => snake_case(self.of_symbol(symbol)),
        }
    }

    /// The variant of `Rule` or of `TokenKind` for a token or a written rule.
    pub(crate) fn of_symbol(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Rule(rule) => &self.rules[&rule],
            Symbol::Token(token) => &self.tokens[token],
        }
    }
}

/// `name`, with an underscore after it if it is a keyword or a method that every view has.
pub(crate) fn method_name(name: String) -> String {
    if is_keyword(&name) || ["cast", "node", "text", "kind", "clone"].contains(&name.as_str()) {
        name + "_"
    } else {
        name
    }
}

/// `name` in camel case, with `prefix` before a leading digit. Letters beyond ASCII are given by their code,
/// since rustc warns of many of them.
fn capitalised(name: &str, prefix: &str) -> String {
    let (mut identifier, mut starts_word) = (String::new(), true);
    for character in name.chars() {
        match character {
            '\'' => identifier.push_str("Prime"),
            _ if character.is_ascii_alphanumeric() && starts_word => {
                identifier.push(character.to_ascii_uppercase())
            }
            _ if character.is_ascii_alphanumeric() => identifier.push(character),
            _ if character.is_alphanumeric() => identifier.push_str(&format!("U{:X}", u32::from(character))),
            _ => {}
        }
        starts_word = !character.is_alphanumeric();
    }
    if identifier.starts_with(|first: char| first.is_ascii_alphabetic()) {
        identifier
    } else {
        format!("{prefix}{identifier}")
    }
}
