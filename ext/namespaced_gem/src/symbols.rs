//! The Ruby symbol for each variant of the core's enums.

use magnus::{Ruby, StaticSymbol};
use namespaced_gem_core::identity::audit::{Fault, Severity};
use namespaced_gem_core::identity::map::View;
use namespaced_gem_core::settings::Place;

pub trait ToSymbol: Sized {
    fn name(self) -> &'static str;

    fn to_symbol(self, ruby: &Ruby) -> StaticSymbol {
        ruby.sym_new(self.name())
    }
}

impl ToSymbol for Fault {
    fn name(self) -> &'static str {
        match self {
            Self::Twice => "twice",
            Self::Elsewhere => "elsewhere",
            Self::Outdated => "outdated",
            Self::Missing => "missing",
            Self::Unmet => "unmet",
            Self::Unnoted => "unnoted",
            Self::Incomplete => "incomplete",
            Self::Withdrawn => "withdrawn",
            Self::Slip => "slip",
            Self::PossibleSlip => "possible_slip",
            Self::Overridden => "overridden",
            Self::Sibling => "sibling",
            Self::LocalSibling => "local_sibling",
            Self::Gained => "gained",
            Self::Namesake => "namesake",
            Self::Unread => "unread",
            Self::Unasked => "unasked",
            Self::Unanswered => "unanswered",
        }
    }
}

impl ToSymbol for Severity {
    fn name(self) -> &'static str {
        match self {
            Self::Unchecked => "unchecked",
            Self::Note => "note",
            Self::Doubt => "doubt",
            Self::Error => "error",
        }
    }
}

impl ToSymbol for View {
    fn name(self) -> &'static str {
        match self {
            Self::Shown => "shown",
            Self::Hidden => "hidden",
            Self::Barred => "barred",
        }
    }
}

impl ToSymbol for Place {
    fn name(self) -> &'static str {
        match self {
            Self::Server => "server",
            Self::Source => "source",
        }
    }
}
