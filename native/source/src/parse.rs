//! The one place where tree-sitter is called.

use tree_sitter::{Parser, Tree};

use crate::grammar::Grammar;
use crate::{c, is_c, java, kotlin};

/// None unless the path is that of a Java, Kotlin or C file. The tree may hold errors.
pub fn parse(path: &str, text: &str) -> Option<Tree> {
    match path.rsplit('.').next()? {
        "java" => parse_as::<java::Java>(text),
        "kt" => parse_as::<kotlin::Kotlin>(text),
        _ if is_c(path) => parse_as::<c::C>(text),
        _ => None,
    }
}

pub(crate) fn parse_as<G: Grammar>(text: &str) -> Option<Tree> {
    let mut parser = Parser::new();
    parser.set_language(&G::language()).expect("the grammar suits this tree-sitter");
    parser.parse(text, None)
}
