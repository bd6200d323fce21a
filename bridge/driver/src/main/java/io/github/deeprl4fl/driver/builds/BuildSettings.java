package io.github.deeprl4fl.driver.builds;

import java.nio.file.Path;
import java.util.List;

/**
 * How the user wants the build tool to run.
 *
 * @param arguments go before ours in every build
 * @param jdk null for the one that the environment names
 * @param useWrapper whether the copy's {@code mvnw} or {@code gradlew} is preferred to the tool on the PATH
 */
public record BuildSettings(List<String> arguments, Path jdk, boolean offline, boolean useWrapper) {}
