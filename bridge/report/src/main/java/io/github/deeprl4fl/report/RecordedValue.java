package io.github.deeprl4fl.report;

import io.github.deeprl4fl.record.Values;
import java.util.List;

/**
 * What a line computed in a failing test.
 *
 * @param test an index into the whole report's failing tests
 * @param call an index into the method's recorded calls
 * @param value the last of {@code times}, which like {@code first} is null if there was only one
 * @param passing null, like {@code differs}, unless the passing test's call computed it too
 */
public record RecordedValue(
        int test,
        int call,
        int line,
        Values.Kind kind,
        String name,
        String value,
        Long times,
        List<String> first,
        Passing passing,
        Boolean differs) {
    public record Passing(String value, Long times, List<String> first) {
        public String text() {
            return series(value, times, first);
        }
    }

    public boolean isDifferent() {
        return Boolean.TRUE.equals(differs);
    }

    /** "500", "1, 2, 3", or "1, 2, 3 ... 500 (7 times)". */
    public String text() {
        return series(value, times, first);
    }

    private static String series(String last, Long times, List<String> first) {
        if (times == null) {
            return last;
        }
        List<String> before = first.subList(0, (int) Math.min(first.size(), times - 1));
        boolean isWhole = before.size() == times - 1;
        String count = " (" + Words.count(times, "time") + ")";
        if (isWhole) {
            return before.stream().allMatch(last::equals) ? last + count : String.join(", ", before) + ", " + last;
        }
        return (String.join(", ", before) + " ... ").stripLeading() + last + count;
    }

    RecordedValue inTest(int index) {
        return new RecordedValue(index, call, line, kind, name, value, times, first, passing, differs);
    }
}
