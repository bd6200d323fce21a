package io.github.deeprl4fl.agent;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.security.AccessController;
import java.security.PrivilegedAction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Ends this JVM, and with it every process that the tests started. */
final class Exit {
    private static final int STATUS = 70;

    private Exit() {}

    static void now() {
        try {
            removeSecurityManager();
            killDescendants();
        } finally {
            Runtime.getRuntime().halt(STATUS);
        }
    }

    /** Tests install one to forbid just this. */
    private static void removeSecurityManager() {
        if (System.getSecurityManager() != null) {
            AccessController.doPrivileged((PrivilegedAction<?>) () -> {
                System.setSecurityManager(null);
                return null;
            });
        }
    }

    static void killDescendants() {
        try {
            Class<?> handle = Class.forName("java.lang.ProcessHandle");
            Object self = handle.getMethod("current").invoke(null);
            for (Object process : ((Stream<?>) handle.getMethod("descendants").invoke(self)).toArray()) {
                handle.getMethod("destroyForcibly").invoke(process);
            }
        } catch (ReflectiveOperationException java8) {
            killThroughProc();
        }
    }

    /** Java 8 cannot list processes. Linux can; elsewhere this finds none. */
    private static void killThroughProc() {
        List<String> pids = new ArrayList<>();
        addChildren("self", pids);
        if (pids.isEmpty()) {
            return;
        }
        try {
            new ProcessBuilder("/bin/sh", "-c", "kill -9 " + String.join(" ", pids))
                    .start()
                    .waitFor();
        } catch (IOException | InterruptedException e) {
            System.err.println("deeprl4fl could not end the processes " + pids + ": " + e);
        }
    }

    private static void addChildren(String pid, List<String> pids) {
        File[] threads = new File("/proc/" + pid + "/task").listFiles();
        for (File thread : threads == null ? new File[0] : threads) {
            for (String child : childrenOf(thread)) {
                if (!child.isEmpty()) {
                    pids.add(child);
                    addChildren(child, pids);
                }
            }
        }
    }

    private static List<String> childrenOf(File thread) {
        try {
            byte[] pids = Files.readAllBytes(new File(thread, "children").toPath());
            return Arrays.asList(
                    new String(pids, StandardCharsets.US_ASCII).trim().split(" "));
        } catch (IOException threadHasEnded) {
            return new ArrayList<>();
        }
    }
}
