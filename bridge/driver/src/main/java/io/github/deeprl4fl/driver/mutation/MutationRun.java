package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.driver.classes.MethodId;
import io.github.deeprl4fl.driver.options.Shard;
import io.github.deeprl4fl.driver.pit.Mutations;
import io.github.deeprl4fl.driver.probes.Instrumenter;
import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.driver.replay.Spectrum;
import io.github.deeprl4fl.driver.run.Background;
import io.github.deeprl4fl.driver.run.Budget;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.run.FailureTable;
import io.github.deeprl4fl.driver.run.Stopwatch;
import io.github.deeprl4fl.driver.stage.Completion;
import io.github.deeprl4fl.driver.stage.StageContext;
import io.github.deeprl4fl.driver.workers.Permissions;
import io.github.deeprl4fl.driver.workers.WorkerJvms;
import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.report.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;

/** Shares the schedule's mutants among the workers, until the budget or the mutants run out. */
final class MutationRun implements AutoCloseable {
    private static final int LARGEST_BATCH = 256;
    private static final int SMALLEST_BATCH = 64;

    /** Another worker starts for each so many mutants, and so many are kept waiting for it. */
    private static final int MUTANTS_A_WORKER = 24;

    /** Shares of the budget. */
    private static final double LAST_START = 0.94;

    private static final double LONGEST_PREPARATION = 0.04;

    /** What an execution takes of the driver's heap, and of the time after this stage, until the report is written. */
    private static final long BYTES_AN_EXECUTION = 1000;

    private static final long EXECUTIONS_A_MILLISECOND = 100;

    private final Permissions permissions;
    private final WorkerJvms jvms;
    private final Baselines baselines;
    private final Instrumenter instrumenter;
    private final CompletableFuture<Mutations> pit;
    private final FailureTable failures;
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
    private List<MutantResult> mutants;
    private List<String> notes;

    /** The mutants that count toward the limit, whichever shard runs them. */
    private int turns;

    /** Starts in the background what it can before the tests have run. */
    MutationRun(StageContext context, Permissions permissions, Deadline lastCheck) {
        // PIT is slow to start, and a core is idle while the first test JVM does.
        pit = Background.supply(() -> new Mutations(context.classesAsLoaded()));
        this.permissions = permissions;
        instrumenter = context.instrumenter();
        budget = context.budget();
        shard = context.options().shard();
        workers = context.options().workers();
        queue = new MutantQueue(permissions);
        failures = new FailureTable(context.secrets());
        results = new Results(context.progress());
        shared = new SharedWork(
                new Switches(instrumenter, context.classPath()),
                new RunReader(instrumenter.index(), failures),
                results,
                () -> budget.at(LAST_START).millisLeft() - results.executions() / EXECUTIONS_A_MILLISECOND,
                lastCheck);
        jvms = WorkerJvms.like(context.replayJvms(), permissions);
        baselines = new Baselines(jvms, shared.lastCheck(), results::distrust);
        headStart = new HeadStart(jvms, baselines);
    }

    /** Takes each test as the replay finishes it. */
    void expect(ObservedTest test) {
        if (workers > 1
                && !permissions.mayCollide(test)
                && !WorkerJvms.hasOwnApplication(test)
                && TestChoice.isWorthWarming(test, budget)) {
            headStart.offer(test);
        }
    }

    /** @param repeatable tests that have ended the same way again in the replay's JVM */
    Completion run(Spectrum spectrum, Set<ObservedTest> repeatable) {
        Mutations mutations = pit.join();
        mutations.addExperiments(
                instrumenter::isMainClass,
                spectrum.nearestFirst().stream()
                        .filter(ObservedTest::failed)
                        .map(test -> new MethodId(test.name().className, test.name().method, ""))
                        .toList());
        Schedule schedule = new Schedule(spectrum, SuiteGroup.allOf(spectrum, permissions), mutations, instrumenter);
        TestChoice choice = new TestChoice(spectrum, baselines, budget, permissions, instrumenter.copies());
        List<String> gaps = new ArrayList<>();
        List<String> remarks = new ArrayList<>();
        boolean broke = false;
        int mostAhead = Math.min(2 * LARGEST_BATCH, budget.mostMutants());
        // With a count, a shard must know which of the others' mutants can run, to stop where a single run would.
        Predicate<Schedule.Entry> wanted = entry -> !budget.hasClock() || shard.owns(entry.shardKey());
        try (MutantSupply supply = new MutantSupply(schedule, wanted, mutations, instrumenter, mostAhead)) {
            headStart.finish(!budget.hasClock());
            try {
                work(supply, choice, shared.runIn(jvms, baselines, results::accept));
            } finally {
                queue.close(shared.lastCheck());
                others.forEach(ExtraWorker::close);
            }
            if (results.settled() < prepared || turns < budget.mostMutants() && supply.hasNext()) {
                gaps.add(whyNotAll());
            } else if (supply.hasNext()) {
                remarks.add("There are more mutants than the " + budget.mostMutants() + " that were asked for.");
            }
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            broke = true;
            gaps.add("Mutation stopped early: " + Background.describe(e));
        }
        if (!schedule.unmutable().isEmpty()) {
            gaps.add("No mutants could be made of " + Words.someOf(schedule.unmutable()) + ".");
        } else if (gaps.isEmpty() && !schedule.hasGivenAny()) {
            gaps.add("DeepRL4FL can make no mutant of the lines that the failing tests ran. That is a limit of"
                    + " DeepRL4FL, and nothing is wrong with your build.");
        }
        if (schedule.hasGroovy()) {
            remarks.add("A limit of DeepRL4FL: in Groovy without @CompileStatic, method calls get no mutants.");
        }
        mutants = results.inOrder();
        notes = baselines.unconfinable().notes(repeatable);
        return new Completion(status(gaps, broke), gaps).withRemarks(remarks).withRemarks(remarksOnResults());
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
                int mutantsAWorker = batch.stream().anyMatch(PreparedMutant::startsAJvm) ? 1 : MUTANTS_A_WORKER;
                while (others.size() < Math.min(workers - 1, prepared / mutantsAWorker)) {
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
        List<Baseline> tests = choice.forLine(entry.line(), entry.method(), entry.suites());
        if (tests.isEmpty()) {
            unreachedLines.set(entry.line(), !shared.lastStart().hasPassed());
            return Optional.empty();
        }
        int turn = built.body() == null ? turns : turns++;
        if (!shard.owns(entry.shardKey())) {
            return Optional.empty();
        }
        prepared++;
        if (built.body() == null) {
            results.addUnloadable();
            return Optional.empty();
        }
        return Optional.of(new PreparedMutant(turn, entry, built.body(), built.edit(), tests));
    }

    private String whyNotAll() {
        return heapIsSpent()
                ? "The results of more mutants would not fit in memory. A larger -Xmx in DEEPRL4FL_OPTS runs more."
                : "Time ran out before every mutant had run. A larger budget runs more.";
    }

    private Stage.Status status(List<String> gaps, boolean broke) {
        boolean hadNoneToRun = prepared == 0 && (unreachedLines.isEmpty() || turns > 0);
        if (gaps.isEmpty() && (!mutants.isEmpty() || hadNoneToRun)) {
            return Stage.Status.COMPLETE;
        }
        return broke && mutants.isEmpty() ? Stage.Status.FAILED : Stage.Status.PARTIAL;
    }

    private List<String> remarksOnResults() {
        List<String> remarks = new ArrayList<>();
        if (!unreachedLines.isEmpty()) {
            remarks.add(Words.count(unreachedLines.cardinality(), "line")
                    + " had no mutants run. Such code runs only once in a JVM, or only in failing tests that cannot be repeated"
                    + (notes.isEmpty() ? "." : " or confined."));
        }
        if (results.unloadable() > 0) {
            remarks.add(Words.count(results.unloadable(), "mutant") + " could not be loaded.");
        }
        if (shared.switches().misfits() > 0) {
            remarks.add(
                    "DeepRL4FL could not put " + Words.count(shared.switches().misfits(), "mutant")
                            + " into a class that a framework has rewritten, so the tests that use that copy did not run them.");
        }
        remarks.add(jvms.kernel().layers());
        if (mutants.stream()
                .flatMap(mutant -> mutant.runs().stream())
                .anyMatch(run -> permissions.isUnconfined(run.test().name()))) {
            remarks.add("That does not hold for the tests that unconfinedTests names.");
        }
        return remarks;
    }

    /** In the schedule's order. Their failures are indexes into {@link #failures}. */
    List<MutantResult> mutants() {
        return mutants;
    }

    FailureTable failures() {
        return failures;
    }

    List<String> notes() {
        return notes;
    }

    @Override
    public void close() {
        jvms.abandon();
        headStart.finish(false);
        jvms.close();
    }
}
