package io.github.deeprl4fl.bench.subject;

import io.github.deeprl4fl.bench.measure.Command;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A Maven project of the benchmark's own, after a build.
 *
 * @param folder holds the project, and beside it the logs and the peers' output
 */
public record Subject(String name, Path folder, List<Suite> suites) {
    private static final String PROJECT = "project";
    private static final String KEEP_GOING = "-Dmaven.test.failure.ignore";

    public static Subject generate(Shape shape, long seed, Path folder) throws IOException {
        delete(folder);
        String failing = new Generator(shape, seed, folder.resolve(PROJECT)).write();
        // The whole of the slow suite would take longer than the rest of the benchmark.
        return build(shape.label(), folder, shape == Shape.SLOW ? List.of("-Dtest=" + failing) : List.of());
    }

    public static Subject copy(Path original, Path folder) throws IOException {
        delete(folder);
        copyWithoutOutput(original, folder.resolve(PROJECT));
        return build(original.getFileName().toString(), folder, List.of());
    }

    static Subject build(String name, Path folder, List<String> options) throws IOException {
        Subject subject = new Subject(name, folder, new ArrayList<>());
        List<String> words = new ArrayList<>(List.of("test", KEEP_GOING));
        words.addAll(options);
        subject.maven("build", words).run().orFail();
        for (Path results : subject.resultFolders()) {
            Stream.ofNullable(Suite.read(results)).forEach(subject.suites::add);
        }
        if (subject.suites.isEmpty()) {
            throw new IOException("The build left no results in a surefire-reports folder. See " + folder);
        }
        return subject;
    }

    public Path root() {
        return folder.resolve(PROJECT);
    }

    void write(String path, String text) throws IOException {
        Path file = root().resolve(path);
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }

    public boolean isRed() {
        return suites.stream().anyMatch(suite -> suite.failures() > 0);
    }

    /** Every module's tests, also past a red one. */
    public Command mavenTest() {
        return maven("mvn-test", List.of("--offline", "test", KEEP_GOING));
    }

    public Command maven(String logName, List<String> arguments) {
        List<String> words = new ArrayList<>(List.of("mvn", "--batch-mode", "--no-transfer-progress"));
        words.addAll(arguments);
        return new Command(words, root(), folder.resolve(logName + ".log"));
    }

    public void deleteResults() throws IOException {
        for (Path results : resultFolders()) {
            delete(results);
        }
    }

    private List<Path> resultFolders() throws IOException {
        try (Stream<Path> all = Files.walk(root())) {
            return all.filter(path -> path.endsWith("target/surefire-reports"))
                    .sorted()
                    .toList();
        }
    }

    /** Links are followed, so that nothing in the copy leads back to the original. */
    private static void copyWithoutOutput(Path from, Path to) throws IOException {
        Files.walkFileTree(from, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes any) throws IOException {
                if (folder.endsWith(".git")
                        || folder.endsWith("target") && Files.exists(folder.resolveSibling("pom.xml"))) {
                    return FileVisitResult.SKIP_SUBTREE;
                }
                Files.createDirectories(to.resolve(from.relativize(folder)));
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
                if (attributes.isRegularFile()) {
                    Files.copy(file, to.resolve(from.relativize(file)));
                }
                return FileVisitResult.CONTINUE;
            }
        });
    }

    public static void delete(Path folder) throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> all = Files.walk(folder)) {
                for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
    }
}
