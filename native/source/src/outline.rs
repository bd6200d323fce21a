//! The statements and methods of one file. Lines count from 1.

use std::collections::{BTreeMap, BTreeSet};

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

    /// Puts the other's methods in place of those that hold any of its lines.
    pub(crate) fn overlaid(mut self, other: Outline) -> Outline {
        let replaced: BTreeSet<usize> = other.statement_of_line.keys().filter_map(|&it| self.method_at(it)).collect();
        self.statement_of_line.retain(|_, &mut statement| !replaced.contains(&self.statements[statement].method));
        let (mut joined, mut statements) = (Outline::default(), Vec::new());
        for (outline, dropped) in [(self, replaced), (other, BTreeSet::new())] {
            let mut lines = vec![Vec::new(); outline.statements.len()];
            outline.statement_of_line.iter().for_each(|(&line, &statement)| lines[statement].push(line));
            let mut indexes = Vec::new();
            for (index, method) in outline.methods.into_iter().enumerate() {
                indexes.push(joined.methods.len());
                joined.methods.extend((!dropped.contains(&index)).then(|| Method { statements: Vec::new(), ..method }));
            }
            let kept = outline.statements.into_iter().zip(lines).filter(|(_, lines)| !lines.is_empty());
            statements.extend(kept.map(|(it, lines)| (Statement { method: indexes[it.method], ..it }, lines)));
        }
        statements.sort_by_key(|(statement, _)| statement.line);
        for (statement, lines) in statements {
            let index = joined.add_statement(statement);
            joined.statement_of_line.extend(lines.into_iter().map(|line| (line, index)));
        }
        joined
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
