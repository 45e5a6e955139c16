//! Which locked gems lead to which, by name.

use std::collections::{HashMap, HashSet};

use super::document::{Document, name_in};

#[derive(Debug, Default)]
pub(super) struct Graph {
    needs: HashMap<String, Vec<String>>,
}

impl Graph {
    pub fn of(document: &Document) -> Self {
        let mut graph = Self::default();
        for (_, gem) in document.gems() {
            gem.needs.iter().for_each(|need| graph.add(gem.name(), name_in(need)));
        }
        graph
    }

    pub fn add(&mut self, asker: &str, name: &str) {
        self.needs.entry(asker.to_owned()).or_default().push(name.to_owned());
    }

    pub fn has_asker(&self, name: &str) -> bool {
        self.needs.values().flatten().any(|needed| needed == name)
    }

    /// The `roots`, and all that they need.
    pub fn reach<'a>(&'a self, roots: impl IntoIterator<Item = &'a str>) -> HashSet<&'a str> {
        let mut reached = HashSet::new();
        let mut waiting = Vec::from_iter(roots);
        while let Some(name) = waiting.pop() {
            if reached.insert(name) {
                waiting.extend(self.needs.get(name).into_iter().flatten().map(String::as_str));
            }
        }
        reached
    }
}
