//! Findings, put together for the user.

use std::collections::{BTreeSet, HashSet};

use serde_json::{Value, json};

use super::{Fault, Finding};
use crate::name::PLUGIN;

const MOST_NAMES: usize = 5;

/// One error for all of `findings`, if there are any.
pub fn refusal(findings: &[Finding]) -> Option<String> {
    (!findings.is_empty()).then(|| format!("{PLUGIN} stops here.\n{}", paragraphs(findings).join("\n\n")))
}

/// What `gem namespaced verify` prints. `others` has a sentence for each thing that it could not check, besides the
/// `unchecked` findings.
pub fn text(findings: &[Finding], unchecked: &[Finding], others: &[String]) -> String {
    let gaps = [by_cause(unchecked), others.to_vec()].concat();
    let mut text: String = paragraphs(findings).iter().map(|paragraph| format!("{paragraph}\n\n")).collect();
    text.extend(gaps.iter().map(|line| format!("Not checked: {line}\n")));
    text + match (findings, &gaps[..]) {
        ([], []) => "Every locked gem is the one that its name means.\n",
        ([], _) => "Nothing wrong was found in the rest.\n",
        _ => "",
    }
}

/// One sentence for each kind of fact that is missing.
fn by_cause(unchecked: &[Finding]) -> Vec<String> {
    let list = |faults: &[Fault], subject: fn(&Finding) -> String| {
        shortened(unchecked.iter().filter(|it| faults.contains(&it.fault)).map(subject).collect())
    };
    let wanted = |it: &Finding| it.wanted.label(&it.name);
    let sentences = [
        list(&[Fault::Unread], |it| it.asker.clone())
            .map(|gems| format!("the dependencies of {gems}. Only an installed copy or the source shows those.")),
        list(&[Fault::Unasked, Fault::Unanswered], wanted)
            .map(|gems| format!("whether there is a {gems}. Each would take the place of the locked gem of its name.")),
        list(&[Fault::PossibleSlip], wanted)
            .map(|gems| format!("whether there is a {gems}. The project asks for each by its plain name alone.")),
    ];
    sentences.into_iter().flatten().collect()
}

/// The first few of `names`, or `None` if there are none.
fn shortened(names: BTreeSet<String>) -> Option<String> {
    let first = names.iter().take(MOST_NAMES).cloned().collect::<Vec<_>>().join(", ");
    match names.len() {
        0 => None,
        count if count > MOST_NAMES => Some(format!("{first} and {} more", count - MOST_NAMES)),
        _ => Some(first),
    }
}

pub fn json(passed: bool, findings: &[Finding], unchecked: &[Finding], others: &[String]) -> String {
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
    let problems = unchecked.iter().map(Finding::problem).filter(|problem| seen.insert(problem.clone()));
    let unchecked: Vec<_> = problems.chain(others.iter().cloned()).collect();
    format!("{:#}\n", json!({ "ok": passed, "findings": entries, "unchecked": unchecked }))
}

fn paragraphs(findings: &[Finding]) -> Vec<String> {
    let mut seen = HashSet::new();
    findings.iter().map(Finding::to_string).filter(|paragraph| seen.insert(paragraph.clone())).collect()
}
