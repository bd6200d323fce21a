package io.github.deeprl4fl.report;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import io.github.deeprl4fl.record.Manifest;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.Stage;
import java.util.List;
import java.util.stream.Stream;

/** Makes a report from a record and its ranking, and gives its JSON form. */
public final class Reports {
    private static final Gson JSON =
            new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

    private Reports() {}

    public static Report of(RunRecord record, Ranking ranking, Stage model) {
        Sources sources = new Sources(record.code());
        List<Stage> stages = stages(record, model);
        List<Report.Method> methods = new Explainer(record, ranking, sources).methods();
        return new Report(
                Report.FORMAT_VERSION,
                status(record),
                ranking.ranker(),
                ranking.device(),
                null,
                Warnings.of(record, ranking, methods, stages),
                record.tests().size() - record.failingTests().size(),
                new FailingTests(record, sources).describe(),
                methods,
                ranking.statements(),
                record.manifest().leftOut(),
                record.manifest().notes(),
                stages,
                null,
                null,
                Rerun.command(record, record.failingIndexes()),
                List.of(),
                List.of());
    }

    /** The record's stages, and then the model's. */
    public static List<Stage> stages(RunRecord record, Stage model) {
        return Stream.concat(record.manifest().stages().stream(), Stream.of(model))
                .map(stage -> new Stage(
                        stage.name(),
                        stage.status(),
                        Math.round(stage.seconds() * 1000) / 1000.0,
                        stage.detail(),
                        stage.mutants(),
                        stage.executions()))
                .toList();
    }

    public static String toJson(Report report) {
        return JSON.toJson(report) + "\n";
    }

    private static Report.Status status(RunRecord record) {
        if (!record.failingTests().isEmpty()) {
            return Report.Status.RANKED;
        }
        boolean failedOnce = record.manifest().leftOut().stream()
                .anyMatch(test -> test.reason() != Manifest.Reason.FAILS_ONLY_IN_REPLAY);
        return failedOnce ? Report.Status.NOT_REPRODUCED : Report.Status.NO_FAILURES;
    }
}
