package io.github.deeprl4fl.driver.jvm;

import io.github.deeprl4fl.agent.wire.Launch;
import java.util.Optional;

/** The JVM of an extra worker crashed, perhaps only because its heap is smaller. Its work belongs with the first worker. */
public final class ExtraJvmLost extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Launch launch;
    private final String testId;

    ExtraJvmLost(Launch launch, String testId) {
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
