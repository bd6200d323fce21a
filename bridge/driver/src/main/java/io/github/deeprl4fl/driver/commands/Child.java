package io.github.deeprl4fl.driver.commands;

import io.github.deeprl4fl.driver.run.ExitHook;
import io.github.deeprl4fl.driver.run.OutputTail;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * How a process ended.
 *
 * @param status null if its time ran out
 * @param output the end of what it printed, or only of its errors where the rest was redirected
 */
record Child(Integer status, String output) {
    /** For a program that is told to stop to write its coverage. */
    private static final long GRACE_MILLIS = 3000;

    private static final int KEPT_BYTES = 1 << 17;
    private static final int QUOTED_LINES = 5;
    private static final long POLL_MILLIS = 20;

    boolean succeeded() {
        return status != null && status == 0;
    }

    /** The process and all that it started die with the driver, or when the time is up. */
    static Child run(ProcessBuilder builder, Duration timeout) throws IOException {
        boolean piped = builder.redirectOutput() == ProcessBuilder.Redirect.PIPE;
        Process process = builder.redirectErrorStream(piped).start();
        ExitHook hook = new ExitHook(() -> family(process).forEach(ProcessHandle::destroyForcibly));
        try {
            process.getOutputStream().close();
            OutputTail tail = new OutputTail(
                    piped ? process.getInputStream() : process.getErrorStream(),
                    KEPT_BYTES,
                    piped ? Integer.MAX_VALUE : QUOTED_LINES);
            if (process.waitFor(timeout.toMillis(), TimeUnit.MILLISECONDS)) {
                return new Child(process.exitValue(), tail.text());
            }
            stop(family(process));
            return new Child(null, tail.text());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        } finally {
            hook.close();
        }
    }

    private static List<ProcessHandle> family(Process process) {
        return Stream.concat(Stream.of(process.toHandle()), process.descendants())
                .toList();
    }

    private static void stop(List<ProcessHandle> family) throws InterruptedException {
        family.forEach(ProcessHandle::destroy);
        // A dead process that nobody has reaped counts as alive, but has no command.
        for (long waited = 0;
                waited < GRACE_MILLIS
                        && family.stream()
                                .anyMatch(each -> each.info().command().isPresent());
                waited += POLL_MILLIS) {
            Thread.sleep(POLL_MILLIS);
        }
        family.forEach(ProcessHandle::destroyForcibly);
    }
}
