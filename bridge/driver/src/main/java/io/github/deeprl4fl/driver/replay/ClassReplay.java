package io.github.deeprl4fl.driver.replay;

import io.github.deeprl4fl.agent.wire.Observation;
import io.github.deeprl4fl.agent.wire.Observation.Ending;
import io.github.deeprl4fl.driver.results.BuildCase;
import io.github.deeprl4fl.driver.results.FailureComparison.Likeness;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.record.Manifest.LeftOut;
import io.github.deeprl4fl.record.Manifest.Reason;
import io.github.deeprl4fl.record.Mismatch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Runs one test class for its coverage, and keeps only outcomes that the build or a second run confirms. */
public final class ClassReplay {
    /** Among more failures than this, one that is chance makes little difference, so only these are put to the test. */
    public static final int PLENTY_OF_FAILURES = 16;

    /** So many failures in one class are no chance, so that some of them can stand for the rest. */
    public static final int SEVERAL_FAILURES = 4;

    private final TestClass testClass;
    private final ClassRuns runs;
    private final Mismatches mismatches;
    private final FailureRepeats repeats;
    private final Deadline retryDetailsBy;
    private final List<Observation> trusted = new ArrayList<>();
    private final Map<Observation, Mismatch> mismatchOf = new IdentityHashMap<>();
    private final List<LeftOut> leftOut = new ArrayList<>();
    private final Set<BuildCase> accountedFor = Collections.newSetFromMap(new IdentityHashMap<>());
    private ExpectedFailures expected;
    private boolean cutShort;
    private boolean foundNoTest;

    public ClassReplay(
            TestClass testClass, ClassRuns runs, Mismatches mismatches, Deadline confirmBy, Deadline retryDetailsBy) {
        this.testClass = testClass;
        this.runs = runs;
        this.mismatches = mismatches;
        repeats = new FailureRepeats(runs, confirmBy);
        this.retryDetailsBy = retryDetailsBy;
    }

    /**
     * @param methods empty for the whole class
     * @param earlierFailures how many tests of other classes are known to fail
     * @param onFailure hears at once of each test whose failure the build does not contradict
     */
    public void run(Set<String> methods, Deadline deadline, int earlierFailures, Consumer<Observation> onFailure) {
        ClassRuns.Covered first = cover(methods, deadline, onFailure);
        cutShort = first.cutShort();
        foundNoTest = first.runs().isEmpty() && !cutShort;
        Set<String> flaky = new HashSet<>(first.passedOnRetry());
        flaky.addAll(testClass.flakyInBuild(first.runs().values(), methods.isEmpty() && !cutShort));
        List<Observation> doubtful = new ArrayList<>();
        for (Observation run : first.runs().values()) {
            if (flaky.contains(run.test.id)) {
                leaveOut(run, Reason.FLAKY);
            } else {
                (agreesWithBuild(run) ? trusted : doubtful).add(run);
            }
        }
        if (earlierFailures < PLENTY_OF_FAILURES) {
            for (Observation run : repeats.flakyAmong(trusted, PLENTY_OF_FAILURES - earlierFailures)) {
                trusted.remove(run);
                leaveOut(run, Reason.FLAKY);
            }
        }
        trustFailuresThatRepeat(doubtful);
        if (methods.isEmpty() && !doubtful.isEmpty()) {
            retryInFreshJvm(doubtful, deadline);
        }
        trusted.removeIf(run -> run.ending == Ending.ABORTED);
        if (methods.isEmpty()) {
            keepOnlyTheUsersFailures(deadline);
        }
        trusted.stream().filter(Observation::failed).forEach(run -> accountedFor.addAll(testClass.casesOf(run.test)));
        if (methods.isEmpty() && !cutShort) {
            unexplainedBuildFailures()
                    .forEach(lost -> leftOut.add(new LeftOut(lost.reportName(), Reason.NOT_REPRODUCED)));
        }
    }

    /** A set-up that an earlier class has spoiled hides all the tests, so a run in a new JVM takes its place. */
    private ClassRuns.Covered cover(Set<String> methods, Deadline deadline, Consumer<Observation> onFailure) {
        ExpectedFailures soFar = new ExpectedFailures(testClass, List.of());
        ClassRuns.Covered first = runs.cover(methods, deadline, run -> {
            if (run.failed() && !testClass.passedInBuild(run.test) && soFar.likeness(run) != Likeness.OTHER_TYPE) {
                onFailure.accept(run);
            }
        });
        expected = new ExpectedFailures(testClass, first.runs().values());
        if (methods.isEmpty()
                && first.runs().values().stream().anyMatch(expected::contradicts)
                && !runs.coverAfresh(deadline).runs().isEmpty()) {
            first = runs.coverAfresh(deadline);
            expected = new ExpectedFailures(testClass, first.runs().values());
        }
        return first;
    }

    private void keepOnlyTheUsersFailures(Deadline deadline) {
        List<Observation> failures =
                trusted.stream().filter(Observation::failed).toList();
        Map<String, FailureCheck.Finding> findings = new HashMap<>();
        new FailureCheck(expected, runs, mismatches)
                .check(failures, deadline, retryDetailsBy)
                .forEach(finding -> findings.put(finding.run().test.id, finding));
        List<Observation> inOrder = List.copyOf(trusted);
        trusted.clear();
        for (Observation run : inOrder) {
            FailureCheck.Finding finding =
                    findings.getOrDefault(run.test.id, new FailureCheck.Finding(run, null, null));
            if (finding.leftOut() == null) {
                trusted.add(finding.run());
                mismatchOf.put(finding.run(), finding.mismatch());
            } else {
                leaveOut(finding);
            }
        }
    }

    /** A failed set-up goes by the names of the build's failures that it stood in the way of. */
    private void leaveOut(FailureCheck.Finding finding) {
        Observation run = finding.run();
        List<BuildCase> cases = expected.casesFor(run);
        if (run.test.group && finding.mismatch() != null && !cases.isEmpty()) {
            cases.stream()
                    .filter(result -> !accountedFor.contains(result))
                    .forEach(result -> leftOut.add(new LeftOut(
                            result.reportName(), finding.leftOut(), mismatches.of(result, finding.mismatch()))));
        } else {
            leftOut.add(new LeftOut(run.test.name, finding.leftOut(), finding.mismatch()));
        }
        accountedFor.addAll(cases);
    }

    /** A failure that the build has no word on is not yet agreed: it may be chance. */
    private boolean agreesWithBuild(Observation run) {
        return run.failed() == testClass.failedInBuild(run.test);
    }

    private void trustFailuresThatRepeat(List<Observation> doubtful) {
        List<Observation> failures = new ArrayList<>(doubtful);
        failures.removeIf(run -> !run.failed() || testClass.passedInBuild(run.test) || run.test.group);
        List<Observation> confirmed = repeats.confirmedWithoutProbes(failures);
        if (doubtful.stream().anyMatch(run -> run.fatal)) {
            // Without probes, a thread that will not stop goes unnoticed.
            runs.discardJvmWithoutProbes();
        }
        trusted.addAll(confirmed);
        doubtful.removeAll(new HashSet<>(confirmed));
    }

    /** Other classes may have left state behind, and some failures show only the first time in a JVM. */
    private void retryInFreshJvm(List<Observation> doubtful, Deadline deadline) {
        Map<String, Observation> second = runs.coverAfresh(deadline).runs();
        boolean needsPlainRun = doubtful.stream()
                .anyMatch(run -> run.failed() && !testClass.passedInBuild(run.test) && !run.test.group);
        Set<String> passWithoutProbes = needsPlainRun ? runs.passingAfreshWithoutProbes(deadline) : Set.of();
        cutShort |= deadline.hasPassed();
        for (Observation run : doubtful) {
            Observation again = second.get(run.test.id);
            boolean failedAgain = again != null && again.failed();
            if (testClass.passedInBuild(run.test)) {
                if (again == null || failedAgain) {
                    leaveOut(run, Reason.FAILS_ONLY_IN_REPLAY);
                } else {
                    trusted.add(again);
                }
            } else if (failedAgain && passWithoutProbes.contains(run.test.id)) {
                leaveOut(run, Reason.FAILS_ONLY_IN_REPLAY);
            } else if (failedAgain
                    && !run.failed()
                    && runs.passingAfreshWithoutProbes(deadline).contains(run.test.id)) {
                leaveOut(run, Reason.FLAKY);
            } else if (failedAgain) {
                trusted.add(again);
            } else if (!run.failed() || !cutShort) {
                leaveOut(run, run.failed() ? Reason.FLAKY : Reason.NOT_REPRODUCED);
            }
        }
    }

    private void leaveOut(Observation run, Reason reason) {
        accountedFor.addAll(testClass.casesOf(run.test));
        leftOut.add(new LeftOut(run.test.name, reason));
    }

    /** Builds name set-up failures and some rows in ways that match none of our tests; a failure of ours covers those. */
    private List<BuildCase> unexplainedBuildFailures() {
        if (trusted.stream()
                .anyMatch(run -> run.failed() && testClass.casesOf(run.test).isEmpty())) {
            return List.of();
        }
        return testClass.buildFailures().stream()
                .filter(failure -> !accountedFor.contains(failure))
                .toList();
    }

    /** Away from the rest of its class, a test may fail for want of what the others leave behind. */
    public boolean failedAsInBuild() {
        return (cutShort || unexplainedBuildFailures().isEmpty())
                && trusted.stream()
                        .filter(Observation::failed)
                        .allMatch(run -> expected.likeness(run) == Likeness.SAME);
    }

    public List<ObservedTest> tests() {
        return trusted.stream()
                .map(run -> new ObservedTest(
                        testClass,
                        run,
                        repeats.warmRunOf(run),
                        mismatchOf.get(run),
                        runs.time().againMillis()))
                .toList();
    }

    public List<LeftOut> leftOut() {
        return leftOut;
    }

    public boolean wasCutShort() {
        return cutShort;
    }

    public boolean foundNoTest() {
        return foundNoTest;
    }
}
