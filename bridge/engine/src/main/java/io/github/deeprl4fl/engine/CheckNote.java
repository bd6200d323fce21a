package io.github.deeprl4fl.engine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;

/**
 * A small file beside a library, which says that it was found intact. It spares most runs the reading of 400 MB.
 *
 * @param changed on Unix the library's ctime, which every write, copy or restore sets, and no program can set back
 */
record CheckNote(Path file, Instant changed, long size) {
    /** A failing disk changes no time. */
    private static final Duration VALIDITY = Duration.ofDays(1);

    /** Within one tick of a file system's clock, a second change leaves the time as it is. */
    private static final Duration LONGEST_TICK = Duration.ofSeconds(2);

    static CheckNote of(Path library) throws IOException {
        boolean isUnix = library.getFileSystem().supportedFileAttributeViews().contains("unix");
        FileTime changed = (FileTime) Files.getAttribute(library, isUnix ? "unix:ctime" : "lastModifiedTime");
        return new CheckNote(
                library.resolveSibling(library.getFileName() + ".checked"), changed.toInstant(), Files.size(library));
    }

    boolean holds(Instant now) {
        try {
            return Files.readString(file).equals(text())
                    && Files.getLastModifiedTime(file)
                            .toInstant()
                            .plus(VALIDITY)
                            .isAfter(now);
        } catch (IOException noNote) {
            return false;
        }
    }

    void write(Instant now) {
        try {
            if (changed.plus(LONGEST_TICK).isBefore(now)) {
                Files.writeString(file, text());
            }
        } catch (IOException readOnlyCache) {
            // Every run then reads the library.
        }
    }

    private String text() {
        return changed.getEpochSecond() + " " + changed.getNano() + " " + size;
    }
}
