package io.github.deeprl4fl.agent;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The build's choice of tests by name: patterns with {@code *} over {@code pkg.Class} or {@code pkg.Class.method}. */
public final class NameFilter {
    private final List<Pattern> includes;
    private final List<Pattern> excludes;
    private final List<Pattern> only;

    /** A test has to match both the includes and {@code only}, where there are any. */
    public NameFilter(List<String> includes, List<String> excludes, List<String> only) {
        this.only = compile(only);
        this.includes = compile(includes);
        this.excludes = compile(excludes);
    }

    private static List<Pattern> compile(List<String> globs) {
        List<Pattern> patterns = new ArrayList<>();
        for (String glob : globs) {
            String anyPackage = !glob.isEmpty() && Character.isUpperCase(glob.charAt(0)) ? "(?:[^.]+\\.)*" : "";
            String name = Pattern.quote(glob.replace('#', '.')).replace("*", "\\E.*\\Q");
            patterns.add(Pattern.compile(anyPackage + name, Pattern.DOTALL));
        }
        return patterns;
    }

    public boolean accepts(String className, String method) {
        return (includes.isEmpty() || matches(includes, className, method))
                && (only.isEmpty() || matches(only, className, method))
                && !matches(excludes, className, method);
    }

    /** False only if no test of this class, or of one nested in it, can be accepted. */
    public boolean mayAccept(String className) {
        return !namesClass(excludes, className) && mayMatch(includes, className) && mayMatch(only, className);
    }

    private static boolean mayMatch(List<Pattern> includes, String className) {
        if (includes.isEmpty() || namesClass(includes, className)) {
            return true;
        }
        for (Pattern include : includes) {
            if (couldGoOn(include, className + ".") || couldGoOn(include, className + "$")) {
                return true;
            }
        }
        return false;
    }

    private static boolean couldGoOn(Pattern pattern, String start) {
        Matcher matcher = pattern.matcher(start);
        return matcher.matches() || matcher.hitEnd();
    }

    private static boolean matches(List<Pattern> patterns, String className, String method) {
        return namesClass(patterns, className) || anyMatches(patterns, className + "." + method);
    }

    private static boolean namesClass(List<Pattern> patterns, String className) {
        int nesting = className.lastIndexOf('$');
        return anyMatches(patterns, className) || nesting > 0 && namesClass(patterns, className.substring(0, nesting));
    }

    private static boolean anyMatches(List<Pattern> patterns, String name) {
        for (Pattern pattern : patterns) {
            if (pattern.matcher(name).matches()) {
                return true;
            }
        }
        return false;
    }
}
