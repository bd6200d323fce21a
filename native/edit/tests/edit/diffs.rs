use deeprl4fl_edit::{Diff, ParsedFile, diff, edit_from_change};
use deeprl4fl_record::{Mutant, Role, SourceFile};
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};

fn file(path: &str, text: &str) -> SourceFile {
    SourceFile { path: path.into(), role: Role::Main, lines: Vec::new(), text: Some(text.into()) }
}

/// The code starts on line 2. A block that it leaves open is closed.
fn java(code: &str) -> SourceFile {
    let open = code.matches('{').count().saturating_sub(code.matches('}').count());
    file("A.java", &format!("class A {{ void m() {{\n    {code}\n{}}} }}\n", "}".repeat(open)))
}

fn kotlin(code: &str) -> SourceFile {
    file("A.kt", &format!("fun m() {{\n    {code}\n}}\n"))
}

/// As in a record without edits.
fn worded(change: &str) -> Mutant {
    Mutant { line: 0, method: None, mutator: "MATH".into(), index: 0, change: change.into(), edit: None, runs: vec![] }
}

fn typed(edit: Value) -> Mutant {
    Mutant { edit: serde_json::from_value(edit).unwrap(), ..worded("words that are not read") }
}

/// A row is a line, a change, and the line after it: `?` if that is unknown.
fn assert_diffs(source: fn(&str) -> SourceFile, table: &str) {
    for row in table.trim().lines() {
        let [line, change, after] = row.split('#').map(str::trim).collect::<Vec<_>>()[..] else { panic!("{row}") };
        let expected = Some(Diff { line: 2, before: line.into(), after: (after != "?").then(|| after.into()) });
        assert_eq!(diff(&source(line), 2, &worded(change)), expected, "{change}");
        assert_eq!(diff(&source(line), 2, &typed(json!(edit_from_change(change)))), expected, "{change}");
    }
}

#[test]
fn an_edit_is_given_only_where_it_is_certain() {
    let table = r#"
        if (a < b) { // a < b      # `<` changed to `<=`                         # if (a <= b) { // a < b
        f(a < b, c < d);           # `<` changed to `<=` in `c < d`              # f(a < b, c <= d);
        List<A> l = f(a < b);      # `<` changed to `<=`                         # List<A> l = f(a <= b);
        n = a + "+".length();      # `+` changed to `-`                          # n = a - "+".length();
        n = a + b + c;             # `+` changed to `-`                          # ?
        n = -a - b;                # `-` changed to `+`                          # n = -a + b;
        n = 10 * -1;               # `-1` changed to `0`                         # n = 10 * 0;
        f("é", '=');               # `'='` changed to `'>'`                      # f("é", '>');
        if (a && b==c) {           # condition `b==c` negated                    # if (a && !(b==c)) {
        if (!done(x)) {            # condition `done(x)` forced to false         # if (!false) {
        if (a.has(b)) {            # condition `a.has(b)` negated                # if (!a.has(b)) {
        if (a || a) {              # condition `a` negated                       # ?
        n = 1 + a.b(c)[0].size();  # call to `size()` replaced with `0`          # n = 1 + 0;
        return ((A) a).name();     # call to `name()` replaced with `null`       # return null;
        if (a) b.c().d(e);         # call to `d()` removed                       # ?
        s = T.trim(a + b);         # call to `trim()` replaced with its argument # s = a + b;
        n = 2 * abs(a + b);        # call to `abs()` replaced with its argument  # n = 2 * (a + b);
        s = T.<A>of(b);            # call to `of()` replaced with `null`         # s = null;
        f(a > g());                # call to `g()` replaced with `0`             # f(a > 0);
        items.add(a);              # call to `add()` replaced with `false`       #
        items.clear();             # call to `clear()` removed                   #
        put(new java.A(1));        # `new A()` replaced with `null`              # put(null);
        put(new A<>(1));           # `new A()` replaced with `null`              # put(null);
        return a > b;              # return value replaced with `true`           # return true;
        return a.all(i -> i.ok()); # return value replaced with `true`           # ?
        this.n = n;                # assignment to `n` removed                   #
        n += 2;                    # assignment to `n` removed                   # ?
        int n = 4;                 # assignment to `n` removed                   # ?
        f(MAX);                    # a constant of value 5 changed to 6          # ?
    "#;
    assert_diffs(java, table);
}

#[test]
fn kotlin_has_edits_too() {
    let table = r#"
        if (a < b) run()           # `<` changed to `<=`                         # if (a <= b) run()
        val n = a?.size ?: b + 1   # `+` changed to `-`                          # val n = a?.size ?: b - 1
        val n = f(-1, 2L)          # `-1` changed to `0`                         # val n = f(0, 2L)
        if (a && !b.has(c)) run()  # condition `b.has(c)` forced to true         # if (a && !true) run()
        while (i < size(a)) run()  # condition `i < size(a)` negated             # while (!(i < size(a))) run()
        items.clear()              # call to `clear()` removed                   #
        items.map { f(it) }        # call to `f()` replaced with `0`             # items.map { 0 }
        val n = 1 + a.b(c).size()  # call to `size()` replaced with `0`          # val n = 1 + 0
        val n = a?.size()          # call to `size()` replaced with `0`          # ?
        val n = fold(0) { it }     # call to `fold()` replaced with `0`          # val n = 0
        val n = 2 * abs(a + b)     # call to `abs()` replaced with its argument  # val n = 2 * (a + b)
        put(Item(1))               # `new Item()` replaced with `null`           # put(null)
        return a > b               # return value replaced with `true`           # return true
        return a.all { it.ok }     # return value replaced with `true`           # ?
        this.n = n                 # assignment to `n` removed                   #
    "#;
    assert_diffs(kotlin, table);
}

#[test]
fn a_wrapped_statement_is_read_whole() {
    let file = ParsedFile::of(&java("x = y - 1;\nn = a * b\n    - c * d;\nz = f(y,\n 1);"));

    let expected = Diff { line: 4, before: "- c * d;".into(), after: Some("+ c * d;".into()) };
    assert_eq!(file.diff(3, &worded("`-` changed to `+`")), Some(expected));
    assert_eq!(file.diff(3, &worded("`*` changed to `/`")).unwrap().after, None);
    assert_eq!(file.diff(5, &worded("call to `f()` replaced with `0`")).unwrap().after, None);
}

#[test]
fn what_the_source_does_not_spell_out_is_not_edited() {
    let after = |edit| diff(&java("n = valueOf(a + 1);"), 2, &typed(edit)).unwrap().after;

    assert_eq!(after(json!({"kind": "replace-call", "code": "valueOf", "to": "null"})).unwrap(), "n = null;");
    assert_eq!(after(json!({"kind": "replace-call", "code": "valueOf", "to": "null", "target": "implicit"})), None);
    assert_eq!(after(json!({"kind": "change-operator", "from": "+", "to": "-", "target": "of-a-later-release"})), None);
    assert_eq!(after(json!({"kind": "of-a-later-release", "from": "+", "to": "-"})), None);
    assert_eq!(after(json!({"kind": "use-argument", "code": "valueOf", "argument": 2})), None);
}

#[test]
fn a_masked_edit_applies_to_the_masked_source_or_not_at_all() {
    let negated = typed(json!({"kind": "negate-condition", "code": r#"key.equals("****")"#}));
    let after = |line| diff(&java(line), 2, &negated).unwrap().after;

    assert_eq!(after(r#"if (key.equals("****")) {"#).unwrap(), r#"if (!key.equals("****")) {"#);
    assert_eq!(after(r#"if (key.equals("****") || key.equals("****")) {"#), None);
    assert_eq!(after(r#"if (key.equals("****") || pin == ****) {"#), None);
}

#[test]
fn a_long_line_is_cut_and_edited_only_before_the_cut() {
    let file = java(&format!("n = a + \"{}\".length() * b;", "é".repeat(500)));
    let shown = |operator| format!("n = a {operator} \"{}...", "é".repeat(384));

    let early = diff(&file, 2, &worded("`+` changed to `-`"));
    assert_eq!(early, Some(Diff { line: 2, before: shown("+"), after: Some(shown("-")) }));
    assert_eq!(diff(&file, 2, &worded("`*` changed to `/`")), Some(Diff { line: 2, before: shown("+"), after: None }));
}

#[test]
fn another_language_shows_its_line_and_a_missing_line_nothing() {
    let (mutant, groovy) = (worded("`+` changed to `-`"), file("A.groovy", " n = a + b\n"));

    assert_eq!(diff(&groovy, 1, &mutant), Some(Diff { line: 1, before: "n = a + b".into(), after: None }));
    assert_eq!([0, 2].map(|line| diff(&groovy, line, &mutant)), [None, None]);
    assert_eq!(diff(&SourceFile { text: None, ..java("") }, 1, &mutant), None);
}

#[test]
fn no_source_is_too_broken() {
    let pieces = ["f", "(", ")", "[", "]", ".", ";", "return ", "new ", "=", "\"", "/*", ">", "é", "1", "!"];
    let changes = [
        "call to `f()` removed",
        "call to `f()` replaced with its argument",
        "return value replaced with `0`",
        "assignment to `f` removed",
        "condition `f` negated",
        "` ` changed to `1`",
    ];
    let mut random = ChaCha8Rng::seed_from_u64(1);
    for _ in 0..1500 {
        let line: String = (0..7).map(|_| *pieces.choose(&mut random).unwrap()).collect();
        for file in [java(&line), kotlin(&line)].iter().map(ParsedFile::of) {
            for change in changes {
                assert_eq!(file.diff(2, &worded(change)).unwrap().before, line.trim());
            }
        }
    }
}

fn after(line: &str, edit: &Value) -> Option<String> {
    diff(&java(line), 2, &typed(edit.clone())).unwrap().after
}

#[test]
fn another_variable_is_shown_where_the_statement_reads_it_once() {
    let edit = json!({"kind": "change-variable", "from": "x", "to": "y"});
    for (line, expected) in [
        ("x = x + x(1);", Some("x = y + x(1);")),
        ("int x = other.x;", Some("int x = other.y;")),
        ("this.x = f(this.x);", Some("this.x = f(y);")),
        ("x.next = a[0];", Some("y.next = a[0];")),
        ("f(x, x);", None),
        ("x += 2;", None),
        ("this.x++;", None),
    ] {
        assert_eq!(after(line, &edit).as_deref(), expected, "{line}");
    }
}

#[test]
fn another_method_is_shown_in_its_call() {
    let method = json!({"kind": "change-method", "from": "min", "to": "max"});
    assert_eq!(after("min = Math.min(min, 1);", &method).unwrap(), "min = Math.max(min, 1);");
    assert_eq!(after("f(min(a, b), min(c, d));", &method), None);
}

#[test]
fn a_check_is_shown_only_before_a_whole_statement_of_a_block() {
    let check = json!({"kind": "add-check", "code": "x == null", "to": "return;"});
    assert_eq!(after("all.forEach(x -> x.run());", &check), None);
    assert_eq!(after("x.run();", &check).unwrap(), "if (x == null) return; x.run();");
    assert_eq!(after("for (A a : x) {", &check).unwrap(), "if (x == null) return; for (A a : x) {");
    assert_eq!(diff(&java("if (a)\n x.run();"), 3, &typed(check.clone())).unwrap().after, None);
    assert_eq!(diff(&java("f(a,\n x.run());"), 3, &typed(check)).unwrap().after, None);
}

#[test]
fn a_flip_is_no_edit_of_the_source() {
    assert_eq!(after("if (a < b) {", &json!({"kind": "flip-last", "code": "a < b"})), None);
}
