package io.github.deeprl4fl.agent;

import io.github.deeprl4fl.agent.fence.Fence;
import io.github.deeprl4fl.agent.wire.Settings;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.HashMap;
import java.util.Map;

/** Has the driver put the guards into the JDK's classes, and again whenever a mocking agent rewrites one of them. */
final class FenceInstaller implements ClassFileTransformer {
    private final Map<String, Class<?>> guarded = new HashMap<>();
    private final ClassSwapper swapper;

    private FenceInstaller(ClassSwapper swapper) {
        this.swapper = swapper;
    }

    static void install(Settings settings, Instrumentation instrumentation, ClassSwapper swapper)
            throws UnmodifiableClassException {
        Fence.raise(settings.fence);
        FenceInstaller installer = new FenceInstaller(swapper);
        for (String name : settings.fencedClasses) {
            try {
                installer.guarded.put(name, Class.forName(name, false, null));
            } catch (ClassNotFoundException ofAnotherPlatformOrRelease) {
                // What is not there needs no guard.
            }
        }
        instrumentation.addTransformer(installer, true);
        instrumentation.retransformClasses(installer.guarded.values().toArray(new Class<?>[0]));
    }

    @Override
    public byte[] transform(
            ClassLoader loader, String internalName, Class<?> loaded, ProtectionDomain domain, byte[] original) {
        // By name: a class that loads meanwhile can come with the wrong one as "loaded".
        String name = loader == null && internalName != null ? internalName.replace('/', '.') : null;
        if (!guarded.containsKey(name)) {
            return null;
        }
        byte[] rewritten = null;
        try {
            rewritten = swapper.rewritten(name, original);
            return rewritten;
        } finally {
            // The JVM ignores a transformer that fails, and would go on without the guards.
            if (rewritten == null) {
                System.err.println("DeepRL4FL cannot confine this JDK's " + name + ".");
                Exit.now();
            }
        }
    }
}
