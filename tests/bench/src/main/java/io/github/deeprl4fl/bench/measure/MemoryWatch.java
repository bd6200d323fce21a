package io.github.deeprl4fl.bench.measure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** Samples the resident memory of a running command from Linux's {@code /proc}. */
public final class MemoryWatch {
    private static final long INTERVAL_NANOS = 50_000_000;

    private final boolean childrenOnly;
    private volatile long peakKibibytes;
    private volatile long firstSeen;
    private volatile long lastSeen;

    private MemoryWatch(boolean childrenOnly) {
        this.childrenOnly = childrenOnly;
    }

    /** The kernel's own high-water mark of the process. */
    public static MemoryWatch ofTheProcess() {
        return new MemoryWatch(false);
    }

    /** The sum over the JVMs below the process: under Maven, the driver and its test JVMs. */
    public static MemoryWatch ofItsJvms() {
        return new MemoryWatch(true);
    }

    public double peakMebibytes() {
        return peakKibibytes / 1024.0;
    }

    /** How long there was something to watch. */
    public double seconds() {
        return (lastSeen - firstSeen) / 1e9;
    }

    void start(Process process) {
        Thread thread = new Thread(() -> {
            while (process.isAlive()) {
                sample(process);
                LockSupport.parkNanos(INTERVAL_NANOS);
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    private void sample(Process process) {
        long total = childrenOnly
                ? process.descendants()
                        .filter(child -> child.info().command().orElse("").endsWith("/java"))
                        .mapToLong(child -> kibibytes(child.pid(), "VmRSS:"))
                        .sum()
                : kibibytes(process.pid(), "VmHWM:");
        if (total > 0) {
            lastSeen = System.nanoTime();
            firstSeen = peakKibibytes == 0 ? lastSeen : firstSeen;
            peakKibibytes = Math.max(peakKibibytes, total);
        }
    }

    private static long kibibytes(long pid, String field) {
        try {
            List<String> status = Files.readAllLines(Path.of("/proc/" + pid + "/status"));
            return status.stream()
                    .filter(line -> line.startsWith(field))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException ended) {
            return 0;
        }
    }
}
