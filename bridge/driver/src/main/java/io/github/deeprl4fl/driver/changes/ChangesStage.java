package io.github.deeprl4fl.driver.changes;

import io.github.deeprl4fl.driver.git.FoundBase;
import io.github.deeprl4fl.driver.git.Git;
import io.github.deeprl4fl.driver.git.History;
import io.github.deeprl4fl.driver.replay.Coverage;
import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.driver.run.Background;
import io.github.deeprl4fl.driver.run.Budget;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.stage.CaptureStage;
import io.github.deeprl4fl.driver.stage.CaptureStage.Need;
import io.github.deeprl4fl.driver.stage.Completion;
import io.github.deeprl4fl.driver.stage.Evidence;
import io.github.deeprl4fl.driver.stage.RecordDraft;
import io.github.deeprl4fl.driver.stage.StageContext;
import io.github.deeprl4fl.driver.trials.Builder;
import io.github.deeprl4fl.driver.trials.Layout;
import io.github.deeprl4fl.driver.trials.OutOfTime;
import io.github.deeprl4fl.driver.trials.TestRunner;
import io.github.deeprl4fl.driver.workers.Permissions;
import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.record.Undoing;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;

/**
 * Shows which part of a change broke the tests, by undoing it. The search has a thread and JVMs of its own, and starts with
 * the first failing test, while the replay goes on.
 */
public final class ChangesStage implements CaptureStage {
    /** Shares of the budget. */
    private static final double BEFORE_MUTANTS = 0.5;

    /** Tests that use real files or services run only while the mutants wait. */
    private static final double BEFORE_MUTANTS_IF_COLLIDING = 0.85;

    private static final double TO_WIND_UP = 0.03;

    private static final long STOP_MILLIS = 1000;

    private final StageContext context;
    private final Budget budget;
    private final Permissions permissions;
    private final FailureFeed feed;
    private final Reasons reasons = new Reasons();
    private final CompletableFuture<Coverage> coverage = new CompletableFuture<>();
    private CompletableFuture<Void> searching;
    private TestRunner tests;
    private Evidence evidence;
    private boolean isClosed;
    private volatile Builder builder;
    private volatile Undoer undoer;
    private volatile String noBase;

    public ChangesStage(StageContext context) {
        this.context = context;
        budget = context.budget();
        permissions = new Permissions(context.options());
        feed = new FailureFeed(budget);
    }

    @Override
    public String name() {
        return Stage.CHANGES;
    }

    @Override
    public Set<Need> needs() {
        return Set.of();
    }

    @Override
    public double shareOfBudget() {
        return 1.0;
    }

    @Override
    public double shareBeforeOthers() {
        boolean collides = allowedFailures().stream().anyMatch(permissions::mayCollide);
        return collides ? BEFORE_MUTANTS_IF_COLLIDING : BEFORE_MUTANTS;
    }

    @Override
    public void prepare(Evidence shared, Deadline deadline) {
        evidence = shared;
        if (whyOff().isPresent()) {
            return;
        }
        tests = new TestRunner(context.instrumenter(), permissions);
        evidence.onTestObserved(test -> {
            // With a count in place of the clock, nothing may depend on time, or on which thread is faster.
            if (budget.hasClock()) {
                tests.noteTime(test);
            }
            if (test.failed()) {
                feed.offer(test, budget.hasClock() && !permissions.mayCollide(test));
            }
        });
        searching = Background.start(() -> {
            try {
                search(deadline);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private Optional<String> whyOff() {
        if (!context.options().undo()) {
            return Optional.of("Undoing changes is turned off. The option undo turns it on.");
        }
        return Optional.of("Only the first shard undoes changes.")
                .filter(any -> context.options().shard().number() > 1);
    }

    @Override
    public Optional<String> whySkipped(Evidence shared) {
        return whyOff().or(() -> Optional.of("There is no failure to explain.")
                .filter(any -> evidence.coverage().failing().isEmpty()));
    }

    private void search(Deadline deadline) throws IOException {
        if (!feed.awaitAFailure() || !findBase()) {
            return;
        }
        if (budget.hasClock()) {
            undoer.prepare(deadline);
        }
        Predicate<ObservedTest> mayRun =
                test -> permissions.mayMutate(test.origin().suite()) && !permissions.mayCollide(test);
        Deadline ifColliding = budget.at(BEFORE_MUTANTS_IF_COLLIDING);
        for (List<ObservedTest> batch = feed.next(); !batch.isEmpty(); batch = feed.next()) {
            boolean collides = batch.stream().anyMatch(permissions::mayCollide);
            try {
                undoer.settle(batch, collides ? ifColliding : deadline);
            } catch (OutOfTime e) {
                // They are named once all have had their turn.
                continue;
            }
            // Tests without a verdict come first, and a slow repeat would hold up those that the replay is yet to find.
            if (collides || !feed.hasWaiting() && undoer.isCheap()) {
                undoer.repeat(1, collides ? any -> true : mayRun, collides ? ifColliding : deadline);
            }
        }
        undoer.checkFixes(coverage.join(), mayRun, deadline);
    }

    private boolean findBase() throws IOException {
        History history = new History(Path.of(context.request().root), System.getenv());
        try {
            FoundBase base = history.base(context.options().changedSince());
            Layout layout = new Layout(context.request());
            builder = new Builder(context.request(), layout, history, context.secrets());
            TrialRunner runner = new TrialRunner(builder, tests, budget);
            Undoer.Tools tools = new Undoer.Tools(
                    history,
                    layout,
                    runner,
                    context.index(),
                    context.secrets(),
                    reasons,
                    new FirstVerdicts(context),
                    new HashMap<>(),
                    feed::secondsSinceFirst);
            undoer = new Undoer(tools, base, budget);
        } catch (Git.Failure e) {
            noBase = e.getMessage();
        }
        return noBase == null;
    }

    private List<ObservedTest> allowedFailures() {
        return evidence.coverage().failing().stream()
                .filter(test -> permissions.mayMutate(test.origin().suite()))
                .toList();
    }

    @Override
    public Completion run(Evidence shared, Deadline deadline) {
        List<ObservedTest> failing = evidence.coverage().failing();
        reasons.add(
                failing.stream()
                        .filter(test -> !permissions.mayMutate(test.origin().suite()))
                        .toList(),
                Reasons.INTEGRATION);
        coverage.complete(evidence.coverage());
        feed.complete(allowedFailures());
        Optional<String> problem = Background.waitFor(searching, budget.at(shareOfBudget() + TO_WIND_UP))
                ? searching
                        .handle((none, failure) -> Optional.ofNullable(failure).map(Background::describe))
                        .join()
                : Optional.empty();
        close();
        if (noBase != null) {
            return new Completion(Stage.Status.SKIPPED, List.of(noBase));
        }
        if (undoer == null) {
            return new Completion(Stage.Status.FAILED, List.of(problem.orElse(Reasons.outOfTime(budget))));
        }
        List<Fix> fixes = undoer.comparisons().stream()
                .flatMap(one -> one.fixes.all().stream())
                .toList();
        Set<ObservedTest> open = new LinkedHashSet<>(failing);
        fixes.forEach(fix -> open.removeAll(fix.tests));
        String why = problem.orElse(Reasons.outOfTime(budget));
        boolean isCutShort = reasons.giveUpOnUnanswered(open, why) || problem.isPresent();
        List<String> gaps = new ArrayList<>(isCutShort ? List.of(why) : List.of());
        if (fixes.stream().anyMatch(fix -> fix.needsBuildToolsCheck && !fix.tests.isEmpty())) {
            gaps.add(
                    "A patch was checked with the compiler alone. Your build may make more from the files that it alters.");
        }
        return Completion.withGaps(gaps);
    }

    @Override
    public void addTo(RecordDraft draft) {
        if (noBase != null) {
            draft.parts().setUndoing(new Undoing(context.secrets().mask(noBase), List.of(), List.of()));
        } else if (undoer != null && draft.isWhole()) {
            draft.parts()
                    .setUndoing(new UndoingDraft(
                                    draft,
                                    context.secrets(),
                                    evidence.coverage().failing())
                            .of(undoer.comparisons(), reasons));
        }
    }

    @Override
    public synchronized void close() {
        if (tests == null || isClosed) {
            return;
        }
        isClosed = true;
        feed.complete(List.of());
        coverage.cancel(false);
        tests.abandon();
        closeBuilder();
        // It may be about to make its builder.
        Background.waitFor(searching, Deadline.in(STOP_MILLIS));
        closeBuilder();
        tests.close();
    }

    private void closeBuilder() {
        if (builder != null) {
            builder.close();
        }
    }
}
