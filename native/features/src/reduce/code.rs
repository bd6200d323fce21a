//! What statements are made of, coarsely enough that none can be rebuilt.

use deeprl4fl_source::{Token, TokenKind};

use super::add_signal;
use super::layout::Layout;
use crate::Sample;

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
}
