package io.github.deeprl4fl.driver.run;

/** Wall time since its creation. */
public final class Stopwatch {
    private final long start = System.nanoTime();

    public long millis() {
        return (System.nanoTime() - start) / 1_000_000;
    }

    public double seconds() {
        return millis() / 1000.0;
    }
}
