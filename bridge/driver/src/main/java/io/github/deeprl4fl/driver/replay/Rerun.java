package io.github.deeprl4fl.driver.replay;

import io.github.deeprl4fl.agent.probe.LoopGuard;
import io.github.deeprl4fl.agent.wire.Launch;
import io.github.deeprl4fl.agent.wire.Launch.Purpose;
import io.github.deeprl4fl.agent.wire.Limit;
import io.github.deeprl4fl.agent.wire.Observation;
import io.github.deeprl4fl.agent.wire.Observation.Ending;
import io.github.deeprl4fl.driver.jvm.JvmKey;
import io.github.deeprl4fl.driver.jvm.LaunchResult;
import io.github.deeprl4fl.driver.jvm.LaunchResult.End;
import io.github.deeprl4fl.driver.jvm.TestJvms;
import io.github.deeprl4fl.driver.results.FailureMessages;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.record.Outcome;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Runs chosen tests again on the unchanged code, and keeps the runs that end as the first did. */
public final class Rerun {
    /** A passing test that does more work than this is not worth running again and again. */
    public static final long HEAVY_STEPS = 5_000_000;

    private static final long SLOWDOWN = 30;
    private static final long SPARE_MILLIS = 20_000;

    /** A test that needs its class was run with all of {@code alongside}. */
    public record Repeat(Observation run, boolean needsItsClass, List<Observation> alongside) {}

    private final TestJvms jvms;
    private final Deadline deadline;
    private final Function<ObservedTest, JvmKey> jvmOf;

    public Rerun(TestJvms jvms, Deadline deadline) {
        this(jvms, deadline, ObservedTest::jvm);
    }

    private Rerun(TestJvms jvms, Deadline deadline, Function<ObservedTest, JvmKey> jvmOf) {
        this.jvmOf = jvmOf;
        this.jvms = jvms;
        this.deadline = deadline;
    }

    public Map<ObservedTest, Repeat> run(Collection<ObservedTest> tests, Purpose purpose) {
        Map<ObservedTest, Repeat> repeats = new LinkedHashMap<>();
        List<ObservedTest> toCut = tests.stream()
                .filter(test -> test.exhaustedHeap() && test.isEndless())
                .toList();
        runByLaunch(tests, purpose, repeats);
        runByLaunch(toCut.stream().filter(test -> !test.isEndless()).toList(), purpose, repeats);
        return repeats;
    }

    private void runByLaunch(Collection<ObservedTest> tests, Purpose purpose, Map<ObservedTest, Repeat> repeats) {
        byLaunch(tests.stream().filter(test -> !test.isTooSlowToRepeat()).toList())
                .forEach(ofClass -> {
                    runAlone(ofClass.stream().filter(test -> !test.name().group).toList(), purpose, repeats);
                    List<ObservedTest> missing = new ArrayList<>(ofClass);
                    missing.removeIf(test -> !test.failed() || isSettled(test, repeats.get(test)));
                    missing.removeIf(test -> test.isTooSlowToRepeat() || test.exhaustedHeap() && !test.name().group);
                    if (!missing.isEmpty() && !deadline.hasPassed()) {
                        runWithClass(missing, purpose, repeats);
                    }
                });
    }

    /**
     * Where the build starts several JVMs, a test may work only in a new one, as when its class sets something that can
     * be set once. Such a test gets new JVMs from then on. No mutant may be to blame for a difference.
     */
    public Map<ObservedTest, Repeat> runOrMoveToNewJvms(Collection<ObservedTest> tests, Purpose purpose) {
        Map<ObservedTest, Repeat> repeats = run(tests, purpose);
        List<ObservedTest> different = tests.stream()
                .filter(test -> test.origin().suite().classesPerJvm > 0 && !test.needsNewJvm())
                .filter(test -> !repeats.containsKey(test) || !hasSameMessage(test, repeats.get(test)))
                .toList();
        different.forEach(test -> test.messageVaries = false);
        new Rerun(jvms, deadline, test -> JvmKey.singleUse(test.origin().suite()))
                .run(different, purpose)
                .forEach((test, repeat) -> {
                    if (!repeats.containsKey(test) || hasSameMessage(test, repeat)) {
                        if (test.origin().hasOwnJvm()) {
                            jvms.discard(test.jvm());
                        }
                        test.moveToNewJvms();
                        repeats.put(test, repeat);
                    }
                });
        return repeats;
    }

    /** Alone, a step of a longer story can fail with the same exception for another reason. */
    private static boolean isSettled(ObservedTest test, Repeat alone) {
        return alone != null && (test.messageVaries || hasSameMessage(test, alone));
    }

    private void runWithClass(List<ObservedTest> tests, Purpose purpose, Map<ObservedTest, Repeat> repeats) {
        Map<ObservedTest, Repeat> withClass = new LinkedHashMap<>();
        collect(launch(tests, purpose, true), tests, true, withClass);
        for (ObservedTest test : tests) {
            Repeat repeat = withClass.get(test);
            if (repeat != null && (!repeats.containsKey(test) || hasSameMessage(test, repeat))) {
                repeats.put(test, repeat);
            } else if (!jvms.areExtra()) {
                test.messageVaries = true;
            }
        }
    }

    public static boolean hasSameMessage(ObservedTest test, Repeat repeat) {
        return test.outcome() != Outcome.FAILED
                || FailureMessages.isAlike(test.thrown().message, repeat.run().thrown.message);
    }

    /** JVM by JVM: only a few stay alive, so going back to one may mean starting it again. */
    private List<List<ObservedTest>> byLaunch(Collection<ObservedTest> tests) {
        return tests.stream()
                .collect(Collectors.groupingBy(
                        jvmOf,
                        LinkedHashMap::new,
                        Collectors.groupingBy(ObservedTest::origin, LinkedHashMap::new, Collectors.toList())))
                .values()
                .stream()
                .flatMap(ofJvm -> ofJvm.values().stream())
                .toList();
    }

    private void runAlone(List<ObservedTest> tests, Purpose purpose, Map<ObservedTest, Repeat> repeats) {
        List<ObservedTest> left = new ArrayList<>(tests);
        while (!left.isEmpty() && !deadline.hasPassed()) {
            LaunchResult result = launch(left, purpose, false);
            collect(result, left, false, repeats);
            if (!left.removeIf(test -> runOf(test, result).isPresent()) || result.end() != End.JVM_LOST) {
                return;
            }
        }
    }

    private LaunchResult launch(List<ObservedTest> tests, Purpose purpose, boolean wholeClass) {
        TestClass origin = tests.get(0).origin();
        Launch launch = new Launch(purpose, origin.name(), new Limit(LoopGuard.UNLIMITED, origin.timeoutMillis()));
        for (ObservedTest test : tests) {
            if (!wholeClass) {
                launch.only.add(test.name().id);
            }
            launch.limits.put(test.name().id, limitOf(test));
        }
        if (wholeClass) {
            origin.skipTestsToAvoid(launch);
        }
        LaunchResult result = jvms.of(jvmOf.apply(tests.get(0))).run(launch, deadline);
        tests.forEach(test -> runOf(test, result).ifPresent(run -> learnFrom(test, run, purpose)));
        return result;
    }

    private static Limit limitOf(ObservedTest test) {
        long millis = SPARE_MILLIS + (test.isEndless() ? 0 : SLOWDOWN * test.micros() / 1000);
        return new Limit(
                test.isEndless() ? test.stepsIfEndless() : LoopGuard.UNLIMITED, Math.min(millis, test.mostMillis()));
    }

    /** An extra worker decides nothing. A traced run is slower than others, so it says little about them. */
    private void learnFrom(ObservedTest test, Observation run, Purpose purpose) {
        if (jvms.areExtra()) {
            return;
        }
        if (run.micros / 1000 >= test.mostMillis()
                && (purpose == Purpose.REPEAT || test.outcome() == Outcome.TIMED_OUT)) {
            test.noteTooSlowToRepeat();
        } else if (test.exhaustedHeap() && test.isEndless() && run.failed() && !test.isStillFillingTheHeap(run)) {
            test.letFillTheHeap();
        }
    }

    private static void collect(
            LaunchResult result, List<ObservedTest> tests, boolean wholeClass, Map<ObservedTest, Repeat> repeats) {
        for (ObservedTest test : tests) {
            runOf(test, result)
                    .filter(run -> endsAlike(test, run))
                    .ifPresent(run -> repeats.put(test, new Repeat(run, wholeClass, result.observations())));
        }
    }

    public static Optional<Observation> runOf(ObservedTest test, LaunchResult result) {
        return result.observations().stream()
                .filter(run -> run.test.id.equals(test.name().id))
                .findFirst();
    }

    public static boolean endsAlike(ObservedTest test, Observation run) {
        return run.ending != Ending.ABORTED
                && run.lines != null
                && (ObservedTest.outcomeOf(run) == test.outcome() || test.isStillFillingTheHeap(run))
                && (test.outcome() != Outcome.FAILED || run.thrown.type.equals(test.thrown().type));
    }
}
