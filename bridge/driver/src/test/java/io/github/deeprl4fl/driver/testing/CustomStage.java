package io.github.deeprl4fl.driver.testing;

import io.github.deeprl4fl.driver.capture.Stages;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.stage.CaptureStage;
import io.github.deeprl4fl.driver.stage.Completion;
import io.github.deeprl4fl.driver.stage.Evidence;
import io.github.deeprl4fl.driver.stage.RecordDraft;
import io.github.deeprl4fl.driver.stage.StageContext;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** A stage that does what a test tells it to, and adds nothing to the record. */
public class CustomStage implements CaptureStage {
    private final String name;
    private final Set<Need> needs;
    private final Consumer<Evidence> work;

    public CustomStage(String name, Consumer<Evidence> work, Need... needs) {
        this.name = name;
        this.needs = Set.of(needs);
        this.work = work;
    }

    /** The product's stages, and then one that sees all that they found. */
    public static Function<StageContext, List<CaptureStage>> afterAll(Consumer<Evidence> work) {
        return context -> Stream.concat(
                        Stages.of(context).stream(), Stream.of(new CustomStage("last", work, Need.REPLAY_JVMS)))
                .toList();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Set<Need> needs() {
        return needs;
    }

    @Override
    public double shareOfBudget() {
        return 1;
    }

    @Override
    public Completion run(Evidence evidence, Deadline deadline) {
        work.accept(evidence);
        return Completion.COMPLETE;
    }

    @Override
    public void addTo(RecordDraft draft) {}
}
