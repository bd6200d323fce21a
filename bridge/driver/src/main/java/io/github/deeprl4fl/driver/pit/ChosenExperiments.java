package io.github.deeprl4fl.driver.pit;

import io.github.deeprl4fl.driver.experiments.Experiments;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.tree.ClassNode;

/** Chooses the experiments that become mutants, so that they do not crowd out PIT's. */
final class ChosenExperiments {
    private static final Comparator<Experiments.Found> LIKELIEST_FIRST = Comparator.comparingDouble(
                    (Experiments.Found found) -> -found.plausibility())
            .thenComparing(found -> found.indexes().get(0));

    private ChosenExperiments() {}

    /**
     * The likeliest few of each mutator on each line. Their place among those is their variant, as in {@code OTHER_VARIABLE_2}.
     *
     * @param ofPit PIT's mutations of the method
     */
    static List<Mutation> of(Experiments experiments, ClassNode owner, List<Mutation> ofPit) {
        List<List<Integer>> written =
                ofPit.stream().map(Mutation::indexes).distinct().toList();
        Map<List<Object>, Integer> taken = new HashMap<>();
        List<Mutation> chosen = new ArrayList<>();
        List<Experiments.Found> all = new ArrayList<>(experiments.find(owner, owner.methods.get(0), written));
        all.sort(LIKELIEST_FIRST);
        for (Experiments.Found found : all) {
            Mutator mutator = Mutator.named(found.experiment().mutator());
            int place = taken.merge(List.of(mutator.name(), found.line()), 1, Integer::sum);
            if (place <= mutator.mostOnALine()) {
                chosen.add(new Mutation(
                        ofPit.get(0).method(),
                        found.line(),
                        mutator.name() + "_" + place,
                        found.indexes().get(0),
                        mutator.change(),
                        found.indexes(),
                        found.experiment()));
            }
        }
        return chosen;
    }
}
