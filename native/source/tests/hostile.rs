//! No text may crash the parser or hold it up, since it runs in the driver's JVM.

use deeprl4fl_source::{code_lines, declarations, parse, spans, written_lines};

fn read_in_every_way(path: &str, text: &str) {
    let Some(tree) = parse(path, text) else { return };
    let mut done = 0;
    for span in spans(&tree, text) {
        let offsets = [done, span.range.start, span.inside.start, span.inside.end, span.range.end];
        assert!(offsets.is_sorted() && offsets.iter().all(|&it| text.is_char_boundary(it)), "{path}: {text:?}");
        done = span.range.end;
    }
    assert!(declarations(path, text).is_some());
    written_lines(path, text);
    if path.ends_with(".java") {
        assert!(code_lines(text).is_some());
    }
}

#[test]
fn deep_nesting_fits_in_a_small_stack() {
    let read = || {
        for (path, start, open, close, end) in [
            ("A.java", "class A { int x = ", "(", ")", "; }"),
            ("A.java", "class A { int x = ", "(a)-f(1,", ")", "; }"),
            ("A.java", "class A { int x = ", "a*(", "", ""),
            ("A.kt", "val x = ", "a<", ">", "\n"),
            ("a.c", "int f() { x = ", "(a)*f(1,", ")", "; }"),
        ] {
            read_in_every_way(path, &[start, &open.repeat(3000), "b", &close.repeat(3000), end].concat());
        }
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(read).unwrap().join().unwrap();
}

#[test]
fn kotlin_strings_that_stay_open_do_not_abort_the_process() {
    for piece in ["\"${", "\"}${", "f(\"${)}\n", "f(\"\0)\n", "f(\"$class)\n", "f(\"$)\"\"\"\n", "$$\"$${", ") \"\\"] {
        for count in [500, 1100] {
            read_in_every_way("A.kt", &format!("fun f() {{\n{}", piece.repeat(count)));
        }
    }
    assert!(parse("A.kt", &"\"${".repeat(600)).is_none());
}

#[test]
fn a_text_that_would_take_quadratic_time_is_given_up() {
    assert!(parse("A.java", &"/* ".repeat(20_000)).is_none());
    assert!(parse("A.kt", &"$".repeat(50_000)).is_none());
    assert!(parse("a.c", &format!("int f() {{ x = {}", "(a)*".repeat(2000))).is_none());
}

#[test]
fn the_spans_of_any_text_are_in_order() {
    let pieces: Vec<&str> =
        "\"~\"\"\"~'~`~/*~*/~/*/~//~\n~ ~\\~$~${~}~{~(~)~;~.~else~as~val a = ~#define a ~L~1~é~😀~\0"
            .split('~')
            .collect();
    let mut state = 7_u64;
    let mut next = || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        pieces[(state >> 33) as usize % pieces.len()]
    };
    for round in 0..3000 {
        let text: String = (0..round % 16).map(|_| next()).collect();
        read_in_every_way(["A.java", "A.kt", "a.c"][round % 3], &text);
    }
}
