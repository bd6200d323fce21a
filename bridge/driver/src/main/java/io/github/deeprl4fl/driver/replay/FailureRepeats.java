package io.github.deeprl4fl.driver.replay;

import io.github.deeprl4fl.agent.wire.Observation;
import io.github.deeprl4fl.agent.wire.Observation.Ending;
import io.github.deeprl4fl.agent.wire.Thrown;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.run.Stopwatch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Runs the failing tests of one class again, to tell real failures from flaky ones and from those that probes cause. */
final class FailureRepeats {
    private static final int REPEATS_WITHOUT_PROBES = 3;
    private static final long QUICK_MICROS = 100_000;
    private static final int WARM_REPEATS = 8;
    private static final long WARM_REPEATS_MILLIS = 300;
    private static final long SAMPLE_MICROS = 3_000_000;
    private static final int FRESH_JVMS_IF_FLAKY = 5;

    private final ClassRuns runs;
    private final Deadline confirmBy;
    private final Map<String, Observation> warm = new HashMap<>();

    FailureRepeats(ClassRuns runs, Deadline confirmBy) {
        this.runs = runs;
        this.confirmBy = confirmBy;
    }

    /** A later run in the same JVM in which it failed too, or null. */
    Observation warmRunOf(Observation run) {
        return warm.get(run.test.id);
    }

    /**
     * A flaky test often fails twice running. One that passes when repeated may instead need its class or a new
     * JVM to fail, so it counts as flaky only once it has passed with both.
     */
    List<Observation> flakyAmong(List<Observation> observed, int most) {
        List<Observation> failures = sampleOf(observed.stream()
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
        List<Observation> flaky = new ArrayList<>();
        List<Observation> suspects = new ArrayList<>(failures);
        suspects.removeIf(run -> !passed.contains(run.test.id));
        for (int round = 0; round < FRESH_JVMS_IF_FLAKY && !suspects.isEmpty(); round++) {
            Set<String> passedAfresh = runs.passingAfreshWithoutProbes(confirmBy);
            suspects.stream().filter(run -> passedAfresh.contains(run.test.id)).forEach(flaky::add);
            suspects.removeIf(run -> passedAfresh.contains(run.test.id) || !warm.containsKey(run.test.id));
        }
        return flaky;
    }

    /** Probes can fail a test that measures time or fills the stack. */
    List<Observation> confirmedWithoutProbes(List<Observation> failures) {
        List<Observation> sample = failures.size() < ClassReplay.SEVERAL_FAILURES ? failures : sampleOf(failures);
        List<Observation> confirmed = failingWithoutProbes(sample);
        if (confirmed.size() == sample.size()) {
            return failures;
        }
        confirmed.addAll(failingWithoutProbes(failures.subList(sample.size(), failures.size())));
        return confirmed;
    }

    /** The first few, as many as are quickly repeated. */
    private static List<Observation> sampleOf(List<Observation> failures) {
        int count = 0;
        for (long micros = 0;
                count < Math.min(failures.size(), ClassReplay.PLENTY_OF_FAILURES) && micros < SAMPLE_MICROS;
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

    /** A hang or an exit is too expensive to repeat, and hardly chance. */
    private static boolean isRepeatable(Observation failure) {
        return !failure.test.group && failure.ending != Ending.CRASHED && !failure.thrown.type.equals(Thrown.TIMEOUT);
    }
}
