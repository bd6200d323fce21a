package io.github.deeprl4fl.driver.replay;

import io.github.deeprl4fl.agent.wire.Launch.Purpose;
import io.github.deeprl4fl.agent.wire.Paths;
import io.github.deeprl4fl.driver.jvm.TestJvms;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.run.Stopwatch;
import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.report.Words;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs the failing tests and the nearest passing ones again, following each through the code. Failing tests lose the lines that, it turns out, only worded their failure. */
public final class PathsStage {
    private static final int MOST_FAILING = 16;
    private static final int MOST_PASSING = 48;

    public record Result(Map<ObservedTest, Paths> paths, Stage stage) {}

    private PathsStage() {}

    public static Result run(Spectrum spectrum, TestJvms jvms, Deadline forFailing, Deadline forPassing) {
        Stopwatch stopwatch = new Stopwatch();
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
        Map<ObservedTest, Paths> paths = new LinkedHashMap<>();
        trace(new Rerun(jvms, forFailing), failing, Purpose.TRACE_FAILURE, paths);
        forgetWording(spectrum, paths);
        trace(new Rerun(jvms, forPassing), passing, Purpose.TRACE, paths);
        int missing = failing.size() + passing.size() - paths.size();
        if (missing == 0) {
            return new Result(paths, new Stage(Stage.PATHS, Stage.Status.COMPLETE, stopwatch.seconds(), null));
        }
        String detail = missing + " of " + Words.count(missing + paths.size(), "selected test") + " left no path: "
                + (forPassing.hasPassed() ? "time ran out." : "they end differently when run a second time.");
        return new Result(paths, new Stage(Stage.PATHS, Stage.Status.PARTIAL, stopwatch.seconds(), detail));
    }

    /** A failing test that was not traced loses the lines that no traced one ran for any other reason. */
    private static void forgetWording(Spectrum spectrum, Map<ObservedTest, Paths> traced) {
        BitSet wording = new BitSet();
        traced.values().forEach(paths -> Arrays.stream(paths.wordingOnly).forEach(wording::set));
        traced.values().forEach(paths -> Arrays.stream(paths.lines).forEach(wording::clear));
        spectrum.nearestFirst().stream()
                .filter(ObservedTest::failed)
                .forEach(test -> test.forget(
                        traced.containsKey(test)
                                ? traced.get(test).wordingOnly
                                : wording.stream().toArray()));
    }

    private static void trace(Rerun rerun, List<ObservedTest> tests, Purpose purpose, Map<ObservedTest, Paths> paths) {
        rerun.run(tests, purpose).forEach((test, repeat) -> paths.put(test, repeat.run().paths));
    }
}
