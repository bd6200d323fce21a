package io.github.deeprl4fl.agent;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.testng.ITestNGMethod;

/** Resolves {@code dependsOnMethods} and {@code dependsOnGroups}. Both are regular expressions. */
final class TestNGDependencies {
    private TestNGDependencies() {}

    static boolean dependsOn(ITestNGMethod dependent, ITestNGMethod other) {
        return Stream.of(dependent.getMethodsDependedUpon()).anyMatch(name -> isNamed(other, name, dependent))
                || Stream.of(dependent.getGroupsDependedUpon()).anyMatch(group -> isInGroup(other, group));
    }

    /** For each of its dependencies, the methods that satisfy it. */
    static Stream<List<ITestNGMethod>> of(ITestNGMethod dependent, List<ITestNGMethod> all) {
        return Stream.concat(
                Stream.of(dependent.getMethodsDependedUpon()).map(name -> named(name, dependent, all)),
                Stream.of(dependent.getGroupsDependedUpon())
                        .map(group -> those(all, other -> isInGroup(other, group))));
    }

    /** Where several classes inherit the method, each means its own. */
    private static List<ITestNGMethod> named(String name, ITestNGMethod dependent, List<ITestNGMethod> all) {
        List<ITestNGMethod> named = those(all, other -> isNamed(other, name, dependent));
        List<ITestNGMethod> own =
                those(named, other -> TestNGReleases.instance(other) == TestNGReleases.instance(dependent));
        return own.isEmpty() ? named : own;
    }

    /** TestNG qualifies a bare name by the class that asks for it, which may inherit the method or be overridden. */
    private static boolean isNamed(ITestNGMethod method, String name, ITestNGMethod dependent) {
        int dot = name.lastIndexOf('.');
        return (method.getRealClass().getName() + "." + method.getMethodName()).matches(name.replace("$", "\\$"))
                || method.getMethodName().equals(name.substring(dot + 1))
                        && isOrExtends(
                                method.getTestClass().getRealClass(),
                                dot < 0 ? dependent.getRealClass().getName() : name.substring(0, dot));
    }

    private static boolean isOrExtends(Class<?> type, String className) {
        return type != null
                && (type.getName().equals(className)
                        || isOrExtends(type.getSuperclass(), className)
                        || Stream.of(type.getInterfaces()).anyMatch(above -> isOrExtends(above, className)));
    }

    private static boolean isInGroup(ITestNGMethod method, String pattern) {
        return Stream.of(method.getGroups()).anyMatch(group -> group.matches(pattern));
    }

    private static List<ITestNGMethod> those(List<ITestNGMethod> methods, Predicate<ITestNGMethod> wanted) {
        return methods.stream().filter(wanted).collect(Collectors.toList());
    }
}
