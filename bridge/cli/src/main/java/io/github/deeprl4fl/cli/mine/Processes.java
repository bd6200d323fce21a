package io.github.deeprl4fl.cli.mine;

import io.github.deeprl4fl.record.AtomicFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs builds, and lists in a file all that they start, so that even a killed run's daemons can be ended later. */
final class Processes {
    private static final long POLL_MILLIS = 500;

    /** Two JVMs can disagree by a second on when a process began. */
    private static final long CLOCK_SLACK_MILLIS = 2000;

    private final Path list;
    private final Set<ProcessHandle> started = new LinkedHashSet<>();
    private boolean stopped;

    /** Takes over what an earlier run listed there. A process id alone would not do, since ids are reused. */
    Processes(Path list) throws IOException {
        this.list = list;
        for (String line : Files.exists(list) ? Files.readAllLines(list) : List.<String>of()) {
            String[] fields = line.split(" ");
            if (line.matches("\\d{1,18} [1-9]\\d{0,17}")) {
                ProcessHandle.of(Long.parseLong(fields[0]))
                        .filter(process -> Math.abs(startOf(process) - Long.parseLong(fields[1])) < CLOCK_SLACK_MILLIS)
                        .ifPresent(started::add);
            }
        }
    }

    /** False if the time ran out. */
    boolean run(ProcessBuilder builder, Duration timeout) throws IOException, InterruptedException {
        long deadline = System.nanoTime() + timeout.toNanos();
        Process build = start(builder);
        while (!build.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
            note(build.descendants());
            if (System.nanoTime() - deadline > 0) {
                endAll();
                return false;
            }
        }
        if (build.exitValue() != 0) {
            // Ctrl-C reaches the build too, perhaps first, and its death must not pass for a verdict.
            Thread.sleep(POLL_MILLIS);
        }
        checkNotStopped();
        return true;
    }

    private synchronized Process start(ProcessBuilder builder) throws IOException {
        checkNotStopped();
        Process build = builder.start();
        build.getOutputStream().close();
        note(Stream.of(build.toHandle()));
        return build;
    }

    private synchronized void note(Stream<ProcessHandle> processes) throws IOException {
        checkNotStopped();
        if (started.addAll(processes.toList())) {
            started.removeIf(process -> !process.isAlive());
            String text = started.stream()
                    .map(process -> process.pid() + " " + startOf(process) + "\n")
                    .collect(Collectors.joining());
            AtomicFile.write(list, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
        }
    }

    synchronized void checkNotStopped() {
        if (stopped) {
            throw new CancellationException();
        }
    }

    /** Ends everything, and starts no more. */
    synchronized void stop() {
        stopped = true;
        endAll();
    }

    /** Asks first, so that the driver can delete its files. */
    private void endAll() {
        Set<ProcessHandle> all;
        synchronized (this) {
            all = new LinkedHashSet<>(started);
        }
        for (ProcessHandle process : new ArrayList<>(all)) {
            if (process.isAlive()) {
                process.descendants().forEach(all::add);
            }
        }
        all.forEach(ProcessHandle::destroy);
        awaitEnd(all);
        all.forEach(ProcessHandle::destroyForcibly);
        awaitEnd(all);
    }

    /** A dead process that nobody has reaped counts as alive, but has no command. */
    private static void awaitEnd(Set<ProcessHandle> processes) {
        try {
            for (int tenths = 0; tenths < 50; tenths++) {
                if (processes.stream()
                        .allMatch(process -> process.info().command().isEmpty())) {
                    return;
                }
                Thread.sleep(100);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static long startOf(ProcessHandle process) {
        return process.info().startInstant().map(Instant::toEpochMilli).orElse(0L);
    }
}
