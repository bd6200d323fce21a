package io.github.deeprl4fl.driver.replay;

import io.github.deeprl4fl.agent.wire.Observation;
import io.github.deeprl4fl.agent.wire.Observation.Ending;
import io.github.deeprl4fl.agent.wire.Thrown;
import io.github.deeprl4fl.driver.replay.FailureComparison.Likeness;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.run.Stopwatch;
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
final class ClassReplay {
    /** Among more failures than this, one that is chance makes little difference, so only these are put to the test. */
    static final int PLENTY_OF_FAILURES = 16;

    /** So many failures in one class are no chance, so that some of them can stand for the rest. */
    static final int SEVERAL_FAILURES = 4;

    private static final int REPEATS_WITHOUT_PROBES = 3;
    private static final long QUICK_MICROS = 100_000;
    private static final int WARM_REPEATS = 8;
    private static final long WARM_REPEATS_MILLIS = 300;
    private static final long SAMPLE_MICROS = 3_000_000;
    private static final int FRESH_JVMS_IF_WAVERING = 5;

    private final TestClass testClass;
    private final ClassRuns runs;
    private final Mismatches mismatches;
    private final Deadline confirmBy;
    private final Deadline retryDetailsBy;
    private final List<Observation> trusted = new ArrayList<>();
    private final Map<String, Observation> warm = new HashMap<>();
    private final Map<Observation, Mismatch> mismatchOf = new IdentityHashMap<>();
    private final List<LeftOut> leftOut = new ArrayList<>();
    private final Set<BuildCase> accountedFor = Collections.newSetFromMap(new IdentityHashMap<>());
    private ExpectedFailures expected;
    private boolean cutShort;
    private boolean foundNoTest;

    ClassReplay(
            TestClass testClass, ClassRuns runs, Mismatches mismatches, Deadline confirmBy, Deadline retryDetailsBy) {
        this.testClass = testClass;
        this.runs = runs;
        this.mismatches = mismatches;
        this.confirmBy = confirmBy;
        this.retryDetailsBy = retryDetailsBy;
    }

    /**
     * @param methods empty for the whole class
     * @param earlierFailures how many tests of other classes are known to fail
     * @param onFailure hears at once of each test whose failure the build does not contradict
     */
    void run(Set<String> methods, Deadline deadline, int earlierFailures, Consumer<Observation> onFailure) {
        ClassRuns.Covered first = cover(methods, deadline, onFailure);
        cutShort = first.cutShort();
        foundNoTest = first.runs().isEmpty() && !cutShort;
        Set<String> flaky = new HashSet<>(first.wavered());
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
            distrustChance(PLENTY_OF_FAILURES - earlierFailures);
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

    /**
     * A test of chance often fails twice running. One that passes when repeated may instead need its class or a new
     * JVM to fail, so it counts as flaky only once it has passed with both.
     */
    private void distrustChance(int most) {
        List<Observation> failures = sampleOf(trusted.stream()
                .filter(run -> run.failed() && isRepeatable(run) && !run.fatal && run.micros < SAMPLE_MICROS)
                .limit(most)
                .toList());
        Set<String> passed = new HashSet<>();
        Stopwatch repeating = new Stopwatch();
        for (int round = 0; round < WARM_REPEATS && repeating.millis() < WARM_REPEATS_MILLIS; round++) {
            for (Observation again : runs.repeat(failures, confirmBy)) {
                if (again.failed()) {
                    warm.putIfAbsent(again.test.id, again);
                } else if (again.ending == Ending.PASSED) {
                    passed.add(again.test.id);
                }
            }
        }
        List<Observation> suspects = new ArrayList<>(failures);
        suspects.removeIf(run -> !passed.contains(run.test.id));
        for (int round = 0; round < FRESH_JVMS_IF_WAVERING && !suspects.isEmpty(); round++) {
            Set<String> passedAfresh = runs.passingAfreshWithoutProbes(confirmBy);
            for (Observation run : suspects) {
                if (passedAfresh.contains(run.test.id)) {
                    trusted.remove(run);
                    leaveOut(run, Reason.FLAKY);
                }
            }
            suspects.removeIf(run -> passedAfresh.contains(run.test.id) || !warm.containsKey(run.test.id));
        }
    }

    /** Without probes, which can fail a test that measures time or fills the stack. */
    private void trustFailuresThatRepeat(List<Observation> doubtful) {
        List<Observation> failures = new ArrayList<>(doubtful);
        failures.removeIf(run -> !run.failed() || testClass.passedInBuild(run.test) || run.test.group);
        List<Observation> sample = failures.size() < SEVERAL_FAILURES ? failures : sampleOf(failures);
        List<Observation> confirmed = failingWithoutProbes(sample);
        if (confirmed.size() == sample.size()) {
            confirmed = failures;
        } else {
            confirmed.addAll(failingWithoutProbes(failures.subList(sample.size(), failures.size())));
        }
        if (doubtful.stream().anyMatch(run -> run.fatal)) {
            // Without probes, a thread that will not stop goes unnoticed.
            runs.discardJvmWithoutProbes();
        }
        trusted.addAll(confirmed);
        doubtful.removeAll(new HashSet<>(confirmed));
    }

    /** The first few, as many as are quickly repeated. */
    private static List<Observation> sampleOf(List<Observation> failures) {
        int count = 0;
        for (long micros = 0;
                count < Math.min(failures.size(), PLENTY_OF_FAILURES) && micros < SAMPLE_MICROS;
                count++) {
            micros += failures.get(count).micros;
        }
        return failures.subList(0, count);
    }

    private List<Observation> failingWithoutProbes(List<Observation> failures) {
        List<Observation> repeating = new ArrayList<>(failures);
        List<Observation> due = new ArrayList<>(failures);
        due.removeIf(run -> !isRepeatable(run));
        for (int round = 0; round < REPEATS_WITHOUT_PROBES && !due.isEmpty(); round++) {
            Set<String> passed = runs.passingWithoutProbes(due, confirmBy);
            if (round == 0 && confirmBy.hasPassed()) {
                // With no time to confirm it, a failure stays doubtful.
                repeating.removeAll(due);
                break;
            }
            repeating.removeIf(run -> passed.contains(run.test.id));
            due.removeIf(run -> passed.contains(run.test.id) || run.micros >= QUICK_MICROS);
        }
        return repeating;
    }

    /** A hang or an exit is too dear to repeat, and hardly chance. */
    private static boolean isRepeatable(Observation failure) {
        return !failure.test.group && failure.ending != Ending.CRASHED && !failure.thrown.type.equals(Thrown.TIMEOUT);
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
    boolean failedAsInBuild() {
        return (cutShort || unexplainedBuildFailures().isEmpty())
                && trusted.stream()
                        .filter(Observation::failed)
                        .allMatch(run -> expected.likeness(run) == Likeness.SAME);
    }

    List<ObservedTest> tests() {
        return trusted.stream()
                .map(run -> new ObservedTest(testClass, run, warm.get(run.test.id), mismatchOf.get(run)))
                .toList();
    }

    List<LeftOut> leftOut() {
        return leftOut;
    }

    boolean wasCutShort() {
        return cutShort;
    }

    boolean foundNoTest() {
        return foundNoTest;
    }
}
