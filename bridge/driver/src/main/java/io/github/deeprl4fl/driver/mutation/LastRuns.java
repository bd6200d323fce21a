package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.agent.wire.Launch;
import io.github.deeprl4fl.driver.jvm.LaunchResult;
import io.github.deeprl4fl.driver.jvm.LaunchResult.End;
import io.github.deeprl4fl.driver.jvm.TestJvm;
import io.github.deeprl4fl.driver.run.Deadline;
import java.util.List;

/** A mutant that flips the last run of a condition has to be told which run that is. Until then it only counts. */
final class LastRuns {
    private LastRuns() {}

    static LaunchResult countThenRun(TestJvm jvm, Launch launch, Deadline deadline) {
        LaunchResult counted = jvm.run(launch, deadline);
        if (counted.end() != End.FINISHED || !counted.initialized().isEmpty()) {
            // That was the unchanged code, so it says nothing of the mutant.
            return new LaunchResult(counted.end(), List.of(), counted.initialized(), counted.problem());
        }
        counted.observations().forEach(run -> launch.conditionRuns.put(run.test.id, run.conditionRuns));
        return jvm.run(launch, deadline);
    }
}
