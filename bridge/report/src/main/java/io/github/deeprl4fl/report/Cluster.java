package io.github.deeprl4fl.report;

import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;

/**
 * Failing tests that are taken to have one cause, while they are being grouped.
 *
 * @param tests positions among the failing tests
 * @param lines those that all of them ran
 * @param methods their test methods, since the rows of one are not separate evidence
 */
record Cluster(BitSet tests, BitSet lines, Set<String> methods, Set<String> classes, Set<Symptom> symptoms) {
    Cluster plus(Cluster other) {
        BitSet both = (BitSet) tests.clone();
        both.or(other.tests);
        BitSet common = (BitSet) lines.clone();
        common.and(other.lines);
        return new Cluster(
                both,
                common,
                union(methods, other.methods),
                union(classes, other.classes),
                union(symptoms, other.symptoms));
    }

    boolean sharesSymptomWith(Cluster other) {
        return symptoms.stream().anyMatch(symptom -> symptom.isTelling() && other.symptoms.contains(symptom));
    }

    boolean failsAnAssertion() {
        return symptoms.stream().anyMatch(symptom -> symptom.thrownAt() == null);
    }

    private static <T> Set<T> union(Collection<T> first, Collection<T> second) {
        Set<T> both = new HashSet<>(first);
        both.addAll(second);
        return both;
    }
}
