package io.github.deeprl4fl.agent;

import io.github.deeprl4fl.agent.probe.QuarkusState;
import io.github.deeprl4fl.agent.wire.Launch;
import java.util.HashMap;
import java.util.Map;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.core.LauncherFactory;

/**
 * One session of the launcher for the JVM, as the build has, with the class loader that its listeners choose. Quarkus
 * can start each of a session's applications only once, so a class whose application may have ended gets a new session.
 */
final class PlatformSession {
    /** Stands for the application of a class that needs none. */
    private static final Object NONE = new Object();

    private final ClassLoader outerLoader = Thread.currentThread().getContextClassLoader();
    private final Map<String, Object> applicationOfClass = new HashMap<>();
    private boolean anApplicationEnded;
    private Launcher launcher;
    private ClassLoader loader;
    private Runnable closing = () -> {};

    PlatformSession() {
        open();
    }

    private void open() {
        try {
            LauncherSession session = LauncherFactory.openSession();
            launcher = session.getLauncher();
            closing = session::close;
        } catch (NoSuchMethodError olderThanSessions) {
            launcher = LauncherFactory.create();
        }
        loader = Thread.currentThread().getContextClassLoader();
        use(outerLoader);
    }

    private static void use(ClassLoader contextLoader) {
        if (Thread.currentThread().getContextClassLoader() != contextLoader) {
            Thread.currentThread().setContextClassLoader(contextLoader);
        }
    }

    void execute(Launch launch, LauncherDiscoveryRequest request, TestExecutionListener listener) {
        Object own = applicationOfClass.get(launch.className);
        if (anApplicationEnded && own != NONE && (own == null || own != QuarkusState.application())) {
            if (own != null && launch.purpose == Launch.Purpose.MUTATE) {
                // Its time limit leaves no room for a start, and it would seem to hang.
                return;
            }
            close();
            use(outerLoader);
            open();
        }
        Object before = QuarkusState.application();
        use(loader);
        try {
            launcher.execute(request, listener);
        } finally {
            Object after = QuarkusState.application();
            boolean isQuarkusTest = QuarkusState.takeWasAsked();
            anApplicationEnded |= isQuarkusTest && (after == null || before != null && before != after);
            if (isQuarkusTest || own == null) {
                applicationOfClass.put(launch.className, isQuarkusTest ? after : NONE);
            }
        }
    }

    void close() {
        Object application = QuarkusState.application();
        QuarkusState.forget();
        anApplicationEnded = false;
        try {
            if (application != null) {
                application.getClass().getMethod("close").invoke(application);
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("The Quarkus application did not stop", e);
        } finally {
            use(loader);
            closing.run();
        }
    }
}
