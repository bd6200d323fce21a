package io.github.deeprl4fl.driver.replay;

import io.github.deeprl4fl.agent.LongMessages;
import io.github.deeprl4fl.agent.probe.LoopGuard;
import io.github.deeprl4fl.agent.wire.Launch;
import io.github.deeprl4fl.agent.wire.Launch.Purpose;
import io.github.deeprl4fl.agent.wire.Limit;
import io.github.deeprl4fl.agent.wire.Observation;
import io.github.deeprl4fl.agent.wire.Observation.Ending;
import io.github.deeprl4fl.driver.jvm.JvmKey;
import io.github.deeprl4fl.driver.jvm.LaunchResult;
import io.github.deeprl4fl.driver.jvm.LaunchResult.End;
import io.github.deeprl4fl.driver.jvm.TestJvm;
import io.github.deeprl4fl.driver.jvm.TestJvms;
import io.github.deeprl4fl.driver.probes.Initializers;
import io.github.deeprl4fl.driver.run.Deadline;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The ways to run one test class: with or without probes, in a warm JVM or a new one. Nothing starts past its deadline. */
public final class ClassRuns {
    private static final int SLOWDOWN = 5;

    /**
     * @param runs the first run of each test, by id
     * @param passedOnRetry the tests that failed and then passed when their framework tried again
     */
    record Covered(Map<String, Observation> runs, Set<String> passedOnRetry, boolean cutShort) {}

    private final TestClass testClass;
    private final TestJvms jvms;
    private final TestJvms withoutProbes;
    private final Initializers initializers;
    private final Limit limit;
    private final TestTime time;
    private final BooleanSupplier hasFailure;
    private final Set<String> tooSlow = new HashSet<>();
    private final Map<String, Observation> lastWithoutProbes = new HashMap<>();
    private Covered afresh;
    private Covered afreshWithoutProbes;
    private String problem;

    /** @param hasFailure whether there is a failure to rank yet. Until then, only a hang stops a test */
    public ClassRuns(
            TestClass testClass,
            TestJvms jvms,
            TestJvms withoutProbes,
            Initializers initializers,
            long hangMillis,
            TestTime time,
            BooleanSupplier hasFailure) {
        this.time = time;
        this.hasFailure = hasFailure;
        this.testClass = testClass;
        this.jvms = jvms;
        this.withoutProbes = withoutProbes;
        this.initializers = initializers;
        limit = new Limit(LoopGuard.UNLIMITED, Math.max(hangMillis, SLOWDOWN * testClass.buildMillis()));
    }

    /** After a test that costs the JVM or takes too long, the rest of the class runs in a new one. */
    Covered cover(Set<String> methods, Deadline deadline, Consumer<Observation> listener) {
        Map<String, Observation> runs = new LinkedHashMap<>();
        Set<String> passedOnRetry = new HashSet<>();
        while (!deadline.hasPassed()) {
            Launch launch = new Launch(Purpose.COVER, testClass.name(), limit);
            launch.onlyMethods.addAll(methods);
            launch.skip.addAll(runs.keySet());
            int known = runs.size();
            int stopped = tooSlow.size();
            LaunchResult result = run(jvms, launch, deadline, listener);
            result.initialized().forEach(initializers::ran);
            testClass.noteInitialized(result.initialized());
            for (Observation run : result.observations()) {
                Observation first = runs.putIfAbsent(run.test.id, run);
                if (first != null && first.failed() && run.ending == Ending.PASSED) {
                    passedOnRetry.add(run.test.id);
                }
                if (run.fatal && run.ending != Ending.FAILED) {
                    testClass.avoid(run.test.id);
                }
            }
            problem = LongMessages.shortened(result.problem());
            if (tooSlow.size() == stopped
                    && (result.end() != End.JVM_LOST || runs.size() == known || endedInSetUp(result))) {
                return new Covered(runs, passedOnRetry, result.end() == End.OUT_OF_TIME || !tooSlow.isEmpty());
            }
        }
        return new Covered(runs, passedOnRetry, true);
    }

    /** A test that is stopped for its time has no outcome, and is not started again. */
    private LaunchResult run(TestJvms where, Launch launch, Deadline deadline, Consumer<Observation> listener) {
        launch.skip.addAll(tooSlow);
        RunningTest running = new RunningTest(time.firstMillis(), hasFailure);
        LaunchResult result = jvmIn(where)
                .run(launch, deadline.orEarlier(running), running::start, listener.andThen(ended -> running.end()));
        if (result.end() == End.OUT_OF_TIME && running.millisLeft() <= 1) {
            tooSlow.add(running.id());
            testClass.avoid(running.id());
        }
        return result;
    }

    TestTime time() {
        return time;
    }

    private static boolean endedInSetUp(LaunchResult result) {
        return result.observations().get(result.observations().size() - 1).test.group;
    }

    /** The whole class in a new JVM. It runs once, however often this is asked. */
    Covered coverAfresh(Deadline deadline) {
        if (afresh == null) {
            if (!deadline.hasPassed()) {
                discardJvm();
            }
            afresh = cover(Set.of(), deadline, run -> {});
        }
        return afresh;
    }

    List<Observation> repeat(List<Observation> tests, Deadline deadline) {
        List<Observation> runs =
                tests.isEmpty() ? List.of() : repeatIn(jvms, tests, deadline).observations();
        testClass.setsUpOnlyOnce |=
                testClass.suite().classesPerJvm > 0 && runs.stream().anyMatch(run -> run.test.group && run.failed());
        return runs;
    }

    Set<String> passingWithoutProbes(List<Observation> tests, Deadline deadline) {
        return passing(runWithoutProbes(tests, deadline));
    }

    /** The whole class, as the build would run it alone. */
    Set<String> passingAfreshWithoutProbes(Deadline deadline) {
        discardJvmWithoutProbes();
        afreshWithoutProbes = runWithoutProbes(List.of(), deadline);
        return passing(afreshWithoutProbes);
    }

    /** How a test ends in such a run, for which an earlier one will do. Null if that is not known. */
    Observation onceAfreshWithoutProbes(Observation test, Deadline deadline) {
        if (afreshWithoutProbes == null) {
            passingAfreshWithoutProbes(deadline);
        }
        Map<String, Observation> all = afreshWithoutProbes.runs();
        // A set-up is only observed when it fails.
        boolean setUpPassed = ExpectedFailures.isSetUp(test)
                && !afreshWithoutProbes.cutShort()
                && !all.isEmpty()
                && all.values().stream().noneMatch(ExpectedFailures::isSetUp);
        return setUpPassed ? new Observation(test.test, Ending.PASSED) : all.get(test.test.id);
    }

    /** Null if the test has not run without probes. */
    Observation lastWithoutProbes(Observation test) {
        return lastWithoutProbes.get(test.test.id);
    }

    private Covered runWithoutProbes(List<Observation> testsOrAll, Deadline deadline) {
        LaunchResult result = repeatIn(withoutProbes, testsOrAll, deadline);
        Map<String, Observation> runs = new HashMap<>();
        result.observations().forEach(run -> runs.put(run.test.id, run));
        lastWithoutProbes.putAll(runs);
        return new Covered(runs, Set.of(), result.end() != End.FINISHED);
    }

    private static Set<String> passing(Covered covered) {
        return covered.runs().values().stream()
                .filter(run -> !run.failed())
                .map(run -> run.test.id)
                .collect(Collectors.toSet());
    }

    private LaunchResult repeatIn(TestJvms where, List<Observation> testsOrAll, Deadline deadline) {
        Launch launch = new Launch(Purpose.REPEAT, testClass.name(), limit);
        testsOrAll.forEach(run -> launch.only.add(run.test.id));
        return deadline.hasPassed()
                ? new LaunchResult(End.OUT_OF_TIME, List.of(), Map.of(), null)
                : run(where, launch, deadline, run -> {});
    }

    /** A class that counts on its JVM's end may leave a port or a lock in the way of the other JVM. */
    private TestJvm jvmIn(TestJvms where) {
        JvmKey key = JvmKey.shared(testClass.suite());
        if (testClass.hasOwnJvm()) {
            (where == jvms ? withoutProbes : jvms).discard(key);
        }
        return where.of(key);
    }

    public void discardJvm() {
        jvms.discard(JvmKey.shared(testClass.suite()));
    }

    public void discardJvmWithoutProbes() {
        withoutProbes.discard(JvmKey.shared(testClass.suite()));
    }

    /** Why the class could not be run, or null. */
    public String problem() {
        return problem;
    }
}
