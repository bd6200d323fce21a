package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.driver.mutation.MutantRunner.Execution;
import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.driver.run.FailureTable;
import io.github.deeprl4fl.driver.run.Progress;
import io.github.deeprl4fl.report.Words;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** The mutants that have run, from every worker. */
final class Results {
    private final Progress progress;
    private final Map<Integer, MutantResult> byId = new TreeMap<>();
    private final Set<ObservedTest> distrusted = new HashSet<>();
    private long executions;
    private int unloadable;

    Results(Progress progress) {
        this.progress = progress;
    }

    synchronized void accept(Execution execution) {
        if (!execution.loaded()) {
            addUnloadable();
            return;
        }
        PreparedMutant mutant = execution.mutant();
        Schedule.Entry entry = mutant.entry();
        byId.put(
                mutant.id(),
                new MutantResult(
                        mutant.id(),
                        entry.mutation(),
                        entry.line(),
                        entry.method(),
                        mutant.change(),
                        execution.runs()));
        executions += execution.runs().size();
        progress.show("mutation, " + Words.count(byId.size(), "mutant") + " run");
    }

    synchronized void addUnloadable() {
        unloadable++;
    }

    /** Its runs so far are no evidence either. */
    synchronized void distrust(ObservedTest test) {
        distrusted.add(test);
    }

    synchronized int settled() {
        return byId.size() + unloadable;
    }

    synchronized int unloadable() {
        return unloadable;
    }

    synchronized long executions() {
        return executions;
    }

    /** Failures get their numbers only now, in the schedule's order, so that the workers' pace leaves no trace. */
    synchronized List<MutantResult> inOrder(FailureTable from, FailureTable to) {
        UnaryOperator<Integer> renumbered = to.adopting(from);
        for (MutantResult mutant : byId.values()) {
            mutant.runs().removeIf(run -> distrusted.contains(run.test()));
            mutant.runs()
                    .replaceAll(run -> new MutantResult.Run(
                            run.test(), run.outcome(), renumbered.apply(run.failure()), run.lines(), run.errorLine()));
        }
        return byId.values().stream().filter(mutant -> !mutant.runs().isEmpty()).toList();
    }
}
