package io.github.deeprl4fl.agent;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The build's choice of tests by name: patterns with {@code *} over {@code pkg.Class} or {@code pkg.Class.method}, as
 * Gradle reads them, and Surefire's own patterns.
 */
public final class NameFilter {
    private static final Pattern ROW = Pattern.compile("[(\\[].*", Pattern.DOTALL);

    private final List<Glob> includes;
    private final List<Glob> excludes;
    private final List<Glob> only;
    private final BiPredicate<String, String> surefire;

    public NameFilter(List<String> includes, List<String> excludes, List<String> only) {
        this(includes, excludes, only, (className, test) -> true);
    }

    /** A test has to match both the includes and {@code only}, where there are any. */
    public NameFilter(
            List<String> includes, List<String> excludes, List<String> only, BiPredicate<String, String> surefire) {
        this.includes = compile(includes);
        this.excludes = compile(excludes);
        this.only = compile(only);
        this.surefire = surefire;
        for (String exclude : excludes) {
            // A name copied from a report goes on with parameters, or with "(set-up or tear-down)".
            if (exclude.matches("[^*(]+\\(.*")) {
                this.excludes.add(
                        new Glob(exclude.substring(0, exclude.indexOf('(')).trim()));
            }
        }
    }

    private NameFilter(NameFilter all, List<Glob> includes, List<Glob> only) {
        this.includes = includes;
        this.excludes = all.excludes;
        this.only = only;
        this.surefire = all.surefire;
    }

    private static List<Glob> compile(List<String> patterns) {
        List<Glob> globs = new ArrayList<>();
        patterns.forEach(pattern -> globs.add(new Glob(pattern)));
        return globs;
    }

    /** For the tests that a class runs. Naming a suite class includes all that is in it. */
    public NameFilter within(String launched) {
        List<Glob> all = Collections.emptyList();
        return new NameFilter(
                this, namesClass(includes, launched) ? all : includes, namesClass(only, launched) ? all : only);
    }

    /** The test is a method's name, or what JUnit 4 calls a row of it, such as {@code total[2]}. */
    public boolean accepts(String className, String test) {
        return isIncluded(className, test) && !isExcluded(className, test) && surefireRuns(className, test);
    }

    boolean isIncluded(String className, String test) {
        return (includes.isEmpty() || matches(includes, className, test))
                && (only.isEmpty() || matches(only, className, test));
    }

    public boolean isExcluded(String className, String test) {
        return matches(excludes, className, test);
    }

    boolean surefireRuns(String className, String test) {
        return surefire.test(className, test);
    }

    /** False only if no test of this class, or of one nested in it, can be accepted. */
    public boolean mayAccept(String className) {
        return !namesClass(excludes, className) && mayMatch(includes, className) && mayMatch(only, className);
    }

    /** Whether it is included only because the class around it is. */
    public boolean includesOnlyAsNested(String className) {
        return includeOnlyAsNested(includes, className) || includeOnlyAsNested(only, className);
    }

    /** {@code *Test} could go on to a method of any class, but where it names the class around one, it means that. */
    private static boolean includeOnlyAsNested(List<Glob> globs, String className) {
        for (Glob glob : globs) {
            List<Glob> one = Collections.singletonList(glob);
            if (glob.matches(className, "") || mayMatchItself(one, className) && !namesClass(one, className)) {
                return false;
            }
        }
        return !globs.isEmpty();
    }

    private static boolean mayMatch(List<Glob> globs, String className) {
        return namesClass(globs, className) || mayMatchItself(globs, className);
    }

    private static boolean mayMatchItself(List<Glob> globs, String className) {
        return globs.isEmpty()
                || globs.stream()
                        .anyMatch(glob -> glob.matches(className, "")
                                || glob.couldGoOn(className, ".")
                                || glob.couldGoOn(className, "$"));
    }

    private static boolean matches(List<Glob> globs, String className, String test) {
        return namesClass(globs, className)
                || anyMatches(globs, className, "." + test)
                || anyMatches(globs, className, "." + withoutRow(test));
    }

    /** Unlike a Java method's name, a Kotlin method's may have spaces. */
    static String withoutRow(String test) {
        return ROW.matcher(test).replaceFirst("");
    }

    private static boolean namesClass(List<Glob> globs, String className) {
        int nesting = className.lastIndexOf('$');
        return anyMatches(globs, className, "") || nesting > 0 && namesClass(globs, className.substring(0, nesting));
    }

    private static boolean anyMatches(List<Glob> globs, String className, String rest) {
        for (Glob glob : globs) {
            if (glob.matches(className, rest)) {
                return true;
            }
        }
        return false;
    }

    private static final class Glob {
        private final Pattern pattern;
        private final boolean mayOmitPackage;

        Glob(String text) {
            // The name of a Spock feature may have a # of its own.
            String regex = Pattern.quote(text).replace("*", "\\E.*\\Q").replace("#", "\\E[.#]\\Q");
            pattern = Pattern.compile(regex, Pattern.DOTALL);
            mayOmitPackage = !text.isEmpty() && Character.isUpperCase(text.charAt(0));
        }

        boolean matches(String className, String rest) {
            return pattern.matcher(className + rest).matches()
                    || mayOmitPackage
                            && pattern.matcher(simpleName(className) + rest).matches();
        }

        boolean couldGoOn(String className, String rest) {
            return isStart(className + rest) || mayOmitPackage && isStart(simpleName(className) + rest);
        }

        private boolean isStart(String start) {
            Matcher matcher = pattern.matcher(start);
            return matcher.matches() || matcher.hitEnd();
        }

        private static String simpleName(String className) {
            return className.substring(className.lastIndexOf('.') + 1);
        }
    }
}
