package io.github.deeprl4fl.report;

import com.google.gson.annotations.SerializedName;
import io.github.deeprl4fl.record.Manifest;
import io.github.deeprl4fl.record.Mismatch;
import io.github.deeprl4fl.record.Outcome;
import io.github.deeprl4fl.record.Stage;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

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
        List<Verdict> verdicts,
        String patchFolder,
        List<Method> methods,
        List<Statement> statements,
        List<Manifest.LeftOut> leftOut,
        List<String> notes,
        List<Stage> stages,
        Changes changes,
        Evidence evidence,
        String rerun,
        List<Group> groups,
        List<SourceFile> files) {
    public static final int FORMAT_VERSION = 1;

    /** How many methods the reader is asked to look at. They come with their source. */
    public static final int SUSPECTS = 5;

    /** How many methods come with reasons, besides those that have a hint. */
    public static final int EXPLAINED = 25;

    /** How many failing tests come with stack frames. */
    public static final int TRACED = 50;

    /** How many of each group's do, and of each verdict's on the page. */
    public static final int TRACED_IN_GROUP = 10;

    /** How many verdicts the page shows. */
    public static final int VERDICTS = 50;

    public static Report error(String message, List<Stage> stages) {
        return ReportCopies.error(message, stages);
    }

    public Report with(Changes found) {
        return ReportCopies.with(this, found, patchFolder, warnings);
    }

    Report withPatchesIn(String folder) {
        return ReportCopies.with(this, changes, folder, warnings);
    }

    public Report withFirst(Warning warning) {
        return ReportCopies.with(
                this,
                changes,
                patchFolder,
                Stream.concat(Stream.of(warning), warnings.stream()).toList());
    }

    /**
     * One report for each group, with only its tests, verdicts, warnings and ranking; or this one, if there are no
     * groups. The suspects among the changes are still those of all groups.
     */
    public List<Report> byCause() {
        return groups.isEmpty()
                ? List.of(this)
                : groups.stream().map(group -> ReportCopies.of(this, group)).toList();
    }

    /** None if one reason kept all the tests from running on earlier code, which is not worth more than a line. */
    public List<Verdict> leadingVerdicts() {
        return verdicts.size() > 1 || verdicts.stream().anyMatch(verdict -> verdict.base() != null)
                ? verdicts
                : List.of();
    }

    public List<FailingTest> testsOf(Verdict verdict) {
        return verdict.tests().stream().map(failingTests::get).toList();
    }

    /** Whether undoing changes fixes every failing test. */
    public boolean isUndone() {
        return !verdicts.isEmpty() && verdicts.stream().allMatch(Verdict::isChange);
    }

    /** If so, the ranked methods are not to blame. */
    public boolean liesOutsideMainCode() {
        return !verdicts.isEmpty() && verdicts.stream().allMatch(Verdict::liesOutsideMainCode);
    }

    /** Null too where the verdicts have said which changed lines matter, or that none does. */
    public Changes changesToList() {
        boolean isSettled = !verdicts.isEmpty()
                && verdicts.stream()
                        .allMatch(verdict -> verdict.isChange() || verdict.kind() == Verdict.Kind.ALREADY_FAILING);
        return isSettled ? null : changes;
    }

    public List<Method> suspects() {
        return methods.subList(0, Math.min(SUSPECTS, methods.size()));
    }

    /** The method whose hint fixes the most tests and breaks nothing, if the ranking left it out of the suspects. */
    public Optional<Method> overlooked() {
        Method best = null;
        for (Method method : methods) {
            if (method.testsFixed() > (best == null ? 0 : best.testsFixed())) {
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
        @SerializedName("linear")
        LINEAR,
        @SerializedName("ochiai")
        OCHIAI
    }

    /**
     * Failing tests that are likely to share a cause, ranked without the other failing tests.
     *
     * @param name a letter
     * @param basis a sentence on why these tests belong together
     * @param tests indexes into the report's failing tests
     * @param warnings those that concern this group alone
     */
    public record Group(
            String name,
            String basis,
            List<Integer> tests,
            Evidence evidence,
            List<Warning> warnings,
            String rerun,
            List<Method> methods,
            List<Statement> statements) {}

    /** How far to trust a ranking. The text says why, and does not repeat the level. */
    public record Evidence(Level level, String text) {}

    public enum Level {
        @SerializedName("strong")
        STRONG,
        @SerializedName("moderate")
        MODERATE,
        @SerializedName("weak")
        WEAK,
        @SerializedName("unrated")
        UNRATED
    }

    /** A file that has ranked lines. The text is null where the record lacks it. */
    public record SourceFile(String path, String text) {}

    /**
     * A reason to doubt the report. The kind is stable, and the text is not.
     *
     * @param weak whether the order of the suspects means little
     * @param aboutTheRun whether it holds for every group alike
     */
    public record Warning(String kind, String text, boolean weak, boolean aboutTheRun) {}

    /** The exceptions run from the one that the test saw to its root cause. */
    public record FailingTest(
            String name,
            Outcome outcome,
            String file,
            Integer line,
            String source,
            List<Thrown> exceptions,
            Mismatch mismatch,
            ValueOrigin origin) {
        public FailingTest(
                String name, Outcome outcome, String file, Integer line, String source, List<Thrown> exceptions) {
            this(name, outcome, file, line, source, exceptions, null, null);
        }
    }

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
            List<Contribution> contributions,
            List<Reason> reasons,
            List<Hint> hints,
            List<SourceLine> source,
            List<Step> chain,
            Integer chainTest,
            List<RecordedCall> recordedCalls,
            List<RecordedValue> values,
            Pictures pictures) {
        private int testsFixed() {
            return hints == null || hints.isEmpty() || hints.get(0).passingBreak() > 0
                    ? 0
                    : hints.get(0).failingPass();
        }

        /** The line that the first reason is about, or the best statement's where that is about the whole method. */
        public int firstLineToRead() {
            Integer ofReason = reasons.get(0).line();
            return ofReason == null ? markedLines.get(0) : ofReason;
        }

        /** The reason for a hint that breaks no other test. It is worth showing however little it weighed. */
        public Optional<Reason> cleanHint() {
            return reasons.stream()
                    .filter(reason -> reason.kind().equals("hint") && testsFixed() > 0)
                    .findFirst();
        }

        /** The first reasons, and then a hint that breaks nothing if it is not among them. */
        public List<Reason> leadingReasons(int count) {
            return Stream.concat(reasons.stream().limit(count), cleanHint().stream())
                    .distinct()
                    .toList();
        }
    }

    /** A family of evidence, and its share of why a method ranks above those below it. */
    public record Contribution(String kind, double share) {}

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
            String error,
            Boolean inSlice) {
        public Statement(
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
            this(rank, file, line, endLine, method, score, failing, passing, ochiai, error, null);
        }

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
            int passingNotRun,
            Diff diff) {}

    /** A mutant as an edit of one line. {@code after} is empty for a removed line, and null where it is not known. */
    public record Diff(int line, String before, String after) {}

    /** A line on the way from a suspect to the failure. {@code link} says how the step before leads to it. */
    public record Step(String link, String method, String file, int line, String source, Integer linesLeftOut) {}

    public record SourceLine(int line, String text) {}
}
