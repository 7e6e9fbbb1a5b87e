//! JSON and the statement language as trees: by unleft, and by lelwel with a logos lexer.

use std::ops::Range;

/// A parser that builds a tree.
pub trait TreeParser {
    type Tree<'input>;

    /// `None` if it finds an error.
    fn parse(input: &str) -> Option<Self::Tree<'_>>;

    fn census(tree: &Self::Tree<'_>) -> Census;

    /// How many errors it reports if it goes on after each.
    fn count_errors(input: &str) -> usize;
}

/// What a tree holds.
#[derive(Debug, Default)]
pub struct Census {
    /// Where each token lies, skipped text aside.
    pub tokens: Vec<Range<usize>>,
    pub nodes: usize,
}

/// Defines `Unleft` and `Lelwel` for a language. lelwel wants tokens without values, and keeps
/// skipped text as tokens.
macro_rules! parsers {
    ($language:ident, $($(#[$pattern:meta])* $token:ident)*) => {
        pub mod $language {
            use super::{Census, TreeParser};

            mod ours {
                include!(concat!(env!("OUT_DIR"), "/trees/", stringify!($language), "/", stringify!($language), ".rs"));
            }

            #[allow(clippy::all, unused)]
            mod theirs {
                #[derive(Clone, Copy, Debug, PartialEq, logos::Logos)]
                pub enum Token { EOF, Error, $($(#[$pattern])* $token,)* }

                include!(concat!(env!("OUT_DIR"), "/trees/", stringify!($language), "/generated.rs"));

                impl<'input> ParserCallbacks<'input> for Parser<'input> {
                    type Diagnostic = String;
                    type Context = ();

                    fn create_tokens(_: &mut (), input: &'input str, errors: &mut Vec<String>) -> (Vec<Token>, Vec<Span>) {
                        let mut known = |token: Result<Token, ()>| token.unwrap_or_else(|()| {
                            errors.push("invalid token".into());
                            Token::Error
                        });
                        <Token as logos::Logos>::lexer(input).spanned().map(|(token, span)| (known(token), span)).unzip()
                    }

                    fn create_diagnostic(&self, _: Span, message: String) -> String {
                        message
                    }
                }
            }

            pub struct Unleft;

            impl TreeParser for Unleft {
                type Tree<'input> = ours::Tree<'input>;

                fn parse(input: &str) -> Option<ours::Tree<'_>> {
                    ours::TopParser::new().parse(input).ok()
                }

                fn count_errors(input: &str) -> usize {
                    ours::TopParser::new().parse_recovering(input).errors.len()
                }

                fn census(tree: &ours::Tree<'_>) -> Census {
                    let mut census = Census::default();
                    for event in tree.walk() {
                        match event {
                            ours::Event::Enter(node) if node.rule().is_some() => census.nodes += 1,
                            ours::Event::Enter(node) => census.tokens.push(node.span()),
                            ours::Event::Leave(_) => {}
                        }
                    }
                    census
                }
            }

            /// The input with every repair made, and what unleft says of each error.
            pub fn repaired(input: &str) -> (String, Vec<String>) {
                let (recovered, mut text) = (ours::TopParser::new().parse_recovering(input), input.to_owned());
                for repair in recovered.mistakes().iter().rev().filter_map(|mistake| mistake.repair.as_ref()) {
                    text.replace_range(repair.span.clone(), &repair.text());
                }
                (text, recovered.mistakes().iter().map(|mistake| mistake.explain(input)).collect())
            }

            pub struct Lelwel;

            impl TreeParser for Lelwel {
                type Tree<'input> = theirs::Cst<'input>;

                fn parse(input: &str) -> Option<theirs::Cst<'_>> {
                    let mut errors = Vec::new();
                    let tree = theirs::Parser::new(input, &mut errors).parse(&mut errors);
                    errors.is_empty().then_some(tree)
                }

                fn count_errors(input: &str) -> usize {
                    let mut errors = Vec::new();
                    theirs::Parser::new(input, &mut errors).parse(&mut errors);
                    errors.len()
                }

                fn census(tree: &theirs::Cst<'_>) -> Census {
                    let (mut census, mut pending) = (Census::default(), vec![theirs::NodeRef::ROOT]);
                    while let Some(node) = pending.pop() {
                        match tree.get(node) {
                            theirs::Node::Rule(..) => census.nodes += 1,
                            theirs::Node::Token(theirs::Token::Trivia, _) => {}
                            theirs::Node::Token(..) => census.tokens.push(tree.span(node)),
                        }
                        pending.extend(tree.children(node));
                    }
                    census.tokens.sort_unstable_by_key(|span| span.start);
                    census
                }
            }
        }
    };
}

parsers! {
    json,
    #[regex(r"[ \t\r\n]+")] Trivia
    #[token("null")] Null #[token("true")] True #[token("false")] False
    #[token("[")] OpenBracket #[token("]")] CloseBracket #[token("{")] OpenBrace #[token("}")] CloseBrace
    #[token(",")] Comma #[token(":")] Colon
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")] Number
    #[regex(r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)] String
}

parsers! {
    statements,
    #[regex(r"[ \t\r\n]+")] #[regex(r"//[^\n]*", allow_greedy = true)] #[regex(r"/\*([^*]|\*+[^*/])*\*+/")] Trivia
    #[token("let")] Let #[token("fn")] Fn #[token("while")] While #[token("if")] If #[token("else")] Else
    #[token("return")] Return #[token("break")] Break #[token("true")] True #[token("false")] False
    #[token("==")] Equal #[token("<")] Less #[token("+")] Plus #[token("-")] Minus #[token("*")] Star
    #[token("/")] Slash #[token("=")] Assign #[token(";")] Semicolon #[token(",")] Comma #[token(".")] Dot
    #[token("(")] Open #[token(")")] Close #[token("{")] OpenBrace #[token("}")] CloseBrace
    #[regex(r"[0-9]+")] Number #[regex(r"[a-zA-Z_][a-zA-Z0-9_]*")] Name #[regex(r#""([^"\\]|\\.)*""#)] String
}
