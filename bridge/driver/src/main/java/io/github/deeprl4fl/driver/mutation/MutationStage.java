package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.stage.CaptureStage;
import io.github.deeprl4fl.driver.stage.Completion;
import io.github.deeprl4fl.driver.stage.Evidence;
import io.github.deeprl4fl.driver.stage.RecordDraft;
import io.github.deeprl4fl.driver.stage.StageContext;
import io.github.deeprl4fl.driver.workers.Permissions;
import io.github.deeprl4fl.record.Edit;
import io.github.deeprl4fl.record.Mutant;
import io.github.deeprl4fl.record.Stage;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Runs mutants of the suspect lines against the tests that reach them. */
public final class MutationStage implements CaptureStage {
    private final StageContext context;
    private final Permissions permissions;

    /** Null where mutation is turned off. */
    private MutationRun mutation;

    public MutationStage(StageContext context) {
        this.context = context;
        permissions = new Permissions(context.options());
    }

    @Override
    public String name() {
        return Stage.MUTATION;
    }

    @Override
    public Set<Need> needs() {
        return Set.of(Need.SUSPECT_LINES, Need.CONFINED_JVMS);
    }

    @Override
    public double shareOfBudget() {
        return 1.0;
    }

    @Override
    public void prepare(Evidence evidence, Deadline deadline) {
        if (context.budget().mostMutants() > 0) {
            mutation = new MutationRun(context, permissions, deadline);
            evidence.onTestObserved(mutation::expect);
        }
    }

    @Override
    public Optional<String> whySkipped(Evidence evidence) {
        if (mutation == null) {
            return Optional.of("It was turned off with a count of 0 mutants.");
        }
        List<ObservedTest> failing = evidence.coverage().failing();
        if (!failing.isEmpty()
                && failing.stream()
                        .noneMatch(test -> permissions.mayMutate(test.origin().suite()))) {
            return Optional.of("Only integration tests fail, and mutants would run altered code against whatever those"
                    + " touch. The option mutateIntegration allows it.");
        }
        return Optional.empty();
    }

    @Override
    public Completion run(Evidence evidence, Deadline deadline) {
        return mutation.run(evidence, soFar -> evidence.shortlist(Integer.MAX_VALUE, draft -> add(soFar, draft)));
    }

    @Override
    public void addTo(RecordDraft draft) {
        add(mutation.mutants(), draft);
    }

    private void add(List<MutantResult> results, RecordDraft draft) {
        // Failures get their numbers only now, in the schedule's order, so that the workers' pace leaves no trace.
        UnaryOperator<Integer> failures = draft.failures().adopting(mutation.failures());
        draft.parts()
                .setMutants(
                        results.stream()
                                .map(result -> toRecord(result, draft, failures))
                                .toList(),
                        results.stream().map(MutantResult::turn).toList());
    }

    private Mutant toRecord(MutantResult result, RecordDraft draft, UnaryOperator<Integer> failures) {
        Edit edit = result.edit().masked(context.secrets()::maskChange);
        return new Mutant(
                draft.code().line(result.line()),
                draft.code().method(result.method().id()),
                result.mutation().mutator(),
                result.mutation().index(),
                result.mutation().change(edit),
                edit,
                result.runs().stream()
                        .map(run -> toRecord(run, draft, failures))
                        .sorted(Comparator.comparingInt(Mutant.Run::test))
                        .toList());
    }

    private static Mutant.Run toRecord(MutantResult.Run run, RecordDraft draft, UnaryOperator<Integer> failures) {
        if (!draft.isWhole() && !run.test().failed()) {
            // Only whether it broke counts, and how it did would be most of the record.
            return new Mutant.Run(draft.test(run.test()), run.outcome(), null, null, null);
        }
        return new Mutant.Run(
                draft.test(run.test()),
                run.outcome(),
                failures.apply(run.failure()),
                run.lines() == null ? null : draft.code().lines(Arrays.stream(run.lines())),
                run.errorLine() == null ? null : draft.code().line(run.errorLine()));
    }

    @Override
    public List<String> notes(Evidence evidence) {
        return mutation.notes();
    }

    @Override
    public void close() {
        if (mutation != null) {
            mutation.close();
        }
    }
}
