package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.driver.jvm.LaunchResult.End;
import io.github.deeprl4fl.driver.mutation.MutantRunner.Execution;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.workers.WorkerJvms;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Runs mutants so that one which spoils its JVM costs no other its result. A result is accepted only once its
 * tests have been seen to behave as before on the unchanged code, or if it came from a JVM that was known to be sound.
 */
final class CheckedRun {
    /** A check is due after this many executions for each test that it has to run. */
    private static final int EXECUTIONS_A_CHECK = 12;

    /** Trouble has every unchecked mutant run again, so their number grows only while all goes well. */
    private static final int FEWEST_UNCHECKED = 12;

    private static final int MOST_UNCHECKED = 96;

    /** A test that piles up files or rows starts afresh in a new JVM, and takes some runs to fail by itself again. */
    private static final int ROUNDS_AT_FIRST_DOUBT = 10;

    private static final int ROUNDS_LATER = 2;

    private final MutantRunner runner;
    private final Baselines baselines;
    private final WorkerJvms jvms;
    private final Deadline lastStart;
    private final Deadline lastCheck;
    private final Consumer<Execution> accepted;
    private final List<Execution> unchecked = new ArrayList<>();
    private final Set<Baseline> exposed = new LinkedHashSet<>();
    private final Set<Baseline> doubted = new HashSet<>();
    private int mostUnchecked = 2 * FEWEST_UNCHECKED;

    CheckedRun(
            MutantRunner runner,
            Baselines baselines,
            WorkerJvms jvms,
            Deadline lastStart,
            Deadline lastCheck,
            Consumer<Execution> accepted) {
        this.runner = runner;
        this.baselines = baselines;
        this.jvms = jvms;
        this.lastStart = lastStart;
        this.lastCheck = lastCheck;
        this.accepted = accepted;
    }

    /** False once there is no time for it. Its result may be held back until the next {@link #check}. */
    boolean run(PreparedMutant mutant) {
        if (lastStart.millisLeft()
                <= exposed.stream().mapToLong(Baseline::micros).sum() / 1000) {
            return false;
        }
        checkIfOfOtherSuites(mutant);
        if (!unchecked.isEmpty() && runner.needsANewJvm(mutant)) {
            check();
        }
        Execution execution = runner.execute(mutant);
        if (execution.end() == End.OUT_OF_TIME) {
            takeUnchecked();
            return false;
        }
        if (execution.end() == End.JVM_LOST) {
            recoverFrom(execution);
            mostUnchecked = FEWEST_UNCHECKED;
        } else {
            hold(execution);
            int executions =
                    unchecked.stream().mapToInt(held -> held.runs().size()).sum();
            if (mutant.startsAJvm()
                    || unchecked.size() >= mostUnchecked
                    || executions >= EXECUTIONS_A_CHECK * exposed.size()) {
                check();
            }
        }
        return true;
    }

    /** Starting the JVMs of other suites ends those in which the results that are held back have to be checked. */
    void checkIfOfOtherSuites(PreparedMutant next) {
        if (!unchecked.isEmpty()
                && !unchecked
                        .get(0)
                        .mutant()
                        .entry()
                        .suites()
                        .equals(next.entry().suites())) {
            check();
        }
    }

    private void hold(Execution execution) {
        unchecked.add(execution);
        exposed.addAll(execution.mutant().tests());
    }

    /** The earlier mutants can no longer be checked, and one of them may be to blame. So they run again. */
    private void recoverFrom(Execution fatal) {
        discardJvmsOf(fatal.mutant().tests());
        List<PreparedMutant> earlier = takeUnchecked();
        if (earlier.isEmpty()) {
            accepted.accept(fatal);
            return;
        }
        for (PreparedMutant mutant : earlier) {
            Execution again = lastCheck.hasPassed() ? null : runner.execute(mutant);
            if (again == null || again.end() != End.FINISHED) {
                takeUnchecked();
                earlier.add(fatal.mutant());
                runOneByOne(earlier, List.of());
                return;
            }
            hold(again);
        }
        hold(fatal);
        check();
    }

    void check() {
        if (unchecked.isEmpty()) {
            return;
        }
        List<Baseline> changedTests = changedAmong(exposed);
        if (changedTests.isEmpty()) {
            unchecked.forEach(accepted);
            takeUnchecked();
            mostUnchecked = Math.min(2 * mostUnchecked, MOST_UNCHECKED);
        } else {
            mostUnchecked = FEWEST_UNCHECKED;
            unchecked.forEach(held -> runner.suspect(held.mutant()));
            runOneByOne(takeUnchecked(), changedTests);
        }
    }

    List<PreparedMutant> takeUnchecked() {
        List<PreparedMutant> mutants =
                new ArrayList<>(unchecked.stream().map(Execution::mutant).toList());
        unchecked.clear();
        exposed.clear();
        return mutants;
    }

    /** Each mutant starts in a sound JVM, so its result is its own even if it spoils that JVM. */
    private void runOneByOne(List<PreparedMutant> mutants, List<Baseline> changedTests) {
        if (lastStart.hasPassed()) {
            return;
        }
        mutants.forEach(mutant -> discardJvmsOf(mutant.tests()));
        distrustIfChanging(changedTests);
        for (PreparedMutant mutant : mutants) {
            Execution execution = lastStart.hasPassed() ? null : runner.execute(mutant);
            if (execution == null || execution.end() == End.OUT_OF_TIME) {
                return;
            }
            accepted.accept(execution);
            Set<Baseline> tests = new LinkedHashSet<>(mutant.tests());
            tests.addAll(changedTests);
            if (execution.end() == End.JVM_LOST) {
                discardJvmsOf(tests);
            } else if (!changedAmong(tests).isEmpty()) {
                runner.blame(mutant);
                discardJvmsOf(tests);
            }
        }
    }

    /** In a JVM that no mutant has touched, a test that changes is at fault itself. Some do so only once they have run. */
    private void distrustIfChanging(List<Baseline> changedTests) {
        int rounds = doubted.addAll(changedTests) ? ROUNDS_AT_FIRST_DOUBT : ROUNDS_LATER;
        for (int round = 0; round < rounds; round++) {
            List<Baseline> changing = changedAmong(changedTests);
            if (!lastCheck.hasPassed()) {
                changing.forEach(baselines::distrust);
            }
        }
    }

    private List<Baseline> changedAmong(Collection<Baseline> tests) {
        return baselines.changed(tests.stream()
                .filter(baseline -> baselines.isReliable(baseline.test) && !baseline.test.needsNewJvm())
                .toList());
    }

    private void discardJvmsOf(Collection<Baseline> tests) {
        tests.forEach(baseline -> jvms.discard(baseline.test));
    }
}
