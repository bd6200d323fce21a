package io.github.deeprl4fl.report.html;

import static io.github.deeprl4fl.report.html.Html.tag;

import io.github.deeprl4fl.report.Report;
import io.github.deeprl4fl.report.Words;
import java.util.ArrayList;
import java.util.List;

/** The failing tests: a few in view, more folded away, and the rest counted. */
final class FailureSection {
    private static final int IN_VIEW = 3;
    private static final int MESSAGE_LENGTH = 220;

    private FailureSection() {}

    static Html render(List<Report.FailingTest> tests) {
        if (tests.isEmpty()) {
            return null;
        }
        List<Html> items =
                tests.stream().limit(Report.TRACED).map(FailureSection::test).toList();
        int inView = Math.min(IN_VIEW, items.size());
        int unlisted = tests.size() - items.size();
        Html more = tests.size() == inView
                ? null
                : tag(
                        "details.more",
                        tag("summary", Words.count(tests.size() - inView, "more failing test")),
                        items.subList(inView, items.size()),
                        unlisted == 0
                                ? null
                                : tag(
                                        "p.absent",
                                        "And ",
                                        Words.number(unlisted),
                                        " more, listed in ",
                                        Html.link("report.json", "report.json"),
                                        "."));
        return Html.element("section")
                .with("id", "failures")
                .of(
                        tag("h2", tests.size() == 1 ? "Failing test" : "Failing tests"),
                        tag("div.panel", items.subList(0, inView), more));
    }

    private static Html test(Report.FailingTest test) {
        String place = test.file() == null
                ? null
                : Words.fileName(test.file()) + (test.line() == null ? "" : ":" + test.line());
        Html summary = tag(
                "summary",
                tag("span.name", Html.breakable(Words.clip(Words.shortName(test.name()), MESSAGE_LENGTH))),
                " ",
                tag("span.where", place),
                " ",
                tag("span.message", Words.clip(Words.failure(test).strip().replaceAll("\\s+", " "), MESSAGE_LENGTH)));
        Html source = test.source() == null
                ? null
                : tag(
                        "p.assertion",
                        tag("span.where", "Line ", test.line()),
                        " ",
                        tag("code", Highlighter.highlight(List.of(test.source()))));
        return tag("details.test", summary, tag("div.body", source, tag("pre.trace", test.name(), "\n", trace(test))));
    }

    private static List<Object> trace(Report.FailingTest test) {
        List<Object> trace = new ArrayList<>();
        for (Report.Thrown thrown : test.exceptions()) {
            String message = thrown.message() == null ? "" : ": " + thrown.message();
            trace.add(tag("span.exception", trace.isEmpty() ? "" : "Caused by: ", thrown.type(), message, "\n"));
            thrown.frames()
                    .forEach(frame ->
                            trace.add(tag(frame.file() == null ? "span" : "b", "    at ", frame.text(), "\n")));
        }
        return trace;
    }
}
