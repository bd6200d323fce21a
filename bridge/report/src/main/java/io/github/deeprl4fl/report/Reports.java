package io.github.deeprl4fl.report;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import io.github.deeprl4fl.record.Manifest;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.Stage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes a report by putting a judgement into words and quoting the record, and gives its JSON form. */
public final class Reports {
    private static final Gson JSON =
            new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();
    private static final int MOST_MARKED_IN_EXCERPT = 6;
    private static final int LETTERS = 26;

    private final RunRecord record;
    private final Judgement judgement;
    private final Sources sources;
    private final FailingTests failingTests;
    private final int passingTests;

    /** From a test's index in the record to that among the report's failing tests. */
    private final Map<Integer, Integer> places = new HashMap<>();

    private Reports(RunRecord record, Judgement judgement) {
        this.record = record;
        this.judgement = judgement;
        sources = new Sources(record.code());
        failingTests = new FailingTests(record, sources);
        failingTests.order().forEach(test -> places.put(test, places.size()));
        passingTests = record.tests().size() - record.failingTests().size();
    }

    public static Report of(RunRecord record, Judgement judgement, Stage model) {
        return new Reports(record, judgement).report(model);
    }

    private Report report(Stage model) {
        List<Report.Group> groups = IntStream.range(0, judgement.groups().size())
                .mapToObj(this::group)
                .toList();
        List<Verdict> verdicts = judgement.verdicts().stream()
                .map(new Verdicts(record, sources, failingTests.order())::describe)
                .toList();
        Judgement.Findings whole = judgement.whole();
        Report.Status status = status(record);
        List<String> notes = new ArrayList<>(record.manifest().notes());
        if (model.status() == Stage.Status.COMPLETE && model.detail() != null) {
            notes.add(0, model.detail());
        }
        return new Report(
                Report.FORMAT_VERSION,
                status,
                status == Report.Status.RANKED ? judgement.ranker() : null,
                judgement.device(),
                null,
                warnings(whole),
                passingTests,
                failingTests.describe(groups, verdicts),
                verdicts,
                null,
                methods(whole, record.failingTests().size()),
                whole.statements(),
                record.manifest().leftOut(),
                notes,
                stages(record, model),
                null,
                evidence(whole.rating()),
                Rerun.command(record, record.failingIndexes()),
                groups,
                whole.statements().stream()
                        .map(Report.Statement::file)
                        .distinct()
                        .map(sources::whole)
                        .toList());
    }

    private Report.Group group(int index) {
        Judgement.Group group = judgement.groups().get(index);
        Set<Integer> members = Set.copyOf(group.tests());
        List<Integer> order = failingTests.order();
        return new Report.Group(
                groupName(index),
                group.basis().text(members.size()),
                IntStream.range(0, order.size())
                        .filter(at -> members.contains(order.get(at)))
                        .boxed()
                        .toList(),
                evidence(group.findings().rating()),
                warnings(group.findings()),
                Rerun.command(record, group.tests()),
                methods(group.findings(), members.size()),
                group.findings().statements());
    }

    /** Each patch has a group, so Z may be followed by AA. */
    private static String groupName(int index) {
        return (index < LETTERS ? "" : groupName(index / LETTERS - 1)) + Character.toString('A' + index % LETTERS);
    }

    private List<Report.Warning> warnings(Judgement.Findings findings) {
        boolean isBesideVerdict = judgement.verdicts().stream()
                .anyMatch(verdict -> verdict.ground().compared() != null);
        String weak = isBesideVerdict ? "Weak evidence for the ranking: " : "Weak evidence: ";
        return findings.warnings().stream()
                .map(warning -> new Report.Warning(
                        Kinds.of(warning.cause().getClass()),
                        (warning.weak() ? weak : "") + warning.cause().text(record.manifest()),
                        warning.weak(),
                        warning.aboutTheRun()))
                .toList();
    }

    private static Report.Evidence evidence(Judgement.Rating rating) {
        return rating == null
                ? null
                : new Report.Evidence(
                        Objects.requireNonNullElse(rating.level(), Report.Level.UNRATED),
                        rating.ground().text());
    }

    private List<Report.Method> methods(Judgement.Findings findings, int failing) {
        return IntStream.range(0, findings.methods().size())
                .mapToObj(index -> method(findings.methods().get(index), failing, index < Report.SUSPECTS))
                .toList();
    }

    private Report.Method method(Judgement.Method method, int failing, boolean isSuspect) {
        Judgement.Entry entry = method.entry();
        boolean isExplained = method.explanation() != null;
        Judgement.Explanation why = isExplained
                ? method.explanation()
                : new Judgement.Explanation(null, null, null, null, null, null, null);
        Judgement.MethodValues seen = method.values();
        return new Report.Method(
                entry.rank(),
                method.name(),
                entry.file(),
                entry.line(),
                entry.endLine(),
                entry.score(),
                entry.failing(),
                entry.passing(),
                entry.ochiai(),
                why.markedLines(),
                why.contributions(),
                isExplained ? reasons(why, failing) : null,
                why.hints(),
                isSuspect ? source(entry, why) : null,
                why.chain(),
                places.get(why.chainTest()),
                seen == null
                        ? null
                        : seen.calls().stream()
                                .map(call -> call.inTest(places.get(call.test())))
                                .toList(),
                seen == null
                        ? null
                        : seen.values().stream()
                                .map(value -> value.inTest(places.get(value.test())))
                                .toList(),
                why.pictures());
    }

    private List<Report.Reason> reasons(Judgement.Explanation why, int failing) {
        ReasonFact.Context context = new ReasonFact.Context(failing, passingTests, why.hints());
        return why.reasons().stream()
                .map(fact -> new Report.Reason(Kinds.of(fact.getClass()), fact.line(), fact.text(context)))
                .toList();
    }

    private List<Report.SourceLine> source(Judgement.Entry method, Judgement.Explanation why) {
        // The bare list knows only the executable lines, which leave out the declaration and the closing brace.
        int margin = judgement.ranker() == Report.Ranker.OCHIAI ? 1 : 0;
        List<Integer> focus = Stream.of(
                        why.markedLines().stream().limit(MOST_MARKED_IN_EXCERPT),
                        why.reasons().stream().map(ReasonFact::line).filter(Objects::nonNull),
                        why.hints().stream().map(Report.Hint::line),
                        failingTests.originLines(method.file()))
                .flatMap(lines -> lines)
                .toList();
        return Excerpt.of(sources.text(method.file()), method.line() - margin, method.endLine() + margin, focus);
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
