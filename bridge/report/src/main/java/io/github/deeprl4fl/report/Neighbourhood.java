package io.github.deeprl4fl.report;

import io.github.deeprl4fl.record.Code;
import io.github.deeprl4fl.record.Dependence;
import io.github.deeprl4fl.record.RunRecord;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The dependences around one statement, among the statements of its method that failing tests ran. */
final class Neighbourhood {
    private static final int MOST_STATEMENTS = 10;

    private final RunRecord record;
    private final Sources sources;
    private final Owners owners;
    private final List<Code.Line> lines;

    Neighbourhood(RunRecord record, Sources sources, Owners owners) {
        this.record = record;
        this.sources = sources;
        this.owners = owners;
        lines = record.code().lines();
    }

    /** Null if the statement at the line has no edge. */
    Pictures.Graph around(Report.Method method, int line) {
        List<Pictures.Edge> edges = edgesIn(method);
        List<Integer> shown = new ArrayList<>(List.of(line));
        for (int next = 0; next < shown.size(); next++) {
            int here = shown.get(next);
            edges.stream()
                    .filter(edge -> edge.from() == here || edge.to() == here)
                    .map(edge -> edge.from() == here ? edge.to() : edge.from())
                    .distinct()
                    .filter(other -> !shown.contains(other))
                    .sorted(Comparator.comparingInt(other -> Math.abs(other - line)))
                    .limit(MOST_STATEMENTS - shown.size())
                    .toList()
                    .forEach(shown::add);
        }
        return shown.size() == 1
                ? null
                : new Pictures.Graph(
                        shown.stream().sorted().toList(),
                        edges.stream()
                                .filter(edge -> shown.contains(edge.from()) && shown.contains(edge.to()))
                                .toList());
    }

    private List<Pictures.Edge> edgesIn(Report.Method method) {
        BitSet inside = new BitSet();
        sources.ids(method.file(), method.line(), method.endLine()).forEach(inside::set);
        List<Pictures.Edge> edges = new ArrayList<>();
        for (Dependence.Edge edge : record.dependence().edges()) {
            if (inside.get(edge.from()) && inside.get(edge.to())) {
                Optional<Report.Statement> from =
                        owners.statementAt(method.file(), lines.get(edge.from()).number());
                Optional<Report.Statement> to =
                        owners.statementAt(method.file(), lines.get(edge.to()).number());
                if (from.isPresent()
                        && to.isPresent()
                        && from.get().line() != to.get().line()) {
                    String kind = edge.kind() == Dependence.Kind.CONTROL ? "control" : "data";
                    edges.add(new Pictures.Edge(from.get().line(), to.get().line(), kind));
                }
            }
        }
        return edges.stream().distinct().toList();
    }
}
