//! A model's file and its linear path. Neither needs libtorch.

mod file;
mod header;
mod linear;

pub use file::{ModelError, ModelFile};
pub use header::{FORMAT_VERSION, HEADER_KEY, Header, IMPLIED_BY_VERSION_1, Part};
pub use linear::{LinearPath, Scores};
