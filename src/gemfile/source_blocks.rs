//! Turns the `source` blocks and options for namespaces into URI names.

use super::names::OWN_SOURCE;
use super::tree::{Block, Text};
use super::{Call, Edit, EditError, Gemfile, Span};
use crate::credentials::bare_source;
use crate::settings::Servers;
use crate::source::Source;
use crate::uri_dependency::uri_of;

/// Blocks that give their gems a source.
const SOURCE_BLOCKS: [&str; 4] = ["source", "path", "git", "github"];
/// Calls whose gems would lose the block's source, and cannot be renamed here.
const INDIRECT: [&str; 7] = ["gemspec", "plugin", "eval_gemfile", "eval", "instance_eval", "load", "send"];

impl Gemfile {
    /// The namespace of each such block and option that is a plain string.
    pub fn namespaces(&self) -> Vec<Source> {
        self.own_calls()
            .filter_map(|call| bare_source(&written_source(call)?.value))
            .filter(|it| it.namespace().is_some())
            .collect()
    }

    /// The lines of the blocks and options whose source is computed.
    pub fn computed_sources(&self) -> Vec<usize> {
        let has_source =
            |call: &&Call| call.option("source").is_some() || call.name == "source" && call.block.is_some();
        let computed = self.own_calls().filter(has_source).filter(|call| written_source(call).is_none());
        computed.map(|call| self.line_number(call.span.start)).collect()
    }

    /// A name is short where `servers` give it its namespace. A block with options, such as a cooldown, stays.
    /// The `private` sources have no namespace, and their gems get purls.
    pub fn with_uri_names(&self, servers: &Servers, private: &[Source]) -> Result<Vec<u8>, EditError> {
        let is_meant =
            |source: &Source| source.namespace().or(servers.short_name(source)).is_some() || private.contains(source);
        let mut edits = Vec::new();
        for call in self.own_calls() {
            let own = self.namespace_of(call, is_meant)?;
            let outer = self.tree.ancestors(call).find(|outer| SOURCE_BLOCKS.contains(&outer.name.as_str()));
            let inherited = outer.map(|outer| self.namespace_of(outer, is_meant)).transpose()?.flatten();
            match (call.name.as_str(), &call.block, own, inherited) {
                ("gem", _, Some(source), _) => {
                    edits.extend([self.rename(call, &source, servers)?, self.drop_source(call)])
                }
                ("gem", _, None, Some(source)) if OWN_SOURCE.iter().all(|key| call.option(key).is_none()) => {
                    edits.push(self.rename(call, &source, servers)?);
                }
                ("source", Some(block), Some(_), _) if call.options.is_none() => edits.extend(self.unwrap(call, block)),
                (name, _, _, Some(_)) if INDIRECT.contains(&name) => {
                    return Err(self.error(&call.span, format!("`{name}` is inside a namespace's block. Move it out")));
                }
                _ => {}
            }
        }
        self.keeping_order(self.apply(edits))
    }

    fn namespace_of(&self, call: &Call, is_meant: impl Fn(&Source) -> bool) -> Result<Option<Source>, EditError> {
        let Some((text, source)) =
            written_source(call).and_then(|text| Some((text, bare_source(&text.value).filter(is_meant)?)))
        else {
            return Ok(None);
        };
        let reason =
            format!("its source has credentials. Set them with `bundle config set --global {source}/ USER:PASSWORD`");
        Source::parse(&text.value).map(Some).map_err(|_| self.error(&call.span, reason))
    }

    fn rename(&self, call: &Call, source: &Source, servers: &Servers) -> Result<Edit, EditError> {
        let computed = || self.error(&call.span, format!("it computes a gem's name. Write that as \"{source}/NAME\""));
        let name = call.subject().ok_or_else(computed)?;
        let new = match servers.short_name(source) {
            _ if !crate::name::is_gem_name(&name.value) => name.value.clone(),
            Some(namespace) => format!("{namespace}/{}", name.value),
            None => uri_of(source, &name.value),
        };
        Ok((name.span.clone(), new.into()))
    }

    /// The option goes with the comma before it, or with the one after it if it is the first of several.
    fn drop_source(&self, call: &Call) -> Edit {
        let options = call.options.as_ref().expect("the source is an option");
        let at = options.pairs.iter().position(|pair| pair.key.as_deref() == Some("source")).unwrap_or_default();
        let pair = &options.pairs[at].span;
        let span = match (at, options.pairs.get(1)) {
            (0, Some(next)) => pair.start..next.span.start,
            (0, None) => call.arguments.last().map_or(0, |last| last.span.end)..options.span.end,
            _ => options.pairs[at - 1].span.end..pair.end,
        };
        let comments = self.tree.comments.iter().filter(|comment| span.contains(&comment.start));
        let kept: Vec<_> = comments.map(|comment| self.text[comment.clone()].trim_ascii_end()).collect();
        match (kept.is_empty(), self.ends_line(span.end)) {
            (true, _) => (span, Vec::new()),
            (false, true) => (span, [b" ", &kept.join(&b' ')[..]].concat()),
            // More arguments follow, so the comments and the line ends around them stay.
            (false, false) => {
                let comma = memchr::memchr(b',', &self.text[pair.end..]).filter(|_| at + 1 < options.pairs.len());
                (pair.start..comma.map_or(pair.end, |comma| pair.end + comma + 1), Vec::new())
            }
        }
    }

    fn unwrap(&self, call: &Call, block: &Block) -> Vec<Edit> {
        let head = call.span.start..block.opening.end;
        let is_statement = call.statement.as_ref() == Some(&call.span) && !block.has_parameters;
        match (self.own_lines(&head), self.own_lines(&block.closing), &block.statements[..]) {
            (Some(first), Some(last), _) if is_statement => {
                let mut edits =
                    vec![self.drop_line(&head, first.clone()), self.drop_line(&block.closing, last.clone())];
                edits.extend(self.dedent(first.end..last.start, head.start - first.start, block));
                edits
            }
            (None, None, [first, .., last] | [first @ last]) if is_statement || block.statements.len() == 1 => {
                let has_comment = |span: &Span| self.tree.comments.iter().any(|it| span.contains(&it.start));
                let edges = [head.start..first.start, last.end..block.closing.end];
                if edges.iter().any(has_comment) {
                    begin_end(head, block)
                } else {
                    edges.map(|it| (it, Vec::new())).into()
                }
            }
            _ => begin_end(head, block),
        }
    }

    /// A comment at its end stays, on a line of its own.
    fn drop_line(&self, code: &Span, line: Span) -> Edit {
        (self.comment_after(code.end).map_or(line, |comment| code.start..comment.start), Vec::new())
    }

    /// Moves `lines` left, so that the block's first statement starts in column `column`.
    fn dedent(&self, lines: Span, column: usize, block: &Block) -> Vec<Edit> {
        let first = block.statements.first().map_or(0, |first| first.start - self.line_start(first.start));
        let starts = std::iter::successors(Some(lines.start), |at| Some(self.line_end(*at)));
        let code =
            starts.take_while(|at| *at < lines.end).filter(|at| self.tree.strings.iter().all(|it| !it.contains(at)));
        let indent = |at: usize| self.text[at..].iter().take_while(|byte| b" \t".contains(byte)).count();
        code.map(|at| (at..at + indent(at).min(first.saturating_sub(column)), Vec::new())).collect()
    }
}

/// Keeps the statements together, for a modifier or an expression around them.
fn begin_end(head: Span, block: &Block) -> Vec<Edit> {
    let (open, close) = if block.has_parameters { ("tap do", "end") } else { ("begin", "end") };
    vec![(head, open.into()), (block.closing.clone(), close.into())]
}

fn written_source(call: &Call) -> Option<&Text> {
    match call.name.as_str() {
        "gem" => call.option("source")?.text.as_ref(),
        "source" if call.block.is_some() => call.subject(),
        _ => None,
    }
}
