package io.github.deeprl4fl.agent;

import io.github.deeprl4fl.agent.wire.Launch;
import io.github.deeprl4fl.agent.wire.Settings;
import java.util.function.BiPredicate;

/** Runs the tests of a class, if it has any, and tells the observer about each. */
interface Framework {
    void run(Class<?> testClass, Launch launch) throws Exception;

    default void close() {}

    /** Null if the build adds no listener, or has no JUnit 4. */
    static JUnit4Listeners startJUnit4Listeners(Settings settings) {
        return settings.listeners.isEmpty() || ClassLoader.getSystemResource("org/junit/runner/Runner.class") == null
                ? null
                : new JUnit4Listeners(settings.listeners);
    }

    static Framework of(Settings settings, Observer observer) {
        SurefireMatchers surefire = new SurefireMatchers(settings.surefireJars);
        BiPredicate<String, String> runs = surefire.tests(settings.surefireTests);
        NameFilter names = new NameFilter(
                settings.includeTests,
                settings.excludeTests,
                settings.onlyTests,
                settings.hasOldSurefireRules || settings.runner == Settings.Runner.PLATFORM
                        ? runs
                        : (className, test) -> runs.test(className, NameFilter.withoutRow(test)));
        switch (settings.runner) {
            case PLATFORM:
                Framework platform = JqwikDatabase.protectedFrom(new JUnitPlatform(observer, names, settings));
                // The driver lists the classes only where TestNG is to run without its engine.
                return settings.suiteHooks.isEmpty()
                        ? platform
                        : new TestNGFramework(observer, names, settings, surefire, platform);
            case JUNIT:
                return new ClassicJUnit(observer, names, settings, surefire);
            case TESTNG:
                return new TestNGFramework(observer, names, settings, surefire, (testClass, launch) -> {});
            default:
                Framework junit = new ClassicJUnit(observer, names, settings, surefire);
                return new TestNGFramework(observer, names, settings, surefire, junit);
        }
    }
}
