package io.github.deeprl4fl.report.ci;

import static io.github.deeprl4fl.report.ci.Json.object;

import io.github.deeprl4fl.report.Report;
import java.util.Map;

/** GitLab's Code Quality report. */
public final class CodeQuality {
    public static final String FILE = "gl-code-quality-report.json";

    private static final int MOST = 10;

    private CodeQuality() {}

    public static String of(Report report, Repository repository) {
        return Json.text(Finding.best(report, MOST).stream()
                .map(finding -> issue(finding, repository))
                .toList());
    }

    private static Map<String, Object> issue(Finding finding, Repository repository) {
        String description =
                finding.title() + ". " + String.join(" ", finding.sentences().subList(0, 2));
        Map<String, Object> issue = object("description", description, "check_name", "deeprl4fl/" + Finding.RULE);
        issue.put("fingerprint", finding.fingerprint());
        issue.put("severity", finding.doubtful() ? "info" : "minor");
        issue.put(
                "location", object("path", repository.path(finding.file()), "lines", object("begin", finding.line())));
        return issue;
    }
}
