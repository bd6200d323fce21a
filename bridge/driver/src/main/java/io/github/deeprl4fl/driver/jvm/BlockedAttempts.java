package io.github.deeprl4fl.driver.jvm;

import io.github.deeprl4fl.agent.wire.Launch;
import io.github.deeprl4fl.agent.wire.Observation;
import io.github.deeprl4fl.agent.wire.TestName;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What tests tried with the unchanged code, and confinement may have kept them from. */
public final class BlockedAttempts {
    private final Map<String, String> byTest = new HashMap<>();
    private final Map<String, String> bySetUpOfClass = new HashMap<>();
    private final Set<String> blockedClasses = new HashSet<>();

    void note(Launch launch, Observation run) {
        if (run.blockedAttempt != null) {
            blockedClasses.add(launch.className);
            byTest.putIfAbsent(run.test.id, run.blockedAttempt);
            if (run.test.group) {
                bySetUpOfClass.putIfAbsent(launch.className, run.blockedAttempt);
            }
        }
    }

    public boolean anyIn(String launchedClass) {
        return blockedClasses.contains(launchedClass);
    }

    /** Its own, or else that of a set-up which kept it from running. */
    public Optional<String> of(TestName test, String launchedClass) {
        return Optional.ofNullable(byTest.getOrDefault(test.id, bySetUpOfClass.get(launchedClass)));
    }
}
