package io.github.deeprl4fl.driver.pit;

import io.github.deeprl4fl.engine.Core;
import io.github.deeprl4fl.engine.EngineException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds the statement on a line. The core library parses a file once for all of its mutants. */
final class Statements {
    private static final int MOST_FILES = 128;

    private record Request(String path, String text) {}

    private record Response(List<Statement> statements) {}

    /** Mutants come in the order of suspicion, which jumps from file to file. The last entry is the last one used. */
    private final Map<List<String>, List<Statement>> recentFiles = new LinkedHashMap<>(MOST_FILES, 1, true);

    /** It is unknown without the core or the source, in a language but Java and Kotlin, and in broken syntax. */
    Statement at(String fileName, List<String> sourceLines, int line) {
        if (sourceLines.isEmpty()) {
            return Statement.UNKNOWN;
        }
        List<Statement> statements = recentFiles.computeIfAbsent(sourceLines, lines -> parse(fileName, lines));
        if (recentFiles.size() > MOST_FILES) {
            recentFiles.remove(recentFiles.keySet().iterator().next());
        }
        return statements.stream()
                .filter(statement -> statement.spans(line))
                .findFirst()
                .orElse(Statement.UNKNOWN);
    }

    private static List<Statement> parse(String fileName, List<String> lines) {
        try {
            return Core.ask("statements", new Request(fileName, String.join("\n", lines)), Response.class)
                    .statements();
        } catch (EngineException e) {
            // The mutants still run, and the report says that the core did not load.
            return List.of();
        }
    }
}
