package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.driver.jvm.TestJvm;
import io.github.deeprl4fl.driver.probes.Instrumenter;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The classes that hold mutants behind a switch. Redefining is slow, so a JVM gets those of a whole batch at once. */
final class Switches {
    /** The batch has the first version of each of its classes. */
    private record Version(byte[] bytes, Map<String, byte[]> batch) {}

    private final Instrumenter instrumenter;
    private final Map<Integer, Version> versionOfMutant = new HashMap<>();

    Switches(Instrumenter instrumenter) {
        this.instrumenter = instrumenter;
    }

    synchronized void add(List<PreparedMutant> mutants) {
        Map<String, byte[]> batch = new HashMap<>();
        mutants.stream()
                .collect(Collectors.groupingBy(PreparedMutant::className, LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(ofOneClass -> build(ofOneClass, batch));
    }

    private void build(List<PreparedMutant> mutants, Map<String, byte[]> batch) {
        String name = mutants.get(0).className();
        try {
            byte[] bytes =
                    MutantSwitch.build(instrumenter.loaded(name).orElseThrow().instrumented(), mutants);
            batch.putIfAbsent(name, bytes);
            mutants.forEach(mutant -> versionOfMutant.put(mutant.id(), new Version(bytes, batch)));
        } catch (MutantSwitch.TooLarge e) {
            split(mutants, batch);
        }
    }

    private void split(List<PreparedMutant> mutants, Map<String, byte[]> batch) {
        if (mutants.size() > 1) {
            build(mutants.subList(0, mutants.size() / 2), batch);
            build(mutants.subList(mutants.size() / 2, mutants.size()), batch);
        }
    }

    /** False if the JVM will not take this mutant, even alone. */
    boolean load(PreparedMutant mutant, TestJvm jvm) {
        String name = mutant.className();
        Version version = versionOf(mutant);
        if (version == null) {
            return false;
        }
        if (jvm.holds(name, version.bytes)) {
            return true;
        }
        Map<String, byte[]> batch = new HashMap<>(version.batch);
        batch.entrySet().removeIf(other -> jvm.holds(other.getKey(), other.getValue()));
        if (batch.size() > 1
                && batch.get(name) == version.bytes
                && jvm.redefine(batch).isEmpty()) {
            return true;
        }
        if (jvm.redefine(Map.of(name, version.bytes)).isEmpty()) {
            return true;
        }
        // Another mutant of the class may be what the verifier refuses.
        add(List.of(mutant));
        return jvm.redefine(Map.of(name, versionOf(mutant).bytes)).isEmpty();
    }

    private synchronized Version versionOf(PreparedMutant mutant) {
        return versionOfMutant.get(mutant.id());
    }

    synchronized void forget(PreparedMutant mutant) {
        versionOfMutant.remove(mutant.id());
    }
}
