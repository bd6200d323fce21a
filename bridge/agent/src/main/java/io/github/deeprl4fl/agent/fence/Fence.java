package io.github.deeprl4fl.agent.fence;

import io.github.deeprl4fl.agent.probe.Probes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;

/** The state that the guards share, and what they have stopped. Once raised, the fence stays until the JVM ends. */
public final class Fence {
    private static final ThreadLocal<Doing> DOING = ThreadLocal.withInitial(Doing::new);
    private static final Set<String> STOPPED_WITHOUT_A_MUTANT = ConcurrentHashMap.newKeySet();
    private static final AtomicReference<Throwable> STOPPED_MUTANT = new AtomicReference<>();
    private static final AtomicReference<String> BLOCKED_ATTEMPT = new AtomicReference<>();

    static Rules rules;
    static PrivateFiles files;
    static OwnServers servers;
    static String temporaryFolder;
    static volatile boolean testFailsUnchanged;
    static volatile boolean testWroteACopy;
    private static volatile boolean childMissedACopy;

    private Fence() {}

    private static final class Doing {
        boolean guarding;
        boolean looking;
    }

    interface Work<T> {
        T run() throws IOException;
    }

    /** Call this before the JDK's classes get their guards. */
    public static void raise(Rules ofThisJvm) {
        if (!PathGuard.isTheJdksFileSystem()) {
            throw new IllegalStateException("Tests with a default file system of their own cannot be confined.");
        }
        rules = ofThisJvm;
        files = new PrivateFiles(Disk.path(rules.folder));
        servers = new OwnServers(rules.firstPort);
        temporaryFolder = System.getProperty("java.io.tmpdir");
        // Loads what the guard in getSecurityManager needs, since loading a class may call that method.
        SecurityGuard.manager(rules);
    }

    /**
     * A guard's own use of files and sockets comes back to the guards, and gets {@code unchanged}. So the work must
     * call no code of the user's.
     */
    static <T> T guard(T unchanged, Work<T> work) throws IOException {
        Doing doing = DOING.get();
        if (doing.guarding) {
            return unchanged;
        }
        doing.guarding = true;
        try {
            return work.run();
        } finally {
            // No call here: it could overflow a mutant's stack, and leave this thread unguarded.
            doing.guarding = false;
        }
    }

    /** For a guard's look at files and sockets as the code sees them. It is guarded, but needs no permission. */
    static <T> T look(Work<T> work) throws IOException {
        Doing doing = DOING.get();
        boolean before = doing.looking;
        doing.looking = true;
        try {
            return work.run();
        } finally {
            doing.looking = before;
        }
    }

    static boolean isAtWork() {
        Doing doing = DOING.get();
        return doing.guarding || doing.looking;
    }

    static boolean isMutantOn() {
        return Probes.mutant != Probes.NO_MUTANT;
    }

    /** Takes an action such as "delete /home/me/notes", and gives the exception to throw. */
    static <E extends Throwable> E stop(String action, Function<String, E> exception) {
        E stopped = exception.apply("DeepRL4FL did not let the code " + action);
        String withoutPorts = action.replaceFirst(":\\d+$", "");
        if (!isMutantOn()) {
            STOPPED_WITHOUT_A_MUTANT.add(withoutPorts);
            BLOCKED_ATTEMPT.set(action);
        } else if (!STOPPED_WITHOUT_A_MUTANT.contains(withoutPorts)) {
            STOPPED_MUTANT.compareAndSet(null, stopped);
        }
        return stopped;
    }

    /** For an action that the kernel may stop in part, without our knowing. */
    static void leaveToTheKernel(String action) {
        if (!isMutantOn()) {
            BLOCKED_ATTEMPT.compareAndSet(null, action);
        }
    }

    /** For a child process, which would read the stale original where this test has written a private copy. */
    static void noteChild(String action) {
        leaveToTheKernel(action);
        childMissedACopy |= testWroteACopy;
    }

    public static void expectFailure(boolean ofTheUnchangedCode) {
        testFailsUnchanged = ofTheUnchangedCode;
    }

    /** Forgets what has happened since the last call, apart from the blockedAttempt and the private copies. */
    public static void betweenTests() {
        STOPPED_MUTANT.set(null);
        testWroteACopy = false;
        childMissedACopy = false;
        if (files != null) {
            try {
                guard(null, () -> {
                    files.undoMutantChanges();
                    return null;
                });
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** Such a test can pass whatever a mutant writes. */
    public static boolean childMayHaveMissedACopy() {
        return childMissedACopy;
    }

    /** Null unless a mutant was stopped from something that the unchanged code never tried. Code can swallow the exception. */
    public static Throwable stoppedMutant() {
        return STOPPED_MUTANT.get();
    }

    /** What the unchanged code tried since the last call, and may have been kept from; or null. */
    public static String takeBlockedAttempt() {
        return BLOCKED_ATTEMPT.getAndSet(null);
    }
}
