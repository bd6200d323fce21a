package io.github.deeprl4fl.maven;

import io.github.deeprl4fl.launch.Suite;
import java.util.ArrayList;
import java.util.List;

/** Translates Surefire's test patterns, such as {@code shop.*Test, Cart#add*+remove, !Slow*}, for a suite. */
final class TestPatterns {
    private TestPatterns() {}

    static void apply(List<String> includes, List<String> excludes, Suite suite) {
        List<Selector> included = new ArrayList<>();
        List<Selector> excluded = new ArrayList<>();
        for (String pattern : split(includes)) {
            boolean negated = pattern.startsWith("!");
            (negated ? excluded : included).add(new Selector(negated ? pattern.substring(1) : pattern));
        }
        split(excludes).forEach(pattern -> excluded.add(new Selector(pattern.replaceFirst("^!", ""))));

        // A suite's name filter applies to all of its classes, so one method pattern puts every class in it.
        boolean byName = included.stream().anyMatch(selector -> selector.methods.length > 0)
                && included.stream().noneMatch(selector -> selector.isRegex);
        for (Selector selector : included) {
            suite.includes.add(selector.path);
            if (byName) {
                suite.includeTests.addAll(selector.names());
            }
        }
        for (Selector selector : excluded) {
            if (selector.methods.length == 0) {
                suite.excludes.add(selector.path);
            } else if (!selector.isRegex) {
                suite.excludeTests.addAll(selector.names());
            }
        }
    }

    private static List<String> split(List<String> lists) {
        List<String> patterns = new ArrayList<>();
        for (String list : lists) {
            for (String pattern : list.split(",")) {
                patterns.add(pattern.trim());
            }
        }
        patterns.removeIf(String::isEmpty);
        return patterns;
    }

    private static final class Selector {
        final boolean isRegex;
        final String path;
        final String[] methods;

        Selector(String pattern) {
            isRegex = pattern.startsWith("%regex[");
            String[] parts = pattern.trim().split("#", 2);
            methods = parts.length < 2 || parts[1].isEmpty() ? new String[0] : parts[1].split("\\+");
            if (isRegex) {
                path = parts.length < 2 ? pattern : parts[0] + "]";
                return;
            }
            String classes = parts[0].trim().replaceFirst("\\.(java|class|\\*)$", "");
            String slashed = classes.isEmpty() ? "*" : classes.replace('.', '/');
            path = slashed.startsWith("**/") ? slashed : "**/" + slashed;
        }

        List<String> names() {
            String simple = path.substring("**/".length())
                    .replace("**/", "*")
                    .replace('/', '.')
                    .replace('?', '*');
            String classes = simple.startsWith("*") || Character.isUpperCase(simple.charAt(0)) ? simple : "*" + simple;
            List<String> names = new ArrayList<>();
            for (String method : methods) {
                // A row of a parameterized test selects its whole method.
                names.add(classes + "#"
                        + method.trim().replaceFirst("[(\\[].*", "").replace('?', '*'));
            }
            if (names.isEmpty()) {
                names.add(classes);
            }
            return names;
        }
    }
}
