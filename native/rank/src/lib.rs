//! The classic formulas, ranks with ties, and the metrics of fault localization.

mod formulas;
mod metrics;
mod ties;

pub use formulas::{Impact, Level, Spectrum, Suite, metallaxis, muse};
pub use metrics::{Placement, Summary, TieRule};
pub use ties::{Tie, rounded, ties};
