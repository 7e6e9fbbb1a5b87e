//! What a grammar knows of its tokens, for messages and repairs.

/// A set of kinds of token, with a bit for each.
#[derive(Clone, Copy, Default)]
pub struct KindSet<'a>(pub &'a [u64]);

impl KindSet<'_> {
    /// Whether `kind` is in the set.
    pub fn contains(self, kind: usize) -> bool {
        self.0.get(kind / 64).is_some_and(|word| (word >> (kind % 64)) & 1 == 1)
    }

    /// How many kinds are in the set.
    pub fn count(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }
}

/// The kinds of the tokens that come from indentation.
#[derive(Clone, Copy, Debug)]
pub struct LayoutKinds {
    /// The kind that opens a block.
    pub indent: usize,
    /// The kind that closes a block.
    pub dedent: usize,
    /// The kind that ends a line.
    pub newline: usize,
}

/// The length of the opener that a text begins with.
pub type OpenerLength<'a> = dyn Fn(&str) -> Option<usize> + 'a;

/// The grammar's words.
#[derive(Clone, Copy, Default)]
pub struct Vocabulary<'a> {
    /// Each kind of token, as `expected` lists spell it.
    pub names: &'a [&'a str],
    /// A token's name in such a list, and what to call it instead.
    pub aliases: &'a [(&'a str, &'a str)],
    /// What to call a rule, such as "an expression", and the kinds that it begins with. The largest come first.
    pub phrases: &'a [(&'a str, KindSet<'a>)],
    /// The kinds with which an expression can go on.
    pub operators: KindSet<'a>,
    /// Those of the operators that are signs of arithmetic, comparison or logic.
    pub infix_signs: KindSet<'a>,
    /// A keyword, and the name of the token that it would be if it were none.
    pub keywords: &'a [(&'a str, &'a str)],
    /// The characters that a string token stands between.
    pub quotes: &'a str,
    /// For each kind of token: text that is read as it, or none, and whether that is its only spelling.
    pub spellings: &'a [(&'a str, bool)],
    /// The kinds of a bracket or keyword that opens a block, and of one that closes it.
    pub pairs: &'a [(usize, usize)],
    /// The kinds of a keyword that opens a block, and of one that stands within it, as `else` does in `if`.
    pub middles: &'a [(usize, usize)],
    /// A text, and what the grammar says of an error there.
    pub hints: &'a [(&'a str, &'a str)],
    /// A text, and the kind that the grammar says it is written for.
    pub corrections: &'a [(&'a str, usize)],
    /// `None` if no token has an opener.
    pub opener_length: Option<&'a OpenerLength<'a>>,
    /// `None` if no token comes from indentation.
    pub layout: Option<LayoutKinds>,
}

impl<'a> Vocabulary<'a> {
    /// The opener that `text` begins with.
    pub fn opener<'text>(&self, text: &'text str) -> Option<&'text str> {
        text.get(..self.opener_length?(text)?)
    }

    /// Whether `text`, which no token begins, is the margin of a line that lines up with no block.
    pub fn is_margin(&self, text: &str) -> bool {
        self.layout.is_some()
            && text.starts_with(|first: char| first.is_whitespace() && !"\n\r\x0c".contains(first))
    }

    /// Whether tokens of this kind close a block or a bracket.
    pub fn closes(&self, kind: usize) -> bool {
        self.pairs.iter().any(|pair| pair.1 == kind)
    }

    /// Whether tokens of this kind open a block or a bracket.
    pub fn opens(&self, kind: usize) -> bool {
        self.pairs.iter().any(|pair| pair.0 == kind)
    }

    /// Whether tokens of this kind come from indentation.
    pub fn is_layout(&self, kind: usize) -> bool {
        self.layout.is_some_and(|layout| [layout.indent, layout.dedent, layout.newline].contains(&kind))
    }

    /// What to call a token of indentation that has this text.
    pub fn layout_token(&self, text: &str) -> Option<&'static str> {
        match text {
            _ if self.layout.is_none() || !text.trim_start().is_empty() => None,
            "" => Some("end of line or block"),
            "\n" | "\r\n" | "\r" => Some("end of line"),
            _ => Some("indentation"),
        }
    }

    /// What to call the token that an `expected` list calls `name`.
    pub fn alias(&self, name: &'a str) -> &'a str {
        self.aliases.iter().find(|(listed, _)| *listed == name).map_or(name, |&(_, alias)| alias)
    }
}
