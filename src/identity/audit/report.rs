//! Findings, put together for the user.

use std::collections::HashSet;

use serde_json::{Value, json};

use super::Finding;
use crate::name::PLUGIN;

/// One error for all of `findings`, if there are any.
pub fn refusal(findings: &[Finding]) -> Option<String> {
    (!findings.is_empty()).then(|| format!("{PLUGIN} stops here.\n{}", paragraphs(findings).join("\n\n")))
}

/// What `gem namespaced verify` prints. `unchecked` has a sentence for each thing that it could not check.
pub fn text(findings: &[Finding], unchecked: &[String]) -> String {
    let mut text: String = paragraphs(findings).iter().map(|paragraph| format!("{paragraph}\n\n")).collect();
    text.extend(unchecked.iter().map(|line| format!("Not checked: {line}\n")));
    text + match (findings, unchecked) {
        ([], []) => "Every locked gem is the one that its name means.\n",
        ([], _) => "Nothing wrong was found in the rest.\n",
        _ => "",
    }
}

pub fn json(passed: bool, findings: &[Finding], unchecked: &[String]) -> String {
    let entry = |it: &Finding| {
        json!({
            "name": it.name,
            "asker": it.asker,
            "wanted": it.wanted.label(&it.name),
            "locked": it.chosen.as_ref().map(|origin| origin.label(&it.name)),
            "problem": it.problem(),
            "fix": it.fix(),
        })
    };
    let mut seen = HashSet::new();
    let entries: Vec<Value> = findings.iter().map(entry).filter(|entry| seen.insert(entry.to_string())).collect();
    format!("{:#}\n", json!({ "ok": passed, "findings": entries, "unchecked": unchecked }))
}

fn paragraphs(findings: &[Finding]) -> Vec<String> {
    let mut seen = HashSet::new();
    findings.iter().map(Finding::to_string).filter(|paragraph| seen.insert(paragraph.clone())).collect()
}
