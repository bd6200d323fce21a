package io.github.deeprl4fl.report;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Finds the ranked method that a source line belongs to. */
final class Owners {
    static final int NONE = -1;

    private final Map<String, List<Report.Statement>> byFile;
    private final Map<Map.Entry<String, Integer>, Optional<Report.Statement>> found = new HashMap<>();
    private final List<Report.Method> methods;

    Owners(Ranking ranking) {
        methods = ranking.methods();
        byFile = ranking.statements().stream()
                .filter(statement -> statement.method() != null)
                .collect(Collectors.groupingBy(Report.Statement::file));
    }

    /** False for a field or an initializer block, whose lines are compiled into the constructors. */
    boolean canBeCalled(int method) {
        return method != NONE && methods.get(method).name().endsWith(")");
    }

    String nameOf(Report.Statement statement) {
        return methods.get(statement.method()).name();
    }

    int methodAt(String file, int line) {
        return statementAt(file, line).map(Report.Statement::method).orElse(NONE);
    }

    /** The narrowest statement decides, since one that declares a class or a lambda spans those inside it. */
    Optional<Report.Statement> statementAt(String file, int line) {
        return found.computeIfAbsent(
                Map.entry(file, line),
                key -> byFile.getOrDefault(file, List.of()).stream()
                        .filter(statement -> statement.spans(line))
                        .min(Comparator.comparingInt(statement -> statement.endLine() - statement.line())));
    }
}
