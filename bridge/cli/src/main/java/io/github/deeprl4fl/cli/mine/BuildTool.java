package io.github.deeprl4fl.cli.mine;

import io.github.deeprl4fl.driver.run.UserError;
import io.github.deeprl4fl.launch.Coordinates;
import io.github.deeprl4fl.launch.DriverArtifacts;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** How each build tool is told to run our plugin in a build that does not know it. */
enum BuildTool {
    MAVEN("mvn", "mvnw", ".cmd", List.of("pom.xml")) {
        @Override
        List<String> arguments(Map<String, String> options, Path scratch) {
            Coordinates ours = DriverArtifacts.driver();
            List<String> arguments = new ArrayList<>(
                    List.of("--batch-mode", ours.group + ":deeprl4fl-maven-plugin:" + ours.version + ":rank"));
            options.forEach((name, value) -> arguments.add("-Ddeeprl4fl." + name + "=" + value));
            return arguments;
        }
    },
    GRADLE(
            "gradle",
            "gradlew",
            ".bat",
            List.of("settings.gradle", "settings.gradle.kts", "build.gradle", "build.gradle.kts")) {
        @Override
        List<String> arguments(Map<String, String> options, Path scratch) {
            Path script = Path.of(System.getProperty("deeprl4fl.home", ""), "deeprl4fl.init.gradle");
            if (!Files.isRegularFile(script)) {
                throw new UserError(script + " is missing. Run \"make install\", and use the command in dist/bin.");
            }
            List<String> arguments = new ArrayList<>(List.of(
                    "--console=plain",
                    "--init-script=" + script.toAbsolutePath(),
                    // Daemons of our own, which can be ended without harm to the user's builds.
                    "-Dorg.gradle.daemon.registry.base=" + scratch.resolve("daemons"),
                    "-Dorg.gradle.daemon.idletimeout=300000",
                    ":faultLocalize"));
            options.forEach((name, value) ->
                    arguments.add("--" + name.replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT) + "=" + value));
            return arguments;
        }
    };

    final String command;
    final String wrapper;
    final List<String> buildFiles;

    BuildTool(String command, String wrapper, String windowsSuffix, List<String> buildFiles) {
        String suffix = File.separatorChar == '\\' ? windowsSuffix : "";
        this.command = command + suffix;
        this.wrapper = wrapper + suffix;
        this.buildFiles = buildFiles;
    }

    /** The options have the driver's names. */
    abstract List<String> arguments(Map<String, String> options, Path scratch);

    static Optional<BuildTool> firstOf(List<BuildTool> tools, List<String> files) {
        return tools.stream()
                .filter(tool -> tool.buildFiles.stream().anyMatch(files::contains))
                .findFirst();
    }
}
