package io.github.deeprl4fl.cli.mine;

import io.github.deeprl4fl.driver.run.UserError;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** The {@code git} command, in one folder. */
record Git(Path folder) {
    /** Inside a hook these name the user's repository, whichever folder git runs in. */
    private static final List<String> REDIRECTIONS = List.of(
            "GIT_DIR",
            "GIT_WORK_TREE",
            "GIT_COMMON_DIR",
            "GIT_INDEX_FILE",
            "GIT_OBJECT_DIRECTORY",
            "GIT_ALTERNATE_OBJECT_DIRECTORIES");

    private static final List<String> PLAIN_SETTINGS = List.of(
            "core.hooksPath=/dev/null",
            "core.fsmonitor=",
            "submodule.recurse=false",
            "diff.relative=false",
            "log.showSignature=false");

    record Result(int status, byte[] out, String err) {
        String text() {
            return new String(out, StandardCharsets.UTF_8);
        }
    }

    static void confine(Map<String, String> environment) {
        environment.keySet().removeAll(REDIRECTIONS);
    }

    /** The output, without its last line end. */
    String text(String... arguments) {
        return require("", arguments).text().replaceFirst("\n\\z", "");
    }

    Result require(String input, String... arguments) {
        Result result = attempt(input, arguments);
        if (result.status() != 0) {
            throw new UserError("git failed in " + folder + ", at \"git " + String.join(" ", arguments)
                    + "\". Mend what it says, and run the command again.\n" + result.err());
        }
        return result;
    }

    Result attempt(String input, String... arguments) {
        Process git = start(arguments);
        CompletableFuture<byte[]> err = CompletableFuture.supplyAsync(() -> drain(git.getErrorStream()));
        try (OutputStream in = git.getOutputStream()) {
            in.write(input.getBytes(StandardCharsets.UTF_8));
        } catch (IOException endedEarly) {
            // Its status and its message say why.
        }
        byte[] out = drain(git.getInputStream());
        return new Result(git.onExit().join().exitValue(), out, new String(err.join(), StandardCharsets.UTF_8).strip());
    }

    private Process start(String... arguments) {
        List<String> command = new ArrayList<>(List.of("git", "--literal-pathspecs"));
        PLAIN_SETTINGS.forEach(setting -> command.addAll(List.of("-c", setting)));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        confine(builder.environment());
        // The copy has no remote to fetch large files from.
        builder.environment().put("GIT_LFS_SKIP_SMUDGE", "1");
        try {
            return builder.start();
        } catch (IOException e) {
            throw new UserError("git cannot be started. Install git 2.25 or later, and put it on the PATH.", e);
        }
    }

    private static byte[] drain(InputStream stream) {
        try (stream) {
            return stream.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
