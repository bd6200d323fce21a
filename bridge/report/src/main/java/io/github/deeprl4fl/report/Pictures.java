package io.github.deeprl4fl.report;

import java.util.List;

/** The data behind a suspect's pictures. Each part is null where the run has nothing to draw. */
public record Pictures(Coverage coverage, Mutants mutants, Graph graph) {
    /**
     * A method's statements by its tests, in the model's order. Each string has a character for each column.
     *
     * @param lines the first line of the statement in each row
     * @param cells for each row: {@code .} not run, {@code x} run, {@code s} run by some, {@code T} thrown here,
     *     {@code L} last to run
     * @param featureMaps some kernels of the CNN's last convolution, with a string of digits for each row
     */
    public record Coverage(
            List<Integer> lines,
            List<Column> columns,
            List<String> cells,
            List<FeatureMap> featureMaps,
            int rowsNotShown) {}

    /** Tests that run the same statements of the method or, where there are too many columns, similar ones. */
    public record Column(boolean failing, int tests) {}

    public record FeatureMap(int kernel, List<String> cells) {}

    /** The first {@code failing} tests fail on the unchanged code. */
    public record Mutants(List<String> tests, int failing, List<MutantRow> rows, int rowsNotShown, int testsNotShown) {}

    /** For each test: {@code -} not run, {@code .} same, {@code P} now passes, {@code F} now fails, {@code D} differs. */
    public record MutantRow(int line, String change, String cells) {}

    /** The statements around a method's best one, by their first lines. */
    public record Graph(List<Integer> lines, List<Edge> edges) {}

    /** The statement at {@code to} depends on the one at {@code from}, by {@code data} or by {@code control}. */
    public record Edge(int from, int to, String kind) {}
}
