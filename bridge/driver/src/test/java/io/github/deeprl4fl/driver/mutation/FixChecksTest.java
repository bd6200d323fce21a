package io.github.deeprl4fl.driver.mutation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.github.deeprl4fl.driver.testing.Captured;
import io.github.deeprl4fl.driver.testing.Fixture;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FixChecksTest {
    @ParameterizedTest
    @CsvSource({"mutants, 100, 24", "budget, 1h, 6"})
    void a_fix_meets_more_passing_tests_than_other_mutants_and_a_long_one_if_there_is_no_other(
            String option, String value, int forNoChange, @TempDir Path root) throws Exception {
        Captured captured = Fixture.junit4(root)
                .main("""
                public class Limits {
                    static boolean fits(int size) {
                        return size < 1000;
                    }
                    static boolean isLate(int day) {
                        return day > 30;
                    }
                    static void work() {
                        for (int round = 0; round < 6_000_000; round++) {}
                    }
                }
                """)
                .test("""
                public class RedTest {
                    @Test public void fits() { assertTrue(Limits.fits(1000)); }
                    @Test public void late() { assertTrue(Limits.isLate(30)); }
                }
                """)
                .test("""
                @RunWith(Parameterized.class)
                public class SizesTest {
                    @Parameterized.Parameters public static Object[] rows() { return new Integer[120]; }
                    @Parameterized.Parameter public Integer unused;
                    @Test public void fits() { assertTrue(Limits.fits(1)); }
                }
                """)
                .test(
                        "public class LongTest { @Test public void early() { Limits.work(); assertFalse(Limits.isLate(3)); } }")
                .capture(Map.of(option, value, "workers", "1", "stopEarly", "false"));

        assertThat(captured.mutant("return size < 1000;", "CONDITIONALS_BOUNDARY")
                        .runs())
                .hasSize(1 + 96);
        // It makes the failing test pass too, but is known to break others.
        assertThat(captured.mutant("return size < 1000;", "NEGATE_CONDITIONALS").runs())
                .hasSize(1 + 24);
        assertThat(captured.mutant("return size < 1000;", "REMOVE_CONDITIONALS_ORDER_ELSE")
                        .runs())
                .hasSize(1 + forNoChange);
        assertThat(captured.outcomes(captured.mutant("return day > 30;", "CONDITIONALS_BOUNDARY")))
                .containsOnly(entry("RedTest.late()", "passed"), entry("LongTest.early()", "passed"));
        assertThat(captured.outcomes(captured.mutant("return day > 30;", "NEGATE_CONDITIONALS")))
                .containsOnly(entry("RedTest.late()", "passed"), entry("LongTest.early()", "failed"));
        assertThat(captured.outcomes(captured.mutant("return day > 30;", "REMOVE_CONDITIONALS_ORDER_ELSE")))
                .containsOnlyKeys("RedTest.late()");
    }
}
