package io.github.deeprl4fl.driver.replay;

import io.github.deeprl4fl.driver.UserError;
import io.github.deeprl4fl.driver.coverage.Instrumenter;
import io.github.deeprl4fl.driver.jvm.TestJvms;
import io.github.deeprl4fl.driver.run.Budget;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.run.Progress;
import io.github.deeprl4fl.driver.run.Stopwatch;
import io.github.deeprl4fl.launch.Request;
import io.github.deeprl4fl.launch.Suite;
import io.github.deeprl4fl.record.Manifest.LeftOut;
import io.github.deeprl4fl.record.Manifest.Reason;
import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.report.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Replays the tests by their worth: those that failed, then the nearest, until all have run or time is up. */
public final class CoverageStage {
    /** Shares of the budget. */
    private static final double FAILING_TESTS = 0.9;

    private static final double PASSING_TESTS = 0.45;
    private static final double SLOW_CLASS = 0.1;

    private record TestKey(Suite suite, String id) {}

    private final TestJvms jvms;
    private final Instrumenter instrumenter;
    private final Budget budget;
    private final Progress progress;
    private final long hangMillis;
    private final Set<TestClass> waiting = new LinkedHashSet<>();
    private final Set<TestClass> failingClasses = new HashSet<>();
    private final Map<TestKey, ObservedTest> tests = new HashMap<>();
    private final Set<LeftOut> leftOut = new LinkedHashSet<>();
    private final Map<Suite, UserError> brokenSuites = new LinkedHashMap<>();
    private final Map<String, String> brokenClasses = new TreeMap<>();
    private TestJvms withoutProbes;
    private int classCount;
    private boolean hasFailure;

    /** A test with no result in the build is taken to hang after {@code hangMillis}. */
    public CoverageStage(TestJvms jvms, Instrumenter instrumenter, Budget budget, Progress progress, long hangMillis) {
        this.jvms = jvms;
        this.instrumenter = instrumenter;
        this.budget = budget;
        this.progress = progress;
        this.hangMillis = hangMillis;
    }

    public Coverage run(Request request) throws IOException {
        try (TestJvms plain = new TestJvms(instrumenter, List.of())) {
            withoutProbes = plain;
            return replayByWorth(request);
        }
    }

    private Coverage replayByWorth(Request request) throws IOException {
        Stopwatch stopwatch = new Stopwatch();
        TestClasses all = TestClasses.of(request);
        List<TestClass> classes = all.found();
        all.failuresOfNoClass().forEach(lost -> leftOut.add(new LeftOut(lost.reportName(), Reason.NOT_REPRODUCED)));
        waiting.addAll(classes);
        classCount = classes.size();
        classes.stream().filter(test -> !test.buildFailures().isEmpty()).forEach(this::replayBuildFailures);
        for (TestClass unknown : List.copyOf(waiting)) {
            if (!hasFailure && !unknown.passedInBuild()) {
                replay(unknown, Set.of(), PASSING_TESTS);
            }
        }
        if (hasFailure) {
            Nearness.order(List.copyOf(waiting), suspectClasses(), failingClasses)
                    .forEach(near -> replay(near, Set.of(), PASSING_TESTS));
        } else {
            checkThatEverythingRan(classes);
        }
        List<ObservedTest> observed =
                tests.values().stream().sorted(ObservedTest.BY_NAME).toList();
        observed.forEach(test -> test.shareIn(instrumenter.initializers()));
        return new Coverage(observed, List.copyOf(leftOut), stage(stopwatch.seconds()));
    }

    private void replayBuildFailures(TestClass failed) {
        budget.startClock();
        if (budget.hasClock() && failed.buildMillis() > budget.millis(SLOW_CLASS)) {
            Set<String> methods = failed.buildFailures().stream()
                    .map(BuildCase::methodOrDisplayName)
                    .collect(Collectors.toSet());
            ClassReplay narrow = replay(failed, methods, FAILING_TESTS);
            if (narrow == null || narrow.unexplainedBuildFailures().isEmpty()) {
                return;
            }
        }
        replay(failed, Set.of(), FAILING_TESTS);
    }

    /** Null if it did not run. Until there is a failure to rank, the budget stops nothing. */
    private ClassReplay replay(TestClass testClass, Set<String> methods, double share) {
        Deadline deadline = () -> hasFailure ? budget.at(share).millisLeft() : Long.MAX_VALUE;
        if (deadline.hasPassed() || brokenSuites.containsKey(testClass.suite())) {
            return null;
        }
        progress.show("coverage, " + (classCount - waiting.size()) + " of " + Words.count(classCount, "test class"));
        ClassReplay replay =
                new ClassReplay(testClass, jvms, withoutProbes, instrumenter.initializers(), hangMillis, deadline);
        try {
            replay.run(methods, () -> hasFailure = true);
        } catch (UserError e) {
            brokenSuites.put(testClass.suite(), e);
            return null;
        }
        replay.tests().forEach(this::add);
        leftOut.addAll(replay.leftOut());
        if (replay.problem() != null && testClass.looksLikeATest()) {
            brokenClasses.put(testClass.name(), replay.problem());
        }
        if (methods.isEmpty() && !replay.wasCutShort()) {
            waiting.remove(testClass);
        }
        return replay;
    }

    /** A suite class runs tests again that have a class of their own. */
    private void add(ObservedTest test) {
        tests.merge(
                new TestKey(test.origin().suite(), test.name().id),
                test,
                (earlier, later) -> isBetter(later, earlier) ? later : earlier);
        if (test.failed()) {
            hasFailure = true;
            failingClasses.add(test.origin());
            budget.startClock();
        }
    }

    /** Run by its own class, a test has no other's set-up among its lines. */
    private static boolean isBetter(ObservedTest later, ObservedTest earlier) {
        return later.failed() == earlier.failed()
                ? later.origin() != earlier.origin() && later.origin().name().equals(later.name().className)
                : later.failed();
    }

    private Set<String> suspectClasses() {
        List<ObservedTest> failing =
                tests.values().stream().filter(ObservedTest::failed).toList();
        return instrumenter.index().methodsTouching(Coverage.linesOf(failing)).stream()
                .map(method -> method.name().className())
                .collect(Collectors.toSet());
    }

    /** "No failures" is a claim about the whole suite. */
    private void checkThatEverythingRan(List<TestClass> classes) {
        for (TestClass unrun : waiting) {
            if (brokenSuites.containsKey(unrun.suite()) && unrun.looksLikeATest() && !unrun.passedInBuild()) {
                throw brokenSuites.get(unrun.suite());
            }
        }
        if (!brokenClasses.isEmpty()) {
            throw new UserError(describeBrokenClasses() + " Check the tests' class path and JDK.");
        }
        if (tests.isEmpty() && leftOut.isEmpty() && classes.stream().noneMatch(TestClass::passedInBuild)) {
            throw new UserError(
                    "No test was found" + (classes.isEmpty() ? "" : " in " + Words.count(classCount, "class"))
                            + ". Check that the tests are compiled, and that no filter excludes them all.");
        }
    }

    private String describeBrokenClasses() {
        Map.Entry<String, String> first = brokenClasses.entrySet().iterator().next();
        return Words.count(brokenClasses.size(), "test class") + " could not be run; " + first.getKey() + " gave "
                + first.getValue() + ".";
    }

    private Stage stage(double seconds) {
        if (!hasFailure) {
            long green = waiting.stream().filter(TestClass::passedInBuild).count();
            String detail = "The build's own passing results stand for " + Words.count(green, "test class") + ".";
            return new Stage(Stage.COVERAGE, Stage.Status.COMPLETE, seconds, green == 0 ? null : detail);
        }
        List<String> gaps = new ArrayList<>();
        waiting.removeIf(unrun -> !unrun.looksLikeATest());
        brokenSuites.forEach((suite, error) -> {
            if (waiting.removeIf(unrun -> unrun.suite() == suite)) {
                gaps.add(error.getMessage());
            }
        });
        if (!waiting.isEmpty()) {
            long red = waiting.stream()
                    .filter(unrun -> !unrun.buildFailures().isEmpty() && !failingClasses.contains(unrun))
                    .count();
            gaps.add("Time ran out with " + Words.count(waiting.size(), "test class") + " not run, or not to the end"
                    + (red == 0 ? "" : ", " + red + " of which failed in the build") + ". A larger budget runs more.");
        }
        if (!brokenClasses.isEmpty()) {
            gaps.add(describeBrokenClasses());
        }
        return gaps.isEmpty()
                ? new Stage(Stage.COVERAGE, Stage.Status.COMPLETE, seconds, null)
                : new Stage(Stage.COVERAGE, Stage.Status.PARTIAL, seconds, String.join(" ", gaps));
    }
}
