package io.github.deeprl4fl.driver.builds;

import io.github.deeprl4fl.driver.git.GitCommand;
import io.github.deeprl4fl.driver.run.UserEnvironment;
import io.github.deeprl4fl.driver.run.UserError;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Runs the user's build tool in a private copy, one build at a time. */
public final class BuildRunner {
    private final PrivateCopy copy;
    private final BuildSettings settings;
    private final UnaryOperator<String> mask;

    public record Outcome(boolean timedOut, BuildLog log) {}

    /** @param mask takes the secrets out of what a build printed */
    public BuildRunner(PrivateCopy copy, BuildSettings settings, UnaryOperator<String> mask) {
        this.copy = copy;
        this.settings = settings;
        this.mask = mask;
    }

    /** @param arguments the goals or tasks, with their options */
    public Outcome run(BuildTool tool, List<String> arguments, Duration timeout)
            throws IOException, InterruptedException {
        Path output = copy.work.path().resolve("build.log");
        // A daemon may still hold the last one open.
        Files.deleteIfExists(output);
        ProcessBuilder builder = new ProcessBuilder(command(tool, arguments))
                .directory(copy.buildFolder().toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        prepare(builder.environment());
        boolean ended = copy.work.processes.run(builder, timeout);
        return new Outcome(!ended, BuildLog.read(output, mask));
    }

    private List<String> command(BuildTool tool, List<String> arguments) {
        List<String> command = new ArrayList<>(List.of(executable(tool).toString()));
        if (settings.offline()) {
            command.add("--offline");
        }
        command.addAll(settings.arguments());
        command.addAll(tool.unattendedArguments(copy.work.path()));
        command.addAll(arguments);
        return command;
    }

    private Path executable(BuildTool tool) {
        Path wrapper = copy.buildFolder().resolve(tool.wrapper);
        if (settings.useWrapper() && Files.isRegularFile(wrapper)) {
            // One committed from Windows has lost that bit.
            wrapper.toFile().setExecutable(true);
            return wrapper;
        }
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .map(folder -> Path.of(folder, tool.command).toAbsolutePath())
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst()
                .orElseThrow(() -> new UserError(
                        tool.command + " is not on the PATH, and there is no wrapper to use. Install it."));
    }

    private void prepare(Map<String, String> environment) {
        GitCommand.removeRepositoryVariables(environment);
        // What fails in a copy is no news for the CI job.
        environment.keySet().removeAll(List.of("GITHUB_STEP_SUMMARY", "GITHUB_ACTIONS"));
        UserEnvironment.restoreForJava(environment, Stream.of(copy.buildFolder().toString()));
        // The build's JDK may be too old for our plugin's driver.
        environment.put("DEEPRL4FL_JAVA_HOME", System.getProperty("java.home"));
        if (settings.jdk() != null) {
            Path jdk = settings.jdk().toAbsolutePath();
            environment.put("JAVA_HOME", jdk.toString());
            environment.merge("PATH", jdk.resolve("bin").toString(), (rest, bin) -> bin + File.pathSeparator + rest);
        }
    }
}
