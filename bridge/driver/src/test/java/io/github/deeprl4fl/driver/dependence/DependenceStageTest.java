package io.github.deeprl4fl.driver.dependence;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.classes.MethodId;
import io.github.deeprl4fl.driver.coverage.CoverageStage;
import io.github.deeprl4fl.driver.stage.CaptureStage;
import io.github.deeprl4fl.driver.testing.Captured;
import io.github.deeprl4fl.driver.testing.CustomStage;
import io.github.deeprl4fl.driver.testing.Fixture;
import io.github.deeprl4fl.record.Stage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DependenceStageTest {
    @Test
    void of_many_methods_those_that_the_model_suspects_are_analysed_first(@TempDir Path root) throws Exception {
        StringBuilder steps = new StringBuilder("public class Steps {\n");
        for (int step = 0; step < DependenceStage.FEW_METHODS; step++) {
            steps.append("static int step%d(int n) { return step%d(n); }\n".formatted(step, step + 1));
        }
        steps.append("static int step%d(int n) { return withDiscount(n); }\n".formatted(DependenceStage.FEW_METHODS));
        // Ochiai has all the methods tied, and would take the last one last.
        steps.append("static int withDiscount(int n) { return n > 0 ? 100 / (n - 1) : 0; }\n}");
        List<MethodId> order = new ArrayList<>();

        Captured captured = Fixture.junit4(root)
                .main(steps.toString())
                .test("public class StepsTest { @Test public void discounts() { Steps.step0(1); } }")
                .capture(Map.of("mutants", "0"), context -> {
                    DependenceStage dependence = new DependenceStage(context);
                    CaptureStage asking =
                            new CustomStage("asking", evidence -> order.addAll(dependence.likeliestFirst(evidence)));
                    return List.of(new CoverageStage(context), dependence, asking);
                });

        assertThat(order).hasSize(DependenceStage.FEW_METHODS + 2);
        assertThat(order.get(0).name()).isEqualTo("withDiscount");
        assertThat(captured.stage(Stage.DEPENDENCE).status()).isEqualTo(Stage.Status.COMPLETE);
        assertThat(captured.record().dependence().methods()).hasSameSizeAs(order);
    }
}
