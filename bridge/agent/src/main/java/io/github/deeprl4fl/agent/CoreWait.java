package io.github.deeprl4fl.agent;

import java.io.IOException;
import java.io.RandomAccessFile;

/** How long the thread that made this has been ready to run, but had no core. Only Linux tells; elsewhere it stays 0. */
final class CoreWait {
    private final byte[] text = new byte[64];
    private RandomAccessFile statistics;
    private long millis;

    CoreWait() {
        try {
            statistics = new RandomAccessFile("/proc/thread-self/schedstat", "r");
        } catch (IOException | SecurityException unknown) {
            statistics = null;
        }
    }

    /** It allocates nothing, since a test may just have filled the heap. */
    long millis() {
        try {
            if (statistics != null) {
                statistics.seek(0);
                millis = secondNumber(statistics.read(text)) / 1_000_000;
            }
        } catch (IOException e) {
            statistics = null;
        }
        return millis;
    }

    private long secondNumber(int length) {
        long number = 0;
        int spaces = 0;
        for (int at = 0; at < length && spaces < 2; at++) {
            if (text[at] == ' ') {
                spaces++;
            } else if (spaces == 1) {
                number = 10 * number + text[at] - '0';
            }
        }
        return number;
    }
}
