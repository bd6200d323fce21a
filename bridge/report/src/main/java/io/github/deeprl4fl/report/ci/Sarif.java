package io.github.deeprl4fl.report.ci;

import static io.github.deeprl4fl.report.ci.Json.object;

import io.github.deeprl4fl.report.Report;
import io.github.deeprl4fl.report.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** SARIF 2.1.0: one run, whose results are notes. A run without results closes the alerts of the one before. */
public final class Sarif {
    public static final String FILE = "report.sarif";

    private static final String SCHEMA =
            "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
    private static final int MOST = 10;
    private static final int LONGEST = 1000;
    private static final String MEANING = "DeepRL4FL ranked this method among the likeliest causes of failing tests."
            + " A rank says where to look first. It does not say that the method is wrong.";

    private Sarif() {}

    public static String of(Report report, Repository repository) {
        Map<String, Object> run = object("tool", object("driver", driver()));
        run.put("invocations", List.of(invocation(report)));
        run.put(
                "results",
                Finding.best(report, MOST).stream()
                        .map(finding -> result(finding, repository))
                        .toList());
        return Json.text(object("$schema", SCHEMA, "version", "2.1.0", "runs", List.of(run)));
    }

    private static Map<String, Object> driver() {
        Map<String, Object> rule = object("id", Finding.RULE, "name", "SuspectMethod");
        rule.put("shortDescription", message("Suspect for failing tests"));
        rule.put("fullDescription", message(MEANING));
        rule.put("help", message(MEANING + " The run's index.html has the evidence."));
        rule.put("defaultConfiguration", object("level", "note"));
        String version = Sarif.class.getPackage().getImplementationVersion();
        return object("name", "DeepRL4FL", "version", version, "rules", List.of(rule));
    }

    private static Map<String, Object> invocation(Report report) {
        boolean finished = report.status() != Report.Status.ERROR;
        List<Map<String, Object>> notifications = new ArrayList<>();
        if (report.methods().isEmpty()) {
            notifications.add(notification(
                    finished ? "note" : "error", Words.headline(report) + ". " + Words.whyNoSuspects(report)));
        }
        report.warnings().forEach(warning -> notifications.add(notification("warning", warning.text())));
        return object("executionSuccessful", finished, "toolExecutionNotifications", notifications);
    }

    private static Map<String, Object> notification(String level, String text) {
        return object("level", level, "message", message(Markdown.line(text, LONGEST)));
    }

    private static Map<String, Object> result(Finding finding, Repository repository) {
        List<String> sentences = Stream.concat(Stream.of(finding.title() + "."), finding.sentences().stream())
                .toList();
        Map<String, Object> message = message(String.join("\n", sentences));
        message.put("markdown", braces(sentences.stream().map(Markdown::prose).collect(Collectors.joining("\n\n"))));

        Map<String, Object> place = object("artifactLocation", object("uri", repository.uri(finding.file())));
        place.put("region", object("startLine", finding.line()));
        Map<String, Object> method =
                object("fullyQualifiedName", Markdown.line(finding.method(), LONGEST), "kind", "function");

        Map<String, Object> result = object("ruleId", Finding.RULE, "ruleIndex", 0, "level", "note");
        result.put("message", message);
        result.put("locations", List.of(object("physicalLocation", place, "logicalLocations", List.of(method))));
        result.put("partialFingerprints", object("suspectMethod/v1", finding.fingerprint()));
        return result;
    }

    /** Even SARIF's plain text has links, as {@code [text](target)}. */
    private static Map<String, Object> message(String text) {
        return object("text", braces(text).replace("](", "] ("));
    }

    /** A single brace would start a placeholder. */
    private static String braces(String text) {
        return text.replace("{", "{{").replace("}", "}}");
    }
}
