package io.github.deeprl4fl.report;

import io.github.deeprl4fl.record.Manifest;
import io.github.deeprl4fl.record.Mismatch;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The summary in a build's log. Its own text is ASCII, so that it survives any console's encoding. */
public final class ConsoleReport {
    private static final int LISTED = 3;
    private static final int VERDICTS = 5;
    static final int MAX_LINE_LENGTH = 1000;

    /** GitHub's and Azure's {@code ##[}, {@code ##vso[} and TeamCity's {@code ##teamcity[} work anywhere in a line. */
    private static final Pattern HASH_COMMAND = Pattern.compile("#(?=#\\w*\\[)");

    /** GitHub's {@code ::name} works at the start of a line. */
    private static final Pattern COLON_COMMAND = Pattern.compile("^([\\s\\p{Z}]*):(?=:)");

    private final Report report;
    private final List<String> lines = new ArrayList<>();

    private ConsoleReport(Report report) {
        this.report = report;
    }

    public static List<String> lines(Report report, Path page) {
        ConsoleReport console = new ConsoleReport(report);
        console.write();
        console.lines.add("");
        console.lines.add("Report: " + page.toUri());
        return console.lines.stream().map(ConsoleReport::harmless).toList();
    }

    /** One line that a terminal and a CI service will show and not obey. */
    public static String harmless(String text) {
        String line = Words.visible(text, false);
        return COLON_COMMAND
                .matcher(HASH_COMMAND.matcher(line).replaceAll("# "))
                .replaceFirst("$1: ");
    }

    private void write() {
        boolean grouped = !report.groups().isEmpty();
        boolean hasVerdicts = !report.leadingVerdicts().isEmpty();
        lines.add("DeepRL4FL: " + Words.headline(report) + "."
                + (grouped && !hasVerdicts ? " " + Words.causes(report) : ""));
        verdicts(report.leadingVerdicts());
        int start = lines.size();
        warnings(grouped ? Words.shared(report) : report.warnings());
        list(report.notes(), note -> lines.add("Note: " + Words.clip(note, MAX_LINE_LENGTH)), note -> null, "note");
        if (!grouped && !hasVerdicts) {
            failures(report.failingTests());
        }
        list(report.leftOut(), test -> lines.add(leftOut(test)), Manifest.LeftOut::mismatch, "left-out test");
        if (hasVerdicts && lines.size() > start) {
            lines.add(start, "");
        }
        changes(report.changesToList());
        if (!report.liesOutsideMainCode()) {
            causes(grouped, hasVerdicts);
        }
        VerdictWords.aside(report).ifPresent(text -> lines.addAll(List.of("", Words.clip(text, MAX_LINE_LENGTH))));
        if (report.rerun() != null && report.rerun().length() <= MAX_LINE_LENGTH) {
            lines.addAll(List.of("", "Rerun: " + report.rerun()));
        }
    }

    private void verdicts(List<Verdict> verdicts) {
        for (Verdict verdict : verdicts.subList(0, Math.min(VERDICTS, verdicts.size()))) {
            lines.addAll(List.of("", VerdictWords.title(verdict) + "."));
            failures(report.testsOf(verdict));
            lines.addAll(ConsoleVerdict.of(report, verdict));
        }
        if (verdicts.size() > VERDICTS) {
            lines.addAll(
                    List.of("", VerdictWords.moreVerdicts(verdicts.subList(VERDICTS, verdicts.size()), "the page")));
        }
    }

    private void causes(boolean grouped, boolean hasVerdicts) {
        if (hasVerdicts && !report.methods().isEmpty()) {
            lines.addAll(List.of("", VerdictWords.aboutRanking(report)));
        }
        List<Report> causes = report.byCause();
        for (int index = 0; index < causes.size(); index++) {
            Report cause = causes.get(index);
            if (cause.liesOutsideMainCode() || cause.isUndone() && index >= VERDICTS) {
                continue;
            }
            lines.add("");
            if (grouped) {
                group(report.groups().get(index), cause);
            }
            ranking(cause);
        }
    }

    private void warnings(List<Report.Warning> warnings) {
        warnings.forEach(warning -> lines.add("Warning: " + Words.clip(warning.text(), MAX_LINE_LENGTH)));
    }

    private void group(Report.Group group, Report cause) {
        if (cause.isUndone()) {
            lines.add(VerdictWords.cause(group, cause) + ".");
            warnings(group.warnings());
            return;
        }
        lines.add("Cause " + group.name() + ", " + Words.count(group.tests().size(), "failing test") + ". "
                + Words.clip(group.basis(), MAX_LINE_LENGTH));
        warnings(group.warnings());
        failures(cause.failingTests());
    }

    private void changes(Changes changes) {
        if (changes == null || !changes.isWorthShowing()) {
            return;
        }
        lines.add("");
        if (changes.problem() != null) {
            lines.add("Note: " + Words.clip(changes.problem(), MAX_LINE_LENGTH));
        } else if (changes.suspects().isEmpty()) {
            lines.add(Words.noChangedSuspect(report));
        } else {
            lines.add("Best-ranked lines that changed " + changes.since() + ":");
            changes.suspects().stream()
                    .limit(LISTED)
                    .map(ConsoleReport::changed)
                    .forEach(lines::add);
        }
    }

    private static String changed(Changes.Suspect line) {
        return "  " + line.file() + ":" + line.line() + " (line rank " + line.rank()
                + (line.removal() ? ", after removed lines" : "") + ")"
                + (line.text() == null ? "" : "  " + Words.clip(line.text().strip(), 120));
    }

    private void ranking(Report cause) {
        if (cause.methods().isEmpty()) {
            lines.add(Words.whyNoSuspects(cause));
            return;
        }
        Report.Evidence evidence = cause.evidence();
        if (evidence.level() != Report.Level.UNRATED) {
            lines.add(Words.level(cause) + ". " + evidence.text());
        }
        suspects(cause);
    }

    private void failures(List<Report.FailingTest> tests) {
        Set<ValueOrigin> given = new HashSet<>();
        Consumer<Report.FailingTest> describe = test -> {
            lines.add(failure(test));
            if (test.origin() != null && given.add(test.origin())) {
                lines.add(origin(test.origin()));
            }
        };
        list(tests, describe, Report.FailingTest::mismatch, "failing test");
    }

    private static String origin(ValueOrigin origin) {
        return "    " + origin.opening() + Words.clip(origin.file(), 300) + ":" + origin.line()
                + origin.aboutField(field -> "`" + Words.clip(field, 120) + "`")
                + (origin.source().isEmpty() ? "." : ": " + Words.clip(origin.source(), 120));
    }

    private <T> void list(List<T> items, Consumer<T> describe, Function<T, Mismatch> mismatch, String noun) {
        for (T item : ComparedFailure.first(items, mismatch, LISTED)) {
            describe.accept(item);
            ComparedFailure.of(mismatch.apply(item))
                    .forEach(failure -> lines.add("    " + failure.where() + ": " + failure.summary()));
        }
        if (items.size() > LISTED) {
            lines.add("  ... and " + Words.count(items.size() - LISTED, "more " + noun));
        }
    }

    private static String failure(Report.FailingTest test) {
        return "  Failed: " + Words.clip(Words.shortName(test.name()), 120) + ": "
                + Words.clip(Words.failureInOneLine(test), 120);
    }

    private static String leftOut(Manifest.LeftOut test) {
        return "  Left out: " + Words.clip(test.name(), 200) + " (" + Words.whyLeftOut(test) + ")";
    }

    private void suspects(Report cause) {
        lines.add(Words.readFirst(cause) + ":");
        // Beside a patch the ranking is second, and must not push the verdict off the screen.
        List<Report.Method> listed = cause.suspects().stream()
                .limit(cause.isUndone() ? LISTED : Report.SUSPECTS)
                .toList();
        listed.forEach(method -> suspect(cause, method, method.firstLineToRead(), method.leadingReasons(1)));
        Report.Method last = listed.get(listed.size() - 1);
        long unlisted = cause.methods().stream()
                .skip(listed.size())
                .filter(method -> method.rank() == last.rank())
                .count();
        if (unlisted > 0) {
            lines.add("  ... and " + Words.count(unlisted, "more method") + " tied at rank " + last.rank());
        }
        cause.overlooked().ifPresent(method -> {
            lines.add("Ranked lower, but worth a look:");
            suspect(cause, method, method.hints().get(0).line(), method.leadingReasons(0));
        });
    }

    private void suspect(Report cause, Report.Method method, int line, List<Report.Reason> reasons) {
        String tie = cause.tieSize(method) > 1 ? " (tie)" : "";
        lines.add("  " + method.rank() + "." + tie + " " + Words.shortName(method.name()) + "  " + method.file() + ":"
                + line);
        reasons.forEach(reason -> lines.add("     " + Words.clip(reason.text(), MAX_LINE_LENGTH)));
    }
}
