//! The `gem` lines that have a URI name: finding them, turning them into what stock Bundler reads, and removing them.

use std::collections::{BTreeSet, HashMap};

use super::{Call, Edit, EditError, Gemfile, Span};
use crate::credentials::bare_source;
use crate::settings::Servers;
use crate::source::Source;
use crate::uri_dependency::UriDependency;

/// Options with which a line chooses its own source.
pub(super) const OWN_SOURCE: [&str; 7] = ["source", "path", "git", "github", "gitlab", "gist", "bitbucket"];

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct UriCall {
    pub written: String,
    pub first_line: usize,
    pub last_line: usize,
}

impl Gemfile {
    /// The `gem` calls whose name is a URI name in a plain string.
    pub fn uri_calls(&self) -> Vec<UriCall> {
        let servers = Servers::default();
        let call = |(call, _): (&Call, _)| UriCall {
            written: call.words[0].clone(),
            first_line: self.line_number(call.span.start),
            last_line: self.line_number(call.span.end),
        };
        self.named("gem", &servers).map(call).collect()
    }

    /// Whether some `gem` call's name is known only once its line has run.
    pub fn computes_names(&self) -> bool {
        self.calls("gem").any(|call| call.subject().is_none())
    }

    /// The options with which its URI names are path or git gems. A block counts as the option of its name.
    pub fn local_options(&self) -> BTreeSet<String> {
        let custom = self.calls("git_source").filter_map(|call| call.words.first()).map(String::as_str);
        let keys: Vec<_> = OWN_SOURCE.into_iter().filter(|key| *key != "source").chain(custom).collect();
        let servers = Servers::default();
        let is_used = |key: &&str| {
            self.named("gem", &servers).any(|(call, _)| {
                call.option(key).is_some() || self.tree.ancestors(call).any(|outer| outer.name == *key)
            })
        };
        keys.into_iter().filter(is_used).map(str::to_owned).collect()
    }

    /// Those of [`Self::uri_calls`] that are not among the names and lines that have `run`.
    pub fn skipped_calls(&self, run: &[(String, usize)]) -> Vec<UriCall> {
        let has_run = |call: &UriCall| {
            run.iter().any(|(name, line)| *name == call.written && (call.first_line..=call.last_line).contains(line))
        };
        self.uri_calls().into_iter().filter(|call| !has_run(call)).collect()
    }

    /// With a plain name and a source in each such call. The gems named `local` have a source already.
    pub fn without_uri_names(&self, servers: &Servers, local: &[String], cooldowns: &HashMap<Source, u32>) -> Vec<u8> {
        let mut edits = Vec::new();
        for (call, uri) in self.named("gem", servers).chain(self.named("override", servers)) {
            edits.extend(call.subject().map(|name| (name.span.clone(), uri.gem_name().into())));
            let block = self.tree.ancestors(call).find(|outer| outer.name == "source").and_then(Call::subject);
            let has_source = OWN_SOURCE.iter().any(|key| call.option(key).is_some())
                || block.is_some_and(|url| bare_source(&url.value).as_ref() == Some(uri.source()));
            if call.name == "gem" && !has_source && !local.iter().any(|name| name == uri.gem_name()) {
                edits.extend(self.add_source(call, uri.source(), cooldowns.get(uri.source())));
            }
        }
        self.apply(edits)
    }

    /// Without the `gem` calls of those names as written, and the blocks that held nothing else.
    pub fn without_gems(&self, names: &[String]) -> Result<Vec<u8>, EditError> {
        let is_named = |call: &&Call| call.subject().is_some_and(|name| names.contains(&name.value));
        let mut going: Vec<_> = self.calls("gem").filter(is_named).collect();
        for call in self.own_calls().rev().filter(|call| call.statement.is_some()) {
            let goes = |statement: &Span| going.iter().any(|gone| gone.statement.as_ref() == Some(statement));
            let has_comment = |span: &Span| {
                let is_kept = |comment: &Span| going.iter().all(|it| self.comment_after(it.span.end) != Some(comment));
                self.tree.comments.iter().any(|comment| span.contains(&comment.start) && is_kept(comment))
            };
            let is_emptied =
                call.block.as_ref().is_some_and(|it| !it.statements.is_empty() && it.statements.iter().all(goes));
            if is_emptied && !has_comment(&call.span) && !call.name.starts_with('.') {
                going.retain(|inner| !call.span.contains(&inner.span.start));
                going.push(call);
            }
        }
        Ok(self.apply(going.into_iter().map(|call| self.removal(call)).collect::<Result<_, _>>()?))
    }

    fn named<'a>(&'a self, name: &'a str, servers: &'a Servers) -> impl Iterator<Item = (&'a Call, UriDependency)> {
        self.calls(name).filter_map(|call| Some((call, UriDependency::parse(&call.subject()?.value, servers).ok()?)))
    }

    /// Bots read a Gemfile line by line, so the source goes on the name's own line. Only a block has a cooldown.
    fn add_source(&self, call: &Call, url: &Source, cooldown: Option<&u32>) -> Vec<Edit> {
        let name = &call.arguments[0].span;
        let url = if self.text[name.start] == b'\'' { format!("'{url}'") } else { format!("\"{url}\"") };
        let insert = |at: usize, text: String| (at..at, text.into_bytes());
        let line_end = self.line_end(name.start);
        let last = &call.arguments[call.arguments.len() - 1].span;
        let braces = call.options.as_ref().filter(|options| self.text[options.span.start] == b'{');
        // A variable or a splat may hold the options, and no argument can follow those.
        let is_open = last.end <= line_end && call.arguments.iter().all(|argument| argument.text.is_some());
        let last_pair = call.options.as_ref().and_then(|options| options.pairs.last()).map(|pair| pair.span.end);
        let block = |arguments| {
            vec![insert(call.span.start, format!("source({arguments}) {{ ")), insert(call.span.end, " }".into())]
        };
        if let Some(days) = cooldown {
            return block(format!("{url}, cooldown: {days}"));
        }
        match (braces, last_pair) {
            (_, Some(end)) if end <= line_end => vec![insert(end, format!(", source: {url}"))],
            (None, _) if is_open => vec![insert(last.end, format!(", source: {url}"))],
            _ => block(url),
        }
    }

    pub(super) fn removal(&self, call: &Call) -> Result<Edit, EditError> {
        let inside = || self.error(&call.span, "the call is part of a longer expression. Remove it by hand");
        let statement = call.statement.as_ref().ok_or_else(inside)?;
        let rest = &self.text[statement.end..self.line_end(statement.end)];
        let separator = rest.iter().take_while(|byte| b"; \t".contains(byte)).count();
        Ok(self
            .own_lines(statement)
            .map_or((statement.start..statement.end + separator, Vec::new()), |it| self.cut(it)))
    }
}
