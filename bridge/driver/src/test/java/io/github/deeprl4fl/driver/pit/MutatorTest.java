package io.github.deeprl4fl.driver.pit;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.pitest.mutationtest.engine.gregor.MethodMutatorFactory;

class MutatorTest {
    /** Shards and counted runs take their mutants in this order, and the corpus was made with it. */
    @Test
    void the_mutants_of_a_line_keep_their_order() {
        Map<Integer, String> byPriority = Mutator.ALL.stream()
                .filter(mutator -> mutator.family() != null)
                .collect(groupingBy(Mutator::priority, TreeMap::new, mapping(Mutator::name, joining(" "))));

        assertThat(byPriority.values())
                .containsExactly(
                        "NEGATE_CONDITIONALS",
                        "CONDITIONALS_BOUNDARY",
                        "MATH",
                        "INCREMENTS REMOVE_INCREMENTS",
                        "VOID_METHOD_CALLS",
                        "INVERT_NEGS",
                        "EMPTY_RETURNS FALSE_RETURNS NULL_RETURNS PRIMITIVE_RETURNS TRUE_RETURNS",
                        "EXPERIMENTAL_ARGUMENT_PROPAGATION",
                        "REMOVE_CONDITIONALS",
                        "INLINE_CONSTS",
                        "EXPERIMENTAL_MEMBER_VARIABLE",
                        "REMOVE_SWITCH EXPERIMENTAL_SWITCH",
                        "CONSTRUCTOR_CALLS NON_VOID_METHOD_CALLS");
    }

    @Test
    void each_of_pits_variants_has_the_entry_of_its_family() {
        Mutators mutators = new Mutators();

        assertThat(Mutators.FAMILIES).hasSize(16);
        assertThat(mutators.all())
                .extracting(MethodMutatorFactory::getGloballyUniqueId)
                .extracting(mutators::nameOf)
                .allSatisfy(
                        name -> assertThat(name).contains(Mutator.named(name).family()));
    }
}
