//! The rules of namespaced-gem, with no Ruby and no I/O in them.
//!
//! `gem` and `bundle` both reach these modules through `ext/namespaced_gem`, so the two tools
//! cannot disagree on what a name means, where a gem comes from or whom to trust.

#![forbid(unsafe_code)]

pub mod checksum;
pub mod credentials;
pub mod dependency;
pub mod fetch;
pub mod gemfile;
pub mod gemspec;
pub mod graph;
pub mod identity;
pub mod index;
pub mod limits;
pub mod lockfile;
pub mod metadata;
pub mod mirror;
pub mod name;
pub mod origin;
pub mod record;
pub mod registry;
pub mod requirement;
pub mod section;
pub mod settings;
pub mod solver;
pub mod source;
pub mod spelling;
pub mod text;
pub mod trust;
pub mod unsolvable;
pub mod uri_dependency;
pub mod version;
