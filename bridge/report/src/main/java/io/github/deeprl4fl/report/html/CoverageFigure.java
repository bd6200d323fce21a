package io.github.deeprl4fl.report.html;

import io.github.deeprl4fl.report.Pictures;
import io.github.deeprl4fl.report.Words;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A method's ordered coverage matrix, and what the CNN makes of it. */
final class CoverageFigure {
    private static final int MAP_WIDTH = 104;
    private static final int MAP_GAP = 12;

    private CoverageFigure() {}

    static Html matrix(Figures figures, Pictures.Coverage coverage) {
        List<Pictures.Column> columns = coverage.columns();
        Svg svg = new Svg(coverage.lines().size());
        int failing = (int) columns.stream().filter(Pictures.Column::failing).count();
        IntUnaryOperator left = Figures.columns(svg, failing, columns.size());
        for (int column = 0; column < columns.size(); column++) {
            int x = left.applyAsInt(column);
            String ran = column < failing ? "ran-failing" : "ran-passing";
            for (int row = 0; row < coverage.lines().size(); row++) {
                switch (coverage.cells().get(row).charAt(column)) {
                    case 'T' -> svg.cell("bad", x, row, Svg.Symbol.CROSS);
                    case 'L' -> svg.cell("bad", x, row, Svg.Symbol.RING);
                    case 's' -> svg.cell(ran, x, row, Svg.Symbol.SLASH);
                    case 'x' -> svg.cell(ran, x, row);
                    default -> svg.cell("idle", x, row);
                }
            }
            svg.tooltip(
                    x, Words.count(columns.get(column).tests(), column < failing ? "failing test" : "passing test"));
        }
        figures.label(svg, coverage.lines(), left.applyAsInt(columns.size()) + Svg.CELL / 2);
        String all = String.join("", coverage.cells());
        return Figures.figure(
                "Coverage",
                "A column stands for tests that take the same way through the method, and similar columns are neighbours."
                        + Figures.notShown(coverage.rowsNotShown(), "statement"),
                svg.render(describe(coverage, failing)),
                Figures.key("ran-failing", Svg.Symbol.NONE, "run by failing tests"),
                failing < columns.size() ? Figures.key("ran-passing", Svg.Symbol.NONE, "run by passing tests") : null,
                all.contains("s") ? Figures.key("ran-passing", Svg.Symbol.SLASH, "run by some") : null,
                Figures.key("idle", Svg.Symbol.NONE, "not run"),
                all.contains("T") ? Figures.key("bad", Svg.Symbol.CROSS, "on the stack trace") : null,
                all.contains("L") ? Figures.key("bad", Svg.Symbol.RING, "last to run") : null);
    }

    private static String describe(Pictures.Coverage coverage, int failing) {
        return "Coverage matrix of " + Words.count(coverage.lines().size(), "statement") + "."
                + linesWhere(
                        coverage,
                        " Run by failing tests only",
                        row -> row.matches("\\.*[^.].*")
                                && row.substring(failing).matches("\\.*"))
                + linesWhere(
                        coverage,
                        " Run by no failing test",
                        row -> row.substring(0, failing).matches("\\.*"))
                + linesWhere(coverage, " On a stack trace", row -> row.contains("T"))
                + linesWhere(coverage, " Last to run in a failing test", row -> row.contains("L"));
    }

    private static String linesWhere(Pictures.Coverage coverage, String title, Predicate<String> holds) {
        String lines = IntStream.range(0, coverage.lines().size())
                .filter(row -> holds.test(coverage.cells().get(row)))
                .mapToObj(row -> "line " + coverage.lines().get(row))
                .collect(Collectors.joining(", "));
        return lines.isEmpty() ? "" : title + ": " + lines + ".";
    }

    static Html featureMaps(Figures figures, Pictures.Coverage coverage) {
        List<Integer> lines = coverage.lines();
        Svg svg = new Svg(lines.size());
        int width = Math.min(Svg.CELL, MAP_WIDTH / coverage.columns().size());
        int[] response = new int[lines.size()];
        int x = Svg.GUTTER;
        for (Pictures.FeatureMap map : coverage.featureMaps()) {
            svg.text("head", x, -1, "Kernel " + (map.kernel() + 1));
            for (int row = 0; row < lines.size(); row++) {
                String cells = map.cells().get(row);
                for (int start = 0, end; start < cells.length(); start = end) {
                    end = start + 1;
                    while (end < cells.length() && cells.charAt(end) == cells.charAt(start)) {
                        end++;
                    }
                    svg.box(
                            "heat.h" + cells.charAt(start),
                            x + start * width,
                            Svg.y(row),
                            (end - start) * width,
                            Svg.CELL);
                }
                response[row] += cells.chars().map(digit -> digit - '0').sum();
            }
            x += Math.max(MAP_WIDTH / 2, width * coverage.columns().size()) + MAP_GAP;
        }
        for (int row = 0; row < lines.size(); row++) {
            svg.label(row, lines.get(row), figures.isMarked(lines.get(row)), x, "");
        }
        int strongest = IntStream.range(0, lines.size())
                .boxed()
                .max(Comparator.comparingInt(row -> response[row]))
                .orElseThrow();
        return Figures.figure(
                "Feature maps",
                "How the CNN's kernels respond to the coverage matrix; bluer is stronger. They are one input to the"
                        + " rank, and a blue cell need not be a suspect one.",
                svg.render(Words.count(coverage.featureMaps().size(), "feature map")
                        + ". Together they respond most at line " + lines.get(strongest) + "."));
    }
}
