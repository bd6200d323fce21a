package io.github.deeprl4fl.driver.run;

import io.github.deeprl4fl.report.ConsoleReport;
import java.io.PrintStream;
import java.util.List;
import java.util.stream.Stream;

/** Shows that a long stage is alive: one line redrawn on a terminal, an occasional line anywhere else. */
public final class Progress implements AutoCloseable {
    private static final long REDRAW_MILLIS = 200;
    private static final long LOG_MILLIS = 10_000;
    private static final String PREFIX = "deeprl4fl: ";
    private static final String ERASE_LINE = "\r\u001b[K";

    private final PrintStream out;
    private final boolean live;
    private final Stopwatch clock = new Stopwatch();
    private final Thread ticker = new Thread(this::tick, "deeprl4fl-progress");
    private volatile String status = "starting";
    private boolean closed;

    public Progress(PrintStream out, boolean live) {
        this.out = out;
        this.live = live;
        ticker.setDaemon(true);
        ticker.start();
    }

    /** The text must be ours: it is not escaped. */
    public void show(String text) {
        status = text;
    }

    /** Prints lines that stay, unless the run has ended. They must be masked already. */
    public synchronized void tell(String heading, List<String> details) {
        if (closed) {
            return;
        }
        StringBuilder text = new StringBuilder(live ? ERASE_LINE : "");
        Stream.concat(Stream.of(PREFIX + heading), details.stream().map(line -> "  " + line))
                .forEach(line -> text.append(ConsoleReport.harmless(line)).append(System.lineSeparator()));
        out.print(text);
        out.flush();
    }

    private synchronized void tick() {
        try {
            wait(live ? REDRAW_MILLIS : LOG_MILLIS);
            while (!closed) {
                String line = PREFIX + status + " (" + clock.millis() / 1000 + " s)";
                out.print(live ? ERASE_LINE + line : line + System.lineSeparator());
                out.flush();
                wait(live ? REDRAW_MILLIS : LOG_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        notifyAll();
        if (live) {
            out.print(ERASE_LINE);
            out.flush();
        }
    }
}
