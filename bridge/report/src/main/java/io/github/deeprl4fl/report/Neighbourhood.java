package io.github.deeprl4fl.report;

import io.github.deeprl4fl.record.Code;
import io.github.deeprl4fl.record.Dependence;
import io.github.deeprl4fl.record.RunRecord;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;

/** The dependences around one statement, among the statements of its method that failing tests ran. */
final class Neighbourhood {
    private static final int MOST_STATEMENTS = 8;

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

    /** Has only the edges by which each statement is reached from the line, since all would be a tangle. Null for none. */
    Pictures.Graph around(Report.Method method, int line) {
        List<Pictures.Edge> edges = edgesIn(method);
        edges.sort(Comparator.comparingInt(edge -> Math.abs(edge.from() - edge.to())));
        List<Integer> shown = new ArrayList<>(List.of(line));
        List<Pictures.Edge> kept = new ArrayList<>();
        for (int next = 0; next < shown.size(); next++) {
            int here = shown.get(next);
            for (Pictures.Edge edge : edges) {
                int other = edge.from() == here ? edge.to() : edge.from();
                if (edge.from() != here && edge.to() != here) {
                    continue;
                }
                if (!shown.contains(other) && shown.size() < MOST_STATEMENTS) {
                    shown.add(other);
                    kept.add(edge);
                } else if (here == line && shown.contains(other)) {
                    kept.add(edge);
                }
            }
        }
        return kept.isEmpty()
                ? null
                : new Pictures.Graph(shown.stream().sorted().toList(), kept);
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
        return new ArrayList<>(new LinkedHashSet<>(edges));
    }
}
