//! The directives of textbook notation and EBNF, for messages about them and for an editor's completions.

/// Each directive, with an example of its use.
pub(crate) const DIRECTIVES: [(&str, &str); 28] = [
    ("start", "`%start Expr Statement`, with the names of rules"),
    (
        "token",
        "`%token num r\"[0-9]+\"`, `%token PLUS \"+\"` or `%token id`; a pattern that holds `\"` goes in `r#\"…\"#`",
    ),
    ("skip", "`%skip r\"#[^\\r\\n]*\"`; a pattern that holds `\"` goes in `r#\"…\"#`"),
    ("prefer", "`%prefer integer`, with tokens that have a pattern"),
    ("left", "`%left + -`, with terminals"),
    ("right", "`%right ^`, with terminals"),
    ("nonassoc", "`%nonassoc < >`, with terminals"),
    ("precedence", "`%precedence else`, with terminals"),
    ("expect", "`%expect 1`, with a number"),
    ("greedy", "`%greedy else`, with terminals"),
    ("nested", "`%nested \"(*\" \"*)\"`, or with a token's name before those two"),
    ("contextual", "`%contextual as >>`, with terminals"),
    ("layout", "`%layout INDENT DEDENT NEWLINE`, once, with three names that have no rule or pattern"),
    ("ignore-case", "`%ignore-case` on a line of its own"),
    ("whitespace", "`%whitespace r\"[ \\t]+\"` or `%whitespace none`"),
    ("end", "`%end EOF`, with a terminal"),
    ("ebnf", "`%ebnf`, or with one dialect: `%ebnf w3c`, `%ebnf iso` or `%ebnf wirth`"),
    ("error", "`%error error`, with a name that has no rule or pattern"),
    ("describe", "`%describe expr \"an expression\"`, with one rule or token"),
    ("hint", "`%hint \"++\" \"+=\" \"write x = x + 1\"`, with some texts and then the hint, each in quotes"),
    (
        "correct",
        "`%correct \"fun\" \"function\"`, with some wrong texts and then the right one, each in quotes",
    ),
    ("import", "`%import \"expr.ebnf\"`, with one path in quotes"),
    ("ast", "`%ast` on a line of its own"),
    ("as", "`expr \"+\" term %as Add`, with one name in ASCII, at the end of a whole alternative in EBNF"),
    ("transparent", "`%transparent sum product`, with the names of rules"),
    ("allow", "`%allow U253`, with the codes of warnings"),
    ("compact", "`%compact` on a line of its own"),
    ("actions", "`%actions` on a line of its own"),
];
