package io.github.deeprl4fl.cli.mine;

import java.util.List;
import java.util.stream.Stream;

/**
 * What is known of one regression. The three attempts are null until they have been made.
 *
 * @param failingTests those that pass at the passing commit and fail at the failing one, as {@code pkg.Class#method}
 * @param unlabelled why its capture got no {@code fault.json}; otherwise null
 */
record RegressionEntry(
        Regression listed,
        RegressionOutcome outcome,
        String detail,
        List<String> failingTests,
        Attempt ours,
        Attempt wholeCommit,
        Attempt eachHunk,
        String unlabelled) {

    /**
     * One way of looking for patches that undo the regression.
     *
     * @param mends whether each failing test has a patch that works
     * @param detail why there is no patch, or how far the search got; may be null
     */
    record Attempt(boolean mends, List<Patch> patches, String detail) {
        static Attempt inVain(String detail) {
            return new Attempt(false, List.of(), detail);
        }

        int lines() {
            return patches.stream().mapToInt(Patch::lines).sum();
        }

        double seconds() {
            return patches.stream().mapToDouble(Patch::seconds).max().orElse(0);
        }
    }

    /**
     * @param file its name in the regression's folder; null for a baseline's, which is not kept
     * @param tests those that it is said to mend
     * @param works whether the real build passes them with it
     * @param lines removed and added
     * @param seconds how long it took to find, once the failure was reproduced
     */
    record Patch(String file, List<String> tests, boolean works, int lines, double seconds) {}

    static RegressionEntry of(Regression listed, RegressionOutcome outcome, String detail) {
        return new RegressionEntry(listed, outcome, detail, List.of(), null, null, null, null);
    }

    RegressionEntry with(Attempt newOurs, Attempt newEachHunk, String newUnlabelled) {
        return new RegressionEntry(
                listed, outcome, detail, failingTests, newOurs, wholeCommit, newEachHunk, newUnlabelled);
    }

    boolean reproduces() {
        return outcome == RegressionOutcome.REPRODUCED;
    }

    boolean isWhole() {
        return listed != null
                && listed.id() != null
                && outcome != null
                && failingTests != null
                && Stream.of(ours, wholeCommit, eachHunk)
                        .allMatch(attempt ->
                                attempt == null || attempt.patches != null && !attempt.patches.contains(null));
    }
}
