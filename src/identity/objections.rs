//! Conflicts and unasked moves. Each is an error unless its origins hold the same bytes, in which case the name is
//! held to the releases that all of them have.

use std::cell::RefCell;

use super::{Claim, Router};
use crate::checksum::Checksum;
use crate::origin::Origin;
use crate::source::Source;

/// What the sources say. Where one cannot be asked, the answer is the one that permits nothing.
pub trait Sources {
    type Error;
    fn is_offline(&self) -> Result<bool, Self::Error>;
    fn lists(&self, source: &Source, name: &str) -> Result<bool, Self::Error>;
    fn checksums(&self, origin: &Origin, name: &str) -> Result<Vec<Checksum>, Self::Error>;
    /// Those of the version that is locked or installed from `origin`.
    fn former_checksums(&self, origin: &Origin, name: &str) -> Result<Vec<Checksum>, Self::Error>;
}

#[derive(Debug, Clone)]
pub struct Objection {
    name: String,
    origins: Vec<Origin>,
    former: Option<Origin>,
    message: String,
}

/// One resolution's objections, by whether the same bytes have overcome them.
#[derive(Debug, Default)]
pub struct Verdict {
    pub overcome: Vec<Objection>,
    pub standing: Vec<Objection>,
}

/// Looks for conflicts among `contested` and for moves among `claims`. Asking a source may consult the router.
pub fn judge<S: Sources>(
    router: &RefCell<Router>,
    contested: &[Claim],
    claims: &[Claim],
    sources: &S,
) -> Result<Verdict, S::Error> {
    let is_offline = sources.is_offline()?;
    let mut all = Vec::new();
    for conflict in router.borrow().conflicts(contested) {
        all.push(Objection {
            message: conflict.to_string(),
            name: conflict.name,
            origins: conflict.origins,
            former: None,
        });
    }
    for found in router.borrow().moves(claims, |source, name| Ok(!is_offline && sources.lists(source, name)?))? {
        let found = if is_offline { found.unasked() } else { found };
        let (message, former) = (found.to_string(), Some(Origin::At(found.from)));
        all.push(Objection { message, name: found.name, origins: vec![found.to], former });
    }
    let mut verdict = Verdict::default();
    for objection in all {
        let list = if objection.join(router, sources)? { &mut verdict.overcome } else { &mut verdict.standing };
        list.push(objection);
    }
    Ok(verdict)
}

/// One error for all of `objections`, if there are any.
pub fn message(objections: &[Objection]) -> Option<String> {
    let lines: Vec<_> = objections.iter().map(|objection| objection.message.as_str()).collect();
    (!lines.is_empty()).then(|| lines.join("\n\n"))
}

impl Objection {
    fn join<S: Sources>(&self, router: &RefCell<Router>, sources: &S) -> Result<bool, S::Error> {
        let join =
            |origin: &Origin, checksums: Vec<_>| router.borrow_mut().join(&self.name, origin.clone(), &checksums);
        for origin in &self.origins {
            if !join(origin, sources.checksums(origin, &self.name)?) {
                return Ok(false);
            }
        }
        match &self.former {
            Some(former) => Ok(join(former, sources.former_checksums(former, &self.name)?)),
            None => Ok(true),
        }
    }
}
