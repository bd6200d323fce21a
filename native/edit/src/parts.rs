//! Collects the parts of a file's statements, by the rules that Java and Kotlin share.

use tree_sitter::Node;

use crate::quote::quote;
use crate::statement::{Assignment, Call, CallSite, Condition, Literal, Operand, Operator, Part};
use crate::walk::{operands, symbol};

pub(crate) const COMPARISONS: [&str; 6] = ["<", "<=", ">", ">=", "==", "!="];
const ARITHMETIC: [&str; 25] = [
    "+", "-", "*", "/", "%", "<<", ">>", ">>>", "&", "|", "^", "+=", "-=", "*=", "/=", "%=", "<<=", ">>=", ">>>=",
    "&=", "|=", "^=", "++", "--", "~",
];

pub(crate) struct Parts<'a> {
    text: &'a str,
    /// Each with a byte that tells its statement.
    found: Vec<(usize, Part)>,
}

impl<'a> Parts<'a> {
    pub fn new(text: &'a str) -> Self {
        Parts { text, found: Vec::new() }
    }

    pub fn into_vec(self) -> Vec<(usize, Part)> {
        self.found
    }

    pub fn text_of(&self, node: Node) -> &'a str {
        self.text.get(node.byte_range()).unwrap_or_default()
    }

    pub fn add(&mut self, at: Node, part: Part) {
        self.found.push((at.start_byte(), part));
    }

    /// Takes a unary or binary expression, or an assignment.
    pub fn add_operation(&mut self, operation: Node) {
        let (Some(token), operands) = (symbol(operation), operands(operation)) else { return };
        if matches!(token.kind(), "&&" | "||" | "!") {
            return operands.into_iter().for_each(|operand| self.add_tested(operand));
        }
        let is_sign = operands.len() == 1 && matches!(token.kind(), "+" | "-");
        let Some(text) = known_operator(token).filter(|_| !is_sign) else { return };
        let operator = Operator { text, span: token.byte_range() };
        if COMPARISONS.contains(&text) {
            self.add_condition(token, operation, Some(operator.clone()));
            // Some compilers drop a comparison with `true`, which reverses what its jump seems to say.
            if operands.iter().any(|&operand| self.text_of(operand) == "true") {
                self.add(token, Part::UnclearJumps);
            }
        }
        self.add(token, Part::Operator(operator));
    }

    /// Takes a boolean that decides a branch. It is a condition unless its own parts make the jumps.
    pub fn add_tested(&mut self, mut tested: Node) {
        while let ("parenthesized_expression", &[inner]) = (tested.kind(), &operands(tested)[..]) {
            tested = inner;
        }
        let operator = symbol(tested).map_or("", |token| token.kind());
        let is_made_of_conditions = COMPARISONS.contains(&operator) || matches!(operator, "&&" | "||" | "!" | "?");
        if !is_made_of_conditions && self.text_of(tested) != "true" {
            self.add_condition(tested, tested, None);
        }
    }

    fn add_condition(&mut self, at: Node, condition: Node, operator: Option<Operator>) {
        let code = quote(condition, self.text);
        self.add(at, Part::Condition(Condition { operator, code, operand: operand(condition) }));
    }

    pub fn add_literal(&mut self, literal: Node, ancestors: &[Node]) {
        let is_negation = |node: &Node| {
            matches!(node.kind(), "unary_expression" | "prefix_expression")
                && symbol(*node).is_some_and(|token| token.kind() == "-")
        };
        let (whole, sign) = ancestors.last().copied().filter(is_negation).map_or((literal, ""), |it| (it, "-"));
        let text = format!("{sign}{}", self.text_of(literal));
        let digits = self.text_of(literal).trim_end_matches(['l', 'L', 'f', 'F', 'd', 'D']);
        let is_decimal = literal.kind() != "octal_integer_literal"
            && digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')
            && digits.parse::<f64>().is_ok();
        let number = is_decimal.then(|| format!("{sign}{digits}"));
        let after = ancestors
            .last()
            .filter(|parent| parent.child_count() <= 4 && sign.is_empty())
            .and_then(|&parent| symbol(parent))
            .filter(|token| token.start_byte() < literal.start_byte())
            .and_then(known_operator);
        self.add(literal, Part::Literal(Literal { text, number, after, span: whole.byte_range() }));
    }

    pub fn add_call(&mut self, name: Node, site: Option<CallSite>) {
        let text = self.text_of(name).trim_matches('`').to_owned();
        self.add(name, Part::Call(Call { name: text, site, name_span: name.byte_range() }));
    }

    pub fn add_assignment(&mut self, name: Node, statement: Option<Node>) {
        let statement = statement.map(|it| it.byte_range());
        self.add(name, Part::Assignment(Assignment { name: self.text_of(name).to_owned(), statement }));
    }
}

fn known_operator(token: Node) -> Option<&'static str> {
    COMPARISONS.iter().chain(&ARITHMETIC).copied().find(|&known| known == token.kind())
}

pub(crate) fn operand(node: Node) -> Operand {
    let binds_tightly = node.kind().ends_with("_literal")
        || matches!(node.kind(), "identifier" | "this" | "true" | "false" | "parenthesized_expression")
        || matches!(node.kind(), "field_access" | "array_access" | "method_invocation" | "object_creation_expression")
        || matches!(node.kind(), "simple_identifier" | "this_expression")
        || matches!(node.kind(), "navigation_expression" | "indexing_expression" | "call_expression");
    Operand { span: node.byte_range(), needs_parentheses: !binds_tightly }
}
