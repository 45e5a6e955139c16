//! Reads what a section holds, in any format, however a formatter has laid it out.

use std::collections::BTreeSet;

use super::sections::Marked;
use super::{Call, Gemfile, Span};
use crate::credentials::bare_source;
use crate::name::{self, PLUGIN};
use crate::requirement::Requirement;
use crate::section::{Entry, Kind, Line, List, Section};
use crate::source::Source;

impl Gemfile {
    /// `None` if it has no section.
    pub fn section(&self) -> Option<Section> {
        self.sections.last().map(|marked| self.section_or_new(marked.kind))
    }

    /// Its places are those that the whole file states in plain strings.
    pub fn section_or_new(&self, kind: Kind) -> Section {
        let mut sections: Vec<_> = self.sections.iter().map(|marked| self.read_section(marked)).collect();
        let places = sections.iter().flat_map(|section| section.places.clone()).chain(self.stray_places()).collect();
        Section { places, ..sections.pop().unwrap_or_else(|| Section::new(kind)) }
    }

    pub(super) fn read_section(&self, marked: &Marked) -> Section {
        let mut section = Section::new(marked.kind);
        for (lockfile, _) in self.tree.branches.iter().filter(|(_, span)| marked.span.contains(&span.start)) {
            section.other_lists.insert(lockfile.clone(), List::default());
        }
        for comment in self.tree.comments.iter().filter(|comment| marked.span.contains(&comment.start)) {
            self.read_comment(comment, &mut section);
        }
        for call in self.tree.calls.iter().filter(|call| marked.span.contains(&call.span.start)) {
            self.read_call(call, &mut section);
        }
        section
    }

    fn read_comment(&self, comment: &Span, section: &mut Section) {
        let text = String::from_utf8_lossy(&self.text[comment.clone()]);
        let text = text.trim_start_matches('#').trim();
        if let Some((key, requirement)) = note(text) {
            self.list_at(comment, section).notes.insert(key, requirement);
        } else if text.starts_with("namespaced_source ")
            && let Some(call) = Self::parse(text.as_bytes()).ok().and_then(|code| code.tree.calls.into_iter().next())
        {
            match call.namespace() {
                Some(_) => section.places.extend(call.stated()),
                None => section.private.extend(source_of(&call)),
            }
        }
    }

    fn read_call(&self, call: &Call, section: &mut Section) {
        match (call.name.as_str(), &call.words[..]) {
            (".[]=", [written, name, url, options @ ..]) => {
                let Ok(source) = Source::parse(url) else { return };
                section.cooldowns.extend(cooldown(options).map(|days| (source.clone(), days)));
                section.table.entries.insert(written.clone(), Entry { name: name.clone(), source });
            }
            ("source", [_, options @ ..]) => section.cooldowns.extend(source_of(call).zip(cooldown(options))),
            (".values_at", keys) => section.table.local_options.extend(keys.iter().cloned()),
            (".transform_values", _) => section.table.serves_overrides = true,
            (".class_eval", _) => section.table.serves_gemspecs = true,
            (".<<", [written]) => _ = self.list_at(&call.span, section).covered.insert(written.clone()),
            ("gem", _) => self.read_gem(call, section),
            _ => section.places.extend(call.stated()),
        }
    }

    fn read_gem(&self, call: &Call, section: &mut Section) {
        let Some(name) = call.subject().map(|name| name.value.clone()) else { return };
        if name == PLUGIN {
            self.list_at(&call.span, section).has_stand_in = true;
        } else if name::is_gem_name(&name) {
            self.list_at(&call.span, section).lines.insert(name, self.line(call));
        } else {
            section.table.development.insert(name);
        }
    }

    fn line(&self, call: &Call) -> Line {
        let symbols = |key| call.option(key).map_or_else(BTreeSet::new, |pair| pair.words.iter().cloned().collect());
        let requirements = call.arguments.iter().skip(1).filter_map(|argument| argument.text.as_ref());
        Line {
            source: self.tree.ancestors(call).find(|outer| outer.name == "source").and_then(source_of),
            requirements: requirements.map(|text| text.value.clone()).collect(),
            groups: symbols("groups"),
            platforms: symbols("platforms"),
        }
    }

    /// The list of the `when` that `span` is in, or else the usual one.
    fn list_at<'a>(&self, span: &Span, section: &'a mut Section) -> &'a mut List {
        let branch = self.tree.branches.iter().find(|(_, branch)| branch.contains(&span.start));
        branch.and_then(|(lockfile, _)| section.other_lists.get_mut(lockfile)).unwrap_or(&mut section.list)
    }
}

/// `ASKER needs NAME (REQUIREMENT)`.
fn note(text: &str) -> Option<((String, String), Requirement)> {
    let (asker, need) = text.split_once(" needs ")?;
    let (name, requirement) = need.strip_suffix(')')?.split_once(" (")?;
    let requirement = Requirement::parse(requirement).ok()?;
    (name::is_gem_name(asker) && name::is_gem_name(name)).then(|| ((asker.to_owned(), name.to_owned()), requirement))
}

fn source_of(call: &Call) -> Option<Source> {
    bare_source(&call.subject()?.value)
}

fn cooldown(options: &[String]) -> Option<u32> {
    match options {
        [key, days] if key == "cooldown" => days.parse().ok(),
        _ => None,
    }
}
