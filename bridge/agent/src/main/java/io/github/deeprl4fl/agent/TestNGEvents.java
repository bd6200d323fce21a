package io.github.deeprl4fl.agent;

import io.github.deeprl4fl.agent.wire.Observation.Ending;
import io.github.deeprl4fl.agent.wire.TestName;
import org.testng.IDataProviderListener;
import org.testng.IDataProviderMethod;
import org.testng.IInvokedMethod;
import org.testng.IInvokedMethodListener;
import org.testng.ITestContext;
import org.testng.ITestListener;
import org.testng.ITestNGMethod;
import org.testng.ITestResult;
import org.testng.SkipException;

/**
 * Passes TestNG's events to the observer. A test's lines are those of its {@code @BeforeMethod} and its own. What
 * comes after cannot fail it, since TestNG reports a failed tear-down apart.
 */
class TestNGEvents implements IInvokedMethodListener, ITestListener {
    private final Observer observer;
    private final TestNGSelection selection;
    private ITestContext context;
    private ITestResult running;
    private ITestResult lastEnded;
    private Object preparedInstance;

    /** The id of the method whose data provider's lines count for each row, or null. */
    private String provided;

    TestNGEvents(Observer observer, TestNGSelection selection) {
        this.observer = observer;
        this.selection = selection;
    }

    @Override
    public void onStart(ITestContext started) {
        context = started;
    }

    final void providerStarted(ITestNGMethod method) {
        if (method != null && method.isTest() && context != null) {
            leaveRows();
            provided = TestNGSelection.idOf(method, context);
            TestName row = selection.nameOf(method, context);
            observer.groupStarted(new TestName(provided, row.className, row.method, row.name, row.aliases, true));
        }
    }

    final void providerEnded() {
        if (provided != null) {
            observer.setUpEnded();
        }
    }

    @Override
    public void beforeInvocation(IInvokedMethod invoked, ITestResult result) {
        ITestNGMethod method = invoked.getTestMethod();
        if (invoked.isTestMethod()) {
            if (result.getStatus() != ITestResult.SKIP && running == null) {
                start(result);
            }
        } else if (running != null) {
            // TestNG 6 runs the tear-down before it tells of the outcome.
            end(running);
        } else if (method.isBeforeMethodConfiguration()) {
            observer.setUpEnded();
        } else if (method.isBeforeClassConfiguration() && result.getInstance() != preparedInstance) {
            preparedInstance = result.getInstance();
            leaveRows();
            if (lastEnded != null) {
                observer.classChanged(result.getTestClass().getName());
            }
        }
    }

    @Override
    public void afterInvocation(IInvokedMethod invoked, ITestResult result) {
        if (invoked.isTestMethod()) {
            return;
        }
        ITestNGMethod method = invoked.getTestMethod();
        Throwable failure = result.getThrowable();
        if (failure != null && result.getStatus() != ITestResult.SKIP && !(failure instanceof SkipException)) {
            observer.groupFailed(TestName.ofClass(result.getTestClass().getName(), method.getMethodName()), failure);
        } else if (method.isAfterMethodConfiguration()
                || method.isAfterClassConfiguration()
                || method.isAfterGroupsConfiguration()
                || method.isAfterTestConfiguration()) {
            observer.forgetTest();
        }
    }

    private void start(ITestResult result) {
        if (!TestNGSelection.idOf(result.getMethod(), context).equals(provided)) {
            leaveRows();
        }
        running = result;
        observer.testStarted(selection.nameOf(result.getMethod(), context));
    }

    private void leaveRows() {
        if (provided != null) {
            provided = null;
            observer.groupLeft();
        }
    }

    private void end(ITestResult result) {
        if (result == lastEnded) {
            return;
        }
        lastEnded = result;
        if (running == null && result.getStatus() == ITestResult.FAILURE) {
            // Its data provider failed.
            start(result);
        }
        Throwable thrown = result.getThrowable();
        boolean skipped = result.getStatus() == ITestResult.SKIP;
        boolean willBeRetried = skipped && running != null && thrown != null && !(thrown instanceof SkipException);
        if (willBeRetried || result.getStatus() == ITestResult.FAILURE) {
            observer.testFinished(Ending.FAILED, thrown == null ? new AssertionError() : thrown);
        } else {
            observer.testFinished(skipped ? Ending.ABORTED : Ending.PASSED, null);
        }
        running = null;
        if (!willBeRetried) {
            selection.rowEnded(result.getMethod(), context);
        }
    }

    @Override
    public void onTestSuccess(ITestResult result) {
        end(result);
    }

    @Override
    public void onTestFailure(ITestResult result) {
        end(result);
    }

    @Override
    public void onTestSkipped(ITestResult result) {
        end(result);
    }

    @Override
    public void onTestFailedButWithinSuccessPercentage(ITestResult result) {
        end(result);
    }

    @Override
    public void onTestStart(ITestResult result) {
        // It also comes for a test that will be skipped.
    }

    @Override
    public void onFinish(ITestContext finished) {
        leaveRows();
        preparedInstance = null;
    }

    /** A class of its own, since old releases lack the interface. */
    final class Providers implements IDataProviderListener {
        @Override
        public void beforeDataProviderExecution(
                IDataProviderMethod provider, ITestNGMethod method, ITestContext unused) {
            providerStarted(method);
        }

        @Override
        public void afterDataProviderExecution(
                IDataProviderMethod provider, ITestNGMethod method, ITestContext unused) {
            providerEnded();
        }
    }
}
