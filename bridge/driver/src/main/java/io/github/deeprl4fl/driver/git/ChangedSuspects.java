package io.github.deeprl4fl.driver.git;

import io.github.deeprl4fl.report.Changes;
import io.github.deeprl4fl.report.Report;
import io.github.deeprl4fl.report.Words;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** Finds the ranked statements that a change touched. */
final class ChangedSuspects {
    private static final int MOST = 10;
    private static final int LONGEST_LINE = 400;

    private ChangedSuspects() {}

    static List<Changes.Suspect> among(
            List<Report.Statement> statements, List<Changes.File> files, Map<String, List<String>> texts) {
        Map<String, Changes.File> byPath = files.stream().collect(Collectors.toMap(Changes.File::file, file -> file));
        LinesWithCode withCode = new LinesWithCode(texts);
        return statements.stream()
                .filter(statement -> byPath.containsKey(statement.file()))
                .flatMap(statement ->
                        suspect(statement, byPath.get(statement.file()), texts.get(statement.file()), withCode)
                                .stream())
                .limit(MOST)
                .toList();
    }

    private static Optional<Changes.Suspect> suspect(
            Report.Statement statement, Changes.File file, List<String> text, LinesWithCode withCode) {
        IntPredicate isCode = line -> withCode.has(file.file(), line);
        Optional<Integer> changed = file.lines().stream()
                .filter(line -> statement.spans(line) && isCode.test(line))
                .findFirst();
        return changed.or(() -> file.removedBefore().stream()
                        .flatMap(line -> afterRemoval(statement, line, text, isCode).stream())
                        .findFirst())
                .map(line -> new Changes.Suspect(
                        statement.rank(),
                        statement.file(),
                        line,
                        statement.method(),
                        changed.isEmpty(),
                        Words.clip(text.get(line - 1), LONGEST_LINE)));
    }

    /** Removed code is charged to the statement after it, or at the end of a block to the one before. */
    private static Optional<Integer> afterRemoval(
            Report.Statement statement, int line, List<String> text, IntPredicate isCode) {
        int next = code(text, isCode, line, 1);
        boolean charged = next <= text.size()
                && (statement.spans(next)
                        || text.get(next - 1).strip().startsWith("}")
                                && statement.spans(code(text, isCode, line - 1, -1)));
        return charged ? Optional.of(next) : Optional.empty();
    }

    private static int code(List<String> text, IntPredicate isCode, int from, int step) {
        int line = from;
        while (line >= 1 && line <= text.size() && !isCode.test(line)) {
            line += step;
        }
        return line;
    }
}
