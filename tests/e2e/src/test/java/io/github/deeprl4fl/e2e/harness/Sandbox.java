package io.github.deeprl4fl.e2e.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A temporary copy of a project, in which commands run as a user would run them. */
public final class Sandbox {
    public static final Path CHECKOUT = Path.of(System.getProperty("checkout"));
    public static final Path FIXTURES = CHECKOUT.resolve("tests/e2e/fixtures");
    public static final String VERSION = System.getProperty("version");

    public final Path root;
    public final Map<String, String> environment = new HashMap<>();
    private final Path logs;

    /** The copy's name has characters that break careless quoting. */
    public Sandbox(Path project, Path temporary) throws IOException {
        logs = temporary;
        root = temporary.toRealPath().resolve("a project (copy) #1");
        try (Stream<Path> files = Files.walk(project)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String name = project.relativize(file).toString();
                if (!name.matches("(.*/)?(build|target|\\.gradle)/.*")) {
                    Files.copy(file, createParent(name));
                }
            }
        }
    }

    public String read(String file) throws IOException {
        return Files.readString(root.resolve(file));
    }

    public void write(String file, String text) throws IOException {
        Files.writeString(createParent(file), text);
    }

    public void replace(String file, String old, String replacement) throws IOException {
        String text = read(file);
        assertThat(text).contains(old);
        write(file, text.replace(old, replacement));
    }

    public void append(String file, String text) throws IOException {
        write(file, read(file) + text);
    }

    /** The number of the first line that holds the text. */
    public int lineOf(String file, String text) throws IOException {
        String source = read(file);
        assertThat(source).contains(text);
        return source.substring(0, source.indexOf(text)).split("\n", -1).length;
    }

    /** A checksum of each file whose path matches. */
    public Map<String, Integer> checksums(String pathPattern) throws IOException {
        Map<String, Integer> checksums = new TreeMap<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String name = root.relativize(file).toString();
                if (name.matches(pathPattern)) {
                    checksums.put(name, Arrays.hashCode(Files.readAllBytes(file)));
                }
            }
        }
        return checksums;
    }

    public Run start(List<String> command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command).directory(root.toFile());
        // Users have no libtorch of their own.
        builder.environment().keySet().removeAll(List.of("LD_LIBRARY_PATH", "LIBTORCH", "LIBTORCH_INCLUDE"));
        builder.environment().putAll(environment);
        return new Run(builder, Files.createTempDirectory(logs, "run"));
    }

    private Path createParent(String file) throws IOException {
        Path path = root.resolve(file);
        Files.createDirectories(path.getParent());
        return path;
    }
}
