//! `__Values`: the value stacks, the methods that work on them, and the function that parses.

use codegen::{Function, Impl, Struct};

use super::reductions;
use super::signature::Signature;
use super::stacks::{field, tag};
use super::{arms, tokens};
use crate::Source;
use crate::base::ids::TokenId;
use crate::base::sorted::SortedSet;
use crate::bnf::{Item, Marker};
use crate::emit::lines::{Lines, lines};
use crate::emit::lints;
use crate::emit::text::{function, implementation, structure};
use crate::grammar::{Generic, Lexicon, Symbol};
use crate::plan::{Dispatch, ValuePlan};
use crate::steps::Instruction;

pub(crate) struct Values<'a> {
    pub plan: &'a ValuePlan,
    pub signature: &'a Signature<'a>,
    pub dispatch: &'a Dispatch,
    pub source: &'a Source,
}

impl Values<'_> {
    pub(crate) fn items(&self) -> Lines {
        let fields = self.fields();
        let mut declaration = Struct::new("__Values");
        self.signature.kept_generics().for_each(|generic| _ = declaration.generic(generic.name()));
        self.signature.kept_bounds().for_each(|(bounded, bound)| _ = declaration.bound(bounded, bound));
        fields.iter().for_each(|(name, value_type)| _ = declaration.field(name, value_type.as_str()));

        let mut methods = self.instructions();
        methods.extend([self.parse(), self.replay(), self.run(&fields)]);
        methods.extend(matches!(self.signature.lexicon, Lexicon::BuiltIn(_)).then(|| self.scan()));
        Lines::spaced([
            lines![lints::OWN_CODE, Lines::of_item(|out| declaration.fmt(out))],
            lines![lints::OWN_CODE, implementation(&self.new_impl(), methods)],
            if self.plan.recovers { lines![lints::OWN_CODE, self.recover()] } else { Lines::default() },
        ])
    }

    fn new_impl(&self) -> Impl {
        let mut block = Impl::new(self.signature.values());
        self.signature.kept_generics().for_each(|generic| _ = block.generic(generic.name()));
        self.signature.kept_bounds().for_each(|(bounded, bound)| _ = block.bound(bounded, bound));
        block
    }

    /// Each field's name and type.
    fn fields(&self) -> Vec<(String, String)> {
        let stacks = self.plan.stacks.entries().map(|(stack, of)| {
            (field(stack), format!("__unleft::Stack<{}>", self.signature.types.name(&of.0)))
        });
        let generics = self.signature.kept_generics().map(|generic| match generic {
            Generic::Lifetime(name) => format!("&{name} (), "),
            Generic::Type(name) => format!("*const {name}, "),
        });
        let others = [
            ("choices", Some("__unleft::Stack<__unleft::Index>".into())),
            (
                "spans",
                self.plan.tracks_spans.then(|| format!("__unleft::Spans<{}>", self.signature.location)),
            ),
            (
                "held",
                self.dispatch
                    .holds_tokens()
                    .then(|| format!("__unleft::VecDeque<{}>", self.signature.triple())),
            ),
            ("checkpoints", self.plan.recovers.then(|| "__unleft::Checkpoints".into())),
            ("generics", Some(format!("::core::marker::PhantomData<({})>", String::from_iter(generics)))),
        ];
        stacks.chain(others.into_iter().filter_map(|(name, of)| Some((name.into(), of?)))).collect()
    }

    fn instructions(&self) -> Vec<Lines> {
        let (mut reduced, mut shifted) = (SortedSet::new(), SortedSet::new());
        for instruction in &self.dispatch.instructions {
            match *instruction {
                Instruction::Do(Item::Marker(Marker::Reduce(production))) => _ = reduced.insert(production),
                Instruction::Do(Item::Token(token) | Item::Marker(Marker::Release(token))) => {
                    _ = shifted.insert(token)
                }
                _ => {}
            }
        }
        let Self { plan, signature, dispatch, source } = *self;
        let reductions = reduced
            .iter()
            .map(|&production| reductions::method(plan, production, dispatch.passing, signature, source));
        reductions
            .chain(shifted.iter().map(|&token| tokens::shift(plan, token, dispatch.passing, signature)))
            .collect()
    }

    fn entry(&self, name: &str) -> Function {
        let mut head = Function::new(name);
        head.arg("__start", "__unleft::Index").arg("__limit", "usize");
        self.signature.lend_parameters(&mut head);
        head.ret(format!(
            "__unleft::Result<Self, __unleft::LimitedError<{}>>",
            self.signature.error_arguments()
        ));
        head
    }

    fn call_of_run(&self) -> Lines {
        let arguments =
            [vec!["__start".into(), "__limit".into()], self.signature.arguments(), vec!["__tokens".into()]];
        Lines::list("Self::run(", arguments.concat(), ")")
    }

    /// One function for all the start rules, so that the loop and the lexer are compiled once.
    fn parse(&self) -> Lines {
        let (signature, error, mut head) =
            (self.signature, &self.signature.rust.error_type, self.entry("parse"));
        let tokens = match signature.lexicon {
            Lexicon::BuiltIn(_) => lines!["let __lexer = __unleft::scanner(input);", self.text_input()],
            Lexicon::External(_) => {
                let item = format!("__unleft::Result<{}, {error}>", signature.triple());
                head.arg("__tokens", format!("impl ::core::iter::Iterator<Item = {item}>"));
                let kind_of = signature.action("kind_of");
                format!("let __tokens = __unleft::StreamInput::new(__tokens, {kind_of});").into()
            }
        };
        function(&head, lines![tokens, self.call_of_run()])
    }

    fn text_input(&self) -> String {
        let error = &self.signature.rust.error_type;
        format!("let __tokens = __unleft::TextInput::<_, {error}>::new(input, __lexer, __unleft::NUMBERS);")
    }

    /// As [`parse`](Self::parse), with another lexer around the built-in one.
    fn scan(&self) -> Lines {
        let mut head = self.entry("scan");
        head.attr("inline").arg("__lexer", "impl __unleft::lexeme::Scan");
        function(&head, lines![self.text_input(), self.call_of_run()])
    }

    /// As [`parse`](Self::parse), for a repaired input.
    fn replay(&self) -> Lines {
        let mut head = self.entry("replay");
        head.attr("inline")
            .arg("__tokens", format!("__unleft::Replay<{}>", self.signature.error_arguments()));
        function(&head, self.call_of_run())
    }

    fn run(&self, fields: &[(String, String)]) -> Lines {
        let (signature, mut head) = (self.signature, self.entry("run"));
        let (location, token, error) = (&signature.location, &signature.token, &signature.rust.error_type);
        let input = format!("impl __unleft::Input<Location = {location}, Token = {token}, Error = {error}>");
        head.attr("inline(always)").arg("mut __tokens", input);
        let empty = fields.iter().map(|(name, _)| (name.as_str(), "__unleft::Default::default()".into()));
        let run =
            Lines::block("|__step, __values, __tokens|", arms::dispatch(self.dispatch, self.plan, signature));
        let arguments = lines![
            "&__unleft::TABLES, __start, __limit, &mut __tokens, &mut __values,",
            "#[inline(always)]",
            run
        ];
        let body = lines![
            structure("Self", empty.collect()).between("let mut __values = ", ";"),
            lines!["__unleft::drive(", ")?;"].holding(arguments),
            "__unleft::Ok(__values)",
        ];
        function(&head, body)
    }

    fn recover(&self) -> Lines {
        let (location, arguments) = (self.signature.location.as_str(), self.signature.error_arguments());
        let mut parts = Function::new("parts");
        parts.arg_mut_self().ret(format!(
            "(&mut __unleft::Checkpoints, &mut __unleft::Spans<{location}>, &mut __unleft::Vec<__unleft::Index>)"
        ));

        let mut discard = Function::new("discard");
        discard.arg_mut_self().arg("__stack", "__unleft::Index");
        let pops = self
            .plan
            .stacks
            .ids()
            .map(|stack| lines![format!("{} => _ = self.{}.pop(),", tag(Some(stack)), field(stack))]);

        let mut recovered = Function::new("recovered");
        recovered.arg_mut_self().arg("__start", location);
        recovered.arg("__recovery", format!("__unleft::ErrorRecovery<{arguments}>")).arg("__end", location);
        let stack = self.plan.stack_of(Symbol::Token(TokenId::RECOVERY));
        let mut pushes = lines![format!("self.spans.push(__start, __end, {});", tag(stack))];
        if let Some(stack) = stack {
            pushes.push(format!("self.{}.push(__recovery);", field(stack)));
        }
        if self.dispatch.holds_tokens() {
            pushes.push("self.held.clear();");
        }
        let methods = [
            function(&parts, "(&mut self.checkpoints, &mut self.spans, &mut self.choices.0)"),
            function(&discard, Lines::block("match __stack", lines![Lines::from_iter(pops), "_ => {}"])),
            function(&recovered, pushes),
        ];
        implementation(self.new_impl().impl_trait(format!("__unleft::Recover<{arguments}>")), methods)
    }
}
