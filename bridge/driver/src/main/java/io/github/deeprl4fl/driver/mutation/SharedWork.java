package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.driver.mutation.MutantRunner.Execution;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.workers.WorkerJvms;
import java.util.function.Consumer;

/** What all workers have in common. */
record SharedWork(Switches switches, RunReader reader, Results results, Deadline lastStart, Deadline lastCheck) {
    CheckedRun runIn(WorkerJvms jvms, Baselines baselines, Consumer<Execution> accepted) {
        MutantRunner runner = new MutantRunner(switches, jvms, baselines, reader, lastCheck);
        return new CheckedRun(
                runner,
                baselines,
                jvms,
                lastStart,
                lastCheck,
                accepted.andThen(done -> switches.forget(done.mutant())));
    }
}
