package io.github.deeprl4fl.agent;

import io.github.deeprl4fl.agent.wire.Wire;
import java.lang.instrument.ClassDefinition;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Stream;

/**
 * Puts mutants into every loaded copy of a class, and notices the classes that other agents change. Redefining one of
 * those could undo that agent's work, or be undone by it, so the driver starts a JVM that has the mutants from the start.
 */
final class Redefinitions implements ClassFileTransformer {
    /** They apply their changes again whenever a class is redefined. */
    private static final String[] MOCKING_LIBRARIES = {"org.mockito.", "io.mockk."};

    /** A class in one loader. */
    private static final class Copy {
        long checksumAsLoaded;

        /** Of the bytes that we handed on, until they come by again after the agents that follow us. */
        Long checksumInTransit;

        /** Null until we redefine it. */
        byte[] withMutants;
    }

    private final Instrumentation instrumentation;
    private final boolean takesMutants = Boolean.getBoolean(Wire.TAKES_MUTANTS);
    private final Map<ClassLoader, Map<String, Copy>> copies = new WeakHashMap<>();
    private final Set<String> changedByOthers = new HashSet<>();

    /** Agents from these variables come before us, and putting our bytes back would undo their work. */
    private final boolean comesFirst = Stream.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS")
            .map(System::getenv)
            .noneMatch(options -> options != null && options.contains("-javaagent"));

    private volatile Thread redefining;
    private volatile boolean lost;

    Redefinitions(Instrumentation instrumentation) {
        this.instrumentation = instrumentation;
    }

    /** As one that can retransform, this transformer comes after all those that cannot. */
    void listen() {
        if (takesMutants) {
            // Loads what transforming needs, which must not happen inside it.
            noteDefinition(null, "", new byte[0], new byte[0]);
            instrumentation.addTransformer(this, true);
        }
    }

    synchronized void noteDefinition(ClassLoader loader, String name, byte[] asLoaded, byte[] handedOn) {
        if (takesMutants) {
            Copy copy = new Copy();
            copy.checksumAsLoaded = Wire.checksum(asLoaded);
            copy.checksumInTransit = Wire.checksum(handedOn);
            copies.computeIfAbsent(loader, any -> new HashMap<>()).put(name, copy);
        }
    }

    synchronized void noteChangeByOthers(ClassLoader loader, String name) {
        Copy copy = copyOf(loader, name);
        if (copy != null) {
            changedByOthers.add(name);
            lost |= copy.withMutants != null;
        }
    }

    /** Null for a class that is not the project's. */
    private synchronized Copy copyOf(ClassLoader loader, String name) {
        Map<String, Copy> ofLoader = copies.get(loader);
        return ofLoader == null ? null : ofLoader.get(name);
    }

    /** If this throws, no class has changed. */
    void make(Collection<String> names, ClassSwapper swapper)
            throws ClassNotFoundException, UnmodifiableClassException {
        List<ClassDefinition> definitions = new ArrayList<>();
        Map<Copy, byte[]> before = new HashMap<>();
        for (Class<?> loaded : instrumentation.getAllLoadedClasses()) {
            Copy copy = names.contains(loaded.getName()) ? copyOf(loaded.getClassLoader(), loaded.getName()) : null;
            byte[] bytes = copy == null ? null : swapper.replacement(loaded.getName(), copy.checksumAsLoaded);
            if (bytes != null) {
                before.put(copy, copy.withMutants);
                copy.withMutants = bytes;
                definitions.add(new ClassDefinition(loaded, bytes));
            }
        }
        redefining = Thread.currentThread();
        try {
            instrumentation.redefineClasses(definitions.toArray(new ClassDefinition[0]));
            before.clear();
        } finally {
            redefining = null;
            before.forEach((copy, bytes) -> copy.withMutants = bytes);
        }
    }

    /** Whether this thread is inside {@link #make}. */
    boolean areOurs() {
        return redefining == Thread.currentThread();
    }

    byte[] intendedFor(ClassLoader loader, String name) {
        Copy copy = copyOf(loader, name);
        return copy == null ? null : copy.withMutants;
    }

    @Override
    public byte[] transform(
            ClassLoader loader, String internalName, Class<?> loaded, ProtectionDomain domain, byte[] offered) {
        if (loader == null || loader == Redefinitions.class.getClassLoader()) {
            return null;
        }
        String name = ClassNames.of(internalName, offered);
        Copy copy = copyOf(loader, name);
        if (copy == null) {
            return null;
        }
        Long handedOn = copy.checksumInTransit;
        copy.checksumInTransit = null;
        if (handedOn != null) {
            if (handedOn != Wire.checksum(offered)) {
                noteChangeByOthers(loader, name);
            }
        } else if (!areOurs()) {
            if (comesFirst && isCalledByAMockingLibrary()) {
                // The JVM may offer the class as it was before we redefined it.
                return copy.withMutants;
            }
            noteChangeByOthers(loader, name);
        }
        return null;
    }

    private static boolean isCalledByAMockingLibrary() {
        for (StackTraceElement frame : new Throwable().getStackTrace()) {
            for (String library : MOCKING_LIBRARIES) {
                if (frame.getClassName().startsWith(library)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Since the last call. */
    synchronized List<String> takeChangedByOthers() {
        List<String> names = new ArrayList<>(changedByOthers);
        changedByOthers.clear();
        return names;
    }

    /** Another agent may have taken mutants out again, so no test in this JVM says anything about one. */
    boolean areLost() {
        return lost;
    }
}
