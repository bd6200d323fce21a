package io.github.deeprl4fl.launch;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.UserPrincipal;
import java.time.Duration;
import java.time.Instant;

/**
 * An owner-only temporary folder that a later run deletes if this one is killed. Its run holds the lock of a file in it,
 * which the system frees however a process ends. A process id would not do: containers can share a temporary folder.
 */
public final class LockedFolder implements AutoCloseable {
    private static final String PREFIX = "deeprl4fl-run-";
    private static final String LOCK = ".deeprl4fl-lock";

    /**
     * Closing any channel to a file frees the whole process's lock on it, so a JVM must never try its own folders. It
     * tells them by name, since a build daemon can load this class several times.
     */
    private static final String THIS_JVM = ManagementFactory.getRuntimeMXBean().getStartTime() + "-";

    private final Path path;
    private final FileChannel lock;

    /** What has to happen before a killed run's folder is deleted. */
    public interface Cleanup {
        void before(Path folder) throws IOException;
    }

    private LockedFolder(Path path) throws IOException {
        this.path = path;
        // The file gets its name once it is locked, or another run could take this one for dead.
        Path unnamed = path.resolve(LOCK + ".new");
        lock = FileChannel.open(unnamed, CREATE_NEW, WRITE);
        try {
            lock.lock();
            Files.move(unnamed, path.resolve(LOCK));
        } catch (IOException noLocksOnThisFileSystem) {
            // The folder still serves, and no other run will touch it.
        }
    }

    /** Makes one in the system's temporary folder, and deletes those that killed runs left there. */
    public static LockedFolder create(String purpose) throws IOException {
        return create(Paths.get(System.getProperty("java.io.tmpdir")), PREFIX, purpose + "-", folder -> {});
    }

    /** For folders that need more than deleting. Only a call with the same prefix deletes those of killed runs. */
    public static LockedFolder create(Path parent, String prefix, Cleanup cleanup) throws IOException {
        return create(parent, prefix, "", cleanup);
    }

    private static LockedFolder create(Path parent, String prefix, String purpose, Cleanup cleanup) throws IOException {
        Path path = Files.createTempDirectory(parent, prefix + THIS_JVM + purpose);
        LockedFolder folder;
        try {
            folder = new LockedFolder(path.toAbsolutePath());
        } catch (IOException e) {
            path.toFile().delete();
            throw e;
        }
        try (DirectoryStream<Path> others = Files.newDirectoryStream(parent, prefix + "*")) {
            UserPrincipal user = Files.getOwner(path);
            for (Path other : others) {
                if (!other.getFileName().toString().startsWith(prefix + THIS_JVM)) {
                    deleteIfAbandoned(other, user, cleanup);
                }
            }
        } catch (IOException | DirectoryIteratorException cannotBeListed) {
            // This run does not depend on it.
        }
        return folder;
    }

    private static void deleteIfAbandoned(Path folder, UserPrincipal user, Cleanup cleanup) {
        Path lockFile = folder.resolve(LOCK);
        try {
            if (FileTrees.isFolderOf(user, folder)
                    && Files.isRegularFile(lockFile, NOFOLLOW_LINKS)
                    && !Files.getLastModifiedTime(lockFile).toInstant().isAfter(Instant.now())) {
                try (FileChannel lock = FileChannel.open(lockFile, WRITE, NOFOLLOW_LINKS)) {
                    if (lock.tryLock() != null) {
                        cleanup.before(folder);
                        delete(folder, lock);
                    }
                }
            }
        } catch (IOException | OverlappingFileLockException leftToAnotherRun) {
            // One may be deleting it right now.
        }
    }

    /** The lock file goes last, so that a later run finishes what is cut short. */
    private static void delete(Path folder, FileChannel lock) throws IOException {
        try {
            FileTrees.deleteContent(folder, entry -> !entry.endsWith(LOCK));
        } finally {
            lock.close();
        }
        FileTrees.delete(folder);
    }

    public Path path() {
        return path;
    }

    /** In place of closing: the folder outlives this run, and the first run after that time deletes it. */
    public void keepFor(Duration time) throws IOException {
        if (Files.exists(path.resolve(LOCK))) {
            Files.setLastModifiedTime(
                    path.resolve(LOCK), FileTime.from(Instant.now().plus(time)));
        }
        lock.close();
    }

    /** Deletes the folder, as far as it can. A later run tries the rest again. */
    @Override
    public synchronized void close() {
        try {
            delete(path, lock);
        } catch (IOException inUse) {
            // On Windows, a process that is still ending can hold a file.
        }
    }
}
