package io.github.deeprl4fl.agent;

import io.github.deeprl4fl.agent.wire.Launch;
import io.github.deeprl4fl.agent.wire.Settings;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.Map;
import junit.framework.TestCase;

/**
 * Runs JUnit 3 and 4 with the project's own JUnit, however old: the Vintage engine would refuse anything before 4.12.
 * JUnit 4's annotations are named as text, since JUnit 3 alone may be there.
 */
final class ClassicJUnit implements Framework {
    private enum Style {
        JUNIT_3,
        JUNIT_4,
        NO_TEST
    }

    private final Observer observer;
    private final NameFilter names;
    private final Settings settings;
    private final SurefireMatchers surefire;
    private final Map<Class<?>, Style> styles = new HashMap<>();
    private Categories categories;

    /** Null where the build adds none. */
    private JUnit4Listeners listeners;

    ClassicJUnit(Observer observer, NameFilter names, Settings settings, SurefireMatchers surefire) {
        this.observer = observer;
        this.names = names;
        this.settings = settings;
        this.surefire = surefire;
    }

    @Override
    public void run(Class<?> testClass, Launch launch) throws ReflectiveOperationException {
        Style style = styles.computeIfAbsent(testClass, ClassicJUnit::styleOf);
        if (style == Style.NO_TEST) {
            return;
        }
        if (categories == null) {
            listeners = Framework.startJUnit4Listeners(settings);
            categories = Categories.onJUnit4(settings, surefire);
        }
        ClassicSelection selection = new ClassicSelection(observer, names.within(launch.className), launch);
        if (style == Style.JUNIT_4) {
            JUnit4.run(testClass, selection, categories, listeners);
        } else {
            JUnit3.run(testClass, selection, categories);
        }
    }

    @Override
    public void close() {
        if (listeners != null) {
            listeners.finishRun();
        }
    }

    private static Style styleOf(Class<?> type) {
        if (has(type, "org.junit.Ignore")) {
            return Style.NO_TEST;
        }
        if (has(type, "org.junit.runner.RunWith")) {
            return Style.JUNIT_4;
        }
        if (TestCase.class.isAssignableFrom(type)) {
            return Style.JUNIT_3;
        }
        for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
            for (Method method : owner.getDeclaredMethods()) {
                if (has(method, "org.junit.Test")) {
                    return Style.JUNIT_4;
                }
            }
        }
        return suiteMethod(type) == null ? Style.NO_TEST : Style.JUNIT_3;
    }

    static Method suiteMethod(Class<?> type) {
        try {
            Method suite = type.getMethod("suite");
            boolean fits = Modifier.isStatic(suite.getModifiers())
                    && junit.framework.Test.class.isAssignableFrom(suite.getReturnType());
            return fits ? suite : null;
        } catch (NoSuchMethodException e) {
            return null;
        }
    }

    private static boolean has(AnnotatedElement element, String annotationName) {
        for (Annotation annotation : element.getAnnotations()) {
            if (annotation.annotationType().getName().equals(annotationName)) {
                return true;
            }
        }
        return false;
    }
}
