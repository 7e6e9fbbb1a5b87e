//! Grammars that have no LL(1) form, whose rules are read together.

use unleft_tests::{Log, ours};

use crate::differential::{Comparison, compare, parser};
use crate::model::Model;

#[test]
fn a_bracketed_condition_beside_a_bracketed_sum() {
    compare!(
        joint::conditions::BoolParser,
        "Bool → Bool and Test ¦ Test
         Test → Sum < Sum ¦ not Test ¦ true ¦ ( Bool )
         Sum → Sum + Atom ¦ Atom
         Atom → name ¦ ( Sum )"
    );
}

#[test]
fn a_block_beside_a_map() {
    compare!(
        joint::blocks::StatementParser,
        "Statement → { Statements } ¦ Value ;
         Statements → ε ¦ Statement Statements
         Value → name ¦ Value . name ¦ { Pairs }
         Pairs → ε ¦ Value : Value ¦ Value : Value , Pairs"
    );
}

#[test]
fn open_and_closed_statements() {
    compare!(
        joint::open_closed::StatementParser,
        "Statement → if name Statement ¦ if name Statement else Statement ¦ while name Statement
         Statement → name ; ¦ { Statements }
         Statements → ε ¦ Statement Statements"
    );
}

#[test]
fn a_right_recursive_list_with_a_trailing_separator() {
    let model = Model::new(
        "List → [ Items ] ¦ [ Items , ]
         Items → Item ¦ Items , Item
         Item → name ¦ List",
    );
    Comparison { ours: parser!(ours::joint::trailing_separator::ListParser), reference: None, model }.run();

    let log = Log::default();
    ours::joint::trailing_separator::ListParser::new().parse(&log, "[a , [b] , c , ]").unwrap();
    let actions = [
        r#"item("a")"#,
        r#"item("b")"#,
        "last(#1, 7)",
        r#"list(5, "[", #2, None, "]", 8)"#,
        r#"item("c")"#,
        "last(#4, 12)",
        "more(#3, 9, #5)",
        "more(#0, 3, #6)",
        r#"list(0, "[", #7, Some(","), "]", 16)"#,
    ];
    assert_eq!(log.into_entries(), actions);
}
