package io.github.deeprl4fl.report.html;

import static io.github.deeprl4fl.report.html.Html.tag;

import io.github.deeprl4fl.report.Report;
import io.github.deeprl4fl.report.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A suspect's reasons, with its hints as small diffs and its chain to the failure. */
final class Reasons {
    private static final Map<String, String> LINKS = Map.of(
            "data",
            "is used by",
            "control",
            "decides on",
            "return",
            "returns to",
            "skipped",
            "skipped a write that",
            "failure",
            "leads to");

    private final Report report;
    private final Links links;

    Reasons(Report report, Links links) {
        this.report = report;
        this.links = links;
    }

    /** The card's header already gives the method's coverage, so it is repeated only for want of a better reason. */
    Html of(Report.Method method) {
        List<Html> items = new ArrayList<>();
        for (Report.Reason reason : method.reasons()) {
            switch (reason.kind()) {
                case "hint" -> items.add(hints(method));
                case "chain" -> items.add(chain(reason, method.chain()));
                case "coverage" -> items.add(items.isEmpty() ? tag("li", reason.text()) : null);
                default -> items.add(tag("li." + reason.kind(), Html.prose(reason.text())));
            }
        }
        return tag("ul.reasons", items);
    }

    private Html hints(Report.Method method) {
        List<Html> all = method.hints().stream().map(this::hint).toList();
        return Html.of(
                all.get(0),
                all.size() == 1
                        ? null
                        : tag(
                                "li",
                                tag(
                                        "details",
                                        tag("summary", Words.count(all.size() - 1, "more hint")),
                                        tag("ul.reasons", all.subList(1, all.size())))));
    }

    /** One that breaks other tests is too often a false lead to be shown like a patch. */
    Html hint(Report.Hint hint) {
        Html words = Html.of(
                " at line ",
                hint.line(),
                ", ",
                Html.prose(Words.hint(hint, report.failingTests().size())),
                ".");
        if (hint.passingBreak() > 0) {
            Html sentence = Html.of(tag("b", "Weak hint"), words);
            Html diff = diff(hint.diff());
            return tag("li", diff == null ? sentence : tag("details", tag("summary", sentence), diff));
        }
        return tag(
                "li.hint",
                tag("p", tag("b", "Hint"), words),
                diff(hint.diff()),
                tag("p.caveat", "A hint points near the fault. It need not be the fix."));
    }

    static Html diff(Report.Diff diff) {
        if (diff == null || diff.after() == null) {
            return null;
        }
        String before = diff.before();
        String after = diff.after();
        int shorter = Math.min(before.length(), after.length());
        int start = 0;
        while (start < shorter && before.charAt(start) == after.charAt(start)) {
            start++;
        }
        while (start > 0 && (joins(before, start) || joins(after, start))) {
            start--;
        }
        int end = 0;
        while (start + end < shorter
                && before.charAt(before.length() - 1 - end) == after.charAt(after.length() - 1 - end)) {
            end++;
        }
        while (end > 0 && (joins(before, before.length() - end) || joins(after, after.length() - end))) {
            end--;
        }
        return tag(
                "div.diff",
                side("del", "\u2212", before, start, end),
                after.isEmpty() ? null : side("ins", "+", after, start, end));
    }

    /** Whether a cut here would part a word, an operator or a surrogate pair. */
    private static boolean joins(String text, int at) {
        return at > 0
                && at < text.length()
                && (Character.isLowSurrogate(text.charAt(at))
                        || text.substring(at - 1, at + 1).matches("\\w\\w|[<>=!+-]{2}"));
    }

    private static Html side(String element, String sign, String text, int start, int end) {
        int last = text.length() - end;
        return tag(
                element,
                tag("span.sign", sign),
                " ",
                tag("code", text.substring(0, start), tag("mark", text.substring(start, last)), text.substring(last)));
    }

    private Html chain(Report.Reason reason, List<Report.Step> steps) {
        List<Html> items = steps.stream().map(this::step).toList();
        return tag("li", tag("details", tag("summary", Html.prose(reason.text())), tag("ol.steps", items)));
    }

    private Html step(Report.Step step) {
        Html gap = step.linesLeftOut() == null
                ? null
                : tag("li.gap", "\u22ee ", Words.count(step.linesLeftOut(), "more line"), ", of which the last");
        return Html.of(
                gap,
                tag(
                        "li",
                        tag("span.quiet", step.link() == null ? "" : LINKS.get(step.link())),
                        " ",
                        tag(
                                "span",
                                tag("span.where", links.shortPlace(step.file(), step.line())),
                                "skipped".equals(step.link()) ? tag("span.quiet", " would have read") : null),
                        " ",
                        SourceTable.quote(step.file(), step.source())));
    }
}
