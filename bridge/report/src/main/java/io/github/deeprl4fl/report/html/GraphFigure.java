package io.github.deeprl4fl.report.html;

import io.github.deeprl4fl.report.Pictures;
import java.util.List;
import java.util.stream.Collectors;

/** Dependences as arcs beside the source, which needs no layout and keeps the lines in their order. */
final class GraphFigure {
    private static final int WIDEST_ARC = 90;

    private GraphFigure() {}

    static Html of(Figures figures, Pictures.Graph graph) {
        List<Integer> lines = graph.lines();
        // Every second row stays empty, to give the arcs room.
        Svg svg = new Svg(2 * lines.size() - 1);
        int x = Svg.GUTTER + Math.min(WIDEST_ARC, 10 * lines.size());
        for (Pictures.Edge edge : graph.edges()) {
            int from = 2 * lines.indexOf(edge.from());
            int to = 2 * lines.indexOf(edge.to());
            boolean control = edge.kind().equals("control");
            int bulge = Math.min(WIDEST_ARC, 5 * Math.abs(to - from) + (control ? 10 : 4));
            int start = Svg.y(from) + Svg.CELL / 2 + 2;
            int end = Svg.y(to) + Svg.CELL / 2 - 2;
            svg.path(
                    "arc." + (control ? "control" : "data"),
                    "M" + x + " " + start + "C" + (x - bulge - 6) + " " + start + " " + (x - bulge - 6) + " " + end
                            + " " + (x - 5) + " " + end);
            svg.path("arrow", "M" + x + " " + end + "l-6-3v6z");
        }
        for (int index = 0; index < lines.size(); index++) {
            int line = lines.get(index);
            svg.label(2 * index, line, figures.isMarked(line), x + 8, figures.source(line));
        }
        String edges = graph.edges().stream()
                .map(edge -> " Line " + edge.from()
                        + (edge.kind().equals("control") ? " decides on line " : " is used by line ") + edge.to() + ".")
                .collect(Collectors.joining());
        return Figures.figure(
                "Dependences",
                "Those nearest to the likeliest line. A solid arrow leads from a value to its use, and a dashed one from a condition to what it decides on.",
                svg.render("Dependence graph." + edges));
    }
}
