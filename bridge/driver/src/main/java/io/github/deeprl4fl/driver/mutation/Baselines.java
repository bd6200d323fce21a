package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.agent.wire.Launch.Purpose;
import io.github.deeprl4fl.agent.wire.Thrown;
import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.driver.replay.Rerun;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.workers.WorkerJvms;
import io.github.deeprl4fl.record.Outcome;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Runs tests on the unchanged code: to measure them, to warm a new JVM, and to see whether mutants left traces. */
final class Baselines {
    private interface Way {
        Map<ObservedTest, Rerun.Repeat> run(Rerun rerun, List<ObservedTest> tests, Purpose purpose);
    }

    private final WorkerJvms jvms;
    private final Deadline deadline;
    private final UnconfinableTests unconfinable = new UnconfinableTests();
    private final Map<ObservedTest, Baseline> measured = new HashMap<>();
    private final Map<ObservedTest, Thrown> failuresHere = new HashMap<>();
    private final Set<ObservedTest> tried = new HashSet<>();
    private final Set<ObservedTest> unreliable = new HashSet<>();
    private final Set<ObservedTest> onlyMessageChanged = new HashSet<>();
    private final Set<ObservedTest> messageVaries = new HashSet<>();
    private final Consumer<ObservedTest> onDistrust;

    Baselines(WorkerJvms jvms, Deadline deadline, Consumer<ObservedTest> onDistrust) {
        this.jvms = jvms;
        this.onDistrust = onDistrust;
        this.deadline = deadline;
    }

    /** Those of the tests that can be run again with the same result. Each is measured once. */
    List<Baseline> of(List<ObservedTest> tests) {
        List<ObservedTest> untried = tests.stream().filter(tried::add).toList();
        warmUp(untried);
        Map<ObservedTest, Rerun.Repeat> repeats = run(untried, Rerun::runOrMoveToNewJvms);
        untried.forEach(test -> measure(test, repeats.get(test)));
        return tests.stream()
                .filter(this::isReliable)
                .map(measured::get)
                .filter(Objects::nonNull)
                .toList();
    }

    /** The repeat is null if the test did not end as at first. */
    private void measure(ObservedTest test, Rerun.Repeat repeat) {
        Optional<String> blocked = jvms.blockedAttemptOf(test);
        // A new JVM has not seen the unchanged code make the same attempt, and would blame each mutant for it.
        if (repeat == null || blocked.isPresent() && (test.needsNewJvm() || !Rerun.hasSameMessage(test, repeat))) {
            if (!deadline.hasPassed()) {
                blocked.ifPresentOrElse(
                        attempt -> unconfinable.addBlocked(test, attempt),
                        () -> unconfinable.addUnexplained(test, jvms.blockedAnyInClassOf(test)));
            }
        } else if (repeat.run().childMissedACopy) {
            unconfinable.addWithChild(test);
        } else if (jvms.wouldUnconfineOthers(test, repeat.alongside())) {
            unconfinable.addNeedingOthers(test);
        } else if (!repeat.run().fatal || test.exhaustedHeap() && test.needsNewJvm()) {
            measured.put(test, new Baseline(test, repeat));
        }
    }

    UnconfinableTests unconfinable() {
        return unconfinable;
    }

    /** What a test initializes must be initialized by the unchanged code. Returns those that did not end as at first. */
    List<ObservedTest> warmUp(List<ObservedTest> tests) {
        List<ObservedTest> cold = new ArrayList<>(tests);
        cold.removeIf(test -> test.needsNewJvm() || jvms.of(test).hasRun(test.name()));
        Map<ObservedTest, Rerun.Repeat> repeats = run(cold);
        repeats.forEach((test, repeat) -> failuresHere.put(test, repeat.run().thrown));
        cold.removeAll(repeats.keySet());
        return cold;
    }

    /** How the test failed on the unchanged code in this JVM, whose identity hashes and folders are its own. Or null. */
    Thrown failureHere(ObservedTest test) {
        return failuresHere.get(test);
    }

    /** The tests that no longer end as they did. */
    List<Baseline> changed(Collection<Baseline> tests) {
        Map<ObservedTest, Rerun.Repeat> repeats =
                run(tests.stream().map(baseline -> baseline.test).toList());
        List<Baseline> changed = new ArrayList<>();
        for (Baseline baseline : tests) {
            Rerun.Repeat repeat = repeats.get(baseline.test);
            if (repeat == null || repeat.needsItsClass() && !baseline.needsItsClass) {
                onlyMessageChanged.remove(baseline.test);
                changed.add(baseline);
            } else if (!messageVaries.contains(baseline.test) && !hasSameMessage(baseline, repeat)) {
                onlyMessageChanged.add(baseline.test);
                changed.add(baseline);
            }
        }
        return changed;
    }

    private static boolean hasSameMessage(Baseline baseline, Rerun.Repeat repeat) {
        String message = baseline.test.outcome() == Outcome.FAILED ? baseline.run.thrown.message : null;
        boolean messageIsSteady = message != null && message.equals(baseline.test.thrown().message);
        return !messageIsSteady || message.equals(repeat.run().thrown.message);
    }

    /**
     * For a test that changes with no mutant to blame. Its runs so far are no evidence either. If only its message does,
     * it stays, as it would have if that had shown when it was measured.
     */
    void distrust(Baseline baseline) {
        ObservedTest test = baseline.test;
        if (onlyMessageChanged.contains(test) && !jvms.poolOf(test).areExtra()) {
            messageVaries.add(test);
        } else {
            onDistrust.accept(test);
            unreliable.add(test);
        }
    }

    boolean isReliable(ObservedTest test) {
        return !unreliable.contains(test);
    }

    private Map<ObservedTest, Rerun.Repeat> run(List<ObservedTest> tests) {
        return run(tests, Rerun::run);
    }

    private Map<ObservedTest, Rerun.Repeat> run(List<ObservedTest> tests, Way way) {
        Map<ObservedTest, Rerun.Repeat> repeats = new LinkedHashMap<>();
        tests.stream()
                .collect(Collectors.groupingBy(jvms::poolOf, LinkedHashMap::new, Collectors.toList()))
                .forEach((pool, own) -> repeats.putAll(way.run(new Rerun(pool, deadline), own, Purpose.REPEAT)));
        return repeats;
    }
}
