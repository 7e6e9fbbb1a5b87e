//! Collects a yacc file's tokens into declarations and alternatives.

use super::mistakes;
use super::tokens::{Kind, Name, Token, tokens};
use crate::base::source::Span;
use crate::diagnostics::general::{Limit, limit_passed, warning_code};
use crate::grammar::Associativity;
use crate::{Diagnostic, Limits};

/// The directives that say nothing of the grammar.
const IGNORED: [&str; 30] = [
    "code",
    "debug",
    "define",
    "defines",
    "destructor",
    "error-verbose",
    "file-prefix",
    "fixed-output-files",
    "header",
    "ident",
    "initial-action",
    "language",
    "lex-param",
    "locations",
    "name-prefix",
    "no-lines",
    "nondeterministic-parser",
    "nterm",
    "output",
    "param",
    "parse-param",
    "printer",
    "pure-parser",
    "require",
    "skeleton",
    "token-table",
    "type",
    "union",
    "verbose",
    "yacc",
];

#[derive(Clone, Debug)]
pub(crate) struct Named {
    pub name: Name,
    pub span: Span,
}

#[derive(Default)]
pub(crate) struct File {
    /// The declared tokens, each with its alias.
    pub tokens: Vec<(Named, Option<Named>)>,
    /// The tokens that have the number 0, which is the end of the input.
    pub ends: Vec<Name>,
    /// The name and the character of each `%token PLUS '+'`, which looks like an alias but declares two
    /// tokens.
    pub false_aliases: Vec<[Named; 2]>,
    /// The codes of `%allow`, which is no directive of bison's.
    pub allowed: Vec<&'static str>,
    /// The lines of operators, loosest first.
    pub levels: Vec<Operators>,
    pub starts: Vec<Named>,
    pub alternatives: Vec<Alternative>,
    pub expects_conflicts: bool,
    /// Whether `%glr-parser` is declared. Such a parser keeps its conflicts, so `%expect` settles nothing.
    pub is_glr: bool,
    /// `%no-default-prec`
    pub needs_prec: bool,
    pub separator: Span,
    pub warnings: Vec<Diagnostic>,
}

pub(crate) struct Operators {
    pub associativity: Associativity,
    pub names: Vec<Named>,
    pub span: Span,
}

pub(crate) struct Alternative {
    pub rule: Named,
    pub parts: Vec<Part>,
    pub prec: Option<Named>,
    /// The alternative, without its last action.
    pub span: Span,
}

pub(crate) enum Part {
    Symbol(Named),
    MidRuleAction(Span),
}

type Parsed<T> = Result<T, Diagnostic>;

struct Parser {
    tokens: Vec<Token>,
    position: usize,
    file: File,
}

impl File {
    pub(crate) fn parse(text: &str, limits: &Limits) -> Parsed<Self> {
        let mut parser = Parser { tokens: tokens(text)?, position: 0, file: Self::default() };
        while parser.peek(0) != &Kind::Separator {
            parser.declaration()?;
        }
        parser.file.separator = parser.advance().span;
        let mut symbols = 0;
        while parser.peek(0) != &Kind::End || parser.file.alternatives.is_empty() {
            let known = parser.file.alternatives.len();
            parser.rule_or_declaration()?;
            symbols += parser.file.alternatives[known..].iter().map(|each| each.parts.len()).sum::<usize>();
            if let Some(excess) = parser.file.alternatives.get(limits.productions) {
                return Err(limit_passed(Limit::Productions, limits.productions, excess.span));
            } else if symbols > limits.symbols() {
                return Err(limit_passed(Limit::Symbols, limits.symbols(), parser.previous_span()));
            }
        }
        Ok(parser.file)
    }
}

impl Parser {
    fn peek(&self, ahead: usize) -> &Kind {
        self.tokens.get(self.position + ahead).map_or(&Kind::End, |token| &token.kind)
    }

    fn advance(&mut self) -> Token {
        let token = self.tokens[self.position].clone();
        self.position += usize::from(token.kind != Kind::End);
        token
    }

    fn previous_span(&self) -> Span {
        self.tokens[self.position - 1].span
    }

    fn unexpected<T>(&self, expected: &str) -> Parsed<T> {
        Err(mistakes::unexpected(expected, self.tokens[self.position].span))
    }

    /// Whether a rule begins here. No `;` need end a rule, so the next one is known by its colon.
    fn is_at_rule(&self) -> bool {
        let colon = if self.peek(1) == &Kind::Reference { 2 } else { 1 };
        matches!(self.peek(0), Kind::Name(Name::Word(_))) && self.peek(colon) == &Kind::Punctuation(':')
    }

    fn name(&mut self) -> Option<Named> {
        let Kind::Name(name) = self.peek(0).clone() else { return None };
        (!self.is_at_rule()).then(|| Named { name, span: self.advance().span })
    }

    /// The names after a directive, without the tags, numbers and code among them.
    fn arguments(&mut self) -> Vec<Named> {
        let mut names = Vec::new();
        loop {
            match self.name() {
                Some(named) => {
                    self.file.ends.extend((self.peek(0) == &Kind::Number(0)).then(|| named.name.clone()));
                    names.push(named);
                }
                None if matches!(
                    self.peek(0),
                    Kind::Aside | Kind::Code | Kind::Number(_) | Kind::Punctuation('=')
                ) =>
                {
                    _ = self.advance()
                }
                None => return names,
            }
        }
    }

    fn declaration(&mut self) -> Parsed<()> {
        let directive = match self.peek(0).clone() {
            Kind::Directive(directive) => directive,
            Kind::Aside | Kind::Punctuation(';') => {
                self.advance();
                return Ok(());
            }
            _ if self.file.separator == Span::default() => return self.unexpected("a declaration or `%%`"),
            _ => return self.unexpected("a rule, such as `name: symbols;`"),
        };
        let span = self.advance().span;
        self.note_expectation(&directive);
        let known_ends = self.file.ends.len();
        let names = self.arguments();
        if IGNORED.contains(&directive.as_str()) {
            self.file.ends.truncate(known_ends);
        }
        let associativity = match directive.as_str() {
            "left" => Associativity::Left,
            "right" => Associativity::Right,
            "nonassoc" | "binary" => Associativity::None,
            "precedence" => Associativity::Unspecified,
            other => {
                return self.other_declaration(other, span, names);
            }
        };
        let end = names.last().map_or(span, |last| last.span);
        self.file.levels.push(Operators { associativity, names, span: span.to(end) });
        Ok(())
    }

    fn note_expectation(&mut self, directive: &str) {
        self.file.expects_conflicts |=
            matches!(directive, "expect" | "expect-rr") && matches!(self.peek(0), Kind::Number(1..));
    }

    fn other_declaration(&mut self, directive: &str, span: Span, names: Vec<Named>) -> Parsed<()> {
        match directive {
            "token" | "term" => {
                if let [
                    word @ Named { name: Name::Word(_), .. },
                    sign @ Named { name: Name::Character(_), .. },
                ] = &names[..]
                {
                    self.file.false_aliases.push([word.clone(), sign.clone()]);
                }
                for named in names {
                    match (self.file.tokens.last_mut(), &named.name) {
                        (Some((token, alias @ None)), Name::Text(_)) if token.span.start > span.start => {
                            *alias = Some(named)
                        }
                        _ => self.file.tokens.push((named, None)),
                    }
                }
            }
            "start" => self.file.starts.extend(names),
            "glr-parser" => self.file.is_glr = true,
            "default-prec" | "no-default-prec" => self.file.needs_prec = directive != "default-prec",
            "allow" => {
                for code in names {
                    self.file.allowed.push(warning_code(code.name.text(), code.span)?);
                }
            }
            "expect" | "expect-rr" => {}
            _ if IGNORED.contains(&directive) => {}
            _ => self.file.warnings.push(mistakes::unknown_directive(directive, span)),
        }
        Ok(())
    }

    fn rule_or_declaration(&mut self) -> Parsed<()> {
        let rule = match (self.peek(0).clone(), self.file.alternatives.last()) {
            (Kind::Name(name), _) if self.is_at_rule() => {
                let rule = Named { name, span: self.advance().span };
                self.position += usize::from(self.peek(0) == &Kind::Reference);
                rule
            }
            (Kind::Punctuation('|'), Some(last)) => last.rule.clone(),
            _ => return self.declaration(),
        };
        let opener = self.advance().span;
        let alternative = self.alternative(rule, opener)?;
        self.file.alternatives.push(alternative);
        Ok(())
    }

    fn alternative(&mut self, rule: Named, opener: Span) -> Parsed<Alternative> {
        let (mut parts, mut prec, mut span, mut action) = (Vec::new(), None, None::<Span>, None);
        loop {
            if let Some(symbol) = self.name() {
                span = Some(span.unwrap_or(symbol.span).to(symbol.span));
                parts
                    .extend(action.take().map(Part::MidRuleAction).into_iter().chain([Part::Symbol(symbol)]));
                continue;
            }
            match self.peek(0).clone() {
                Kind::Code => parts.extend(action.replace(self.advance().span).map(Part::MidRuleAction)),
                // An edit at the alternative's end must not part a symbol from its name.
                Kind::Reference if action.is_none() => {
                    let reference = self.advance().span;
                    span = span.map(|span| span.to(reference));
                }
                Kind::Aside | Kind::Reference | Kind::Punctuation('=') => _ = self.advance(),
                Kind::Directive(directive) if directive == "prec" => {
                    self.advance();
                    prec = Some(self.name().map_or_else(|| self.unexpected("a token"), Ok)?);
                }
                Kind::Directive(directive) if directive == "empty" => {
                    span = span.or(Some(self.advance().span))
                }
                Kind::Directive(directive)
                    if matches!(directive.as_str(), "dprec" | "merge" | "expect" | "expect-rr") =>
                {
                    self.advance();
                    self.note_expectation(&directive);
                    self.position += usize::from(matches!(self.peek(0), Kind::Number(_)));
                }
                _ => return Ok(Alternative { rule, parts, prec, span: span.unwrap_or(opener) }),
            }
        }
    }
}
