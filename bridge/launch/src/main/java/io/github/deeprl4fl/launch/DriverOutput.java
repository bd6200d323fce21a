package io.github.deeprl4fl.launch;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;

/** Hands the driver's lines to the build tool on the calling thread, which is how it knows whose output they are. */
final class DriverOutput {
    private static final String ERROR_PREFIX = "error: ";

    private final BlockingQueue<Runnable> events = new LinkedBlockingQueue<>(1000);
    private final Consumer<String> out;
    private final Consumer<String> err;
    private int openStreams = 2;
    private String error;

    DriverOutput(Consumer<String> out, Consumer<String> err) {
        this.out = out;
        this.err = err;
    }

    /** Returns once the driver has closed both streams. Unlike a plain read, it can be interrupted. */
    void forward(Process driver) throws InterruptedException {
        Thread[] readers = {read(driver.getInputStream(), out), read(driver.getErrorStream(), this::errorLine)};
        try {
            while (openStreams > 0) {
                events.take().run();
            }
        } finally {
            for (Thread reader : readers) {
                reader.interrupt();
            }
        }
    }

    /** The first line of the driver's error message, or null. */
    String error() {
        return error;
    }

    private void errorLine(String line) {
        if (error == null && line.startsWith(ERROR_PREFIX)) {
            error = line.substring(ERROR_PREFIX.length());
        }
        err.accept(line);
    }

    private Thread read(InputStream stream, Consumer<String> sink) {
        Thread reader = new Thread(
                () -> {
                    try {
                        queueLines(stream, sink);
                        events.put(() -> openStreams--);
                    } catch (InterruptedException cancelled) {
                        Thread.currentThread().interrupt();
                    }
                },
                "deeprl4fl-output");
        reader.setDaemon(true);
        reader.start();
        return reader;
    }

    private void queueLines(InputStream stream, Consumer<String> sink) throws InterruptedException {
        try (BufferedReader in = new BufferedReader(new InputStreamReader(stream, StandardCharsets.UTF_8))) {
            for (String next = in.readLine(); next != null; next = in.readLine()) {
                String line = next;
                events.put(() -> sink.accept(line));
            }
        } catch (IOException closed) {
            // The driver was stopped; its exit status tells the rest.
        }
    }
}
