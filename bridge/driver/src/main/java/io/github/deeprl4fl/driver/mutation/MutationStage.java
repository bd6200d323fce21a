package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.driver.classes.Source;
import io.github.deeprl4fl.driver.coverage.Instrumenter;
import io.github.deeprl4fl.driver.jvm.TestJvms;
import io.github.deeprl4fl.driver.mutation.Batch.Execution;
import io.github.deeprl4fl.driver.pit.Mutations;
import io.github.deeprl4fl.driver.replay.Spectrum;
import io.github.deeprl4fl.driver.run.Budget;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.run.FailureTable;
import io.github.deeprl4fl.driver.run.Progress;
import io.github.deeprl4fl.driver.run.Stopwatch;
import io.github.deeprl4fl.launch.Suite;
import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.report.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Runs mutants of the suspect lines against the tests that reach them, until the budget or the mutants run out. */
public final class MutationStage {
    private static final int BATCH_SIZE = 96;

    /** Shares of the budget. */
    private static final double LAST_START = 0.94;

    private static final double LAST_CHECK = 1.0;
    private static final double LONGEST_PREPARATION = 0.04;

    public record Result(List<MutantResult> mutants, Stage stage) {}

    private final Stopwatch stopwatch = new Stopwatch();
    private final TestJvms jvms;
    private final Instrumenter instrumenter;
    private final Mutations mutations;
    private final Budget budget;
    private final Progress progress;
    private final Deadline lastStart;
    private final Baselines baselines;
    private final RunReader reader;
    private final Map<Integer, MutantResult> results = new TreeMap<>();
    private final Map<Source, List<String>> sourceLines = new HashMap<>();
    private final BitSet unreachedLines = new BitSet();
    private int prepared;
    private int unloadable;

    public MutationStage(
            TestJvms jvms,
            Instrumenter instrumenter,
            Mutations mutations,
            FailureTable failures,
            Budget budget,
            Progress progress) {
        this.jvms = jvms;
        this.instrumenter = instrumenter;
        this.mutations = mutations;
        this.budget = budget;
        this.progress = progress;
        lastStart = budget.at(LAST_START);
        baselines = new Baselines(jvms, budget.at(LAST_CHECK));
        reader = new RunReader(instrumenter.index(), failures);
    }

    public Result run(Spectrum spectrum, Predicate<Suite> mayMutate) {
        Schedule schedule = new Schedule(spectrum, mutations, instrumenter);
        TestChoice choice = new TestChoice(spectrum, baselines, budget, mayMutate);
        List<String> gaps = new ArrayList<>();
        progress.show("mutation");
        try {
            while (hasRoom() && schedule.hasNext()) {
                runBatch(prepareBatch(schedule, choice));
            }
        } catch (RuntimeException e) {
            gaps.add("Mutation stopped early: " + e);
        }
        return result(schedule, gaps);
    }

    private boolean hasRoom() {
        return prepared - unloadable < budget.mostMutants() && !lastStart.hasPassed();
    }

    private List<PreparedMutant> prepareBatch(Schedule schedule, TestChoice choice) {
        Stopwatch preparing = new Stopwatch();
        List<PreparedMutant> batch = new ArrayList<>();
        while (batch.size() < BATCH_SIZE && hasRoom() && schedule.hasNext()) {
            prepare(schedule.next(), choice, batch);
            if (budget.hasClock() && preparing.millis() > budget.millis(LONGEST_PREPARATION)) {
                break;
            }
        }
        return batch;
    }

    private void prepare(Schedule.Entry entry, TestChoice choice, List<PreparedMutant> batch) {
        List<Baseline> tests = choice.forLine(entry.line(), entry.method());
        if (tests.isEmpty()) {
            unreachedLines.set(entry.line(), !lastStart.hasPassed());
            return;
        }
        int id = prepared++;
        try {
            byte[] mutant = mutations.apply(entry.mutation());
            batch.add(new PreparedMutant(id, entry, instrumenter.instrumentMutant(mutant, entry.method()), tests));
        } catch (Exception e) {
            unloadable++;
        }
    }

    private void runBatch(List<PreparedMutant> mutants) {
        if (mutants.isEmpty() || lastStart.hasPassed()) {
            return;
        }
        Deadline lastCheck = budget.at(LAST_CHECK);
        try {
            Batch batch = new Batch(mutants, instrumenter, jvms, baselines, reader, lastCheck);
            new CheckedRun(batch, baselines, jvms, lastStart, lastCheck, this::accept).run(mutants);
        } catch (Batch.Rejected e) {
            if (mutants.size() == 1) {
                unloadable++;
            } else {
                runBatch(mutants.subList(0, mutants.size() / 2));
                runBatch(mutants.subList(mutants.size() / 2, mutants.size()));
            }
        }
    }

    private void accept(Execution execution) {
        Schedule.Entry entry = execution.mutant().entry();
        List<String> source = sourceLines.computeIfAbsent(
                entry.method().source(), file -> file.text().orElse("").lines().toList());
        String change = mutations.describe(entry.mutation(), source);
        results.put(
                execution.mutant().id(),
                new MutantResult(entry.mutation(), entry.line(), entry.method(), change, execution.runs()));
        progress.show("mutation, " + Words.count(results.size(), "mutant") + " run");
    }

    private Result result(Schedule schedule, List<String> gaps) {
        boolean broke = !gaps.isEmpty();
        if (!broke && (results.size() + unloadable < prepared || schedule.hasNext())) {
            gaps.add(
                    budget.hasClock()
                            ? "Time ran out before every mutant had run. A larger budget runs more."
                            : "There are more mutants than the " + budget.mostMutants() + " that were asked for.");
        }
        if (!schedule.unmutable().isEmpty()) {
            gaps.add("No mutants could be made of " + Words.someOf(schedule.unmutable()) + ".");
        }
        results.values().forEach(mutant -> mutant.runs().removeIf(run -> !baselines.isReliable(run.test())));
        List<MutantResult> mutants = results.values().stream()
                .filter(mutant -> !mutant.runs().isEmpty())
                .toList();
        Stage.Status status = gaps.isEmpty() && (!mutants.isEmpty() || unreachedLines.isEmpty() && prepared == 0)
                ? Stage.Status.COMPLETE
                : broke && mutants.isEmpty() ? Stage.Status.FAILED : Stage.Status.PARTIAL;
        if (!unreachedLines.isEmpty()) {
            gaps.add(
                    Words.count(unreachedLines.cardinality(), "line")
                            + " had no mutants run. Such code runs only once in a JVM, or only in failing tests that cannot be repeated.");
        }
        if (unloadable > 0) {
            gaps.add(Words.count(unloadable, "mutant") + " could not be loaded.");
        }
        long executions =
                mutants.stream().mapToLong(mutant -> mutant.runs().size()).sum();
        String detail = gaps.isEmpty() ? null : String.join(" ", gaps);
        return new Result(
                mutants, new Stage(Stage.MUTATION, status, stopwatch.seconds(), detail, mutants.size(), executions));
    }
}
