package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.driver.mutation.MutantRunner.Execution;
import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.driver.replay.Spectrum;
import io.github.deeprl4fl.driver.run.Budget;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.run.Stopwatch;
import io.github.deeprl4fl.record.Outcome;
import io.github.deeprl4fl.report.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;

/** Gives more passing tests to each mutant that has made a failing test pass and broken none, since it may become a hint. */
final class FixChecks {
    /** Shares of the budget that all checks may take: for further passing tests, and for a mutant that has met none. */
    private static final double FOR_MORE_TESTS = 0.15;

    private static final double FOR_A_FIRST_TEST = 0.4;

    /** A test runs to warm up, to be measured, against the mutant, and to see that it has left no trace. */
    private static final int RUNS_OF_A_NEW_TEST = 4;

    private final Results results;
    private final Budget budget;

    /** By turn. */
    private final Map<Integer, PreparedMutant> open = new TreeMap<>();

    private final Set<Integer> handedOut = new HashSet<>();
    private final Map<Integer, Long> chargedAhead = new HashMap<>();
    private long spentMillis;

    FixChecks(Results results, Budget budget) {
        this.results = results;
        this.budget = budget;
    }

    /** Takes each result once it is accepted. */
    synchronized void note(Execution execution) {
        PreparedMutant mutant = execution.mutant();
        if (mutant.isCheck() && hasOnlyFailingTests(open.get(mutant.turn()))) {
            // Those were its first passing tests, and more may follow.
            open.put(mutant.turn(), mutant);
            handedOut.remove(mutant.turn());
        } else if (mutant.isCheck()) {
            open.remove(mutant.turn());
        } else if (execution.runs().stream().anyMatch(run -> run.test().failed() && run.outcome() == Outcome.PASSED)) {
            open.put(mutant.turn(), mutant);
        }
    }

    private static boolean hasOnlyFailingTests(PreparedMutant mutant) {
        return mutant.tests().stream().allMatch(baseline -> baseline.test.failed());
    }

    synchronized Set<Integer> openLines() {
        return open.values().stream().map(mutant -> mutant.entry().line()).collect(Collectors.toSet());
    }

    /** For checks that were prepared, and will not be run after all. */
    synchronized void takeBack() {
        handedOut.stream()
                .filter(open::containsKey)
                .forEach(turn -> spentMillis -= chargedAhead.getOrDefault(turn, 0L));
        handedOut.clear();
    }

    /** For the first worker, which measures the tests. Mutants that have met no passing test come first. */
    List<PreparedMutant> prepare(TestChoice choice, IntSupplier ids, Deadline deadline) {
        List<PreparedMutant> checks = new ArrayList<>();
        long reserved = 0;
        for (PreparedMutant mutant : takeDue()) {
            Stopwatch measuring = new Stopwatch();
            List<Baseline> tests = testsFor(mutant, choice, (deadline.millisLeft() - reserved) / RUNS_OF_A_NEW_TEST);
            long millis = tests.stream().mapToLong(Baseline::micros).sum() / 1000;
            reserved += 2 * millis;
            chargedAhead.put(mutant.turn(), 2 * millis);
            spentMillis += measuring.millis() + 2 * millis;
            if (tests.isEmpty()) {
                close(mutant);
            } else {
                checks.add(mutant.asCheck(ids.getAsInt(), tests));
            }
        }
        return checks;
    }

    private synchronized List<PreparedMutant> takeDue() {
        return open.values().stream()
                .filter(mutant -> handedOut.add(mutant.turn()))
                .sorted(Comparator.comparing(mutant -> !passingRuns(mutant).isEmpty()))
                .toList();
    }

    private synchronized void close(PreparedMutant mutant) {
        open.remove(mutant.turn());
    }

    private List<MutantResult.Run> passingRuns(PreparedMutant mutant) {
        return results.runsOf(mutant.turn()).stream()
                .filter(run -> !run.test().failed())
                .toList();
    }

    private List<Baseline> testsFor(PreparedMutant mutant, TestChoice choice, long mostMillis) {
        List<MutantResult.Run> runs = passingRuns(mutant);
        if (mostMillis <= 0 || runs.stream().anyMatch(run -> run.outcome() != Outcome.PASSED)) {
            return List.of();
        }
        Set<ObservedTest> met = runs.stream().map(MutantResult.Run::test).collect(Collectors.toSet());
        List<Baseline> usual = choice.forLine(mutant.entry()).stream()
                .filter(baseline -> !baseline.test.failed())
                .toList();
        if (hasOnlyFailingTests(mutant) && !usual.isEmpty() && millisLeftOf(FOR_A_FIRST_TEST) > 0) {
            return usual;
        }
        List<Baseline> more =
                millisLeftOf(FOR_MORE_TESTS) > 0 ? choice.beyond(met, mutant.entry(), mostMillis) : List.of();
        return more.isEmpty() && met.isEmpty()
                ? choice.cheapest(mutant.entry(), Math.min(mostMillis, millisLeftOf(FOR_A_FIRST_TEST) / 2))
                : more;
    }

    /** A sentence, if passing tests reach the line of a mutant that looks like a fix, and it has met none of them. */
    static Optional<String> whatIsUnchecked(List<MutantResult> mutants, Spectrum spectrum) {
        long unchecked = mutants.stream()
                .filter(mutant ->
                        mutant.runs().stream().allMatch(run -> run.test().failed()))
                .filter(mutant -> mutant.runs().stream().anyMatch(run -> run.outcome() == Outcome.PASSED))
                .filter(mutant -> spectrum.nearestFirst().stream()
                        .anyMatch(test -> !test.failed() && spectrum.ran(test, mutant.line())))
                .count();
        return Optional.of(Words.count((int) unchecked, "mutant")
                        + " made a failing test pass, but could not be run against a passing one.")
                .filter(any -> unchecked > 0);
    }

    private long millisLeftOf(double share) {
        return budget.hasClock() ? budget.millis(share) - spentMillis : Long.MAX_VALUE;
    }
}
