package io.github.deeprl4fl.cli;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.github.deeprl4fl.driver.options.Options;
import io.github.deeprl4fl.driver.options.RankOptions;
import io.github.deeprl4fl.engine.Cnn;
import io.github.deeprl4fl.engine.Device;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code train} and {@code evaluate} share: the labelled bugs, and the request that carries them. */
final class TrainingOptions {
    private static final String SHIPPED = "shipped";

    @Parameters(
            arity = "1..*",
            paramLabel = "BUGS",
            description = "Searched for corpus samples, and for folders that hold a record.zip and a fault.json.")
    List<Path> bugs;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of training's random choices.")
    Long seed;

    @Option(
            names = "--memory",
            paramLabel = "SIZE",
            converter = FreeMemory.Typed.class,
            description = "Refuse bugs that would take more than this, such as 4g. Default: what is free.")
    FreeMemory memory;

    @Mixin
    EngineOptions engine;

    JsonObject request(String command) {
        RankOptions options = engine.with(null);
        if (options.device() == Device.NONE) {
            throw new Options.Misuse(
                    "\"deeprl4fl " + command + "\" needs libtorch. Set the device to auto, cpu or cuda.");
        }
        Cnn.choose(options.device(), options.libtorch());
        JsonArray paths = new JsonArray();
        bugs.forEach(path -> paths.add(absolute(path)));
        JsonObject request = new JsonObject();
        request.addProperty("command", command);
        request.add("bugs", paths);
        request.addProperty("seed", seed);
        request.addProperty("device", options.device().toString());
        return request;
    }

    /** The text that the library answers with. */
    String send(JsonObject request) {
        // The library's own share is then no longer counted as free.
        Cnn.require();
        request.add("memory", new Gson().toJsonTree(memory == null ? FreeMemory.now() : memory));
        return JsonParser.parseString(Cnn.send(request.toString()))
                .getAsJsonObject()
                .get("text")
                .getAsString();
    }

    /** A model as the library names it: "shipped", a file's absolute path, or null for none. */
    static String model(String typed) {
        return SHIPPED.equals(typed)
                ? SHIPPED
                : absolute(RankOptions.parse(null, typed, null).model());
    }

    static String absolute(Path path) {
        return path == null ? null : path.toAbsolutePath().toString();
    }
}
