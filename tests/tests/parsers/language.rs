//! A generated parser that builds trees, beside what the command makes of the same grammar.

use unleft::internal::Interpreted;
use unleft::{Diagnostics, Options, Sampler, Source};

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
    compiled: Interpreted,
    /// The grammar as the command prints it, read again.
    reprinted: Interpreted,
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

fn compiled(text: &str) -> Interpreted {
    let (source, options, diagnostics) =
        (Source::new("test", text), Options::default(), &mut Diagnostics::default());
    let compiled = Interpreted::new(&source, &options, diagnostics).ok();
    assert!(compiled.is_some() && diagnostics.is_empty(), "{}", diagnostics.render(&source));
    compiled.unwrap()
}

impl Language {
    /// It checks at once that samples read back, and near misses do not.
    pub fn new(text: &str, parse: fn(&str) -> Parsed) -> Self {
        let (compiled, source) = (compiled(text), Source::new("test", text));
        let reprinted = self::compiled(&compiled.printed());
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
        let (tree, errors) = self.compiled.parse_recovering(&source);
        // JSON has two spellings of a form feed.
        let line = tree.replace(r"\f", if input.contains('\x0c') { r"\u000c" } else { r"\f" });
        assert_eq!((line, errors), (parsed.tree.clone(), parsed.mistakes.len()), "{input:?}");
        assert_eq!(self.reprinted.parse_recovering(&source).1 == 0, errors == 0, "{input:?}");
        if let Some(trees) = self.compiled.trees_by_earley(&source) {
            assert_eq!(trees, Vec::from_iter((errors == 0).then(|| parsed.tree.clone())), "{input:?}");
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
