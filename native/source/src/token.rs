//! The tokens that the model's view of the code is made from.

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: TokenKind,
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Type,
    /// The name of a called method, or of a constructed class.
    Call,
    Variable,
    /// A string or character literal.
    Text,
    Number,
    /// A keyword or an operator.
    Symbol,
}

impl Token {
    pub(crate) fn new(kind: TokenKind, text: &str) -> Token {
        Token { kind, text: text.to_owned() }
    }
}

/// The names and numbers on a line of a language that has no parser here.
pub(crate) fn guess_tokens(line: &str) -> Vec<Token> {
    let is_separator = |c: char| !c.is_alphanumeric() && c != '_';
    line.split_inclusive(is_separator)
        .filter_map(|piece| {
            let name = piece.trim_end_matches(is_separator);
            let kind = match name.chars().next()? {
                first if first.is_numeric() => TokenKind::Number,
                _ if piece.ends_with('(') => TokenKind::Call,
                first if first.is_uppercase() => TokenKind::Type,
                _ => TokenKind::Variable,
            };
            Some(Token::new(kind, name))
        })
        .collect()
}
