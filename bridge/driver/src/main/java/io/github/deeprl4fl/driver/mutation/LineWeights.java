package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.driver.replay.Spectrum;
import io.github.deeprl4fl.driver.run.Budget;
import io.github.deeprl4fl.driver.stage.Shortlist;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** What a mutant is worth on each suspect line: by the model's probability, the slice, and the time that it will take. */
final class LineWeights {
    /** A slice misses some faults, so a line outside it only counts for less. */
    private static final double OUTSIDE_THE_SLICE = 0.25;

    /** The failure's own line counts twice, and one this far from it one and a half times. */
    private static final double NEAR = 8;

    /** For a line without a score, which leaves Ochiai's order. */
    private static final double UNSCORED = 1e-12;

    /** The share of the budget from which a failing test's time counts against its lines. */
    private static final double SLOW = 0.005;

    private final List<Integer> byOchiai;
    private final Map<Integer, Integer> slice;
    private final Map<Integer, Double> costs = new HashMap<>();

    LineWeights(Spectrum spectrum, Map<Integer, Integer> slice, Budget budget) {
        byOchiai = spectrum.linesByOchiai();
        this.slice = slice;
        for (ObservedTest test : spectrum.nearestFirst()) {
            if (test.failed() && budget.hasClock()) {
                double cost = Math.max(1, test.repeatMillis() / (1.0 + budget.millis(SLOW)));
                spectrum.linesOf(test).stream().forEach(line -> costs.merge(line, cost, Math::min));
            }
        }
    }

    IntToDoubleFunction by(Shortlist shortlist) {
        Map<Integer, Double> weights = new HashMap<>();
        shortlist
                .entries()
                .forEach(entry -> entry.lineScores().forEach((line, score) -> {
                    weights.put(line, StrictMath.exp(score));
                }));
        for (int place = 0; place < byOchiai.size(); place++) {
            weights.merge(byOchiai.get(place), UNSCORED / (place + 1), Math::max);
        }
        weights.replaceAll((line, weight) -> weight * ofSlice(line) / costs.getOrDefault(line, 1.0));
        return weights::get;
    }

    /** Below 1 only for a line that no failure depended on. */
    double ofSlice(int line) {
        if (slice.isEmpty()) {
            return 1;
        }
        return slice.containsKey(line) ? 1 + NEAR / (NEAR + slice.get(line)) : OUTSIDE_THE_SLICE;
    }
}
