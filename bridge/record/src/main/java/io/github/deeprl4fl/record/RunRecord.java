package io.github.deeprl4fl.record;

import java.util.List;
import java.util.stream.IntStream;

/** Everything that one run observed. {@code docs/record-format.md} defines each field. */
public record RunRecord(
        Manifest manifest,
        Code code,
        List<TestCase> tests,
        Failures failures,
        List<Trace> traces,
        List<Mutant> mutants,
        Dependence dependence,
        Undoing undoing,
        List<Values> values) {

    public RunRecord(
            Manifest manifest,
            Code code,
            List<TestCase> tests,
            Failures failures,
            List<Trace> traces,
            List<Mutant> mutants,
            Dependence dependence,
            Undoing undoing) {
        this(manifest, code, tests, failures, traces, mutants, dependence, undoing, List.of());
    }

    public RunRecord(
            Manifest manifest,
            Code code,
            List<TestCase> tests,
            Failures failures,
            List<Trace> traces,
            List<Mutant> mutants,
            Dependence dependence) {
        this(manifest, code, tests, failures, traces, mutants, dependence, Undoing.NONE);
    }

    public RunRecord with(Manifest other) {
        return new RunRecord(other, code, tests, failures, traces, mutants, dependence, undoing, values);
    }

    /** Even an empty one goes with its stage, so that a reader can tell a lost entry from an older record. */
    boolean hasChangesEntry() {
        return !undoing.equals(Undoing.NONE) || lists(Stage.CHANGES);
    }

    boolean hasValuesEntry() {
        return !values.isEmpty() || lists(Stage.VALUES);
    }

    private boolean lists(String name) {
        return manifest.stages().stream().anyMatch(stage -> stage.name().equals(name));
    }

    public List<TestCase> failingTests() {
        return tests.stream().filter(TestCase::failed).toList();
    }

    public List<Integer> failingIndexes() {
        return IntStream.range(0, tests.size())
                .filter(test -> tests.get(test).failed())
                .boxed()
                .toList();
    }
}
