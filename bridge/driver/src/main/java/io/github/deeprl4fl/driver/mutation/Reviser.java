package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.driver.run.Background;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.run.Stopwatch;
import io.github.deeprl4fl.driver.stage.Shortlist;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Has the model rank again and again with the results so far, on a thread of its own. Each ranking gives the schedule new
 * weights, and is put to the {@link StopRule}. This depends on the clock, so a run with a count of mutants has none.
 */
final class Reviser implements AutoCloseable {
    private static final long SHORTEST_PAUSE_MILLIS = 500;

    /** It pauses this many times as long as it has worked, since the workers need the cores. */
    private static final long PAUSE_FACTOR = 4;

    private final Function<List<MutantResult>, Shortlist> model;
    private final Schedule schedule;
    private final LineWeights weights;
    private final Results results;
    private final FixChecks checks;
    private CompletableFuture<Void> running = CompletableFuture.completedFuture(null);
    private boolean closed;

    Reviser(
            Function<List<MutantResult>, Shortlist> model,
            Schedule schedule,
            LineWeights weights,
            Results results,
            FixChecks checks) {
        this.model = model;
        this.schedule = schedule;
        this.weights = weights;
        this.results = results;
        this.checks = checks;
    }

    /** @param whenSettled hears of each ranking that meets the rule, with the number of mutants behind it */
    void start(Consumer<Integer> whenSettled) {
        running = Background.start(() -> {
            long seen = 0;
            long pause = SHORTEST_PAUSE_MILLIS;
            while (isOpenAfter(pause)) {
                Stopwatch working = new Stopwatch();
                if (results.executions() > seen) {
                    seen = results.executions();
                    revise(whenSettled);
                }
                pause = Math.max(SHORTEST_PAUSE_MILLIS, PAUSE_FACTOR * working.millis());
            }
        });
    }

    private synchronized boolean isOpenAfter(long millis) {
        Background.await(this, () -> closed, Deadline.in(millis));
        return !closed;
    }

    private void revise(Consumer<Integer> whenSettled) {
        Map<Integer, Integer> settled = results.settledOfLines();
        Set<Integer> unchecked;
        List<MutantResult> soFar;
        synchronized (checks) {
            unchecked = checks.openLines();
            soFar = results.inOrder();
        }
        Shortlist shortlist = model.apply(soFar);
        if (shortlist.byModel()) {
            schedule.reweigh(weights.by(shortlist));
            if (StopRule.isSettled(shortlist.entries().stream()
                    .map(entry -> suspect(entry, settled, unchecked))
                    .toList())) {
                whenSettled.accept(soFar.size());
            }
        }
    }

    private StopRule.Suspect suspect(Shortlist.Entry method, Map<Integer, Integer> settled, Set<Integer> unchecked) {
        double all = 0;
        double unrun = 0;
        for (Map.Entry<Integer, Double> scored : method.lineScores().entrySet()) {
            int line = scored.getKey();
            double share = Math.exp(scored.getValue() - method.score());
            OptionalInt mutants = schedule.countOf(line);
            double left = mutants.isEmpty() ? 1 : StopRule.unrun(settled.getOrDefault(line, 0), mutants.getAsInt());
            all += share;
            unrun += share * left * Math.min(1, weights.ofSlice(line));
        }
        Set<Integer> lines = method.lineScores().keySet();
        return new StopRule.Suspect(
                Math.exp(method.score()),
                unrun == 0 ? 0 : unrun / all,
                unrun > 0 && lines.stream().noneMatch(settled::containsKey),
                lines.stream().anyMatch(unchecked::contains));
    }

    @Override
    public void close() {
        synchronized (this) {
            closed = true;
            notifyAll();
        }
        running.exceptionally(onlyAnOrderIsLost -> null).join();
    }
}
