package io.github.deeprl4fl.driver.replay;

import io.github.deeprl4fl.driver.run.Budget;

/**
 * How long one run of one test may take once a failure is known, so that no test can use up the budget.
 *
 * @param firstMillis for its first run
 * @param againMillis for each later one
 */
public record TestTime(long firstMillis, long againMillis) {
    /** Shares of the budget. */
    private static final double IF_THE_BUILD_FAILED_THERE = 0.35;

    private static final double OTHERWISE = 0.2;

    /** A busy machine must not cost a quick test. */
    private static final long AT_LEAST_MILLIS = 5000;

    /** With a count of mutants, there is no limit. */
    public static TestTime of(TestClass testClass, Budget budget) {
        double first = testClass.buildFailures().isEmpty() ? OTHERWISE : IF_THE_BUILD_FAILED_THERE;
        return new TestTime(millis(budget, first), millis(budget, OTHERWISE));
    }

    private static long millis(Budget budget, double share) {
        return budget.hasClock() ? Math.max(AT_LEAST_MILLIS, budget.millis(share)) : Long.MAX_VALUE;
    }
}
