package io.github.deeprl4fl.driver.replay;

import io.github.deeprl4fl.agent.probe.LoopGuard;
import io.github.deeprl4fl.agent.wire.Launch;
import io.github.deeprl4fl.agent.wire.Launch.Purpose;
import io.github.deeprl4fl.agent.wire.Limit;
import io.github.deeprl4fl.agent.wire.Observation;
import io.github.deeprl4fl.agent.wire.Observation.Ending;
import io.github.deeprl4fl.agent.wire.Thrown;
import io.github.deeprl4fl.driver.coverage.Initializers;
import io.github.deeprl4fl.driver.jvm.LaunchResult;
import io.github.deeprl4fl.driver.jvm.LaunchResult.End;
import io.github.deeprl4fl.driver.jvm.TestJvms;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.record.Manifest.LeftOut;
import io.github.deeprl4fl.record.Manifest.Reason;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Runs one test class for its coverage, and keeps only outcomes that the build or a second run confirms. */
final class ClassReplay {
    private static final int REPEATS_OF_A_QUICK_TEST = 3;
    private static final long QUICK_MICROS = 100_000;
    private static final int SLOWDOWN = 5;

    private final TestClass testClass;
    private final TestJvms jvms;
    private final TestJvms withoutProbes;
    private final Initializers initializers;
    private final Limit limit;
    private final Deadline deadline;
    private final List<Observation> trusted = new ArrayList<>();
    private final List<LeftOut> leftOut = new ArrayList<>();
    private final Set<BuildCase> accountedFor = Collections.newSetFromMap(new IdentityHashMap<>());
    private boolean cutShort;
    private String problem;

    ClassReplay(
            TestClass testClass,
            TestJvms jvms,
            TestJvms withoutProbes,
            Initializers initializers,
            long hangMillis,
            Deadline deadline) {
        this.testClass = testClass;
        this.jvms = jvms;
        this.withoutProbes = withoutProbes;
        this.initializers = initializers;
        this.deadline = deadline;
        limit = new Limit(LoopGuard.UNLIMITED, Math.max(hangMillis, SLOWDOWN * testClass.buildMillis()));
    }

    /**
     * @param methods empty for the whole class
     * @param onReproduced hears at once of each test that fails as it did in the build
     */
    void run(Set<String> methods, Runnable onReproduced) {
        Map<String, Observation> first = cover(methods, run -> {
            if (run.failed() && failedInBuild(run)) {
                onReproduced.run();
            }
        });
        List<Observation> doubtful = new ArrayList<>();
        for (Observation run : first.values()) {
            (agreesWithBuild(run) ? trusted : doubtful).add(run);
        }
        trustFailuresThatRepeat(doubtful);
        if (methods.isEmpty() && !doubtful.isEmpty()) {
            retryInFreshJvm(doubtful);
        }
        trusted.removeIf(run -> run.ending == Ending.ABORTED);
        trusted.stream().filter(Observation::failed).forEach(run -> accountedFor.addAll(testClass.casesOf(run.test)));
        if (methods.isEmpty() && !cutShort) {
            unexplainedBuildFailures()
                    .forEach(lost -> leftOut.add(new LeftOut(lost.reportName(), Reason.NOT_REPRODUCED)));
        }
    }

    /** After a test that costs the JVM, the rest of the class runs in a new one. */
    private Map<String, Observation> cover(Set<String> methods, Consumer<Observation> listener) {
        Map<String, Observation> runs = new LinkedHashMap<>();
        while (true) {
            Launch launch = new Launch(Purpose.COVER, testClass.name(), limit);
            launch.onlyMethods.addAll(methods);
            launch.skip.addAll(runs.keySet());
            LaunchResult result = jvms.of(testClass.suite()).run(launch, deadline, listener);
            result.initialized().forEach(initializers::ran);
            result.observations().forEach(run -> runs.putIfAbsent(run.test.id, run));
            problem = result.problem();
            cutShort |= result.end() == End.OUT_OF_TIME;
            if (result.end() != End.JVM_LOST || runs.size() == launch.skip.size() || endedInSetUp(result)) {
                return runs;
            }
        }
    }

    private static boolean endedInSetUp(LaunchResult result) {
        return result.observations().get(result.observations().size() - 1).test.group;
    }

    /** A failure that the build has no word on is not yet agreed: it may be chance. */
    private boolean agreesWithBuild(Observation run) {
        List<BuildCase> cases = testClass.casesOf(run.test);
        return run.failed()
                ? failedInBuild(run)
                : cases.isEmpty() || !cases.stream().allMatch(BuildCase::failed);
    }

    private boolean failedInBuild(Observation run) {
        List<BuildCase> cases = testClass.casesOf(run.test);
        return !cases.isEmpty() && cases.stream().allMatch(BuildCase::failed);
    }

    private boolean passedInBuild(Observation run) {
        List<BuildCase> cases = testClass.casesOf(run.test);
        return cases.isEmpty()
                ? testClass.passedInBuild() && run.test.group
                : cases.stream().allMatch(BuildCase::passed);
    }

    /** Without probes, which can fail a test that measures time or fills the stack. */
    private void trustFailuresThatRepeat(List<Observation> doubtful) {
        List<Observation> repeating = new ArrayList<>(doubtful);
        repeating.removeIf(run -> !run.failed() || passedInBuild(run) || run.test.group);
        for (int round = 0; round < REPEATS_OF_A_QUICK_TEST; round++) {
            Launch launch = new Launch(Purpose.REPEAT, testClass.name(), limit);
            for (Observation run : repeating) {
                // A hang or an exit is too dear to repeat, and hardly chance.
                if (!hungOrCrashed(run) && (round == 0 || run.micros < QUICK_MICROS)) {
                    launch.only.add(run.test.id);
                }
            }
            if (launch.only.isEmpty()) {
                break;
            }
            Set<String> passed = deadline.hasPassed() ? Set.of() : passingWithoutProbes(launch);
            // With no time to confirm it, a failure stays doubtful.
            Set<String> unconfirmed = round == 0 && deadline.hasPassed() ? launch.only : passed;
            repeating.removeIf(run -> unconfirmed.contains(run.test.id));
        }
        if (doubtful.stream().anyMatch(run -> run.fatal)) {
            // Without probes, a thread that will not stop goes unnoticed.
            withoutProbes.discard(testClass.suite());
        }
        trusted.addAll(repeating);
        doubtful.removeAll(repeating);
    }

    private static boolean hungOrCrashed(Observation run) {
        return run.ending == Ending.CRASHED || run.thrown.type.equals(Thrown.TIMEOUT);
    }

    private Set<String> passingWithoutProbes(Launch launch) {
        return withoutProbes.of(testClass.suite()).run(launch, deadline).observations().stream()
                .filter(run -> !run.failed())
                .map(run -> run.test.id)
                .collect(Collectors.toSet());
    }

    /** Other classes may have left state behind, and some failures show only the first time in a JVM. */
    private void retryInFreshJvm(List<Observation> doubtful) {
        jvms.discard(testClass.suite());
        withoutProbes.discard(testClass.suite());
        Map<String, Observation> second = deadline.hasPassed() ? Map.of() : cover(Set.of(), run -> {});
        Set<String> passWithoutProbes = new HashSet<>();
        if (doubtful.stream().anyMatch(run -> run.failed() && !passedInBuild(run) && !run.test.group)) {
            passWithoutProbes.addAll(passingWithoutProbes(new Launch(Purpose.REPEAT, testClass.name(), limit)));
        }
        cutShort |= deadline.hasPassed();
        for (Observation run : doubtful) {
            Observation again = second.get(run.test.id);
            boolean failedAgain = again != null && again.failed();
            if (passedInBuild(run)) {
                if (again == null || failedAgain) {
                    leftOut.add(new LeftOut(run.test.name, Reason.FAILS_ONLY_IN_REPLAY));
                } else {
                    trusted.add(again);
                }
            } else if (failedAgain && passWithoutProbes.contains(run.test.id)) {
                leftOut.add(new LeftOut(run.test.name, Reason.FAILS_ONLY_IN_REPLAY));
            } else if (failedAgain) {
                trusted.add(again);
            } else if (!run.failed() || !cutShort) {
                accountedFor.addAll(testClass.casesOf(run.test));
                leftOut.add(new LeftOut(run.test.name, run.failed() ? Reason.FLAKY : Reason.NOT_REPRODUCED));
            }
        }
    }

    /** Builds name set-up failures and some rows in ways that match none of our tests; a failure of ours covers those. */
    List<BuildCase> unexplainedBuildFailures() {
        if (trusted.stream()
                .anyMatch(run -> run.failed() && testClass.casesOf(run.test).isEmpty())) {
            return List.of();
        }
        return testClass.buildFailures().stream()
                .filter(failure -> !accountedFor.contains(failure))
                .toList();
    }

    List<ObservedTest> tests() {
        return trusted.stream().map(run -> new ObservedTest(testClass, run)).toList();
    }

    List<LeftOut> leftOut() {
        return leftOut;
    }

    boolean wasCutShort() {
        return cutShort;
    }

    /** Why the class could not be run, or null. */
    String problem() {
        return problem;
    }
}
