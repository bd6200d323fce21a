package io.github.deeprl4fl.agent.fence;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Guards what runs where the fence cannot see: other processes and native code. Only the kernel can confine those. */
public final class ProcessGuard {
    /** Without these, Netty takes the JDK's sockets, which get their ports from the fence. */
    private static final Pattern NATIVE_SOCKETS = Pattern.compile("netty.*(epoll|kqueue|io_uring)");

    /** Remembered, since a process is nobody's descendant once its parent has been ended. */
    private static final Set<Object> DESCENDANTS = ConcurrentHashMap.newKeySet();

    private ProcessGuard() {}

    /** The command to run instead. */
    public static String[] start(String[] command, String folder) throws IOException {
        String action = "start the process " + new File(command[0]).getName();
        if (Fence.rules.launcher == null) {
            throw Fence.stop(action, IOException::new);
        }
        Fence.noteChild(action);
        List<String> confined = new ArrayList<>(Arrays.asList(
                Fence.rules.launcher,
                "child",
                Fence.rules.reachesServices() ? "any" : "none",
                Fence.look(() -> find(command[0], folder))));
        confined.addAll(Arrays.asList(command).subList(1, command.length));
        return confined.toArray(new String[0]);
    }

    /** As the JDK would, so that a missing program is still an exception and not an exit status. */
    private static String find(String program, String folder) throws IOException {
        String path = program.contains("/") ? "" : System.getenv().getOrDefault("PATH", "/bin:/usr/bin");
        for (String entry : path.split(":", -1)) {
            File file = new File(folder == null ? "" : folder)
                    .getAbsoluteFile()
                    .toPath()
                    .resolve(entry)
                    .resolve(program)
                    .toFile();
            if (file.isFile() && file.canExecute()) {
                return FileGuard.readName(file.getPath());
            }
        }
        throw new IOException("error=2, No such file or directory");
    }

    /** Takes a {@code ProcessHandle}, which came with Java 9. */
    public static void end(Object process) throws ReflectiveOperationException {
        Class<?> handle = Class.forName("java.lang.ProcessHandle");
        Object self = handle.getMethod("current").invoke(null);
        ((Stream<?>) handle.getMethod("descendants").invoke(self)).forEach(DESCENDANTS::add);
        if (!DESCENDANTS.contains(process)
                && (Boolean) handle.getMethod("isAlive").invoke(process)) {
            throw Fence.stop("end the process " + process, SecurityException::new);
        }
    }

    /** The file to load instead. */
    public static String load(String file, Class<?> caller) {
        loadLibrary(new File(file).getName(), caller);
        return FileGuard.readName(file);
    }

    public static void loadLibrary(String name, Class<?> caller) {
        if (isOfTheJdk(caller)) {
            return;
        }
        if (NATIVE_SOCKETS.matcher(name).find() && !Fence.rules.reachesServices()) {
            throw new UnsatisfiedLinkError("DeepRL4FL keeps " + name + " from altered code");
        }
        String action = "load the native library " + name;
        if (Fence.rules.launcher == null) {
            throw Fence.stop(action, UnsatisfiedLinkError::new);
        }
        Fence.leaveToTheKernel(action);
    }

    public static void callNativeFunction() {
        String action = "call a native function";
        if (Fence.rules.launcher == null) {
            throw Fence.stop(action, SecurityException::new);
        }
        Fence.leaveToTheKernel(action);
    }

    /** On Windows and macOS they are no files that could be copied. */
    public static void changePreferences() {
        throw Fence.stop("change the user's preferences", SecurityException::new);
    }

    private static boolean isOfTheJdk(Class<?> caller) {
        return caller != null
                && (caller.getClassLoader() == null
                        || caller.getClassLoader().getClass().getName().matches(".*\\$(Platform|Ext)ClassLoader"));
    }
}
