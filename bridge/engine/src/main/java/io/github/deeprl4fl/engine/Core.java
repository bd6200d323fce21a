package io.github.deeprl4fl.engine;

import com.google.gson.Gson;
import com.google.gson.JsonObject;

/**
 * The native library that needs no libtorch: a JSON request in, a JSON response out. Any thread may call it. Failures are
 * {@link EngineException}s.
 */
public final class Core {
    private static final Gson JSON = new Gson();

    private static boolean loaded;
    private static EngineException failure;

    private Core() {}

    /** For work that is lost without the library. */
    public static synchronized void require() {
        if (!loaded && failure == null) {
            try {
                NativeLibraries.load(NativeLibraries.unpackOurs("deeprl4fl_core"), false);
                loaded = true;
            } catch (EngineException e) {
                failure = e;
            }
        }
        if (failure != null) {
            throw failure;
        }
    }

    public static boolean isAvailable() {
        try {
            require();
            return true;
        } catch (EngineException e) {
            return false;
        }
    }

    /** The request's fields go beside the name of the command. */
    public static <T> T ask(String command, Object request, Class<T> response) {
        JsonObject json = JSON.toJsonTree(request).getAsJsonObject();
        json.addProperty("command", command);
        return JSON.fromJson(send(json.toString()), response);
    }

    public static String send(String requestJson) {
        require();
        return NativeLibraries.call(() -> call(requestJson));
    }

    private static native String call(String requestJson);
}
