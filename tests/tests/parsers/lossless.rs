//! A tree gives back every byte, and knows where each one is.

use fastrand::Rng;
use unleft_tests::ours::features::tree_labels;
use unleft_tests::ours::textbook::script::unleft::PieceKind;
use unleft_tests::ours::textbook::script::{Node, ScriptParser, TokenKind};

/// Fragments of the tokens of both grammars, of what they skip, and of neither.
const FRAGMENTS: [&str; 36] = [
    "a", "if", "else", "match", "case", "1", "..", "=", "+", "(", ")", ",", ":", ":\n  ", "\n", "\r\n",
    "\n ", " ", " ", "\t", "\"", "{", "}", "# c", "//", "/*", "*/", "#[", "]#", "r#\"", "\"#", "<<A\n",
    "\nA", "\\\n", "é", "\u{feff}",
];

macro_rules! assert_lossless {
    ($parser:expr, $text:expr) => {{
        let (text, tree) = ($text, $parser.parse_recovering($text).tree);
        assert_eq!(&String::from_iter(tree.pieces().map(|piece| piece.text())), text);
        assert!(tree.pieces().all(|piece| text[piece.span()] == *piece.text()));
        let leaves = || tree.root().descendants().filter(|node| node.token().is_some());
        let of_class = |class: &'static str| {
            tree.pieces().filter(move |piece| format!("{:?}", piece.kind()).starts_with(class))
        };
        assert!(of_class("Token").map(|piece| piece.span()).eq(leaves().map(|leaf| leaf.span())), "{text:?}");
        assert!(
            of_class("Space").all(|piece| piece.text().replace('\u{feff}', "").trim().is_empty()),
            "{text:?}"
        );
        let owned = Vec::from_iter(
            leaves().flat_map(|leaf| [leaf.comments_before(), leaf.comments_after()]).flatten(),
        );
        if leaves().any(|leaf| !leaf.text().replace('\u{feff}', "").trim().is_empty()) {
            assert_eq!(owned, Vec::from_iter(of_class("Comment")), "each comment has one token in {text:?}");
        }
        owned.len()
    }};
}

#[test]
fn pieces_join_to_any_text() {
    let mut comments = 0;
    for seed in 0..4000 {
        let random = &mut Rng::with_seed(seed);
        let fragment = |_| match random.u8(..20) {
            0 => random.char(..).to_string(),
            _ => FRAGMENTS[random.usize(..FRAGMENTS.len())].into(),
        };
        let text = String::from_iter((0..seed % 24).map(fragment));
        comments += assert_lossless!(ScriptParser::new(), &text)
            + assert_lossless!(tree_labels::CallParser::new(), &text);
    }
    assert!(comments > 1000, "{comments}");
}

#[test]
fn each_comment_is_a_piece_of_its_own() {
    use PieceKind::{Comment, Space, Token};
    let tree = ScriptParser::new().parse("a /* b *//* c */ \t#[ #[ ]# ]# # d\n").unwrap();
    let wanted = [
        (Token(TokenKind::Name), "a"),
        (Space, " "),
        (Comment, "/* b */"),
        (Comment, "/* c */"),
        (Space, " \t"),
        (Comment, "#[ #[ ]# ]#"),
        (Space, " "),
        (Comment, "# d"),
        (Token(TokenKind::Newline), "\n"),
    ];
    assert_eq!(Vec::from_iter(tree.pieces().map(|piece| (piece.kind(), piece.text()))), wanted);
}

#[test]
fn a_comment_belongs_to_the_line_that_it_ends_or_else_to_what_follows() {
    let text = "# 1\nif a:\n  b # 2\n# 3\nf(/* 4 */ c) # 5\n# 6\n";
    let tree = ScriptParser::new().parse(text).unwrap();
    let around = |node: Node<'_, 'static>| {
        [node.comments_before(), node.comments_after()]
            .map(|all| String::from_iter(all.iter().map(|each| each.text())))
    };
    assert_eq!(Vec::from_iter(tree.root().children().map(around)), [["# 1", "# 2"], ["# 3", "# 5# 6"]]);
    assert_eq!(around(tree.node_at(text.find('c').unwrap())), ["/* 4 */", ""]);
}

#[test]
fn offsets_give_nodes_lines_and_columns() {
    let tree = tree_labels::CallParser::new().parse("// é\r\nf( a )").unwrap();
    let at = |offset| (tree.node_at(offset).text(), tree.position(offset).to_string());
    let wanted = [
        ("f( a )", "1:4"),
        ("f( a )", "1:4"),
        ("f", "2:1"),
        ("f( a )", "2:3"),
        ("a", "2:4"),
        ("f( a )", "2:7"),
    ];
    assert_eq!([3, 4, 7, 9, 10, 99].map(at), wanted.map(|(text, position)| (text, position.to_owned())));
    assert!((0..20).all(|offset| tree.lines().position(offset) == tree.position(offset)));
}
