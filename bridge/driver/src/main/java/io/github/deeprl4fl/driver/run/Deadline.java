package io.github.deeprl4fl.driver.run;

/** A moment that may still be unknown, so it is asked for again and again. */
public interface Deadline {
    Deadline NONE = () -> Long.MAX_VALUE;

    long millisLeft();

    default boolean hasPassed() {
        return millisLeft() <= 0;
    }
}
