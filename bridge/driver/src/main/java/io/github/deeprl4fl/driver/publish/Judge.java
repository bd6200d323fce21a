package io.github.deeprl4fl.driver.publish;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import io.github.deeprl4fl.driver.options.RankOptions;
import io.github.deeprl4fl.engine.Cnn;
import io.github.deeprl4fl.engine.Core;
import io.github.deeprl4fl.engine.Device;
import io.github.deeprl4fl.report.Causes;
import io.github.deeprl4fl.report.Ranking;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Has a native library rank a record that is on disk. */
public final class Judge {
    private static final Gson JSON = new Gson();

    private Judge() {}

    /** A first run unpacks libtorch while the tests run. */
    public static void prepare(RankOptions options) {
        if (options.device() != Device.NONE) {
            Cnn.choose(options.device(), options.libtorch());
            Thread unpacking = new Thread(Cnn::prepare, "deeprl4fl-unpack");
            unpacking.setDaemon(true);
            unpacking.start();
        }
    }

    static Ranking rank(Path record, List<Causes.Cause> causes, RankOptions options) {
        Cnn.choose(options.device(), options.libtorch());
        JsonObject request = new JsonObject();
        request.addProperty("command", "rank");
        request.addProperty("record", record.toAbsolutePath().toString());
        request.addProperty("device", options.device().toString());
        request.addProperty("model", Objects.toString(options.model(), null));
        request.add(
                "groups",
                JSON.toJsonTree(causes.stream().map(Causes.Cause::tests).toList()));
        String json = request.toString();
        return JSON.fromJson(options.device() == Device.NONE ? Core.send(json) : Cnn.send(json), Ranking.class);
    }
}
