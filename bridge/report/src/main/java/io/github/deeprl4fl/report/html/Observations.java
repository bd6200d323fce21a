package io.github.deeprl4fl.report.html;

import static io.github.deeprl4fl.report.html.Html.element;
import static io.github.deeprl4fl.report.html.Html.tag;

import io.github.deeprl4fl.report.Report;
import io.github.deeprl4fl.report.ValueOrigin;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/** What tracing the failing tests adds to the lines of one file: values, and where a wrong one first appeared. */
record Observations(List<LineValues> methods, List<ValueOrigin> origins) {
    static final Html IN_SLICE = element("span.slice")
            .with("role", "img")
            .with("aria-label", "the failure depended on it")
            .of("\u2022");

    static final Html SLICE_KEY = Html.of(tag("b.dot", "\u2022"), "\u00a0marks the lines that a failure depended on.");

    /** Of a suspect's card, with the values of its first test. */
    static Observations of(Report cause, Report.Method method) {
        return new Observations(LineValues.of(method).stream().limit(1).toList(), originsIn(cause, method.file()));
    }

    /** Of a file's page. A method of several causes has the values of the one in which it ranks best. */
    static Observations of(Report report, List<Report.Method> methodsInFile, String file) {
        Set<List<Object>> seen = new HashSet<>();
        List<LineValues> values = methodsInFile.stream()
                .sorted(Comparator.comparingInt(Report.Method::rank))
                .flatMap(method -> LineValues.of(method).stream().limit(1))
                .filter(each ->
                        seen.add(List.of(each.method().name(), each.method().line())))
                .toList();
        return new Observations(values, originsIn(report, file));
    }

    private static List<ValueOrigin> originsIn(Report report, String file) {
        return report.failingTests().stream()
                .map(Report.FailingTest::origin)
                .filter(Objects::nonNull)
                .filter(origin -> origin.file().equals(file))
                .distinct()
                .toList();
    }

    Map<Integer, Html> valuesByLine(IntPredicate isShown) {
        Map<Integer, Html> all = new HashMap<>();
        methods.forEach(method -> method.byLine(isShown).forEach(all::putIfAbsent));
        return all;
    }

    /** Each goes above its method, unless it would repeat the one before. */
    Map<Integer, Html> captionsByLine(IntPredicate isShown) {
        Map<Integer, Html> captions = new TreeMap<>();
        for (LineValues values : methods) {
            Set<Integer> lines = values.byLine(isShown).keySet();
            if (!lines.isEmpty()) {
                int start = values.method().line();
                captions.putIfAbsent(
                        isShown.test(start) ? start : lines.iterator().next(), values.caption());
            }
        }
        String previous = null;
        for (Iterator<Html> each = captions.values().iterator(); each.hasNext(); ) {
            String caption = each.next().toString();
            if (caption.equals(previous)) {
                each.remove();
            }
            previous = caption;
        }
        return captions;
    }

    Html originFlags(int line) {
        return Html.of(origins.stream()
                .filter(origin -> origin.line() == line)
                .map(ValueOrigin::kind)
                .distinct()
                .map(kind ->
                        tag("span.flag.origin", kind == ValueOrigin.Kind.NULL ? "null" : "wrong value", " starts here"))
                .toList());
    }
}
