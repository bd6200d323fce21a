package io.github.deeprl4fl.report.html;

import static io.github.deeprl4fl.report.html.Html.element;
import static io.github.deeprl4fl.report.html.Html.tag;

import io.github.deeprl4fl.record.Manifest;
import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.report.Report;
import io.github.deeprl4fl.report.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The page. It has no script and no inline style, since Jenkins's default policy allows neither. */
public final class HtmlReport {
    public static final String PAGE = "index.html";
    public static final String STYLESHEET = "report.css";

    private static final int LISTED = 50;
    private static final Map<String, String> STAGE_PURPOSES = Map.of(
            Stage.COVERAGE, "Which lines each test runs",
            Stage.PATHS, "The order in which they run",
            Stage.MUTATION, "What small changes do to the tests",
            Stage.DEPENDENCE, "Which lines depend on which",
            Stage.MODEL, "The ranking");

    private final Report report;

    private HtmlReport(Report report) {
        this.report = report;
    }

    public static String page(Report report) {
        return "<!DOCTYPE html>\n" + new HtmlReport(report).document() + "\n";
    }

    public static String stylesheet() {
        try (InputStream in = HtmlReport.class.getResourceAsStream(STYLESHEET)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Html document() {
        Html head = tag(
                "head",
                element("meta").with("charset", "utf-8").empty(),
                element("meta")
                        .with("name", "viewport")
                        .with("content", "width=device-width, initial-scale=1")
                        .empty(),
                tag("title", Words.headline(report), " - DeepRL4FL"),
                element("link")
                        .with("rel", "stylesheet")
                        .with("href", STYLESHEET)
                        .empty());
        SuspectSection suspects = new SuspectSection(report);
        Html main = tag(
                "main",
                report.warnings().stream()
                        .map(warning -> tag("p.warning", tag("b", "Warning"), " ", warning.text()))
                        .toList(),
                outcome(),
                FailureSection.render(report.failingTests()),
                suspects.suspects(),
                suspects.further(),
                leftOut(),
                notes(),
                stages());
        Html footer =
                tag("footer", "The same report, complete and for programs: ", Html.link("report.json", "report.json"));
        return element("html").with("lang", "en").of(head, tag("body", masthead(), main, footer));
    }

    private Html masthead() {
        boolean green = report.status() == Report.Status.NO_FAILURES
                && report.passingTests() > 0
                && report.warnings().isEmpty();
        boolean red = report.status() == Report.Status.RANKED || report.status() == Report.Status.ERROR;
        int notes = report.notes().size();
        return tag(
                "header.masthead." + (green ? "green" : red ? "red" : "amber"),
                tag("h1", Words.headline(report)),
                tag(
                        "p",
                        tag("b", "DeepRL4FL"),
                        basis(),
                        notes == 0 ? null : Html.of(" \u00b7 ", Html.link("#notes", Words.count(notes, "note")))));
    }

    private Html basis() {
        if (report.methods().isEmpty()) {
            return null;
        }
        int mutants = report.stages().stream()
                .filter(stage -> stage.mutants() != null)
                .mapToInt(Stage::mutants)
                .sum();
        String ranker = report.ranker() == Report.Ranker.CNN ? "the neural model" : "the Ochiai formula";
        return Html.of(
                " \u00b7 ",
                Words.count(report.methods().size(), "method"),
                " ranked by ",
                ranker,
                " \u00b7 ",
                Html.link("#stages", mutants == 0 ? "What was run" : Words.count(mutants, "mutant") + " tried"));
    }

    private Html outcome() {
        if (!report.methods().isEmpty() || report.status() == Report.Status.RANKED) {
            return null;
        }
        return tag(
                report.status() == Report.Status.ERROR ? "p.panel.outcome.error" : "p.panel.outcome",
                Words.whyNoSuspects(report));
    }

    private Html leftOut() {
        List<Html> items =
                report.leftOut().stream().limit(LISTED).map(HtmlReport::leftOut).toList();
        return list("left-out", "Tests left out", items, report.leftOut().size());
    }

    private static Html leftOut(Manifest.LeftOut test) {
        return tag("li", tag("span.name", test.name()), " ", Words.whyLeftOut(test.reason()), ".");
    }

    private Html notes() {
        List<Html> items = report.notes().stream()
                .limit(LISTED)
                .map(note -> tag("li", Html.prose(note)))
                .toList();
        return list("notes", "Notes", items, report.notes().size());
    }

    private static Html list(String id, String title, List<Html> items, int total) {
        if (items.isEmpty()) {
            return null;
        }
        Html rest = total == items.size()
                ? null
                : tag("li", "And ", Words.number(total - items.size()), " more in report.json.");
        return element("section").with("id", id).of(tag("h2", title), tag("ul.panel.plain", items, rest));
    }

    private Html stages() {
        if (report.stages().isEmpty()) {
            return null;
        }
        List<Html> rows = report.stages().stream().map(this::stage).toList();
        return element("section").with("id", "stages").of(tag("h2", "What was run"), tag("ul.panel.stages", rows));
    }

    private Html stage(Stage stage) {
        String status = stage.status().name().toLowerCase(Locale.ROOT);
        String work = null;
        if (stage.mutants() != null && stage.mutants() > 0 && stage.executions() != null) {
            work = Words.count(stage.mutants(), "mutant") + ", " + Words.count(stage.executions(), "test run") + ". ";
        } else if (stage.name().equals(Stage.MODEL) && report.device() != null) {
            work = "On " + report.device().toUpperCase(Locale.ROOT) + ". ";
        }
        String purpose = STAGE_PURPOSES.get(stage.name());
        return tag(
                "li",
                tag("b.stage", stage.name()),
                " ",
                tag("span.status." + status, status),
                " ",
                tag(
                        "span.time",
                        stage.seconds() == 0
                                ? null
                                : stage.seconds() < 0.1
                                        ? "<0.1 s"
                                        : String.format(Locale.ROOT, "%.1f s", stage.seconds())),
                tag("p", tag("span.purpose", purpose == null ? null : purpose + ". "), work, stage.detail()));
    }
}
