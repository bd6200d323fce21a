//! The record of one run, as `docs/record-format.md` defines it: its types, reader and writer.

mod archive;
mod atomic_file;
mod bounded_list;
mod error;
mod line_set;
mod schema;
mod validate;

pub use atomic_file::write_atomically;
pub use error::{Problem, RecordError};
pub use line_set::LineSet;
pub use schema::*;

pub const FORMAT_VERSION: u32 = 1;

pub const MAX_UNPACKED_BYTES: u64 = 4 << 30;
pub const MAX_TESTS: usize = 200_000;
pub const MAX_LINES: usize = 2_000_000;
pub const MAX_MUTANTS: usize = 1_000_000;
