package io.github.deeprl4fl.driver.values;

import io.github.deeprl4fl.agent.flow.Findings;
import io.github.deeprl4fl.agent.probe.LoopGuard;
import io.github.deeprl4fl.agent.wire.Launch;
import io.github.deeprl4fl.agent.wire.Launch.Purpose;
import io.github.deeprl4fl.agent.wire.Limit;
import io.github.deeprl4fl.agent.wire.Thrown;
import io.github.deeprl4fl.driver.jvm.LaunchResult;
import io.github.deeprl4fl.driver.jvm.TestJvms;
import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.driver.replay.Rerun;
import io.github.deeprl4fl.driver.replay.TestClass;
import io.github.deeprl4fl.driver.results.FailureMessages;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.values.Gaps.Reason;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs tests in JVMs that follow their values, and keeps the runs that end as the first did. */
final class FollowedRuns {
    /** The most calls and rounds of loops that the hooks can follow. A test that could not end in time is not started. */
    private static final long STEPS_A_MILLISECOND = 20_000;

    private static final long SLOWDOWN = 100;
    private static final long SPARE_MILLIS = 20_000;

    private final TestJvms jvms;
    private final Map<ObservedTest, Findings> findings;
    private final Gaps gaps;
    private final Supplier<Deadline> afterFirst;
    private Deadline forTheRest;

    /** @param afterFirst is asked once a test has been followed, for when to start no more */
    FollowedRuns(TestJvms jvms, Map<ObservedTest, Findings> findings, Gaps gaps, Supplier<Deadline> afterFirst) {
        this.jvms = jvms;
        this.findings = findings;
        this.gaps = gaps;
        this.afterFirst = afterFirst;
    }

    /** Takes either failing tests or passing ones. The classes with the least work come first. */
    void follow(List<ObservedTest> tests, Deadline end) {
        tests.stream()
                .filter(test -> test.steps() > Rerun.HEAVY_STEPS)
                .forEach(test -> jvms.expectLongRun(test.origin().suite()));
        Map<TestClass, List<ObservedTest>> byClass = tests.stream()
                .sorted(Comparator.comparingLong(ObservedTest::steps))
                .collect(Collectors.groupingBy(ObservedTest::origin, LinkedHashMap::new, Collectors.toList()));
        for (List<ObservedTest> ofClass : byClass.values()) {
            Deadline deadline = forTheRest == null ? end : end.orEarlier(forTheRest);
            List<ObservedTest> left = new ArrayList<>();
            for (ObservedTest test : ofClass) {
                if (!test.isRepeatable()) {
                    gaps.add(test, Reason.NO_END);
                } else if (test.coldMillis() + test.steps() / STEPS_A_MILLISECOND >= deadline.millisLeft()) {
                    gaps.add(test, Reason.TIME);
                } else {
                    left.add(test);
                }
            }
            followClass(left, deadline);
            if (forTheRest == null && !findings.isEmpty()) {
                forTheRest = afterFirst.get();
            }
        }
    }

    private void followClass(List<ObservedTest> left, Deadline deadline) {
        if (!left.isEmpty() && left.stream().noneMatch(test -> test.name().group)) {
            launch(left, false, deadline);
        }
        if (!left.isEmpty() && left.get(0).failed() && !deadline.hasPassed()) {
            // It may need the tests before it, and must not meet what it has just left behind itself.
            jvms.discard(left.get(0).jvm());
            launch(left, true, deadline);
        }
        left.forEach(test -> gaps.add(test, deadline.hasPassed() ? Reason.TIME : Reason.DIFFERENT));
    }

    /** Takes those that it followed out of the list. */
    private void launch(List<ObservedTest> tests, boolean wholeClass, Deadline deadline) {
        ObservedTest first = tests.get(0);
        Launch launch = new Launch(
                first.failed() ? Purpose.SLICE : Purpose.VALUES,
                first.origin().name(),
                new Limit(LoopGuard.UNLIMITED, first.origin().timeoutMillis()));
        for (ObservedTest test : tests) {
            if (!wholeClass) {
                launch.only.add(test.name().id);
            }
            launch.limits.put(
                    test.name().id, new Limit(LoopGuard.UNLIMITED, SLOWDOWN * test.micros() / 1000 + SPARE_MILLIS));
        }
        LaunchResult result = jvms.of(first.jvm()).run(launch, deadline);
        if (result.observations().stream().anyMatch(run -> run.findings != null && run.findings.wasCut)) {
            jvms.discard(first.jvm());
        }
        for (ObservedTest test : List.copyOf(tests)) {
            Rerun.runOf(test, result)
                    .filter(run -> run.findings != null && Rerun.endsAlike(test, run))
                    .filter(run -> !test.failed() || isSameFailure(test, run.thrown))
                    .ifPresent(run -> {
                        tests.remove(test);
                        findings.put(test, run.findings);
                        if (run.findings.slice == null) {
                            gaps.add(test, run.findings.wasCut ? Reason.MEMORY : Reason.MOCK);
                        }
                    });
        }
    }

    /** The values of another failure would mislead. The JVM's message for a null describes code that the hooks change. */
    private static boolean isSameFailure(ObservedTest test, Thrown again) {
        Thrown first = test.thrown();
        if (first.type.equals(StackOverflowError.class.getName())) {
            return true;
        }
        boolean usedNull = Stream.iterate(first, Objects::nonNull, thrown -> thrown.cause)
                .anyMatch(thrown -> thrown.type.equals(NullPointerException.class.getName()));
        return placeOf(first, test).equals(placeOf(again, test))
                && (usedNull || test.messageVaries() || FailureMessages.isAlike(first.message, again.message));
    }

    private static List<Integer> placeOf(Thrown thrown, ObservedTest test) {
        return Stream.concat(
                        thrown.frames.stream().limit(1),
                        thrown.frames.stream()
                                .filter(frame -> frame.getClassName().equals(test.name().className)))
                .map(StackTraceElement::getLineNumber)
                .toList();
    }
}
