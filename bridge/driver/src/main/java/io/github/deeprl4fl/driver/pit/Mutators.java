package io.github.deeprl4fl.driver.pit;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pitest.mutationtest.engine.gregor.MethodMutatorFactory;
import org.pitest.mutationtest.engine.gregor.config.Mutator;
import org.pitest.mutationtest.engine.gregor.mutators.experimental.RemoveSwitchMutator;

/** The sixteen mutators of the paper, and the names that the record gives their variants. */
final class Mutators {
    static final List<String> FAMILIES = List.of(
            "CONDITIONALS_BOUNDARY",
            "CONSTRUCTOR_CALLS",
            "INCREMENTS",
            "INLINE_CONSTS",
            "INVERT_NEGS",
            "MATH",
            "NEGATE_CONDITIONALS",
            "NON_VOID_METHOD_CALLS",
            "REMOVE_CONDITIONALS",
            "REMOVE_INCREMENTS",
            "REMOVE_SWITCH",
            "RETURNS",
            "VOID_METHOD_CALLS",
            "EXPERIMENTAL_ARGUMENT_PROPAGATION",
            "EXPERIMENTAL_MEMBER_VARIABLE",
            "EXPERIMENTAL_SWITCH");
    static final String REMOVE_SWITCH = "REMOVE_SWITCH_";

    private final Map<String, MethodMutatorFactory> byName = new HashMap<>();
    private final Map<String, String> nameById = new HashMap<>();

    Mutators() {
        for (MethodMutatorFactory factory : Mutator.fromStrings(FAMILIES)) {
            String id = factory.getGloballyUniqueId();
            // PIT gives all hundred of these one name.
            String name = factory instanceof RemoveSwitchMutator
                    ? REMOVE_SWITCH + id.substring(id.lastIndexOf('_') + 1)
                    : factory.getName();
            byName.put(name, factory);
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
