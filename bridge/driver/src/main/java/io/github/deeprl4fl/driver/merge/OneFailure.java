package io.github.deeprl4fl.driver.merge;

import io.github.deeprl4fl.record.Manifest;
import io.github.deeprl4fl.record.Mutant;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.Shards;
import io.github.deeprl4fl.record.TestCase;
import io.github.deeprl4fl.record.Trace;
import io.github.deeprl4fl.record.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A record as it would be if, of its failing tests, only one had run. */
public final class OneFailure {
    private final RunRecord record;
    private final List<TestCase> tests = new ArrayList<>();
    private final Map<Integer, Integer> newIndexes = new HashMap<>();

    private OneFailure(RunRecord record, String name) {
        this.record = record;
        for (int index = 0; index < record.tests().size(); index++) {
            TestCase test = record.tests().get(index);
            if (!test.failed() || test.name().equals(name)) {
                newIndexes.put(index, tests.size());
                tests.add(test);
            }
        }
    }

    /** @param name exactly as the record has it */
    public static RunRecord of(RunRecord record, String name) {
        return new OneFailure(record, name).narrowed();
    }

    private RunRecord narrowed() {
        // One that met only other failing tests would seem to leave this one as it was.
        List<Integer> met = IntStream.range(0, record.mutants().size())
                .filter(at -> record.mutants().get(at).runs().stream()
                        .anyMatch(run -> newIndexes.containsKey(run.test())
                                && record.tests().get(run.test()).failed()))
                .boxed()
                .toList();
        return new RunRecord(
                manifest(record.manifest(), met),
                record.code(),
                tests,
                record.failures(),
                kept(record.traces(), Trace::test, OneFailure::trace),
                met.stream().map(record.mutants()::get).map(this::mutant).toList(),
                record.dependence(),
                new TranslatedUndoing(this::newIndex).of(record.undoing()),
                kept(record.values(), Values::test, this::values));
    }

    private Optional<Integer> newIndex(Integer test) {
        return Optional.ofNullable(newIndexes.get(test));
    }

    /** Those of the tests that stay, each made anew with its test's new index. */
    private <T> List<T> kept(List<T> items, Function<T, Integer> testOf, BiFunction<T, Integer, T> renumbered) {
        return items.stream()
                .filter(item -> newIndexes.containsKey(testOf.apply(item)))
                .map(item -> renumbered.apply(item, newIndexes.get(testOf.apply(item))))
                .toList();
    }

    private List<Integer> kept(List<Integer> indexes) {
        return kept(indexes, old -> old, (old, test) -> test);
    }

    private static Trace trace(Trace trace, int test) {
        return new Trace(test, trace.lines(), trace.counts(), trace.paths(), trace.calls(), trace.lastCalls());
    }

    private Mutant mutant(Mutant mutant) {
        return new Mutant(
                mutant.line(),
                mutant.method(),
                mutant.mutator(),
                mutant.index(),
                mutant.change(),
                mutant.edit(),
                kept(mutant.runs(), Mutant.Run::test, OneFailure::run));
    }

    private static Mutant.Run run(Mutant.Run run, int test) {
        return new Mutant.Run(test, run.outcome(), run.failure(), run.lines(), run.errorLine());
    }

    private Values values(Values values, int test) {
        return new Values(
                test, newIndex(values.comparedWith()).orElse(null), values.calls(), values.slice(), values.origin());
    }

    private Manifest manifest(Manifest manifest, List<Integer> mutants) {
        List<String> notes = new ArrayList<>(manifest.notes());
        if (mutants.isEmpty() && !record.mutants().isEmpty()) {
            notes.add("No mutant ran against this test. Run DeepRL4FL on this test alone to get some.");
        }
        Shards shards = manifest.shards();
        return new Manifest(
                manifest.formatVersion(),
                manifest.producer(),
                manifest.origin(),
                manifest.stages(),
                manifest.leftOut(),
                notes,
                manifest.build() == null ? null : build(manifest.build()),
                manifest.commit(),
                shards == null
                        ? null
                        : new Shards(
                                shards.count(),
                                shards.present(),
                                mutants.stream().map(shards.turns()::get).toList()));
    }

    private Manifest.Build build(Manifest.Build build) {
        List<Manifest.Suite> suites = build.suites().stream().map(this::suite).toList();
        return new Manifest.Build(build.tool(), build.wrapper(), suites, build.arguments(), build.secretArguments());
    }

    private Manifest.Suite suite(Manifest.Suite suite) {
        List<Manifest.SuiteClass> classes = suite.suiteClasses() == null
                ? null
                : suite.suiteClasses().stream()
                        .map(type -> new Manifest.SuiteClass(type.name(), kept(type.failingTests())))
                        .filter(type -> !type.failingTests().isEmpty())
                        .toList();
        return new Manifest.Suite(
                suite.name(),
                suite.module(),
                suite.integration(),
                kept(suite.failingTests()),
                classes,
                suite.hasSuiteFiles(),
                suite.needsJars());
    }
}
