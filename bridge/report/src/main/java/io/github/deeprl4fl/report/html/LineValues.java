package io.github.deeprl4fl.report.html;

import static io.github.deeprl4fl.report.html.Html.breakable;
import static io.github.deeprl4fl.report.html.Html.tag;

import io.github.deeprl4fl.record.Values;
import io.github.deeprl4fl.report.RecordedCall;
import io.github.deeprl4fl.report.RecordedValue;
import io.github.deeprl4fl.report.Report;
import io.github.deeprl4fl.report.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/** What one failing test computed in one method, to stand beside its lines. */
record LineValues(Report.Method method, int test) {
    private static final int LONGEST_TEST_NAME = 120;

    /** Further down, the eye no longer finds the earlier mention of a value. */
    private static final int LINES_TO_REMEMBER = 8;

    private static final Set<Values.Kind> VARIABLES =
            Set.of(Values.Kind.ARGUMENT, Values.Kind.LOCAL, Values.Kind.FIELD);

    /** One for each test that has values in the method, the most telling first. */
    static List<LineValues> of(Report.Method method) {
        return method.recordedCalls() == null
                ? List.of()
                : method.recordedCalls().stream()
                        .map(call -> new LineValues(method, call.test()))
                        .distinct()
                        .toList();
    }

    /** For the lines that are shown. A variable that was just given with the same value is left out. */
    SortedMap<Integer, Html> byLine(IntPredicate isShown) {
        SortedMap<Integer, List<RecordedValue>> kept = new TreeMap<>();
        Map<String, RecordedValue> latest = new HashMap<>();
        method.values().stream()
                .filter(value -> value.test() == test && isShown.test(value.line()))
                .sorted(Comparator.comparingInt(RecordedValue::line))
                .forEach(value -> {
                    if (!repeats(value, latest.get(value.name()))) {
                        latest.put(value.name(), value);
                        kept.computeIfAbsent(value.line(), line -> new ArrayList<>())
                                .add(value);
                    }
                });
        SortedMap<Integer, Html> lists = new TreeMap<>();
        kept.forEach((line, values) -> lists.put(line, ValueList.of(values)));
        return lists;
    }

    private static boolean repeats(RecordedValue value, RecordedValue earlier) {
        return earlier != null
                && VARIABLES.contains(value.kind())
                && value.call() == earlier.call()
                && value.line() - earlier.line() <= LINES_TO_REMEMBER
                && value.text().equals(earlier.text())
                && (!value.isDifferent() || value.passing().equals(earlier.passing()));
    }

    /** Says which test and which call the values are from, and what they are compared with. */
    Html caption() {
        List<RecordedCall> calls = method.recordedCalls().stream()
                .filter(call -> call.test() == test)
                .sorted(Comparator.comparing(call -> call.lambdaLine() != null))
                .toList();
        RecordedCall first = calls.get(0);
        boolean isOwn = first.lambdaLine() == null;
        List<Html> parts = new ArrayList<>();
        parts.add(Html.of("Values in ", name(first.testName()), isOwn ? which(first.number(), first.of()) : "", ". "));
        calls.stream()
                .filter(call -> call.lambdaLine() != null && call.of() > 1)
                .forEach(call -> parts.add(Html.of(
                        "The lambda at line ", call.lambdaLine(), " shows ", ordinal(call.number(), call.of()), ". ")));
        parts.add(calls.stream()
                .filter(call -> call.passing() != null)
                .findFirst()
                .map(this::comparison)
                .orElse(Html.of("There is no passing call to compare with. ")));
        int notShown = calls.stream().mapToInt(RecordedCall::valuesNotShown).sum();
        return Html.of(parts, notShown == 0 ? null : "The record has " + Words.count(notShown, "more value") + ". ");
    }

    private Html comparison(RecordedCall call) {
        RecordedCall.Passing passing = call.passing();
        boolean anyDiffers = method.values().stream().anyMatch(value -> value.test() == test && value.isDifferent());
        return Html.of(
                "Compared with the passing ",
                name(passing.testName()),
                call.lambdaLine() == null ? which(passing.number(), passing.of()) : "",
                anyDiffers ? ". " : ": no difference shows here. ");
    }

    private static String which(long number, long of) {
        return of <= 1 ? "" : " (" + ordinal(number, of) + ")";
    }

    private static String ordinal(long number, long of) {
        return "call " + Words.number(number) + " of " + Words.number(of);
    }

    private static Html name(String test) {
        return tag("code", breakable(Words.clip(Words.shortName(test), LONGEST_TEST_NAME)));
    }
}
