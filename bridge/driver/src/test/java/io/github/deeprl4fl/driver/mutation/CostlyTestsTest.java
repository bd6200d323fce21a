package io.github.deeprl4fl.driver.mutation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.github.deeprl4fl.driver.testing.Captured;
import io.github.deeprl4fl.driver.testing.Fixture;
import io.github.deeprl4fl.record.Mutant;
import io.github.deeprl4fl.record.Stage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No one test may use up the budget. */
class CostlyTestsTest {
    private static final String RED = "RedTest.red()";
    private static final String GREEN = "GreenTest.green()";
    private static final String FAULT = "return size < 10;";

    @TempDir
    Path root;

    private Fixture withGreenTest() throws IOException {
        return Fixture.junit4(root)
                .main("""
                public class Box {
                    static boolean fits(int size) {
                        return size < 10;
                    }
                }
                """)
                .test("public class GreenTest { @Test public void green() { assertTrue(Box.fits(1)); } }");
    }

    private Fixture red(String body) throws IOException {
        return withGreenTest()
                .test("public class RedTest { @Test public void red() throws Exception {\n" + body + "\n} }");
    }

    private static void assertFindsTheFix(Captured captured) {
        assertThat(captured.outcomes(captured.mutant(FAULT, "CONDITIONALS_BOUNDARY")))
                .containsOnly(entry(RED, "passed"), entry(GREEN, "passed"));
    }

    @Test
    void a_test_that_fills_the_heap_in_a_loop_is_stopped_early_and_meets_mutants() throws Exception {
        Captured captured =
                red("for (List<long[]> all = new ArrayList<>(); !Box.fits(10); ) { all.add(new long[99]); }")
                        .captureWithMutants();

        assertThat(captured.outcomes()).containsEntry(RED, "crashed");
        assertFindsTheFix(captured);
        Mutant noChange = captured.mutant(FAULT, "REMOVE_CONDITIONALS_ORDER_ELSE");
        assertThat(captured.outcomes(noChange)).containsOnly(entry(RED, "crashed"), entry(GREEN, "failed"));
        assertThat(captured.run(noChange, RED).failure())
                .isEqualTo(captured.test(RED).failure());
    }

    @Test
    @Tag("matrix")
    void one_that_fills_it_only_at_its_end_gets_a_new_jvm_for_each_mutant() throws Exception {
        assertFindsTheFix(red("""
                        for (int round = 0; round < 9000; round++) { Box.fits(1); }
                        assertNotNull(new long[Box.fits(10) ? 1 : 900_000_000]);
                        """).captureWithMutants());
    }

    @Test
    @Tag("matrix")
    void a_test_that_hangs_after_a_failure_costs_neither_its_class_nor_the_mutants() throws Exception {
        Captured captured = red("assertTrue(Box.fits(10));")
                .test("""
                @FixMethodOrder(org.junit.runners.MethodSorters.NAME_ASCENDING)
                public class BoxTest {
                    @Test public void first() throws Exception { Box.fits(1); Thread.sleep(600_000); }
                    @Test public void second() {}
                }
                """)
                .results("RedTest", "red=failed")
                .capture(Map.of("budget", "40s"));

        assertThat(captured.outcomes()).containsOnlyKeys(RED, GREEN, "BoxTest.second()");
        assertThat(captured.stage(Stage.COVERAGE).detail()).contains("not to the end");
        assertFindsTheFix(captured);
    }

    @Test
    @Tag("matrix")
    void a_first_failure_that_takes_the_whole_budget_leaves_time_for_other_tests_and_their_mutants() throws Exception {
        Captured captured = red("assertTrue(Box.fits(10));")
                .test("public class LongTest { @Test public void red() throws Exception {"
                        + " Thread.sleep(21_000); assertTrue(Box.fits(10)); } }")
                .results("LongTest", "red=failed")
                .results("RedTest", "red=failed")
                .capture(Map.of("budget", "20s"));

        assertThat(captured.outcomes()).containsOnlyKeys(RED, GREEN, "LongTest.red()");
        assertFindsTheFix(captured);
    }

    @Test
    @Tag("matrix")
    void a_passing_test_that_costs_each_mutant_its_jvm_is_dropped() throws Exception {
        Captured captured = Fixture.junit4(root)
                .main("public class Sums { static int of(int n) {\n%s return n; } }".formatted("n += 2;\n".repeat(12)))
                .test("public class RedTest { @Test public void red() { assertEquals(-99, Sums.of(1)); } }")
                .test("public class GreenTest { @Test public void green() throws Exception {"
                        + " if (Sums.of(1) != 25) { Thread.sleep(600_000); } } }")
                .capture(Map.of("budget", "30s", "stopEarly", "false"));

        assertThat(captured.stage(Stage.MUTATION).status()).isEqualTo(Stage.Status.COMPLETE);
        assertThat(captured.record().mutants())
                .filteredOn(mutant -> captured.outcomes(mutant).containsKey(GREEN))
                .hasSizeBetween(1, 4);
    }
}
