package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.driver.jvm.Replacement;
import io.github.deeprl4fl.driver.probes.Instrumenter.Loaded;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** A class with some of its mutants behind a switch, in each version that a test JVM asks for. */
final class MutatedClass implements Replacement {
    /** A framework that makes up names rewrites a class differently each time, and the older versions are done with. */
    private static final int MOST_AHEAD = 4;

    final List<PreparedMutant> mutants;

    /** Its tests have been seen to work in a JVM that had it from the start. */
    volatile boolean loadsAtStart;

    private final CopiedMutants copies;
    private final Map<Loaded, byte[]> built = new IdentityHashMap<>();

    /** Throws {@link MutantSwitch.TooLarge} if one of the versions so far has no room for them all. */
    MutatedClass(List<PreparedMutant> mutants, Loaded compiled, List<Loaded> versions, CopiedMutants copies) {
        this.mutants = mutants;
        this.copies = copies;
        List<MutantSwitch.Case> cases = mutants.stream()
                .map(mutant -> new MutantSwitch.Case(
                        mutant.id(), mutant.entry().method().name(), mutant.body()))
                .toList();
        built.put(compiled, MutantSwitch.build(compiled.instrumented(), cases));
        for (Loaded version : versions.subList(Math.max(0, versions.size() - MOST_AHEAD), versions.size())) {
            if (version.rewritten() != null) {
                built.put(version, inCopy(version));
            }
        }
    }

    private byte[] inCopy(Loaded version) {
        return MutantSwitch.build(version.instrumented(), copies.in(version.rewritten(), mutants));
    }

    @Override
    public synchronized byte[] of(Loaded version) {
        if (version.rewritten() != null && !built.containsKey(version)) {
            try {
                built.put(version, inCopy(version));
            } catch (MutantSwitch.TooLarge e) {
                built.put(
                        version,
                        MutantSwitch.build(version.instrumented(), copies.missingIn(version.rewritten(), mutants)));
            }
        }
        return built.get(version);
    }
}
