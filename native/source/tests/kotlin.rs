use deeprl4fl_record::{Role, SourceFile};
use deeprl4fl_source::{CompiledMethod, Outline, StatementKind, TokenKind, outline};

const CART: &str = r#"package shop

val rate = 3

class Cart(
    val owner: String,
    val limit: Int = 10,
) : Basket(owner.length) {
    lateinit var note: String
    val isFull: Boolean
        get() = total(1) > limit
    init {
        require(limit > 0)
    }
    /** Adds up the prices. */
    @Deprecated("old")
    fun total(
        step: Int = 1,
        vararg rest: List<Item>?,
    ): Int {
        var sum = step +
            rate
        for (item in rest) {
            sum += item?.size ?: 0
        }
        val label = when (sum) {
            0 -> "none"
            else -> {
                throw Full(sum)
            }
        }
        when {
            sum === limit -> sum++
        }
        rest.forEach { item ->
            print(item, "a label")
        }
        fun local() = 1
        val task = object : Runnable {
            override fun run() {
                work()
            }
        }
        return sum
    }
    companion object {
        fun `do nothing`(then: () -> Unit) {
        }
    }
}

enum class Op(val sign: Int) {
    PLUS(1) {
        override fun apply() = sign
    },
}

fun String.slug(separator: Char) =
    lowercase()
        .replace(' ', separator)
"#;

fn parse(text: &str, lines: &[u32], compiled: &[CompiledMethod]) -> Outline {
    let path = "src/shopping cart.kt".into();
    outline(&SourceFile { path, role: Role::Main, lines: lines.into(), text: Some(text.into()) }, compiled)
}

fn span(outline: &Outline, line: u32) -> Option<(StatementKind, u32, u32)> {
    outline.statement_at(line).map(|index| &outline.statements[index]).map(|it| (it.kind, it.line, it.end_line))
}

fn method_name(outline: &Outline, line: u32) -> &str {
    &outline.methods[outline.method_at(line).unwrap()].name
}

#[test]
fn members_are_named_as_in_the_source() {
    let cart = parse(CART, &[], &[]);
    let total = "shop.Cart.total(Int, List?)";
    let expected = [
        (3, "shop.Shopping_cartKt.rate"),
        (7, "shop.Cart.Cart(String, Int)"),
        (8, "shop.Cart.<supertype>"),
        (11, "shop.Cart.isFull.get()"),
        (13, "shop.Cart.<initializer>"),
        (18, total),
        (36, total),
        (38, total),
        (41, "shop.Cart.<anonymous Runnable>.run()"),
        (48, "shop.Cart.Companion.do nothing(Function)"),
        (53, "shop.Op.PLUS"),
        (54, "shop.Op.PLUS.apply()"),
        (60, "shop.Shopping_cartKt.slug(String, Char)"),
    ];
    for (line, name) in expected {
        assert_eq!(method_name(&cart, line), name, "line {line}");
    }
    assert_eq!(method_name(&parse(&format!("@file:JvmName(\"Carts\")\n{CART}"), &[], &[]), 4), "shop.Carts.rate");
}

#[test]
fn expressions_are_statements_of_the_kind_that_they_act_as() {
    use StatementKind::*;
    let cart = parse(CART, &[], &[]);
    let expected = [
        (11, (Return, 11, 11)),
        (18, (Declaration, 18, 18)),
        (22, (Declaration, 21, 22)),
        (23, (Loop, 23, 23)),
        (24, (Assignment, 24, 24)),
        (27, (Other, 27, 27)),
        (29, (Throw, 29, 29)),
        (33, (If, 33, 33)),
        (36, (Call, 36, 36)),
        (44, (Return, 44, 44)),
        (48, (Empty, 47, 48)),
        (60, (Return, 59, 60)),
    ];
    for (line, statement) in expected {
        assert_eq!(span(&cart, line), Some(statement), "line {line}");
    }
}

#[test]
fn implicit_code_is_no_statement() {
    let cart = parse(CART, &[], &[]);
    for line in [5, 6, 9, 10, 12, 14, 16, 17, 19, 20, 25, 28, 31, 42, 45, 46, 52, 58] {
        assert_eq!(span(&cart, line), None, "line {line}");
    }
}

#[test]
fn tokens_and_comments_reach_their_method() {
    let cart = parse(CART, &[], &[]);
    let total = cart.method_at(21).unwrap();
    let of_kind = |kind| cart.tokens_of(total).filter(|it| it.kind == kind).map(|it| &*it.text).collect::<Vec<_>>();
    assert_eq!(of_kind(TokenKind::Call), ["Full", "forEach", "print"]);
    assert_eq!(of_kind(TokenKind::Text), ["\"none\"", "\"a label\""]);
    assert!(["public", "?", "==", "++"].iter().all(|symbol| of_kind(TokenKind::Symbol).contains(symbol)));
    assert_eq!(cart.methods[total].comments, ["/** Adds up the prices. */"]);
}

#[test]
fn lines_of_inlined_code_past_the_end_are_no_statements() {
    let lines = [21, 70, 71, 72, 73];
    assert_eq!(span(&parse(CART, &lines, &[]), 21), Some((StatementKind::Declaration, 21, 22)));
    let unparsed = parse(&CART.replace("class Cart(", "class (("), &lines, &[]);
    assert_eq!(unparsed.statements.iter().map(|it| it.line).collect::<Vec<_>>(), [21]);
}

#[test]
fn without_a_parse_the_pieces_of_a_function_are_put_back_together() {
    let compiled = |class_name, name, line| CompiledMethod { class_name, name, descriptor: "(I)I", lines: vec![line] };
    let methods = [
        compiled("shop.Cart", "total$core$default", 18),
        compiled("shop.Cart", "total$core", 21),
        compiled("shop.Cart", "total$lambda$0", 24),
        compiled("shop.Cart$total$$inlined$sortedBy$1", "compare", 36),
    ];
    let unparsed = parse(&CART.replace("class Cart(", "class (("), &[18, 21, 24, 36], &methods);
    assert_eq!(unparsed.methods.iter().map(|it| &*it.name).collect::<Vec<_>>(), ["shop.Cart.total(int)"]);
}

#[test]
fn with_any_one_line_deleted_statements_stay_apart_and_inside_their_methods() {
    for deleted in 0..CART.lines().count() {
        let text: Vec<_> = CART.lines().enumerate().filter(|(index, _)| *index != deleted).map(|it| it.1).collect();
        let cut = parse(&text.join("\n"), &[13, 21], &[]);
        assert!(cut.statements.windows(2).all(|pair| pair[0].end_line < pair[1].line), "without line {deleted}");
        for statement in &cut.statements {
            let method = &cut.methods[statement.method];
            assert!(method.line <= statement.line && statement.end_line <= method.end_line, "without line {deleted}");
        }
    }
}
