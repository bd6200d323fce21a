package io.github.deeprl4fl.agent;

import java.security.CodeSource;
import org.junit.runner.Description;
import org.junit.runner.Result;
import org.junit.runner.notification.Failure;
import org.junit.runner.notification.RunListener;

/**
 * Passes events on to one of the build's JUnit 4 listeners until it throws. Code from a jar hears only what starts,
 * since it may publish results in ways that the driver cannot see.
 */
final class GuardedListener extends RunListener {
    private interface Call {
        void make() throws Exception;
    }

    private final RunListener listener;
    private volatile boolean dropped;

    GuardedListener(RunListener listener) {
        this.listener = listener;
    }

    @Override
    public void testRunStarted(Description all) {
        tell(() -> listener.testRunStarted(all));
    }

    @Override
    public void testSuiteStarted(Description suite) {
        tell(() -> listener.testSuiteStarted(suite));
    }

    @Override
    public void testStarted(Description test) {
        tell(() -> listener.testStarted(test));
    }

    @Override
    public void testFailure(Failure failure) {
        tellOwnCode("testFailure", Failure.class, () -> listener.testFailure(failure));
    }

    @Override
    public void testAssumptionFailure(Failure failure) {
        tellOwnCode("testAssumptionFailure", Failure.class, () -> listener.testAssumptionFailure(failure));
    }

    @Override
    public void testIgnored(Description test) {
        tellOwnCode("testIgnored", Description.class, () -> listener.testIgnored(test));
    }

    @Override
    public void testFinished(Description test) {
        tellOwnCode("testFinished", Description.class, () -> listener.testFinished(test));
    }

    @Override
    public void testSuiteFinished(Description suite) {
        tellOwnCode("testSuiteFinished", Description.class, () -> listener.testSuiteFinished(suite));
    }

    @Override
    public void testRunFinished(Result result) {
        tellOwnCode("testRunFinished", Result.class, () -> listener.testRunFinished(result));
    }

    /** A class of the project may inherit the method from a jar. */
    private void tellOwnCode(String method, Class<?> parameter, Call call) {
        tell(() -> {
            Class<?> owner = listener.getClass().getMethod(method, parameter).getDeclaringClass();
            CodeSource source = owner.getProtectionDomain().getCodeSource();
            if (source != null && String.valueOf(source.getLocation()).endsWith("/")) {
                call.make();
            }
        });
    }

    private void tell(Call call) {
        try {
            if (!dropped) {
                call.make();
            }
        } catch (Throwable needsTheRealBuild) {
            dropped = true;
        }
    }
}
