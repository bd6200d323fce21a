package io.github.deeprl4fl.report.ci;

import static io.github.deeprl4fl.report.ci.Markdown.code;
import static io.github.deeprl4fl.report.ci.Markdown.prose;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.deeprl4fl.record.Manifest;
import io.github.deeprl4fl.record.Mismatch;
import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.report.Changes;
import io.github.deeprl4fl.report.ComparedFailure;
import io.github.deeprl4fl.report.Report;
import io.github.deeprl4fl.report.ValueOrigin;
import io.github.deeprl4fl.report.Verdict;
import io.github.deeprl4fl.report.VerdictWords;
import io.github.deeprl4fl.report.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The short form, for a job summary, a pull request's comment or a coding agent. */
public final class MarkdownSummary {
    public static final String FILE = "summary.md";

    /** GitHub refuses a comment of over 65,536 characters. */
    static final int MOST_BYTES = 60_000;

    private static final int LISTED = 3;
    private static final int VERDICTS = 5;
    private static final int NAME = 160;
    private static final int PATH = 300;
    private static final int COMPARED_FAILURE = 500;
    private static final int LONGEST_COMMAND = 1000;

    private final Report report;
    private final Repository repository;
    private final List<String> blocks = new ArrayList<>();

    private MarkdownSummary(Report report, Repository repository) {
        this.report = report;
        this.repository = repository;
    }

    public static String of(Report report, Repository repository) {
        MarkdownSummary summary = new MarkdownSummary(report, repository);
        summary.write();
        StringBuilder text = new StringBuilder();
        int bytes = 0;
        for (String block : summary.blocks) {
            bytes += block.getBytes(UTF_8).length + 2;
            if (bytes > MOST_BYTES) {
                return text + "This summary was cut short. The rest is in `index.html`.\n";
            }
            text.append(block).append("\n\n");
        }
        return text.toString();
    }

    private void write() {
        blocks.add("## DeepRL4FL: " + Words.headline(report));
        if (report.status() == Report.Status.ERROR) {
            blocks.add("Nothing was ranked, and this says nothing about the tests.");
            blocks.add(Markdown.block("text", Words.clip(report.error(), 2000)));
            return;
        }
        List<Verdict> verdicts = report.leadingVerdicts();
        boolean isRanked = !report.liesOutsideMainCode();
        verdicts(verdicts);
        if (!verdicts.isEmpty() && isRanked && !report.methods().isEmpty()) {
            blocks.addAll(List.of("---", VerdictWords.aboutRanking(report)));
        } else if (verdicts.isEmpty() && !report.groups().isEmpty()) {
            blocks.add(Words.causes(report));
        }
        warnings(report.groups().isEmpty() ? report.warnings() : Words.shared(report));
        list(report.notes(), note -> "Note: " + prose(note), "note");
        list(
                report.leftOut(),
                test -> "Left out: " + code(test.name(), NAME) + " " + Words.whyLeftOut(test),
                Manifest.LeftOut::mismatch,
                "left-out test");
        if (report.groups().isEmpty() && verdicts.isEmpty()) {
            failures(report.failingTests());
        }
        changes(report.changesToList());
        if (!isRanked) {
            rerun(report);
        } else if (report.groups().isEmpty()) {
            ranking(report, 2);
        } else {
            groups();
        }
        VerdictWords.aside(report).ifPresent(text -> blocks.add(prose(text)));
        if (!report.methods().isEmpty() && isRanked) {
            blocks.add("A rank says where to look first, not how sure that is. " + unfinishedStages()
                    + "The whole report is `index.html`.");
        }
    }

    private void verdicts(List<Verdict> verdicts) {
        for (Verdict verdict : verdicts.subList(0, Math.min(VERDICTS, verdicts.size()))) {
            blocks.add("### " + prose(VerdictWords.title(verdict)));
            blocks.add(prose(verdict.text()));
            failures(report.testsOf(verdict));
            if (verdict.isChange()) {
                blocks.addAll(MarkdownChange.blocks(report, verdict, repository));
            }
        }
        if (verdicts.size() > VERDICTS) {
            blocks.add(prose(VerdictWords.moreVerdicts(verdicts.subList(VERDICTS, verdicts.size()), "`index.html`")));
        }
    }

    private void warnings(List<Report.Warning> warnings) {
        warnings.forEach(warning -> blocks.add("**Warning:** " + prose(warning.text())));
    }

    private void changes(Changes changes) {
        if (changes == null || !changes.isWorthShowing()) {
            return;
        }
        if (changes.problem() != null) {
            blocks.add("Note: " + prose(changes.problem()));
        } else if (!changes.suspects().isEmpty()) {
            blocks.add("**Best-ranked lines that changed " + prose(changes.since()) + ":**");
            blocks.add(bullets(changes.suspects().stream().limit(LISTED).map(this::changedLine)));
        } else {
            blocks.add(prose(Words.noChangedSuspect(report)));
            list(changes.files(), this::changedFile, "changed file");
        }
    }

    private String changedLine(Changes.Suspect line) {
        return place(line.file(), line.line()) + ", statement rank " + line.rank()
                + (line.removal() ? ", code removed before " : ": ") + code(line.text(), NAME);
    }

    private String changedFile(Changes.File file) {
        int first = (file.lines().isEmpty() ? file.removedBefore() : file.lines()).get(0);
        return "Changed: " + place(file.file(), first);
    }

    private void groups() {
        List<Report> causes = report.byCause();
        for (int index = 0; index < causes.size(); index++) {
            Report.Group group = report.groups().get(index);
            Report cause = causes.get(index);
            if (cause.liesOutsideMainCode() || cause.isUndone() && index >= VERDICTS) {
                continue;
            }
            blocks.add("### Group " + group.name() + ": "
                    + Words.count(group.tests().size(), "failing test"));
            blocks.add(prose(group.basis()));
            warnings(group.warnings());
            failures(cause.failingTests());
            ranking(cause, 1);
        }
    }

    private void failures(List<Report.FailingTest> tests) {
        Set<ValueOrigin> given = new HashSet<>();
        list(
                tests,
                test -> "Failed: " + code(Words.shortName(test.name()), NAME) + " with "
                        + code(Words.failureInOneLine(test), NAME)
                        + (test.origin() != null && given.add(test.origin()) ? origin(test.origin()) : ""),
                Report.FailingTest::mismatch,
                "failing test");
    }

    private String origin(ValueOrigin origin) {
        return "\n  - " + origin.opening() + place(origin.file(), origin.line())
                + origin.aboutField(field -> code(field, NAME))
                + (origin.source().isEmpty() ? "." : ": " + code(origin.source(), NAME));
    }

    private void ranking(Report cause, int reasons) {
        if (cause.methods().isEmpty()) {
            blocks.add(Words.whyNoSuspects(cause));
        } else {
            blocks.add(
                    "**" + Words.level(cause) + ".** " + prose(cause.evidence().text()));
            suspects(cause, reasons);
            mend(cause);
        }
        rerun(cause);
    }

    private void rerun(Report cause) {
        if (cause.rerun() != null && cause.rerun().length() <= LONGEST_COMMAND) {
            blocks.add("To run the failing tests again:\n\n" + Markdown.block("sh", cause.rerun()));
        }
    }

    /** Bullets, since a numbered list would renumber a tie. */
    private void suspects(Report cause, int reasons) {
        blocks.add("**" + Words.readFirst(cause) + ":**");
        blocks.add(bullets(
                cause.suspects().stream().map(method -> suspect(cause, method, method.firstLineToRead(), reasons))));
        int lastRank = cause.suspects().get(cause.suspects().size() - 1).rank();
        long unlisted = cause.methods().stream()
                .skip(Report.SUSPECTS)
                .filter(method -> method.rank() == lastRank)
                .count();
        if (unlisted > 0) {
            blocks.add("Also tied at rank " + lastRank + ": " + Words.count(unlisted, "more method") + ".");
        }
        cause.overlooked().ifPresent(method -> {
            blocks.add("Ranked lower, but worth a look:");
            blocks.add("- " + suspect(cause, method, method.hints().get(0).line(), 0));
        });
    }

    /** The best-ranked mutant that mends every failing test and breaks no other. */
    private void mend(Report cause) {
        for (Report.Method method : cause.methods()) {
            for (Report.Hint hint : method.hints() == null ? List.<Report.Hint>of() : method.hints()) {
                Report.Diff diff = hint.diff();
                boolean mends = hint.failingPass() == cause.failingTests().size() && hint.passingBreak() == 0;
                if (mends && diff != null && diff.after() != null) {
                    String after = diff.after().isEmpty() ? "" : "\n+ " + Markdown.line(diff.after(), PATH);
                    blocks.add("A hint, and not necessarily the fix: the failing tests pass with this change at "
                            + place(method.file(), diff.line()) + ", and " + Words.sideEffects(hint) + ".\n\n"
                            + Markdown.block("diff", "- " + Markdown.line(diff.before(), PATH) + after));
                    return;
                }
            }
        }
    }

    private String suspect(Report cause, Report.Method method, int line, int reasons) {
        String heading = "**" + method.rank() + (cause.tieSize(method) > 1 ? " (tie)" : "") + ".** "
                + code(Words.shortName(method.name()), NAME) + " at " + place(method.file(), line);
        Optional<String> source = Stream.ofNullable(method.source())
                .flatMap(List::stream)
                .filter(shown -> shown.line() == line && !shown.text().isBlank())
                .map(shown -> ": " + code(shown.text(), NAME))
                .findFirst();
        return heading
                + source.orElse("")
                + method.leadingReasons(reasons).stream()
                        .map(reason -> "\n  - " + prose(reason.text()))
                        .collect(Collectors.joining());
    }

    private String place(String file, int line) {
        return Markdown.place(repository, file, line);
    }

    private String unfinishedStages() {
        return report.stages().stream()
                .filter(stage ->
                        stage.status() != Stage.Status.COMPLETE && !stage.name().equals(Stage.CHANGES))
                .map(stage -> "The " + prose(stage.name()) + " stage " + Words.ending(stage) + ". ")
                .collect(Collectors.joining());
    }

    private <T> void list(List<T> items, Function<T, String> describe, String noun) {
        list(items, describe, item -> null, noun);
    }

    private <T> void list(List<T> items, Function<T, String> describe, Function<T, Mismatch> mismatch, String noun) {
        Stream<String> listed = ComparedFailure.first(items, mismatch, LISTED).stream()
                .map(item -> describe.apply(item) + bothFailures(mismatch.apply(item)));
        Stream<String> rest = items.size() > LISTED
                ? Stream.of("and " + Words.count(items.size() - LISTED, "more " + noun))
                : Stream.empty();
        if (!items.isEmpty()) {
            blocks.add(bullets(Stream.concat(listed, rest)));
        }
    }

    private static String bothFailures(Mismatch mismatch) {
        return ComparedFailure.of(mismatch).stream()
                .map(failure -> "\n  - " + failure.where() + ": " + code(failure.summary(), COMPARED_FAILURE))
                .collect(Collectors.joining());
    }

    private static String bullets(Stream<String> items) {
        return items.map(item -> "- " + item).collect(Collectors.joining("\n"));
    }
}
