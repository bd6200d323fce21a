package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.driver.coverage.Instrumenter;
import io.github.deeprl4fl.driver.jvm.TestJvms;
import io.github.deeprl4fl.driver.pit.Mutations;
import io.github.deeprl4fl.driver.replay.Spectrum;
import io.github.deeprl4fl.driver.run.Budget;
import io.github.deeprl4fl.driver.run.FailureTable;
import io.github.deeprl4fl.driver.run.Progress;
import io.github.deeprl4fl.driver.run.Stopwatch;
import io.github.deeprl4fl.launch.Suite;
import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.report.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Runs mutants of the suspect lines against the tests that reach them, until the budget or the mutants run out. */
public final class MutationStage {
    private static final int LARGEST_BATCH = 256;
    private static final int SMALLEST_BATCH = 64;

    /** Another worker starts for each so many mutants, and so many are kept waiting for it. */
    private static final int MUTANTS_A_WORKER = 24;

    /** Shares of the budget. */
    private static final double LAST_START = 0.94;

    private static final double LAST_CHECK = 1.0;
    private static final double LONGEST_PREPARATION = 0.04;

    /** What an execution takes of the driver's heap, and of the time after this stage, until the report is written. */
    private static final long BYTES_AN_EXECUTION = 1000;

    private static final long EXECUTIONS_A_MILLISECOND = 100;

    public record Result(List<MutantResult> mutants, Stage stage) {}

    private final Stopwatch stopwatch = new Stopwatch();
    private final TestJvms jvms;
    private final Instrumenter instrumenter;
    private final Mutations mutations;
    private final FailureTable failures;
    private final FailureTable failuresAsTheyCame;
    private final Budget budget;
    private final Results results;
    private final SharedWork shared;
    private final MutantQueue queue = new MutantQueue();
    private final List<FencedWorker> others = new ArrayList<>();
    private final BitSet unreachedLines = new BitSet();
    private final Shard shard;
    private int prepared;

    /** The mutants that count toward the limit, whichever shard runs them. */
    private int turns;

    public MutationStage(
            TestJvms jvms,
            Instrumenter instrumenter,
            Mutations mutations,
            FailureTable failures,
            Budget budget,
            Shard shard,
            Progress progress) {
        this.jvms = jvms;
        this.instrumenter = instrumenter;
        this.mutations = mutations;
        this.failures = failures;
        this.budget = budget;
        this.shard = shard;
        failuresAsTheyCame = failures.another();
        results = new Results(progress);
        shared = new SharedWork(
                new Switches(instrumenter),
                new RunReader(instrumenter.index(), failuresAsTheyCame),
                results,
                () -> budget.at(LAST_START).millisLeft() - results.executions() / EXECUTIONS_A_MILLISECOND,
                budget.at(LAST_CHECK));
        progress.show("mutation");
    }

    public Result run(Spectrum spectrum, Predicate<Suite> mayMutate, int workers) {
        Schedule schedule = new Schedule(spectrum, mutations, instrumenter);
        Baselines baselines = new Baselines(jvms, shared.lastCheck(), results::distrust);
        TestChoice choice = new TestChoice(spectrum, baselines, budget, mayMutate);
        List<String> gaps = new ArrayList<>();
        boolean broke = false;
        int mostAhead = Math.min(2 * LARGEST_BATCH, budget.mostMutants());
        // With a count, a shard must know which of the others' mutants can run, to stop where a single run would.
        Predicate<Schedule.Entry> wanted = entry -> !budget.hasClock() || shard.owns(entry);
        try (MutantSupply supply = new MutantSupply(schedule, wanted, mutations, instrumenter, mostAhead)) {
            jvms.expectMutants();
            try {
                work(supply, choice, shared.runIn(jvms, baselines, results::accept), workers);
            } finally {
                queue.close(shared.lastCheck());
                others.forEach(FencedWorker::close);
            }
            if (results.settled() < prepared || supply.hasNext()) {
                gaps.add(whyNotAll());
            }
        } catch (RuntimeException e) {
            broke = true;
            gaps.add("Mutation stopped early: " + e);
        }
        if (!schedule.unmutable().isEmpty()) {
            gaps.add("No mutants could be made of " + Words.someOf(schedule.unmutable()) + ".");
        }
        return result(gaps, broke);
    }

    /** The first JVM alone measures tests, and so chooses them: what is run does not depend on the workers. */
    private void work(MutantSupply supply, TestChoice choice, CheckedRun first, int workers) {
        while (true) {
            int waiting = queue.size();
            boolean batchIsDue =
                    waiting == 0 || waiting < MUTANTS_A_WORKER * others.size() && supply.has(SMALLEST_BATCH);
            if (batchIsDue && canPrepare(supply)) {
                first.check();
                List<PreparedMutant> batch = prepareBatch(supply, choice);
                shared.switches().add(batch);
                queue.add(batch);
                while (others.size() < Math.min(workers - 1, prepared / MUTANTS_A_WORKER)) {
                    others.add(new FencedWorker(jvms.fenced(), queue, shared));
                }
                continue;
            }
            Optional<PreparedMutant> next = queue.takeForFirstJvm();
            if (next.isPresent() && first.run(next.get())) {
                continue;
            }
            first.check();
            if (next.isPresent() || !canPrepare(supply) && !queue.awaitReturns(shared.lastCheck())) {
                return;
            }
        }
    }

    private boolean canPrepare(MutantSupply supply) {
        return hasRoom() && supply.hasNext();
    }

    private boolean hasRoom() {
        return turns < budget.mostMutants() && !shared.lastStart().hasPassed() && !heapIsSpent();
    }

    private boolean heapIsSpent() {
        return results.executions() > Runtime.getRuntime().maxMemory() / BYTES_AN_EXECUTION;
    }

    private List<PreparedMutant> prepareBatch(MutantSupply supply, TestChoice choice) {
        Stopwatch preparing = new Stopwatch();
        List<PreparedMutant> batch = new ArrayList<>();
        while (batch.size() < LARGEST_BATCH && (batch.size() < SMALLEST_BATCH || supply.has(1)) && canPrepare(supply)) {
            prepare(supply.next(), choice).ifPresent(batch::add);
            if (budget.hasClock() && preparing.millis() > budget.millis(LONGEST_PREPARATION)) {
                break;
            }
        }
        return batch;
    }

    private Optional<PreparedMutant> prepare(MutantSupply.Built built, TestChoice choice) {
        Schedule.Entry entry = built.entry();
        List<Baseline> tests = choice.forLine(entry.line(), entry.method());
        if (tests.isEmpty()) {
            unreachedLines.set(entry.line(), !shared.lastStart().hasPassed());
            return Optional.empty();
        }
        int turn = built.body() == null ? turns : turns++;
        if (!shard.owns(entry)) {
            return Optional.empty();
        }
        prepared++;
        if (built.body() == null) {
            results.addUnloadable();
            return Optional.empty();
        }
        return Optional.of(new PreparedMutant(turn, entry, built.body(), built.change(), tests));
    }

    private String whyNotAll() {
        if (heapIsSpent()) {
            return "The results of more mutants would not fit in memory. A larger -Xmx in DEEPRL4FL_OPTS runs more.";
        }
        return budget.hasClock()
                ? "Time ran out before every mutant had run. A larger budget runs more."
                : "There are more mutants than the " + budget.mostMutants() + " that were asked for.";
    }

    private Result result(List<String> gaps, boolean broke) {
        List<MutantResult> mutants = results.inOrder(failuresAsTheyCame, failures);
        boolean hadNoneToRun = prepared == 0 && (unreachedLines.isEmpty() || turns > 0);
        Stage.Status status = gaps.isEmpty() && (!mutants.isEmpty() || hadNoneToRun)
                ? Stage.Status.COMPLETE
                : broke && mutants.isEmpty() ? Stage.Status.FAILED : Stage.Status.PARTIAL;
        if (!unreachedLines.isEmpty()) {
            gaps.add(
                    Words.count(unreachedLines.cardinality(), "line")
                            + " had no mutants run. Such code runs only once in a JVM, or only in failing tests that cannot be repeated.");
        }
        if (results.unloadable() > 0) {
            gaps.add(Words.count(results.unloadable(), "mutant") + " could not be loaded.");
        }
        long executions =
                mutants.stream().mapToLong(mutant -> mutant.runs().size()).sum();
        String detail = gaps.isEmpty() ? null : String.join(" ", gaps);
        return new Result(
                mutants, new Stage(Stage.MUTATION, status, stopwatch.seconds(), detail, mutants.size(), executions));
    }
}
