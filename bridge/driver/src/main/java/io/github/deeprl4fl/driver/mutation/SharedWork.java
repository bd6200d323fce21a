package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.driver.mutation.MutantRunner.Execution;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.workers.WorkerJvms;
import java.util.function.Consumer;

/**
 * What all workers have in common.
 *
 * @param savesTime whether a mutant that leaves the failing tests as they were meets only a few passing ones
 */
record SharedWork(
        Switches switches,
        RunReader reader,
        Results results,
        FixChecks checks,
        Overruns overruns,
        boolean savesTime,
        Deadline lastStart,
        Deadline lastCheck) {

    CheckedRun runIn(WorkerJvms jvms, Baselines baselines, Deadline startBy, Consumer<Execution> accepted) {
        return new CheckedRun(new MutantRunner(this, jvms, baselines), baselines, jvms, startBy, lastCheck, done -> {
            // A revision must not see a fix without knowing that its check is still to come.
            synchronized (checks) {
                results.accept(done);
                checks.note(done);
            }
            switches.forget(done.mutant());
            accepted.accept(done);
        });
    }
}
