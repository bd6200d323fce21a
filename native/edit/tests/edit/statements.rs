//! The statements as the driver gets them.

use serde_json::{Value, json};

fn statements(path: &str, text: &str) -> Vec<Value> {
    deeprl4fl_edit::statements(path, text).iter().map(|statement| json!(statement)).collect()
}

fn on_line_2(path: &str, text: &str) -> Value {
    statements(path, text).into_iter().find(|statement| statement["line"] == 2).unwrap_or_default()
}

fn java(code: &str) -> Value {
    on_line_2("A.java", &format!("class A {{ void m() {{\n{code}\n}} }}"))
}

fn kotlin(code: &str) -> Value {
    on_line_2("A.kt", &format!("fun m() {{\n{code}\n}}"))
}

fn conditions(statement: Value) -> Vec<String> {
    let all = statement["conditions"].as_array().unwrap();
    all.iter().map(|condition| condition["code"].as_str().unwrap_or("?").to_owned()).collect()
}

#[test]
fn a_statement_has_its_lines_and_what_a_mutant_can_change() {
    let expected = json!({
        "line": 2,
        "endLine": 3,
        "conditions": [{"operator": ">", "code": "size() > 0"}],
        "operators": [">", "*"],
        "literals": [
            {"text": "0", "number": "0", "after": ">"},
            {"text": "-2L", "number": "-2", "after": null},
            {"text": "0x1F", "number": null, "after": "*"},
        ],
        "calls": ["size", "Box"],
    });
    assert_eq!(java("List<A> a = size() > 0 ? -2L\n: new b.Box<>(-c * 0x1F);\nnext();"), expected);
}

#[test]
fn conditions_come_in_the_order_of_their_jumps() {
    assert_eq!(conditions(java("if (!(a || b) && c == (d ? 1 : 2)) {}")), ["a", "b", "d", "c == (d ? 1 : 2)"]);
    assert_eq!(conditions(java("for (; a < b & c; ) while (true) f(e);")), ["a < b", "a < b & c"]);
    assert_eq!(conditions(java("do f(); while (a instanceof List<?>);")), ["a instanceof List<?>"]);
    assert_eq!(conditions(kotlin("if (!a.b() && c.d < e.f(1) || g is H) f()")), ["a.b()", "c.d < e.f(1)", "g is H"]);
    assert_eq!(conditions(kotlin("val n = when { a -> 1; b > c -> 2; else -> 3 }")), ["a", "b > c"]);
}

#[test]
fn a_condition_is_quoted_on_one_line_with_its_strings_as_they_are() {
    assert_eq!(conditions(java("if (f(a, // first\n   \"b  c\") /* d */ > 0) {}")), ["f(a, \"b  c\") > 0"]);
    assert_eq!(conditions(java("if (f(\"`\") || f(\"\"\"\n\"\"\")) {}")), ["?", "?"]);
}

#[test]
fn there_are_no_conditions_where_a_jump_could_be_taken_for_another() {
    assert!(conditions(java("if (a == true && b) {}")).is_empty());
    for code in ["f(a?.b == c)", "f((a ?: b) == c)", "if (a !is B) f()", "f(a!! == b)", "when (a) { 1 -> b == c }"] {
        assert!(conditions(kotlin(code)).is_empty(), "{code}");
    }
}

#[test]
fn a_syntax_error_costs_only_its_own_statement() {
    let text = "class A { void m() {\nf(a +* b);\nf(a + b);\n} }";
    let lines: Vec<Value> = statements("A.java", text).iter().map(|statement| statement["line"].clone()).collect();
    assert_eq!(lines, [1, 3, 4]);
}

#[test]
fn deep_nesting_overflows_no_stack() {
    let depth = 20_000;
    let statement = java(&format!("f({}a{});", "(b < ".repeat(depth), ")".repeat(depth)));
    assert_eq!(statement["conditions"].as_array().unwrap().len(), depth);
}
