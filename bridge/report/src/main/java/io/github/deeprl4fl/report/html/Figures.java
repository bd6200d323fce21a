package io.github.deeprl4fl.report.html;

import static io.github.deeprl4fl.report.html.Html.tag;

import io.github.deeprl4fl.report.Pictures;
import io.github.deeprl4fl.report.Report;
import io.github.deeprl4fl.report.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** A suspect's pictures, folded away under its source. */
final class Figures {
    private final Report.Method method;
    private final List<String> source;

    private Figures(Report report, Report.Method method) {
        this.method = method;
        source = report.files().stream()
                .filter(file -> file.path().equals(method.file()) && file.text() != null)
                .flatMap(file -> file.text().lines())
                .toList();
    }

    static Html of(Report report, Report.Method method) {
        Pictures pictures = method.pictures();
        if (pictures == null) {
            return null;
        }
        Figures figures = new Figures(report, method);
        Map<String, Html> drawn = new LinkedHashMap<>();
        if (pictures.coverage() != null) {
            drawn.put("coverage", CoverageFigure.matrix(figures, pictures.coverage()));
        }
        if (pictures.mutants() != null) {
            drawn.put("mutants", MutantFigure.of(figures, pictures.mutants()));
        }
        if (pictures.graph() != null) {
            drawn.put("dependences", GraphFigure.of(figures, pictures.graph()));
        }
        if (pictures.coverage() != null && !pictures.coverage().featureMaps().isEmpty()) {
            drawn.put("feature maps", CoverageFigure.featureMaps(figures, pictures.coverage()));
        }
        return drawn.isEmpty()
                ? null
                : tag(
                        "details.more.pictures",
                        tag("summary", "Pictures: ", String.join(", ", drawn.keySet())),
                        drawn.values());
    }

    boolean isMarked(int line) {
        return method.markedLines().contains(line);
    }

    /** Writes each row's number and, from {@code x} on, its source. */
    void label(Svg svg, List<Integer> lines, int x) {
        for (int row = 0; row < lines.size(); row++) {
            int line = lines.get(row);
            svg.label(row, line, isMarked(line), x, source(line));
        }
    }

    String source(int line) {
        return line <= source.size() ? source.get(line - 1).strip() : "";
    }

    static Html figure(String title, String caption, Html drawing, Html... legend) {
        return tag(
                "figure",
                tag("figcaption", tag("b", title, "."), " ", caption),
                drawing,
                legend.length == 0 ? null : tag("p.legend", (Object[]) legend));
    }

    static Html key(String style, Svg.Symbol symbol, String meaning) {
        return Html.of(tag("span", Svg.sample(style, symbol), meaning), " ");
    }

    /** Writes the headings of the failing and the passing columns, and gives the left edge of a column. */
    static IntUnaryOperator columns(Svg svg, int failing, int all) {
        IntUnaryOperator left = column -> Svg.GUTTER + column * Svg.CELL + (column < failing ? 0 : Svg.CELL / 2);
        svg.text("head.end", left.applyAsInt(failing) - Svg.CELL / 2 - 1, -1, "Failing");
        if (all > failing) {
            svg.text("head", left.applyAsInt(failing), -1, "Passing");
        }
        return left;
    }

    static String notShown(int count, String noun) {
        return count == 0 ? "" : " Not shown: " + Words.count(count, noun) + ".";
    }
}
