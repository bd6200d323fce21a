package io.github.deeprl4fl.driver.pit;

import static org.pitest.mutationtest.engine.gregor.config.Mutator.fromStrings;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.pitest.mutationtest.engine.gregor.MethodMutatorFactory;
import org.pitest.mutationtest.engine.gregor.mutators.experimental.RemoveSwitchMutator;

/** PIT's code for the sixteen families of mutators in the paper, and the names that the record gives their variants. */
final class Mutators {
    static final List<String> FAMILIES = Mutator.ALL.stream()
            .map(Mutator::family)
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    static final String REMOVE_SWITCH = "REMOVE_SWITCH_";

    private final Map<String, MethodMutatorFactory> byName = new HashMap<>();
    private final Map<String, String> nameById = new HashMap<>();

    Mutators() {
        for (MethodMutatorFactory factory : fromStrings(FAMILIES)) {
            String id = factory.getGloballyUniqueId();
            // PIT gives all hundred of these one name.
            String name = factory instanceof RemoveSwitchMutator
                    ? REMOVE_SWITCH + id.substring(id.lastIndexOf('_') + 1)
                    : factory.getName();
            byName.put(name, GroovyOperators.addTo(factory));
            nameById.put(id, name);
        }
    }

    Collection<MethodMutatorFactory> all() {
        return byName.values();
    }

    MethodMutatorFactory named(String name) {
        return byName.get(name);
    }

    String nameOf(String pitId) {
        return nameById.get(pitId);
    }
}
