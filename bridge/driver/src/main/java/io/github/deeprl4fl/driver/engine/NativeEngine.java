package io.github.deeprl4fl.driver.engine;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import io.github.deeprl4fl.driver.publish.RankOptions;
import io.github.deeprl4fl.report.Causes;
import io.github.deeprl4fl.report.Ranking;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** The one door to the Rust library: a JSON request in, a JSON response out. Failures are {@link EngineException}s. */
public final class NativeEngine {
    private static final Gson JSON = new Gson();

    private NativeEngine() {}

    /** Says which libtorch to take. A process can load only one, so this changes nothing after the first request. */
    public static void choose(RankOptions options) {
        NativeLibraries.choose(options);
    }

    /** Unpacks the libraries without loading them, so that a first run can do it while the tests run. */
    public static void prepare() {
        try {
            NativeLibraries.unpack();
        } catch (EngineException reportedByTheFirstRequest) {
            return;
        }
    }

    /** For work that is lost without the library. */
    public static void require() {
        NativeLibraries.load();
    }

    /** Ranks a record that is on disk, and each cause apart. */
    public static Ranking rank(Path record, List<Causes.Cause> causes, RankOptions options) {
        choose(options);
        JsonObject request = new JsonObject();
        request.addProperty("command", "rank");
        request.addProperty("record", record.toAbsolutePath().toString());
        request.addProperty("device", options.device());
        request.addProperty("model", Objects.toString(options.model(), null));
        request.add(
                "groups",
                JSON.toJsonTree(causes.stream().map(Causes.Cause::tests).toList()));
        return JSON.fromJson(send(request.toString()), Ranking.class);
    }

    /** Loads the library if need be, and returns its response. */
    public static String send(String requestJson) {
        NativeLibraries.load();
        try {
            return call(requestJson);
        } catch (UnsatisfiedLinkError e) {
            throw new EngineException(
                    EngineException.UNAVAILABLE,
                    "The native library does not belong to this release. Install DeepRL4FL again.");
        }
    }

    static native String call(String requestJson);
}
