package io.github.deeprl4fl.agent;

import io.github.deeprl4fl.agent.wire.Launch;
import io.github.deeprl4fl.agent.wire.Settings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.TagFilter;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;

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
    private final Categories categories;

    /** Surefire 3.6 still takes these. Null where the build adds none. */
    private final JUnit4Listeners listeners;

    private final PlatformSession session = new PlatformSession();

    JUnitPlatform(Observer observer, NameFilter names, Settings settings) {
        this.observer = observer;
        this.names = names;
        this.settings = settings;
        categories = Categories.byName(settings);
        switchOffSpocksThreads();
        listeners = Framework.startJUnit4Listeners(settings);
    }

    /** Spock takes no parameter for this: it reads the project's own configuration script. */
    private static void switchOffSpocksThreads() {
        try {
            Class<?> context = Class.forName("org.spockframework.runtime.RunContext");
            Class<?> configuration = Class.forName("spock.config.RunnerConfiguration");
            Object runner = context.getMethod("getConfiguration", Class.class)
                    .invoke(context.getMethod("get").invoke(null), configuration);
            Object parallel = configuration.getField("parallel").get(runner);
            parallel.getClass().getField("enabled").setBoolean(parallel, false);
        } catch (ReflectiveOperationException | LinkageError noSuchSpock) {
            // If there are threads all the same, their tests are run again one by one.
        }
    }

    @Override
    public void close() {
        if (listeners != null) {
            listeners.finishRun();
        }
        session.close();
    }

    @Override
    public void run(Class<?> testClass, Launch launch) {
        List<DiscoverySelector> selectors = new ArrayList<>();
        launch.only.forEach(id -> selectors.add(DiscoverySelectors.selectUniqueId(id)));
        if (selectors.isEmpty()) {
            // By name, as the build does: a session or an interceptor may have it loaded by a loader of its own.
            selectors.add(DiscoverySelectors.selectClass(testClass.getName()));
        }
        for (String id : execute(selectors, launch)) {
            if (!execute(Collections.singletonList(DiscoverySelectors.selectUniqueId(id)), launch)
                    .isEmpty()) {
                throw new IllegalStateException("Its tests run at the same time and cannot be run one by one");
            }
        }
    }

    /** Returns the ids of the tests that could not be observed, because they ran at the same time. */
    private List<String> execute(List<DiscoverySelector> selectors, Launch launch) {
        NameFilter own = names.within(launch.className);
        PostDiscoveryFilter chosen = test -> FilterResult.includedIf(isChosen(test, launch) && isInBuild(test, own));
        LauncherDiscoveryRequestBuilder request =
                LauncherDiscoveryRequestBuilder.request().selectors(selectors).filters(chosen);
        for (String parallel : PARALLEL_SWITCHES) {
            request.configurationParameter(parallel, "false");
        }
        request.configurationParameter("testng.parallel", "none");
        request.configurationParameter("testng.dataProviderThreadCount", "1");
        if (!settings.includeTags.isEmpty()) {
            PostDiscoveryFilter tags = TagFilter.includeTags(settings.includeTags);
            PostDiscoveryFilter unlessByCategory = test -> isJUnit4(test) && !settings.includeCategories.isEmpty()
                    ? FilterResult.includedIf(true)
                    : tags.apply(test);
            request.filters(unlessByCategory);
        }
        if (!settings.excludeTags.isEmpty()) {
            request.filters(TagFilter.excludeTags(settings.excludeTags));
        }
        if (!settings.includeEngines.isEmpty()) {
            request.filters(EngineFilter.includeEngines(settings.includeEngines));
        }
        if (!settings.excludeEngines.isEmpty()) {
            request.filters(EngineFilter.excludeEngines(settings.excludeEngines));
        }
        PlatformEvents events = new PlatformEvents(observer, launch.className);
        session.execute(launch, request.build(), events);
        return events.overlapping();
    }

    private boolean isChosen(TestDescriptor test, Launch launch) {
        if (PlatformIds.isUnchosenScenario(test.getUniqueId().toString(), launch.only)) {
            return false;
        }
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
        return launch.onlyMethods.isEmpty()
                || launch.onlyMethods.contains(((MethodSource) source).getMethodName())
                || launch.onlyMethods.contains(test.getDisplayName());
    }

    private boolean isInBuild(TestDescriptor test, NameFilter own) {
        TestSource source = test.getSource().orElse(null);
        if (source instanceof MethodSource) {
            MethodSource method = (MethodSource) source;
            return own.accepts(method.getClassName(), method.getMethodName())
                    && (!isJUnit4(test) || categories.accept(method.getClassName(), method.getMethodName()));
        }
        // Such as an initializationError, or a rule in a field. Surefire's patterns pass these by.
        String className = classAround(test);
        String name = test.getLegacyReportingName();
        return className == null
                || !test.getChildren().isEmpty()
                || (test.isTest() ? own.isIncluded(className, name) : own.mayAccept(className))
                        && !own.isExcluded(className, name)
                        && !own.isExcluded(className, PlatformNames.titleOf(test))
                        && (!isJUnit4(test) || categories.accept(className, name));
    }

    private static boolean isJUnit4(TestDescriptor test) {
        return test.getUniqueId().toString().contains("[engine:junit-vintage]");
    }

    /** Null if there is none. */
    private static String classAround(TestDescriptor test) {
        TestSource source = test.getSource().orElse(null);
        return source instanceof ClassSource
                ? ((ClassSource) source).getClassName()
                : test.getParent().map(JUnitPlatform::classAround).orElse(null);
    }
}
