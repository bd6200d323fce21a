package io.github.deeprl4fl.driver.replay;

import java.util.List;
import java.util.regex.Pattern;

/** The build's includes and excludes over class files: Ant patterns, or Surefire's {@code %regex[...]}. */
final class ClassPatterns {
    private static final String REGEX = "%regex[";

    private final List<Pattern> includes;
    private final List<Pattern> excludes;

    ClassPatterns(List<String> includes, List<String> excludes) {
        this.includes = includes.stream().map(ClassPatterns::compile).toList();
        this.excludes = excludes.stream().map(ClassPatterns::compile).toList();
    }

    boolean accept(String className) {
        String path = className.replace('.', '/') + ".class";
        return (includes.isEmpty() || matches(includes, path)) && !matches(excludes, path);
    }

    private static boolean matches(List<Pattern> patterns, String path) {
        return patterns.stream().anyMatch(pattern -> pattern.matcher(path).matches());
    }

    private static Pattern compile(String pattern) {
        if (pattern.startsWith(REGEX) && pattern.endsWith("]")) {
            return Pattern.compile("(?:" + pattern.substring(REGEX.length(), pattern.length() - 1) + ")(\\.class)?");
        }
        String ant = pattern.replace('\\', '/')
                .replaceFirst("\\.(java|class|\\*)$", "")
                .replaceFirst("/$", "/**");
        StringBuilder regex = new StringBuilder();
        for (int at = 0; at < ant.length(); at++) {
            if (ant.startsWith("**/", at)) {
                regex.append("(?:.*/)?");
                at += 2;
            } else if (ant.startsWith("**", at)) {
                regex.append(".*");
                at++;
            } else {
                char next = ant.charAt(at);
                regex.append(next == '*' ? "[^/]*" : next == '?' ? "[^/]" : Pattern.quote(String.valueOf(next)));
            }
        }
        return Pattern.compile(regex + "\\.class");
    }
}
