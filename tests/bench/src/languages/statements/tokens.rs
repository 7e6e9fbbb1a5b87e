//! The tokens, for logos.

#[derive(Clone, Copy, Debug, PartialEq, logos::Logos)]
#[logos(skip r"[ \t\r\n]+")]
#[logos(skip(r"//[^\n]*", allow_greedy = true))]
#[logos(skip r"/\*([^*]|\*+[^*/])*\*+/")]
pub enum Lexeme<'input> {
    #[token("let")]
    Let,
    #[token("fn")]
    Fn,
    #[token("while")]
    While,
    #[token("if")]
    If,
    #[token("else")]
    Else,
    #[token("return")]
    Return,
    #[token("break")]
    Break,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("==")]
    Equal,
    #[token("<")]
    Less,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("=")]
    Assign,
    #[token(";")]
    Semicolon,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[regex(r"[0-9]+")]
    Number(&'input str),
    #[regex(r"[a-zA-Z_][a-zA-Z0-9_]*")]
    Name(&'input str),
    #[regex(r#""([^"\\]|\\.)*""#)]
    String(&'input str),
}
