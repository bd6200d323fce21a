package io.github.deeprl4fl.driver.capture;

import io.github.deeprl4fl.driver.changes.ChangesStage;
import io.github.deeprl4fl.driver.coverage.CoverageStage;
import io.github.deeprl4fl.driver.dependence.DependenceStage;
import io.github.deeprl4fl.driver.mutation.MutationStage;
import io.github.deeprl4fl.driver.paths.PathsStage;
import io.github.deeprl4fl.driver.stage.CaptureStage;
import io.github.deeprl4fl.driver.stage.StageContext;
import io.github.deeprl4fl.driver.values.ValuesStage;
import java.util.List;

/** The stages of a run, in the order in which they start and in which the record lists them. */
public final class Stages {
    private Stages() {}

    public static List<CaptureStage> of(StageContext context) {
        return List.of(
                new CoverageStage(context),
                new PathsStage(context),
                new ValuesStage(context),
                new MutationStage(context),
                new DependenceStage(context),
                new ChangesStage(context));
    }
}
