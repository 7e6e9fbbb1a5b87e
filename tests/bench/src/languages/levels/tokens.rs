//! The tokens, for logos.

#[derive(Clone, Copy, Debug, PartialEq, logos::Logos)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Lexeme<'input> {
    #[token("||")]
    Or,
    #[token("&&")]
    And,
    #[token("|")]
    Bar,
    #[token("^")]
    Caret,
    #[token("&")]
    Ampersand,
    #[token("==")]
    Equal,
    #[token("!=")]
    Unequal,
    #[token("<")]
    Less,
    #[token(">")]
    Greater,
    #[token("<<")]
    ShiftLeft,
    #[token(">>")]
    ShiftRight,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("!")]
    Bang,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(",")]
    Comma,
    #[regex(r"[0-9]+")]
    Number(&'input str),
    #[regex(r"[a-zA-Z_][a-zA-Z0-9_]*")]
    Name(&'input str),
}
