//! A generated parser that builds trees, beside what the command makes of the same grammar.

use unleft::bnf::Bnf;
use unleft::tools::print::Printer;
use unleft::tools::transformed::greedy_tokens;
use unleft::tools::trees::earley::Forest;
use unleft::tools::trees::predictive;
use unleft::{Compiled, Diagnostics, Options, Sampler, Source, compile, read};

/// What a parser made of an input.
#[derive(Debug)]
pub struct Parsed {
    pub tree: String,
    pub leaves: Vec<String>,
    /// Each as it is shown to people.
    pub mistakes: Vec<String>,
}

pub struct Language {
    pub parse: fn(&str) -> Parsed,
    compiled: Compiled,
    /// The grammar as the command prints it, read again.
    reprinted: Compiled,
}

/// `language!(folder::module::Parser)`
macro_rules! language {
    ($folder:ident :: $module:ident :: $parser:ident) => {{
        use unleft_tests::ours::$folder::$module as module;
        let text = include_str!(concat!(
            "../../grammars/",
            stringify!($folder),
            "/",
            stringify!($module),
            ".grammar"
        ));
        $crate::language::Language::new(text, |input| {
            let recovered = module::$parser::new().parse_recovering(input);
            assert_eq!(
                module::$parser::new().parse(input).err().as_ref(),
                recovered.errors.first(),
                "{input:?}"
            );
            let leaves = recovered.tree.walk().filter_map(|event| match event {
                module::Event::Enter(node) if node.kind() == module::Kind::Token => Some(node.text().into()),
                _ => None,
            });
            let mistakes =
                recovered.mistakes().iter().take(100).map(|mistake| mistake.explain(input)).collect();
            $crate::language::Parsed { tree: recovered.tree.to_string(), leaves: leaves.collect(), mistakes }
        })
    }};
}
pub(crate) use language;

fn compiled(text: &str) -> Compiled {
    let (source, options, diagnostics) =
        (Source::new("test", text), Options::default(), &mut Diagnostics::default());
    let compiled = read(&source, &options, diagnostics)
        .and_then(|grammar| compile(&grammar, &source, &options, diagnostics).ok());
    assert!(compiled.is_some() && diagnostics.is_empty(), "{}", diagnostics.render(&source));
    compiled.unwrap()
}

impl Language {
    /// It checks at once that samples read back, and near misses do not.
    pub fn new(text: &str, parse: fn(&str) -> Parsed) -> Self {
        let (compiled, source) = (compiled(text), Source::new("test", text));
        let rules = Bnf::as_written(&compiled.grammar);
        let greedy = greedy_tokens(&compiled.grammar);
        let reprinted = self::compiled(&Printer::new(&compiled.grammar, &rules).file(&rules, &greedy));
        let language = Self { parse, compiled, reprinted };

        let sampler = Sampler::new(&source, &Options::default()).unwrap();
        let sentences = Vec::from_iter(sampler.random(1).take(40).chain(sampler.covering(1)));
        assert!(sentences.len() > 40);
        for sentence in &sentences {
            let parsed = language.check(sentence.text());
            assert!(
                parsed.mistakes.is_empty() && parsed.leaves.len() == sentence.tokens().count(),
                "{sentence:?}: {parsed:?}"
            );
        }
        sampler.near_misses(&sentences, 1).iter().for_each(|miss| _ = language.refuses(miss.text()));
        language
    }

    /// The interpreter gives the same tree and as many errors, and the printed grammar the same verdict.
    /// Without precedence, so does Earley's parser.
    pub fn check(&self, input: &str) -> Parsed {
        let (parsed, source) = ((self.parse)(input), Source::new("input", input));
        let Compiled { grammar, lexer, .. } = &self.compiled;
        let (tree, errors) = predictive::parse(&self.compiled, 0, &source);
        // JSON has two spellings of a form feed.
        let line =
            tree.line(grammar, input).replace(r"\f", if input.contains('\x0c') { r"\u000c" } else { r"\f" });
        assert_eq!((line, errors.len()), (parsed.tree.clone(), parsed.mistakes.len()), "{input:?}");
        assert_eq!(
            predictive::parse(&self.reprinted, 0, &source).1.is_empty(),
            errors.is_empty(),
            "{input:?}"
        );
        if !grammar.has_greed() {
            let forest = Forest::parse(grammar, lexer, grammar.starts[0].rule, &source, usize::MAX);
            let trees = Vec::from_iter(forest.into_iter().flatten().map(|tree| tree.line(grammar, input)));
            assert_eq!(trees, Vec::from_iter(errors.is_empty().then(|| parsed.tree.clone())), "{input:?}");
        }
        parsed
    }

    #[track_caller]
    fn sentence(&self, input: &str) -> Parsed {
        let parsed = self.check(input);
        assert!(parsed.mistakes.is_empty(), "{}", parsed.mistakes.join("\n"));
        parsed
    }

    #[track_caller]
    pub fn accepts(&self, input: &str) -> &Self {
        self.sentence(input);
        self
    }

    #[track_caller]
    pub fn refuses(&self, input: &str) -> &Self {
        assert!(!self.check(input).mistakes.is_empty(), "{input:?} is taken");
        self
    }

    #[track_caller]
    pub fn splits(&self, input: &str, tokens: &[&str]) -> &Self {
        assert_eq!(self.sentence(input).leaves, tokens);
        self
    }

    #[track_caller]
    pub fn gives(&self, input: &str, tree: &str) -> &Self {
        assert_eq!(self.sentence(input).tree, tree);
        self
    }

    /// The input has just these errors, by the first lines of their messages.
    #[track_caller]
    pub fn says(&self, input: &str, messages: &[&str]) -> &Self {
        let mistakes = self.check(input).mistakes;
        assert_eq!(Vec::from_iter(mistakes.iter().flat_map(|mistake| mistake.lines().next())), messages);
        self
    }
}
