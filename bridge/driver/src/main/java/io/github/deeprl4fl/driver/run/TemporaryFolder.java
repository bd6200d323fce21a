package io.github.deeprl4fl.driver.run;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Objects;

/** An owner-only folder that is deleted on closing, or when the JVM exits. */
public record TemporaryFolder(Path path, ExitHook hook) implements AutoCloseable {
    public static TemporaryFolder named(String prefix) throws IOException {
        Path path = Files.createTempDirectory(prefix).toAbsolutePath();
        return new TemporaryFolder(path, new ExitHook(() -> delete(path.toFile())));
    }

    @Override
    public void close() {
        delete(path.toFile());
        hook.close();
    }

    /** As far as it can, and following no link. What stays lies where the system clears up. */
    public static void delete(File file) {
        if (Files.isDirectory(file.toPath(), LinkOption.NOFOLLOW_LINKS)) {
            // A test may have left a folder read-only.
            file.setWritable(true);
            for (File inside : Objects.requireNonNullElse(file.listFiles(), new File[0])) {
                delete(inside);
            }
        }
        file.delete();
    }
}
