package io.github.deeprl4fl.driver.mutation;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.agent.wire.Wire;
import io.github.deeprl4fl.driver.testing.Captured;
import io.github.deeprl4fl.driver.testing.Fixture;
import io.github.deeprl4fl.record.Mutant;
import io.github.deeprl4fl.record.Stage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MutationStageTest {
    @TempDir
    Path root;

    private Fixture grades() throws IOException {
        return Fixture.jupiter(root).main("""
                public class Grades {
                    static int of(int points) {
                        int bonus = points / 1000;
                        if (points < 0) {
                            return bonus - 1;
                        }
                        if (points == 77) {
                            return 2;
                        }
                        return 1;
                    }
                }
                """).test("""
                class GradesTest {
                    static java.util.stream.IntStream points() { return java.util.stream.IntStream.rangeClosed(-12, 77); }
                    @ParameterizedTest @MethodSource("points")
                    void grades(int points) { assertTrue(Grades.of(points) >= 0); }
                }
                """);
    }

    @Test
    void a_mutant_meets_8_failing_and_24_passing_tests_with_rare_coverage_among_them() throws Exception {
        Captured captured = grades().captureWithMutants();

        Map<String, String> outcomes =
                captured.outcomes(captured.mutant("int bonus = points / 1000;", "INLINE_CONSTS"));
        assertThat(outcomes.values()).filteredOn("failed"::equals).hasSize(8);
        assertThat(outcomes.values()).filteredOn("passed"::equals).hasSize(24);
        assertThat(outcomes).containsKey("GradesTest.grades(int)[90]");
        assertThat(captured.record().mutants())
                .extracting(mutant -> captured.text(mutant.line()))
                .doesNotContain("return 1;");
        assertThat(captured.stage(Stage.MUTATION).executions())
                .isEqualTo(captured.record().mutants().stream()
                        .mapToLong(mutant -> mutant.runs().size())
                        .sum());
    }

    @Test
    void a_count_starts_at_the_likeliest_line_and_gives_the_same_mutants_twice() throws Exception {
        Fixture fixture = grades();

        Captured first = fixture.capture(Map.of("mutants", "4"));
        Captured second = fixture.capture(Map.of("mutants", "4", "budget", "0.001s"));

        assertThat(first.record().mutants())
                .extracting(mutant -> first.text(mutant.line()))
                .hasSize(4)
                .startsWith("return bonus - 1;");
        assertThat(first.stage(Stage.MUTATION).status()).isEqualTo(Stage.Status.COMPLETE);
        assertThat(first.stage(Stage.MUTATION).detail()).contains("more mutants than the 4");
        assertThat(second.record())
                .usingRecursiveComparison()
                .ignoringFields("manifest.stages.seconds", "tests.micros")
                .isEqualTo(first.record());
    }

    @Test
    void the_mutants_of_a_long_method_are_split_among_redefinitions() throws Exception {
        Captured captured = Fixture.junit4(root)
                .main("public class Sums { static int of(int n) {\n%s return n; } }"
                        .formatted("n += n % 3 == 0 ? 2 : 1;\n".repeat(100)))
                .test("public class SumsTest { @Test public void sums() { assertEquals(0, Sums.of(1)); } }")
                .capture(Map.of("mutants", "96"));

        assertThat(captured.record().mutants()).hasSize(96);
    }

    @Test
    void integration_tests_meet_mutants_only_on_request() throws Exception {
        Fixture fixture = grades();
        fixture.suite.integration = true;

        assertThat(fixture.captureWithMutants().stage(Stage.MUTATION).detail()).contains("mutateIntegration");
        assertThat(fixture.capture(Map.of("mutants", "2", "mutateIntegration", "true"))
                        .record()
                        .mutants())
                .hasSize(2);
    }

    @Test
    void a_failing_set_up_can_be_mended_by_a_mutant_and_a_working_one_broken() throws Exception {
        Captured captured = Fixture.jupiter(root)
                .main("""
                public class Port {
                    static void check(int port) {
                        if (port <= 80) {
                            throw new IllegalArgumentException();
                        }
                    }
                }
                """)
                .test("class LowTest { @BeforeAll static void open() { Port.check(80); } @Test void serves() {} }")
                .test("class HighTest { @BeforeAll static void open() { Port.check(81); } @Test void serves() {} }")
                .captureWithMutants();

        Mutant boundary = captured.mutant("if (port <= 80) {", "CONDITIONALS_BOUNDARY");
        assertThat(boundary.change()).isEqualTo("`<=` changed to `<`");
        assertThat(captured.outcomes(boundary))
                .isEqualTo(Map.of("LowTest (set-up or tear-down)", "passed", "HighTest.serves()", "passed"));
        assertThat(captured.outcomes(captured.mutant("if (port <= 80) {", "NEGATE_CONDITIONALS")))
                .containsEntry("HighTest.serves()", "failed");
    }

    @Test
    void a_mutant_that_gets_past_a_failing_set_up_mends_nothing_if_the_tests_then_fail() throws Exception {
        Captured captured = Fixture.jupiter(root)
                .main("""
                public class Link {
                    static String host;
                    static void connect(String url) {
                        host = url.substring(9);
                    }
                }
                """)
                .test(
                        "class LinkTest { @BeforeAll static void up() { Link.connect(\"a\"); } @Test void host() { Link.host.trim(); } }")
                .captureWithMutants();

        assertThat(captured.outcomes(captured.mutant("host = url.substring(9);", "NON_VOID_METHOD_CALLS"))
                        .values())
                .containsExactly("failed");
    }

    @Test
    void code_that_runs_once_gets_no_mutants_even_after_a_jvm_was_lost() throws Exception {
        Captured captured = Fixture.junit4(root)
                .main("""
                public class Lazy {
                    static Integer cached;
                    static int get() {
                        if (cached == null) {
                            cached = 7;
                        }
                        return cached;
                    }
                }
                """)
                .test("public class LazyTest { @Test public void red() { assertEquals(1, Lazy.get()); } }")
                .test("public class QuitTest { @Test public void quits() { System.exit(1); } }")
                .captureWithMutants();

        assertThat(captured.record().mutants())
                .extracting(mutant -> captured.text(mutant.line()))
                .contains("return cached;")
                .doesNotContain("cached = 7;");
    }

    @Test
    void a_failing_test_whose_message_starts_to_vary_keeps_its_mutants() throws Exception {
        Captured captured = Fixture.junit4(root)
                .main("public class Box { static boolean fits(int size) {\nreturn size < 10;\n} }")
                .test("""
                public class BoxTest {
                    static int runs;
                    @Test public void fits() { assertTrue(++runs < 5 || !isConfined() ? "full" : "no room", Box.fits(10)); }
                    static boolean isConfined() { return System.getProperty("%s") != null; }
                }
                """.formatted(Wire.TAKES_MUTANTS))
                .captureWithMutants();

        assertThat(captured.outcomes(captured.mutant("return size < 10;", "CONDITIONALS_BOUNDARY")))
                .containsEntry("BoxTest.fits()", "passed");
    }

    @Test
    void a_test_that_starts_to_fail_by_itself_is_blamed_on_no_mutant() throws Exception {
        Captured captured = grades().test("""
                class WearingTest {
                    @Test void wears() throws Exception {
                        Grades.of(77);
                        java.io.File.createTempFile("run", ".mark", new java.io.File("."));
                        assertTrue(new java.io.File(".").list((folder, name) -> name.endsWith(".mark")).length < 6);
                    }
                }
                """).captureWithMutants();

        assertThat(captured.outcomes()).containsEntry("WearingTest.wears()", "passed");
        assertThat(captured.record().mutants())
                .isNotEmpty()
                .allSatisfy(mutant -> assertThat(captured.outcomes(mutant)).doesNotContainKey("WearingTest.wears()"));
    }
}
