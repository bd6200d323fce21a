package io.github.deeprl4fl.cli.mine;

import io.github.deeprl4fl.launch.FileTrees;
import io.github.deeprl4fl.launch.LockedFolder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The temporary folder of one run, and the processes that work in it. Closing ends those and deletes it. */
final class Scratch implements AutoCloseable {
    private static final String PREFIX = "deeprl4fl-mine-";
    private static final String NOTE = ".scratch";

    final Path folder;
    final Processes processes;
    private final LockedFolder locked;
    private final Path note;

    private Scratch(LockedFolder locked, Path out) throws IOException {
        this.locked = locked;
        folder = locked.path().toRealPath();
        note = Files.writeString(out.resolve(NOTE), folder + "\n" + out.toRealPath());
        processes = processesOf(folder);
    }

    /**
     * Clears up after the killed runs that worked in {@code parent}. The path is also noted in {@code out}, for a next
     * run that works elsewhere or has nothing to build.
     */
    static Scratch create(Path parent, Path out) throws IOException {
        return new Scratch(LockedFolder.create(Files.createDirectories(parent), PREFIX, Scratch::endProcesses), out);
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
                && paths.get(0).matches(".*[/\\\\]" + PREFIX + "[\\d-]+")
                && paths.get(1).equals(out.toRealPath().toString())) {
            Path folder = Path.of(paths.get(0));
            if (FileTrees.isFolderOf(Files.getOwner(note), folder)) {
                endProcesses(folder);
                delete(folder, note);
            }
        }
    }

    private static Processes processesOf(Path folder) throws IOException {
        return new Processes(folder.resolve("processes"));
    }

    private static void endProcesses(Path folder) throws IOException {
        processesOf(folder).stop();
    }

    @Override
    public synchronized void close() {
        processes.stop();
        locked.close();
        delete(folder, note);
    }

    private static void delete(Path folder, Path note) {
        try {
            FileTrees.delete(folder);
            Files.deleteIfExists(note);
        } catch (IOException e) {
            System.err.println("warning: " + folder + " could not be deleted (" + e + ").");
        }
    }
}
