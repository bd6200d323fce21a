package io.github.deeprl4fl.agent.fence;

import io.github.deeprl4fl.agent.fence.PrivateFiles.Change;
import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.ZipFile;

/** Guards {@code java.io}. Most methods give the file to use in place of theirs. */
public final class FileGuard {
    /** RandomAccessFile's own flag for the mode "r". */
    private static final int READ_ONLY = 1;

    private static final int SHORTEST_PREFIX = 3;

    private FileGuard() {}

    public static File read(File file) {
        if (file == null || !Fence.files.hasCopies()) {
            return file;
        }
        String name = file.getPath();
        String stored = readName(name);
        return stored == null || stored.equals(name) ? file : new File(stored);
    }

    public static String readName(String name) {
        Path path = Fence.files.hasCopies() ? parse(name) : null;
        Path stored = PathGuard.toRead(path, true);
        return stored == path ? name : stored.toString();
    }

    public static String writeName(String name) {
        return toChange(name, Change.WRITE, true);
    }

    public static String openName(String name, int mode) {
        return mode == READ_ONLY ? readName(name) : writeName(name);
    }

    public static File openZip(File file, int mode) {
        return (mode & ZipFile.OPEN_DELETE) == 0 ? read(file) : move(file);
    }

    public static File create(File file) {
        return toChange(file, Change.CREATE, false);
    }

    public static File delete(File file) {
        return toChange(file, Change.DELETE, false);
    }

    public static File move(File file) {
        return toChange(file, Change.ALTER, false);
    }

    public static File overwrite(File file) {
        return file == null
                ? null
                : toChange(file, PathGuard.isFolder(parse(file.getPath())) ? Change.ALTER : Change.WRITE, false);
    }

    public static File alter(File file) {
        return toChange(file, Change.ALTER, true);
    }

    /** Null leaves the work to the JDK. */
    public static String[] list(File folder) {
        Path path = Fence.files.hasCopies() ? parse(folder.getPath()) : null;
        try {
            List<Path> names = PathGuard.namesIn(path);
            return names == null ? null : names.stream().map(Path::toString).toArray(String[]::new);
        } catch (IOException noFolder) {
            return null;
        }
    }

    /** The JDK's own goes round {@code createNewFile}. It is left only with what it refuses. */
    public static File createTemporary(String prefix, String suffix, File folder) throws IOException {
        if (prefix == null || prefix.length() < SHORTEST_PREFIX) {
            return null;
        }
        while (true) {
            String name = new File(prefix).getName()
                    + Long.toUnsignedString(ThreadLocalRandom.current().nextLong())
                    + (suffix == null ? ".tmp" : suffix);
            File file = new File(folder == null ? new File(Fence.temporaryFolder) : folder, name);
            if (!file.getName().equals(name)) {
                throw new IOException("Unable to create temporary file, " + file);
            }
            if (file.createNewFile()) {
                return file;
            }
        }
    }

    /** Always a new object, since a subclass or a mock may tell us one path and the JDK another. */
    private static File toChange(File file, Change change, boolean followsLastLink) {
        return file == null ? null : new File(toChange(file.getPath(), change, followsLastLink));
    }

    private static String toChange(String name, Change change, boolean followsLastLink) {
        Path path = parse(name);
        return (path == null
                        ? Fence.files.failingPath(Disk.path(Fence.rules.folder))
                        : PathGuard.toChange(path, change, followsLastLink))
                .toString();
    }

    /** Null where {@code java.io} and {@code java.nio} would not mean the same file. */
    private static Path parse(String name) {
        try {
            return name == null || name.isEmpty() ? null : Disk.path(name);
        } catch (InvalidPathException e) {
            return null;
        }
    }
}
