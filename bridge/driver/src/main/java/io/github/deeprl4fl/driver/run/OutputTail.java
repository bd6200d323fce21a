package io.github.deeprl4fl.driver.run;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.List;

/** Drains a process's output and keeps its end, which is what explains a death. */
public final class OutputTail {
    private static final long LAST_WORDS_MILLIS = 500;

    private final byte[] tail;
    private final int keptLines;
    private final Thread reader;
    private int length;

    public OutputTail(InputStream output, int keptBytes, int keptLines) {
        tail = new byte[keptBytes];
        this.keptLines = keptLines;
        reader = new Thread(() -> drain(output), "deeprl4fl-test-output");
        reader.setDaemon(true);
        reader.start();
    }

    private void drain(InputStream output) {
        byte[] chunk = new byte[tail.length];
        try (output) {
            for (int read = output.read(chunk); read >= 0; read = output.read(chunk)) {
                append(chunk, read);
            }
        } catch (IOException processWasKilled) {
            // What came before is all there is.
        }
    }

    private synchronized void append(byte[] chunk, int count) {
        int kept = Math.min(length, tail.length - count);
        System.arraycopy(tail, length - kept, tail, 0, kept);
        System.arraycopy(chunk, 0, tail, kept, count);
        length = kept + count;
    }

    /** For a process that has ended. */
    public String text() {
        try {
            reader.join(LAST_WORDS_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        synchronized (this) {
            List<String> lines = new String(tail, 0, length, Charset.defaultCharset())
                    .lines()
                    .toList();
            // A line that was cut could start with the end of a secret, which masking would miss.
            int first = Math.max(length == tail.length ? 1 : 0, lines.size() - keptLines);
            return String.join("\n", lines.subList(first, lines.size()));
        }
    }
}
