package io.github.deeprl4fl.driver.jvm;

import io.github.deeprl4fl.agent.wire.Launch;
import java.util.Optional;

/** A fenced JVM was about to touch something shared, or crashed. Its work belongs in the first JVM. */
public final class Fenced extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Launch launch;
    private final String testId;

    Fenced(Launch launch, String testId) {
        super(null, null, false, false);
        this.launch = launch;
        this.testId = testId;
    }

    public Launch launch() {
        return launch;
    }

    /** Empty in the set-up of a class. */
    public Optional<String> testId() {
        return Optional.ofNullable(testId);
    }
}
