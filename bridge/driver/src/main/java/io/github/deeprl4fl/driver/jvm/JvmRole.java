package io.github.deeprl4fl.driver.jvm;

import io.github.deeprl4fl.agent.probe.Stamps;
import io.github.deeprl4fl.agent.wire.Wire;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.BiFunction;

/**
 * How one test JVM differs from the build's.
 *
 * @param projectClasses none for a JVM without probes
 * @param confinement null for a JVM that may touch anything
 * @param inPlaceOfProbes null unless the classes get other hooks; it takes a class's name and bytes
 */
record JvmRole(
        Collection<String> projectClasses,
        Work work,
        Confinement confinement,
        BiFunction<String, byte[], byte[]> inPlaceOfProbes) {
    enum Work {
        /** Long enough for the optimizing compiler to pay. */
        LONG_COVERAGE,
        SHORT_COVERAGE,
        MUTANTS,
        /** Beside the first worker, which takes over whatever crashes here. */
        EXTRA_MUTANTS
    }

    boolean runsMutants() {
        return work == Work.MUTANTS || isExtra();
    }

    boolean isExtra() {
        return work == Work.EXTRA_MUTANTS;
    }

    /** The build's own flags come after these and win, but a JVM that is given two collectors refuses to start. */
    List<String> flags(boolean hasCollector) {
        if (projectClasses.isEmpty()) {
            // One that tries a change lives for a few tests, so its start is what counts.
            return runsMutants() ? List.of("-XX:TieredStopAtLevel=1") : List.of();
        }
        // Probes make frames larger, and a test that recurses deeply should still fit.
        List<String> flags = new ArrayList<>(List.of("-Xss2m"));
        flags.add(work == Work.LONG_COVERAGE ? "-D" + Stamps.PROPERTY + "=true" : "-XX:TieredStopAtLevel=1");
        if (inPlaceOfProbes != null) {
            // The hooks make much garbage, for which the JVM would take most of its heap before it collects any.
            flags.add("-XX:MaxNewSize=64m");
        }
        if (runsMutants()) {
            flags.add("-D" + Wire.TAKES_MUTANTS + "=true");
        }
        // Not for coverage: a test that nearly fills the heap may fail with another collector.
        if ((runsMutants() || inPlaceOfProbes != null) && !hasCollector) {
            flags.add("-XX:+UseSerialGC");
        }
        if (isExtra()) {
            // A JVM's default is a quarter of the machine, and several mutants may fill their heaps at once.
            flags.add("-Xmx1g");
        }
        return flags;
    }
}
