//! What statements are made of, coarsely enough that none can be rebuilt.

use std::ops::BitOr;

use deeprl4fl_source::{Token, TokenKind};

use super::add_signal;
use super::layout::Layout;
use super::tf_idf::words;
use crate::Sample;
use crate::sample::{Code, MAX_WORDS, WORD_BUCKETS};

const SYMBOLS: [(&str, &[&str]); 7] = [
    ("code.comparison", &["<", "<=", ">", ">="]),
    ("code.equality", &["==", "!=", "instanceof"]),
    ("code.logic", &["&&", "||", "!", "?"]),
    (
        "code.arithmetic",
        &["+", "-", "*", "/", "%", "+=", "-=", "*=", "/=", "++", "--", "<<", ">>", ">>>", "&", "|", "^"],
    ),
    ("code.null", &["null"]),
    ("code.new", &["new"]),
    ("code.index", &["["]),
];
const KINDS: [(&str, TokenKind); 3] =
    [("code.call", TokenKind::Call), ("code.text", TokenKind::Text), ("code.number", TokenKind::Number)];

/// The words of a method's candidates, and the shape of its tree.
pub fn view(layout: &Layout, method: usize) -> Code {
    let words_of_row = |row: usize| {
        let tokens = layout.statement(row).tokens.iter().filter(|_| layout.suspect_rows[row]);
        tokens.flat_map(buckets).take(MAX_WORDS).collect()
    };
    let nodes = &layout.method(method).syntax;
    let mut code = Code { words: layout.methods[method].rows.clone().map(words_of_row).collect(), ..Code::default() };
    let mut enclosing: Vec<usize> = Vec::new();
    for (index, node) in (0..=u8::MAX).zip(nodes) {
        enclosing.truncate(enclosing.partition_point(|&depth| depth < node.depth));
        code.kinds.push(node.kind as u8);
        code.depths.push(enclosing.len() as u8);
        code.statements.extend(node.is_statement.then_some(index));
        enclosing.push(node.depth);
    }
    code
}

/// A literal stands for its kind, and a name for its words.
fn buckets(token: &Token) -> Vec<u16> {
    let bucket = |word: &str| (crc32fast::hash(word.as_bytes()) % WORD_BUCKETS as u32) as u16;
    match token.kind {
        TokenKind::Text => vec![bucket("<text>")],
        TokenKind::Number => vec![bucket("<number>")],
        TokenKind::Symbol => vec![bucket(&token.text)],
        TokenKind::Type | TokenKind::Call | TokenKind::Variable => {
            words(&token.text).iter().map(|it| bucket(it)).collect()
        }
    }
}

pub fn add_signals(layout: &Layout, sample: &mut Sample) {
    let statements = || (0..layout.rows.len()).map(|row| layout.statement(row));
    let present: Vec<u16> = statements().map(|it| it.tokens.iter().map(bit_of).fold(0, BitOr::bitor)).collect();
    let signals = &mut sample.statement_signals;
    for (bit, name) in SYMBOLS.map(|it| it.0).into_iter().chain(KINDS.map(|it| it.0)).enumerate() {
        add_signal(signals, name, present.iter().map(|bits| f32::from(bits >> bit & 1)));
    }
    add_signal(signals, "code.length", statements().map(|it| (it.tokens.len() as f32).ln_1p() / 4.0));
    add_signal(signals, "code.depth", statements().map(|it| it.depth as f32 / 5.0));

    let declares = |word: &'static str| {
        (0..layout.methods.len()).map(move |it| f32::from(layout.method(it).signature.iter().any(|it| it.text == word)))
    };
    add_signal(&mut sample.method_signals, "code.public", declares("public"));
    add_signal(&mut sample.method_signals, "code.static", declares("static"));
    // Often only failing tests run these, but they report a fault and are seldom its cause.
    let of_exception =
        (0..layout.methods.len()).map(|it| f32::from(layout.method(it).class_name.ends_with("Exception")));
    add_signal(&mut sample.method_signals, "code.of-exception", of_exception);
}

/// The token's group among `SYMBOLS` and then `KINDS`, or 0 if it is in none.
fn bit_of(token: &Token) -> u16 {
    let group = match token.kind {
        TokenKind::Symbol => SYMBOLS.iter().position(|(_, symbols)| symbols.contains(&token.text.as_str())),
        kind => KINDS.iter().position(|it| it.1 == kind).map(|at| SYMBOLS.len() + at),
    };
    group.map_or(0, |bit| 1 << bit)
}
