package io.github.deeprl4fl.record;

import java.util.List;

/** The parts of a record that the stages after coverage add. A part that no stage sets is empty. */
public final class RecordParts {
    private List<Trace> traces = List.of();
    private List<Mutant> mutants = List.of();
    private List<Integer> turns = List.of();
    private Dependence dependence = Dependence.NONE;
    private Undoing undoing = Undoing.NONE;
    private List<Values> values = List.of();

    public void setTraces(List<Trace> all) {
        traces = all;
    }

    /** @param places each mutant's place among those of all the shards */
    public void setMutants(List<Mutant> all, List<Integer> places) {
        mutants = all;
        turns = places;
    }

    public void setDependence(Dependence found) {
        dependence = found;
    }

    public void setUndoing(Undoing found) {
        undoing = found;
    }

    public void setValues(List<Values> all) {
        values = all;
    }

    public List<Integer> turns() {
        return turns;
    }

    /** Adds the counts that the record keeps beside a stage's status. */
    public Stage withCounts(Stage stage) {
        if (!stage.name().equals(Stage.MUTATION)) {
            return stage;
        }
        long executions =
                mutants.stream().mapToLong(mutant -> mutant.runs().size()).sum();
        return new Stage(stage.name(), stage.status(), stage.seconds(), stage.detail(), mutants.size(), executions);
    }

    public RunRecord toRecord(Manifest manifest, Code code, List<TestCase> tests, Failures failures) {
        return new RunRecord(manifest, code, tests, failures, traces, mutants, dependence, undoing, values);
    }
}
