package io.github.deeprl4fl.driver;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import io.github.deeprl4fl.launch.FileNames;
import io.github.deeprl4fl.launch.Request;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** The driver's JVM, as the plugins fork it. Its one argument is the request file. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        if (Boolean.getBoolean("deeprl4fl.exitWithParent")) {
            // A build tool that is killed outright cannot tell us to stop, or delete the request and its secrets.
            Stream.of(arguments).map(File::new).forEach(File::deleteOnExit);
            ProcessHandle.current().parent().ifPresent(parent -> parent.onExit().thenRun(() -> System.exit(1)));
        }
        System.exit(run(arguments));
    }

    private static int run(String[] arguments) {
        if (arguments.length != 1) {
            System.err.println("error: The driver takes one argument, the request file that a plugin writes.");
            return Localizer.WRONG_USAGE;
        }
        Request request;
        try {
            request = new Gson().fromJson(Files.readString(Path.of(arguments[0])), Request.class);
        } catch (IOException | JsonParseException e) {
            System.err.println("error: Cannot read the request " + arguments[0] + " ("
                    + e.getClass().getSimpleName() + "). Check the free space in the temporary folder.");
            return 1;
        }
        Optional<String> unusablePath = FileNames.problemWith(Stream.of(request.root, request.out));
        if (unusablePath.isPresent()) {
            System.err.println("error: " + unusablePath.get());
            return 1;
        }
        return Localizer.run(request, System.out, System.err);
    }
}
