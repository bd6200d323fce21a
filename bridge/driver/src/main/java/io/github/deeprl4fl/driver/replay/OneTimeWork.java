package io.github.deeprl4fl.driver.replay;

import io.github.deeprl4fl.agent.wire.Launch.Purpose;
import io.github.deeprl4fl.driver.coverage.CodeIndex;
import io.github.deeprl4fl.driver.jvm.TestJvms;
import io.github.deeprl4fl.driver.run.Budget;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.run.Stopwatch;
import io.github.deeprl4fl.launch.Suite;
import io.github.deeprl4fl.record.LineSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Counts work that is done once in a JVM, such as a lazy singleton or an application context, for every test that
 * would have done it had it come first. Otherwise a failing test that came first would be blamed for all of it, and
 * one that came later would never lead to a fault in it.
 */
final class OneTimeWork {
    private static final int MOST_PASSING = 64;
    private static final int MOST_WITNESSES = 8;

    /** Shares of the budget. */
    private static final double LONGEST = 0.08;

    private static final double LATEST = 0.92;
    private static final double DEAREST_START = 0.03;

    private final TestJvms jvms;
    private final CodeIndex index;
    private final Budget budget;
    private final Stopwatch stopwatch = new Stopwatch();
    private final Deadline deadline;

    OneTimeWork(TestJvms jvms, CodeIndex index, Budget budget) {
        this.jvms = jvms;
        this.index = index;
        this.budget = budget;
        deadline = () -> budget.hasClock()
                ? Math.min(
                        budget.millis(LONGEST) - stopwatch.millis(),
                        budget.at(LATEST).millisLeft())
                : Long.MAX_VALUE;
    }

    /** Takes the tests in the order in which they ran. */
    void share(List<ObservedTest> tests) {
        List<OneTimeRegion> regions = new ArrayList<>();
        warmLines(pioneers(tests)).forEach((test, warm) -> regions.addAll(OneTimeRegion.of(test, warm, index)));
        if (regions.isEmpty()) {
            return;
        }
        List<Beneficiaries> doubtful = new ArrayList<>();
        for (Beneficiaries some : Beneficiaries.of(regions, tests, index)) {
            if (some.matterToAFailure()) {
                if (some.region.isSetUp() || !isCheapToStart(some.region.owner)) {
                    some.give(some.commonLines);
                } else {
                    doubtful.add(some);
                }
            }
        }
        shareWhatWitnessesConfirm(doubtful);
        completeFailingTests(doubtful);
    }

    /** The tests that were first to run some line: failing ones, and passing ones that may have forestalled them. */
    private List<ObservedTest> pioneers(List<ObservedTest> tests) {
        List<ObservedTest> failing = tests.stream().filter(ObservedTest::failed).toList();
        BitSet suspects = Coverage.linesOf(failing);
        Map<Suite, ObservedTest> lastFailing = new HashMap<>();
        failing.forEach(test -> lastFailing.put(test.origin().suite(), test));
        List<ObservedTest> passing = new ArrayList<>();
        for (ObservedTest test : tests) {
            Suite suite = test.origin().suite();
            lastFailing.remove(suite, test);
            if (!test.failed()
                    && test.isPioneer()
                    && lastFailing.containsKey(suite)
                    && test.steps() <= Rerun.HEAVY_STEPS) {
                passing.add(test);
            }
        }
        Map<ObservedTest, Boolean> unlikely = new HashMap<>();
        passing.forEach(test -> unlikely.put(test, !test.mayHaveForestalled(suspects)));
        passing.sort(Comparator.comparing(unlikely::get));
        dropWhatDoesNotFit(passing);
        return Stream.concat(
                        failing.stream().filter(ObservedTest::isPioneer).limit(ClassReplay.PLENTY_OF_FAILURES),
                        passing.stream().limit(MOST_PASSING))
                .toList();
    }

    /** Running into the deadline would cost the warm JVM. */
    private void dropWhatDoesNotFit(List<ObservedTest> tests) {
        long microsLeft = budget.hasClock() ? 1000 * budget.millis(LONGEST / 2) : Long.MAX_VALUE;
        for (Iterator<ObservedTest> rest = tests.iterator(); rest.hasNext(); ) {
            long micros = rest.next().micros();
            if (micros > microsLeft) {
                rest.remove();
            } else {
                microsLeft -= micros;
            }
        }
    }

    private Map<ObservedTest, BitSet> warmLines(List<ObservedTest> tests) {
        Map<ObservedTest, BitSet> warm = new LinkedHashMap<>();
        List<ObservedTest> due = new ArrayList<>();
        for (ObservedTest test : tests) {
            if (test.warmLines() != null) {
                warm.put(test, test.warmLines().toBitSet());
            } else if (test.isRepeatable()) {
                due.add(test);
            }
        }
        // The JVM that first ran a test may be gone.
        linesOf(
                due.stream()
                        .filter(test -> !deadline.hasPassed()
                                && !jvms.of(test.origin().suite()).hasRun(test.name()))
                        .toList(),
                jvms);
        warm.putAll(linesOf(due, jvms));
        return warm;
    }

    private Map<ObservedTest, BitSet> linesOf(List<ObservedTest> tests, TestJvms where) {
        Map<ObservedTest, BitSet> lines = new LinkedHashMap<>();
        new Rerun(where, deadline)
                .run(tests, Purpose.REPEAT)
                .forEach((test, repeat) ->
                        lines.put(test, LineSet.of(repeat.run().lines).toBitSet()));
        return lines;
    }

    private boolean isCheapToStart(ObservedTest test) {
        return !budget.hasClock() || test.coldMillis() <= budget.millis(DEAREST_START);
    }

    /** Coming to a guard does not always mean needing its work. If the least likely test does, all are taken to. */
    private void shareWhatWitnessesConfirm(List<Beneficiaries> doubtful) {
        List<ObservedTest> witnesses = doubtful.stream()
                .flatMap(some ->
                        some.tests().stream().filter(OneTimeWork::canWitness).limit(1))
                .distinct()
                .limit(MOST_WITNESSES)
                .toList();
        Map<ObservedTest, BitSet> done = doneOnceInANewJvm(witnesses);
        for (Beneficiaries some : doubtful) {
            Set<ObservedTest> heard =
                    some.tests().stream().filter(done::containsKey).collect(Collectors.toSet());
            BitSet confirmed = new BitSet();
            heard.forEach(witness -> confirmed.or(done.get(witness)));
            if (heard.isEmpty()) {
                confirmed.or(some.commonLines);
            }
            confirmed.and(some.commonLines);
            some.give(confirmed);
        }
        done.forEach(ObservedTest::include);
    }

    private static boolean canWitness(ObservedTest test) {
        return test.isRepeatable() && test.steps() <= Rerun.HEAVY_STEPS;
    }

    /** A failing test must not miss a line, so it speaks for itself. */
    private void completeFailingTests(List<Beneficiaries> doubtful) {
        List<ObservedTest> witnesses = doubtful.stream()
                .filter(some -> !some.region.owner.failed())
                .flatMap(some -> some.tests().stream()
                        .filter(test -> test.failed() && canWitness(test) && !test.hasAll(some.region.lines)))
                .distinct()
                .limit(MOST_WITNESSES)
                .toList();
        doneOnceInANewJvm(witnesses).forEach(ObservedTest::include);
    }

    private Map<ObservedTest, BitSet> doneOnceInANewJvm(List<ObservedTest> tests) {
        if (tests.isEmpty() || deadline.hasPassed()) {
            return Map.of();
        }
        try (TestJvms fresh = jvms.another()) {
            Map<ObservedTest, BitSet> cold = linesOf(tests, fresh);
            Map<ObservedTest, BitSet> warm = linesOf(tests, fresh);
            cold.keySet().retainAll(warm.keySet());
            cold.forEach((test, lines) -> lines.andNot(warm.get(test)));
            return cold;
        }
    }
}
