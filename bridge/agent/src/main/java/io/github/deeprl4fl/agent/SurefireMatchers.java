package io.github.deeprl4fl.agent;

import java.io.File;
import java.lang.reflect.Method;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Collection;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/** Surefire's own matchers of test names and groups. They load apart, so the tests' class path stays the build's. */
public final class SurefireMatchers {
    private static final String GROUPS = "org.apache.maven.surefire.group.";

    private final List<String> jars;
    private ClassLoader loader;

    /** There are no jars outside Maven. */
    public SurefireMatchers(List<String> jars) {
        this.jars = jars;
    }

    /** Tells whether patterns like those of {@code -Dtest} choose a class's method. */
    public BiPredicate<String, String> tests(List<String> patterns) {
        if (patterns.isEmpty()) {
            return (className, method) -> true;
        }
        try {
            Class<?> type = load("org.apache.maven.surefire.api.testset.TestListResolver");
            Object resolver = type.getConstructor(Collection.class).newInstance(patterns);
            Method shouldRun = type.getMethod("shouldRun", String.class, String.class);
            return (className, method) -> ask(shouldRun, resolver, className.replace('.', '/') + ".class", method);
        } catch (ReflectiveOperationException e) {
            throw unreadable(patterns, e);
        }
    }

    /** The groups are JUnit's category classes, or TestNG's names. */
    <T> Predicate<T[]> groups(List<String> included, List<String> excluded, Class<T[]> kind) {
        Predicate<T[]> wanted = included.isEmpty() ? groups -> true : expression(included, kind);
        return excluded.isEmpty()
                ? wanted
                : wanted.and(expression(excluded, kind).negate());
    }

    /** A comma is an operator of the expression, so the parts mean something only together. */
    private <T> Predicate<T[]> expression(List<String> parts, Class<T[]> kind) {
        try {
            Class<?> parser = load(GROUPS + "parse.GroupMatcherParser");
            Object matcher = parser.getMethod("parse")
                    .invoke(parser.getConstructor(String.class).newInstance(String.join(",", parts)));
            Class<?> type = load(GROUPS + "match.GroupMatcher");
            if (kind.getComponentType() == Class.class) {
                type.getMethod("loadGroupClasses", ClassLoader.class)
                        .invoke(matcher, ClassLoader.getSystemClassLoader());
            }
            Method enabled = type.getMethod("enabled", kind);
            return groups -> ask(enabled, matcher, (Object) groups);
        } catch (ReflectiveOperationException e) {
            throw unreadable(parts, e);
        }
    }

    private Class<?> load(String className) throws ClassNotFoundException {
        if (loader == null) {
            loader = new URLClassLoader(jars.stream().map(SurefireMatchers::url).toArray(URL[]::new), null);
        }
        return loader.loadClass(className);
    }

    private static URL url(String jar) {
        try {
            return new File(jar).toURI().toURL();
        } catch (MalformedURLException e) {
            throw new IllegalArgumentException(e);
        }
    }

    private static boolean ask(Method question, Object matcher, Object... arguments) {
        try {
            return (Boolean) question.invoke(matcher, arguments);
        } catch (ReflectiveOperationException e) {
            throw unreadable(matcher, e);
        }
    }

    private static IllegalArgumentException unreadable(Object choice, ReflectiveOperationException e) {
        return new IllegalArgumentException(
                "Surefire cannot choose tests by " + choice + ". Correct it in the build.",
                e.getCause() == null ? e : e.getCause());
    }
}
