package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.driver.coverage.Instrumenter;
import io.github.deeprl4fl.driver.jvm.Kernel;
import io.github.deeprl4fl.driver.jvm.TestJvms;
import io.github.deeprl4fl.driver.options.Options;
import io.github.deeprl4fl.driver.options.Shard;
import io.github.deeprl4fl.driver.pit.Mutations;
import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.driver.replay.Spectrum;
import io.github.deeprl4fl.driver.run.Background;
import io.github.deeprl4fl.driver.run.Budget;
import io.github.deeprl4fl.driver.run.FailureTable;
import io.github.deeprl4fl.driver.run.Progress;
import io.github.deeprl4fl.driver.run.Stopwatch;
import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.report.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;

/** Runs mutants of the suspect lines against the tests that reach them, until the budget or the mutants run out. */
public final class MutationStage implements AutoCloseable {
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

    public record Result(List<MutantResult> mutants, Stage stage, List<String> notes) {}

    private final CompletableFuture<Kernel> kernel = Background.supply(Kernel::find);
    private final Permissions permissions;
    private final WorkerJvms jvms;
    private final Baselines baselines;
    private final Instrumenter instrumenter;
    private final CompletableFuture<Mutations> pit;
    private final FailureTable failures;
    private final FailureTable failuresAsTheyCame;
    private final Budget budget;
    private final Results results;
    private final SharedWork shared;
    private final MutantQueue queue;
    private final List<ExtraWorker> others = new ArrayList<>();
    private final BitSet unreachedLines = new BitSet();
    private final Shard shard;
    private final int workers;
    private final HeadStart headStart;
    private int prepared;

    /** The mutants that count toward the limit, whichever shard runs them. */
    private int turns;

    /** The replay's JVMs are only the pattern for this stage's own. */
    public MutationStage(
            TestJvms replay,
            Instrumenter instrumenter,
            CompletableFuture<Mutations> pit,
            FailureTable failures,
            Budget budget,
            Options options,
            Progress progress) {
        this.instrumenter = instrumenter;
        this.pit = pit;
        this.failures = failures;
        this.budget = budget;
        shard = options.shard();
        workers = options.workers();
        permissions = new Permissions(options);
        queue = new MutantQueue(permissions);
        failuresAsTheyCame = failures.another();
        results = new Results(progress);
        shared = new SharedWork(
                new Switches(instrumenter),
                new RunReader(instrumenter.index(), failuresAsTheyCame),
                results,
                () -> budget.at(LAST_START).millisLeft() - results.executions() / EXECUTIONS_A_MILLISECOND,
                budget.at(LAST_CHECK));
        jvms = new WorkerJvms(replay, kernel::join, permissions);
        baselines = new Baselines(jvms, shared.lastCheck(), results::distrust);
        headStart = new HeadStart(jvms, baselines);
    }

    /** Takes each test as the replay finishes it. */
    public void expect(ObservedTest test) {
        if (workers > 1 && !permissions.mayCollide(test) && TestChoice.isWorthWarming(test, budget)) {
            headStart.offer(test);
        }
    }

    /** @param repeatable tests that have ended the same way again in the replay's JVM */
    public Result run(Spectrum spectrum, Set<ObservedTest> repeatable) {
        Stopwatch stopwatch = new Stopwatch();
        Mutations mutations = pit.join();
        Schedule schedule = new Schedule(spectrum, mutations, instrumenter);
        TestChoice choice = new TestChoice(spectrum, baselines, budget, permissions::mayMutate);
        List<String> gaps = new ArrayList<>();
        boolean broke = false;
        int mostAhead = Math.min(2 * LARGEST_BATCH, budget.mostMutants());
        // With a count, a shard must know which of the others' mutants can run, to stop where a single run would.
        Predicate<Schedule.Entry> wanted = entry -> !budget.hasClock() || shard.owns(entry.lot());
        try (MutantSupply supply = new MutantSupply(schedule, wanted, mutations, instrumenter, mostAhead)) {
            headStart.finish(!budget.hasClock());
            try {
                work(supply, choice, shared.runIn(jvms, baselines, results::accept));
            } finally {
                queue.close(shared.lastCheck());
                others.forEach(ExtraWorker::close);
            }
            if (results.settled() < prepared || supply.hasNext()) {
                gaps.add(whyNotAll());
            }
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            broke = true;
            gaps.add("Mutation stopped early: " + Background.describe(e));
        }
        if (!schedule.unmutable().isEmpty()) {
            gaps.add("No mutants could be made of " + Words.someOf(schedule.unmutable()) + ".");
        }
        return result(gaps, broke, baselines.unconfinable().notes(repeatable), stopwatch);
    }

    /** The first worker alone measures tests, and so chooses them: what is run does not depend on the workers. */
    private void work(MutantSupply supply, TestChoice choice, CheckedRun first) {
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
                    others.add(new ExtraWorker(jvms.extra(), queue, shared));
                }
                continue;
            }
            Optional<PreparedMutant> next = queue.takeForFirstWorker();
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
        if (!shard.owns(entry.lot())) {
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

    private Result result(List<String> gaps, boolean broke, List<String> notes, Stopwatch stopwatch) {
        List<MutantResult> mutants = results.inOrder(failuresAsTheyCame, failures);
        boolean hadNoneToRun = prepared == 0 && (unreachedLines.isEmpty() || turns > 0);
        Stage.Status status = gaps.isEmpty() && (!mutants.isEmpty() || hadNoneToRun)
                ? Stage.Status.COMPLETE
                : broke && mutants.isEmpty() ? Stage.Status.FAILED : Stage.Status.PARTIAL;
        if (!unreachedLines.isEmpty()) {
            gaps.add(Words.count(unreachedLines.cardinality(), "line")
                    + " had no mutants run. Such code runs only once in a JVM, or only in failing tests that cannot be repeated"
                    + (notes.isEmpty() ? "." : " or confined."));
        }
        if (results.unloadable() > 0) {
            gaps.add(Words.count(results.unloadable(), "mutant") + " could not be loaded.");
        }
        long executions =
                mutants.stream().mapToLong(mutant -> mutant.runs().size()).sum();
        gaps.add(kernel.join().layers());
        if (mutants.stream()
                .flatMap(mutant -> mutant.runs().stream())
                .anyMatch(run -> permissions.isUnconfined(run.test().name()))) {
            gaps.add("That does not hold for the tests that unconfinedTests names.");
        }
        String detail = String.join(" ", gaps);
        return new Result(
                mutants,
                new Stage(Stage.MUTATION, status, stopwatch.seconds(), detail, mutants.size(), executions),
                notes);
    }

    @Override
    public void close() {
        jvms.abandon();
        headStart.finish(false);
        jvms.close();
    }
}
