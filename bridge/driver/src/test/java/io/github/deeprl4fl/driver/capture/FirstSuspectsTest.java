package io.github.deeprl4fl.driver.capture;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.coverage.CoverageStage;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.testing.CustomStage;
import io.github.deeprl4fl.driver.testing.Fixture;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FirstSuspectsTest {
    /** Only there to end a hang. */
    private static final long PATIENCE_MILLIS = 120_000;

    @TempDir
    Path root;

    @Test
    void theyArePrintedWhileTheNextStageRuns() throws Exception {
        Fixture fixture = Fixture.junit4(root).main("""
                class Cart {
                    static int total(int price) {
                        if (price > 100) {
                            return price + 5;
                        }
                        return price;
                    }
                }
                """).test("""
                public class CartTest {
                    @Test public void small() { assertEquals(1, Cart.total(1)); }
                    @Test public void large() { assertEquals(195, Cart.total(200)); }
                }
                """);
        CustomStage waiting = new CustomStage("waiting", evidence -> {
            Deadline deadline = Deadline.in(PATIENCE_MILLIS);
            while (!fixture.printed.toString().contains("Provisional") && !deadline.hasPassed()) {
                LockSupport.parkNanos(10_000_000);
            }
        });

        fixture.capture(Map.of("undo", "false"), context -> List.of(new CoverageStage(context), waiting));

        assertThat(fixture.printed.toString().lines())
                .containsSequence(
                        "deeprl4fl: Provisional suspects for 1 failing test. The final ranking may differ.",
                        "  Cart.total(int)  src/main/demo/Cart.java:5");
    }
}
