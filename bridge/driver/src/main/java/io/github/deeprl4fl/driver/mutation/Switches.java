package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.driver.classes.ClassBytes;
import io.github.deeprl4fl.driver.jvm.Replacement;
import io.github.deeprl4fl.driver.jvm.TestJvm;
import io.github.deeprl4fl.driver.probes.Instrumenter;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The classes that hold mutants behind a switch. Redefining is slow, so a JVM gets those of a whole batch at once. */
final class Switches {
    /** The batch has the first version of each of its classes. */
    private record Version(MutatedClass code, Map<String, Replacement> batch) {}

    private static final Pattern UNKNOWN_AGENT =
            Pattern.compile("-javaagent:(?!.*(jacoco|mockito|byte-buddy-agent)).*");

    private final Set<String> neverRedefined = ConcurrentHashMap.newKeySet();
    private final Instrumenter instrumenter;
    private final CopiedMutants copies;
    private final Map<Integer, Version> versionOfMutant = new HashMap<>();

    Switches(Instrumenter instrumenter, ClassBytes classPath) {
        this.instrumenter = instrumenter;
        copies = new CopiedMutants(instrumenter, classPath);
    }

    synchronized void add(List<PreparedMutant> mutants) {
        Map<String, Replacement> batch = new HashMap<>();
        mutants.stream()
                .collect(Collectors.groupingBy(PreparedMutant::className, LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(ofOneClass -> build(ofOneClass, batch));
    }

    private void build(List<PreparedMutant> mutants, Map<String, Replacement> batch) {
        String name = mutants.get(0).className();
        try {
            MutatedClass code = new MutatedClass(
                    mutants, instrumenter.loaded(name).orElseThrow(), instrumenter.versions(name), copies);
            batch.putIfAbsent(name, code);
            mutants.forEach(mutant -> versionOfMutant.put(mutant.id(), new Version(code, batch)));
        } catch (MutantSwitch.TooLarge e) {
            split(mutants, batch);
        }
    }

    private void split(List<PreparedMutant> mutants, Map<String, Replacement> batch) {
        if (mutants.size() > 1) {
            build(mutants.subList(0, mutants.size() / 2), batch);
            build(mutants.subList(mutants.size() / 2, mutants.size()), batch);
        }
    }

    /** Parts it from half of the mutants that share its class, since one may be what breaks that. False if it is alone. */
    synchronized boolean halve(PreparedMutant mutant) {
        List<PreparedMutant> together = versionOf(mutant).code.mutants;
        split(together, new HashMap<>());
        return together.size() > 1;
    }

    /** Whether another agent's work on the class is in the way. */
    boolean needsANewJvm(PreparedMutant mutant, TestJvm jvm) {
        Version version = versionOf(mutant);
        String name = mutant.className();
        return version != null && (jvm.hasLostMutants() || !jvm.holds(name, version.code) && !mayRedefine(name, jvm));
    }

    private boolean mayRedefine(String className, TestJvm jvm) {
        return jvm.mayRedefine(className) && !(neverRedefined.contains(className) && jvm.hasRunTests());
    }

    /** For a mutant after which tests changed. The last agents in line work unseen, and redefining may have undone that. */
    void stopRedefiningIfAnAgentMayMind(PreparedMutant mutant) {
        if (mutant.tests().stream()
                .flatMap(baseline -> baseline.test.origin().suite().jvmArgs.stream())
                .anyMatch(UNKNOWN_AGENT.asMatchPredicate())) {
            neverRedefined.add(mutant.className());
        }
    }

    void noteThatItLoadsAtStart(PreparedMutant mutant) {
        versionOf(mutant).code.loadsAtStart = true;
    }

    boolean loadsAtStart(PreparedMutant mutant) {
        Version version = versionOf(mutant);
        return version != null && version.code.loadsAtStart;
    }

    /** False if the JVM will not take this mutant, even alone. */
    boolean load(PreparedMutant mutant, TestJvm jvm) {
        String name = mutant.className();
        Version version = versionOf(mutant);
        if (version == null) {
            return false;
        }
        if (jvm.holds(name, version.code)) {
            return true;
        }
        Map<String, Replacement> batch = new HashMap<>(version.batch);
        batch.entrySet()
                .removeIf(other -> jvm.holds(other.getKey(), other.getValue()) || !mayRedefine(other.getKey(), jvm));
        if (batch.size() > 1
                && batch.get(name) == version.code
                && jvm.redefine(batch).isEmpty()) {
            return true;
        }
        if (jvm.redefine(Map.of(name, version.code)).isEmpty()) {
            return true;
        }
        // Another mutant of the class may be what the verifier refuses.
        add(List.of(mutant));
        return jvm.redefine(Map.of(name, versionOf(mutant).code)).isEmpty();
    }

    private synchronized Version versionOf(PreparedMutant mutant) {
        return versionOfMutant.get(mutant.id());
    }

    synchronized void forget(PreparedMutant mutant) {
        versionOfMutant.remove(mutant.id());
    }

    /** How many mutants a rewritten copy of their class could not take. */
    int misfits() {
        return copies.misfits();
    }
}
