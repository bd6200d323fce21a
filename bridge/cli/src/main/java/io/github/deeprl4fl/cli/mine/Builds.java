package io.github.deeprl4fl.cli.mine;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.deeprl4fl.driver.run.Secrets;
import io.github.deeprl4fl.driver.run.UserEnvironment;
import io.github.deeprl4fl.driver.run.UserError;
import io.github.deeprl4fl.launch.Request;
import io.github.deeprl4fl.launch.Suite;
import io.github.deeprl4fl.record.RecordException;
import io.github.deeprl4fl.record.RecordReader;
import io.github.deeprl4fl.record.RunRecord;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Captures a candidate's faulty or fixed version, by building it in the copy with our plugin. */
final class Builds {
    private final BuildOptions options;
    private final Scratch scratch;
    private final Copy copy;
    private final Results results;
    private final Secrets secrets;
    private int count;

    /** The faulty version's record, which is kept in {@code file} until the next, and the patch that mends it. */
    record Capture(RunRecord record, Path file, byte[] patch) {}

    Builds(BuildOptions options, Scratch scratch, Copy copy, Results results) {
        this.options = options;
        this.scratch = scratch;
        this.copy = copy;
        this.results = results;
        Suite build = new Suite();
        build.jvmArgs.addAll(options.arguments);
        Request request = new Request();
        request.suites.add(build);
        secrets = new Secrets(request, System.getenv());
    }

    /** How many have been started. */
    int count() {
        return count;
    }

    Capture ofFault(Candidate candidate, Collection<String> leftOut)
            throws IOException, InterruptedException, Rejection {
        copy.checkOutFault(candidate.commit());
        byte[] patch = masked(copy.patch());
        Path file = scratch.folder.resolve("fault.zip");
        return new Capture(capture(candidate, options.driverOptions(), leftOut, file), file, patch);
    }

    /** This charset keeps every byte. A hunk can start within a comment, so each line is read alone. */
    private byte[] masked(byte[] patch) {
        return Stream.of(new String(patch, ISO_8859_1).split("\n", -1))
                .map(secrets::maskSource)
                .collect(Collectors.joining("\n"))
                .getBytes(ISO_8859_1);
    }

    /** With a count of mutants there is no clock, so the whole suite runs. */
    RunRecord ofFix(Candidate candidate) throws IOException, InterruptedException, Rejection {
        copy.checkOutFix(candidate.commit());
        Map<String, String> driverOptions = options.driverOptions();
        driverOptions.put("mutants", "0");
        try {
            return capture(candidate, driverOptions, List.of(), scratch.folder.resolve("fix.zip"));
        } catch (Rejection e) {
            throw new Rejection(
                    e.verdict == Verdict.TIMED_OUT ? e.verdict : Verdict.BUILD_FAILED, "on the fix: " + e.getMessage());
        }
    }

    private RunRecord capture(
            Candidate candidate, Map<String, String> driverOptions, Collection<String> leftOut, Path kept)
            throws IOException, InterruptedException, Rejection {
        List<String> excluded =
                Stream.concat(options.excludeTests.stream(), leftOut.stream()).toList();
        if (!excluded.isEmpty()) {
            driverOptions.put("excludeTests", String.join(",", excluded));
        }
        Path output = scratch.folder.resolve("build.log");
        // A daemon may still hold the last one open.
        Files.deleteIfExists(output);
        ProcessBuilder builder = new ProcessBuilder(command(candidate.tool(), driverOptions))
                .directory(copy.buildFolder().toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        prepare(builder.environment());
        count++;
        boolean ended = scratch.processes.run(builder, options.timeout());

        Path record = ended ? copy.record().orElse(null) : null;
        if (record == null) {
            throw explain(candidate, BuildLog.read(output, secrets::mask), ended);
        }
        try {
            Files.deleteIfExists(kept);
            return RecordReader.read(Files.move(record, kept));
        } catch (RecordException e) {
            throw new Rejection(Verdict.BUILD_FAILED, e.getMessage());
        }
    }

    private Rejection explain(Candidate candidate, BuildLog log, boolean ended) throws IOException {
        Path kept = results.keepLog(candidate.commit(), log);
        if (!ended) {
            return new Rejection(Verdict.TIMED_OUT, "after " + options.timeout().toSeconds() + " s");
        }
        if (log.lacksOurPlugin()) {
            throw new UserError("The build cannot get DeepRL4FL's plugin or its libraries. Run \"make install\""
                    + (options.offline ? ", and mine once without --offline" : "") + ". The build's output is in "
                    + kept + ".");
        }
        return new Rejection(
                log.testsDoNotCompile() ? Verdict.TESTS_DO_NOT_COMPILE : Verdict.BUILD_FAILED, log.cause());
    }

    private List<String> command(BuildTool tool, Map<String, String> driverOptions) {
        List<String> command = new ArrayList<>(List.of(executable(tool).toString()));
        if (options.offline) {
            command.add("--offline");
        }
        command.addAll(options.arguments);
        command.addAll(tool.arguments(driverOptions, scratch.folder));
        return command;
    }

    private Path executable(BuildTool tool) {
        Path wrapper = copy.buildFolder().resolve(tool.wrapper);
        if (!options.noWrapper && Files.isRegularFile(wrapper)) {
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
        Git.confine(environment);
        // Old bugs are no news for the CI job that mines them.
        environment.keySet().removeAll(List.of("GITHUB_STEP_SUMMARY", "GITHUB_ACTIONS"));
        UserEnvironment.restoreForJava(environment, Stream.of(copy.buildFolder().toString()));
        environment.put("DEEPRL4FL_JAVA_HOME", System.getProperty("java.home"));
        if (options.jdk != null) {
            Path jdk = options.jdk.toAbsolutePath();
            environment.put("JAVA_HOME", jdk.toString());
            environment.merge("PATH", jdk.resolve("bin").toString(), (rest, bin) -> bin + File.pathSeparator + rest);
        }
    }
}
