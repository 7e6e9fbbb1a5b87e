//! A parser by grmtools, with its default recovery.

use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use lrlex::{DefaultLexerTypes, LRNonStreamingLexerDef, LexerDef};
use lrpar::{LexParseError, Lexeme, Lexer, ParseRepair, RTParserBuilder};
use lrtable::{Minimiser, StateTable, from_yacc};

pub struct Grmtools {
    grammar: YaccGrammar,
    table: StateTable<u32>,
    lexer: LRNonStreamingLexerDef<DefaultLexerTypes>,
}

impl Grmtools {
    pub fn new(language: &str) -> Self {
        let read = |extension| {
            let path = format!("{}/grammars/repairs/{language}.{extension}", env!("CARGO_MANIFEST_DIR"));
            std::fs::read_to_string(path).expect("the language has its files")
        };
        let grammar =
            YaccGrammar::new(YaccKind::Original(YaccOriginalActionKind::NoAction), &read("y")).unwrap();
        let (_, table) = from_yacc(&grammar, Minimiser::Pager).unwrap();
        let mut lexer = LRNonStreamingLexerDef::from_str(&read("l")).unwrap();
        lexer.set_rule_ids(&grammar.tokens_map().into_iter().map(|(name, id)| (name, id.into())).collect());
        Self { grammar, table, lexer }
    }

    /// The kind of each token, or `None` if some text is no token.
    pub fn kinds(&self, input: &str) -> Option<Vec<u32>> {
        self.lexer.lexer(input).iter().map(|lexeme| Some(lexeme.ok()?.tok_id())).collect()
    }

    /// How many errors it reports, and the kinds of the tokens once the repairs that it chose are made.
    pub fn repair(&self, input: &str) -> (usize, Vec<u32>) {
        let lexer = self.lexer.lexer(input);
        let (_, errors) =
            RTParserBuilder::new(&self.grammar, &self.table).parse_map(&lexer, &|_| (), &|_, _| ());
        let (mut rest, mut kinds) = (lexer.iter().flatten().peekable(), Vec::new());
        for error in &errors {
            let LexParseError::ParseError(error) = error else { continue };
            while let Some(lexeme) =
                rest.next_if(|lexeme| lexeme.span().start() < error.lexeme().span().start())
            {
                kinds.push(lexeme.tok_id());
            }
            kinds.extend(error.repairs().iter().take(1).flatten().filter_map(|repair| match repair {
                ParseRepair::Insert(kind) => Some(u32::from(*kind)),
                ParseRepair::Delete(_) => rest.next().and(None),
                ParseRepair::Shift(_) => rest.next().map(|lexeme| lexeme.tok_id()),
            }));
        }
        kinds.extend(rest.map(|lexeme| lexeme.tok_id()));
        (errors.len(), kinds)
    }
}
