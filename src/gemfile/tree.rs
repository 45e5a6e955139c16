//! The calls in a Gemfile, as Prism finds them, with their byte ranges.

use std::ops::Range;

use ruby_prism::{self as prism, Node, Visit};

use super::EditError;
use crate::settings::Place;
use crate::text::shown_bytes;

pub(super) type Span = Range<usize>;

#[derive(Debug, Default)]
pub(super) struct Tree {
    /// Each call comes before those inside it.
    pub calls: Vec<Call>,
    pub statements: Vec<Span>,
    pub comments: Vec<Span>,
    /// Strings and heredocs, whose lines must keep their indentation.
    pub strings: Vec<Span>,
    /// Each `when` with a plain string, and that string.
    pub branches: Vec<(String, Span)>,
    /// Where `__END__` starts, or the text ends.
    pub code_end: usize,
}

#[derive(Debug)]
pub(super) struct Call {
    /// A method of another object has a dot before its name.
    pub name: String,
    /// With its block.
    pub span: Span,
    /// The statement that does nothing but this call, perhaps under a modifier such as `if`.
    pub statement: Option<Span>,
    /// The call whose block this one is in.
    pub parent: Option<usize>,
    pub arguments: Vec<Argument>,
    pub options: Option<Options>,
    pub block: Option<Block>,
    /// The literals among its arguments, whatever their quotes.
    pub words: Vec<String>,
}

#[derive(Debug)]
pub(super) struct Argument {
    pub span: Span,
    /// Set for a plain string.
    pub text: Option<Text>,
}

#[derive(Debug)]
pub(super) struct Text {
    pub value: String,
    /// Between the quotes.
    pub span: Span,
}

#[derive(Debug)]
pub(super) struct Options {
    pub span: Span,
    pub pairs: Vec<Pair>,
}

#[derive(Debug)]
pub(super) struct Pair {
    /// `None` if it is computed, or the pair is a splat.
    pub key: Option<String>,
    pub span: Span,
    pub text: Option<Text>,
    /// The literals in its value.
    pub words: Vec<String>,
}

#[derive(Debug)]
pub(super) struct Block {
    pub opening: Span,
    pub closing: Span,
    pub statements: Vec<Span>,
    pub has_parameters: bool,
}

impl Call {
    /// The first argument, if it is a plain string.
    pub fn subject(&self) -> Option<&Text> {
        self.arguments.first()?.text.as_ref()
    }

    /// What it states, if it is `namespaced_server` or `namespaced_source`.
    pub fn place(&self) -> Option<Place> {
        [Place::Server, Place::Source].into_iter().find(|place| place.method() == self.name)
    }

    /// The namespace that such a call is for.
    pub fn namespace(&self) -> Option<&str> {
        Some(&self.option("for")?.text.as_ref()?.value)
    }

    /// Its namespace, and what it states for that. `None` unless both are plain strings.
    pub fn stated(&self) -> Option<(Option<String>, (Place, String))> {
        let has_plain_options = self.options.is_none() || self.namespace().is_some();
        let url = self.subject().filter(|_| self.arguments.len() == 1 && has_plain_options)?;
        Some((self.namespace().map(str::to_owned), (self.place()?, url.value.clone())))
    }

    pub fn name_and_words(&self) -> Vec<&str> {
        std::iter::once(&self.name).chain(&self.words).map(String::as_str).collect()
    }

    pub fn option(&self, key: &str) -> Option<&Pair> {
        self.options.as_ref()?.pairs.iter().find(|pair| pair.key.as_deref() == Some(key))
    }
}

impl Tree {
    pub fn parse(text: &[u8]) -> Result<Self, EditError> {
        let options = prism::Options::default().partial_script(true).build();
        let result = prism::parse_with_options(text, &options);
        if let Some(error) = result.errors().next() {
            let line = error.location().start_line().unsigned_abs() as usize;
            return Err(EditError { line, reason: format!("it is not valid Ruby ({})", shown_bytes(error.message())) });
        }
        let mut walk = Walk::default();
        walk.visit(&result.node());
        let program = result.node().as_program_node().map(|program| program.statements().as_node());
        Ok(Self {
            statements: statements(program),
            comments: result.comments().map(|comment| span(&comment.location())).collect(),
            code_end: result.data_loc().map_or(text.len(), |data| data.start() as usize),
            ..walk.tree
        })
    }

    /// The calls whose blocks hold `call`, the nearest first.
    pub fn ancestors<'a>(&'a self, call: &Call) -> impl Iterator<Item = &'a Call> + use<'a> {
        std::iter::successors(call.parent.map(|at| &self.calls[at]), |call| call.parent.map(|at| &self.calls[at]))
    }
}

#[derive(Default)]
struct Walk {
    tree: Tree,
    parent: Option<usize>,
    /// Each statement of the bodies seen so far, after the expression that is all it does.
    statements: Vec<(Span, Span)>,
}

impl<'pr> Visit<'pr> for Walk {
    fn visit_statements_node(&mut self, node: &prism::StatementsNode<'pr>) {
        for statement in &node.body() {
            let inner = modified(&statement).unwrap_or_else(|| span(&statement.location()));
            self.statements.push((inner, span(&statement.location())));
        }
        prism::visit_statements_node(self, node);
    }

    fn visit_call_node(&mut self, node: &prism::CallNode<'pr>) {
        let at = self.tree.calls.len();
        self.tree.calls.push(self.call(node));
        node.receiver().inspect(|receiver| self.visit(receiver));
        node.arguments().inspect(|arguments| self.visit_arguments_node(arguments));
        let outer = self.parent.replace(at);
        node.block().inspect(|block| self.visit(block));
        self.parent = outer;
    }

    fn visit_when_node(&mut self, node: &prism::WhenNode<'pr>) {
        let condition = node.conditions().iter().next().and_then(|condition| text(&condition));
        self.tree.branches.extend(condition.map(|text| (text.value, span(&node.location()))));
        prism::visit_when_node(self, node);
    }

    fn visit_string_node(&mut self, node: &prism::StringNode<'pr>) {
        let content = span(&node.content_loc());
        self.tree.strings.push(content.start..node.closing_loc().map_or(content.end, |end| span(&end).end));
    }
}

impl Walk {
    fn call(&self, node: &prism::CallNode) -> Call {
        let own = span(&node.location());
        let is_own = node.receiver().is_none_or(|receiver| receiver.as_self_node().is_some());
        let mut arguments: Vec<_> = node.arguments().iter().flat_map(|list| list.arguments().iter()).collect();
        let mut words = Words::default();
        arguments.iter().for_each(|argument| words.visit(argument));
        let options = arguments.last().and_then(options).inspect(|_| _ = arguments.pop());
        Call {
            name: format!("{}{}", if is_own { "" } else { "." }, lossy(node.name().as_slice())),
            statement: self.statements.iter().find(|(inner, _)| *inner == own).map(|(_, whole)| whole.clone()),
            span: own,
            parent: self.parent,
            arguments: arguments.iter().map(|it| Argument { span: span(&it.location()), text: text(it) }).collect(),
            options,
            block: node.block().and_then(|block| block.as_block_node()).map(|block| Block {
                opening: span(&block.opening_loc()),
                closing: span(&block.closing_loc()),
                statements: statements(block.body()),
                has_parameters: block.parameters().is_some(),
            }),
            words: words.0,
        }
    }
}

#[derive(Default)]
struct Words(Vec<String>);

impl<'pr> Visit<'pr> for Words {
    fn visit_leaf_node_enter(&mut self, node: Node<'pr>) {
        self.0.push(word(&node).unwrap_or_else(|| lossy(node.location().as_slice())));
    }
}

/// The one expression before a modifier.
fn modified(node: &Node) -> Option<Span> {
    let body = match (node.as_if_node(), node.as_unless_node()) {
        (Some(node), _) if node.end_keyword_loc().is_none() && node.subsequent().is_none() => node.statements(),
        (_, Some(node)) if node.end_keyword_loc().is_none() => node.statements(),
        _ => None,
    };
    Some(span(&body?.location()))
}

fn statements(body: Option<Node>) -> Vec<Span> {
    let Some(body) = body else { return Vec::new() };
    let each = |list: prism::StatementsNode| list.body().iter().map(|node| span(&node.location())).collect();
    body.as_statements_node().map_or_else(|| vec![span(&body.location())], each)
}

fn options(node: &Node) -> Option<Options> {
    let elements =
        node.as_keyword_hash_node().map(|it| it.elements()).or_else(|| Some(node.as_hash_node()?.elements()))?;
    let pair = |element: Node| {
        let assoc = element.as_assoc_node();
        let mut words = Words::default();
        assoc.iter().for_each(|assoc| words.visit(&assoc.value()));
        let (key, text) = assoc.map_or((None, None), |it| (word(&it.key()), text(&it.value())));
        Pair { key, span: span(&element.location()), text, words: words.0 }
    };
    Some(Options { span: span(&node.location()), pairs: elements.iter().map(pair).collect() })
}

fn text(node: &Node) -> Option<Text> {
    let string = node.as_string_node()?;
    let is_heredoc = string.opening_loc().is_some_and(|opening| opening.as_slice().starts_with(b"<<"));
    (!is_heredoc).then(|| Text { value: lossy(string.unescaped()), span: span(&string.content_loc()) })
}

fn word(node: &Node) -> Option<String> {
    node.as_symbol_node().map(|symbol| lossy(symbol.unescaped())).or_else(|| Some(text(node)?.value))
}

fn span(location: &prism::Location) -> Span {
    location.start() as usize..location.end() as usize
}

fn lossy(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}
