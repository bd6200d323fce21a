package io.github.deeprl4fl.report.html;

import static io.github.deeprl4fl.report.html.Html.tag;

import io.github.deeprl4fl.report.Report;
import io.github.deeprl4fl.report.ValueOrigin;
import io.github.deeprl4fl.report.Words;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A page for each file that has ranked lines, within a number of bytes. Every file first gets an excerpt around its best
 * lines, and then, best file first, its whole source.
 */
final class FilePages {
    private static final int BEST_LINES = 5;
    private static final int LONGEST_LINE = 400;

    /** Less than the markup of any line, so that a page that cannot fit need not be made to find out. */
    private static final int LEAST_BYTES_A_LINE = 90;

    private final Report report;
    private final Map<String, List<LineRank>> ranks;
    private final Map<String, List<Report.Method>> withValues;
    private final Map<String, String> texts = new HashMap<>();
    private final Map<String, String> addresses;
    private final Map<String, String> pages = new LinkedHashMap<>();

    FilePages(Report report, int bytes) {
        this.report = report;
        ranks = LineRank.byFile(report);
        withValues = report.byCause().stream()
                .flatMap(cause -> cause.methods().stream())
                .filter(method -> method.values() != null)
                .collect(Collectors.groupingBy(Report.Method::file));
        addresses = Links.toAll(report).addresses();
        report.files().forEach(file -> texts.put(file.path(), file.text() == null ? "" : file.text()));
        long left = bytes;
        // The files that the reader will open must not go short for the sake of thousands that nobody will.
        long forExcerpts = left * 2 / 3;
        for (String file : ranks.keySet()) {
            String excerpt = page(file, false);
            forExcerpts -= Page.bytes(excerpt);
            if (forExcerpts < 0) {
                break;
            }
            pages.put(file, excerpt);
            left -= Page.bytes(excerpt);
        }
        for (Map.Entry<String, String> page : pages.entrySet()) {
            long room = left + Page.bytes(page.getValue());
            if (texts.get(page.getKey()).lines().count() * LEAST_BYTES_A_LINE < room) {
                String whole = page(page.getKey(), true);
                if (Page.bytes(whole) <= room) {
                    page.setValue(whole);
                    left = room - Page.bytes(whole);
                }
            }
        }
    }

    Map<String, String> byAddress() {
        return pages.keySet().stream().collect(Collectors.toMap(addresses::get, pages::get));
    }

    Links links() {
        return new Links(pages.keySet().stream().collect(Collectors.toMap(file -> file, addresses::get)));
    }

    private String page(String file, boolean whole) {
        List<LineRank> best = ranks.get(file).stream().limit(BEST_LINES).toList();
        List<String> text = texts.get(file).lines().toList();
        Observations observed = Observations.of(report, withValues.getOrDefault(file, List.of()), file);
        SourceTable lines = new SourceTable(file, ranks.get(file), report.changes(), observed);
        IntStream shown = whole
                ? IntStream.rangeClosed(1, text.size())
                : IntStream.concat(
                                best.stream().mapToInt(line -> line.statement().line()),
                                observed.origins().stream().mapToInt(ValueOrigin::line))
                        .flatMap(line -> IntStream.rangeClosed(line - 1, line + 1));
        List<Report.SourceLine> source = shown.filter(line -> line >= 1 && line <= text.size())
                .distinct()
                .sorted()
                .mapToObj(line -> new Report.SourceLine(line, Words.clip(text.get(line - 1), LONGEST_LINE)))
                .toList();
        Html masthead = tag(
                "header.masthead.file",
                tag("h1", Words.fileName(file)),
                tag("p", Html.link("../" + HtmlReport.PAGE, "\u2190 ", Words.headline(report))));
        Html table = source.isEmpty()
                ? tag("p.absent", "The record has no source for this file.")
                : lines.ofFile(source, text.size());
        Html cut = whole
                ? null
                : tag("p.aside", "To keep the report small, only the best-ranked lines of this file are shown.");
        return Page.of(
                Words.fileName(file),
                "../",
                masthead,
                tag("main", tag("p.where", file), cut, key(best, lines.sliceKey()), tag("div.panel.whole", table)));
    }

    private static Html key(List<LineRank> best, Html slice) {
        List<Html> jumps = best.stream()
                .map(line -> Html.of(
                        " ",
                        Html.link(
                                "#L" + line.statement().line(), line.statement().line()),
                        " (rank ",
                        line.label(),
                        ")"))
                .toList();
        return tag(
                "div.key",
                tag("p", "Best lines:", jumps),
                slice == null ? null : tag("p", slice),
                tag(
                        "p",
                        Shade.ALL.stream()
                                .map(shade -> Html.of(tag("span." + shade.style(), shade.label()), " "))
                                .toList()));
    }
}
