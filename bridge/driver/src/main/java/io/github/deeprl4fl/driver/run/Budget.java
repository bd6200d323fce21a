package io.github.deeprl4fl.driver.run;

import java.time.Duration;

/** The time that a run may take once a failure is known, or a number of mutants in place of the clock. */
public final class Budget {
    private final Duration time;
    private final Integer mutants;
    private volatile Long start;

    /** With a number of mutants, the time only scales what counts as a slow test; nothing is cut short. */
    public Budget(Duration time, Integer mutants) {
        this.time = time;
        this.mutants = mutants;
    }

    /** Later calls change nothing. */
    public void startClock() {
        if (start == null) {
            start = System.nanoTime();
        }
    }

    /** Sets the clock back, if it has started. */
    public void refund(long millis) {
        if (start != null) {
            start += Duration.ofMillis(millis).toNanos();
        }
    }

    /** Whether a failure is known. */
    public boolean hasStarted() {
        return start != null;
    }

    public boolean hasClock() {
        return mutants == null;
    }

    public int mostMutants() {
        return hasClock() ? Integer.MAX_VALUE : mutants;
    }

    public long millis(double share) {
        return (long) (time.toMillis() * share);
    }

    /** The moment at which this share of the time is spent. */
    public Deadline at(double share) {
        return () -> hasClock() && start != null
                ? millis(share) - Duration.ofNanos(System.nanoTime() - start).toMillis()
                : Long.MAX_VALUE;
    }
}
