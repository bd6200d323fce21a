package io.github.deeprl4fl.agent;

import io.github.deeprl4fl.agent.wire.Observation.Ending;
import io.github.deeprl4fl.agent.wire.TestName;
import java.util.ArrayList;
import java.util.List;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/**
 * Passes the Platform's events to the observer, until two tests run at once. From then on it only notes which tests
 * run. It cannot make them wait, since an engine may call it under a lock.
 */
final class PlatformEvents implements TestExecutionListener {
    private final Observer observer;
    private final String launched;
    private final List<String> overlapping = new ArrayList<>();
    private TestPlan plan;
    private TestIdentifier running;
    private int openGroups;

    PlatformEvents(Observer observer, String launched) {
        this.observer = observer;
        this.launched = launched;
    }

    synchronized List<String> overlapping() {
        return overlapping;
    }

    @Override
    public synchronized void testPlanExecutionStarted(TestPlan testPlan) {
        plan = testPlan;
    }

    @Override
    public synchronized void executionStarted(TestIdentifier test) {
        if (!test.getParentId().isPresent()) {
            return;
        }
        if (running != null) {
            giveUp();
        }
        if (!overlapping.isEmpty()) {
            if (!isGroup(test)) {
                overlapping.add(test.getUniqueId());
            }
        } else if (isGroup(test)) {
            openGroups++;
            observer.groupStarted(name(test));
        } else {
            running = test;
            observer.testStarted(name(test));
        }
    }

    private void giveUp() {
        overlapping.add(running.getUniqueId());
        running = null;
        observer.forgetTest();
        for (; openGroups > 0; openGroups--) {
            observer.groupLeft();
        }
    }

    /** A Spock feature is a test until its first row turns up. */
    @Override
    public synchronized void dynamicTestRegistered(TestIdentifier row) {
        String parent = row.getParentId().orElse("");
        if (running != null && running.getUniqueId().equals(parent)) {
            openGroups++;
            observer.testBecameGroup(name(running));
            running = null;
        }
    }

    @Override
    public synchronized void executionFinished(TestIdentifier test, TestExecutionResult result) {
        boolean failed = result.getStatus() == TestExecutionResult.Status.FAILED;
        Throwable failure = failed ? result.getThrowable().orElseGet(AssertionError::new) : null;
        if (!overlapping.isEmpty()) {
            if (isGroup(test)) {
                overlapping.remove(test.getUniqueId());
            }
            observer.forgetTest();
        } else if (!test.getParentId().isPresent()) {
            if (failed) {
                observer.groupFailed(launched, failure);
            }
        } else if (isGroup(test)) {
            openGroups--;
            observer.groupFinished(isOfAnEmptySuite(failure) ? null : failure);
        } else {
            boolean aborted = result.getStatus() == TestExecutionResult.Status.ABORTED;
            running = null;
            observer.testFinished(failed ? Ending.FAILED : aborted ? Ending.ABORTED : Ending.PASSED, failure);
        }
    }

    /** A suite fails when it has no tests, also where our own choice has left it none. */
    private static boolean isOfAnEmptySuite(Throwable failure) {
        return failure != null
                && failure.getClass().getName().equals("org.junit.platform.suite.engine.NoTestsDiscoveredException");
    }

    /** An engine is none: every engine starts for every class, and what ran before belongs to the class. */
    private boolean isGroup(TestIdentifier test) {
        return test.isContainer() && test.getParentId().isPresent() && !isChildlessTest(test);
    }

    private boolean isChildlessTest(TestIdentifier test) {
        return test.isTest() && plan.getChildren(test).isEmpty();
    }

    private TestName name(TestIdentifier test) {
        String className = launched;
        MethodSource method = null;
        List<String> around = new ArrayList<>();
        for (TestIdentifier node = test;
                node != null;
                node = plan.getParent(node).orElse(null)) {
            TestSource source = node.getSource().orElse(null);
            if (source instanceof MethodSource) {
                method = (MethodSource) source;
            } else if (source instanceof ClassSource) {
                className = ((ClassSource) source).getClassName();
                break;
            } else if (node != test && !PlatformIds.isEngine(node.getUniqueId())) {
                around.add(0, node.getDisplayName());
            }
        }
        return PlatformNames.of(test, className, method, around, isGroup(test));
    }
}
