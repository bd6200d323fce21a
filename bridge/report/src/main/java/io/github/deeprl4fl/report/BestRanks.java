package io.github.deeprl4fl.report;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One order for the statements of all causes. In the ranking by all failing tests, a large group buries a small one. */
public final class BestRanks {
    private record Place(String file, int line, int endLine) {
        static Place of(Report.Statement statement) {
            return new Place(statement.file(), statement.line(), statement.endLine());
        }
    }

    private BestRanks() {}

    /** The report's statements, each with its best rank in any group, and in that order. */
    public static List<Report.Statement> of(Report report) {
        Map<Place, Integer> best = new HashMap<>();
        report.groups().stream()
                .flatMap(group -> group.statements().stream())
                .forEach(statement -> best.merge(Place.of(statement), statement.rank(), Math::min));
        return report.statements().stream()
                .map(statement -> ranked(statement, best.getOrDefault(Place.of(statement), statement.rank())))
                .sorted(Comparator.comparingInt(Report.Statement::rank))
                .toList();
    }

    private static Report.Statement ranked(Report.Statement statement, int rank) {
        return new Report.Statement(
                rank,
                statement.file(),
                statement.line(),
                statement.endLine(),
                statement.method(),
                statement.score(),
                statement.failing(),
                statement.passing(),
                statement.ochiai(),
                statement.error(),
                statement.inSlice());
    }
}
