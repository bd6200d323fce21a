package io.github.deeprl4fl.bench.subject;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.w3c.dom.Element;

/** One module's tests, as Surefire's results describe them. */
public record Suite(Path directory, List<String> classPath, List<String> testClasses, int failures) {
    private static final String ENGINE = "junit-platform-engine";

    /** Null where the folder holds no results. */
    static Suite read(Path results) throws IOException {
        List<Path> files;
        try (Stream<Path> all = Files.list(results)) {
            files = all.filter(file -> file.getFileName().toString().matches("TEST-.*\\.xml"))
                    .sorted()
                    .toList();
        }
        Map<String, String> properties = new HashMap<>();
        List<String> classes = new ArrayList<>();
        int failures = 0;
        for (Path file : files) {
            Element suite = Xml.read(file);
            Xml.all(suite, "property")
                    .forEach(each -> properties.put(each.getAttribute("name"), each.getAttribute("value")));
            classes.add(file.getFileName().toString().replaceAll("^TEST-|\\.xml$", ""));
            failures +=
                    Xml.all(suite, "failure").size() + Xml.all(suite, "error").size();
        }
        return files.isEmpty()
                ? null
                : new Suite(Path.of(properties.get("user.dir")), classPath(properties), classes, failures);
    }

    private static List<String> classPath(Map<String, String> properties) {
        String joined = properties.getOrDefault("surefire.test.class.path", properties.get("java.class.path"))
                + File.pathSeparator
                + properties.getOrDefault("jdk.module.path", "");
        List<String> entries = new ArrayList<>(List.of(joined.split(File.pathSeparator)));
        entries.removeIf(String::isEmpty);
        // Surefire fetches the engine's launcher into the local repository, but does not list it.
        entries.addAll(entries.stream()
                .filter(entry -> entry.contains(ENGINE))
                .map(entry -> entry.replace(ENGINE, "junit-platform-launcher"))
                .toList());
        return entries;
    }

    /** An old Surefire writes Maven's own properties into the results, and not the test JVM's. */
    public boolean knowsItsClassPath() {
        return classPath.size() > 1 || classPath.stream().noneMatch(entry -> entry.contains("plexus-classworlds"));
    }

    public boolean usesThePlatform() {
        return classPath.stream().anyMatch(entry -> entry.contains("junit-platform-"));
    }

    public String classPathWith(List<String> more) {
        return String.join(
                File.pathSeparator,
                Stream.concat(classPath.stream(), more.stream()).toList());
    }
}
