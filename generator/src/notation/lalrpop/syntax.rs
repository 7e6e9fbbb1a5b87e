//! A file as it was written.

use std::fmt;

use crate::base::sorted::SortedMap;
use crate::base::source::Span;
use crate::grammar::{Bound, Code, Generic, Import, Manner, Parameter, PatternText, RustType, TokenPattern};

#[derive(Debug, Default)]
pub(crate) struct File {
    /// What stands between the brackets of each `#![…]`.
    pub module_attributes: Vec<String>,
    pub uses: Vec<Import>,
    pub declaration: Declaration,
    pub external: Option<External>,
    /// The blocks of `match { } else { }`, strongest first. Empty without `match`.
    pub rungs: Vec<Vec<MatchEntry>>,
    pub lexing: Lexing,
    pub rules: Vec<Rule>,
}

impl File {
    pub(crate) fn token_enum(&self) -> Option<&TokenEnum> {
        self.external.as_ref()?.token_enum.as_ref()
    }

    /// The terminals of the token enum or of the `match` block.
    pub(crate) fn declared_terminals(&self) -> impl Iterator<Item = &Terminal> {
        let converted = self.token_enum().into_iter().flat_map(|declared| &declared.conversions);
        let matched = self.rungs.iter().flatten().filter_map(|entry| match entry {
            MatchEntry::Pattern { terminal, .. } => terminal.as_ref(),
            MatchEntry::Rest(..) => None,
        });
        converted
            .map(|conversion| &conversion.terminal)
            .chain(matched)
            .chain(self.lexing.layout.iter().flatten())
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Name {
    pub text: String,
    pub span: Span,
}

/// `grammar<…>(…) where …;`
#[derive(Debug, Default)]
pub(crate) struct Declaration {
    pub span: Span,
    pub attributes: Vec<Attribute>,
    pub generics: Vec<Generic>,
    /// The parameters, each with the place of its name.
    pub parameters: Vec<(Parameter, Span)>,
    pub bounds: Vec<Bound>,
}

/// `name`, `name = "value"` or `name(arguments)`.
#[derive(Clone, Debug)]
pub(crate) struct Attribute {
    pub name: String,
    pub value: Option<String>,
    pub arguments: Vec<Attribute>,
    pub span: Span,
}

impl Attribute {
    pub(crate) fn find<'a>(attributes: &'a [Self], name: &str) -> Option<&'a Self> {
        attributes.iter().find(|attribute| attribute.name == name)
    }
}

/// An `extern` block.
#[derive(Debug, Default)]
pub(crate) struct External {
    pub location_type: Option<RustType>,
    pub error_type: Option<RustType>,
    pub token_enum: Option<TokenEnum>,
}

#[derive(Debug)]
pub(crate) struct TokenEnum {
    pub token_type: RustType,
    pub conversions: Vec<Conversion>,
    pub span: Span,
}

/// `"+" => Token::Plus`
#[derive(Debug)]
pub(crate) struct Conversion {
    pub attributes: Vec<Attribute>,
    pub terminal: Terminal,
    pub pattern: TokenPattern,
    /// The type in each of the pattern's holes.
    pub holes: Vec<RustType>,
}

impl Conversion {
    pub(crate) fn value_type(&self, token_type: &RustType) -> RustType {
        match &self.holes[..] {
            [] => token_type.clone(),
            [only] => only.clone(),
            holes => RustType(format!("({})", Vec::from_iter(holes.iter().map(|hole| &*hole.0)).join(", "))),
        }
    }
}

#[derive(Debug)]
pub(crate) enum MatchEntry {
    /// Without a terminal, the text is skipped.
    Pattern {
        text: PatternText,
        span: Span,
        terminal: Option<Terminal>,
        manner: Manner,
        attributes: Vec<Attribute>,
    },
    /// `_`
    Rest(Span, Manner),
}

/// What the attributes of the `match` block say.
#[derive(Clone, Debug, Default)]
pub(crate) struct Lexing {
    pub ignores_case: bool,
    pub has_no_white_space: bool,
    pub layout: Option<[Terminal; 3]>,
}

#[derive(Clone, Debug)]
pub(crate) struct Terminal {
    pub name: TerminalName,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum TerminalName {
    Quoted(PatternText),
    Bare(String),
}

impl TerminalName {
    pub(crate) fn unquoted(&self) -> &str {
        match self {
            Self::Quoted(PatternText::Literal(text) | PatternText::Regex(text)) | Self::Bare(text) => text,
        }
    }
}

/// As LALRPOP spells it in an `expected` list.
impl fmt::Display for TerminalName {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Quoted(PatternText::Literal(text)) => write!(formatter, "{text:?}"),
            Self::Quoted(PatternText::Regex(text)) => write!(formatter, "r#{text:?}#"),
            Self::Bare(name) => formatter.write_str(name),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Rule {
    pub attributes: Vec<Attribute>,
    pub visibility: Option<String>,
    pub name: Name,
    /// The parameters, if the rule is a macro.
    pub parameters: Vec<Name>,
    pub declared_type: Option<Vec<TypePiece>>,
    pub alternatives: Vec<Alternative>,
    /// The rule of which this is a precedence level.
    pub level_of: Option<String>,
    /// Whether the rule has a syntax error, so that only its name can be trusted.
    pub is_broken: bool,
}

/// A macro's parameters, each with its place.
pub(crate) type Parameters = SortedMap<String, Span>;

impl Rule {
    pub(crate) fn parameters_by_name(&self) -> Parameters {
        self.parameters.iter().map(|name| (name.text.clone(), name.span)).collect()
    }
}

/// Part of a type, spelt canonically.
#[derive(Clone, Debug)]
pub(crate) enum TypePiece {
    Text(String),
    /// The type of a symbol's value: a macro's parameter, or `#Symbol#`.
    Of(Symbol),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Alternative {
    pub attributes: Vec<Attribute>,
    pub items: Vec<Item>,
    pub condition: Option<Condition>,
    pub action: Option<Action>,
    /// The alternative, without its action.
    pub span: Span,
    /// The comma after it, if another alternative follows on the same line.
    pub comma_within_line: Option<Span>,
    /// Whether the alternative only leads to the next precedence level.
    pub is_link: bool,
}

/// `if Parameter == "text"`
#[derive(Clone, Debug)]
pub(crate) struct Condition {
    pub parameter: Name,
    pub test: Test,
    pub is_negated: bool,
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Test {
    Equals,
    Matches,
}

#[derive(Clone, Debug)]
pub(crate) enum Action {
    Code { code: Code, holes: Vec<Hole> },
    StartLocation,
    EndLocation,
}

/// A `<>` in an action.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Hole {
    pub span: Span,
    pub place: HolePlace,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum HolePlace {
    Expression,
    /// `Name {<>}`
    Fields,
    /// `"{<>}"`
    FormatString,
}

/// A symbol, with the angle brackets around it if it has any.
#[derive(Clone, Debug)]
pub(crate) struct Item {
    pub selection: Selection,
    pub symbol: Symbol,
    pub span: Span,
}

impl Item {
    pub(crate) fn plain(symbol: Symbol) -> Self {
        Self { selection: Selection::None, span: symbol.span, symbol }
    }

    pub(crate) fn is_named(&self) -> bool {
        matches!(self.selection, Selection::Named(_))
    }

    pub(crate) fn is_selected(&self) -> bool {
        matches!(self.selection, Selection::Anonymous)
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Selection {
    None,
    /// `<X>`
    Anonymous,
    /// `<x:X>`
    Named(Binder),
}

/// What stands before the colon of `<x:X>`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Binder {
    /// `mut x` or `(a, mut b)`.
    pub pattern: String,
    /// The same value as an expression: `x` or `(a, b)`.
    pub value: String,
    pub names: Vec<Name>,
}

#[derive(Clone, Debug)]
pub(crate) struct Symbol {
    pub kind: SymbolKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum SymbolKind {
    /// A rule, a named terminal or a macro's parameter. A macro has arguments.
    Name(Name, Vec<Item>),
    Quoted(PatternText),
    Group(Vec<Item>),
    Repeat(Box<Symbol>, Repeat),
    StartLocation,
    EndLocation,
    Recovery,
    /// Stands in for a mistake that has been reported.
    Invalid,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Repeat {
    Optional,
    Any,
    AtLeastOne,
}

impl Symbol {
    /// Visits this symbol and then those within it, from left to right.
    pub(crate) fn visit(&mut self, visitor: &mut impl FnMut(&mut Self)) {
        visitor(self);
        match &mut self.kind {
            SymbolKind::Name(_, items) | SymbolKind::Group(items) => {
                items.iter_mut().for_each(|item| item.symbol.visit(visitor));
            }
            SymbolKind::Repeat(symbol, _) => symbol.visit(visitor),
            _ => {}
        }
    }
}

/// The positions whose values count: those that are selected, or all if none is.
pub(crate) fn selected_positions(is_selected: impl ExactSizeIterator<Item = bool>) -> Vec<usize> {
    let count = is_selected.len();
    let selected: Vec<_> = is_selected.enumerate().filter_map(|(at, is)| is.then_some(at)).collect();
    if selected.is_empty() { (0..count).collect() } else { selected }
}
