package io.github.deeprl4fl.driver.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * The user's git, kept off the network. Names of files and revisions go in through standard input, where none is taken
 * for an option or spoilt by the locale.
 */
record Git(Path folder, Map<String, String> environment) {
    private static final int PATIENCE_SECONDS = 30;

    /** A hook sets the first three, relative to another folder than ours. The last would add context to a diff. */
    private static final List<String> DROPPED = List.of("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_DIFF_OPTS");

    /** A partial clone fetches what it lacks. Older versions ignore the first, and then find no protocol allowed. */
    private static final Map<String, String> SETTINGS =
            Map.of("GIT_NO_LAZY_FETCH", "1", "GIT_ALLOW_PROTOCOL", "", "GIT_OPTIONAL_LOCKS", "0", "LC_ALL", "C");

    /** Why git gave no answer, as a sentence for the user. */
    static final class Failure extends Exception {
        private static final long serialVersionUID = 1L;

        Failure(String message) {
            super(message);
        }
    }

    record Answer(int status, byte[] out, String err) {
        String text() {
            return new String(out, UTF_8);
        }

        Failure failure() {
            String cause = err.lines().findFirst().orElse("exit status " + status);
            return new Failure("Git failed (" + cause + "). Run \"git status\" in the build's root to see more.");
        }

        Answer checked() throws Failure {
            if (status != 0) {
                throw failure();
            }
            return this;
        }
    }

    /** The first line of the answer, or nothing where git says no. */
    Optional<String> line(String... arguments) throws Failure {
        Answer answer = run("", arguments);
        return answer.status == 0 ? answer.text().lines().findFirst() : Optional.empty();
    }

    /** The answer of a command that was given {@code -z}. */
    List<String> entries(String... arguments) throws Failure {
        String text = run("", arguments).checked().text();
        return text.isEmpty() ? List.of() : List.of(text.split("\0"));
    }

    Optional<String> commit(String revision) throws Failure {
        if (revision.chars().anyMatch(Character::isISOControl)) {
            return Optional.empty();
        }
        return run(revision + "^{commit}\n", "cat-file", "--batch-check=%(objectname)")
                .text()
                .lines()
                .filter(line -> line.matches("\\p{XDigit}{40,64}"))
                .findFirst();
    }

    Answer run(String input, String... arguments) throws Failure {
        Process git = start(arguments);
        try {
            Future<byte[]> out = meanwhile(git.getInputStream()::readAllBytes);
            Future<byte[]> err = meanwhile(git.getErrorStream()::readAllBytes);
            meanwhile(() -> {
                try (OutputStream in = git.getOutputStream()) {
                    in.write(input.getBytes(UTF_8));
                }
                return null;
            });
            byte[] answer = out.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
            String complaint = new String(err.get(PATIENCE_SECONDS, TimeUnit.SECONDS), UTF_8);
            return new Answer(
                    git.onExit().get(PATIENCE_SECONDS, TimeUnit.SECONDS).exitValue(), answer, complaint);
        } catch (TimeoutException e) {
            throw new Failure("\"git " + arguments[0] + "\" gave no answer in " + PATIENCE_SECONDS + " seconds.");
        } catch (ExecutionException e) {
            throw new Failure("The answer of \"git " + arguments[0] + "\" could not be read (" + e.getCause() + ").");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Failure("Git was interrupted.");
        } finally {
            git.destroyForcibly();
        }
    }

    private Process start(String... arguments) throws Failure {
        // Reading the index would otherwise start the file system monitor.
        List<String> command = new ArrayList<>(List.of("git", "-c", "core.fsmonitor="));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().putAll(environment);
        builder.environment().keySet().removeAll(DROPPED);
        builder.environment().putAll(SETTINGS);
        try {
            return builder.start();
        } catch (IOException e) {
            throw new Failure("Git could not be started. Install it, and put it on the PATH.");
        }
    }

    private static <T> Future<T> meanwhile(Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        Thread thread = new Thread(task, "deeprl4fl-git");
        thread.setDaemon(true);
        thread.start();
        return task;
    }
}
