package io.github.deeprl4fl.driver.replay;

import io.github.deeprl4fl.agent.wire.Observation;
import io.github.deeprl4fl.driver.coverage.Instrumenter;
import io.github.deeprl4fl.driver.jvm.Reproduction;
import io.github.deeprl4fl.driver.jvm.TestJvms;
import io.github.deeprl4fl.driver.run.Budget;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.run.Progress;
import io.github.deeprl4fl.driver.run.RecordTexts;
import io.github.deeprl4fl.driver.run.Secrets;
import io.github.deeprl4fl.driver.run.Stopwatch;
import io.github.deeprl4fl.driver.run.UserError;
import io.github.deeprl4fl.launch.Request;
import io.github.deeprl4fl.launch.Suite;
import io.github.deeprl4fl.record.Manifest.LeftOut;
import io.github.deeprl4fl.record.Manifest.Reason;
import io.github.deeprl4fl.record.Outcome;
import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.report.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;

/** Replays the tests by their worth: those that failed, then the nearest, until all have run or time is up. */
public final class CoverageStage {
    /** Shares of the budget. */
    private static final double FAILING_TESTS = 0.9;

    private static final double FAILING_TESTS_IF_PLENTY = 0.25;
    private static final double PASSING_TESTS = 0.45;
    private static final double RETRY_FOR_DETAILS = 0.3;
    private static final double SLOW_CLASS = 0.1;

    private static final long LONG_RUN_MILLIS = 8000;
    private static final int LONG_RUN_CLASSES = 60;

    private static final int MOST_PASSING_PIONEERS = 1000;

    private static final String RAN_IN_BUILD =
            "The build could run these tests, so the likely cause is how DeepRL4FL starts them, and not your code.";

    private record TestKey(Suite suite, String id) {}

    private final TestJvms jvms;
    private final Instrumenter instrumenter;
    private final Budget budget;
    private final Progress progress;
    private final Secrets secrets;
    private final long hangMillis;
    private final Set<TestClass> waiting = new LinkedHashSet<>();
    private final Set<TestClass> failingClasses = new HashSet<>();
    private final Map<TestKey, ObservedTest> tests = new LinkedHashMap<>();
    private final Map<Suite, BitSet> runSoFar = new HashMap<>();
    private final Set<LeftOut> leftOut = new LinkedHashSet<>();
    private final Map<Suite, UserError> brokenSuites = new LinkedHashMap<>();
    private final Map<String, String> brokenClasses = new TreeMap<>();
    private final List<String> gaps = new ArrayList<>();
    private TestJvms withoutProbes;
    private Consumer<ObservedTest> onObserved;
    private int classCount;
    private int passingPioneers;
    private int failureCount;
    private int failuresOfThisClass;
    private boolean hasFailure;

    /** A test with no result in the build is taken to hang after {@code hangMillis}. */
    public CoverageStage(
            TestJvms jvms,
            Instrumenter instrumenter,
            Budget budget,
            Progress progress,
            Secrets secrets,
            long hangMillis) {
        this.secrets = secrets;
        this.jvms = jvms;
        this.instrumenter = instrumenter;
        this.budget = budget;
        this.progress = progress;
        this.hangMillis = hangMillis;
    }

    /** The listener hears of each test once its outcome is settled. */
    public Coverage run(Request request, Consumer<ObservedTest> listener) throws IOException {
        onObserved = listener;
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
        classes.stream().collect(Collectors.groupingBy(TestClass::suite)).forEach((suite, own) -> {
            long millis = own.stream().mapToLong(TestClass::buildMillis).sum();
            if (millis > LONG_RUN_MILLIS || millis == 0 && own.size() > LONG_RUN_CLASSES) {
                jvms.expectLongRun(suite);
            }
        });
        waiting.addAll(classes);
        classCount = classes.size();
        classes.stream().filter(test -> !test.buildFailures().isEmpty()).forEach(this::replayBuildFailures);
        for (TestClass unknown : List.copyOf(waiting)) {
            if (!hasFailure && !unknown.passedInBuild()) {
                replay(unknown, Set.of(), () -> hasPlentyOfFailures() ? FAILING_TESTS_IF_PLENTY : PASSING_TESTS);
            }
        }
        if (hasFailure) {
            List<TestClass> rest = Nearness.order(List.copyOf(waiting), suspectClasses(), failingClasses);
            if (hasPlentyOfFailures()) {
                // Only passing tests can still tell the suspects apart.
                rest.sort(Comparator.comparing(test ->
                        failingClasses.contains(test) || !test.buildFailures().isEmpty()));
            }
            rest.forEach(near -> replay(near, Set.of(), () -> PASSING_TESTS));
            shareOneTimeWork();
        } else {
            checkThatEverythingRan(classes);
        }
        List<ObservedTest> observed =
                tests.values().stream().sorted(ObservedTest.BY_NAME).toList();
        observed.forEach(test -> test.shareIn(instrumenter.initializers()));
        observed.stream().filter(ObservedTest::failed).forEach(this::dropFromLeftOut);
        List<String> notes = new ArrayList<>(notesOnDeaths(observed));
        if (!jvms.emptiedMethods().isEmpty()) {
            notes.add("These methods of your listeners did not run, because they seem to publish test results: "
                    + String.join(", ", jvms.emptiedMethods())
                    + ". If one also sets the tests up, move that part to a method of its own.");
        }
        return new Coverage(observed, List.copyOf(leftOut), stage(stopwatch.seconds()), notes);
    }

    /** Suites that share a results file each look for its failures, although only one may have the test. */
    private void dropFromLeftOut(ObservedTest ranked) {
        leftOut.removeIf(test -> test.name().equals(ranked.name().name));
    }

    private List<String> notesOnDeaths(List<ObservedTest> observed) {
        return observed.stream()
                .filter(test -> test.outcome() == Outcome.CRASHED)
                .limit(1)
                .map(test -> "The test JVM died in " + new RecordTexts(secrets).testName(test.name().name) + ". "
                        + advice(test.origin()))
                .toList();
    }

    private String advice(TestClass testClass) {
        return Reproduction.advice(testClass.suite(), testClass.name(), secrets);
    }

    private void shareOneTimeWork() {
        progress.show("coverage, work that is done once");
        try {
            new OneTimeWork(jvms, instrumenter.index(), budget).share(List.copyOf(tests.values()));
        } catch (UserError e) {
            gaps.add("Work that is done once counts only for the test that did it. " + e.getMessage());
        }
    }

    private boolean hasPlentyOfFailures() {
        return failureCount + failuresOfThisClass >= ClassReplay.PLENTY_OF_FAILURES;
    }

    private void replayBuildFailures(TestClass failed) {
        budget.startClock();
        DoubleSupplier share = () -> hasPlentyOfFailures() ? FAILING_TESTS_IF_PLENTY : FAILING_TESTS;
        boolean slow = budget.hasClock() && failed.buildMillis() > budget.millis(SLOW_CLASS);
        Set<String> methods = failed.buildFailures().stream()
                .map(BuildCase::methodOrDisplayName)
                .collect(Collectors.toSet());
        if (!slow || failed.hasMixedResults() || !replay(failed, methods, share)) {
            replay(failed, Set.of(), share);
        }
    }

    /** False if nothing came of it. Until there is a failure to rank, the budget stops nothing. */
    private boolean replay(TestClass testClass, Set<String> methods, DoubleSupplier share) {
        Deadline deadline = until(share);
        if (deadline.hasPassed() || brokenSuites.containsKey(testClass.suite())) {
            return false;
        }
        progress.show("coverage, " + (classCount - waiting.size()) + " of " + Words.count(classCount, "test class"));
        ClassRuns runs = new ClassRuns(testClass, jvms, withoutProbes, instrumenter.initializers(), hangMillis);
        Deadline confirmBy = failingClasses.isEmpty() ? Deadline.NONE : until(() -> FAILING_TESTS);
        ClassReplay replay =
                new ClassReplay(testClass, runs, new Mismatches(secrets), confirmBy, until(() -> RETRY_FOR_DETAILS));
        try {
            replay.run(methods, deadline, failureCount, failure -> hearOf(testClass, failure));
        } catch (UserError e) {
            boolean didNotStart = e.getCause() instanceof IOException;
            String message = (testClass.ranInBuild() ? RAN_IN_BUILD + " " : "") + e.getMessage();
            brokenSuites.put(testClass.suite(), didNotStart ? new UserError(message + "\n" + advice(testClass), e) : e);
            return false;
        } finally {
            failuresOfThisClass = 0;
            hasFailure = !failingClasses.isEmpty();
        }
        if (!methods.isEmpty() && !replay.failedAsInBuild()) {
            if (!replay.foundNoTest()) {
                runs.discardJvm();
            }
            return false;
        }
        replay.tests().forEach(this::add);
        leftOut.addAll(replay.leftOut());
        if (runs.problem() != null && testClass.looksLikeATest()) {
            brokenClasses.put(testClass.name(), runs.problem());
        } else if (replay.foundNoTest() && testClass.mustHaveTests()) {
            brokenClasses.put(testClass.name(), "no test, although the build ran some");
        }
        if (methods.isEmpty() && !replay.wasCutShort()) {
            waiting.remove(testClass);
        }
        return true;
    }

    private Deadline until(DoubleSupplier share) {
        return () -> hasFailure ? budget.at(share.getAsDouble()).millisLeft() : Long.MAX_VALUE;
    }

    /** A failure is known before its class has finished if the build had it too, or if it is one of several. */
    private void hearOf(TestClass testClass, Observation failure) {
        failuresOfThisClass++;
        if (testClass.failedInBuild(failure.test) || failuresOfThisClass >= ClassReplay.SEVERAL_FAILURES) {
            hasFailure = true;
            budget.startClock();
        }
    }

    /** A suite class runs tests again that have a class of their own. */
    private void add(ObservedTest test) {
        TestKey key = new TestKey(test.origin().suite(), test.name().id);
        ObservedTest earlier = tests.get(key);
        if (earlier != null && !isBetter(test, earlier)) {
            return;
        }
        tests.put(key, test);
        onObserved.accept(test);
        test.follow(runSoFar.computeIfAbsent(key.suite(), any -> new BitSet()));
        if (!test.failed() && test.isPioneer() && ++passingPioneers > MOST_PASSING_PIONEERS) {
            test.forgetOrder();
        }
        if (test.failed()) {
            failureCount += earlier != null && earlier.failed() ? 0 : 1;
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
            boolean ranInBuild =
                    classes.stream().anyMatch(each -> brokenClasses.containsKey(each.name()) && each.ranInBuild());
            throw new UserError(describeBrokenClasses() + " "
                    + (ranInBuild ? RAN_IN_BUILD : "Check the tests' class path and JDK."));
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

    private long failuresNotReplayed(TestClass unfinished) {
        long failures = unfinished.buildFailures().size();
        if (!failingClasses.contains(unfinished)) {
            return failures;
        }
        long replayed = tests.values().stream()
                .filter(test -> test.failed() && test.origin() == unfinished)
                .count();
        return Math.max(0, failures - replayed);
    }

    private Stage stage(double seconds) {
        if (!hasFailure) {
            long green = waiting.stream().filter(TestClass::passedInBuild).count();
            String detail = "The build's own passing results stand for " + Words.count(green, "test class") + ".";
            return new Stage(Stage.COVERAGE, Stage.Status.COMPLETE, seconds, green == 0 ? null : detail);
        }
        waiting.removeIf(unrun -> !unrun.looksLikeATest());
        brokenSuites.forEach((suite, error) -> {
            if (waiting.removeIf(unrun -> unrun.suite() == suite)) {
                gaps.add(error.getMessage());
            }
        });
        if (!waiting.isEmpty()) {
            long red = waiting.stream().mapToLong(this::failuresNotReplayed).sum();
            gaps.add("Time ran out with " + Words.count(waiting.size(), "test class") + " not run, or not to the end"
                    + (red == 0 ? "" : ", and with them " + Words.count(red, "failure") + " of the build")
                    + ". A larger budget runs more.");
        }
        if (!brokenClasses.isEmpty()) {
            gaps.add(describeBrokenClasses());
        }
        return gaps.isEmpty()
                ? new Stage(Stage.COVERAGE, Stage.Status.COMPLETE, seconds, null)
                : new Stage(Stage.COVERAGE, Stage.Status.PARTIAL, seconds, String.join(" ", gaps));
    }
}
