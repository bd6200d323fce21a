package io.github.deeprl4fl.report;

import io.github.deeprl4fl.record.Mutant;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.TestCase;
import io.github.deeprl4fl.record.Trace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Narrows a record to one group of failing tests. */
final class Subset {
    private Subset() {}

    /** As if no other failing test had run. The manifest is kept as it is, and still names tests by their old indexes. */
    static RunRecord of(RunRecord record, List<Integer> failing) {
        Set<Integer> chosen = Set.copyOf(failing);
        Map<Integer, Integer> moved = new HashMap<>();
        List<TestCase> tests = new ArrayList<>();
        for (int index = 0; index < record.tests().size(); index++) {
            if (!record.tests().get(index).failed() || chosen.contains(index)) {
                moved.put(index, tests.size());
                tests.add(record.tests().get(index));
            }
        }
        List<Trace> traces = record.traces().stream()
                .filter(trace -> moved.containsKey(trace.test()))
                .map(trace -> new Trace(
                        moved.get(trace.test()),
                        trace.lines(),
                        trace.counts(),
                        trace.paths(),
                        trace.calls(),
                        trace.lastCalls()))
                .toList();
        List<Mutant> mutants =
                record.mutants().stream().map(mutant -> narrowed(mutant, moved)).toList();
        return new RunRecord(
                record.manifest(), record.code(), tests, record.failures(), traces, mutants, record.dependence());
    }

    private static Mutant narrowed(Mutant mutant, Map<Integer, Integer> moved) {
        List<Mutant.Run> runs = mutant.runs().stream()
                .filter(run -> moved.containsKey(run.test()))
                .map(run -> new Mutant.Run(
                        moved.get(run.test()), run.outcome(), run.failure(), run.lines(), run.errorLine()))
                .toList();
        return new Mutant(mutant.line(), mutant.method(), mutant.mutator(), mutant.index(), mutant.change(), runs);
    }
}
