package io.github.deeprl4fl.report;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import io.github.deeprl4fl.record.Manifest;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes a report from a record and its ranking, and gives its JSON form. */
public final class Reports {
    private static final Gson JSON =
            new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

    private final RunRecord record;
    private final Sources sources;
    private final FailingTests failingTests;
    private final List<Stage> stages;

    private Reports(RunRecord record, Stage model) {
        this.record = record;
        sources = new Sources(record.code());
        failingTests = new FailingTests(record, sources);
        stages = stages(record, model);
    }

    /** Without groups. */
    public static Report of(RunRecord record, Ranking ranking, Stage model) {
        return of(record, List.of(), ranking, model);
    }

    /** A ranking by the model must hold one for each cause. */
    public static Report of(RunRecord record, List<Causes.Cause> causes, Ranking ranking, Stage model) {
        return new Reports(record, model).report(causes, ranking);
    }

    private Report report(List<Causes.Cause> causes, Ranking ranking) {
        List<Report.Group> groups = IntStream.range(0, causes.size())
                .mapToObj(index -> group(index, causes.get(index), ranking))
                .toList();
        List<Report.Method> methods = new Explainer(record, ranking, sources, groups.isEmpty()).methods();
        List<Report.Warning> warnings = Warnings.of(record, sources, ranking, methods, stages);
        Report.Evidence evidence = groups.isEmpty()
                ? Rating.of(ranking, warnings, stages)
                : new Report.Evidence(
                        Report.Level.UNRATED, "This ranking mixes several causes. Each group has its own.");
        return new Report(
                Report.FORMAT_VERSION,
                status(record),
                ranking.ranker(),
                ranking.device(),
                null,
                warnings,
                record.tests().size() - record.failingTests().size(),
                failingTests.describe(groups),
                methods,
                ranking.statements(),
                record.manifest().leftOut(),
                record.manifest().notes(),
                stages,
                null,
                evidence,
                Rerun.command(record, record.failingIndexes()),
                groups,
                ranking.statements().stream()
                        .map(Report.Statement::file)
                        .distinct()
                        .map(sources::whole)
                        .toList());
    }

    private Report.Group group(int index, Causes.Cause cause, Ranking whole) {
        RunRecord own = Subset.of(record, cause.tests());
        Ranking ranking = whole.ranker() == Report.Ranker.OCHIAI
                ? OchiaiRanking.of(own)
                : whole.groups().get(index);
        List<Report.Method> methods = new Explainer(own, ranking, sources, true).methods();
        List<Report.Warning> warnings = new ArrayList<>(Warnings.of(own, sources, ranking, methods, stages));
        if (cause.mixed()) {
            warnings.add(0, Warnings.mixedCauses());
        }
        Set<Integer> members = Set.copyOf(cause.tests());
        List<Integer> order = failingTests.order();
        return new Report.Group(
                Character.toString('A' + index),
                cause.basis(),
                IntStream.range(0, order.size())
                        .filter(at -> members.contains(order.get(at)))
                        .boxed()
                        .toList(),
                Rating.of(ranking, warnings, stages),
                warnings.stream()
                        .filter(warning -> !Warnings.isAboutTheRun(warning))
                        .toList(),
                Rerun.command(record, cause.tests()),
                methods,
                ranking.statements());
    }

    /** The record's stages, and then the model's. */
    public static List<Stage> stages(RunRecord record, Stage model) {
        return Stream.concat(record.manifest().stagesOfWholeRun().stream(), Stream.of(model))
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
