package io.github.deeprl4fl.driver.run;

import io.github.deeprl4fl.launch.FileTrees;
import io.github.deeprl4fl.launch.LockedFolder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;

/** An owner-only folder that is deleted on closing, when the JVM exits, or by a later run if this one is killed. */
public record TemporaryFolder(LockedFolder folder, ExitHook hook) implements AutoCloseable {
    public static TemporaryFolder named(String purpose) throws IOException {
        LockedFolder folder = LockedFolder.create(purpose);
        return new TemporaryFolder(folder, new ExitHook(folder::close));
    }

    public Path path() {
        return folder.path();
    }

    @Override
    public void close() {
        folder.close();
        hook.close();
    }

    /** Deletes a part of a temporary folder early, as far as it can, and following no link. */
    public static void delete(File file) {
        try {
            FileTrees.delete(file.toPath());
        } catch (IOException inUse) {
            // It is tried again with the whole folder.
        }
    }
}
