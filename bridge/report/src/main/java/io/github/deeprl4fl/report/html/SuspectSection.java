package io.github.deeprl4fl.report.html;

import static io.github.deeprl4fl.report.html.Html.breakable;
import static io.github.deeprl4fl.report.html.Html.element;
import static io.github.deeprl4fl.report.html.Html.tag;

import io.github.deeprl4fl.report.Report;
import io.github.deeprl4fl.report.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** One cause's five methods to read, and the next ones in brief. */
final class SuspectSection {
    private final Report report;
    private final Links links;
    private final Scope scope;
    private final Reasons reasons;

    SuspectSection(Report report, Links links, Scope scope) {
        this.report = report;
        this.links = links;
        this.scope = scope;
        reasons = new Reasons(report, links);
    }

    Html render() {
        if (report.methods().isEmpty()) {
            return null;
        }
        Html index = element("nav")
                .with("aria-label", scope.label("Suspects"))
                .of(
                        tag("ol.panel.index", entries(report, scope, Report.SUSPECTS)),
                        unlistedTie(),
                        report.overlooked().map(this::overlooked).orElseGet(this::hintBelow),
                        tag(
                                "p.legend",
                                "\u25b8 marks a method's likeliest lines. A rank says where to look first, and is no probability."));
        List<Html> cards = IntStream.range(0, report.suspects().size())
                .mapToObj(this::card)
                .toList();
        Html columns = tag("div.columns", index, tag("div.cards", cards, further()));
        Html.Element section = element("section").with("id", scope.id("suspects"));
        if (report.liesOutsideMainCode()) {
            return section.of(tag(
                    "details.unlikely",
                    tag("summary", "The methods that the failing tests ran"),
                    tag(scope.heading() + ".unseen", "Ranked methods"),
                    tag("p.aside", report.evidence().text()),
                    columns));
        }
        return section.of(
                tag(
                        "div.rating",
                        tag(scope.heading(), Words.readFirst(report)),
                        tag(
                                "p.evidence",
                                level(report),
                                " ",
                                tag("span.quiet", report.evidence().text()))),
                columns);
    }

    static Html level(Report cause) {
        Html bars = element("span.bars").with("aria-hidden", true).of(tag("i"), tag("i"), tag("i"));
        return tag("b.level." + cause.evidence().level().name().toLowerCase(Locale.ROOT), bars, Words.level(cause));
    }

    /** Links to the cards, of which the first few give their strongest reason. */
    static List<Html> entries(Report report, Scope scope, int withReasons) {
        List<Html> entries = new ArrayList<>();
        for (Report.Method method : report.suspects()) {
            List<Html> why = method.leadingReasons(entries.size() < withReasons ? 1 : 0).stream()
                    .map(reason -> tag("span.why." + reason.kind(), Html.prose(reason.text())))
                    .toList();
            entries.add(tag(
                    "li",
                    Html.link(
                            "#" + scope.id("suspect-" + (entries.size() + 1)),
                            rank(report, method),
                            " ",
                            tag("span.name", breakable(Words.shortName(method.name()))),
                            " ",
                            why)));
        }
        return entries;
    }

    private static Html rank(Report report, Report.Method method) {
        return tag("span.rank", method.rank(), report.tieSize(method) > 1 ? tag("small", " tie") : null);
    }

    private Html unlistedTie() {
        int rank = report.suspects().get(report.suspects().size() - 1).rank();
        long unlisted = report.methods().stream()
                .skip(Report.SUSPECTS)
                .filter(method -> method.rank() == rank)
                .count();
        return unlisted == 0
                ? null
                : tag("p.legend", "And ", Words.count(unlisted, "more method"), " tied at rank ", rank, ".");
    }

    private Html overlooked(Report.Method method) {
        Report.Hint hint = method.hints().get(0);
        return tag(
                "div.panel.overlooked",
                tag("p.legend", "Ranked ", method.rank(), ", but worth a look"),
                tag("p.name", breakable(Words.shortName(method.name()))),
                tag("p.where", links.shortPlace(method.file(), hint.line())),
                tag("ul.reasons", reasons.hint(hint)));
    }

    /** A diff is the quickest thing to judge, so one that would be off the first screen is repeated on it. */
    private Html hintBelow() {
        for (int index = 0; index < report.suspects().size(); index++) {
            Report.Method method = report.suspects().get(index);
            if (method.cleanHint().isPresent()) {
                Report.Hint hint = method.hints().get(0);
                Html diff = Reasons.diff(hint.diff());
                return index == 0 || diff == null
                        ? null
                        : tag(
                                "div.panel.overlooked",
                                tag(
                                        "p.legend",
                                        "The hint at ",
                                        links.shortPlace(
                                                method.file(), hint.diff().line()),
                                        ", which need not be the fix:"),
                                diff);
            }
        }
        return null;
    }

    private Html card(int index) {
        Report.Method method = report.methods().get(index);
        int tied = report.tieSize(method) - 1;
        Html title = tag(
                "div.title",
                element(scope.subheading()).with("title", method.name()).of(breakable(Words.shortName(method.name()))),
                tag("p.where", links.place(method.file(), method.firstLineToRead())),
                tied == 0 ? null : tag("p.tied", "Tied with ", Words.count(tied, "other method")));
        Html tests = tag(
                "div.tests",
                share("failing", method.failing(), report.failingTests().size()),
                share("passing", method.passing(), report.passingTests()));
        return element("article.panel")
                .with("id", scope.id("suspect-" + (index + 1)))
                .of(
                        tag("header", rank(report, method), title, tests),
                        reasons.of(method),
                        source(method, index),
                        Figures.of(report, method));
    }

    private Html source(Report.Method method, int index) {
        if (method.source().isEmpty()) {
            return tag("p.absent", "The record has no source for this method.");
        }
        List<LineRank> ranks = LineRank.of("", report.statementsOf(index)).toList();
        SourceTable table = new SourceTable(method.file(), ranks, report.changes(), Observations.of(report, method));
        List<LineValues> tests = LineValues.of(method);
        Html caption = tests.isEmpty() ? null : tests.get(0).caption();
        List<Html> others = tests.stream()
                .skip(1)
                .map(values -> Html.of(
                        tag("p.caption", values.caption()),
                        new SourceTable(method.file(), ranks, null, new Observations(List.of(values), List.of()))
                                .ofMethod(method)))
                .toList();
        return Html.of(
                caption == null && table.sliceKey() == null ? null : tag("p.caption", caption, table.sliceKey()),
                table.ofMethod(method),
                others.isEmpty()
                        ? null
                        : tag(
                                "details.more.other-tests",
                                tag("summary", "Values in ", Words.count(others.size(), "more failing test")),
                                others));
    }

    private static Html share(String kind, int part, int whole) {
        return tag(
                "p." + kind,
                tag("span", tag("b", Words.number(part)), " of ", Words.count(whole, kind + " test"), " ran it"),
                element("progress")
                        .with("value", part)
                        .with("max", Math.max(1, whole))
                        .with("aria-hidden", true)
                        .of());
    }

    private Html further() {
        int end = Math.min(Report.EXPLAINED, report.methods().size());
        if (end <= Report.SUSPECTS) {
            return null;
        }
        int unlisted = report.methods().size() - end;
        return element("details.panel.more")
                .with("id", scope.id("further"))
                .of(
                        tag("summary", "None of these? The next ", Words.count(end - Report.SUSPECTS, "suspect")),
                        tag(
                                "ol.brief",
                                report.methods().subList(Report.SUSPECTS, end).stream()
                                        .map(this::brief)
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

    private Html brief(Report.Method method) {
        return tag(
                "li",
                rank(report, method),
                tag(
                        "div",
                        tag("p.name", breakable(Words.shortName(method.name()))),
                        tag("p.where", links.shortPlace(method.file(), method.firstLineToRead()))),
                tag("p.why", Html.prose(method.reasons().get(0).text())));
    }
}
