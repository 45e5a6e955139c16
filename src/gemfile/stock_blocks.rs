//! What `gem namespaced sources` prints: a resolution as source blocks that stock Bundler reads.

use std::collections::BTreeMap;

/// What the Gemfile's own line says of a gem. Groups, platforms and files are Ruby literals.
#[derive(Debug, Clone, Default)]
pub struct Line {
    pub requirements: Vec<String>,
    pub groups: Vec<String>,
    pub platforms: Vec<String>,
    /// `None` if the gem's own name is required.
    pub files: Option<Vec<String>>,
}

/// Each gem has its source's URL, its name, and its line unless only other gems need it.
pub fn text(gems: &[(String, String, Option<Line>)]) -> String {
    let mut blocks: BTreeMap<_, BTreeMap<_, _>> = BTreeMap::new();
    for (url, name, line) in gems {
        blocks.entry(url).or_default().insert(name, format!("  gem {name:?}{}\n", options(line.as_ref())));
    }
    let block = |(url, lines): (_, BTreeMap<_, String>)| {
        format!("source {url:?} do\n{}end\n", String::from_iter(lines.into_values()))
    };
    if gems.is_empty() {
        return "# This project has no namespaced gems.\n".to_owned();
    }
    blocks.into_iter().map(block).collect::<Vec<_>>().join("\n")
}

fn options(line: Option<&Line>) -> String {
    // `Bundler.require` leaves out a gem that only others need, and must go on doing so.
    let Some(Line { requirements, groups, platforms, files }) = line else { return ", require: false".to_owned() };
    let list = |key: &str, items: &[String]| format!(", {key}: [{}]", items.join(", "));
    let mut text: String = requirements.iter().filter(|it| *it != ">= 0").map(|it| format!(", {it:?}")).collect();
    text.extend((groups != &[":default"]).then(|| list("group", groups)));
    text.extend((!platforms.is_empty()).then(|| list("platforms", platforms)));
    text.extend(
        files.iter().map(|files| if files.is_empty() { ", require: false".to_owned() } else { list("require", files) }),
    );
    text
}
