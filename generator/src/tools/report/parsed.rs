//! What comes of the input that a report is given.

use crate::Source;
use crate::grammar::Grammar;
use crate::lexer::Lexer;
use crate::pipeline::Compiled;
use crate::tools::trees::earley::Forest;
use crate::tools::trees::{InputError, Tree, predictive};

/// The most trees that are shown of an input, in a grammar that has no parser.
const MOST_TREES: usize = 4;

pub(crate) struct Parsed<'a> {
    pub input: Source,
    /// The grammar whose productions the trees hold.
    pub grammar: &'a Grammar,
    pub trees: Vec<Tree>,
    pub has_more_trees: bool,
    pub errors: Vec<InputError>,
}

impl<'a> Parsed<'a> {
    pub(crate) fn by_parser(compiled: &'a Compiled, start: usize, input: Source) -> Self {
        let (tree, errors) = predictive::parse(compiled, start, &input);
        Self { input, grammar: &compiled.grammar, trees: vec![tree], has_more_trees: false, errors }
    }

    /// The first few trees, in a grammar that has no parser.
    pub(crate) fn by_search(
        grammar: &'a Grammar,
        lexer: &Lexer,
        start: usize,
        input: Source,
        budget: usize,
    ) -> Self {
        let (trees, has_more_trees, errors) =
            match Forest::parse(grammar, lexer, grammar.starts[start].rule, &input, budget) {
                Ok(mut forest) => {
                    (forest.by_ref().take(MOST_TREES).collect(), forest.next().is_some(), Vec::new())
                }
                Err(error) => (Vec::new(), false, vec![error]),
            };
        Self { input, grammar, trees, has_more_trees, errors }
    }
}
