package io.github.deeprl4fl.driver.changes;

import io.github.deeprl4fl.driver.git.FoundBase;
import io.github.deeprl4fl.driver.git.Git;
import io.github.deeprl4fl.driver.git.History;
import io.github.deeprl4fl.driver.probes.CodeIndex;
import io.github.deeprl4fl.driver.replay.Coverage;
import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.driver.run.Budget;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.run.Secrets;
import io.github.deeprl4fl.driver.run.UserError;
import io.github.deeprl4fl.driver.trials.Layout;
import io.github.deeprl4fl.driver.trials.OutOfTime;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;

/** The whole search, from the first failing test to what its patches do to the other tests. One thread runs it. */
final class Undoer {
    /** Each goes twice as far back as the last. */
    private static final int MOST_EARLIER_BASES = 6;

    /** Shares of the budget. The mutants need the cores too. */
    private static final double LOOKING_BACK = 0.5;

    private static final double OTHER_TESTS = 0.2;

    /** A smaller part of that share would hardly start a JVM. */
    private static final int MOST_SLICES = 4;

    /** @param rows for each failing test, which rows of its method fail today */
    record Tools(
            History history,
            Layout layout,
            TrialRunner runner,
            CodeIndex index,
            Secrets secrets,
            Reasons reasons,
            FirstVerdicts firstVerdicts,
            Map<ObservedTest, Map<String, Boolean>> rows,
            DoubleSupplier secondsSinceFailure) {}

    private final Tools tools;
    private final Budget budget;
    private final List<BaseComparison> comparisons = new CopyOnWriteArrayList<>();

    Undoer(Tools tools, FoundBase base, Budget budget) throws IOException {
        this.tools = tools;
        this.budget = budget;
        comparisons.add(new BaseComparison(base, tools));
    }

    /** From any thread. */
    List<BaseComparison> comparisons() {
        return comparisons;
    }

    boolean isCheap() {
        return tools.runner().isCheap();
    }

    void prepare(Deadline deadline) {
        try {
            comparisons.get(0).prepare(deadline);
        } catch (OutOfTime | UserError theFirstTrialMeetsItAgain) {
            return;
        }
    }

    /** @throws OutOfTime if some of them are left without an answer */
    void settle(List<ObservedTest> tests, Deadline deadline) throws IOException {
        BaseComparison first = comparisons.get(0);
        List<ObservedTest> reproduced = first.fixes.joinKnown(first.reproduce(tests, deadline), deadline);
        List<ObservedTest> failingThere =
                reproduced.isEmpty() ? reproduced : first.settle(reproduced, deadline, deadline);
        tools.reasons().noteAnswered(tests);
        if (first.change.base().basis().isGuessed()) {
            try {
                lookBack(failingThere, deadline);
            } catch (OutOfTime | Git.Failure theFirstBaseHasAnswered) {
                return;
            }
        }
    }

    private void lookBack(List<ObservedTest> tests, Deadline deadline) throws IOException {
        Deadline toStart = tools.runner().forSearching(deadline).orEarlier(budget.at(LOOKING_BACK));
        List<ObservedTest> failing = tests;
        for (int step = 1; step <= MOST_EARLIER_BASES && !failing.isEmpty() && !toStart.hasPassed(); step++) {
            if (step == comparisons.size()) {
                Optional<FoundBase> earlier =
                        tools.history().earlier(comparisons.get(step - 1).change.base(), 1 << step - 1);
                if (earlier.isEmpty()) {
                    return;
                }
                comparisons.add(new BaseComparison(earlier.get(), tools));
            }
            failing = comparisons.get(step).settle(failing, toStart, deadline);
        }
    }

    /** Confirms those patches once more that have had fewer repeats. */
    void repeat(int times, Predicate<ObservedTest> mayRun, Deadline deadline) {
        for (BaseComparison comparison : comparisons) {
            List<Fix> due = comparison.fixes.all().stream()
                    .filter(fix -> fix.repeats < times && fix.tests.stream().allMatch(mayRun))
                    .toList();
            Fixes.endsInTime(() -> new Confirmation(comparison.trials, tools.reasons(), deadline).repeat(due));
            tools.firstVerdicts().update(due);
        }
    }

    /** Once every failing test has had its turn. */
    void checkFixes(Coverage coverage, Predicate<ObservedTest> mayRun, Deadline deadline) {
        SideEffects sideEffects = new SideEffects(tools, coverage, mayRun);
        Map<Fix, BaseComparison> fixes = new LinkedHashMap<>();
        comparisons.forEach(comparison -> comparison.fixes.all().forEach(fix -> fixes.put(fix, comparison)));
        repeat(1, mayRun, deadline);
        if (tools.runner().isCheap()) {
            repeat(2, mayRun, deadline);
        }
        fixes.keySet().removeIf(fix -> fix.tests.isEmpty());
        fixes.forEach((fix, comparison) -> {
            Deadline slice = Deadline.in(budget.millis(OTHER_TESTS) / Math.min(fixes.size(), MOST_SLICES));
            Deadline forTests =
                    budget.hasClock() ? slice.orEarlier(tools.runner().forSearching(deadline)) : deadline;
            Fixes.endsInTime(() -> fix.sideEffects = sideEffects.of(fix, comparison, forTests, deadline));
        });
    }
}
