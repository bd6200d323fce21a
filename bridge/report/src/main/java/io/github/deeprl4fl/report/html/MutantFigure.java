package io.github.deeprl4fl.report.html;

import io.github.deeprl4fl.report.Pictures;
import io.github.deeprl4fl.report.Words;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;

/** A method's mutants by the tests that ran against them. */
final class MutantFigure {
    private MutantFigure() {}

    static Html of(Figures figures, Pictures.Mutants mutants) {
        Svg svg = new Svg(mutants.rows().size());
        int tests = mutants.tests().size();
        IntUnaryOperator left = Figures.columns(svg, mutants.failing(), tests);
        for (int row = 0; row < mutants.rows().size(); row++) {
            Pictures.MutantRow mutant = mutants.rows().get(row);
            for (int test = 0; test < tests; test++) {
                int x = left.applyAsInt(test);
                switch (mutant.cells().charAt(test)) {
                    case 'P' -> svg.cell("good", x, row, Svg.Symbol.TICK);
                    case 'F' -> svg.cell("ran-failing", x, row, Svg.Symbol.CROSS);
                    case 'D' -> svg.cell("other", x, row, Svg.Symbol.SLASH);
                    case '.' -> svg.cell("same", x, row);
                    default -> svg.cell("idle", x, row);
                }
            }
            svg.label(
                    row,
                    mutant.line(),
                    figures.isMarked(mutant.line()),
                    left.applyAsInt(tests) + Svg.CELL / 2,
                    mutant.change().replace("`", ""));
        }
        for (int test = 0; test < tests; test++) {
            svg.tooltip(left.applyAsInt(test), Words.shortName(mutants.tests().get(test)));
        }
        return Figures.figure(
                "Mutants",
                "A row is one small change, and a column is one test."
                        + Figures.notShown(mutants.rowsNotShown(), "mutant")
                        + Figures.notShown(mutants.testsNotShown(), "test"),
                svg.render(describe(mutants)),
                Figures.key("good", Svg.Symbol.TICK, "now passes"),
                Figures.key("ran-failing", Svg.Symbol.CROSS, "now fails"),
                Figures.key("other", Svg.Symbol.SLASH, "fails another way"),
                Figures.key("same", Svg.Symbol.NONE, "as before"),
                Figures.key("idle", Svg.Symbol.NONE, "not run"));
    }

    private static String describe(Pictures.Mutants mutants) {
        return "Matrix of " + Words.count(mutants.rows().size(), "mutant") + " by "
                + Words.count(mutants.tests().size(), "test") + "."
                + linesWith(mutants, "P", "make a failing test pass")
                + linesWith(mutants, "D", "change how a test fails")
                + linesWith(mutants, "F", "break a passing test");
    }

    private static String linesWith(Pictures.Mutants mutants, String cell, String effect) {
        String lines = mutants.rows().stream()
                .filter(row -> row.cells().contains(cell))
                .map(row -> "line " + row.line())
                .distinct()
                .collect(Collectors.joining(", "));
        return " Mutants that " + effect + ": " + (lines.isEmpty() ? "none" : lines) + ".";
    }
}
