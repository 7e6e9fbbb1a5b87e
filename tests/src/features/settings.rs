//! A lexer made with logos.

use logos::Logos;

#[derive(Clone, Debug, PartialEq, Eq, Logos)]
#[logos(skip " +", error = Mistake)]
pub enum Token<'source> {
    #[token("=")]
    Equals,
    #[token(",")]
    Comma,
    #[token("[", |_| '[')]
    #[token("]", |_| ']')]
    Bracket(char),
    #[regex("[a-z]+")]
    Word(&'source str),
    #[regex("[0-9]+", |lexer| lexer.slice().parse().map_err(|_| Mistake::TooLarge))]
    Number(u8),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Mistake {
    #[default]
    Unreadable,
    TooLarge,
    Zero,
}

pub fn tokens(source: &str) -> impl Iterator<Item = Result<(usize, Token<'_>, usize), Mistake>> {
    Token::lexer(source).spanned().map(|(token, span)| Ok((span.start, token?, span.end)))
}
