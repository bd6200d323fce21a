package io.github.deeprl4fl.driver.capture;

import io.github.deeprl4fl.driver.run.Background;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.run.RecordTexts;
import io.github.deeprl4fl.driver.run.Stopwatch;
import io.github.deeprl4fl.driver.stage.CaptureStage;
import io.github.deeprl4fl.driver.stage.CaptureStage.Need;
import io.github.deeprl4fl.driver.stage.Completion;
import io.github.deeprl4fl.driver.stage.Evidence;
import io.github.deeprl4fl.driver.stage.RecordDraft;
import io.github.deeprl4fl.driver.stage.StageContext;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.Stage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * Runs a list of stages. The first finds the failing tests, so its failure ends the run. Any other that fails costs only
 * its own evidence.
 */
final class StageRunner implements AutoCloseable {
    /** @param hasFindings whether it ran and returned */
    private record Ended(CaptureStage stage, Completion completion, double seconds, boolean hasFindings) {
        static Ended withNothing(CaptureStage stage, Stage.Status status, double seconds, String why) {
            return new Ended(stage, new Completion(status, List.of(why)), seconds, false);
        }

        Stage toRecord() {
            return new Stage(stage.name(), completion.status(), seconds, completion.detail());
        }
    }

    private final StageContext context;
    private final List<CaptureStage> stages;
    private final Evidence evidence;
    private final Map<CaptureStage, RuntimeException> notPrepared = new HashMap<>();
    private final List<Ended> ended = new ArrayList<>();

    StageRunner(StageContext context, List<CaptureStage> stages, Evidence evidence) {
        this.context = context;
        this.stages = stages;
        this.evidence = evidence;
    }

    void runAll() throws IOException {
        stages.forEach(this::prepare);
        add(List.of(run(stages.get(0), new Stopwatch())));
        new FirstSuspects(context, evidence).start();
        int next = 1;
        while (next < stages.size()) {
            CaptureStage main = stages.get(next);
            List<CaptureStage> beside = stages.stream()
                    .skip(next + 1)
                    .takeWhile(StageRunner::needsNoJvm)
                    .toList();
            runTogether(main, beside);
            next += 1 + beside.size();
        }
    }

    private void prepare(CaptureStage stage) {
        try {
            stage.prepare(evidence, deadlineOf(stage));
        } catch (RuntimeException e) {
            notPrepared.put(stage, e);
        }
    }

    private static boolean needsNoJvm(CaptureStage stage) {
        return !stage.needs().contains(Need.REPLAY_JVMS) && !stage.needs().contains(Need.CONFINED_JVMS);
    }

    private void runTogether(CaptureStage main, List<CaptureStage> beside) {
        if (main.needs().contains(Need.CONFINED_JVMS)) {
            // Their tests must let go of their files before those are copied for altered code.
            context.replayJvms().discardAll();
        }
        List<CompletableFuture<Ended>> running = beside.stream()
                .map(stage -> Background.supply(() -> attempt(stage)))
                .toList();
        for (int at = 0; at < beside.size(); at++) {
            double share = beside.get(at).shareBeforeOthers();
            if (share > 0) {
                context.progress().show(beside.get(at).name());
                Background.waitFor(running.get(at), context.budget().at(share));
            }
        }
        context.progress().show(main.name());
        List<Ended> all = new ArrayList<>(List.of(attempt(main)));
        for (int at = 0; at < beside.size(); at++) {
            context.progress().show(beside.get(at).name());
            all.add(running.get(at).join());
        }
        // Only now, so that what a stage sees does not depend on which of them is faster.
        add(all);
    }

    private Ended attempt(CaptureStage stage) {
        Stopwatch stopwatch = new Stopwatch();
        try {
            Optional<String> why = whySkipped(stage);
            return why.isPresent()
                    ? Ended.withNothing(stage, Stage.Status.SKIPPED, 0, why.get())
                    : run(stage, stopwatch);
        } catch (IOException | RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
            return Ended.withNothing(stage, Stage.Status.FAILED, stopwatch.seconds(), Background.describe(e));
        }
    }

    private Optional<String> whySkipped(CaptureStage stage) {
        if (stage.needs().contains(Need.SUSPECT_LINES) && evidence.suspects().isEmpty()) {
            return Optional.of(
                    evidence.coverage().failing().isEmpty()
                            ? "There is no failure to explain."
                            : "The failing tests ran none of the project's code.");
        }
        return notPrepared.containsKey(stage) ? Optional.empty() : stage.whySkipped(evidence);
    }

    private Ended run(CaptureStage stage, Stopwatch stopwatch) throws IOException {
        if (notPrepared.containsKey(stage)) {
            throw notPrepared.get(stage);
        }
        Completion completion = stage.run(evidence, deadlineOf(stage));
        return new Ended(stage, completion, stopwatch.seconds(), true);
    }

    private Deadline deadlineOf(CaptureStage stage) {
        return context.budget().at(stage.shareOfBudget());
    }

    private void add(List<Ended> together) {
        ended.addAll(together);
        evidence.addFinished(
                together.stream().filter(Ended::hasFindings).map(Ended::stage).toList());
    }

    /** The commit may be null. */
    RunRecord record(String commit) {
        context.progress().show("writing the record");
        RecordTexts texts = new RecordTexts(context.secrets());
        List<String> notes = new ArrayList<>();
        RecordDraft draft = RecordDraft.whole(context, evidence.coverage(), evidence.suspects());
        for (int at = 0; at < ended.size(); at++) {
            Ended one = ended.get(at);
            try {
                if (one.hasFindings()) {
                    one.stage().notes(evidence).stream().map(texts::note).forEach(notes::add);
                    one.stage().addTo(draft);
                }
            } catch (RuntimeException e) {
                if (at == 0) {
                    throw e;
                }
                // The draft may hold half of its part, so the record is made again without it.
                ended.set(
                        at, Ended.withNothing(one.stage(), Stage.Status.FAILED, one.seconds(), Background.describe(e)));
                return record(commit);
            }
        }
        return draft.toRecord(
                ended.stream().map(Ended::toRecord).map(texts::stage).toList(), notes, commit);
    }

    @Override
    public void close() {
        for (CaptureStage stage : stages) {
            try {
                stage.close();
            } catch (RuntimeException e) {
                // The record is made, and what a stage leaves behind ends with the driver.
                continue;
            }
        }
    }
}
