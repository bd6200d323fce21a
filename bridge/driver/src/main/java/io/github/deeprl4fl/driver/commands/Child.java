package io.github.deeprl4fl.driver.commands;

import io.github.deeprl4fl.driver.process.ProcessTree;
import io.github.deeprl4fl.driver.run.ExitHook;
import io.github.deeprl4fl.driver.run.OutputTail;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * How a process ended.
 *
 * @param status null if its time ran out
 * @param output the end of what it printed, or only of its errors where the rest was redirected
 */
record Child(Integer status, String output) {
    /** For a program that is told to stop to write its coverage. */
    private static final Duration GRACE = Duration.ofSeconds(3);

    private static final int KEPT_BYTES = 1 << 17;
    private static final int QUOTED_LINES = 5;

    boolean succeeded() {
        return status != null && status == 0;
    }

    /** The process and all that it started die with the driver, or when the time is up. */
    static Child run(ProcessBuilder builder, Duration timeout) throws IOException {
        boolean piped = builder.redirectOutput() == ProcessBuilder.Redirect.PIPE;
        Process process = builder.redirectErrorStream(piped).start();
        ExitHook hook = new ExitHook(() -> ProcessTree.kill(process.toHandle()));
        try {
            process.getOutputStream().close();
            OutputTail tail = new OutputTail(
                    piped ? process.getInputStream() : process.getErrorStream(),
                    KEPT_BYTES,
                    piped ? Integer.MAX_VALUE : QUOTED_LINES);
            if (process.waitFor(timeout.toMillis(), TimeUnit.MILLISECONDS)) {
                return new Child(process.exitValue(), tail.text());
            }
            ProcessTree.stop(List.of(process.toHandle()), GRACE);
            return new Child(null, tail.text());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        } finally {
            hook.close();
        }
    }
}
