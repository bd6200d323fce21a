package io.github.deeprl4fl.report;

import com.google.gson.annotations.SerializedName;
import io.github.deeprl4fl.record.Manifest;
import io.github.deeprl4fl.record.Outcome;
import io.github.deeprl4fl.record.Stage;
import java.util.List;
import java.util.Optional;

/**
 * The content of {@code report.json}, and all that a renderer sees. {@code docs/report.md} defines each field, and says
 * which may be null. Later releases only add fields.
 */
public record Report(
        int formatVersion,
        Status status,
        Ranker ranker,
        String device,
        String error,
        List<Warning> warnings,
        int passingTests,
        List<FailingTest> failingTests,
        List<Method> methods,
        List<Statement> statements,
        List<Manifest.LeftOut> leftOut,
        List<String> notes,
        List<Stage> stages,
        Changes changes) {
    public static final int FORMAT_VERSION = 1;

    /** How many methods the reader is asked to look at. They come with their source. */
    public static final int SUSPECTS = 5;

    /** How many methods come with reasons, besides those that have a hint. */
    public static final int EXPLAINED = 25;

    /** How many failing tests come with stack frames. */
    public static final int TRACED = 50;

    public static Report error(String message, List<Stage> stages) {
        return new Report(
                FORMAT_VERSION,
                Status.ERROR,
                null,
                null,
                message,
                List.of(),
                0,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                stages,
                null);
    }

    public Report with(Changes found) {
        return new Report(
                formatVersion,
                status,
                ranker,
                device,
                error,
                warnings,
                passingTests,
                failingTests,
                methods,
                statements,
                leftOut,
                notes,
                stages,
                found);
    }

    public List<Method> suspects() {
        return methods.subList(0, Math.min(SUSPECTS, methods.size()));
    }

    /** The method whose hint mends the most and breaks nothing, if the ranking left it out of the suspects. */
    public Optional<Method> overlooked() {
        Method best = null;
        for (Method method : methods) {
            if (method.mended() > (best == null ? 0 : best.mended())) {
                best = method;
            }
        }
        return Optional.ofNullable(best).filter(method -> !suspects().contains(method));
    }

    /** How many methods have the rank of this one, itself included. */
    public int tieSize(Method method) {
        return (int)
                methods.stream().filter(other -> other.rank() == method.rank()).count();
    }

    /** The statements of the method at an index, best first. */
    public List<Statement> statementsOf(int method) {
        return statements.stream()
                .filter(statement -> statement.belongsTo(method))
                .toList();
    }

    public enum Status {
        @SerializedName("ranked")
        RANKED,
        @SerializedName("no-failures")
        NO_FAILURES,
        @SerializedName("not-reproduced")
        NOT_REPRODUCED,
        @SerializedName("error")
        ERROR
    }

    public enum Ranker {
        @SerializedName("cnn")
        CNN,
        @SerializedName("ochiai")
        OCHIAI
    }

    /** A reason to doubt the report. The kind is stable, and the text is not. */
    public record Warning(String kind, String text) {}

    /** The exceptions run from the one that the test saw to its root cause. */
    public record FailingTest(
            String name, Outcome outcome, String file, Integer line, String source, List<Thrown> exceptions) {}

    public record Thrown(String type, String message, List<Frame> frames) {}

    /** The file is set only for a frame in the project. */
    public record Frame(String text, String file, Integer line) {}

    public record Method(
            int rank,
            String name,
            String file,
            int line,
            int endLine,
            double score,
            int failing,
            int passing,
            double ochiai,
            List<Integer> markedLines,
            List<Reason> reasons,
            List<Hint> hints,
            List<SourceLine> source) {
        private int mended() {
            return hints == null || hints.isEmpty() || hints.get(0).passingBreak() > 0
                    ? 0
                    : hints.get(0).failingPass();
        }

        /** The line to open first. */
        public int firstLineToRead() {
            return markedLines == null || markedLines.isEmpty() ? line : markedLines.get(0);
        }
    }

    public record Statement(
            int rank,
            String file,
            int line,
            int endLine,
            Integer method,
            double score,
            int failing,
            int passing,
            double ochiai,
            String error) {
        boolean belongsTo(int index) {
            return method != null && method == index;
        }

        public boolean spans(int number) {
            return line <= number && number <= endLine;
        }
    }

    /** A fact about a method, with code between backticks. The kind is stable, and the text is not. */
    public record Reason(String kind, Integer line, String text) {}

    /** A mutant under which failing tests passed. The counts cover only the tests that were run against it. */
    public record Hint(
            int line,
            String change,
            int failingRun,
            int failingPass,
            int passingRun,
            int passingBreak,
            int passingNotRun) {}

    public record SourceLine(int line, String text) {}
}
