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
    void a_wait_that_nothing_will_end_times_out_in_place_and_a_sleep_is_sat_out() throws Exception {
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
                            @Test public void sleeps() throws Exception { Gate.open(() -> {}, () -> pause = 0); Thread.sleep(pause); }
                        }
                        """)
                .captureWithMutants();

        assertThat(captured.outcomes(captured.mutant("signal.run();", "VOID_METHOD_CALLS")))
                .isEqualTo(Map.of("ATest.red()", "failed", "BTest.waits()", "timed-out", "CTest.sleeps()", "passed"));
        assertThat(captured.outcomes(captured.mutant("hurry.run();", "VOID_METHOD_CALLS")))
                .isEqualTo(Map.of("ATest.red()", "failed", "BTest.waits()", "passed", "CTest.sleeps()", "passed"));
    }
}
