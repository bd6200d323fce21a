package io.github.deeprl4fl.bench.row;

import io.github.deeprl4fl.bench.peer.Cells;
import io.github.deeprl4fl.bench.peer.Pit;
import io.github.deeprl4fl.record.Outcome;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** What both mutation runners did, and whether they saw the same. */
final class Agreement {
    /** Tests that depend on order or on static state differ between any two runners. */
    private static final double LEAST_AGREEMENT = 0.98;

    /** Our time is that of all our cells, so a rate from a few of them would say nothing. */
    private static final double LEAST_SHARE = 0.5;

    private final int ourCells;

    final Set<String> classes = new HashSet<>();
    int mutants;
    /** The cells of a mutant that PIT gave up on count as its work too. */
    int cells;

    int compared;
    int agreed;
    int timedOutInPit;
    int timedOutInBoth;

    Agreement(Map<Cells.Key, Map<String, Outcome>> ours, Map<Cells.Key, Pit.Verdict> pits) {
        ourCells = ours.values().stream().mapToInt(Map::size).sum();
        pits.forEach((key, verdict) -> {
            Map<String, Outcome> outcomes = ours.get(key);
            classes.add(key.className());
            mutants++;
            cells += verdict.tests().size();
            if (verdict.hasResults()) {
                for (String test : verdict.tests()) {
                    compared++;
                    agreed += verdict.killing().contains(test) == (outcomes.get(test) != Outcome.PASSED) ? 1 : 0;
                }
            } else if (verdict.status().equals("TIMED_OUT")) {
                timedOutInPit++;
                timedOutInBoth += outcomes.containsValue(Outcome.TIMED_OUT) ? 1 : 0;
            }
        });
    }

    boolean holds() {
        return compared > 0 && agreed >= LEAST_AGREEMENT * compared && cells >= LEAST_SHARE * ourCells;
    }
}
