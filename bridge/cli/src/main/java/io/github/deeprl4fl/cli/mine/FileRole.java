package io.github.deeprl4fl.cli.mine;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** What a file is for, as far as its path tells before any build. */
enum FileRole {
    MAIN_JAVA,
    /** Resources, grammars and other languages: a fault can be there, but no line of theirs can be ranked. */
    MAIN_OTHER,
    TEST,
    OTHER;

    private static final Pattern TESTS = Pattern.compile("it|tests?([-_A-Z].*)?|.*[a-z]Tests?|.*[-_]tests?");
    private static final Pattern PLAIN_TESTS = Pattern.compile("tests?");
    private static final Pattern NOT_SHIPPED = Pattern.compile("jmh|site|examples?|samples?|demos?");
    private static final Pattern NO_STATEMENTS = Pattern.compile(
            ".*/(javadoc|doc-files)/.*|(.*/)?((package|module)-info\\.java|(package|overview)\\.html|[^/]*\\.md)");

    static FileRole of(String path) {
        List<String> names = Arrays.asList(path.split("/"));
        List<String> folders = names.subList(0, names.size() - 1);
        int src = folders.indexOf("src");
        // Only the folder below src counts, since a module or a package may be called "test".
        String sourceSet = src >= 0 && src + 1 < folders.size() ? folders.get(src + 1) : "";
        boolean main = sourceSet.equals("main");
        if (TESTS.matcher(sourceSet).matches() || !main && folders.stream().anyMatch(PLAIN_TESTS.asMatchPredicate())) {
            return TEST;
        }
        if (NO_STATEMENTS.matcher(path).matches()
                || NOT_SHIPPED.matcher(sourceSet).matches()
                || folders.contains("buildSrc")
                || path.startsWith(".")) {
            return OTHER;
        }
        return path.endsWith(".java") ? MAIN_JAVA : main ? MAIN_OTHER : OTHER;
    }
}
