package io.github.deeprl4fl.driver.replay;

import io.github.deeprl4fl.agent.wire.Observation;
import io.github.deeprl4fl.agent.wire.Observation.Ending;
import io.github.deeprl4fl.agent.wire.Thrown;
import io.github.deeprl4fl.driver.results.FailureComparison;
import io.github.deeprl4fl.driver.results.FailureComparison.Likeness;
import io.github.deeprl4fl.driver.results.FailureMessages;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.record.Manifest.Reason;
import io.github.deeprl4fl.record.Mismatch;
import io.github.deeprl4fl.record.Mismatch.Kind;
import java.util.List;

/**
 * Decides whether a failure in the replay is the user's. It must be the build's failure or, where the build has no
 * result, the one that happens without probes. On a difference the whole class runs in a new JVM, and then in one
 * without probes.
 */
final class FailureCheck {
    /**
     * @param run the run to go by, which may be a later one
     * @param leftOut null if the test is ranked
     * @param mismatch null if there is no other failure to show
     */
    record Finding(Observation run, Reason leftOut, Mismatch mismatch) {}

    private final ExpectedFailures expected;
    private final ClassRuns runs;
    private final Mismatches mismatches;

    FailureCheck(ExpectedFailures expected, ClassRuns runs, Mismatches mismatches) {
        this.expected = expected;
        this.runs = runs;
        this.mismatches = mismatches;
    }

    /** A difference in the message or the place does not cost the test, so it has an earlier deadline of its own. */
    List<Finding> check(List<Observation> failures, Deadline deadline, Deadline forDetails) {
        if (failures.stream().allMatch(this::isBeyondDoubt)) {
            return failures.stream().map(run -> new Finding(run, null, null)).toList();
        }
        boolean onlyDetails = failures.stream()
                .allMatch(run -> isBeyondDoubt(run) || expected.likeness(run) == Likeness.OTHER_DETAILS);
        Deadline retryBy = onlyDetails ? forDetails : deadline;
        return failures.stream()
                .map(run -> expected.casesFor(run).isEmpty() ? withNoResult(run, retryBy) : withResult(run, retryBy))
                .toList();
    }

    private boolean isBeyondDoubt(Observation run) {
        if (!expected.casesFor(run).isEmpty()) {
            return expected.likeness(run) == Likeness.SAME;
        }
        // A set-up has not been tried without probes yet, and a hang or an exit is too expensive to try.
        return !expected.isSetUpThatPassed(run)
                && (ExpectedFailures.isSetUp(run)
                        ? run.ending != Ending.FAILED
                        : !isOfAnotherType(runs.lastWithoutProbes(run), run));
    }

    private Finding withResult(Observation first, Deadline deadline) {
        if (expected.likeness(first) == Likeness.SAME) {
            return new Finding(first, null, null);
        }
        Observation again = runs.coverAfresh(deadline).runs().get(first.test.id);
        if (again != null && !again.failed()) {
            return new Finding(first, Reason.FLAKY, null);
        }
        Observation run =
                again != null && expected.likeness(again).compareTo(expected.likeness(first)) < 0 ? again : first;
        Likeness likeness = expected.likeness(run);
        if (likeness == Likeness.SAME) {
            return new Finding(run, null, null);
        }
        Thrown inBuild = expected.closest(run);
        Observation plain = runs.onceAfreshWithoutProbes(run, deadline);
        if (plain != null && isCausedByProbes(first, again, run, plain)) {
            return new Finding(
                    run, Reason.NOT_REPRODUCED, mismatches.of(Kind.INSTRUMENTATION, inBuild, plain.thrown, run));
        }
        return likeness == Likeness.OTHER_TYPE
                ? new Finding(run, Reason.NOT_REPRODUCED, mismatches.of(Kind.TYPE, inBuild, null, run))
                : new Finding(run, null, mismatches.of(Kind.DETAILS, inBuild, null, run));
    }

    private boolean isCausedByProbes(Observation first, Observation again, Observation closest, Observation plain) {
        if (expected.likeness(closest) == Likeness.OTHER_TYPE) {
            return !plain.failed() || expected.likeness(plain) != Likeness.OTHER_TYPE;
        }
        // A message that varies by itself can be the build's by luck, so the runs with probes must agree.
        FailureComparison comparison = new FailureComparison(first.test.className);
        boolean steady = again != null && comparison.compare(first.thrown, again.thrown) == Likeness.SAME;
        return steady
                && (!plain.failed()
                        || expected.likeness(plain) == Likeness.SAME
                                && !(comparison.isSamePlace(plain.thrown, closest.thrown)
                                        && FailureMessages.isAlikeInAnyOrder(
                                                plain.thrown.message, closest.thrown.message)));
    }

    private Finding withNoResult(Observation first, Deadline deadline) {
        if (expected.isSetUpThatPassed(first)) {
            return new Finding(first, Reason.FAILS_ONLY_IN_REPLAY, null);
        }
        Observation plain = first.ending == Ending.FAILED ? runs.onceAfreshWithoutProbes(first, deadline) : null;
        plain = plain == null ? runs.lastWithoutProbes(first) : plain;
        if (plain != null && !plain.failed() && ExpectedFailures.isSetUp(first)) {
            return new Finding(first, Reason.FAILS_ONLY_IN_REPLAY, null);
        }
        if (!isOfAnotherType(plain, first)) {
            return new Finding(first, null, null);
        }
        Observation again = runs.coverAfresh(deadline).runs().get(first.test.id);
        return again != null && again.failed() && !isOfAnotherType(plain, again)
                ? new Finding(again, null, null)
                : new Finding(
                        first, Reason.NOT_REPRODUCED, mismatches.of(Kind.INSTRUMENTATION, null, plain.thrown, first));
    }

    private static boolean isOfAnotherType(Observation plain, Observation run) {
        return plain != null
                && plain.failed()
                && new FailureComparison(run.test.className).compare(plain.thrown, run.thrown) == Likeness.OTHER_TYPE;
    }
}
