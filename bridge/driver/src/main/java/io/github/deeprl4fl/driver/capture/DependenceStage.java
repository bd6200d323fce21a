package io.github.deeprl4fl.driver.capture;

import io.github.deeprl4fl.driver.classes.ClassBytes;
import io.github.deeprl4fl.driver.classes.MethodId;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.run.Stopwatch;
import io.github.deeprl4fl.driver.wala.Dependences;
import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.report.Words;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** WALA's edges for the methods that failing tests entered, with an account of what is missing. */
record DependenceStage(Dependences.Result found, Stage stage) {
    private static final Dependences.Result NOTHING = new Dependences.Result(Map.of(), List.of(), Map.of());

    static DependenceStage skipped(String why) {
        return new DependenceStage(NOTHING, Stage.skipped(Stage.DEPENDENCE, why));
    }

    static DependenceStage run(ClassBytes classes, Set<MethodId> methods, Deadline deadline) {
        Stopwatch stopwatch = new Stopwatch();
        Dependences.Result found;
        try {
            found = Dependences.analyse(classes, methods, deadline::hasPassed);
        } catch (RuntimeException | AssertionError | LinkageError e) {
            return new DependenceStage(
                    NOTHING,
                    new Stage(Stage.DEPENDENCE, Stage.Status.FAILED, stopwatch.seconds(), "WALA failed: " + e));
        }
        int missing = methods.size() - found.edges().size();
        if (missing == 0) {
            return new DependenceStage(
                    found, new Stage(Stage.DEPENDENCE, Stage.Status.COMPLETE, stopwatch.seconds(), null));
        }
        String cause = found.failed().entrySet().stream()
                .min(Map.Entry.comparingByKey())
                .map(first -> first.getKey().className() + "." + first.getKey().name() + " gave " + first.getValue())
                .orElse("time ran out");
        String detail =
                missing + " of " + Words.count(methods.size(), "method") + " could not be analysed: " + cause + ".";
        Stage.Status status = found.failed().size() == methods.size() ? Stage.Status.FAILED : Stage.Status.PARTIAL;
        return new DependenceStage(found, new Stage(Stage.DEPENDENCE, status, stopwatch.seconds(), detail));
    }
}
