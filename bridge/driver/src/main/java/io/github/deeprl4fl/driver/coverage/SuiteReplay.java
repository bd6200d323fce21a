package io.github.deeprl4fl.driver.coverage;

import io.github.deeprl4fl.agent.wire.Observation;
import io.github.deeprl4fl.driver.jvm.TestJvms;
import io.github.deeprl4fl.driver.replay.ClassReplay;
import io.github.deeprl4fl.driver.replay.ClassRuns;
import io.github.deeprl4fl.driver.replay.Coverage;
import io.github.deeprl4fl.driver.replay.Mismatches;
import io.github.deeprl4fl.driver.replay.TestClass;
import io.github.deeprl4fl.driver.replay.TestTime;
import io.github.deeprl4fl.driver.results.BuildCase;
import io.github.deeprl4fl.driver.run.Budget;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.run.UserError;
import io.github.deeprl4fl.driver.stage.StageContext;
import io.github.deeprl4fl.launch.Suite;
import io.github.deeprl4fl.record.Manifest.LeftOut;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;

/** Replays the test classes by their worth: those that failed, then the nearest, until all have run or time is up. */
final class SuiteReplay {
    /** Shares of the budget. */
    private static final double FAILING_TESTS = 0.9;

    private static final double FAILING_TESTS_IF_PLENTY = 0.25;
    private static final double PASSING_TESTS = 0.45;
    private static final double FIRST_FAILURE = 0.25;
    private static final double PASSING_TESTS_AT_LEAST = 0.15;
    private static final double RETRY_FOR_DETAILS = 0.3;
    private static final double SLOW_CLASS = 0.1;

    private final StageContext context;
    private final Budget budget;
    private final TestJvms withoutProbes;
    private final ObservedTests tests;
    private final UnfinishedClasses unfinished;
    private final Set<LeftOut> leftOut = new LinkedHashSet<>();
    private final Map<Suite, Integer> classesInJvm = new HashMap<>();
    private int failuresOfThisClass;
    private boolean hasFailure;

    SuiteReplay(StageContext context, TestJvms withoutProbes, ObservedTests tests, UnfinishedClasses unfinished) {
        this.context = context;
        budget = context.budget();
        this.withoutProbes = withoutProbes;
        this.tests = tests;
        this.unfinished = unfinished;
    }

    /** Fills in the tests, and returns those whose outcome cannot be trusted. */
    Set<LeftOut> run() {
        List<TestClass> classes = unfinished.waiting();
        classes.stream().collect(Collectors.groupingBy(TestClass::suite)).forEach((suite, own) -> {
            if (CompilerChoice.paysToOptimize(own) && suite.classesPerJvm != 1) {
                context.replayJvms().expectLongRun(suite);
            }
        });
        classes.stream().filter(test -> !test.buildFailures().isEmpty()).forEach(this::replayBuildFailures);
        classes.stream()
                .filter(test -> test.buildFailures().isEmpty() && test.mayHaveFailingMembers())
                .forEach(suite -> replay(suite, Set.of(), this::shareOfFailingTests));
        for (TestClass unknown : inOrderOfSearch()) {
            if (!hasFailure && !unknown.passedInBuild()) {
                replay(unknown, Set.of(), () -> hasPlentyOfFailures() ? FAILING_TESTS_IF_PLENTY : PASSING_TESTS);
            }
        }
        if (hasFailure) {
            List<TestClass> rest = TestClassOrder.order(unfinished.waiting(), suspectClasses(), tests.failingClasses());
            if (hasPlentyOfFailures()) {
                // Only passing tests can still tell the suspects apart.
                rest.sort(Comparator.comparing(test -> tests.failingClasses().contains(test)
                        || !test.buildFailures().isEmpty()));
            }
            double share = shareOfPassingTests();
            rest.forEach(near -> replay(near, Set.of(), () -> share));
        }
        return leftOut;
    }

    /** With a count of mutants, the times of files must decide nothing. */
    private List<TestClass> inOrderOfSearch() {
        return budget.hasClock() && !hasFailure
                ? RecentEdits.nearestFirst(unfinished.waiting(), context.request())
                : unfinished.waiting();
    }

    private boolean hasPlentyOfFailures() {
        return tests.failureCount() + failuresOfThisClass >= ClassReplay.PLENTY_OF_FAILURES;
    }

    private double shareOfFailingTests() {
        return hasPlentyOfFailures() ? FAILING_TESTS_IF_PLENTY : FAILING_TESTS;
    }

    /** Slow failing tests put it off. */
    private double shareOfPassingTests() {
        double spent = -budget.at(0).millisLeft() / (1.0 + budget.millis(1));
        return Math.max(PASSING_TESTS, Math.min(FAILING_TESTS, spent + PASSING_TESTS_AT_LEAST));
    }

    private void replayBuildFailures(TestClass failed) {
        budget.startClock();
        DoubleSupplier share = this::shareOfFailingTests;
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
        if (deadline.hasPassed() || unfinished.isGivenUp(testClass.suite())) {
            return false;
        }
        context.progress().show("coverage, " + unfinished.progress());
        ClassRuns runs = new ClassRuns(
                testClass,
                context.replayJvms(),
                withoutProbes,
                context.instrumenter().initializers(),
                context.options().hangMillis(),
                TestTime.of(testClass, budget),
                () -> hasFailure);
        Deadline confirmBy = tests.failingClasses().isEmpty() ? Deadline.NONE : until(() -> FAILING_TESTS);
        ClassReplay replay = new ClassReplay(
                testClass, runs, new Mismatches(context.secrets()), confirmBy, until(() -> RETRY_FOR_DETAILS));
        try {
            requireNoObstacle(testClass.suite());
            replay.run(methods, deadline, tests.failureCount(), failure -> hearOf(testClass, failure));
            // Gradle offers every class, and one without tests is not worth a JVM.
            if (!replay.foundNoTest() && fillsItsJvm(testClass.suite())) {
                runs.discardJvm();
                runs.discardJvmWithoutProbes();
            }
        } catch (UserError e) {
            unfinished.giveUpSuiteOf(testClass, e);
            return false;
        } finally {
            failuresOfThisClass = 0;
            hasFailure = !tests.failingClasses().isEmpty();
        }
        if (!methods.isEmpty() && !replay.failedAsInBuild()) {
            if (!replay.foundNoTest()) {
                runs.discardJvm();
            }
            return false;
        }
        replay.tests().forEach(tests::add);
        if (tests.failureCount() > 0) {
            hasFailure = true;
            budget.startClock();
        }
        leftOut.addAll(replay.leftOut());
        if (runs.problem() != null && testClass.looksLikeATest()) {
            unfinished.addBroken(testClass, runs.problem());
        } else if (replay.foundNoTest() && testClass.mustHaveTests()) {
            unfinished.addBroken(testClass, "no test, although the build ran some");
        }
        if (methods.isEmpty() && !replay.wasCutShort()) {
            unfinished.finish(testClass);
        }
        return true;
    }

    private void requireNoObstacle(Suite suite) {
        if (suite.obstacle != null) {
            throw new UserError(suite.obstacle);
        }
        context.project().jars().requireCurrent(suite);
    }

    /** Counts a class, and says whether the build would start a new JVM for the next. */
    private boolean fillsItsJvm(Suite suite) {
        return suite.classesPerJvm > 0 && classesInJvm.merge(suite, 1, Integer::sum) % suite.classesPerJvm == 0;
    }

    private Deadline until(DoubleSupplier share) {
        return () -> hasFailure ? budget.at(share.getAsDouble()).millisLeft() : Long.MAX_VALUE;
    }

    /** A failure is known before its class has finished if the build had it too, or if it is one of several. */
    private void hearOf(TestClass testClass, Observation failure) {
        failuresOfThisClass++;
        if (!hasFailure) {
            // Nothing could stop this test, and the rest of the run still needs its time.
            budget.refund(Math.max(0, failure.micros / 1000 - budget.millis(FIRST_FAILURE)));
        }
        if (testClass.failedInBuild(failure.test) || failuresOfThisClass >= ClassReplay.SEVERAL_FAILURES) {
            hasFailure = true;
            budget.startClock();
        }
    }

    private Set<String> suspectClasses() {
        return context.index().methodsTouching(Coverage.linesOf(tests.failing())).stream()
                .map(method -> method.name().className())
                .collect(Collectors.toSet());
    }
}
