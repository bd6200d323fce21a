package io.github.deeprl4fl.driver.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.deeprl4fl.report.ConsoleReport;
import io.github.deeprl4fl.report.Report;
import io.github.deeprl4fl.report.ci.Annotations;
import io.github.deeprl4fl.report.ci.MarkdownSummary;
import io.github.deeprl4fl.report.ci.Repository;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;

/** Hands a report to GitHub's runner, if there is one. */
record GitHubActions(Map<String, String> environment, PrintStream out, PrintStream err) {
    /** The runner drops a larger summary whole, with what the step's other tools wrote. */
    private static final int MOST_SUMMARY_BYTES = 1024 * 1024;

    void publish(Report report, Repository repository) {
        if ("true".equals(environment.get("GITHUB_ACTIONS"))) {
            // Maven starts its output with a colour code, even when quiet, which would hide a command on that line.
            out.println();
            Annotations.of(report, repository).forEach(out::println);
            out.flush();
        }
        String file = environment.getOrDefault("GITHUB_STEP_SUMMARY", "");
        if (!file.isEmpty()) {
            append(file, ("\n\n" + MarkdownSummary.of(report, repository)).getBytes(UTF_8));
        }
    }

    private void append(String name, byte[] summary) {
        try {
            Path file = Path.of(name);
            if (Files.exists(file) && Files.size(file) + summary.length > MOST_SUMMARY_BYTES) {
                warn("it would pass GitHub's limit of 1 MiB for a step");
            } else {
                Files.write(file, summary, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            }
        } catch (IOException | InvalidPathException e) {
            warn(e.toString());
        }
    }

    private void warn(String cause) {
        err.println(ConsoleReport.harmless("warning: The job summary was not written (" + cause + "). "
                + MarkdownSummary.FILE + " in the report's folder has the same text."));
        err.flush();
    }
}
