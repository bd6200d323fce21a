package io.github.deeprl4fl.cli.mine;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The temporary folder of one run, and the processes that work in it. Closing ends those and deletes it. */
final class Scratch implements AutoCloseable {
    private static final String PREFIX = "deeprl4fl-mine-";
    private static final String NOTE = ".scratch";

    final Path folder;
    final Processes processes;
    private final Path note;

    private Scratch(Path folder, Path note) throws IOException {
        this.folder = folder;
        this.note = note;
        processes = new Processes(folder.resolve("processes"));
    }

    /** Its path is noted in {@code out}, so that the next run can clear up if this one is killed. */
    static Scratch create(Path parent, Path out) throws IOException {
        Path folder = Files.createTempDirectory(Files.createDirectories(parent), PREFIX)
                .toRealPath();
        return new Scratch(folder, Files.writeString(out.resolve(NOTE), folder + "\n" + out.toRealPath()));
    }

    /** A copy of {@code out} has the note too, while the scratch folder may still serve the original. */
    static void clearLeftovers(Path out) throws IOException {
        Path note = out.resolve(NOTE);
        List<String> paths = Files.exists(note)
                ? new String(Files.readAllBytes(note), StandardCharsets.UTF_8)
                        .lines()
                        .toList()
                : List.of();
        if (paths.size() == 2
                && paths.get(0).matches(".*[/\\\\]" + PREFIX + "\\d+")
                && paths.get(1).equals(out.toRealPath().toString())) {
            new Scratch(Path.of(paths.get(0)), note).close();
        }
    }

    @Override
    public synchronized void close() {
        processes.stop();
        try {
            delete(folder);
            Files.deleteIfExists(note);
        } catch (IOException e) {
            System.err.println("warning: " + folder + " could not be deleted (" + e + ").");
        }
    }

    /** Follows no link, and copes with the read-only folders that tests leave. */
    static void delete(Path path) throws IOException {
        if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
            path.toFile().setWritable(true);
            path.toFile().setReadable(true);
            path.toFile().setExecutable(true);
            try (Stream<Path> children = Files.list(path)) {
                for (Path child : children.toList()) {
                    delete(child);
                }
            }
        }
        Files.deleteIfExists(path);
    }
}
