package io.github.deeprl4fl.agent;

import java.lang.instrument.ClassDefinition;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Keeps mutants in a class that another agent transforms again, as Mockito does. The JVM may hand that agent the class
 * as it was before we redefined it, and every mutant in it would then seem to change nothing.
 */
final class Redefinitions implements ClassFileTransformer {
    private final Instrumentation instrumentation;
    private final Map<String, byte[]> latest = new ConcurrentHashMap<>();

    /** Agents from these variables come before us, and putting our bytes back would undo their work. */
    private final boolean comesFirst = Stream.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS")
            .map(System::getenv)
            .noneMatch(options -> options != null && options.contains("-javaagent"));

    private volatile Thread redefining;
    private volatile boolean lost;
    private boolean listening;

    Redefinitions(Instrumentation instrumentation) {
        this.instrumentation = instrumentation;
    }

    /** The classes include those that have not loaded yet. */
    void make(List<ClassDefinition> definitions, Map<String, byte[]> classes)
            throws ClassNotFoundException, UnmodifiableClassException {
        if (!listening) {
            listening = true;
            instrumentation.addTransformer(this, true);
        }
        redefining = Thread.currentThread();
        try {
            instrumentation.redefineClasses(definitions.toArray(new ClassDefinition[0]));
        } finally {
            redefining = null;
        }
        latest.putAll(classes);
        lost &= !classes.keySet().containsAll(latest.keySet());
    }

    @Override
    public byte[] transform(
            ClassLoader loader, String internalName, Class<?> loaded, ProtectionDomain domain, byte[] offered) {
        byte[] ours = loaded == null || redefining == Thread.currentThread() ? null : latest.get(loaded.getName());
        lost |= ours != null && !comesFirst;
        return comesFirst ? ours : null;
    }

    /** Until they are made again, no test says anything about a mutant. */
    boolean areLost() {
        return lost;
    }

    Map<String, byte[]> latest() {
        return new HashMap<>(latest);
    }
}
