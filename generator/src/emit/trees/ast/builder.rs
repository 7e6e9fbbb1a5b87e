//! `AstBuilder`, which makes a syntax tree on the steps of the lossless one, and the parser's methods that use it.

use unleft_templates::engine::step_table::Move;
use unleft_templates::tree::builder::Op;

use super::super::{arms, entry_points};
use super::SyntaxTree;
use super::making::{self, method_name, stack};
use crate::base::ids::{Id, RuleId};
use crate::base::numbering::Numbering;
use crate::base::ordering::OrderBy;
use crate::bnf::{Item, Marker};
use crate::emit::lines::{Lines, lines};
use crate::emit::runtime::Runtime;
use crate::emit::text::{array, function, structure};
use crate::plan::{TreePlan, TreeProgram};
use crate::rewrite::Part;
use crate::steps::StateId;

/// With more productions than this, inlining their methods costs rustc more than it saves the parser.
const MOST_INLINED: usize = 100;

/// A debug build gives the locals of each inlined copy their own room, so its loop would need a huge frame.
const INLINED_IF_OPTIMISED: &str =
    "#[cfg_attr(debug_assertions, inline)] #[cfg_attr(not(debug_assertions), inline(always))]";

/// What does not depend on the grammar.
const FIXED_METHODS: &str = "\
#[inline]
fn token(&self, token: Child) -> ast::Token<'input> {
    let text = self.input.get(token.span()).unwrap_or_default().into();
    ast::Token { kind: TOKEN_KINDS[token.kind as usize], text, span: token.span() }
}

#[inline(always)]
fn read(mut self, start: Index, scanner: impl lexeme::Scan, reach: Reach) -> Result<Self, SyntaxError> {
    let text = self.input;
    let outcome = drive(
        &TABLES, start, usize::MAX, &mut TextInput::new(text, scanner, NUMBERS), &mut self,
        #[inline(always)]
        |step, builder, input| builder.run(step.opcode, input.current()),
    );
    outcome.map(|()| self).map_err(|error| {
        let error = without_limit(error);
        let node = if let ParseError::User { error } = &error { error.span.clone() } else { 0..0 };
        READER.explain(start, text, reach, &error, node)
    })
}

#[inline]
pub fn parse(start: Index, limit: usize, input: &'input str) -> Result<Self, SyntaxError> {
    Self::new(input, limit).read(start, scanner(input), Reach::Whole)
}

#[inline]
pub fn parse_prefix(start: Index, input: &'input str) -> Result<(Self, usize), SyntaxError> {
    let mut progress = Progress::default();
    let watched = Watched::<_, true>(scanner(input), &mut progress);
    Ok((Self::new(input, DEPTH_LIMIT).read(start, watched, Reach::Prefix)?, progress.read.end))
}";

impl SyntaxTree<'_> {
    pub(crate) fn entry_points(&self, rule: RuleId, state: StateId) -> [Lines; 3] {
        // A start rule that `#[cfg]` has left with no alternative has no type, and never succeeds.
        let (value_type, value) = match self.plan.rule_types[self.grammar.shown_rule(rule)] {
            Some(id) => {
                (format!("ast::{}", self.type_with(id, "'input")), format!("built.{}.pop()", stack(id)))
            }
            None => ("::core::convert::Infallible".into(), "__unleft::impossible()".into()),
        };
        let method = |name, doc, limit, result: &str, body: String| {
            function(
                &entry_points::head(name, doc, limit, &format!("Result<{result}, unleft::SyntaxError>")),
                body,
            )
        };
        let state = state.index();
        [
            method(
                "parse_ast",
                "The syntax tree of `input`, or its first error. Nodes nest at most `unleft::DEPTH_LIMIT` deep.",
                None,
                &value_type,
                "self.parse_ast_with_depth_limit(unleft::DEPTH_LIMIT, input)".into(),
            ),
            method(
                "parse_ast_with_depth_limit",
                "As `parse_ast`, where nodes nest at most `limit` deep.",
                Some("limit"),
                &value_type,
                format!("__unleft::AstBuilder::parse({state}, limit, input).map(|mut built| {value})"),
            ),
            method(
                "parse_ast_prefix",
                "As `parse_ast`, up to the first token that cannot go on. It also gives the end of the last one read.",
                None,
                &format!("({value_type}, usize)"),
                format!(
                    "__unleft::AstBuilder::parse_prefix({state}, input).map(|(mut built, end)| ({value}, end))"
                ),
            ),
        ]
    }

    pub(crate) fn add_builder(&self, program: &TreeProgram, moves: &[Move], runtime: &mut Runtime) {
        runtime.import("super::ast");
        runtime.import("self::alloc::boxed::Box");
        runtime.use_template("engine::driver::drive");
        runtime.use_template("engine::depth_limit::without_limit");
        runtime.use_template("values::stacks::{Stack, impossible}");
        runtime.use_template(
            "values::ast_symbols::{DEPTH_LIMIT, Made, Symbol as Child, Symbols, TooDeep, converted}",
        );
        runtime.export("DEPTH_LIMIT");
        let stacked = || self.plan.types.ids().filter(|&id| self.is_stacked(id));
        let stacks = stacked()
            .map(|id| lines![format!("pub {}: Stack<ast::{}>,", stack(id), self.type_with(id, "'input"))]);
        let fields = lines!["input: &'input str,", "symbols: Symbols,", Lines::from_iter(stacks)];
        runtime.add(Lines::block("pub struct AstBuilder<'input>", fields));

        let names = Vec::from_iter(stacked().map(stack));
        let empty = names.iter().map(|name| (name.as_str(), "Stack::default()".into()));
        let values =
            [("input", "input".into()), ("symbols", "Symbols::new(limit)".into())].into_iter().chain(empty);
        let new = Lines::block(
            "fn new(input: &'input str, limit: usize) -> Self",
            structure("Self", values.collect()),
        );
        let mut recipes = Vec::from_iter(&self.plan.recipes);
        recipes.order_by(|(part, _)| (part.production, part.hidden));
        let inline = if recipes.len() <= MOST_INLINED { INLINED_IF_OPTIMISED } else { "#[inline]" };
        let makers = recipes.into_iter().map(|(&part, recipe)| {
            let head = format!("fn {}(&mut self) -> Made<Token<'input>>", method_name(part));
            lines![inline, Lines::block(head, making::body(self, part, recipe))]
        });
        let run = self.run(program, moves, runtime);
        let methods =
            [lines!["#[inline(always)]", new], Lines::of_text(FIXED_METHODS), run].into_iter().chain(makers);
        runtime.add(Lines::block("impl<'input> AstBuilder<'input>", Lines::spaced(methods)));
    }

    /// The method that does an opcode's part, and says how its step ends.
    fn run(&self, program: &TreeProgram, moves: &[Move], runtime: &mut Runtime) -> Lines {
        let statement = |&item: &Item| self.statement(item, &program.plan);
        let programs = Vec::from_iter(program.ast_items.iter().map(Vec::as_slice));
        let body = arms::matching(&programs, moves, &statement)
            .map(|arms| arms.between("Ok(", ")"))
            .unwrap_or_else(|| {
                let mut items = Numbering::default();
                let numbered = programs
                    .iter()
                    .map(|program| Vec::from_iter(program.iter().map(|item| items.number(item))));
                runtime.add(array(
                    "static AST_PROGRAMS: &[&[u32]]",
                    numbered.map(|numbers| format!("&{numbers:?}")),
                ));
                let arms = items
                    .values()
                    .iter()
                    .enumerate()
                    .map(|(nth, item)| Lines::arm(nth.to_string(), statement(item)));
                let each = Lines::block("match *instruction", lines![Lines::from_iter(arms), "_ => {}"]);
                lines![
                    Lines::block("for instruction in AST_PROGRAMS[opcode as usize]", each),
                    "Ok(TABLES.moves[opcode as usize])"
                ]
            });
        let head = "fn run(&mut self, opcode: Index, token: lexeme::Lexeme) -> Result<Move, ParseError<usize, Token<'input>, TooDeep>>";
        lines!["#[inline(always)]", Lines::block(head, body)]
    }

    fn statement(&self, item: Item, tree: &TreePlan) -> Lines {
        match item {
            Item::Token(_) => "self.symbols.token(token);".into(),
            Item::Held(_) => "self.symbols.hold(token);".into(),
            Item::Marker(Marker::Release(_)) => "self.symbols.release();".into(),
            Item::Marker(Marker::Choose(choice)) => format!("self.symbols.choices.push({choice});").into(),
            Item::Marker(Marker::Reduce(production)) => match (self.plan.elements[production], tree.op(item))
            {
                (None, _) => format!("self.{}()?;", method_name(Part::whole(production))).into(),
                (Some(nth), Some(Op::Flatten(shape) | Op::Assemble(shape))) => lines![
                    format!("self.symbols.set_choices_aside({shape}, &PROGRAM.shapes);"),
                    format!("self.symbols.elements.push({nth});")
                ],
                (Some(nth), _) => format!("self.symbols.elements.push({nth});").into(),
            },
            Item::Marker(_) | Item::Rule(_) => Lines::default(),
        }
    }
}
