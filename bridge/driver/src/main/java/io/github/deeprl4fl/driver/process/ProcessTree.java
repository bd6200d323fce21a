package io.github.deeprl4fl.driver.process;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** Ends processes together with all that they have started. */
public final class ProcessTree {
    private static final long POLL_MILLIS = 20;

    private ProcessTree() {}

    /** At once, so no shutdown hook or signal handler runs. */
    public static void kill(ProcessHandle process) {
        withDescendants(List.of(process)).forEach(ProcessHandle::destroyForcibly);
    }

    /** Asks them to end, so that they can clear up, and kills those that have not after the grace period. */
    public static void stop(Collection<ProcessHandle> processes, Duration grace) {
        List<ProcessHandle> all = withDescendants(processes);
        all.forEach(ProcessHandle::destroy);
        awaitEnd(all, grace);
        withDescendants(all).forEach(ProcessHandle::destroyForcibly);
        awaitEnd(all, grace);
    }

    /** Listed before any is ended, since nothing leads from a dead process to its children. */
    private static List<ProcessHandle> withDescendants(Collection<ProcessHandle> processes) {
        return processes.stream()
                .filter(ProcessHandle::isAlive)
                .flatMap(process -> Stream.concat(Stream.of(process), process.descendants()))
                .distinct()
                .toList();
    }

    private static void awaitEnd(List<ProcessHandle> processes, Duration longest) {
        long deadline = System.nanoTime() + longest.toNanos();
        try {
            while (processes.stream().anyMatch(ProcessTree::isRunning) && System.nanoTime() - deadline < 0) {
                Thread.sleep(POLL_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** A dead process that nobody has reaped counts as alive, but has no command. */
    private static boolean isRunning(ProcessHandle process) {
        return process.info().command().isPresent();
    }
}
