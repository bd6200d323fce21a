package io.github.deeprl4fl.agent;

import io.github.deeprl4fl.agent.wire.Launch;
import io.github.deeprl4fl.agent.wire.Observation.Ending;
import io.github.deeprl4fl.agent.wire.Settings;
import io.github.deeprl4fl.agent.wire.TestName;
import java.util.ArrayList;
import java.util.List;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.TagFilter;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs any engine of the JUnit Platform, on any release of its launcher. */
final class JUnitPlatform implements Framework {
    /** The probes are global, so tests must run one at a time. */
    private static final String[] PARALLEL_SWITCHES = {
        "junit.jupiter.execution.parallel.enabled",
        "junit.vintage.execution.parallel.enabled",
        "cucumber.execution.parallel.enabled"
    };

    private final Observer observer;
    private final NameFilter names;
    private final Settings settings;
    private Launcher launcher;
    private Runnable closeSession = () -> {};

    JUnitPlatform(Observer observer, NameFilter names, Settings settings) {
        this.observer = observer;
        this.names = names;
        this.settings = settings;
        try {
            // One session for the JVM, as the build has. Without it, every launch looks for the engines again.
            LauncherSession session = LauncherFactory.openSession();
            launcher = session.getLauncher();
            closeSession = session::close;
        } catch (NoSuchMethodError olderThanSessions) {
            launcher = LauncherFactory.create();
        }
    }

    @Override
    public void close() {
        closeSession.run();
    }

    @Override
    public void run(Class<?> testClass, Launch launch) {
        List<DiscoverySelector> selectors = new ArrayList<>();
        launch.only.forEach(id -> selectors.add(DiscoverySelectors.selectUniqueId(id)));
        if (selectors.isEmpty()) {
            selectors.add(DiscoverySelectors.selectClass(testClass));
        }
        PostDiscoveryFilter chosen = test -> FilterResult.includedIf(isChosen(test, launch));
        LauncherDiscoveryRequestBuilder request =
                LauncherDiscoveryRequestBuilder.request().selectors(selectors).filters(chosen);
        for (String parallel : PARALLEL_SWITCHES) {
            request.configurationParameter(parallel, "false");
        }
        if (!settings.includeTags.isEmpty()) {
            request.filters(TagFilter.includeTags(settings.includeTags));
        }
        if (!settings.excludeTags.isEmpty()) {
            request.filters(TagFilter.excludeTags(settings.excludeTags));
        }
        launcher.execute(request.build(), new Listener(launch.className));
    }

    private boolean isChosen(TestDescriptor test, Launch launch) {
        if (!launch.skip.isEmpty()) {
            // Rows are only made while their method runs, so they cannot be skipped one by one.
            String id = test.getUniqueId().toString();
            if (launch.skip.stream().anyMatch(done -> done.equals(id) || done.startsWith(id + "/"))) {
                return false;
            }
        }
        TestSource source = test.getSource().orElse(null);
        if (!(source instanceof MethodSource)) {
            return launch.onlyMethods.isEmpty();
        }
        MethodSource method = (MethodSource) source;
        return names.accepts(method.getClassName(), method.getMethodName())
                && (launch.onlyMethods.isEmpty()
                        || launch.onlyMethods.contains(method.getMethodName())
                        || launch.onlyMethods.contains(test.getDisplayName()));
    }

    private final class Listener implements TestExecutionListener {
        private final String launched;
        private TestPlan plan;

        Listener(String launched) {
            this.launched = launched;
        }

        @Override
        public void testPlanExecutionStarted(TestPlan testPlan) {
            plan = testPlan;
        }

        @Override
        public void executionStarted(TestIdentifier test) {
            if (isGroup(test)) {
                observer.groupStarted(name(test));
            } else if (test.getParentId().isPresent()) {
                observer.testStarted(name(test));
            }
        }

        @Override
        public void executionFinished(TestIdentifier test, TestExecutionResult result) {
            boolean failed = result.getStatus() == TestExecutionResult.Status.FAILED;
            Throwable failure = failed ? result.getThrowable().orElseGet(AssertionError::new) : null;
            if (!test.getParentId().isPresent()) {
                if (failed) {
                    observer.groupFailed(launched, failure);
                }
            } else if (isGroup(test)) {
                observer.groupFinished(failure);
            } else {
                boolean aborted = result.getStatus() == TestExecutionResult.Status.ABORTED;
                observer.testFinished(failed ? Ending.FAILED : aborted ? Ending.ABORTED : Ending.PASSED, failure);
            }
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
            for (TestIdentifier node = test;
                    node != null;
                    node = plan.getParent(node).orElse(null)) {
                TestSource source = node.getSource().orElse(null);
                if (source instanceof MethodSource) {
                    method = (MethodSource) source;
                } else if (source instanceof ClassSource) {
                    className = ((ClassSource) source).getClassName();
                    break;
                }
            }
            return PlatformNames.of(test, className, method, isGroup(test));
        }
    }
}
