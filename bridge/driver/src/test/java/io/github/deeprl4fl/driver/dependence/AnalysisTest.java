package io.github.deeprl4fl.driver.dependence;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.classes.ClassBytes;
import io.github.deeprl4fl.driver.classes.MethodId;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.stage.Completion;
import io.github.deeprl4fl.record.Stage;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class AnalysisTest {
    private static final Set<MethodId> METHODS = Set.of(new MethodId("Cart", "total", "()I"));

    @Test
    void an_error_of_the_analysis_fails_this_stage_alone() {
        ClassBytes exhausted = name -> {
            throw new OutOfMemoryError("Java heap space");
        };

        Completion completion = Analysis.run(exhausted, METHODS, Deadline.NONE).completion();

        assertThat(completion.status()).isEqualTo(Stage.Status.FAILED);
        assertThat(completion.detail()).contains("1 of 1 method", "OutOfMemoryError");
    }

    @Test
    void an_analysis_that_is_stuck_is_left_behind_at_the_deadline() {
        CompletableFuture<Optional<byte[]>> answer = new CompletableFuture<>();
        AtomicBoolean isStuck = new AtomicBoolean();
        ClassBytes stuck = name -> {
            isStuck.set(true);
            return answer.join();
        };
        try {
            Completion completion =
                    Analysis.run(stuck, METHODS, () -> isStuck.get() ? 0 : 500).completion();

            assertThat(completion.status()).isEqualTo(Stage.Status.PARTIAL);
            assertThat(completion.detail()).isEqualTo("1 of 1 method could not be analysed: time ran out.");
        } finally {
            answer.complete(Optional.empty());
        }
    }
}
