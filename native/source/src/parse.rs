//! The one place where tree-sitter is called. It runs in the driver's JVM, so no text may crash it or keep it for long.

use std::cell::Cell;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use tree_sitter::{ParseOptions, ParseState, Parser, Tree};

use crate::grammar::Grammar;
use crate::{c, is_c, java, kotlin};

/// In bytes. A syntax tree takes many times the memory of its text.
const LONGEST_TEXT: usize = 4_000_000;

/// The parser gets its text in pieces, which shows how often it goes back.
const PIECE: usize = 1024;

/// Real code is read a few times at most. Thousands of unclosed comments are each read to the end of the file.
const MOST_READINGS: usize = 200;

/// For whatever else takes quadratic time. A megabyte of real code takes well under a second.
pub(crate) const LONGEST_TIME: Duration = Duration::from_secs(10);

/// In `(a) - (b) - (c)`, each operand may be a cast. If the text breaks off in such a chain, the parser weighs them all
/// in one step that nothing can interrupt, and 8,000 of them take gigabytes.
const LONGEST_CHAIN_OF_CASTS: usize = 1000;

/// None unless the path is that of a Java, Kotlin or C file, and the parser can cope with the text. The tree may hold
/// errors.
pub fn parse(path: &str, text: &str) -> Option<Tree> {
    match path.rsplit('.').next()? {
        "java" => parse_as::<java::Java>(text),
        "kt" => parse_as::<kotlin::Kotlin>(text),
        _ if is_c(path) => parse_as::<c::C>(text),
        _ => None,
    }
}

pub(crate) fn parse_as<G: Grammar>(text: &str) -> Option<Tree> {
    if text.len() > LONGEST_TEXT || G::could_crash_on(text) || has_too_long_a_chain(text) {
        return None;
    }
    let mut parser = Parser::new();
    parser.set_language(&G::language()).expect("the grammar suits this tree-sitter");
    let (start, pieces_read) = (Instant::now(), Cell::new(0));
    let gives_up = || pieces_read.get() > MOST_READINGS * (text.len() / PIECE + 100) || start.elapsed() > LONGEST_TIME;
    let mut read = |offset: usize, _| {
        let rest = text.as_bytes().get(offset..).filter(|_| !gives_up()).unwrap_or_default();
        pieces_read.set(pieces_read.get() + usize::from(rest.len() > PIECE));
        &rest[..rest.len().min(PIECE)]
    };
    let mut progress = |_: &ParseState| if gives_up() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
    let tree = parser.parse_with_options(&mut read, None, Some(ParseOptions::new().progress_callback(&mut progress)));
    tree.filter(|_| !gives_up())
}

fn has_too_long_a_chain(text: &str) -> bool {
    text.split([';', ',', '{', '}']).any(|expression| {
        let operands =
            expression.split(')').skip(1).filter(|next| next.trim_start().starts_with(['+', '-', '*', '&', '(']));
        operands.count() > LONGEST_CHAIN_OF_CASTS
    })
}
