//! What statements are made of, coarsely enough that none can be rebuilt.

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
    let mut add_presence = |name: &str, is_sought: &dyn Fn(&Token) -> bool| {
        let presence = statements().map(|statement| f32::from(statement.tokens.iter().any(is_sought)));
        add_signal(&mut sample.statement_signals, name, presence);
    };
    for (name, symbols) in SYMBOLS {
        add_presence(name, &|token| token.kind == TokenKind::Symbol && symbols.contains(&token.text.as_str()));
    }
    for (name, kind) in KINDS {
        add_presence(name, &|token| token.kind == kind);
    }
    let signals = &mut sample.statement_signals;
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
