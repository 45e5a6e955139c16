//! Which gem a name stands for. `docs/rules.md` numbers the rules.

pub mod activation;
pub mod audit;
mod claim;
mod conflict;
pub mod copy;
mod declarations;
pub mod gemfile_sources;
mod history;
pub mod map;
mod moves;
pub mod objections;
mod router;
mod same_bytes;
pub mod supply;

pub use claim::Claim;
pub use conflict::{Conflict, Tool};
pub use declarations::Declarations;
pub use history::History;
pub use moves::Move;
pub use router::{Route, Router};
