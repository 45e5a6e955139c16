//! What the audit returns, and its words.

use std::fmt;

use crate::identity::{Move, Tool};
use crate::origin::Origin;
use crate::requirement::Requirement;
use crate::source::Source;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// A fact was not given.
    Unchecked,
    /// Right by rule 7, and worth a line.
    Note,
    /// It may be right, and nothing shows that it is.
    Doubt,
    Error,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Fault {
    /// The result has the name at two origins.
    Twice,
    /// The gem is not from the origin that the user or a gem wrote, or that a plain name means.
    Elsewhere,
    /// The same in a lockfile, between sources that the user wrote out. Bundler mends that by itself.
    Outdated,
    /// A gem names a dependency that the result does not list for it.
    Missing,
    /// The version that was chosen does not meet a requirement which only the asker's metadata has.
    Unmet,
    /// The result has such a dependency, but the Gemfile's section does not note it, so it may not be loaded.
    Unnoted,
    /// A gem keeps dependencies in its metadata, and the result seems to lack them.
    Incomplete,
    /// The line that chose the origin is gone from the Gemfile.
    Withdrawn,
    /// A bare name gets the default source's gem, and another source that the project uses has a namesake.
    Slip,
    /// Whether that source has one is not known.
    PossibleSlip,
    /// An `override` line is about a namesake of the gem.
    Overridden,
    /// A plain dependency is outside the namespace that has it, or had it.
    Sibling,
    /// The same for a path or git gem, whose namespace a lockfile does not hold.
    LocalSibling,
    /// A namespace has a gem that is locked elsewhere.
    Gained,
    /// The file on disk is not known to be the chosen gem.
    Namesake,
    /// What the release names is not known.
    Unread,
    /// Whether the namespace of a path or git gem has a dependency is not known.
    Unasked,
    /// The same for the source of any other gem. The lockfile speaks for it until it is asked.
    Unanswered,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Finding {
    pub fault: Fault,
    pub severity: Severity,
    pub name: String,
    /// Who asked for the gem. For a [`Fault::Namesake`], the file.
    pub asker: String,
    pub wanted: Origin,
    /// `None` if the result has no such gem.
    pub chosen: Option<Origin>,
    /// For a [`Fault::Unmet`], the requirement and the version.
    pub(super) unmet: Option<(Requirement, String)>,
    pub(super) tool: Tool,
    /// How the user asks for the wanted gem, and for the chosen one.
    pub(super) lines: [String; 2],
    pub(super) has_own_home: bool,
    /// Set if only a setting puts `wanted` on another server.
    pub(super) strayed: Option<Box<Move>>,
}

impl Finding {
    /// Whether the rules give one answer, which a new resolution finds.
    pub fn is_resolvable(&self) -> bool {
        use Fault::{Elsewhere, Incomplete, LocalSibling, Missing, Twice, Unmet, Withdrawn};
        matches!(self.fault, Twice | Elsewhere | Missing | Unmet | Incomplete | Withdrawn | LocalSibling)
    }

    /// Whether the same bytes at the wanted origin would clear it.
    pub fn is_elsewhere(&self) -> bool {
        matches!(self.fault, Fault::Elsewhere | Fault::Sibling | Fault::LocalSibling | Fault::Gained)
    }

    pub fn problem(&self) -> String {
        let Self { name, asker, .. } = self;
        let wanted = self.wanted.describe(name);
        let chosen = self.chosen.as_ref().map_or_else(|| format!("no {name} for it"), |origin| origin.describe(name));
        let result = if self.tool == Tool::Gemfile { "the lockfile has" } else { "it would get" };
        if let Some((requirement, version)) = &self.unmet {
            return format!("{asker} needs {wanted} ({requirement}), but {result} {version}.");
        }
        match self.fault {
            Fault::Twice => {
                format!("The lockfile has both {wanted} and {chosen}, for {asker}. Ruby can load only one.")
            }
            Fault::Missing | Fault::Unmet => format!("{asker} needs {wanted}, but {result} {chosen}."),
            Fault::Elsewhere | Fault::Outdated | Fault::Sibling | Fault::LocalSibling => {
                format!("{asker} needs {wanted}, but {result} {chosen}, which may be another gem.")
            }
            Fault::Unnoted => format!("{asker} needs {wanted}, which the Gemfile's section does not note."),
            Fault::Incomplete => format!("{asker} keeps dependencies in its metadata, and the lockfile shows none."),
            Fault::Withdrawn => format!("The lockfile has {chosen} for a line that is no longer in {asker}."),
            Fault::Slip => {
                format!(
                    "A bare \"{name}\" in your Gemfile or gemspec gets {chosen}, but {} has another gem of that name.",
                    self.place()
                )
            }
            Fault::PossibleSlip => {
                format!(
                    "A bare \"{name}\" in your Gemfile or gemspec gets {chosen}, and {} could not be asked for that name.",
                    self.place()
                )
            }
            Fault::Overridden => format!("Your Gemfile overrides {wanted}, but this bundle's {name} is {chosen}."),
            Fault::Gained => format!("{asker} keeps {chosen}, as locked, though its namespace has {wanted}."),
            Fault::Namesake => format!("{wanted} is wanted, but {asker} holds {chosen}, which may be a different gem."),
            Fault::Unread => format!("Could not check the dependencies of {asker}."),
            Fault::Unasked | Fault::Unanswered => {
                format!("{asker} has {chosen}, and whether there is a {wanted} could not be checked.")
            }
        }
    }

    fn place(&self) -> &str {
        self.wanted.source().map_or("the default source", Source::as_str)
    }

    /// It never gives a bare plain name for a namespaced gem, and never replaces a file that others may use.
    pub fn fix(&self) -> String {
        if let Some((requirement, _)) = &self.unmet {
            let list = requirement.to_list().join("\", \"");
            return format!(
                "Run `bundle install` where the bundle is not frozen, and commit the result. If {} has a line of your own, add \"{list}\" to it, to hold a bot to that.",
                self.name
            );
        }
        match (self.fault, self.tool) {
            (Fault::Sibling | Fault::Gained, _) => {
                let [take, keep] = self.lines.each_ref().map(|line| self.tool.introducing(line));
                format!("To take the namespace's, add {take}\nTo keep the other, if you trust it, add {keep}")
            }
            (Fault::Slip | Fault::PossibleSlip, _) => {
                format!("Say which you mean with one of these lines in the Gemfile:\n  {}", self.lines.join("\n  "))
            }
            (Fault::Namesake, Tool::Gemfile) if self.has_own_home => "Run: bundle install --redownload".into(),
            (Fault::Namesake, Tool::Gemfile) if self.chosen == Some(Origin::Default) => {
                "Run `bundle install`, which compares it with the package. If it is another gem, give this project its own gems: bundle config set --local path vendor/bundle && bundle install".into()
            }
            (Fault::Namesake, Tool::Gemfile) => {
                "Give this project its own gems: bundle config set --local path vendor/bundle && bundle install".into()
            }
            (Fault::Overridden, _) => "Write that name, or remove the line.".into(),
            (Fault::Unread | Fault::Unasked | Fault::Unanswered, _) => "Run `bundle install`, with the network.".into(),
            (_, Tool::CommandLine) => format!("Install it with: gem install \"{}\"", self.wanted.label(&self.name)),
            _ => "Run `bundle install` where the bundle is not frozen, and commit the lockfile.".into(),
        }
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.strayed {
            Some(strayed) => strayed.fmt(f),
            None => write!(f, "{}\n{}", self.problem(), self.fix()),
        }
    }
}
