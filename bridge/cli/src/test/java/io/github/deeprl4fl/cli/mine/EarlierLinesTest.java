package io.github.deeprl4fl.cli.mine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.engine.CodeLine;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A slash ends a line. A label is a line's number, with a plus if it is an omission after that line. */
class EarlierLinesTest {
    private static final String FILE = "A.java";

    private static List<CodeLine> linesOf(String members) {
        return SourceDiff.codeLines(("class A { //\n" + members.replace('/', '\n') + "\n}").getBytes(UTF_8))
                .orElseThrow();
    }

    private static String carry(String earlier, String later, String label) {
        int number = Integer.parseInt(label.replace("+", ""));
        Labels labels = label.endsWith("+")
                ? new Labels(List.of(), List.of(new Labels.Omission(FILE, number)))
                : new Labels(List.of(new Labels.Line(FILE, number)), List.of());
        Labels carried = new Labels(new ArrayList<>(), new ArrayList<>());
        new EarlierLines(FILE, linesOf(earlier), linesOf(later)).carry(labels, carried);
        return Stream.concat(
                        carried.lines().stream().map(line -> line.line() + ""),
                        carried.omissions().stream().map(omission -> omission.after() + "+"))
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(
            delimiter = '|',
            value = {
                "shifted|void f() {/a();/b();/}|void f() {/x();//a();/b();/}|6|4",
                "edited|void f() {/a();/b();/c();/d();/}|void f() {/a();/x();/d();/}|4|4 5",
                "added|void f() {/a();/b();/}|void f() {/a();/x();/b();/}|4|3+",
                "omission|void f() {/a();/b();/}|void f() {/x();/a();/b();/}|4+|3+",
                "omission after an edit|void f() {/a();/b();/c();/}|void f() {/x();/c();/}|3+|4+",
                "omission first|void f()/{/a();/}|void f(int i) {/a();/}|2+|3+",
                "new method|void f() {/a();/}|void g() {/a();/}/void f() {/a();/}|3|''",
                "new overload|void f() {/a();/}|void f(int i) {/a();/}/void f() {/x();/}|3|''",
                "in another's place|void f() {/a();/}|void g() {/x();/}|3|''",
                "new signature|void f() {/a();/}|int f(int i) {/x();/}|3|2 3",
                "renamed|void f() {/a();/b();/c();/}|void g() {/a();/b();/x();/}|5|5",
                "new nested class|void f() {/a();/}|class B {/void f() {/a();/}/}/void f() {/a();/}|4|''",
                "field|int a = 1;/int b =/2;|int b =/3;/int a = 1;|3|4",
                "enum constant|enum E {/X {/void f() {/a();/}/},/Y {/void f() {/a();/}/}/}"
                        + "|enum E {/Y {/void f() {/a();/}/}/}|5|10"
            })
    void a_label_goes_to_what_its_line_came_from(
            String change, String earlier, String later, String label, String expected) {
        assertThat(carry(earlier, later, label)).isEqualTo(expected);
    }

    @Test
    void a_label_stays_in_its_method_however_like_methods_are_shuffled_and_added() {
        Random random = new Random(1);
        List<String> methods = Stream.of("a", "b", "c", "d", "e", "f")
                .map(name -> "int " + name + "() {/return 0;/}")
                .collect(Collectors.toList());
        for (int round = 0; round < 50; round++) {
            Collections.shuffle(methods, random);
            List<String> earlier = List.copyOf(methods.subList(0, 4));
            Collections.shuffle(methods, random);
            int chosen = random.nextInt(methods.size());
            int was = earlier.indexOf(methods.get(chosen));

            assertThat(carry(String.join("/", earlier), String.join("/", methods), 3 * chosen + 3 + ""))
                    .isEqualTo(was < 0 ? "" : 3 * was + 3 + "");
        }
    }
}
