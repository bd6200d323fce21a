package io.github.deeprl4fl.report.html;

import static io.github.deeprl4fl.report.html.Html.breakable;
import static io.github.deeprl4fl.report.html.Html.element;
import static io.github.deeprl4fl.report.html.Html.tag;

import io.github.deeprl4fl.report.Report;
import io.github.deeprl4fl.report.ValueOrigin;
import io.github.deeprl4fl.report.Words;
import java.util.ArrayList;
import java.util.List;

/** The failing tests: a few in view, more folded away, and the rest counted. */
final class FailureSection {
    private static final int IN_VIEW = 2;
    private static final int MESSAGE_LENGTH = 220;
    private static final int MOST_FRAMES = 64;

    private FailureSection() {}

    static Html render(Report report, Links links, Scope scope) {
        List<Report.FailingTest> tests = report.failingTests();
        if (tests.isEmpty()) {
            return null;
        }
        int most = scope.equals(Scope.WHOLE) ? Report.TRACED : Report.TRACED_IN_GROUP;
        return element("section")
                .with("id", scope.id("failures"))
                .of(
                        tag(scope.heading() + ".unseen", tests.size() == 1 ? "Failing test" : "Failing tests"),
                        panel(tests, most, report.rerun(), links));
    }

    /** For a page whose verdicts have listed the tests. */
    static Html rerun(Report report) {
        return report.rerun() == null ? null : tag("div.panel.failures", command(report.rerun()));
    }

    /** The command may be null. */
    static Html panel(List<Report.FailingTest> tests, int most, String rerun, Links links) {
        List<Html> items =
                tests.stream().limit(most).map(test -> test(test, links)).toList();
        // A fold takes as much room as the one test that it would hide.
        int inView = items.size() <= IN_VIEW + 1 ? items.size() : IN_VIEW;
        Html more = tests.size() == inView
                ? null
                : tag(
                        "details.more",
                        tag("summary", Words.count(tests.size() - inView, "more failing test")),
                        items.subList(inView, items.size()),
                        tests.size() == items.size()
                                ? null
                                : tag(
                                        "p.absent",
                                        "And ",
                                        Words.number(tests.size() - items.size()),
                                        " more, listed in ",
                                        Html.link("report.json", "report.json"),
                                        "."));
        return tag("div.panel.failures", items.subList(0, inView), more, rerun == null ? null : command(rerun));
    }

    private static Html command(String rerun) {
        Html line = tag("p.rerun", tag("span.quiet", "Rerun"), " ", tag("code", rerun));
        return rerun.length() > 140 ? tag("details.more", tag("summary", "The command that reruns them"), line) : line;
    }

    static String message(Report.FailingTest test, int length) {
        return Words.clip(Words.failureInOneLine(test), length);
    }

    private static Html test(Report.FailingTest test, Links links) {
        String place = test.file() == null
                ? null
                : Words.fileName(test.file()) + (test.line() == null ? "" : ":" + test.line());
        Html summary = tag(
                "summary",
                tag("span.name", breakable(Words.clip(Words.shortName(test.name()), MESSAGE_LENGTH))),
                " ",
                tag("span.where", place),
                " ",
                tag("span.message", message(test, MESSAGE_LENGTH)));
        Html source = test.source() == null
                ? null
                : tag(
                        "p.assertion",
                        tag("span.where", "Line ", test.line()),
                        " ",
                        SourceTable.quote(test.file(), test.source()));
        Html details = tag(
                "details.test",
                summary,
                tag(
                        "div.body",
                        source,
                        tag("pre.trace", test.name(), "\n", trace(test, links)),
                        MismatchPanel.render(test.mismatch())));
        return Html.of(details, test.origin() == null ? null : origin(test.origin(), links));
    }

    /** It stands outside the fold, since a link in a summary cannot be reached by every keyboard or screen reader. */
    private static Html origin(ValueOrigin origin, Links links) {
        return tag(
                "p.origin",
                origin.opening(),
                tag("span.where", links.shortPlace(origin.file(), origin.line())),
                Html.prose(origin.aboutField(field -> "`" + field + "`")),
                origin.source().isEmpty() ? "." : Html.of(": ", SourceTable.quote(origin.file(), origin.source())));
    }

    private static List<Html> trace(Report.FailingTest test, Links links) {
        List<Html> trace = new ArrayList<>();
        int most = MOST_FRAMES * 2 / Math.max(2, test.exceptions().size());
        for (Report.Thrown thrown : test.exceptions()) {
            String message = thrown.message() == null ? "" : ": " + thrown.message();
            trace.add(tag("span.exception", trace.isEmpty() ? "" : "Caused by: ", thrown.type(), message, "\n"));
            thrown.frames().stream()
                    .limit(most)
                    .forEach(frame -> trace.add(Html.of("    at ", frame(frame, links), "\n")));
            if (thrown.frames().size() > most) {
                trace.add(Html.of("    ... ", thrown.frames().size() - most, " more\n"));
            }
        }
        return trace;
    }

    private static Html frame(Report.Frame frame, Links links) {
        if (frame.file() == null) {
            return Html.of(frame.text());
        }
        return tag("b", frame.line() == null ? frame.text() : links.to(frame.file(), frame.line(), frame.text()));
    }
}
