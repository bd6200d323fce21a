package io.github.deeprl4fl.driver.paths;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.testing.Captured;
import io.github.deeprl4fl.driver.testing.Fixture;
import io.github.deeprl4fl.record.Trace;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PathsTest {
    private static final String TEST = "WalksTest.walks()";

    @TempDir
    static Path root;

    private static Captured captured;

    @BeforeAll
    static void capture() throws Exception {
        captured = Fixture.junit4(root)
                .main("""
                public class Walks {
                    static int seen;
                    static class Base {
                        Base() { throw new IllegalStateException(); }
                    }
                    static class Derived extends Base {
                        Derived() { super(); }
                    }
                    static void loop(int rounds) {
                        int round = 0;
                        while (round < rounds) {
                            if (++round == rounds) {
                                seen = -1;
                            }
                        }
                    }
                    static int depth(int n) {
                        if (n == 0) {
                            return 0;
                        }
                        int below = depth(n - 1);
                        return below + 1;
                    }
                    static void straight() {
                %s
                        seen = -2;
                    }
                }
                """.formatted(String.join("\n", Collections.nCopies(400, "seen++;"))))
                .test("""
                public class WalksTest {
                    @Test public void walks() {
                        for (int call = 0; call < 50; call++) { Walks.depth(0); }
                        try { new Walks.Derived(); } catch (IllegalStateException expected) { Walks.straight(); }
                        Walks.loop(1000);
                        assertEquals(0, Walks.depth(3));
                    }
                }
                """)
                .capture();
    }

    @Test
    void a_loop_keeps_its_first_and_its_last_round() {
        String head = "while (round < rounds) {";
        String check = "if (++round == rounds) {";

        assertThat(captured.paths(TEST, "loop"))
                .containsExactly(List.of("int round = 0;", head, check, head, check, "seen = -1;", head, "}"));
    }

    @Test
    void recursive_calls_are_separate_paths_and_equal_ones_are_kept_once() {
        assertThat(captured.paths(TEST, "depth"))
                .containsExactly(
                        List.of("if (n == 0) {", "return 0;"),
                        List.of("if (n == 0) {", "int below = depth(n - 1);", "return below + 1;"));
    }

    @Test
    void a_long_path_is_cut_and_keeps_its_last_steps() {
        assertThat(captured.paths(TEST, "straight").get(0)).hasSize(256).endsWith("seen++;", "seen = -2;", "}");
    }

    @Test
    void lines_come_in_the_order_of_their_last_run_with_their_counts() {
        Trace trace = captured.trace(TEST);
        List<String> lines = captured.texts(trace.lines());

        assertThat(lines).endsWith("if (n == 0) {", "return 0;", "return below + 1;");
        assertThat(trace.counts()[lines.indexOf("if (++round == rounds) {")]).isEqualTo(1000);
        assertThat(trace.calls())
                .extracting(call -> captured.text(call.line()) + " " + captured.methodName(call.method()))
                .containsExactly("Derived() { super(); } <init>", "int below = depth(n - 1); depth");
    }

    @Test
    void the_last_calls_into_the_project_name_the_line_of_the_test_even_after_a_constructor_threw() {
        assertThat(captured.trace(TEST).lastCalls())
                .extracting(
                        call -> captured.methodName(call.method()) + ":" + call.testLine() + (call.threw() ? "!" : ""))
                .hasSize(16)
                .endsWith("depth:4", "<init>:5!", "straight:5", "loop:6", "depth:7");
    }
}
