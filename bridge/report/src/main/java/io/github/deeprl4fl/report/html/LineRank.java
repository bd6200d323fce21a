package io.github.deeprl4fl.report.html;

import io.github.deeprl4fl.report.Report;
import io.github.deeprl4fl.report.Words;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A statement's place in the ranking of one cause. The cause's name is empty where there are no groups. */
record LineRank(String cause, Report.Statement statement) {
    /** The files in the order of their best lines, each with its lines best first. */
    static Map<String, List<LineRank>> byFile(Report report) {
        Stream<LineRank> all = report.groups().isEmpty()
                ? of("", report.statements())
                : report.groups().stream().flatMap(group -> of(group.name(), group.statements()));
        return all.sorted(Comparator.comparingInt(line -> line.statement().rank()))
                .collect(Collectors.groupingBy(
                        line -> line.statement().file(), LinkedHashMap::new, Collectors.toList()));
    }

    static Stream<LineRank> of(String cause, List<Report.Statement> statements) {
        return statements.stream().map(statement -> new LineRank(cause, statement));
    }

    String label() {
        return Words.number(statement.rank()) + (cause.isEmpty() ? "" : " in " + cause);
    }
}
