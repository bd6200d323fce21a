package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.driver.classes.LoadedCopies;
import io.github.deeprl4fl.driver.probes.CodeIndex;
import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.driver.replay.Rerun;
import io.github.deeprl4fl.driver.replay.Spectrum;
import io.github.deeprl4fl.driver.replay.TestClass;
import io.github.deeprl4fl.driver.run.Budget;
import io.github.deeprl4fl.driver.workers.Permissions;
import io.github.deeprl4fl.driver.workers.WorkerJvms;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Picks the tests to run against the mutants of a line: distinct coverage of its method first. */
final class TestChoice {
    private static final int MOST_FAILING = 8;
    private static final int MOST_PASSING = 24;

    /** For a mutant that looks like a fix: how many passing tests in all, and what the further ones may cost together. */
    private static final int MOST_PASSING_FOR_A_FIX = 96;

    private static final long STEPS_FOR_A_FIX = 5_000_000;
    private static final double TIME_FOR_A_FIX = 0.02;

    /** Where no clock decides: the longest test that such a mutant meets if there is no other. */
    private static final long MOST_STEPS = 200_000_000;

    /** A passing test of more steps costs as much as dozens of ordinary ones, so a few such are taken only where others are scarce. */
    private static final long LONG_STEPS = 100_000;

    private static final int MOST_LONG = 3;
    private static final int SCARCE = 6;

    /** Each class with an application of its own costs a JVM and a start. */
    private static final int MOST_OWN_APPLICATIONS = 3;

    /** Tests that turn out not to reach the line are replaced this often. */
    private static final int ROUNDS = 3;

    /** Shares of the budget above which a passing test is too slow, the first time and once warm. */
    private static final double SLOW_WHEN_COLD = 0.03;

    private static final double SLOW_WHEN_WARM = 0.002;

    /** The share of the budget that a mutant's passing tests may take together, where they are not scarce. */
    private static final double TIME_FOR_PASSING = 0.003;

    private final Spectrum spectrum;
    private final Baselines baselines;
    private final Budget budget;
    private final ForkedClasses forks;
    private final LoadedCopies copies;
    private final Permissions permissions;
    private final boolean hasFailingTests;
    private final Set<TestClass> ownApplications;
    private final Map<Integer, List<ObservedTest>> candidatesOfMethod = new HashMap<>();
    private final Map<List<Integer>, List<Baseline>> chosenForLine = new HashMap<>();

    TestChoice(Spectrum spectrum, Baselines baselines, Budget budget, Permissions permissions, LoadedCopies copies) {
        this.copies = copies;
        this.permissions = permissions;
        forks = new ForkedClasses(permissions);
        this.spectrum = spectrum;
        this.baselines = baselines;
        this.budget = budget;
        hasFailingTests = spectrum.nearestFirst().stream().anyMatch(ObservedTest::failed);
        ownApplications = spectrum.nearestFirst().stream()
                .filter(test -> WorkerJvms.hasOwnApplication(test) && (test.failed() || !budget.hasClock()))
                .map(ObservedTest::origin)
                .distinct()
                .limit(MOST_OWN_APPLICATIONS)
                .collect(Collectors.toSet());
    }

    /** Whether it is likely to be chosen for a line that it reaches. */
    static boolean isWorthWarming(ObservedTest test, Budget budget) {
        return (test.failed() || test.steps() <= LONG_STEPS && test.jvm().testClass() == null)
                && isQuick(test, test.micros(), SLOW_WHEN_COLD, budget)
                // One that hangs or ends its JVM would undo the warming.
                && (test.isRepeatable() || !budget.hasClock());
    }

    /** Failing tests first. None if no failing test can show a change on this line. */
    List<Baseline> forLine(Schedule.Entry entry) {
        return chosenForLine
                .computeIfAbsent(
                        List.of(entry.line(), entry.method().id()), any -> ForkedClasses.affordable(choose(entry)))
                .stream()
                .filter(baseline -> mayMeet(entry, baseline.test))
                .toList();
    }

    /** An experiment can call {@code delete} in place of {@code save}, which nobody agreed to for real files and services. */
    private boolean mayMeet(Schedule.Entry entry, ObservedTest test) {
        return entry.mutation().experiment() == null
                || !permissions.mayCollide(test) && !(entry.mutation().needsCounting() && test.needsNewJvm());
    }

    /** Passing tests other than those that a mutant has met, as many as are affordable and fit into the time. */
    List<Baseline> beyond(Set<ObservedTest> met, Schedule.Entry entry, long mostMillis) {
        long left = budget.hasClock() ? 1000 * Math.min(mostMillis, budget.millis(TIME_FOR_A_FIX)) : STEPS_FOR_A_FIX;
        List<ObservedTest> affordable = new ArrayList<>();
        for (ObservedTest test : candidates(entry, false)) {
            if (!met.contains(test)
                    && mayMeet(entry, test)
                    && !test.origin().hasOwnJvm()
                    && !test.needsNewJvm()
                    && cost(test) <= left) {
                left -= cost(test);
                affordable.add(test);
            }
        }
        List<Baseline> chosen = new ArrayList<>();
        choose(affordable, MOST_PASSING_FOR_A_FIX - met.size(), baseline -> baseline.reaches(entry.line()), chosen);
        return ForkedClasses.affordable(chosen);
    }

    /** One passing test, however long or slow it is, unless it does not fit into the time. */
    List<Baseline> cheapest(Schedule.Entry entry, long mostMillis) {
        List<ObservedTest> tests = candidates(entry, false).stream()
                .filter(test -> mayMeet(entry, test))
                .filter(test -> budget.hasClock() ? test.repeatMillis() <= mostMillis : test.steps() <= MOST_STEPS)
                .sorted(Comparator.comparingLong(this::cost))
                .limit(ROUNDS)
                .toList();
        List<Baseline> chosen = new ArrayList<>();
        choose(forks.admit(tests), 1, baseline -> baseline.reaches(entry.line()), chosen);
        return chosen;
    }

    /** With a count of mutants, time must decide nothing. */
    private long cost(ObservedTest test) {
        return budget.hasClock() ? test.micros() : test.steps();
    }

    private List<ObservedTest> candidates(Schedule.Entry entry, boolean failing) {
        CodeIndex.Method method = entry.method();
        return candidatesOfMethod
                .computeIfAbsent(
                        method.id(),
                        any -> spectrum.distinctFirst(method.lines()).stream()
                                .filter(test ->
                                        !WorkerJvms.hasOwnApplication(test) || ownApplications.contains(test.origin()))
                                .filter(test -> copies.runsChosenCopy(
                                        test.origin().suite(), method.name().className()))
                                .toList())
                .stream()
                .filter(test -> test.failed() == failing && !test.isTooSlowToRepeat())
                .filter(test -> entry.suites().contains(test.origin().suite()) && spectrum.ran(test, entry.line()))
                .toList();
    }

    private List<Baseline> choose(Schedule.Entry entry) {
        List<Baseline> chosen = new ArrayList<>();
        Predicate<Baseline> reaches = baseline -> baseline.reaches(entry.line());
        Map<Boolean, List<ObservedTest>> byIsCostly =
                candidates(entry, true).stream().collect(Collectors.partitioningBy(this::isCostly));
        choose(forks.admit(byIsCostly.get(false)), MOST_FAILING, reaches, chosen);
        if (chosen.isEmpty()) {
            List<ObservedTest> costly = byIsCostly.get(true).stream()
                    .sorted(Comparator.comparingLong(this::cost))
                    .toList();
            choose(forks.admit(costly), 1, reaches, chosen);
        }
        if (!chosen.isEmpty() || !hasFailingTests) {
            chosen.addAll(passing(entry, reaches));
        }
        return chosen;
    }

    /** Such a failing test is taken only where no other reaches the line. */
    private boolean isCostly(ObservedTest test) {
        return test.exhaustedHeap() && !test.isEndless()
                || budget.hasClock() && test.repeatMillis() > budget.millis(SLOW_WHEN_COLD);
    }

    private List<Baseline> passing(Schedule.Entry entry, Predicate<Baseline> reaches) {
        List<ObservedTest> usable = candidates(entry, false).stream()
                .filter(test ->
                        test.steps() <= Rerun.HEAVY_STEPS && isQuick(test, test.micros(), SLOW_WHEN_COLD, budget))
                .toList();
        Map<Boolean, List<ObservedTest>> byIsLong =
                forks.admit(usable).stream().collect(Collectors.partitioningBy(test -> test.steps() > LONG_STEPS));
        Predicate<Baseline> fits = reaches.and(baseline ->
                baseline.test.needsNewJvm() || isQuick(baseline.test, baseline.run.micros, SLOW_WHEN_WARM, budget));
        List<ObservedTest> ordinary = byIsLong.get(false);
        List<Baseline> chosen = new ArrayList<>();
        int tried = choose(ordinary, budget.hasClock() ? SCARCE : MOST_PASSING, fits, chosen);
        if (budget.hasClock()) {
            double micros = chosen.stream()
                    .mapToLong(baseline -> baseline.run.micros)
                    .average()
                    .orElse(0);
            int most = (int) Math.min(MOST_PASSING, 1000 * budget.millis(TIME_FOR_PASSING) / (micros + 1));
            choose(ordinary.subList(tried, ordinary.size()), most - chosen.size(), fits, chosen);
        }
        choose(byIsLong.get(true), Math.min(MOST_LONG, SCARCE - chosen.size()), fits, chosen);
        return chosen;
    }

    /** Adds to the chosen, and returns how many of the candidates it has tried. */
    private int choose(List<ObservedTest> candidates, int most, Predicate<Baseline> fits, List<Baseline> chosen) {
        int full = chosen.size() + most;
        int next = 0;
        for (int round = 0; round < ROUNDS && chosen.size() < full && next < candidates.size(); round++) {
            int end = Math.min(candidates.size(), next + full - chosen.size());
            baselines.of(candidates.subList(next, end)).stream().filter(fits).forEach(chosen::add);
            next = end;
        }
        return next;
    }

    private static boolean isQuick(ObservedTest test, long micros, double share, Budget budget) {
        return test.failed() || !budget.hasClock() || micros / 1000 <= budget.millis(share);
    }
}
