//! The record of one run, as `docs/record-format.md` defines it: its types, reader and writer.

mod archive;
mod atomic_file;
mod bounded_list;
mod error;
mod limits;
mod line_set;
mod schema;
mod validate;

pub use atomic_file::write_atomically;
pub use error::{Problem, RecordError};
pub use limits::*;
pub use line_set::LineSet;
pub use schema::*;

pub const FORMAT_VERSION: u32 = 1;
