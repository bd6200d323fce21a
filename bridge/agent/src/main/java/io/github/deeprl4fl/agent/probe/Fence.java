package io.github.deeprl4fl.agent.probe;

import java.io.File;
import java.nio.file.FileSystems;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardOpenOption;
import java.util.Set;

/**
 * Stops this JVM before it touches anything that another test JVM could be using. The driver puts these calls into the
 * JDK's classes, in every JVM of a suite but the first.
 */
public final class Fence {
    private static Path ownFolder;
    private static Runnable stop;

    private Fence() {}

    /** The temporary folder is this JVM's alone. */
    public static synchronized void raise(Runnable stopThisJvm) {
        ownFolder = Paths.get(System.getProperty("java.io.tmpdir"));
        stop = stopThisJvm;
    }

    /** Takes a {@link File} or a {@link Path}. */
    public static void change(Object file) {
        if (isShared(file)) {
            cross();
        }
    }

    /** Takes the mode of a random access file, or a set of open options. */
    public static void open(Object file, Object mode) {
        boolean writes = mode instanceof Set
                ? ((Set<?>) mode).contains(StandardOpenOption.WRITE)
                        || ((Set<?>) mode).contains(StandardOpenOption.APPEND)
                        || ((Set<?>) mode).contains(StandardOpenOption.DELETE_ON_CLOSE)
                : !"r".equals(mode);
        if (writes) {
            change(file);
        }
    }

    /** A socket, a process or a native library, of which nobody can tell what it shares. */
    public static void reachOut() {
        for (StackTraceElement frame : new Throwable().getStackTrace()) {
            // This is how Mockito attaches to its own JVM.
            if (frame.getClassName().startsWith("net.bytebuddy.agent.")) {
                return;
            }
        }
        cross();
    }

    private static boolean isShared(Object file) {
        try {
            Path path = file instanceof File ? Paths.get(file.toString()) : (Path) file;
            return path != null
                    && path.getFileSystem() == FileSystems.getDefault()
                    && !path.toAbsolutePath().normalize().startsWith(ownFolder);
        } catch (InvalidPathException noSuchFileCanExist) {
            return false;
        }
    }

    /** Other threads wait here for the end. The stopping one may itself need a process. */
    private static synchronized void cross() {
        Runnable once = stop;
        stop = null;
        if (once != null) {
            once.run();
        }
    }
}
