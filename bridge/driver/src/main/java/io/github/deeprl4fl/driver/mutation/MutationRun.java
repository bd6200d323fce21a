package io.github.deeprl4fl.driver.mutation;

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
import io.github.deeprl4fl.driver.stage.Evidence;
import io.github.deeprl4fl.driver.stage.Shortlist;
import io.github.deeprl4fl.driver.stage.StageContext;
import io.github.deeprl4fl.driver.workers.Permissions;
import io.github.deeprl4fl.driver.workers.WorkerJvms;
import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.report.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Predicate;

/** Shares the schedule's mutants among the workers, until the ranking has settled, or the budget or the mutants run out. */
final class MutationRun implements AutoCloseable {
    /** Another worker starts for each so many mutants, and so many are kept waiting for it. */
    private static final int MUTANTS_A_WORKER = 24;

    /** Shares of the budget. */
    private static final double LAST_START = 0.93;

    private static final double LAST_START_OF_A_CHECK = 0.98;
    private static final double TO_WIND_UP = 0.05;

    /** What executions take of the time after this stage, until the report is written. */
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
    private final Shard shard;
    private final int workers;
    private final boolean pitOnly;
    private final HeadStart headStart;
    private final boolean stopsEarly;
    private Batches batches;
    private List<MutantResult> mutants;
    private List<String> notes;

    /** When the {@link StopRule} was first met, in words. Null until then. */
    private volatile String settled;

    /** Starts in the background what it can before the tests have run. */
    MutationRun(StageContext context, Permissions permissions, Deadline lastCheck) {
        // PIT is slow to start, and a core is idle while the first test JVM does.
        pit = Background.supply(() -> new Mutations(context.classesAsLoaded()));
        this.permissions = permissions;
        instrumenter = context.instrumenter();
        budget = context.budget();
        shard = context.options().shard();
        workers = context.options().workers();
        pitOnly = context.options().pitOnly();
        // A shard sees too few of the results to judge.
        stopsEarly = context.options().stopEarly() && shard.count() == 1;
        Overruns overruns = new Overruns(budget);
        queue = new MutantQueue(permissions, overruns);
        failures = new FailureTable(context.secrets());
        results = new Results(context.progress());
        shared = new SharedWork(
                new Switches(instrumenter, context.classPath()),
                new RunReader(instrumenter.index(), failures),
                results,
                new FixChecks(results, budget),
                overruns,
                budget.hasClock(),
                () -> hasStopped() ? 0 : startBy(LAST_START).millisLeft(),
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

    private Deadline startBy(double share) {
        return () -> budget.at(share).millisLeft() - results.executions() / EXECUTIONS_A_MILLISECOND;
    }

    private boolean hasStopped() {
        return stopsEarly && settled != null;
    }

    /** @param model ranks all methods, given some results */
    Completion run(Evidence evidence, Function<List<MutantResult>, Shortlist> model) {
        Stopwatch stopwatch = new Stopwatch();
        Spectrum spectrum = evidence.spectrum();
        LineWeights weights = new LineWeights(spectrum, evidence.slice(), budget);
        Shortlist shortlist = evidence.shortlist(Integer.MAX_VALUE);
        Mutations mutations = pit.join();
        if (!pitOnly) {
            mutations.addExperiments(instrumenter::isMainClass);
        }
        Schedule schedule = new Schedule(
                spectrum,
                SuiteGroup.allOf(spectrum, permissions),
                shortlist,
                weights.by(shortlist),
                mutations,
                instrumenter);
        TestChoice choice = new TestChoice(spectrum, baselines, budget, permissions, instrumenter.copies());
        List<String> gaps = new ArrayList<>();
        List<String> remarks = new ArrayList<>();
        boolean broke = false;
        // With a count, a shard must know which of the others' mutants can run, to stop where a single run would.
        Predicate<Schedule.Entry> wanted = entry -> !budget.hasClock() || shard.owns(entry.shardKey());
        try (MutantSupply supply = new MutantSupply(schedule, wanted, mutations, instrumenter);
                Reviser reviser = new Reviser(model, schedule, weights, results, shared.checks())) {
            batches = new Batches(supply, choice, shared, budget, shard);
            if (budget.hasClock() && shortlist.byModel()) {
                reviser.start(count -> noteSettled(count, stopwatch));
            }
            headStart.finish(!budget.hasClock());
            try {
                work(shared.runIn(jvms, baselines, shared.lastStart(), accepted -> {}));
            } finally {
                queue.close(shared.lastCheck());
                others.forEach(ExtraWorker::close);
            }
            boolean hasStopped = hasStopped();
            if (hasStopped) {
                evidence.windUpBy(Deadline.in(budget.millis(TO_WIND_UP)));
            }
            checkTheLastFixes();
            if (!batches.hasLeftSome()) {
                if (supply.hasNext()) {
                    remarks.add("There are more mutants than the " + budget.mostMutants() + " that were asked for.");
                }
            } else if (hasStopped) {
                remarks.add("It stopped early, since more mutants were unlikely to change the first suspects."
                        + " With stopEarly=false it goes on until the budget or the mutants end.");
            } else {
                gaps.add(whyNotAll());
            }
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            broke = true;
            gaps.add("Mutation stopped early: " + Background.describe(e));
        }
        if (settled != null && !stopsEarly) {
            remarks.add(settled);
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
        FixChecks.whatIsUnchecked(mutants, spectrum).ifPresent(remarks::add);
        notes = baselines.unconfinable().notes(evidence.repeatable());
        return new Completion(status(gaps, broke), gaps).withRemarks(remarks).withRemarks(remarksOnResults());
    }

    private void noteSettled(int count, Stopwatch stage) {
        if (settled == null && shard.count() == 1) {
            settled = String.format(
                    Locale.ROOT,
                    "The first suspects had settled after %s and %.1f seconds of this stage.",
                    Words.count(count, "mutant"),
                    stage.seconds());
        }
    }

    /** The first worker alone measures tests, and so chooses them: what is run does not depend on the workers. */
    private void work(CheckedRun first) {
        while (true) {
            int waiting = queue.size();
            boolean batchIsDue = waiting == 0 || waiting < MUTANTS_A_WORKER * others.size() && batches.isBuilt();
            if (batchIsDue && batches.hasNext()) {
                first.check();
                List<PreparedMutant> batch = batches.next();
                shared.switches().add(batch);
                queue.add(batch);
                int mutantsAWorker = batch.stream().anyMatch(PreparedMutant::startsAJvm) ? 1 : MUTANTS_A_WORKER;
                while (others.size() < Math.min(workers - 1, batches.prepared() / mutantsAWorker)) {
                    others.add(new ExtraWorker(jvms.extra(), queue, shared));
                }
                continue;
            }
            Optional<PreparedMutant> next = queue.takeForFirstWorker();
            if (next.isPresent() && first.run(next.get())) {
                continue;
            }
            first.check();
            if (next.isPresent() || !batches.hasNext() && !queue.awaitReturns(shared.lastCheck())) {
                return;
            }
        }
    }

    /** They may start later than other mutants, so that one which came last is checked too. */
    private void checkTheLastFixes() {
        Deadline lastStart = startBy(LAST_START_OF_A_CHECK);
        shared.checks().takeBack();
        CheckedRun run = shared.runIn(jvms, baselines, lastStart, accepted -> {});
        for (var checks = batches.checks(lastStart); !checks.isEmpty(); checks = batches.checks(lastStart)) {
            shared.switches().add(checks);
            checks.forEach(run::run);
            run.check();
        }
    }

    private String whyNotAll() {
        return batches.heapIsSpent()
                ? "The results of more mutants would not fit in memory. A larger -Xmx in DEEPRL4FL_OPTS runs more."
                : "Time ran out before every mutant had run. A larger budget runs more.";
    }

    private Stage.Status status(List<String> gaps, boolean broke) {
        if (gaps.isEmpty() && (!mutants.isEmpty() || batches.hadNoneToRun())) {
            return Stage.Status.COMPLETE;
        }
        return broke && mutants.isEmpty() ? Stage.Status.FAILED : Stage.Status.PARTIAL;
    }

    private List<String> remarksOnResults() {
        List<String> remarks = new ArrayList<>();
        if (batches.unreachedLines() > 0) {
            remarks.add(Words.count(batches.unreachedLines(), "line")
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
