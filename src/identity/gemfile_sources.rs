//! The sources of a Gemfile, set against those of its lockfile.

use super::{History, Router, Tool};
use crate::lockfile::Lockfile;
use crate::origin::Origin;
use crate::source::Source;

#[derive(Debug, Clone)]
pub struct GemfileSources {
    /// The default source, if it is one server.
    pub global: Origin,
    /// Those that the user wrote out, the default one included.
    blocks: Vec<Source>,
    /// The lockfile's remotes that count as the default source.
    pub locked_defaults: Vec<Source>,
}

impl GemfileSources {
    /// `own` are the blocks and the sources of the URI names.
    pub fn new(global: Origin, blocks: Vec<Source>, own: &[Source], lockfile: &Lockfile) -> Self {
        Self { locked_defaults: lockfile.defaults(global.source(), own), global, blocks }
    }

    /// The origin of a plain name: the default one, unless the default source is itself a namespace.
    pub fn plain(&self) -> Origin {
        self.global.source().filter(|source| source.namespace().is_some()).cloned().into()
    }

    pub fn normalize(&self, origin: &Origin) -> Origin {
        if *origin == Origin::Default || *origin == self.global { self.plain() } else { origin.clone() }
    }

    /// One that has yet to hear of the `gem` lines.
    pub fn router(&self, lockfile: &Lockfile) -> Router {
        let mut router = Router::new(Tool::Gemfile, History::from_lockfile(lockfile, &self.locked_defaults));
        router.declarations.add_blocks(self.blocks.iter().cloned());
        router
    }
}

/// Rule 6: which of the `blocks` serves the URI names at `wanted`, or else the spelling for a new source. A view of
/// the namespace, once a block or one of the `named` origins has it, serves all of its gems.
pub fn serving(wanted: &Origin, blocks: &[Origin], named: &[Origin]) -> Result<usize, Origin> {
    let is_view = |origin: &Origin| origin.source().is_some_and(Source::is_view);
    let view = blocks.iter().chain(named).find(|origin| *origin == wanted && is_view(origin));
    let position = blocks.iter().position(|block| block == wanted && is_view(block) == view.is_some());
    position.ok_or_else(|| view.unwrap_or(wanted).clone())
}
