package io.github.deeprl4fl.driver.publish;

import com.google.gson.JsonObject;
import io.github.deeprl4fl.driver.options.RankOptions;
import io.github.deeprl4fl.driver.run.Background;
import io.github.deeprl4fl.driver.run.Stopwatch;
import io.github.deeprl4fl.engine.Cnn;
import io.github.deeprl4fl.engine.Core;
import io.github.deeprl4fl.engine.Device;
import io.github.deeprl4fl.engine.EngineException;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.report.Judgement;
import io.github.deeprl4fl.report.OchiaiRanking;
import io.github.deeprl4fl.report.Report;
import io.github.deeprl4fl.report.Reports;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;

/** Gets a record's report from the best that runs here: the CNN, else the core alone, else a bare Ochiai list. */
public final class Judge {
    private final RunRecord record;
    private final RankOptions options;
    private final String request;
    private final Stopwatch stopwatch = new Stopwatch();

    Judge(RunRecord record, Path recordFile, RankOptions options) {
        this.record = record;
        this.options = options;
        JsonObject json = new JsonObject();
        json.addProperty("command", "judge");
        json.addProperty("record", recordFile.toAbsolutePath().toString());
        json.addProperty("device", options.device().toString());
        json.addProperty("model", hasFailures() ? Objects.toString(options.model(), null) : null);
        request = json.toString();
    }

    /** A first run unpacks libtorch while the tests run. */
    public static void prepare(RankOptions options) {
        if (options.device() != Device.NONE) {
            Cnn.choose(options.device(), options.libtorch());
            Background.start(Cnn::prepare);
        }
    }

    /**
     * Loads libtorch while a record is read that is on disk already, so that a crash there loses nothing. The caller has
     * to wait for the result before it exits, since a library that is half loaded cannot be unloaded.
     */
    public static CompletableFuture<Void> load(RankOptions options) {
        if (options.device() == Device.NONE) {
            return CompletableFuture.completedFuture(null);
        }
        Cnn.choose(options.device(), options.libtorch());
        return Background.start(Cnn::require).exceptionally(reportedByTheFirstRequest -> null);
    }

    Report report() {
        Background.start(Judgement::prepare);
        if (options.device() == Device.NONE || !hasFailures()) {
            return byCore(null);
        }
        try {
            Cnn.choose(options.device(), options.libtorch());
            return report(Judgement.parse(Cnn.send(request)), Stage.Status.COMPLETE, null);
        } catch (EngineException e) {
            if (e.isRefusal()) {
                return error(e.getMessage(), e);
            }
            if (options.device() == Device.CUDA) {
                return error("The device cuda was asked for, but the model could not run. " + e.getMessage(), e);
            }
            return byCore("The CNN could not run, so the model's linear part ranked alone. " + e.getMessage()
                    + " The device none ranks that way without trying the CNN.");
        }
    }

    private Report byCore(String whyNoCnn) {
        try {
            return report(Judgement.parse(Core.send(request)), Stage.Status.COMPLETE, whyNoCnn);
        } catch (EngineException e) {
            return e.isRefusal()
                    ? error(e.getMessage(), e)
                    : report(OchiaiRanking.of(record, e.getMessage()), Stage.Status.FAILED, e.getMessage());
        }
    }

    private Report report(Judgement judgement, Stage.Status status, String detail) {
        Stage model = hasFailures()
                ? new Stage(Stage.MODEL, status, stopwatch.seconds(), detail)
                : Stage.skipped(Stage.MODEL, "There was no failing test to rank by.");
        return Reports.of(record, judgement, model);
    }

    private Report error(String message, EngineException cause) {
        Stage model = new Stage(Stage.MODEL, Stage.Status.FAILED, stopwatch.seconds(), cause.getMessage());
        return Report.error(message, Reports.stages(record, model));
    }

    private boolean hasFailures() {
        return !record.failingTests().isEmpty();
    }
}
