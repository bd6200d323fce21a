package io.github.deeprl4fl.driver.paths;

import io.github.deeprl4fl.agent.wire.Launch.Purpose;
import io.github.deeprl4fl.agent.wire.Paths;
import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.driver.replay.Rerun;
import io.github.deeprl4fl.driver.replay.Spectrum;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.stage.CaptureStage;
import io.github.deeprl4fl.driver.stage.Completion;
import io.github.deeprl4fl.driver.stage.Evidence;
import io.github.deeprl4fl.driver.stage.RecordDraft;
import io.github.deeprl4fl.driver.stage.StageContext;
import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.report.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Runs the failing tests and the nearest passing ones again, following each through the code. Failing tests lose the
 * lines that, it turns out, only made the message of their failure.
 */
public final class PathsStage implements CaptureStage {
    private static final int MOST_FAILING = 16;
    private static final int MOST_PASSING = 48;

    /** The share of the budget after which no passing test is traced. */
    private static final double PASSING_TESTS = 0.55;

    /** The share that the failing tests may take by their own times, and the passing ones again. */
    private static final double OWN_TIME = 0.1;

    private final StageContext context;
    private final Map<ObservedTest, Paths> paths = new LinkedHashMap<>();
    private boolean hasLeftOutSlowTests;

    public PathsStage(StageContext context) {
        this.context = context;
    }

    @Override
    public String name() {
        return Stage.PATHS;
    }

    @Override
    public Set<Need> needs() {
        return Set.of(Need.SUSPECT_LINES, Need.REPLAY_JVMS);
    }

    @Override
    public double shareOfBudget() {
        return 0.95;
    }

    @Override
    public Completion run(Evidence evidence, Deadline deadline) {
        Spectrum spectrum = evidence.spectrum();
        List<ObservedTest> candidates = spectrum.distinctFirst(
                spectrum.linesByOchiai().stream().mapToInt(Integer::intValue).toArray());
        List<ObservedTest> failing = candidates.stream()
                .filter(ObservedTest::failed)
                .limit(MOST_FAILING)
                .toList();
        List<ObservedTest> passing = candidates.stream()
                .filter(test -> !test.failed() && test.steps() <= Rerun.HEAVY_STEPS)
                .limit(MOST_PASSING)
                .toList();
        Deadline forPassing = context.budget().at(PASSING_TESTS);
        trace(affordable(failing), Purpose.TRACE_FAILURE, deadline);
        dropMessageOnlyLines(spectrum, paths);
        trace(affordable(passing), Purpose.TRACE, forPassing);
        evidence.setRepeatable(paths.keySet());
        int missing = failing.size() + passing.size() - paths.size();
        if (missing == 0) {
            return Completion.COMPLETE;
        }
        return Completion.withGaps(List.of(missing + " of " + Words.count(missing + paths.size(), "selected test")
                + " left no path: "
                + (forPassing.hasPassed()
                                || hasLeftOutSlowTests
                                || failing.stream().anyMatch(ObservedTest::isTooSlowToRepeat)
                        ? "time ran out."
                        : "they end differently when run a second time.")));
    }

    /** The first that may be repeated at all, and then those that fit into a share of the budget. */
    private List<ObservedTest> affordable(List<ObservedTest> tests) {
        long left = context.budget().hasClock() ? context.budget().millis(OWN_TIME) : Long.MAX_VALUE;
        List<ObservedTest> kept = new ArrayList<>();
        for (ObservedTest test : tests) {
            if (!test.isTooSlowToRepeat() && (test.repeatMillis() <= left || kept.isEmpty() && test.failed())) {
                kept.add(test);
                left -= Math.min(left, test.repeatMillis());
            }
        }
        hasLeftOutSlowTests |= kept.size() < tests.size();
        return kept;
    }

    /** A failing test that was not traced loses the lines that no traced one ran for any other reason. */
    private static void dropMessageOnlyLines(Spectrum spectrum, Map<ObservedTest, Paths> traced) {
        BitSet messageOnly = new BitSet();
        traced.values().forEach(paths -> Arrays.stream(paths.messageOnly).forEach(messageOnly::set));
        traced.values().forEach(paths -> Arrays.stream(paths.lines).forEach(messageOnly::clear));
        spectrum.nearestFirst().stream()
                .filter(ObservedTest::failed)
                .forEach(test -> test.removeLines(
                        traced.containsKey(test)
                                ? traced.get(test).messageOnly
                                : messageOnly.stream().toArray()));
    }

    private void trace(List<ObservedTest> tests, Purpose purpose, Deadline deadline) {
        new Rerun(context.replayJvms(), deadline)
                .runOrMoveToNewJvms(tests, purpose)
                .forEach((test, repeat) -> paths.put(test, repeat.run().paths));
    }

    @Override
    public void addTo(RecordDraft draft) {
        Traces traces = new Traces(draft);
        draft.parts()
                .setTraces(paths.keySet().stream()
                        .sorted(ObservedTest.BY_NAME)
                        .map(test -> traces.of(test, paths.get(test)))
                        .toList());
    }
}
