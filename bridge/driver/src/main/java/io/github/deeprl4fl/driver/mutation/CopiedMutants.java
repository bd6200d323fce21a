package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.driver.classes.ClassBytes;
import io.github.deeprl4fl.driver.pit.Mutation;
import io.github.deeprl4fl.driver.pit.Mutations;
import io.github.deeprl4fl.driver.probes.Instrumenter;
import io.github.deeprl4fl.driver.probes.RewrittenClass;
import io.github.deeprl4fl.driver.probes.RewrittenClass.Counterpart;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import org.objectweb.asm.tree.MethodNode;

/** Makes mutants once more, in a copy of their class that a framework has rewritten, so that it keeps those changes. */
final class CopiedMutants {
    private final Instrumenter instrumenter;
    private final ClassBytes classPath;
    private final Map<RewrittenClass, Mutations> engines = new WeakHashMap<>();
    private final BitSet misfits = new BitSet();

    CopiedMutants(Instrumenter instrumenter, ClassBytes classPath) {
        this.instrumenter = instrumenter;
        this.classPath = classPath;
    }

    /** None for a method that the framework has removed: its mutants do change nothing. */
    synchronized List<MutantSwitch.Case> in(RewrittenClass copy, List<PreparedMutant> mutants) {
        List<MutantSwitch.Case> cases = new ArrayList<>();
        for (PreparedMutant mutant : mutants) {
            Counterpart counterpart = counterpartOf(mutant, copy);
            if (counterpart != null) {
                Optional<MethodNode> body = moved(mutant.entry().mutation(), counterpart)
                        .flatMap(mutation -> build(mutation, mutant, copy));
                misfits.set(mutant.turn(), misfits.get(mutant.turn()) || body.isEmpty());
                cases.add(new MutantSwitch.Case(mutant.id(), counterpart.method(), body.orElse(null)));
            }
        }
        return cases;
    }

    /** For a copy that has no room for them. */
    synchronized List<MutantSwitch.Case> missingIn(RewrittenClass copy, List<PreparedMutant> mutants) {
        mutants.forEach(mutant -> misfits.set(mutant.turn()));
        return mutants.stream()
                .filter(mutant -> counterpartOf(mutant, copy) != null)
                .map(mutant -> new MutantSwitch.Case(
                        mutant.id(), counterpartOf(mutant, copy).method(), null))
                .toList();
    }

    private static Counterpart counterpartOf(PreparedMutant mutant, RewrittenClass copy) {
        return copy.counterparts().get(mutant.entry().method().name());
    }

    /** Empty if the framework has replaced an instruction that it changes. */
    private static Optional<Mutation> moved(Mutation mutation, Counterpart counterpart) {
        if (!counterpart.indexes().keySet().containsAll(mutation.indexes())) {
            return Optional.empty();
        }
        List<Integer> indexes =
                mutation.indexes().stream().map(counterpart.indexes()::get).toList();
        String mutator = mutation.mutator();
        if (counterpart.reversed().contains(mutation.index())) {
            // Negating a condition, or moving its boundary, means the same either way round.
            mutator = mutator.endsWith("_IF") ? mutator.replace("_IF", "_ELSE") : mutator.replace("_ELSE", "_IF");
        }
        return Optional.of(new Mutation(
                counterpart.method(),
                mutation.line(),
                mutator,
                indexes.get(0),
                mutation.description(),
                indexes,
                mutation.experiment()));
    }

    private Optional<MethodNode> build(Mutation mutation, PreparedMutant mutant, RewrittenClass copy) {
        String className = mutant.className();
        byte[] classFile = copy.mutable();
        Mutations engine = engines.computeIfAbsent(
                copy,
                any -> new Mutations(name -> name.equals(className) ? Optional.of(classFile) : classPath.find(name)));
        try {
            return Optional.of(instrumenter.instrumentMutant(
                    engine.apply(mutation), mutation.method(), mutant.entry().method()));
        } catch (RuntimeException pitCannot) {
            return Optional.empty();
        }
    }

    /** How many mutants some copy could not take. */
    synchronized int misfits() {
        return misfits.cardinality();
    }
}
