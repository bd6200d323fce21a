package io.github.deeprl4fl.launch;

import java.io.Console;
import java.io.File;
import java.io.IOException;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Runs the driver in a JVM of its own, so that no native code or user class enters the build tool's. */
public final class Driver {
    private static final int SECONDS_TO_STOP = 5;

    private final List<File> classPath;
    private final Map<String, String> environment;
    private final List<String> toolchains = new ArrayList<>();

    /** @param environment the driver's, which the test JVMs inherit in turn */
    public Driver(List<File> classPath, Map<String, String> environment) {
        this.classPath = classPath;
        this.environment = environment;
    }

    /** Names {@code java} executables to fall back on, if all that the build uses are too old for the driver. */
    public Driver orOnOneOf(List<String> javas) {
        toolchains.addAll(javas);
        return this;
    }

    /** Whether this JVM writes to a terminal that the driver could share. */
    public static boolean hasTerminal() {
        Console console = System.console();
        try {
            // Java 22 to 24 offer a console even when output is redirected.
            return console != null
                    && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException beforeJava22) {
            return true;
        }
    }

    /** Returns if a report was written. The summary goes to {@code out}; progress and errors go to {@code err}. */
    public void run(Request request, Consumer<String> out, Consumer<String> err) throws LaunchException {
        run(request, new DriverOutput(out, err));
    }

    /** Like {@link #run}, but the driver writes to this JVM's terminal itself, and can show live progress. */
    public void runOnTerminal(Request request) throws LaunchException {
        run(request, null);
    }

    private void run(Request request, DriverOutput output) throws LaunchException {
        Optional<String> unusablePath = FileNames.problemWith(Stream.concat(
                Stream.of(request.root, request.out), classPath.stream().map(File::getPath)));
        if (unusablePath.isPresent()) {
            throw new LaunchException("DeepRL4FL: " + unusablePath.get());
        }
        try (DriverCommand command = new DriverCommand()) {
            Outputs.removeReport(Paths.get(request.out));
            Map<String, String> withJava = DriverJava.fallBackOn(toolchains, request.suites, environment);
            ProcessBuilder builder = command.prepare(request, classPath, withJava, output != null);
            Process driver = (output == null ? builder.inheritIO() : builder).start();
            int status = await(driver, output, command);
            if (status != 0) {
                throw new LaunchException(explain(status, output == null ? null : output.error()));
            }
        } catch (IOException e) {
            throw new LaunchException("DeepRL4FL could not start: " + e, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new LaunchException("DeepRL4FL was cancelled.", e);
        }
    }

    /** Gradle cancels by interrupting this thread, Maven by shutting its JVM down. */
    private static int await(Process driver, DriverOutput output, DriverCommand command) throws InterruptedException {
        Thread onShutdown = new Thread(() -> {
            stop(driver);
            command.close();
        });
        try {
            Runtime.getRuntime().addShutdownHook(onShutdown);
            if (output != null) {
                output.forward(driver);
            }
            return driver.waitFor();
        } finally {
            stop(driver);
            try {
                Runtime.getRuntime().removeShutdownHook(onShutdown);
            } catch (IllegalStateException shuttingDown) {
                // The hook is already running.
            }
        }
    }

    /** Asks first, so that the driver can end its test JVMs and delete its own files. */
    private static void stop(Process driver) {
        driver.destroy();
        try {
            driver.waitFor(SECONDS_TO_STOP, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        driver.destroyForcibly();
    }

    private static String explain(int status, String error) {
        if (error != null) {
            return "DeepRL4FL: " + error;
        }
        if (status == 137) {
            return "DeepRL4FL was killed (exit status 137), as happens when the machine runs out of memory.";
        }
        return "DeepRL4FL ended with exit status " + status + ". The cause is printed above.";
    }
}
