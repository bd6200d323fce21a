package io.github.deeprl4fl.agent;

import io.github.deeprl4fl.agent.wire.Launch;
import io.github.deeprl4fl.agent.wire.Settings;

/** Runs the tests of a class, if it has any, and tells the observer about each. */
interface Framework {
    void run(Class<?> testClass, Launch launch) throws Exception;

    default void close() {}

    static Framework of(Settings settings, Observer observer) {
        NameFilter names = new NameFilter(settings.includeTests, settings.excludeTests, settings.onlyTests);
        switch (settings.runner) {
            case PLATFORM:
                return new JUnitPlatform(observer, names, settings);
            case JUNIT:
                return new ClassicJUnit(observer, names, settings);
            case TESTNG:
                return new TestNGFramework(observer, names, settings, (testClass, launch) -> {});
            default:
                return new TestNGFramework(observer, names, settings, new ClassicJUnit(observer, names, settings));
        }
    }
}
