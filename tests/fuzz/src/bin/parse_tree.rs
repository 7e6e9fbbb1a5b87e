//! Any text, through the generated parsers of two textbook grammars, with and without recovery.

#![no_main]

lalrpop_util::lalrpop_mod!(operators);
lalrpop_util::lalrpop_mod!(script);

macro_rules! check {
    ($module:ident :: $parser:ident, $input:ident) => {{
        use $module::unleft::{Event, explain};

        let (parser, input) = ($module::$parser::new(), $input);
        let recovered = parser.parse_recovering(input);
        match parser.parse(input) {
            Ok(tree) => assert_eq!((tree.to_string(), 0), (recovered.tree.to_string(), recovered.errors.len())),
            Err(first) => assert_eq!(Some(&first), recovered.errors.first()),
        }
        assert!(recovered.errors.iter().take(3).all(|error| explain(error, input).contains('^')));
        let mut repairs = recovered.mistakes().iter().flat_map(|mistake| &mistake.repair);
        let in_order = |end, span: &std::ops::Range<usize>| (end <= span.start && input.get(span.clone()).is_some()).then_some(span.end);
        assert!(repairs.try_fold(0, |end, repair| in_order(end, &repair.span)).is_some());
        assert!(recovered.mistakes().iter().all(|mistake| mistake.span().is_some_and(|span| input.get(span).is_some())));

        assert_eq!(String::from_iter(recovered.tree.pieces().map(|piece| piece.text())), input);

        for event in recovered.tree.walk() {
            let Event::Enter(node) = event else { continue };
            assert!(input.get(node.span()).is_some(), "{:?} is not in the input", node.span());
            assert!(node.children().all(|child| child.parent() == Some(node)));
            let mut covered = node.span().start;
            for child in node.children().filter(|child| !child.span().is_empty()) {
                assert!(
                    covered <= child.span().start && child.span().end <= node.span().end,
                    "{}",
                    recovered.tree
                );
                covered = child.span().end;
            }
        }
    }};
}

libfuzzer_sys::fuzz_target!(|input: &str| {
    check!(operators::ProgramParser, input);
    check!(script::ScriptParser, input);
});
