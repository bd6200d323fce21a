//! The statements and methods of one file. Lines count from 1.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::{SyntaxNode, Token};

#[derive(Debug, Default)]
pub struct Outline {
    pub methods: Vec<Method>,
    /// In the order of their first lines.
    pub statements: Vec<Statement>,
    pub(crate) statement_of_line: BTreeMap<u32, usize>,
}

/// A method, a constructor, an initializer block or a field with its initializer. Its lambdas are part of it.
#[derive(Debug)]
pub struct Method {
    /// `shop.Cart.Item`
    pub class_name: String,
    /// `total`
    pub simple_name: String,
    /// `shop.Cart.Item.total(int)`
    pub name: String,
    pub kind: MethodKind,
    pub line: u32,
    pub end_line: u32,
    pub signature: Vec<Token>,
    /// The comments in it and directly before it.
    pub comments: Vec<String>,
    pub statements: Vec<usize>,
    /// In preorder, without punctuation. Empty if the file was not parsed.
    pub syntax: Vec<SyntaxNode>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum MethodKind {
    Method,
    Constructor,
    Initializer,
    Field,
}

/// A simple statement, or the header of a compound one. Coverage knows only lines, so all that starts on the
/// line of an earlier statement is part of that one.
#[derive(Debug)]
pub struct Statement {
    pub method: usize,
    pub kind: StatementKind,
    pub line: u32,
    pub end_line: u32,
    /// How many statements enclose it in its method.
    pub depth: u32,
    pub tokens: Vec<Token>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum StatementKind {
    Declaration,
    Assignment,
    Call,
    If,
    Loop,
    Switch,
    Return,
    Throw,
    Jump,
    Catch,
    /// Stands for a body with nothing in it, which can be the fault.
    Empty,
    Other,
}

impl Outline {
    /// None for a line that holds only implicit code, such as a class's header or a closing brace.
    pub fn statement_at(&self, line: u32) -> Option<usize> {
        self.statement_of_line.get(&line).copied()
    }

    /// The innermost method that holds both lines.
    pub fn method_around(&self, first: u32, last: u32) -> Option<usize> {
        let around = self.methods.iter().enumerate().filter(|(_, it)| it.line <= first && last <= it.end_line);
        around.min_by_key(|(_, method)| method.end_line - method.line).map(|(index, _)| index)
    }

    pub fn method_at(&self, line: u32) -> Option<usize> {
        self.statement_at(line).map(|it| self.statements[it].method).or_else(|| self.method_around(line, line))
    }

    /// The tokens of a method's signature and statements.
    pub fn tokens_of(&self, method: usize) -> impl Iterator<Item = &Token> {
        let method = &self.methods[method];
        method.signature.iter().chain(method.statements.iter().flat_map(|&it| &self.statements[it].tokens))
    }

    pub(crate) fn add_statement(&mut self, statement: Statement) -> usize {
        let index = self.statements.len();
        self.methods[statement.method].statements.push(index);
        self.statements.push(statement);
        index
    }
}

impl Method {
    pub(crate) fn new(class_name: &str, simple_name: &str, parameters: &str, kind: MethodKind, line: u32) -> Method {
        Method {
            class_name: class_name.to_owned(),
            simple_name: simple_name.to_owned(),
            name: format!("{class_name}.{simple_name}{parameters}"),
            kind,
            line,
            end_line: line,
            signature: Vec::new(),
            comments: Vec::new(),
            statements: Vec::new(),
            syntax: Vec::new(),
        }
    }
}

pub(crate) const STATIC_INITIALIZER: &str = "<static initializer>";
