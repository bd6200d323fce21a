package io.github.deeprl4fl.driver.jvm;

import io.github.deeprl4fl.agent.wire.Launch;
import io.github.deeprl4fl.agent.wire.Observation;
import io.github.deeprl4fl.agent.wire.TestName;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** What tests tried with the unchanged code, and confinement may have kept them from. */
public final class Hindrances {
    private final Map<String, String> byTest = new HashMap<>();
    private final Map<String, String> byLaunchedClass = new HashMap<>();

    void note(Launch launch, Observation run) {
        if (run.hindrance != null) {
            byTest.putIfAbsent(run.test.id, run.hindrance);
            byLaunchedClass.putIfAbsent(launch.className, run.hindrance);
        }
    }

    /** Only the first test of a class meets its set-up, so that test speaks for those with nothing of their own. */
    public Optional<String> of(TestName test, String launchedClass) {
        return Optional.ofNullable(byTest.getOrDefault(test.id, byLaunchedClass.get(launchedClass)));
    }
}
