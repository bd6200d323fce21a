package io.github.deeprl4fl.driver.engine;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import io.github.deeprl4fl.report.Causes;
import io.github.deeprl4fl.report.Ranking;
import java.nio.file.Path;
import java.util.List;

/** The one door to the Rust library: a JSON request in, a JSON response out. Failures are {@link EngineException}s. */
public final class NativeEngine {
    private static final Gson JSON = new Gson();

    private NativeEngine() {}

    /** Unpacks the libraries without loading them. */
    public static void prepare() {
        try {
            NativeLibraries.unpack();
        } catch (EngineException reportedByTheFirstRequest) {
            return;
        }
    }

    /** Ranks a record that is on disk, with the shipped model if {@code model} is null, and each cause apart. */
    public static Ranking rank(Path record, List<Causes.Cause> causes, String device, Path model) {
        JsonObject request = new JsonObject();
        request.addProperty("command", "rank");
        request.addProperty("record", record.toAbsolutePath().toString());
        request.addProperty("device", device);
        request.addProperty("model", model == null ? null : model.toString());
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
