package io.github.deeprl4fl.driver.listeners;

import io.github.deeprl4fl.launch.Suite;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the classes that a service file or the build's settings name as listeners. */
final class Registrations {
    private static final List<String> RESOURCES = List.of(
            "META-INF/services/org.junit.platform.launcher.TestExecutionListener",
            "META-INF/services/org.junit.platform.launcher.LauncherSessionListener",
            "META-INF/services/org.junit.platform.launcher.LauncherDiscoveryListener",
            "META-INF/services/org.junit.jupiter.api.extension.Extension",
            "META-INF/services/org.testng.ITestNGListener",
            "junit-platform.properties",
            "cucumber.properties");

    private Registrations() {}

    /** Their internal names, with those of their supertypes. */
    static Set<String> of(Suite suite, Libraries libraries) throws IOException {
        List<String> texts = new ArrayList<>(suite.listeners);
        texts.addAll(suite.jvmArgs);
        for (String file : suite.suiteFiles) {
            if (Files.isRegularFile(Path.of(file))) {
                texts.add(new String(Files.readAllBytes(Path.of(file)), StandardCharsets.UTF_8));
            }
        }
        for (String name : RESOURCES) {
            for (URL resource : libraries.resources(name)) {
                URLConnection connection = resource.openConnection();
                // A cached jar would stay open.
                connection.setUseCaches(false);
                try (InputStream in = connection.getInputStream()) {
                    texts.add(new String(in.readAllBytes(), StandardCharsets.UTF_8).replaceAll("#.*", ""));
                }
            }
        }
        return texts.stream()
                .flatMap(text -> Stream.of(text.split("[^\\p{javaJavaIdentifierPart}.]+")))
                .filter(word -> word.matches("[^.]+(\\.[^.]+)*"))
                .flatMap(name -> libraries.supertypes(name.replace('.', '/'), List.of()))
                .collect(Collectors.toSet());
    }
}
