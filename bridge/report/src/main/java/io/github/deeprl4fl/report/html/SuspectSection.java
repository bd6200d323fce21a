package io.github.deeprl4fl.report.html;

import static io.github.deeprl4fl.report.html.Html.breakable;
import static io.github.deeprl4fl.report.html.Html.tag;

import io.github.deeprl4fl.report.Report;
import io.github.deeprl4fl.report.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The five methods to read, and the next ones in brief. */
final class SuspectSection {
    private final Report report;

    SuspectSection(Report report) {
        this.report = report;
    }

    Html suspects() {
        if (report.methods().isEmpty()) {
            return null;
        }
        int count = report.suspects().size();
        Html index = Html.element("nav")
                .with("aria-label", "Suspects")
                .of(
                        tag(
                                "ol.panel",
                                IntStream.range(0, count).mapToObj(this::entry).toList()),
                        report.overlooked().map(this::overlooked).orElse(null),
                        legend());
        Html cards =
                tag("div.cards", IntStream.range(0, count).mapToObj(this::card).toList());
        return Html.element("section")
                .with("id", "suspects")
                .of(tag("h2", "Read these first"), tag("div.columns", index, cards));
    }

    private Html overlooked(Report.Method method) {
        Report.Hint hint = method.hints().get(0);
        return tag(
                "aside.panel.overlooked",
                tag("p.legend", "Ranked ", method.rank(), ", but worth a look"),
                tag("p.name", breakable(Words.shortName(method.name()))),
                tag("p.where", breakable(method.file() + ":" + hint.line())),
                tag("ul.reasons", hint(hint)));
    }

    private Html legend() {
        boolean hinted = report.overlooked().isPresent()
                || report.suspects().stream().anyMatch(method -> !method.hints().isEmpty());
        return Html.of(
                tag(
                        "p.legend",
                        tag("b", "\u25b8"),
                        " marks a method's likeliest lines. The order says where to look, not how sure it is."),
                hinted
                        ? tag(
                                "p.legend",
                                "A ",
                                tag("b", "hint"),
                                " is a small change that made failing tests pass. It points near the fault, and need not be the fix.")
                        : null);
    }

    private Html entry(int index) {
        Report.Method method = report.methods().get(index);
        Report.Reason reason = method.reasons().get(0);
        return tag(
                "li",
                Html.link(
                        "#suspect-" + (index + 1),
                        rank(method),
                        " ",
                        tag("span.name", breakable(Words.shortName(method.name()))),
                        " ",
                        tag("span.why." + reason.kind(), Html.prose(reason.text()))));
    }

    private Html rank(Report.Method method) {
        return tag("span.rank", method.rank(), report.tieSize(method) > 1 ? tag("small", " tie") : null);
    }

    private Html card(int index) {
        Report.Method method = report.methods().get(index);
        int tied = report.tieSize(method) - 1;
        Html title = tag(
                "div.title",
                Html.element("h3")
                        .with("title", method.name() + " in " + method.file())
                        .of(breakable(Words.shortName(method.name()))),
                tag("p.where", breakable(method.file() + ":" + method.firstLineToRead())),
                tied == 0 ? null : tag("p.tied", "Tied with ", Words.count(tied, "other method")));
        Html tests = tag(
                "div.tests",
                share("failing", method.failing(), report.failingTests().size()),
                share("passing", method.passing(), report.passingTests()));
        return Html.element("article.panel")
                .with("id", "suspect-" + (index + 1))
                .of(
                        tag("header", rank(method), title, tests),
                        reasons(method),
                        new SourceTable(method, report.statementsOf(index)).render());
    }

    private static Html share(String kind, int part, int whole) {
        return tag(
                "p." + kind,
                tag("span", tag("b", Words.number(part)), " of ", Words.count(whole, kind + " test"), " ran it"),
                Html.element("progress")
                        .with("value", part)
                        .with("max", Math.max(1, whole))
                        .with("aria-hidden", true)
                        .of());
    }

    /** The header already gives the method's coverage, so it is repeated only for want of a better reason. */
    private Html reasons(Report.Method method) {
        List<Html> items = new ArrayList<>();
        for (Report.Reason reason : method.reasons()) {
            switch (reason.kind()) {
                case "hint" -> method.hints().forEach(hint -> items.add(hint(hint)));
                case "coverage" -> items.add(items.isEmpty() ? tag("li", reason.text()) : null);
                default -> items.add(tag("li." + reason.kind(), Html.prose(reason.text())));
            }
        }
        return tag("ul.reasons", items);
    }

    private Html hint(Report.Hint hint) {
        return tag(
                hint.passingBreak() == 0 ? "li.hint" : "li",
                tag("b", hint.passingBreak() == 0 ? "Hint" : "Weak hint"),
                " at line ",
                hint.line(),
                ", ",
                Html.prose(Words.hint(hint, report.failingTests().size())),
                ".");
    }

    Html further() {
        int end = Math.min(Report.EXPLAINED, report.methods().size());
        if (end <= Report.SUSPECTS) {
            return null;
        }
        int unlisted = report.methods().size() - end;
        return Html.element("section")
                .with("id", "further")
                .of(
                        tag("h2", "Further suspects"),
                        tag(
                                "ol.panel.brief",
                                IntStream.range(Report.SUSPECTS, end)
                                        .mapToObj(this::brief)
                                        .toList()),
                        unlisted == 0
                                ? null
                                : tag(
                                        "p.absent",
                                        "And ",
                                        Words.count(unlisted, "more method"),
                                        " in ",
                                        Html.link("report.json", "report.json"),
                                        "."));
    }

    private Html brief(int index) {
        Report.Method method = report.methods().get(index);
        return tag(
                "li",
                rank(method),
                tag(
                        "div",
                        tag("p.name", breakable(Words.shortName(method.name()))),
                        tag("p.where", breakable(method.file() + ":" + method.firstLineToRead()))),
                tag("p.why", Html.prose(method.reasons().get(0).text())));
    }
}
