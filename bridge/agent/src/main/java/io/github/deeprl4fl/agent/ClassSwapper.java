package io.github.deeprl4fl.agent;

import io.github.deeprl4fl.agent.flow.Flow;
import io.github.deeprl4fl.agent.probe.Probes;
import io.github.deeprl4fl.agent.wire.Wire;
import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.nio.charset.StandardCharsets;
import java.security.ProtectionDomain;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;

/**
 * Has the driver instrument each project class as it loads, in whichever loader. The class keeps its loader, its module
 * and its place on the class path, and what no test loads costs nothing.
 */
final class ClassSwapper implements ClassFileTransformer {
    private final Connection driver;
    private final Redefinitions redefinitions;
    private final Set<String> projectClasses;

    ClassSwapper(Connection driver, Redefinitions redefinitions, Collection<String> projectClasses) {
        this.driver = driver;
        this.redefinitions = redefinitions;
        this.projectClasses = new HashSet<>(projectClasses);
    }

    @Override
    public byte[] transform(
            ClassLoader loader, String internalName, Class<?> loaded, ProtectionDomain domain, byte[] offered) {
        if (loader == null || loader == ClassSwapper.class.getClassLoader()) {
            return null;
        }
        String name = ClassNames.of(internalName, offered);
        // A class that loads during a redefinition can come with the redefined one as "loaded".
        boolean isRedefined = loaded != null && loaded.getName().equals(name);
        if (!projectClasses.contains(name)) {
            boolean wanted = !isRedefined && internalName != null && ListenerClasses.mayPublish(name, offered, domain);
            return wanted ? rewritten(name, offered) : null;
        }
        if (isRedefined && redefinitions.areOurs()) {
            // An agent that comes before us has just added its changes to bytes that had them.
            return redefinitions.intendedFor(loader, name);
        }
        if (isRedefined && hasOurCalls(new String(offered, StandardCharsets.ISO_8859_1))) {
            redefinitions.noteChangeByOthers(loader, name);
            return null;
        }
        byte[] instrumented = rewritten(name, offered);
        redefinitions.noteDefinition(loader, name, offered, instrumented == null ? offered : instrumented);
        return instrumented;
    }

    private static boolean hasOurCalls(String classFile) {
        return classFile.contains(Probes.ALIAS) || classFile.contains(Flow.ALIAS);
    }

    /** Null to leave the class as it is. */
    byte[] rewritten(String name, byte[] original) {
        return ask(name, original, 0);
    }

    /** What is now to stand for a class that came earlier, with this checksum. */
    byte[] replacement(String name, long checksum) {
        return ask(name, null, checksum);
    }

    private byte[] ask(String name, byte[] original, long checksum) {
        synchronized (driver) {
            try {
                Wire.Out out = driver.out;
                out.text(name);
                out.bytes(original);
                out.writeLong(checksum);
                out.flush();
                return driver.in.bytes();
            } catch (IOException | StackOverflowError | OutOfMemoryError e) {
                // Half an exchange would hand the next class the wrong bytes.
                Exit.now();
                return null;
            }
        }
    }
}
