package io.github.deeprl4fl.agent.fence;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/**
 * Keeps the fence out of the sight of the tests' security manager. It is asked about the files and ports that the code
 * named, and never about the guards' own work, during which no code of the user's may run.
 */
public final class SecurityGuard {
    private SecurityGuard() {}

    /** For the result of {@code System.getSecurityManager}. */
    public static Object manager(Object installed) {
        return installed != null && Fence.isAtWork() ? null : installed;
    }

    public static String checkedFile(String name) throws IOException {
        try {
            return Fence.guard(name, () -> {
                Path stored = Disk.path(name);
                Path named = Fence.files.originalOf(Fence.files.asIfCopied(stored));
                return named == stored ? name : named.toString();
            });
        } catch (InvalidPathException neverReplaced) {
            return name;
        }
    }

    /** A policy may allow any free port, which is 0, and no other. */
    public static int checkedServerPort(int port) {
        int asked = Fence.servers.askedPort(port);
        return asked == port && Fence.servers.isOwn(port) ? 0 : asked;
    }

    /** Before the fence prepares it: from then on the file counts as emptied. */
    static void checkDelete(Path path) {
        SecurityManager manager = System.getSecurityManager();
        if (manager != null) {
            manager.checkDelete(path.toString());
        }
    }

    /** For a folder that the fence lists in the JDK's place. */
    static void checkRead(Path path) {
        SecurityManager manager = System.getSecurityManager();
        if (manager != null) {
            manager.checkRead(path.toString());
        }
    }
}
