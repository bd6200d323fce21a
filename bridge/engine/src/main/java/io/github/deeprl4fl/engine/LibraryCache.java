package io.github.deeprl4fl.engine;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.jar.JarEntry;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/**
 * Unpacks each library once for all of a user's builds. A file's folder is named for the checksum and size in its jar,
 * so releases share what they have in common, and no file changes under a process that has it loaded.
 */
public final class LibraryCache {
    private static final int BUFFER_SIZE = 1 << 18;

    private final Path folder;

    LibraryCache(Path folder) {
        this.folder = folder;
    }

    /** Throws an {@link EngineException} if the user has no folder for one. */
    public static LibraryCache ofThisUser() {
        return new LibraryCache(NativeLibraries.cacheFolder(System.getenv()).resolve("native"));
    }

    Path folder() {
        return folder;
    }

    /** A file that is missing or damaged is unpacked again: loading a damaged library can crash the JVM. */
    public Path fileOf(URL resource) throws IOException {
        if (!(resource.openConnection() instanceof JarURLConnection jar)) {
            return plainFile(resource);
        }
        JarEntry entry = jar.getJarEntry();
        Path file = folder.resolve(folderName(entry.getCrc(), entry.getSize()))
                .resolve(Path.of(entry.getName()).getFileName());
        if (!isIntact(file)) {
            unpackOnce(jar, file);
        }
        return file;
    }

    /** Whether a file of the cache has the checksum and size that its folder is named for. */
    boolean isIntact(Path file) {
        try {
            CheckNote note = CheckNote.of(file);
            if (note.holds(Instant.now())) {
                return true;
            }
            if (Files.isRegularFile(file) && file.getParent().endsWith(folderName(checksum(file), Files.size(file)))) {
                note.write(Instant.now());
                return true;
            }
            return false;
        } catch (IOException missingOrUnreadable) {
            return false;
        }
    }

    private static String folderName(long checksum, long size) {
        return String.format("%08x-%x", checksum, size);
    }

    private static long checksum(Path file) throws IOException {
        CRC32 checksum = new CRC32();
        ByteBuffer buffer = ByteBuffer.allocateDirect(BUFFER_SIZE);
        try (FileChannel in = FileChannel.open(file)) {
            while (in.read(buffer.clear()) >= 0) {
                checksum.update(buffer.flip());
            }
        }
        return checksum.getValue();
    }

    /** A file lock keeps other processes out, and is released however its holder dies. It does not cover threads. */
    private void unpackOnce(JarURLConnection jar, Path file) throws IOException {
        synchronized (LibraryCache.class) {
            Files.createDirectories(file.getParent());
            try (FileChannel lock = FileChannel.open(file.resolveSibling("lock"), CREATE, WRITE)) {
                lock.lock();
                if (!isIntact(file)) {
                    unpack(jar, file);
                }
            }
        }
    }

    /** The temporary name is fixed, so that what a killed build left behind is overwritten. */
    private static void unpack(JarURLConnection jar, Path file) throws IOException {
        Path partial = file.resolveSibling("partial");
        try {
            try (CheckedInputStream in = new CheckedInputStream(jar.getInputStream(), new CRC32());
                    FileChannel out = FileChannel.open(partial, CREATE, WRITE, TRUNCATE_EXISTING)) {
                byte[] buffer = new byte[BUFFER_SIZE];
                for (int count; (count = in.readNBytes(buffer, 0, buffer.length)) > 0; ) {
                    Channels.newOutputStream(out).write(buffer, 0, count);
                }
                if (in.getChecksum().getValue() != jar.getJarEntry().getCrc()) {
                    throw new IOException(jar.getJarFileURL().getPath() + " is damaged: delete it and get it again");
                }
                out.force(false);
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    private static Path plainFile(URL resource) throws IOException {
        try {
            return Path.of(resource.toURI());
        } catch (URISyntaxException e) {
            throw new IOException(e);
        }
    }
}
