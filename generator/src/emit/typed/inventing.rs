//! The function that makes an external lexer's token out of its pattern.
//!
//! A grammar must compile even if a pattern is no expression, or one of another type. So only a path or
//! a literal is tried, through `Candidate`, which gives nothing unless the type is right.

use codegen::Function;

use super::signature::Signature;
use crate::base::ids::Id;
use crate::emit::lines::{Lines, lines};
use crate::emit::text::function;
use crate::grammar::ExternalLexer;

pub(crate) fn invent(external: &ExternalLexer, signature: &Signature) -> Lines {
    let token_type = &external.token_type.0;
    let mut head = Function::new("invent");
    signature.add_generics(head.arg("__kind", "usize").ret(format!("::core::option::Option<{token_type}>")));
    let (mut arms, mut fallbacks) = (Lines::default(), Vec::new());
    // Behind a reference, the arguments of a generic token's type could not be inferred.
    for (token, pattern) in external.patterns.entries().filter(|_| !token_type.starts_with('&')) {
        let Some([text]) = pattern.as_ref().map(|pattern| &pattern.pieces[..]) else { continue };
        if is_name(text) && !matches!(text.as_str(), "true" | "false") {
            fallbacks.push(format!("const {text}: () = ();"));
        } else if !is_literal(text) && !text.trim_start_matches("::").split("::").all(is_name) {
            continue;
        }
        arms.push(format!("{} => __unleft::Candidate({text}, __type).token(),", token.index()));
    }
    fallbacks.sort();
    fallbacks.dedup();
    let mut body = Lines::block("match __kind", lines![arms, "_ => __unleft::None,"]);
    if !fallbacks.is_empty() {
        // A bare name may be a mere variable of the pattern, so it gets a fallback. If the grammar has a real
        // item of that name, this import hides the fallback.
        let inner = lines!["{", "}"].holding(lines!["use self::*;", body]);
        body = lines![Lines::from_iter(fallbacks.into_iter().map(Lines::from)), inner];
    }
    let preamble = lines![
        "use __unleft::NoToken as _;",
        format!("let __type = ::core::marker::PhantomData::<{token_type}>;")
    ];
    function(&head, lines![preamble, body])
}

fn is_name(text: &str) -> bool {
    text.starts_with(char::is_alphabetic)
        && text.chars().all(|character| character.is_alphanumeric() || character == '_')
}

fn is_literal(text: &str) -> bool {
    let quoted = text.trim_start_matches('b');
    let is_one = |quote: char| {
        quoted.starts_with(quote) && quoted.ends_with(quote) && quoted.matches(quote).count() == 2
    };
    is_one('\'') || is_one('"') || text.bytes().all(|digit| digit.is_ascii_digit())
}
