package io.github.deeprl4fl.driver.results;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Renames the rows of a data provider to {@code total[0]}, {@code total[1]} and so on. Gradle writes
 * {@code total[index](arguments)}, and Surefire before 3.6 {@code total[arguments](count)}.
 */
public final class TestNGRows {
    private static final Pattern ROW = Pattern.compile("(?s)([\\p{L}\\d_$]+)(?:\\([^()]*\\))?(\\[.*\\]\\(.*\\))");
    private static final Pattern INDEX = Pattern.compile("(?s)\\[(\\d{1,9})\\].*");
    private static final Pattern COUNT = Pattern.compile("(?s).*\\]\\((\\d{1,9})\\)");

    private TestNGRows() {}

    public static List<BuildCase> renamed(List<BuildCase> cases) {
        Map<String, List<BuildCase>> rowsOfMethod = cases.stream()
                .filter(result -> ROW.matcher(result.name()).matches())
                .collect(Collectors.groupingBy(TestNGRows::method));
        Map<String, Function<BuildCase, String>> suffixes = rowsOfMethod.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, rows -> suffix(rows.getValue())));
        return cases.stream()
                .map(result -> ROW.matcher(result.name()).matches()
                        ? result.named(result.methodOrDisplayName()
                                + suffixes.get(method(result)).apply(result))
                        : result)
                .toList();
    }

    private static String method(BuildCase row) {
        return row.className() + "#" + row.methodOrDisplayName();
    }

    /** Arguments can be numbers too. Where that leaves a doubt, the rows get no number and count as namesakes. */
    private static Function<BuildCase, String> suffix(List<BuildCase> rows) {
        List<Integer> byIndex = rows.stream().map(row -> number(row, INDEX, 0)).toList();
        List<Integer> byCount = rows.stream().map(row -> number(row, COUNT, 1)).toList();
        boolean hasRetries = rows.stream().anyMatch(row -> row.verdict() == BuildCase.Verdict.SKIPPED);
        if (isGapless(byIndex) && (!isGapless(byCount) || byIndex.equals(byCount))) {
            return row -> "[" + number(row, INDEX, 0) + "]";
        }
        return isGapless(byCount) && !isGapless(byIndex) && !hasRetries
                ? row -> "[" + number(row, COUNT, 1) + "]"
                : row -> "";
    }

    private static boolean isGapless(List<Integer> numbers) {
        long distinct = numbers.stream().distinct().count();
        return numbers.stream().allMatch(number -> number >= 0 && number < distinct);
    }

    /** From zero; negative if there is none. */
    private static int number(BuildCase row, Pattern place, int first) {
        Matcher name = ROW.matcher(row.name());
        Matcher number = place.matcher(name.replaceFirst("$2"));
        return number.matches() ? Integer.parseInt(number.group(1)) - first : -1;
    }
}
