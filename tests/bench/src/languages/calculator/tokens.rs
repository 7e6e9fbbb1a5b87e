//! The tokens, for logos.

#[derive(Clone, Copy, Debug, PartialEq, logos::Logos)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Lexeme<'input> {
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex(r"[0-9]+")]
    Number(&'input str),
}
