//! Groups the lines of a source file into statements and methods.

mod java;
mod lines;
mod outline;
mod token;
mod tree;

use deeprl4fl_record::SourceFile;

pub use lines::CompiledMethod;
pub use outline::{Method, MethodKind, Outline, Statement, StatementKind};
pub use token::{Token, TokenKind};
pub use tree::{MAX_SYNTAX_NODES, SyntaxNode};

/// Parses a Java file. Any other file, and one whose text is missing, broken or not what was compiled,
/// gets one statement a line and the compiled methods.
pub fn outline(file: &SourceFile, compiled: &[CompiledMethod]) -> Outline {
    let java_text = file.text.as_deref().filter(|_| file.path.ends_with(".java"));
    java_text
        .and_then(|text| java::outline(text, stem(&file.path), &file.lines))
        .unwrap_or_else(|| lines::outline(file, compiled))
}

fn stem(path: &str) -> &str {
    let name = path.rsplit('/').next().unwrap_or(path);
    name.split('.').next().unwrap_or(name)
}
