//! The classic formulas, ranks with ties, and the metrics of fault localization.

mod calibration;
mod formulas;
mod intervals;
mod metrics;
mod ties;

pub use calibration::{Calibration, Case, Confidence, MIN_CASES, Strength};
pub use formulas::{Impact, Level, Spectrum, Suite, metallaxis, muse};
pub use intervals::{interval_of_mean, interval_of_share};
pub use metrics::{Placement, Summary, TieRule};
pub use ties::{Tie, rounded, ties};
