package io.github.deeprl4fl.driver.builds;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** How to recognize and start each build tool. */
public enum BuildTool {
    MAVEN("mvn", "mvnw", ".cmd", List.of("pom.xml")),
    GRADLE(
            "gradle",
            "gradlew",
            ".bat",
            List.of("settings.gradle", "settings.gradle.kts", "build.gradle", "build.gradle.kts"));

    public final List<String> buildFiles;
    final String command;
    final String wrapper;

    BuildTool(String command, String wrapper, String windowsSuffix, List<String> buildFiles) {
        String suffix = File.separatorChar == '\\' ? windowsSuffix : "";
        this.command = command + suffix;
        this.wrapper = wrapper + suffix;
        this.buildFiles = buildFiles;
    }

    /** The first of the tools that has a build file among these names. */
    public static Optional<BuildTool> firstOf(List<BuildTool> tools, List<String> files) {
        return tools.stream()
                .filter(tool -> tool.buildFiles.stream().anyMatch(files::contains))
                .findFirst();
    }

    /** For plain output, and for daemons of our own, which can be ended without harm to the user's builds. */
    List<String> unattendedArguments(Path workFolder) {
        return switch (this) {
            case MAVEN -> List.of("--batch-mode");
            case GRADLE ->
                List.of(
                        "--console=plain",
                        "-Dorg.gradle.daemon.registry.base=" + workFolder.resolve("daemons"),
                        "-Dorg.gradle.daemon.idletimeout=300000");
        };
    }
}
