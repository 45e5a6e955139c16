//! The answers of `gem namespaced list` and `why`.

use std::collections::HashSet;

use serde_json::{Map, Value, json};

use crate::origin::Origin;
use crate::uri_dependency::release_purl;
use crate::version::Version;

#[derive(Debug, Clone)]
pub struct Node {
    pub name: String,
    pub version: String,
    pub platform: String,
    /// `VERSION` or `VERSION-PLATFORM`.
    pub number: String,
    pub origin: Origin,
    pub checksum: Option<String>,
    /// The user's file that asks for it.
    pub declared_in: Option<String>,
    /// The position of each gem that needs it, and its requirement.
    pub dependents: Vec<(usize, String)>,
}

/// The installed gems, or those of a lockfile.
#[derive(Debug)]
pub struct Graph {
    pub nodes: Vec<Node>,
    pub is_installed: bool,
}

impl Node {
    fn title(&self) -> String {
        let kind = match self.origin {
            Origin::Local => " (path or git)",
            Origin::Default => " (default source)",
            Origin::At(_) => "",
        };
        format!("{} {}{kind}", self.origin.label(&self.name), self.version)
    }

    fn entry(&self) -> Map<String, Value> {
        let Self { name, version, platform, origin, checksum, .. } = self;
        let fields = [
            ("name", json!(name)),
            ("version", json!(version)),
            ("platform", json!(platform)),
            ("uri", json!(origin.label(name))),
            ("source", json!(origin.source().map(|source| source.as_str()))),
            ("purl", json!(release_purl(origin.source(), name, version, platform))),
            ("sha256", json!(checksum)),
        ];
        fields.into_iter().map(|(key, value)| (key.to_owned(), value)).collect()
    }
}

impl Graph {
    pub fn list(&self, as_json: bool) -> String {
        let mut nodes: Vec<_> = self.nodes.iter().collect();
        nodes.sort_by_cached_key(|node| (&node.name, Version::parse(&node.version).ok(), &node.number));
        if as_json {
            return format!("{:#}\n", Value::from_iter(nodes.iter().map(|node| node.entry())));
        }
        nodes.iter().map(|node| format!("{} ({})\n", node.origin.label(&node.name), node.number)).collect()
    }

    /// A tree of the gems that need each of the first `count`. In one tree, a gem's own dependents appear once.
    pub fn why(&self, count: usize, as_json: bool) -> String {
        if as_json {
            return format!("{:#}\n", Value::from_iter((0..count).map(|at| self.tree(at, &mut HashSet::from([at])))));
        }
        let mut text = String::new();
        for (at, node) in self.nodes.iter().enumerate().take(count) {
            text += &format!("{}\n", node.title());
            if node.dependents.is_empty() && node.declared_in.is_none() {
                text += if self.is_installed { "  no installed gem needs it\n" } else { "  no gem needs it\n" };
            }
            self.describe(at, "  ", &mut HashSet::from([at]), &mut text);
        }
        text
    }

    fn describe(&self, at: usize, indent: &str, shown: &mut HashSet<usize>, text: &mut String) {
        let node = &self.nodes[at];
        text.extend(node.declared_in.iter().map(|file| format!("{indent}asked for in {file}\n")));
        for (dependent, requirement) in &node.dependents {
            *text += &format!("{indent}needed ({requirement}) by {}\n", self.nodes[*dependent].title());
            if shown.insert(*dependent) {
                self.describe(*dependent, &format!("{indent}  "), shown, text);
            }
        }
    }

    fn tree(&self, at: usize, shown: &mut HashSet<usize>) -> Map<String, Value> {
        let below = |(dependent, requirement): &(usize, String)| {
            let is_new = shown.insert(*dependent);
            let mut entry = if is_new { self.tree(*dependent, shown) } else { self.nodes[*dependent].entry() };
            entry.insert("requirement".to_owned(), json!(requirement));
            entry
        };
        let node = &self.nodes[at];
        let needed_by = node.dependents.iter().map(below).collect();
        let mut entry = node.entry();
        entry.extend([("declared_in".to_owned(), json!(node.declared_in)), ("needed_by".to_owned(), needed_by)]);
        entry
    }
}
