package io.github.deeprl4fl.driver.publish;

import io.github.deeprl4fl.driver.git.Checkout;
import io.github.deeprl4fl.driver.merge.OneFailure;
import io.github.deeprl4fl.driver.options.RankOptions;
import io.github.deeprl4fl.driver.run.TemporaryFolder;
import io.github.deeprl4fl.driver.run.UserError;
import io.github.deeprl4fl.launch.Outputs;
import io.github.deeprl4fl.record.AtomicFile;
import io.github.deeprl4fl.record.RecordWriter;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.report.ConsoleReport;
import io.github.deeprl4fl.report.Patches;
import io.github.deeprl4fl.report.Report;
import io.github.deeprl4fl.report.Reports;
import io.github.deeprl4fl.report.Verdict;
import io.github.deeprl4fl.report.Words;
import io.github.deeprl4fl.report.ci.CodeQuality;
import io.github.deeprl4fl.report.ci.MarkdownSummary;
import io.github.deeprl4fl.report.ci.Repository;
import io.github.deeprl4fl.report.ci.Sarif;
import io.github.deeprl4fl.report.html.HtmlReport;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Everything after the record: ranks it, writes the report and prints the summary. */
public final class Publisher {
    /** Beside the record, where the report for one of its failing tests goes by default. */
    public static final String FOLDER_FOR_ONE_TEST = "deeprl4fl-one-test";

    private static final String JSON = "report.json";
    private static final String RECORD = "record.zip";

    private final Path folder;
    private final PrintStream out;
    private final PrintStream err;
    private final Map<String, String> environment;
    private final GitHubActions gitHub;

    public Publisher(Path outFolder, PrintStream out, PrintStream err) {
        this(outFolder, out, err, System.getenv());
    }

    Publisher(Path outFolder, PrintStream out, PrintStream err, Map<String, String> environment) {
        this.folder = outFolder.toAbsolutePath().normalize();
        this.out = out;
        this.err = err;
        this.environment = environment;
        this.gitHub = new GitHubActions(environment, out, err);
    }

    /** Removes an older run's report and record, and nothing else in the folder. */
    public void clear() {
        clearReport();
        delete(RECORD);
        if (Files.isDirectory(folder.resolve(FOLDER_FOR_ONE_TEST), LinkOption.NOFOLLOW_LINKS)) {
            new Publisher(folder.resolve(FOLDER_FOR_ONE_TEST), out, err, environment).clearReport();
        }
    }

    /** Removes an older report but keeps the record, which may be the very one to rank. */
    public void clearReport() {
        List.of(JSON, MarkdownSummary.FILE, Sarif.FILE, CodeQuality.FILE).forEach(this::delete);
        try {
            HtmlReport.clear(folder);
            Outputs.removePatches(folder);
        } catch (IOException e) {
            throw new UserError(cannotWrite(e), e);
        }
    }

    /** Returns the exit status. */
    public int publish(RunRecord record, Path recordFile, RankOptions options, Origin origin) {
        return publish(new Judge(record, recordFile, options).report(), record, origin);
    }

    /** Like {@link #publish}, but as if no other failing test had run than the one with exactly this name. */
    public int publishFor(String test, RunRecord record, RankOptions options, Origin origin) {
        RunRecord narrowed = OneFailure.of(record, test);
        int others = record.tests().size() - narrowed.tests().size();
        String text = "This report is for " + Words.shortName(test) + " alone."
                + (others == 0 ? "" : " It leaves out " + Words.count(others, "other failing test") + ".");
        try (TemporaryFolder temporary = TemporaryFolder.named("record")) {
            Path file = temporary.path().resolve(RECORD);
            RecordWriter.write(narrowed, file);
            Report report = new Judge(narrowed, file, options).report();
            boolean isRanked = report.status() != Report.Status.ERROR;
            return publish(
                    isRanked ? report.withFirst(new Report.Warning("one-test", text, false, true)) : report,
                    narrowed,
                    origin);
        } catch (IOException e) {
            return publishError("Cannot write to the temporary folder (" + e + "). Check its free space.");
        }
    }

    private int publish(Report judged, RunRecord record, Origin origin) {
        Report report = judged;
        if (report.status() == Report.Status.ERROR) {
            return fail(report);
        }
        Repository repository = Repository.NONE;
        if (!report.statements().isEmpty() || report.verdicts().stream().anyMatch(Verdict::isChange)) {
            Checkout checkout = new Checkout(origin.root(), record.code(), environment);
            report = report.statements().isEmpty() ? report : origin.withChanges(report, checkout, record.undoing());
            repository = checkout.repository();
        }
        report = Patches.locate(report, folder, origin.root());
        try {
            Patches.write(report, record.undoing(), folder);
            write(report, repository);
        } catch (IOException e) {
            return publishError(cannotWrite(e));
        }
        ConsoleReport.lines(report, folder.resolve(HtmlReport.PAGE)).forEach(out::println);
        out.flush();
        gitHub.publish(report, repository);
        return 0;
    }

    /** Prints the message, leaves a report that says the same, and returns the exit status. */
    public int publishError(String message) {
        return fail(Report.error(message, List.of()));
    }

    private int fail(Report report) {
        printError(report.error());
        try {
            clearReport();
            write(report, Repository.NONE);
        } catch (IOException | UserError e) {
            if (!report.error().contains(folder.toString())) {
                printError(cannotWrite(e));
            }
        }
        gitHub.publish(report, Repository.NONE);
        return 1;
    }

    private void printError(String message) {
        ("error: " + message).lines().map(ConsoleReport::harmless).forEach(err::println);
        err.flush();
    }

    /** report.json comes last, so that whoever finds it finds the page too. */
    private void write(Report report, Repository repository) throws IOException {
        write(MarkdownSummary.FILE, MarkdownSummary.of(report, repository));
        write(Sarif.FILE, Sarif.of(report, repository));
        if (report.status() != Report.Status.ERROR) {
            // This format cannot tell of an error, and an empty list would say that all is well.
            write(CodeQuality.FILE, CodeQuality.of(report, repository));
        }
        HtmlReport.write(report, folder);
        write(JSON, Reports.toJson(report));
    }

    private void write(String name, String text) throws IOException {
        AtomicFile.write(folder.resolve(name), stream -> stream.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    private void delete(String name) {
        try {
            if (Files.isDirectory(folder)) {
                Files.deleteIfExists(folder.resolve(name));
            }
        } catch (IOException e) {
            throw new UserError(cannotWrite(e), e);
        }
    }

    private String cannotWrite(Exception cause) {
        return "Cannot write the report to " + folder + " (" + cause + "). Choose a folder that can be written to.";
    }
}
