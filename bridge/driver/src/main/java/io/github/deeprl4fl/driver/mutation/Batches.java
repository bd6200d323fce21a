package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.driver.options.Shard;
import io.github.deeprl4fl.driver.run.Budget;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.run.Stopwatch;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** Gives the supply's mutants their tests and their turns, some at a time. Only the first worker uses it. */
final class Batches {
    private static final int LARGEST = 256;

    /** With a count, a batch waits for so many to be built. */
    private static final int SMALLEST = 64;

    /** On the clock they start small, and grow with the run: a new order shows only after the mutants that are ready. */
    private static final int FIRST_ON_THE_CLOCK = 24;

    private static final int PREPARED_FOR_ONE_MORE = 6;

    /** A share of the budget. */
    private static final double LONGEST_PREPARATION = 0.04;

    /** What an execution takes of the driver's heap until the report is written. */
    private static final long BYTES_AN_EXECUTION = 1000;

    private final MutantSupply supply;
    private final TestChoice choice;
    private final SharedWork shared;
    private final Budget budget;
    private final Shard shard;
    private final BitSet unreachedLines = new BitSet();
    private int prepared;
    private int ids;

    /** The mutants that count toward the limit, whichever shard runs them. */
    private int turns;

    Batches(MutantSupply supply, TestChoice choice, SharedWork shared, Budget budget, Shard shard) {
        this.supply = supply;
        this.choice = choice;
        this.shared = shared;
        this.budget = budget;
        this.shard = shard;
        supply.keepAhead(budget.hasClock() ? size() : Math.min(2 * LARGEST, budget.mostMutants()));
    }

    private int size() {
        return budget.hasClock() ? Math.min(LARGEST, FIRST_ON_THE_CLOCK + prepared / PREPARED_FOR_ONE_MORE) : LARGEST;
    }

    /** Whether the next needs no waiting. */
    boolean isBuilt() {
        return supply.has(SMALLEST);
    }

    boolean hasNext() {
        return turns < budget.mostMutants() && !shared.lastStart().hasPassed() && !heapIsSpent() && supply.hasNext();
    }

    boolean heapIsSpent() {
        return shared.results().executions() > Runtime.getRuntime().maxMemory() / BYTES_AN_EXECUTION;
    }

    /** With a count, the checks wait for the end, so that nothing depends on when a result came in. */
    List<PreparedMutant> next() {
        List<PreparedMutant> batch = new ArrayList<>(budget.hasClock() ? checks(shared.lastCheck()) : List.of());
        Stopwatch preparing = new Stopwatch();
        int full = batch.size() + size();
        while (batch.size() < full && (batch.size() < SMALLEST || supply.has(1)) && hasNext()) {
            prepare(supply.next()).ifPresent(batch::add);
            if (budget.hasClock() && preparing.millis() > budget.millis(LONGEST_PREPARATION)) {
                break;
            }
        }
        if (budget.hasClock()) {
            supply.keepAhead(size());
        }
        return batch;
    }

    /** Those that are due, and can be run by the deadline. */
    List<PreparedMutant> checks(Deadline deadline) {
        return shared.checks().prepare(choice, () -> ids++, deadline);
    }

    private Optional<PreparedMutant> prepare(MutantSupply.Built built) {
        Schedule.Entry entry = built.entry();
        List<Baseline> tests = choice.forLine(entry);
        if (entry.mutation().experiment() != null) {
            // It counts only if it makes a failing test pass, and then its check brings the passing tests.
            tests = tests.stream().filter(baseline -> baseline.test.failed()).toList();
        }
        if (tests.isEmpty()) {
            if (entry.mutation().experiment() == null) {
                unreachedLines.set(entry.line(), !shared.lastStart().hasPassed());
            }
            shared.results().settle(entry);
            return Optional.empty();
        }
        int turn = built.body() == null ? turns : turns++;
        if (!shard.owns(entry.shardKey())) {
            return Optional.empty();
        }
        prepared++;
        if (built.body() == null) {
            shared.results().addUnloadable(entry);
            return Optional.empty();
        }
        return Optional.of(new PreparedMutant(ids++, turn, entry, built.body(), built.edit(), tests, false));
    }

    int prepared() {
        return prepared;
    }

    /** Whether mutants that were wanted have not run. */
    boolean hasLeftSome() {
        return shared.results().settled() < prepared || turns < budget.mostMutants() && supply.hasNext();
    }

    boolean hadNoneToRun() {
        return prepared == 0 && (unreachedLines.isEmpty() || turns > 0);
    }

    int unreachedLines() {
        return unreachedLines.cardinality();
    }
}
