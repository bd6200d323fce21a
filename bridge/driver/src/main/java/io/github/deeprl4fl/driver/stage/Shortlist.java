package io.github.deeprl4fl.driver.stage;

import io.github.deeprl4fl.driver.probes.CodeIndex;
import io.github.deeprl4fl.driver.replay.Spectrum;
import java.util.List;
import java.util.Map;

/**
 * Methods of the source, likeliest first.
 *
 * @param byModel false where the core could not be asked, so that these are compiled methods in Ochiai order
 */
public record Shortlist(List<Entry> entries, boolean byModel) {
    /**
     * @param name as in the report, or without its parameters if the model did not rank
     * @param score the logarithm of the model's probability, or else the Ochiai score of its best line
     * @param compiled the compiled methods in which failing tests ran its lines, such as itself and its lambdas
     * @param lineScores by the ids of the lines that failing tests ran, the model's score of their statements
     */
    public record Entry(String name, double score, List<CodeIndex.Method> compiled, Map<Integer, Double> lineScores) {}

    static Shortlist byOchiai(Spectrum spectrum, int count) {
        return new Shortlist(
                spectrum.methodsByOchiai().stream()
                        .limit(count)
                        .map(method -> new Entry(
                                method.name().className() + "." + method.name().name(),
                                spectrum.ochiai(method),
                                List.of(method),
                                Map.of()))
                        .toList(),
                false);
    }

    /** Each once, although a constructor also has the lines of the fields that it initializes. */
    public List<CodeIndex.Method> compiledMethods() {
        return entries.stream()
                .flatMap(entry -> entry.compiled().stream())
                .distinct()
                .toList();
    }
}
