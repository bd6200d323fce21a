package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.driver.mutation.MutantRunner.Execution;
import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.driver.run.Progress;
import io.github.deeprl4fl.report.Words;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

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
                        mutant.id(), entry.mutation(), entry.line(), entry.method(), mutant.edit(), execution.runs()));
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

    synchronized List<MutantResult> inOrder() {
        byId.values().forEach(mutant -> mutant.runs().removeIf(run -> distrusted.contains(run.test())));
        return byId.values().stream().filter(mutant -> !mutant.runs().isEmpty()).toList();
    }
}
