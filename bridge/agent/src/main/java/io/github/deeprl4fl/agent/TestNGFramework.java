package io.github.deeprl4fl.agent;

import io.github.deeprl4fl.agent.wire.Launch;
import io.github.deeprl4fl.agent.wire.Settings;
import java.lang.reflect.AnnotatedElement;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.testng.ITestNGListener;
import org.testng.TestNG;
import org.testng.TestNGException;
import org.testng.annotations.Factory;
import org.testng.annotations.Test;

/** Runs a class with the project's own TestNG. Its Platform engine would pass over the suite files. */
final class TestNGFramework implements Framework {
    private final Observer observer;
    private final NameFilter names;
    private final Settings settings;
    private final SurefireMatchers surefire;
    private final Framework forOtherClasses;

    /** Classes whose tests depend on those of another class, or are made by its factory. */
    private final Set<Class<?>> dependent = new HashSet<>();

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
            runSuites(launch, dependent.contains(testClass));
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

    private void runSuites(Launch launch, boolean withAllClasses) throws ReflectiveOperationException {
        TestNG testng = new TestNG(false);
        testng.setVerbose(0);
        for (String listener : settings.listeners) {
            Class<?> type = Class.forName(listener, true, ClassLoader.getSystemClassLoader());
            if (ITestNGListener.class.isAssignableFrom(type)) {
                testng.addListener((ITestNGListener) type.getConstructor().newInstance());
            }
        }
        TestNGSuites suites = new TestNGSuites(launch.className, settings.suiteHooks, withAllClasses);
        TestNGSelection selection = new TestNGSelection(launch, names, suites, settings.hasOldSurefireRules);
        for (ITestNGListener own : Arrays.asList(suites, selection, new TestNGEvents(observer, selection))) {
            testng.addListener(own);
        }
        if (settings.suiteFiles.isEmpty()) {
            testng.setXmlSuites(Collections.singletonList(suites.ofAllClasses()));
        } else {
            testng.setTestSuites(settings.suiteFiles);
        }
        if (!settings.suiteTests.isEmpty()) {
            testng.setTestNames(settings.suiteTests);
        }
        TestNGGroups.choose(testng, settings, surefire);
        testng.run();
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
