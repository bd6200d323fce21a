package io.github.deeprl4fl.driver.mutation;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.testing.Captured;
import io.github.deeprl4fl.driver.testing.Fixture;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WaitingTest {
    @TempDir
    Path root;

    @Test
    void a_wait_that_nothing_will_end_times_out_in_place_and_a_timed_one_is_sat_out() throws Exception {
        Captured captured = Fixture.junit4(root)
                .main("""
                        public class Gate {
                            static void open(Runnable signal, Runnable hurry) {
                                signal.run();
                                hurry.run();
                            }
                        }
                        """)
                .test("public class ATest { @Test public void red() { Gate.open(() -> {}, () -> {}); fail(); } }")
                .test("""
                        public class BTest {
                            @Test public void waits() throws Exception {
                                java.util.concurrent.CountDownLatch latch = new java.util.concurrent.CountDownLatch(1);
                                Gate.open(latch::countDown, () -> {});
                                latch.await();
                            }
                        }
                        """)
                .test("""
                        public class CTest {
                            int pause = 1000;
                            @Test public void sleeps() throws Exception { Gate.open(() -> {}, () -> pause = 0); new java.util.concurrent.Semaphore(0).tryAcquire(pause, java.util.concurrent.TimeUnit.MILLISECONDS); }
                        }
                        """)
                .captureWithMutants();

        assertThat(captured.outcomes(captured.mutant("signal.run();", "VOID_METHOD_CALLS")))
                .isEqualTo(Map.of("ATest.red()", "failed", "BTest.waits()", "timed-out", "CTest.sleeps()", "passed"));
        assertThat(captured.outcomes(captured.mutant("hurry.run();", "VOID_METHOD_CALLS")))
                .isEqualTo(Map.of("ATest.red()", "failed", "BTest.waits()", "passed", "CTest.sleeps()", "passed"));
    }

    @Test
    void a_long_initializer_that_only_a_mutant_reaches_is_no_endless_loop() throws Exception {
        Captured captured = Fixture.junit4(root)
                .main(
                        "public class Table { static long sum; static { for (int i = 0; i < 2_000_000; i++) { sum += i; } } }")
                .main("""
                        public class Lookup {
                            static long of(boolean exact) {
                                if (exact) {
                                    return Table.sum;
                                }
                                return 1;
                            }
                        }
                        """)
                .test("public class LookupTest { @Test public void red() { assertTrue(Lookup.of(false) > 1); } }")
                .captureWithMutants();

        assertThat(captured.outcomes(captured.mutant("if (exact) {", "NEGATE_CONDITIONALS")))
                .isEqualTo(Map.of("LookupTest.red()", "passed"));
    }
}
