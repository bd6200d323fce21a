use deeprl4fl_record::{Role, SourceFile};
use deeprl4fl_source::{CompiledMethod, Outline, StatementKind, TokenKind, outline};

const CART: &str = r#"package shop;

public class Cart<T> {
    static final int LIMIT = 3;
    static {
        System.gc();
    }
    Cart() {
    }
    /** Adds up the prices. */
    @Deprecated
    int total(int rate, java.util.List<T>[] items, String... rest) {
        int sum = rate
            + LIMIT;
        for (int i = 0; i < 3; i++) {
            if (i > 1) sum++;
            else if (i == 0) {
                continue;
            } else {
                sum += Math.abs(i);
            }
        }
        do {
            sum--;
        } while (sum > 9);
        items[0].forEach(item -> {
            print(item, "a label");
        });
        switch (sum) {
            case 1: return 2;
            default:
                break;
        }
        Runnable task = new Runnable() {
            public void run() {
                work();
            }
        };
        return sum;
    }
    enum Op {
        PLUS(1) {
            int apply(int x[]) { return x[0]; }
        };
    }
    record Price(long cents) {
        Price {
            check(cents);
        }
    }
}
"#;

fn file(path: &str, text: Option<&str>, lines: &[u32]) -> SourceFile {
    SourceFile { path: path.into(), role: Role::Main, lines: lines.into(), text: text.map(str::to_owned) }
}

fn cart() -> Outline {
    outline(&file("src/shop/Cart.java", Some(CART), &[]), &[])
}

fn span(outline: &Outline, line: u32) -> Option<(StatementKind, u32, u32)> {
    outline.statement_at(line).map(|index| &outline.statements[index]).map(|it| (it.kind, it.line, it.end_line))
}

fn method_name(outline: &Outline, line: u32) -> &str {
    &outline.methods[outline.method_at(line).unwrap()].name
}

#[test]
fn members_are_named_as_in_the_source() {
    let names: Vec<_> = cart().methods.into_iter().map(|it| (it.name, it.line, it.end_line)).collect();
    let expected = [
        ("shop.Cart.LIMIT", 4, 4),
        ("shop.Cart.<static initializer>", 5, 7),
        ("shop.Cart.Cart()", 8, 9),
        ("shop.Cart.total(int, List[], String...)", 12, 40),
        ("shop.Cart.<anonymous Runnable>.run()", 35, 37),
        ("shop.Cart.Op.PLUS", 42, 42),
        ("shop.Cart.Op.PLUS.apply(int[])", 43, 43),
        ("shop.Cart.Price.Price(long)", 47, 49),
    ];
    assert_eq!(names, expected.map(|(name, line, end)| (name.to_owned(), line, end)));
}

#[test]
fn a_header_is_a_statement_and_a_long_statement_is_one() {
    use StatementKind::*;
    let cart = cart();
    let expected = [
        (14, (Declaration, 13, 14)),
        (15, (Loop, 15, 15)),
        (16, (If, 16, 16)),
        (17, (If, 17, 17)),
        (20, (Assignment, 20, 20)),
        (25, (Loop, 25, 25)),
        (27, (Call, 27, 27)),
        (28, (Call, 26, 26)),
        (29, (Switch, 29, 29)),
        (30, (Return, 30, 30)),
        (9, (Empty, 8, 9)),
    ];
    for (line, statement) in expected {
        assert_eq!(span(&cart, line), Some(statement), "line {line}");
    }
}

#[test]
fn implicit_code_is_no_statement() {
    let cart = cart();
    for line in [3, 7, 11, 12, 19, 22, 23, 37, 40, 41, 46] {
        assert_eq!(span(&cart, line), None, "line {line}");
    }
}

#[test]
fn a_lambda_is_part_of_its_method_and_an_anonymous_class_is_not() {
    assert_eq!(method_name(&cart(), 27), "shop.Cart.total(int, List[], String...)");
    assert_eq!(method_name(&cart(), 36), "shop.Cart.<anonymous Runnable>.run()");
}

#[test]
fn tokens_and_comments_reach_their_method() {
    let cart = cart();
    let total = cart.method_at(13).unwrap();
    let of_kind = |kind| cart.tokens_of(total).filter(|it| it.kind == kind).map(|it| &*it.text).collect::<Vec<_>>();
    assert_eq!(of_kind(TokenKind::Call), ["abs", "forEach", "print", "Runnable"]);
    assert_eq!(of_kind(TokenKind::Text), ["\"a label\""]);
    assert!(of_kind(TokenKind::Type).contains(&"Math"));
    assert_eq!(cart.methods[total].comments, ["/** Adds up the prices. */"]);
}

#[test]
fn a_file_that_cannot_be_parsed_has_one_statement_a_line() {
    let compiled = |name, descriptor, lines: &[u32]| CompiledMethod {
        class_name: "shop.Cart$Item",
        name,
        descriptor,
        lines: lines.into(),
    };
    let methods = [
        compiled("lambda$total$0", "()V", &[61, 62]),
        compiled("total", "(I[Ljava/lang/String;)I", &[60, 61]),
        compiled("<init>", "(J)V", &[70]),
    ];
    let (groovy, broken, edited) =
        (("Cart.groovy", Some(CART)), ("Cart.java", Some("class {{")), ("Cart.java", Some(CART)));
    for (path, text) in [("Cart.java", None), groovy, broken, edited] {
        let lines = outline(&file(path, text, &[60, 61, 62, 70, 80]), &methods);
        assert_eq!(span(&lines, 61), Some((StatementKind::Other, 61, 61)));
        assert_eq!(method_name(&lines, 62), "shop.Cart.Item.total(int, String[])");
        assert_eq!(method_name(&lines, 70), "shop.Cart.Item.Item(long)");
        assert_eq!(method_name(&lines, 80), path);
    }
}

#[test]
fn deep_nesting_does_not_overflow_the_stack() {
    let depth = 20_000;
    let (open, close) = ("if (x) {\n".repeat(depth), "}".repeat(depth));
    let text = format!("class A {{ void f() {{\n{open}y = {}1{};\n{close} }} }}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(outline(&file("A.java", Some(&text), &[]), &[]).statements.len(), depth + 1);
}

#[test]
fn with_any_one_line_deleted_statements_stay_apart_and_inside_their_methods() {
    for deleted in 0..CART.lines().count() {
        let text: Vec<_> = CART.lines().enumerate().filter(|(index, _)| *index != deleted).map(|it| it.1).collect();
        let cut = outline(&file("Cart.java", Some(&text.join("\n")), &[13, 20]), &[]);
        assert!(cut.statements.windows(2).all(|pair| pair[0].end_line < pair[1].line), "without line {deleted}");
        for statement in &cut.statements {
            let method = &cut.methods[statement.method];
            assert!(method.line <= statement.line && statement.end_line <= method.end_line, "without line {deleted}");
        }
    }
}
