package io.github.deeprl4fl.driver.capture;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.testing.Captured;
import io.github.deeprl4fl.driver.testing.Fixture;
import io.github.deeprl4fl.record.Code;
import io.github.deeprl4fl.record.LineSet;
import io.github.deeprl4fl.record.Mutant;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The situations of the paper's two motivating examples, from source to record. */
class PaperExamplesTest {
    @TempDir
    Path root;

    /** One column of the paper's matrix: 1 for a line of the method that ran, and {@code x} at the error line. */
    private static String column(Captured captured, String method, LineSet ran, Integer errorLine) {
        Code.Method rows = captured.record().code().methods().stream()
                .filter(candidate -> candidate.name().equals(method))
                .findFirst()
                .orElseThrow();
        return rows.lines()
                .ids()
                .mapToObj(line -> errorLine != null && line == errorLine
                        ? "x"
                        : ran.toBitSet().get(line) ? "1" : "0")
                .collect(Collectors.joining());
    }

    private static List<String> matrix(Captured captured, String method) {
        return captured.record().tests().stream()
                .map(test -> column(captured, method, test.lines(), null))
                .toList();
    }

    private static List<String> matrix(Captured captured, String method, Mutant mutant) {
        return mutant.runs().stream()
                .map(run -> column(captured, method, run.lines(), run.errorLine()))
                .toList();
    }

    @Test
    void in_the_join_fault_the_throwing_line_is_covered_and_those_after_it_are_not() throws Exception {
        String fault = "int guess = parts[0] == null ? 8 : parts[0].toString().length();";
        Captured captured =
                Fixture.junit4(root).main("""
                public class Text {
                    static String glue(Object[] parts) {
                        if (parts.length == 0) {
                            return "";
                        }
                        %s
                        StringBuilder text = new StringBuilder(guess);
                        for (Object part : parts) {
                            text.append(part);
                        }
                        return text.toString();
                    }
                }
                """.formatted(fault)).test("""
                public class TextTest {
                    @Test public void empty() { assertEquals("", Text.glue(new Object[0])); }
                    @Test public void nameless() {
                        assertEquals("null", Text.glue(new Object[] {new Object() { public String toString() { return null; } }}));
                    }
                    @Test public void words() { assertEquals("ab", Text.glue(new Object[] {"a", "b"})); }
                }
                """).captureWithMutants();

        assertThat(matrix(captured, "glue")).containsExactly("1100000", "1010000", "1011111");
        assertThat(captured.frames(captured.test("TextTest.nameless()").failure()))
                .containsExactly("Text.glue", "TextTest.nameless");
        Mutant fix = captured.mutant(fault, "NEGATE_CONDITIONALS");
        assertThat(captured.outcomes(fix))
                .isEqualTo(Map.of("TextTest.nameless()", "passed", "TextTest.words()", "passed"));
        assertThat(matrix(captured, "glue", fix)).containsExactly("1011111", "1011111");
        assertThat(matrix(captured, "glue", captured.mutant("if (parts.length == 0) {", "NEGATE_CONDITIONALS")))
                .containsExactly("10x0000", "1x00000", "1x00000");
    }

    @Test
    void in_the_compute_fault_only_control_dependence_leads_from_the_fault_to_the_error() throws Exception {
        String fault = "if (load < limit + 2) {";
        Captured captured =
                Fixture.junit4(root).main("""
                public class Fees {
                    static int of(int weight, int limit) {
                        int load = weight + 1;
                        int fee = 5;
                        %s
                            fee = fee + limit;
                        } else {
                            fee = fee * weight;
                        }
                        int unused = fee + 1;
                        return fee;
                    }
                }
                """.formatted(fault)).test("""
                public class FeesTest {
                    @Test public void borderline() { assertEquals(8, Fees.of(4, 3)); }
                    @Test public void heavy() { assertEquals(45, Fees.of(9, 3)); }
                    @Test public void light() { assertEquals(8, Fees.of(1, 3)); }
                }
                """).captureWithMutants();

        assertThat(matrix(captured, "of")).containsExactly("1110111", "1110111", "1111011");
        assertThat(captured.paths("FeesTest.borderline()", "of").get(0)).endsWith("return fee;");
        assertThat(matrix(captured, "of", captured.mutant(fault, "CONDITIONALS_BOUNDARY")))
                .containsExactly("1111011", "1110111", "1111011");
        assertThat(matrix(captured, "of", captured.mutant(fault, "NEGATE_CONDITIONALS")))
                .containsExactly("1111011", "111101x", "111011x");
        assertThat(captured.record().dependence().edges())
                .filteredOn(edge -> captured.text(edge.from()).equals(fault))
                .extracting(edge -> edge.kind() + " " + captured.text(edge.to()))
                .containsExactlyInAnyOrder("CONTROL fee = fee + limit;", "CONTROL fee = fee * weight;");
        assertThat(captured.record().dependence().edges())
                .filteredOn(edge -> captured.text(edge.to()).equals("return fee;"))
                .extracting(edge -> captured.text(edge.from()))
                .containsExactlyInAnyOrder("fee = fee + limit;", "fee = fee * weight;");
    }
}
