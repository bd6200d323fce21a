package io.github.deeprl4fl.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiffsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            if (a < b) { // a < b     | `<` changed to `<=`                          | if (a <= b) { // a < b
            f(a < b, c < d);          | `<` changed to `<=` in `c < d`               | f(a < b, c <= d);
            n = a + "+".length();     | `+` changed to `-`                           | n = a - "+".length();
            n = a + b + c;            | `+` changed to `-`                           |
            n = 10 * -1;              | `-1` changed to `0`                          | n = 10 * 0;
            if (a && b==c) {          | condition `b==c` negated                     | if (a && !(b==c)) {
            if (!done(x)) {           | condition `done(x)` forced to false          | if (!false) {
            n = 1 + a.b(c)[0].size(); | call to `size()` replaced with `0`           | n = 1 + 0;
            return ((A) a).name();    | call to `name()` replaced with `null`        | return null;
            if (a) b.c().d(e);        | call to `d()` removed                        |
            s = T.trim(a + b);        | call to `trim()` replaced with its argument  | s = a + b;
            s = T.<A>of(b);           | call to `of()` replaced with `null`          |
            f(a > g());               | call to `g()` replaced with `0`              | f(a > 0);
            items.add(a);             | call to `add()` replaced with `false`        | ~~
            if (a.has(b)) {           | condition `a.has(b)` negated                 | if (!a.has(b)) {
            items.clear();            | call to `clear()` removed                    | ~~
            put(new java.A(1));       | `new A()` replaced with `null`               | put(null);
            return a > b;             | return value replaced with `true`            | return true;
            return a.all(i -> i.ok());| return value replaced with `true`            |
            this.n = n;               | assignment to `n` removed                    | ~~
            int n = 4;                | assignment to `n` removed                    |
            f(MAX);                   | a constant of value 5 changed to 6           |
            """)
    void an_edit_is_given_only_where_it_is_certain(String line, String change, String after) {
        assertThat(Diffs.of(List.of("    " + line), 1, change)).isEqualTo(new Report.Diff(1, line, after));
    }

    @Test
    void a_wrapped_statement_is_read_whole() {
        List<String> text = List.of("x = y - 1;", "n = a * b", "    - c * d;", "z = y - 1;");

        assertThat(Diffs.of(text, 2, "`-` changed to `+`")).isEqualTo(new Report.Diff(3, "- c * d;", "+ c * d;"));
        assertThat(Diffs.of(text, 2, "`*` changed to `/`").after()).isNull();
    }

    @Test
    void no_source_is_too_broken() {
        List<String> pieces = List.of("f", "(", ")", "[", "]", ".", ";", "return ", "new ", "=", "\"", "/*", ">");
        Random random = new Random(1);
        for (int round = 0; round < 3000; round++) {
            String line = random.ints(7, 0, pieces.size()).mapToObj(pieces::get).collect(Collectors.joining());
            for (String change : List.of(
                    "call to `f()` removed",
                    "call to `f()` replaced with its argument",
                    "return value replaced with `0`",
                    "assignment to `f` removed",
                    "` ` changed to `1`")) {
                assertThat(Diffs.of(List.of(line), 1, change).before()).isEqualTo(line.strip());
            }
        }
    }
}
