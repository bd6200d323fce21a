package io.github.deeprl4fl.driver.coverage;

import io.github.deeprl4fl.driver.probes.CodeIndex;
import io.github.deeprl4fl.driver.probes.Instrumenter;
import io.github.deeprl4fl.driver.replay.Coverage;
import io.github.deeprl4fl.driver.run.UserError;
import io.github.deeprl4fl.report.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Code that the tests loaded and the ranking cannot see. If the fault is there, every suspect is innocent. */
final class UnrankableCode {
    private UnrankableCode() {}

    /** Throws if they leave nothing to rank. */
    static List<String> notes(Instrumenter instrumenter, Coverage coverage, BitSet suspects) {
        List<String> notes = new ArrayList<>();
        Set<String> withoutLines = instrumenter.classesWithoutLines();
        if (!withoutLines.isEmpty()) {
            notes.add("Classes without line numbers cannot be ranked, and the fault may be in one: "
                    + Words.someOf(withoutLines) + ". Compile with line numbers (javac -g; in Gradle options.debug,"
                    + " in Maven the compiler's debug and debuglevel).");
        }
        Map<String, String> failures = instrumenter.failures();
        if (!failures.isEmpty()) {
            notes.add("Code that could not be instrumented cannot be ranked, and the fault may be in it: "
                    + Words.someOf(failures.keySet()) + " ("
                    + failures.values().iterator().next() + ").");
        }
        if (suspects.isEmpty() && !notes.isEmpty()) {
            throw new UserError(String.join(" ", notes));
        }
        Set<String> withoutSource = instrumenter.index().methodsTouching(suspects).stream()
                .filter(method -> method.source().file() == null)
                .map(method -> method.source().path())
                .collect(Collectors.toSet());
        if (!withoutSource.isEmpty()) {
            notes.add("No source was found for " + Words.someOf(withoutSource)
                    + ", so those lines are ranked on less evidence. Check the source folders.");
        }
        Set<String> annotations = generatingOnlyForFailures(instrumenter, coverage, suspects);
        if (!annotations.isEmpty()) {
            notes.add("Only failing tests ran the code that Lombok generates at " + Words.someOf(annotations)
                    + ". It is not ranked, so check the annotation there.");
        }
        return notes;
    }

    private static Set<String> generatingOnlyForFailures(
            Instrumenter instrumenter, Coverage coverage, BitSet suspects) {
        BitSet onlyFailing = (BitSet) suspects.clone();
        onlyFailing.andNot(Coverage.linesOf(
                coverage.tests().stream().filter(test -> !test.failed()).toList()));
        Set<String> places = new TreeSet<>();
        for (CodeIndex.Method method : instrumenter.index().methodsTouching(onlyFailing)) {
            if (method.name().name().startsWith("<")) {
                continue;
            }
            instrumenter
                    .loaded(method.name().className())
                    .ifPresent(loaded -> Arrays.stream(method.lines())
                            .filter(onlyFailing::get)
                            .mapToObj(instrumenter.index()::line)
                            .filter(line -> loaded.lines().generatesCode(line.number()))
                            .forEach(line -> places.add(line.source().path() + ":" + line.number())));
        }
        return places;
    }
}
