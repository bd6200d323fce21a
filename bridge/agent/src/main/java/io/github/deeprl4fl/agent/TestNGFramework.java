package io.github.deeprl4fl.agent;

import io.github.deeprl4fl.agent.wire.Launch;
import io.github.deeprl4fl.agent.wire.Settings;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.testng.ITestNGListener;
import org.testng.TestNG;
import org.testng.TestNGException;
import org.testng.annotations.Factory;
import org.testng.annotations.Test;
import org.testng.xml.XmlSuite;

/**
 * Runs a class with the project's own TestNG. Given one class, its engine for the JUnit Platform would pass over the suite
 * files and the set-up in other classes, and would run constructors and data providers twice.
 */
final class TestNGFramework implements Framework {
    private final Observer observer;
    private final NameFilter names;
    private final Settings settings;
    private final SurefireMatchers surefire;
    private final Framework forOtherClasses;

    /** Classes whose tests depend on those of another class, or are made by its factory. */
    private final Set<Class<?>> dependent = new HashSet<>();

    private TestNGEngineSettings engine;

    TestNGFramework(
            Observer observer,
            NameFilter names,
            Settings settings,
            SurefireMatchers surefire,
            Framework forOtherClasses) {
        this.observer = observer;
        this.names = names;
        this.settings = settings;
        this.surefire = surefire;
        this.forOtherClasses = forOtherClasses;
    }

    @Override
    public void run(Class<?> testClass, Launch launch) throws Exception {
        if (!hasTests(testClass)) {
            forOtherClasses.run(testClass, launch);
            return;
        }
        try {
            runSuites(launch, dependent.contains(testClass) || mayMissAGroupSilently(testClass));
        } catch (TestNGException e) {
            if (!dependent.add(testClass)) {
                throw e;
            }
            runSuites(launch, true);
        }
    }

    @Override
    public void close() {
        forOtherClasses.close();
    }

    private void runSuites(Launch launch, boolean withAllClasses) throws ReflectiveOperationException, IOException {
        if (engine == null) {
            engine = new TestNGEngineSettings(settings);
        }
        TestNG testng = new TestNG(false);
        testng.setVerbose(0);
        for (String listener : engine.addedTo(settings.listeners, "listeners")) {
            Class<?> type = Class.forName(listener, true, ClassLoader.getSystemClassLoader());
            if (ITestNGListener.class.isAssignableFrom(type)) {
                TestNGReleases.addListener(testng, type.getConstructor().newInstance());
            }
        }
        TestNGSuites suites = new TestNGSuites(launch.className, settings.suiteHooks, withAllClasses);
        TestNGSelection selection = new TestNGSelection(launch, names, suites, settings.hasOldSurefireRules);
        if (TestNGReleases.ANNOUNCES_PROVIDERS) {
            TestNGEvents events = new TestNGEvents(observer, selection);
            Stream.<Object>of(selection, events, events.new Providers())
                    .forEach(own -> TestNGReleases.addListener(testng, own));
        } else {
            TestNGReleases.addListener(testng, new OldTestNGEvents(observer, selection));
        }
        List<String> included = engine.addedTo(settings.includeTags, "groups");
        List<String> excluded = engine.addedTo(settings.excludeTags, "excludedGroups");
        if (settings.suiteFiles.isEmpty()) {
            XmlSuite suite = engine.appliedTo(suites.ofAllClasses());
            // Old releases give the groups that are set below only to suites of their own making.
            suite.getTests().get(0).setIncludedGroups(new ArrayList<>(included));
            suite.getTests().get(0).setExcludedGroups(new ArrayList<>(excluded));
            testng.setXmlSuites(Collections.singletonList(suite));
        } else {
            testng.setTestSuites(settings.suiteFiles);
        }
        if (!settings.suiteTests.isEmpty()) {
            testng.setTestNames(settings.suiteTests);
        }
        TestNGGroups.choose(testng, included, excluded, settings, surefire);
        TestNGReleases.alterSuites(testng, suites);
        testng.run();
    }

    /** Old releases skip a test whose group is in none of their classes, where later ones throw. */
    private static boolean mayMissAGroupSilently(Class<?> type) {
        return !TestNGReleases.ANNOUNCES_PROVIDERS
                && Stream.<AnnotatedElement>concat(Stream.of(type), Stream.of(type.getMethods()))
                        .map(element -> element.getAnnotation(Test.class))
                        .anyMatch(test -> test != null && test.dependsOnGroups().length > 0);
    }

    private static boolean hasTests(Class<?> type) {
        Stream<AnnotatedElement> members =
                Stream.of(type.getMethods(), type.getConstructors()).flatMap(Stream::of);
        if (members.anyMatch(TestNGFramework::isMarked)) {
            return true;
        }
        for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
            if (isMarked(owner) || Stream.of(owner.getDeclaredMethods()).anyMatch(TestNGFramework::isMarked)) {
                return true;
            }
        }
        return Stream.of(type.getClasses()).anyMatch(inner -> inner.getDeclaringClass() == type && hasTests(inner));
    }

    private static boolean isMarked(AnnotatedElement element) {
        return element.isAnnotationPresent(Test.class) || element.isAnnotationPresent(Factory.class);
    }
}
