package io.github.deeprl4fl.driver.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.github.deeprl4fl.driver.coverage.CoverageStage;
import io.github.deeprl4fl.driver.jvm.TestJvm;
import io.github.deeprl4fl.driver.paths.PathsStage;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.run.UserError;
import io.github.deeprl4fl.driver.stage.CaptureStage;
import io.github.deeprl4fl.driver.stage.CaptureStage.Need;
import io.github.deeprl4fl.driver.stage.Completion;
import io.github.deeprl4fl.driver.stage.Evidence;
import io.github.deeprl4fl.driver.stage.RecordDraft;
import io.github.deeprl4fl.driver.testing.CustomStage;
import io.github.deeprl4fl.driver.testing.Fixture;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.Stage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StageRunnerTest {
    private static final String TOKEN = "R8mQ2vXk9LpT4zWc6NbY1sHd";

    @TempDir
    Path root;

    private Fixture cart(String assertion) throws IOException {
        Fixture fixture = Fixture.junit4(root)
                .main("public class Cart { static int total() { return 1; } }")
                .test("public class CartTest { @Test public void totals() { " + assertion + "; } }");
        fixture.suite.environment.put("SHOP_KEY", TOKEN);
        return fixture;
    }

    @Test
    void a_stage_that_fails_costs_only_its_own_evidence_and_no_text_keeps_a_secret() throws Exception {
        CaptureStage crashing =
                new CustomStage(
                        "crashing",
                        evidence -> {
                            throw new IllegalStateException("saw " + TOKEN);
                        },
                        Need.REPLAY_JVMS) {
                    @Override
                    public List<String> notes(Evidence evidence) {
                        return List.of("A stage that failed has no notes.");
                    }
                };
        CaptureStage unprepared = new CustomStage("unprepared", evidence -> {}) {
            @Override
            public void prepare(Evidence evidence, Deadline deadline) {
                throw new UserError("No compiler.");
            }
        };
        CaptureStage unwritable = new CustomStage("unwritable", evidence -> {}) {
            @Override
            public void addTo(RecordDraft draft) {
                throw new UserError("No room.");
            }

            @Override
            public void close() {
                throw new IllegalStateException();
            }
        };
        CaptureStage cutShort = new CustomStage("cut short", evidence -> {}) {
            @Override
            public Completion run(Evidence evidence, Deadline deadline) {
                return Completion.withGaps(List.of("Left " + TOKEN + " out.")).withRemarks(List.of("That is all."));
            }

            @Override
            public List<String> notes(Evidence evidence) {
                return List.of("Mind " + TOKEN + ".");
            }
        };

        RunRecord record = cart("assertEquals(2, Cart.total())")
                .capture(
                        Map.of(),
                        context -> List.of(
                                new CoverageStage(context),
                                crashing,
                                unprepared,
                                unwritable,
                                cutShort,
                                new PathsStage(context)))
                .record();

        assertThat(record.manifest().stages())
                .extracting(Stage::name, Stage::status, Stage::detail)
                .containsExactly(
                        tuple("coverage", Stage.Status.COMPLETE, null),
                        tuple("crashing", Stage.Status.FAILED, "java.lang.IllegalStateException: saw ****"),
                        tuple("unprepared", Stage.Status.FAILED, "No compiler."),
                        tuple("unwritable", Stage.Status.FAILED, "No room."),
                        tuple("cut short", Stage.Status.PARTIAL, "Left **** out. That is all."),
                        tuple("paths", Stage.Status.COMPLETE, null));
        assertThat(record.manifest().notes()).containsExactly("Mind ****.");
        assertThat(record.traces()).hasSize(1);
    }

    @Test
    void the_needs_of_a_stage_decide_whether_it_runs_and_beside_what() throws Exception {
        Fixture fixture = cart("fail()");
        CompletableFuture<TestJvm> replayJvm = new CompletableFuture<>();
        CompletableFuture<Boolean> replayWasAlive = new CompletableFuture<>();
        CompletableFuture<List<CaptureStage>> seenBeside = new CompletableFuture<>();

        RunRecord record = fixture.capture(
                        Map.of(),
                        context -> List.of(
                                new CoverageStage(context),
                                new CustomStage("lines", evidence -> {}, Need.SUSPECT_LINES, Need.REPLAY_JVMS),
                                new CustomStage(
                                        "replay",
                                        evidence -> replayJvm.complete(
                                                context.replayJvms().of(fixture.suite)),
                                        Need.REPLAY_JVMS),
                                // These two wait for each other.
                                new CustomStage(
                                        "confined",
                                        evidence -> {
                                            replayWasAlive.complete(
                                                    replayJvm.join().isAlive());
                                            seenBeside.join();
                                        },
                                        Need.CONFINED_JVMS),
                                new CustomStage("beside", evidence -> {
                                    replayWasAlive.join();
                                    seenBeside.complete(evidence.finished());
                                })))
                .record();

        assertThat(replayWasAlive).isCompletedWithValue(false);
        assertThat(seenBeside.join()).extracting(CaptureStage::name).containsExactly("coverage", "replay");
        assertThat(record.manifest().stages())
                .filteredOn(stage -> stage.status() != Stage.Status.COMPLETE)
                .containsExactly(Stage.skipped("lines", "The failing tests ran none of the project's code."));
    }
}
