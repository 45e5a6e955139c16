//! Says which requirements the solver could not meet together.

use crate::identity::Claim;
use crate::version::Version;

/// Of what one gem's releases ask of another.
const MOST_REQUIREMENTS: usize = 3;
const MOST_VERSIONS: usize = 5;

/// One demand that the solver has blamed.
#[derive(Debug, Clone)]
pub struct Blamed {
    /// The name and version of the gem that has it, or `None` for the user.
    pub asker: Option<(String, Version)>,
    pub need: Need,
}

#[derive(Debug, Clone)]
pub enum Need {
    /// Another Ruby or RubyGems, as a sentence.
    Runtime(String),
    /// A gem, with all of its releases if none of them will do.
    Gem(Box<Claim>, Option<Vec<Offer>>),
}

#[derive(Debug, Clone)]
pub struct Offer {
    pub version: Version,
    /// `VERSION` or `VERSION-PLATFORM`.
    pub number: String,
    pub is_held_back: bool,
}

/// `sources` are the user's own, or `None` without the network.
pub fn explain(blamed: &[Blamed], sources: Option<&[String]>) -> String {
    let mut text = "No set of versions meets these requirements:\n".to_owned();
    for mut same in groups(blamed.iter(), |it| (it.asker.as_ref().map(|(name, _)| name), it.claim().map(package))) {
        same.sort_by_key(|it| it.asker.as_ref().map(|(_, version)| version));
        let by_requirement = groups(same.into_iter(), |it| match &it.need {
            Need::Runtime(sentence) => sentence.clone(),
            Need::Gem(claim, _) => claim.dependency.requirement.to_string(),
        });
        for same in &by_requirement[by_requirement.len().saturating_sub(MOST_REQUIREMENTS)..] {
            text.extend(["  ", &line(same, sources), "\n"]);
        }
    }
    text + sources
        .map_or("Run the command again without --local.", |_| "Ask for another version, or check the sources.")
}

impl Blamed {
    fn claim(&self) -> Option<&Claim> {
        if let Need::Gem(claim, _) = &self.need { Some(claim) } else { None }
    }
}

fn package(claim: &Claim) -> String {
    claim.origin.label(&claim.dependency.name)
}

/// In the order in which each key first comes.
fn groups<T, K: PartialEq>(items: impl Iterator<Item = T>, key: impl Fn(&T) -> K) -> Vec<Vec<T>> {
    let mut groups: Vec<(K, Vec<T>)> = Vec::new();
    for item in items {
        let own = key(&item);
        match groups.iter_mut().find(|(other, _)| *other == own) {
            Some((_, group)) => group.push(item),
            None => groups.push((own, vec![item])),
        }
    }
    groups.into_iter().map(|(_, group)| group).collect()
}

fn line(same: &[&Blamed], sources: Option<&[String]>) -> String {
    let (claim, offers) = match &same[0].need {
        Need::Runtime(sentence) => return sentence.clone(),
        Need::Gem(claim, offers) => (claim, offers),
    };
    let later = match groups(same.iter().filter_map(|it| it.claim()), |it| &it.asker).len() - 1 {
        0 => String::new(),
        count => format!(" (and {count} later releases)"),
    };
    let absence = offers.clone().map(|offers| absence(claim, offers, sources)).unwrap_or_default();
    format!("{}{later} needs {} ({}){absence}", claim.asker, package(claim), claim.dependency.requirement)
}

fn absence(claim: &Claim, mut offers: Vec<Offer>, sources: Option<&[String]>) -> String {
    if offers.iter().any(|offer| offer.is_held_back && claim.dependency.requirement.is_satisfied_by(&offer.version)) {
        return ", which the cooldown holds back (pass --cooldown 0 to take it)".to_owned();
    }
    offers.sort_by(|left, right| (&left.version, &left.number).cmp(&(&right.version, &right.number)));
    let mut numbers: Vec<_> = offers.into_iter().map(|offer| offer.number).collect();
    numbers.dedup();
    match (&numbers[numbers.len().saturating_sub(MOST_VERSIONS)..], sources) {
        ([], None) => ", which could not be found on this machine".to_owned(),
        ([], Some(sources)) => format!(", which could not be found in {}", sources.join(" or ")),
        (last, _) => format!(", which none of these meets here: {}", last.join(", ")),
    }
}
