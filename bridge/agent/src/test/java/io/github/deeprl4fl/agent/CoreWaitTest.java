package io.github.deeprl4fl.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import org.junit.jupiter.api.Test;

class CoreWaitTest {
    private static final Path STATISTICS = Paths.get("/proc/thread-self/schedstat");

    private static long kernelsMillis() throws IOException {
        return Long.parseLong(Files.readAllLines(STATISTICS).get(0).split(" ")[1]) / 1_000_000;
    }

    @Test
    void it_gives_the_kernels_figure_each_time() throws IOException {
        assumeTrue(Files.isReadable(STATISTICS));
        CoreWait wait = new CoreWait();

        for (int round = 0; round < 3; round++) {
            long before = kernelsMillis();
            assertThat(wait.millis()).isBetween(before, kernelsMillis());
        }
    }
}
