package io.github.deeprl4fl.driver.replay;

import io.github.deeprl4fl.agent.wire.Launch.Purpose;
import io.github.deeprl4fl.agent.wire.Paths;
import io.github.deeprl4fl.driver.jvm.TestJvms;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.run.Stopwatch;
import io.github.deeprl4fl.driver.run.Words;
import io.github.deeprl4fl.record.Stage;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs the failing tests and the nearest passing ones again, following each through the code. */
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
        trace(new Rerun(jvms, forPassing), passing, Purpose.TRACE, paths);
        int missing = failing.size() + passing.size() - paths.size();
        if (missing == 0) {
            return new Result(paths, new Stage(Stage.PATHS, Stage.Status.COMPLETE, stopwatch.seconds(), null));
        }
        String detail = missing + " of " + Words.count(missing + paths.size(), "selected test") + " left no path: "
                + (forPassing.hasPassed() ? "time ran out." : "they end differently when run a second time.");
        return new Result(paths, new Stage(Stage.PATHS, Stage.Status.PARTIAL, stopwatch.seconds(), detail));
    }

    private static void trace(Rerun rerun, List<ObservedTest> tests, Purpose purpose, Map<ObservedTest, Paths> paths) {
        rerun.run(tests, purpose).forEach((test, repeat) -> paths.put(test, repeat.run().paths));
    }
}
