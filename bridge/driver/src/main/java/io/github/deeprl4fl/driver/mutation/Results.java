package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.driver.mutation.MutantRunner.Execution;
import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.driver.run.Progress;
import io.github.deeprl4fl.report.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The mutants that have run, from every worker. */
final class Results {
    private final Progress progress;
    private final Map<Integer, MutantResult> byTurn = new TreeMap<>();
    private final Map<Integer, Integer> settledOfLines = new HashMap<>();
    private final Set<ObservedTest> distrusted = new HashSet<>();
    private long executions;
    private int unloadable;

    Results(Progress progress) {
        this.progress = progress;
    }

    synchronized void accept(Execution execution) {
        PreparedMutant mutant = execution.mutant();
        Schedule.Entry entry = mutant.entry();
        executions += execution.runs().size();
        if (mutant.isCheck()) {
            byTurn.get(mutant.turn()).runs().addAll(execution.runs());
        } else if (execution.loaded()) {
            List<MutantResult.Run> runs = new ArrayList<>(execution.runs());
            byTurn.put(
                    mutant.turn(),
                    new MutantResult(
                            mutant.turn(), entry.mutation(), entry.line(), entry.method(), mutant.edit(), runs));
            settle(entry);
            progress.show("mutation, " + Words.count(byTurn.size(), "mutant") + " run");
        } else {
            addUnloadable(entry);
        }
    }

    synchronized void addUnloadable(Schedule.Entry entry) {
        unloadable++;
        settle(entry);
    }

    /** Also for a mutant that no test can meet. */
    synchronized void settle(Schedule.Entry entry) {
        settledOfLines.merge(entry.line(), 1, Integer::sum);
    }

    /** Its runs so far are no evidence either. */
    synchronized void distrust(ObservedTest test) {
        distrusted.add(test);
    }

    synchronized int settled() {
        return byTurn.size() + unloadable;
    }

    /** How many mutants of each line have run, or have turned out not to. */
    synchronized Map<Integer, Integer> settledOfLines() {
        return Map.copyOf(settledOfLines);
    }

    synchronized int unloadable() {
        return unloadable;
    }

    synchronized long executions() {
        return executions;
    }

    synchronized List<MutantResult.Run> runsOf(int turn) {
        return byTurn.get(turn).runs().stream()
                .filter(run -> !distrusted.contains(run.test()))
                .toList();
    }

    /** A copy, which later results do not change. */
    synchronized List<MutantResult> inOrder() {
        return byTurn.values().stream()
                .map(one -> new MutantResult(
                        one.turn(), one.mutation(), one.line(), one.method(), one.edit(), runsOf(one.turn())))
                .filter(mutant -> !mutant.runs().isEmpty())
                .toList();
    }
}
