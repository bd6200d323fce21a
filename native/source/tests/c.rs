use deeprl4fl_record::{Role, SourceFile};
use deeprl4fl_source::{CompiledMethod, Outline, StatementKind, TokenKind, outline};

const LIST: &str = r#"#include "list.h"
/* Adds up the items. */
API(static int) total(const struct list *list,
                      int limit)
{
    int sum = 0;
    if (list == NULL ||
        limit < 0) goto done;
    for_each(item, list) {
        sum += price(item->code, "net");
    }
    switch (sum) {
    case 0:
        return -1;
    }
done:
    return sum;
}
GETTER(size) { return 3; }
char *(*pick(void))(int) {
    return 0;
}
"#;

fn outline_of(text: Option<&str>) -> Outline {
    let functions =
        [("total", vec![3, 6, 7, 8, 9, 10, 12, 13, 14, 16, 17]), ("get_size", vec![19]), ("pick", vec![20, 21])];
    let compiled = functions.map(|(name, lines)| CompiledMethod { class_name: "list", name, descriptor: "", lines });
    let lines = compiled.iter().flat_map(|it| it.lines.clone()).collect();
    outline(
        &SourceFile { path: "src/list.c".into(), role: Role::Main, lines, text: text.map(str::to_owned) },
        &compiled,
    )
}

fn names(outline: &Outline) -> Vec<&str> {
    let mut names: Vec<&str> = outline.statements.iter().map(|it| &*outline.methods[it.method].name).collect();
    names.dedup();
    names
}

#[test]
fn statements_are_found_among_macros() {
    use StatementKind::*;
    let outline = outline_of(Some(LIST));
    let at = |line| outline.statement_at(line).map(|it| &outline.statements[it]);

    assert_eq!(
        [6, 7, 10, 12, 13, 14, 17].map(|line| at(line).unwrap().kind),
        [Declaration, If, Assignment, Switch, Switch, Return, Return]
    );
    assert_eq!(at(8).map(|it| (it.line, it.end_line)), Some((7, 8)));
    assert!(at(3).is_none());
    let of_kind = |kind| at(10).unwrap().tokens.iter().filter(move |it| it.kind == kind).map(|it| &*it.text);
    assert_eq!(Vec::from_iter(of_kind(TokenKind::Call)), ["price"]);
    assert_eq!(Vec::from_iter(of_kind(TokenKind::Variable)), ["sum", "item", "code"]);
    assert_eq!(outline.methods[outline.method_at(10).unwrap()].comments, ["/* Adds up the items. */"]);
}

#[test]
fn a_function_that_a_macro_makes_has_the_compilers_name_and_costs_its_neighbours_nothing() {
    let outline = outline_of(Some(LIST));
    assert_eq!(names(&outline), ["total()", "get_size()", "pick()"]);
    assert_eq!(outline.statements[outline.statement_at(21).unwrap()].kind, StatementKind::Return);
}

#[test]
fn without_its_text_or_with_another_every_line_is_a_statement() {
    for text in [None, Some("int other(void) {\n return 1;\n}\n"), Some("{{{ ((")] {
        let outline = outline_of(text);
        assert!([3, 6, 17, 19, 21].iter().all(|&line| outline.statement_at(line).is_some()), "{text:?}");
        assert!(names(&outline).ends_with(&["total()", "get_size()", "pick()"]), "{text:?}");
    }
}
