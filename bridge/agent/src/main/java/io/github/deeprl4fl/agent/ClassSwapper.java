package io.github.deeprl4fl.agent;

import java.io.IOException;
import java.lang.instrument.ClassDefinition;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Has the driver instrument each project class as it loads. The class keeps its loader, its module and its place on
 * the class path, and what no test loads costs nothing.
 */
final class ClassSwapper implements ClassFileTransformer {
    final Redefinitions redefinitions;

    private final Instrumentation instrumentation;
    private final Connection driver;
    private final Set<String> projectClasses;

    ClassSwapper(Instrumentation instrumentation, Connection driver, Collection<String> projectClasses) {
        this.instrumentation = instrumentation;
        this.driver = driver;
        redefinitions = new Redefinitions(instrumentation);
        this.projectClasses = new HashSet<>(projectClasses);
    }

    @Override
    public byte[] transform(
            ClassLoader loader, String internalName, Class<?> redefined, ProtectionDomain domain, byte[] original) {
        if (loader == null || internalName == null || redefined != null) {
            return null;
        }
        String name = internalName.replace('/', '.');
        boolean wanted = projectClasses.contains(name) || ListenerClasses.mayPublish(name, original, domain);
        return wanted ? rewritten(name, original) : null;
    }

    byte[] rewritten(String name, byte[] original) {
        synchronized (driver) {
            try {
                driver.out.text(name);
                driver.out.bytes(original);
                driver.out.flush();
                return driver.in.bytes();
            } catch (IOException | StackOverflowError | OutOfMemoryError e) {
                // Half an exchange would hand the next class the wrong bytes.
                Exit.now();
                return null;
            }
        }
    }

    void redefine(Map<String, byte[]> classes) throws ClassNotFoundException, UnmodifiableClassException {
        List<ClassDefinition> definitions = new ArrayList<>();
        for (Class<?> loaded : instrumentation.getAllLoadedClasses()) {
            byte[] bytes = loaded.getClassLoader() == null ? null : classes.get(loaded.getName());
            if (bytes != null) {
                definitions.add(new ClassDefinition(loaded, bytes));
            }
        }
        redefinitions.make(definitions, classes);
    }
}
