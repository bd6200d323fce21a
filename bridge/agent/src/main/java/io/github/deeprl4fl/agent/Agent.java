package io.github.deeprl4fl.agent;

import java.io.File;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.net.URL;
import java.net.URLClassLoader;
import java.security.AllPermission;
import java.security.CodeSource;
import java.security.PermissionCollection;
import java.security.Permissions;

/**
 * The test JVM's agent and main class. It is on the boot class path, and loads the rest with every permission: our calls
 * are below each test's on the stack, and the tests' security policy knows nothing of us.
 */
public final class Agent {
    /** Has the rest, and lies beside the file of settings. */
    public static final String JAR = "agent-classes.jar";

    private static Runnable orders;

    private Agent() {}

    public static void premain(String settingsFile, Instrumentation instrumentation)
            throws IOException, ReflectiveOperationException {
        File jar = new File(new File(settingsFile).getParentFile(), JAR);
        orders = (Runnable) new TrustingLoader(jar.toURI().toURL())
                .loadClass("io.github.deeprl4fl.agent.Orders")
                .getMethod("await", String.class, Instrumentation.class)
                .invoke(null, settingsFile, instrumentation);
    }

    public static void main(String[] arguments) {
        orders.run();
    }

    private static final class TrustingLoader extends URLClassLoader {
        static {
            registerAsParallelCapable();
        }

        TrustingLoader(URL jar) {
            super(new URL[] {jar}, getSystemClassLoader());
        }

        @Override
        protected PermissionCollection getPermissions(CodeSource source) {
            Permissions all = new Permissions();
            all.add(new AllPermission());
            return all;
        }
    }
}
