//! Grammars that are LL(1) once rewritten, against LALRPOP.

use unleft_tests::values::Json;
use unleft_tests::{Log, agree};

use crate::differential::compare;

#[test]
fn calculator() {
    compare!(
        languages::calculator::SumParser,
        "Sum → Sum + Product ¦ Sum - Product ¦ Product
         Product → Product * Factor ¦ Product / Factor ¦ Factor
         Factor → number ¦ - Factor ¦ ( Sum )"
    );
}

#[test]
fn a_second_start_rule_stops_at_its_own_end() {
    compare!(
        languages::calculator::ProductParser,
        "Product → Product * Factor ¦ Product / Factor ¦ Factor
         Factor → number ¦ - Factor ¦ ( Sum )
         Sum → Sum + Product ¦ Sum - Product ¦ Product"
    );
}

#[test]
fn operators_group_to_the_left() {
    assert_eq!(
        agree!(languages::calculator::SumParser, &Log::default(), "100 - 20 - 3 * (8 / 4 / 2)"),
        Ok(77)
    );
}

#[test]
fn json() {
    compare!(
        languages::json::ValueParser,
        "Value → null ¦ true ¦ false ¦ number ¦ string ¦ [ ] ¦ [ Values ] ¦ { } ¦ { Members }
         Values → Value ¦ Value , Values
         Members → string : Value ¦ string : Value , Members"
    );
}

#[test]
fn json_tokens_need_no_gaps() {
    let parse = |input| agree!(languages::json::ValueParser, &Log::default(), input);
    let array = Json::Array(vec![Json::Number(-150.0), Json::Null, Json::String(r#""\u00e9""#)]);
    assert_eq!(parse(r#"{"k":[-1.5e2,null,"\u00e9"]}"#), Ok(Json::Object(vec![(r#""k""#, array)])));
    for input in ["01", "1.", "1e", "-", "nul", "nulll", r#""\u00g0""#, "\"a\nb\"", r#""open"#] {
        assert!(parse(input).is_err(), "{input}");
    }
}

#[test]
fn twelve_levels() {
    compare!(
        languages::levels::ExpressionParser,
        "Expression → Conditional = Expression ¦ Conditional
         Conditional → Or ? Expression : Conditional ¦ Or
         Or → Or || And ¦ And
         And → And && BitOr ¦ BitOr
         BitOr → BitOr | BitXor ¦ BitXor
         BitXor → BitXor ^ BitAnd ¦ BitAnd
         BitAnd → BitAnd & Comparison ¦ Comparison
         Comparison → Shift == Shift ¦ Shift < Shift ¦ Shift
         Shift → Shift << Sum ¦ Sum
         Sum → Sum + Product ¦ Sum - Product ¦ Product
         Product → Product * Unary ¦ Unary
         Unary → - Unary ¦ Postfix ** Unary ¦ Postfix
         Postfix → Postfix ( Arguments ) ¦ Postfix [ Expression ] ¦ Postfix . name
         Postfix → number ¦ name ¦ ( Expression )
         Arguments → ε ¦ Expression ¦ Expression , Arguments"
    );
}

#[test]
fn statements() {
    compare!(
        languages::statements::ProgramParser,
        "Program → ε ¦ Statement Program
         Statement → let name ; ¦ let name = Expression ; ¦ Place = Expression ; ¦ Call ; ¦ If ¦ Block
         Statement → fn name ( Names ) Block ¦ return ; ¦ return Expression ;
         If → if Expression Block ¦ if Expression Block else Block ¦ if Expression Block else If
         Block → { Program }
         Expression → Expression / Operand ¦ Expression * Operand ¦ Operand
         Operand → number ¦ string ¦ [ Expressions ] ¦ Prefix
         Prefix → Place ¦ Call ¦ ( Expression )
         Place → name ¦ Prefix . name ¦ Prefix [ Expression ]
         Call → Prefix ( Expressions )
         Names → ε ¦ name ¦ name , Names
         Expressions → ε ¦ Expression ¦ Expression , Expressions"
    );
}
