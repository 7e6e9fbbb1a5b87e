//! `__Values`: the value stacks, the methods that work on them, and the function that parses.

use codegen::{Function, Impl, Scope};

use super::arms::Dispatch;
use super::plan::Plan;
use super::reductions::{self, field, tag};
use super::signature::Signature;
use super::tokens;
use crate::Source;
use crate::base::ids::TokenId;
use crate::base::sorted::SortedSet;
use crate::bnf::{Item, Marker};
use crate::grammar::{Generic, Lexicon, Symbol};
use crate::steps::{Instruction, StepTable};

pub struct Machine<'a> {
    pub plan: &'a Plan<'a>,
    pub signature: &'a Signature<'a>,
    pub table: &'a StepTable,
    pub dispatch: &'a Dispatch,
    pub source: &'a Source,
}

impl Machine<'_> {
    pub fn add_to(&self, scope: &mut Scope) {
        let fields = self.fields();
        let declaration = scope.new_struct("__Values").r#macro(self.signature.attributes());
        self.signature.generics().for_each(|generic| _ = declaration.generic(generic));
        self.signature.bounds().for_each(|(bounded, bound)| _ = declaration.bound(bounded, bound));
        fields.iter().for_each(|(name, value_type)| _ = declaration.field(name, value_type.as_str()));

        let mut methods = self.new_impl();
        self.add_instructions(&mut methods);
        if let Lexicon::External(external) = self.signature.lexicon {
            methods.push_fn(tokens::kind_of(self.plan, external));
        }
        methods.push_fn(self.parse(fields.iter().map(|(name, _)| name.as_str())));
        scope.push_impl(methods);
        if self.plan.recovers {
            scope.push_impl(self.recover());
        }
    }

    fn new_impl(&self) -> Impl {
        let mut block = Impl::new(self.signature.values());
        block.r#macro(self.signature.attributes());
        self.signature.generics().for_each(|generic| _ = block.generic(generic));
        self.signature.bounds().for_each(|(bounded, bound)| _ = block.bound(bounded, bound));
        block
    }

    /// Each field's name and type.
    fn fields(&self) -> Vec<(String, String)> {
        let stacks =
            self.plan.stacks.entries().map(|(stack, of)| (field(stack), format!("__unleft::Stack<{of}>")));
        let generics = self.signature.rust.generics.iter().map(|generic| match generic {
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

    fn add_instructions(&self, methods: &mut Impl) {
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
        for &production in reduced.iter() {
            methods.push_fn(reductions::method(
                self.plan,
                production,
                self.dispatch.passing,
                self.signature,
                self.source,
            ));
        }
        for &token in shifted.iter() {
            methods.push_fn(tokens::shift(self.plan, token, self.dispatch.passing, self.signature));
        }
    }

    /// One function for all the start rules, so that the loop and the lexer are compiled once.
    fn parse<'f>(&self, fields: impl Iterator<Item = &'f str>) -> Function {
        let signature = self.signature;
        let mut function = Function::new("parse");
        function.arg("start", "__unleft::Index").arg("limit", "usize");
        signature.add_parameters(&mut function);
        function
            .ret(format!("__unleft::Result<Self, unleft::LimitedError<{}>>", signature.error_arguments()));
        let error = &signature.rust.error_type;
        function.line(match signature.lexicon {
            Lexicon::BuiltIn(_) => format!(
                "let mut tokens = __unleft::TextInput::<_, {error}>::new(input, __unleft::Lexer::new(input), __unleft::NUMBERS);"
            ),
            Lexicon::External(_) => "let mut tokens = __unleft::StreamInput::new(tokens, Self::kind_of);".into(),
        });
        if let Lexicon::External(_) = signature.lexicon {
            function.arg(
                "tokens",
                format!(
                    "impl ::core::iter::Iterator<Item = __unleft::Result<{}, {error}>>",
                    signature.triple()
                ),
            );
        }
        function.line("let mut values = Self {");
        fields.for_each(|name| _ = function.line(format!("    {name}: __unleft::Default::default(),")));
        function.line("};");
        function.line("__unleft::drive(&__unleft::TABLES, start, limit, &mut tokens, &mut values, #[inline(always)] |step, values, tokens| {");
        for line in self.dispatch.lines(self.table, self.plan, signature) {
            function.line(format!("    {}", line.replace('\n', "\n    ")));
        }
        function.line("})?;\n__unleft::Ok(values)");
        function
    }

    fn recover(&self) -> Impl {
        let (location, arguments) = (&self.signature.location, self.signature.error_arguments());
        let mut block = self.new_impl();
        block.impl_trait(format!("__unleft::Recover<{arguments}>"));
        block
            .new_fn("parts")
            .arg_mut_self()
            .ret(format!("(&mut __unleft::Checkpoints, &mut __unleft::Spans<{location}>, &mut __unleft::Vec<__unleft::Index>)"))
            .line("(&mut self.checkpoints, &mut self.spans, &mut self.choices.0)");
        let discard =
            block.new_fn("discard").arg_mut_self().arg("stack", "__unleft::Index").line("match stack {");
        for stack in self.plan.stacks.ids() {
            discard.line(format!("    {} => _ = self.{}.pop(),", tag(Some(stack)), field(stack)));
        }
        discard.line("    _ => {}\n}");
        let stack = self.plan.stack_of(Symbol::Token(TokenId::RECOVERY));
        let recovered = block.new_fn("recovered").arg_mut_self().arg("start", location.as_str());
        recovered
            .arg("recovery", format!("__unleft::ErrorRecovery<{arguments}>"))
            .arg("end", location.as_str());
        recovered.line(format!("self.spans.push(start, end, {});", tag(stack)));
        if let Some(stack) = stack {
            recovered.line(format!("self.{}.push(recovery);", field(stack)));
        }
        if self.dispatch.holds_tokens() {
            recovered.line("self.held.clear();");
        }
        block
    }
}
