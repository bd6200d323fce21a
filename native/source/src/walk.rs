//! The outline of a parsed file. The walk keeps its own stack, so no depth of nesting overflows the thread's.

use std::collections::{BTreeMap, HashMap};
use std::mem;
use std::rc::Rc;
use std::time::Instant;

use tree_sitter::{Node, Tree};

use crate::grammar::{Claim, Grammar, end_line, line};
use crate::parse::{LONGEST_TIME, parse_as};
use crate::{Method, MethodKind, Outline, Statement, StatementKind, Token};

/// Every member repeats the name of its class, so without a bound, deep nesting would take quadratic memory.
const LONGEST_CLASS_NAME: usize = 500;
const NODES_BETWEEN_CLOCK_READINGS: usize = 32;

/// None if the text has syntax errors, or cannot be what the executable lines were compiled from.
pub(crate) fn outline<G: Grammar>(text: &str, file_stem: &str, executable_lines: &[u32]) -> Option<Outline> {
    let tree = parse_as::<G>(text).filter(|tree| G::ALLOWS_ERRORS || !tree.root_node().has_error())?;
    outline_of_tree::<G>(&tree, text, file_stem, executable_lines)
}

pub(crate) fn outline_of_tree<G: Grammar>(
    tree: &Tree,
    text: &str,
    file_stem: &str,
    executable_lines: &[u32],
) -> Option<Outline> {
    let mut walk = Walk { text, file_class: G::file_class(tree.root_node(), file_stem, text), ..Walk::default() };
    walk.visit_all::<G>(tree.root_node())?;
    // Annotation processors put a little code on lines that hold none. More means that the source was edited.
    let misplaced = executable_lines.iter().filter(|line| !walk.lines.contains_key(line)).count();
    (misplaced <= 1 + executable_lines.len() / 10).then(|| walk.finish())
}

/// What encloses a node.
#[derive(Clone)]
struct Scope<'tree> {
    node: Node<'tree>,
    class: Option<Rc<str>>,
    method: Option<usize>,
    statement: Option<usize>,
    depth: u32,
    in_label: bool,
    /// How many nodes enclose it.
    level: usize,
}

impl<'tree> Scope<'tree> {
    fn new(node: Node<'tree>, class: Option<Rc<str>>, method: Option<usize>) -> Self {
        Scope { node, class, method, statement: None, depth: 0, in_label: false, level: 0 }
    }
}

#[derive(Default)]
struct Line {
    owner: Option<(Claim, usize)>,
    tokens: Vec<Token>,
}

#[derive(Default)]
struct Walk<'a> {
    text: &'a str,
    file_class: String,
    package: Option<String>,
    methods: Vec<Method>,
    /// The method, kind and depth of every statement, including those that will own no line.
    statements: Vec<(usize, StatementKind, u32)>,
    lines: BTreeMap<u32, Line>,
    pending_comments: Vec<String>,
}

impl Walk<'_> {
    /// None if it takes too long: tree-sitter finds a node's parent or sibling by a search from the root.
    fn visit_all<G: Grammar>(&mut self, root: Node) -> Option<()> {
        let start = Instant::now();
        let mut cursor = root.walk();
        let mut scopes = vec![Scope::new(root, None, None)];
        if !cursor.goto_first_child() {
            return Some(());
        }
        let mut visited = 0usize;
        while let Some(parent) = scopes.last() {
            visited += 1;
            if visited.is_multiple_of(NODES_BETWEEN_CLOCK_READINGS) && start.elapsed() > LONGEST_TIME {
                return None;
            }
            let node = cursor.node();
            let is_leaf = G::is_leaf(node);
            if is_leaf && G::statement_kind(node, parent.node).is_some() {
                // In Kotlin, a name or a literal can be a whole statement.
                let scope = Scope { node: parent.node, ..self.enter::<G>(node, parent) };
                self.visit_leaf::<G>(node, cursor.field_name(), &scope);
            } else if is_leaf {
                self.visit_leaf::<G>(node, cursor.field_name(), parent);
            } else {
                let scope = self.enter::<G>(node, parent);
                scopes.push(scope);
                cursor.goto_first_child();
                continue;
            }
            while !cursor.goto_next_sibling() && scopes.pop().is_some() {
                cursor.goto_parent();
            }
        }
        Some(())
    }

    fn enter<'tree, G: Grammar>(&mut self, node: Node<'tree>, parent: &Scope<'tree>) -> Scope<'tree> {
        let mut scope = Scope { node, ..parent.clone() };
        if let Some(package) = G::package_name(node, self.text) {
            self.package = Some(package);
        } else if let Some(name) = G::class_name(node, parent.node, self.text) {
            let class = Some(self.qualify(parent.class.as_deref(), &name).into());
            scope = Scope::new(node, class, None);
        } else if let Some(member) = G::member(node, parent.node, self.text) {
            let class = parent.class.clone().unwrap_or_else(|| self.qualify(None, &self.file_class).into());
            let mut method = Method::new(&class, &member.name, &member.parameters, member.kind, member.line);
            method.end_line = end_line(node);
            method.comments = mem::take(&mut self.pending_comments);
            scope = Scope::new(node, Some(class), Some(self.methods.len()));
            if G::has_empty_body(node) {
                self.statements.push((self.methods.len(), StatementKind::Empty, 0));
                (method.line..=method.end_line).for_each(|it| self.claim(it, Claim::Weak, self.statements.len() - 1));
            }
            self.methods.push(method);
        }
        if let (Some(method), Some(kind)) = (scope.method, G::statement_kind(node, parent.node)) {
            scope.statement = Some(self.statements.len());
            self.statements.push((method, kind, scope.depth));
            scope.depth += 1;
            scope.in_label = G::is_label(node);
        } else if G::is_block(node) {
            scope.statement = None;
        }
        scope.level = parent.level + 1;
        if let Some(method) = scope.method {
            let is_statement = scope.statement.is_some() && scope.statement != parent.statement;
            self.methods[method].add_syntax(node.kind(), scope.level, is_statement);
        }
        scope
    }

    fn qualify(&self, outer: Option<&str>, name: &str) -> String {
        let mut whole =
            outer.or(self.package.as_deref()).map_or_else(|| name.to_owned(), |outer| format!("{outer}.{name}"));
        whole.truncate(whole.floor_char_boundary(LONGEST_CLASS_NAME));
        whole.shrink_to_fit();
        whole
    }

    fn visit_leaf<G: Grammar>(&mut self, node: Node, field: Option<&str>, parent: &Scope) {
        if G::is_comment(node) {
            let comments = parent.method.map_or(&mut self.pending_comments, |it| &mut self.methods[it].comments);
            comments.push(self.text[node.byte_range()].to_owned());
            return;
        }
        self.pending_comments.clear();
        let first_line = line(node);
        for line in first_line..=end_line(node) {
            if let (Some(statement), Some(claim)) = (parent.statement, G::claim(node, parent.node)) {
                self.claim(line, if parent.in_label { Claim::Weak } else { claim }, statement);
            } else {
                self.lines.entry(line).or_default();
            }
        }
        let token = G::token(node, field, parent.node, self.text);
        if let Some(method) = parent.method.filter(|_| token.is_some()) {
            self.methods[method].add_syntax(node.kind(), parent.level + 1, false);
        }
        match (token, parent.statement, parent.method) {
            (Some(token), Some(_), _) => self.lines.entry(first_line).or_default().tokens.push(token),
            (Some(token), None, Some(method)) => self.methods[method].signature.push(token),
            _ => {}
        }
    }

    fn claim(&mut self, line: u32, claim: Claim, statement: usize) {
        let owner = &mut self.lines.entry(line).or_default().owner;
        if owner.is_none_or(|(earlier, _)| earlier < claim) {
            *owner = Some((claim, statement));
        }
    }

    fn finish(self) -> Outline {
        let mut outline = Outline { methods: self.methods, ..Outline::default() };
        let mut kept = HashMap::new();
        for (number, line) in self.lines {
            let Some((_, owner)) = line.owner else { continue };
            let index = *kept.entry(owner).or_insert_with(|| {
                let (method, kind, depth) = self.statements[owner];
                outline.add_statement(Statement { method, kind, line: number, end_line: number, depth, tokens: vec![] })
            });
            // A statement that resumes after a lambda's body is shown up to that body, so that no two overlap.
            if index + 1 == outline.statements.len() {
                outline.statements[index].end_line = number;
            }
            outline.statements[index].tokens.extend(line.tokens);
            outline.statement_of_line.insert(number, index);
        }
        for method in &mut outline.methods {
            let (Some(&first), Some(&last)) = (method.statements.first(), method.statements.last()) else { continue };
            method.line = method.line.min(outline.statements[first].line);
            if method.kind == MethodKind::Field {
                // The class body of an enum constant or of an anonymous class has methods of its own.
                method.end_line = outline.statements[last].end_line.max(method.line);
            }
        }
        outline
    }
}
