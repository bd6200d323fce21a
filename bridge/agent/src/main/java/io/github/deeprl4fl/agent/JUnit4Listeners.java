package io.github.deeprl4fl.agent;

import java.util.ArrayList;
import java.util.List;
import org.junit.runner.Description;
import org.junit.runner.Result;
import org.junit.runner.notification.RunListener;
import org.junit.runner.notification.RunNotifier;

/** The JUnit 4 listeners that the build adds, which may set the tests up. To them, one JVM is one run. */
final class JUnit4Listeners {
    private final List<RunListener> listeners = new ArrayList<>();

    /** Tells them that the run has started. Classes of another kind are TestNG's. */
    JUnit4Listeners(List<String> classNames) {
        for (String name : classNames) {
            try {
                Class<?> type = Class.forName(name, false, ClassLoader.getSystemClassLoader());
                if (RunListener.class.isAssignableFrom(type)) {
                    listeners.add(new GuardedListener(
                            (RunListener) type.getConstructor().newInstance()));
                }
            } catch (Throwable needsTheRealBuild) {
                // It may want the build's coverage agent or Surefire's class path. The tests can do without it.
            }
        }
        // The method that takes a name has had two signatures.
        notifier().fireTestRunStarted(Description.createSuiteDescription(JUnit4Listeners.class));
    }

    void addTo(RunNotifier notifier) {
        listeners.forEach(notifier::addListener);
    }

    void finishRun() {
        notifier().fireTestRunFinished(new Result());
    }

    private RunNotifier notifier() {
        RunNotifier notifier = new RunNotifier();
        addTo(notifier);
        return notifier;
    }
}
