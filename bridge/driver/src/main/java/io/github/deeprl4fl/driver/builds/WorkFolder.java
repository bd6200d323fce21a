package io.github.deeprl4fl.driver.builds;

import io.github.deeprl4fl.driver.process.TrackedProcesses;
import io.github.deeprl4fl.driver.run.ExitHook;
import io.github.deeprl4fl.launch.FileTrees;
import io.github.deeprl4fl.launch.LockedFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A temporary folder for builds, and the processes that work in it. Both go on closing, when the JVM exits, or in a
 * later run if this one is killed.
 */
public final class WorkFolder implements AutoCloseable {
    final TrackedProcesses processes;
    private final LockedFolder locked;
    private final Path path;
    private final ExitHook hook;
    private boolean deleted;

    private WorkFolder(LockedFolder locked) throws IOException {
        this.locked = locked;
        path = locked.path().toRealPath();
        processes = processesOf(path);
        hook = new ExitHook(this::delete);
    }

    /** Also clears up after the killed runs that worked in {@code parent}, and gave their folders the same prefix. */
    public static WorkFolder create(Path parent, String prefix) throws IOException {
        return new WorkFolder(LockedFolder.create(
                Files.createDirectories(parent),
                prefix,
                killed -> processesOf(killed).stop()));
    }

    /** For the folder of a run that is known to be dead. */
    public static void deleteAbandoned(Path folder) throws IOException {
        processesOf(folder).stop();
        deleteFiles(folder);
    }

    private static TrackedProcesses processesOf(Path folder) throws IOException {
        return new TrackedProcesses(folder.resolve("processes"));
    }

    public Path path() {
        return path;
    }

    /** Throws once deleting has begun, since what a build seemed to show may then be our own doing. */
    public void checkNotDeleted() {
        processes.checkNotStopped();
    }

    /** Ends the processes first. Unlike {@link #close}, it may be called from a shutdown hook. */
    public synchronized void delete() {
        if (!deleted) {
            deleted = true;
            processes.stop();
            locked.close();
            deleteFiles(path);
        }
    }

    @Override
    public void close() {
        delete();
        hook.close();
    }

    private static void deleteFiles(Path folder) {
        try {
            FileTrees.delete(folder);
        } catch (IOException e) {
            System.err.println("warning: " + folder + " could not be deleted (" + e + ").");
        }
    }
}
