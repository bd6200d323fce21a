package io.github.deeprl4fl.gradle;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.gradle.StartParameter;

/** The properties that the user gave Gradle, without which the tests may not be the same. */
final class GivenArguments {
    private GivenArguments() {}

    static List<String> of(StartParameter start) {
        List<String> arguments = new ArrayList<>();
        new TreeMap<>(start.getProjectProperties())
                .forEach((name, value) -> arguments.add("-P" + name + (value.isEmpty() ? "" : "=" + value)));
        new TreeMap<>(start.getSystemPropertiesArgs()).forEach((name, value) -> {
            // Gradle lists its own settings here too, wherever they were made.
            if (!name.startsWith("org.gradle.") || name.startsWith("org.gradle.project.")) {
                arguments.add("-D" + name + (value.isEmpty() ? "" : "=" + value));
            }
        });
        return arguments;
    }
}
