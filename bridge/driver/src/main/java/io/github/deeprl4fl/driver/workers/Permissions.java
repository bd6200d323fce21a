package io.github.deeprl4fl.driver.workers;

import io.github.deeprl4fl.agent.NameFilter;
import io.github.deeprl4fl.agent.wire.TestName;
import io.github.deeprl4fl.driver.options.Options;
import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.launch.Suite;
import java.util.List;

/** Which tests the user lets altered code run with, and which of them without confinement. */
public final class Permissions {
    private final boolean mutateIntegration;
    private final NameFilter confined;

    public Permissions(Options options) {
        mutateIntegration = options.mutateIntegration();
        confined = new NameFilter(List.of(), options.unconfinedTests(), List.of());
    }

    public boolean mayMutate(Suite suite) {
        return !suite.integration || mutateIntegration;
    }

    public boolean isUnconfined(TestName test) {
        return !confined.accepts(test.className, test.method);
    }

    /** Whether it may use real files or services, and so must never run at the same time as another such test. */
    public boolean mayCollide(ObservedTest test) {
        return test.origin().suite().integration || isUnconfined(test.name());
    }
}
