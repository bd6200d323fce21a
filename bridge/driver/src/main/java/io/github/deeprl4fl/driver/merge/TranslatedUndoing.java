package io.github.deeprl4fl.driver.merge;

import io.github.deeprl4fl.record.Undoing;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** One record's trials and patches with the tests numbered as in another, less the tests that mean nothing there. */
record TranslatedUndoing(Function<Integer, Optional<Integer>> newIndex) {
    Undoing of(Undoing undoing) {
        return new Undoing(
                undoing.noBase(),
                undoing.comparisons().stream().map(this::of).toList(),
                undoing.unsettled().stream()
                        .map(unsettled -> new Undoing.Unsettled(tests(unsettled.tests()), unsettled.why()))
                        .toList());
    }

    private Undoing.Comparison of(Undoing.Comparison comparison) {
        return new Undoing.Comparison(
                comparison.basis(),
                comparison.base(),
                comparison.commit(),
                comparison.edits(),
                comparison.trials().stream().map(this::of).toList(),
                comparison.undos().stream().map(this::of).toList());
    }

    private Undoing.Trial of(Undoing.Trial trial) {
        List<Undoing.Run> runs = trial.runs().stream()
                .map(run -> newIndex.apply(run.test()).map(test -> new Undoing.Run(test, run.result())))
                .flatMap(Optional::stream)
                .toList();
        return new Undoing.Trial(trial.purpose(), trial.undone(), trial.problem(), runs, trial.seconds());
    }

    private Undoing.Undo of(Undoing.Undo undo) {
        Undoing.OtherTests others = undo.otherTests() == null ? null : of(undo.otherTests());
        return new Undoing.Undo(
                tests(undo.tests()), undo.hunks(), undo.minimal(), undo.patch(), others, undo.seconds());
    }

    /** A broken test that cannot be named counts as not run, so that it is not taken to pass. */
    private Undoing.OtherTests of(Undoing.OtherTests others) {
        List<Integer> failing = tests(others.failing());
        List<Integer> removed = tests(others.removed());
        int lost = others.failing().size() - failing.size() + others.removed().size() - removed.size();
        return new Undoing.OtherTests(others.affected(), Math.max(0, others.run() - lost), failing, removed);
    }

    private List<Integer> tests(List<Integer> tests) {
        return tests.stream().map(newIndex).flatMap(Optional::stream).toList();
    }
}
