//! Mends a section that a merge has left with conflicts, or with lines that no longer fit together.

use std::ops::Range;

use super::sections::mark;
use super::{EditError, Gemfile};
use crate::section::{Kind, Quote};

/// How the lines start that hold something which a new section cannot work out again.
const WORTH_KEEPING: [&str; 7] = ["namespaced_s", "namespaced[", "covered <<", "gem '", "gem \"", "source ", "# "];

/// `text` as it is if that is valid Ruby. Otherwise its section is written anew, with what either side had.
pub fn mend(text: &[u8]) -> Result<Vec<u8>, EditError> {
    let Err(error) = Gemfile::parse(text) else { return Ok(text.to_vec()) };
    let lines: Vec<_> = text.split_inclusive(|byte| *byte == b'\n').collect();
    let trimmed: Vec<_> = lines.iter().map(|line| String::from_utf8_lossy(line).trim().to_owned()).collect();
    let found = [Kind::Init, Kind::Export].into_iter().find_map(|kind| Some((kind, section_lines(&trimmed, kind)?)));
    let Some((kind, range)) = found else { return Err(error) };

    let salvaged = Gemfile::parse(salvage(&trimmed[range.clone()], kind).as_bytes())?;
    check_statements(&salvaged, range.start + 1)?;
    let mut code = salvaged.section_or_new(kind).code(Quote::Single);
    if lines[range.start].ends_with(b"\r\n") {
        code = code.replace('\n', "\r\n");
    }
    let mended = [&lines[..range.start].concat(), code.as_bytes(), &lines[range.end..].concat()].concat();
    Gemfile::parse(&mended).map(|_| mended)
}

/// From the first mark to the last, with the conflict markers that enclose either. `None` if the user's own lines are
/// in the conflict too.
fn section_lines(lines: &[String], kind: Kind) -> Option<Range<usize>> {
    let (begin, end) = (mark(kind, "begin"), mark(kind, "end"));
    let mut first = lines.iter().position(|line| line.starts_with(&begin))?;
    let mut last = lines.iter().rposition(|line| line.starts_with(&end)).filter(|last| *last > first)?;
    let is_marker = |line: &String| ["<<<<<<<", "|||||||", "=======", ">>>>>>>"].iter().any(|it| line.starts_with(it));
    if first > 0 && lines[first - 1].starts_with("<<<<<<<") {
        first -= 1;
    }
    if lines.get(last + 1).is_some_and(|line| line.starts_with(">>>>>>>")) {
        last += 1;
    }
    let mut is_inside = false;
    for line in &lines[first..=last] {
        is_inside |= line.starts_with(&begin);
        if !is_inside && !line.is_empty() && !is_marker(line) {
            return None;
        }
        is_inside &= !line.starts_with(&end);
    }
    Some(first..last + 1)
}

/// A valid section of the lines that stand alone, with each gem in a block for the source above it.
fn salvage(lines: &[String], kind: Kind) -> String {
    let mut code = format!("{}\n", mark(kind, "begin"));
    let mut block = None;
    let is_worth_keeping = |line: &&String| WORTH_KEEPING.iter().any(|start| line.starts_with(start));
    for line in lines.iter().filter(is_worth_keeping).filter(|line| !line.starts_with("# namespaced-gem ")) {
        let statement = match block {
            _ if line.starts_with("source ") => {
                block = Some(line);
                continue;
            }
            Some(block) if line.starts_with("gem ") => format!("{block}\n{line}\nend\n"),
            _ => format!("{line}\n"),
        };
        if Gemfile::parse(statement.as_bytes()).is_ok() {
            code.push_str(&statement);
        }
    }
    code + &mark(kind, "end")
}

/// Only the user knows which of two servers is meant.
fn check_statements(salvaged: &Gemfile, line: usize) -> Result<(), EditError> {
    let stated: Vec<_> = salvaged.tree.calls.iter().filter_map(|call| call.stated()).collect();
    for (namespace, place) in &stated {
        if let Some((_, (_, other))) = stated.iter().find(|(same, other)| same == namespace && other != place) {
            let subject = namespace.as_deref().unwrap_or("short names");
            let reason = format!("its section has both {} and {other} for {subject}. Delete one line", place.1);
            return Err(EditError { line, reason });
        }
    }
    Ok(())
}
