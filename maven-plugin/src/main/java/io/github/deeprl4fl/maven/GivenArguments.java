package io.github.deeprl4fl.maven;

import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.TreeSet;
import org.apache.maven.execution.MavenExecutionRequest;

/** The profiles and properties that the user gave Maven, without which the tests may not be the same. */
final class GivenArguments {
    private GivenArguments() {}

    static List<String> of(MavenExecutionRequest request) {
        List<String> arguments = new ArrayList<>();
        new TreeSet<>(request.getActiveProfiles()).forEach(profile -> arguments.add("-P" + profile));
        new TreeSet<>(request.getInactiveProfiles()).forEach(profile -> arguments.add("-P!" + profile));
        Properties properties = request.getUserProperties();
        for (String name : new TreeSet<>(properties.stringPropertyNames())) {
            // Maven 4 lists some of its own among the user's.
            if (!name.matches("session\\.(top|root)Directory")) {
                arguments.add("-D" + name + "=" + properties.getProperty(name));
            }
        }
        return arguments;
    }
}
