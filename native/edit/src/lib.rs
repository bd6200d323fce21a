//! Connects a mutant, which is made in bytecode, with Java or Kotlin source: it gives the driver the syntax that an
//! edit is told in, and shows an edit as a diff.

mod diff;
mod java;
mod kotlin;
mod migration;
mod parts;
mod quote;
mod statement;
mod walk;

pub use diff::{Diff, ParsedFile, diff};
pub use migration::edit_from_change;
pub use statement::Statement;

/// In the order of their lines. There are none for a file in another language, and none where the syntax is broken.
pub fn statements(path: &str, text: &str) -> Vec<Statement> {
    let walk = match path.rsplit('.').next() {
        Some("java") => walk::statements::<java::Java>,
        Some("kt") => walk::statements::<kotlin::Kotlin>,
        _ => return Vec::new(),
    };
    deeprl4fl_source::parse(path, text).map_or_else(Vec::new, |tree| walk(&tree, text))
}
