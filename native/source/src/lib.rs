//! Reads Java, Kotlin and C with tree-sitter: a file's statements and methods, its declarations, strings and comments.

mod c;
mod code_lines;
mod declarations;
mod grammar;
mod java;
mod kotlin;
mod lines;
mod nodes;
mod outline;
mod parse;
mod spans;
mod token;
mod tree;
mod walk;
mod written;

use deeprl4fl_record::SourceFile;

pub use code_lines::{CodeLine, code_lines};
pub use declarations::{Declarations, declarations};
pub use lines::CompiledMethod;
pub use outline::{Method, MethodKind, Outline, Statement, StatementKind};
pub use parse::parse;
pub use spans::{Span, SpanKind, spans};
pub use token::{Token, TokenKind};
pub use tree::{MAX_SYNTAX_NODES, SyntaxNode};
pub use written::{WrittenLine, written_lines};

/// Parses a Java, Kotlin or C file. Any other file, and one whose text is missing, broken or not what was compiled,
/// gets one statement a line and the compiled methods.
pub fn outline(file: &SourceFile, compiled: &[CompiledMethod]) -> Outline {
    if is_c(&file.path) {
        return c::outline(file, compiled);
    }
    let (stem, mut lines) = (stem(&file.path), &file.lines[..]);
    let parsed = file.text.as_deref().and_then(|text| match file.path.rsplit('.').next()? {
        "java" => walk::outline::<java::Java>(text, stem, lines),
        "kt" => {
            // Other tools, and older records, keep the numbers past the file's end that inlined code has.
            let last = text.lines().count();
            lines = &lines[..lines.partition_point(|&line| line as usize <= last)];
            walk::outline::<kotlin::Kotlin>(text, stem, lines)
        }
        _ => None,
    });
    parsed.unwrap_or_else(|| lines::outline(file, lines, compiled))
}

pub fn is_c(path: &str) -> bool {
    [".c", ".h", ".inc"].iter().any(|ending| path.ends_with(ending))
}

/// The file's name, up to its first dot.
pub fn stem(path: &str) -> &str {
    let name = path.rsplit('/').next().unwrap_or(path);
    name.split('.').next().unwrap_or(name)
}
