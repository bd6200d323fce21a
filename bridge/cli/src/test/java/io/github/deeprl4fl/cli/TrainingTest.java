package io.github.deeprl4fl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.report.Report;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrainingTest {
    @TempDir
    Path folder;

    @Test
    void a_trained_model_can_be_evaluated_and_can_rank() throws Exception {
        Report.Statement fault = Run.bareReport().statements().get(0);
        Path bug = Files.createDirectories(folder.resolve("bugs/one"));
        Files.copy(Run.SAMPLE_RECORD, bug.resolve("record.zip"));
        Files.writeString(bug.resolve("fault.json"), """
                {"formatVersion": 1, "project": "sample", "id": "Sample-1", "commit": "0", "date": "2026-01-01",
                 "lines": [{"file": "%s", "line": %d}], "omissions": []}
                """.formatted(fault.file(), fault.line()));
        Path model = folder.resolve("model.safetensors");
        Path corpus = folder.resolve("corpus");
        Path ranks = folder.resolve("ranks.csv");

        Run train =
                Run.inProcess("train", folder.resolve("bugs"), "--out", model, "--seed", 1, "--save-corpus", corpus);
        assertThat(train.status()).as(train.err()).isZero();

        Run evaluate = Run.inProcess("evaluate", corpus, "--model", model, "--ranks", ranks);
        assertThat(evaluate.out()).as(evaluate.err()).contains("Top-1", "Ochiai");
        assertThat(ranks).content().contains("Sample-1");
        assertThat(Run.inProcess("evaluate", corpus, "--model", "shipped").out())
                .contains("Top-1");

        Run.inProcess("rank", Run.SAMPLE_RECORD, "--out", folder.resolve("own"), "--model", model);
        Run.inProcess("rank", Run.SAMPLE_RECORD, "--out", folder.resolve("shipped"));
        assertThat(Run.reportIn(folder.resolve("own")).statements())
                .isNotEmpty()
                .isNotEqualTo(Run.reportIn(folder.resolve("shipped")).statements());
    }

    @Test
    void the_shipped_model_is_fine_tuned_and_compared_on_the_newest_bugs() {
        Path model = folder.resolve("tuned.safetensors");

        Run train =
                Run.inProcess("train", Run.CHECKOUT.resolve("corpus/commons-csv"), "--from", "shipped", "--out", model);

        assertThat(train.out()).as(train.err()).contains("on the newest", "it may have seen these bugs");
        assertThat(Run.inProcess("rank", Run.SAMPLE_RECORD, "--out", folder, "--model", model)
                        .status())
                .isZero();
    }

    @Test
    void an_ablation_is_evaluated_within_a_project() {
        Path bugs = Run.CHECKOUT.resolve("corpus/commons-csv");

        Run run = Run.inProcess("evaluate", bugs, "--within-project", "--ablate", "ordering");

        assertThat(run.out()).as(run.err()).startsWith("The newest third").contains("| Without test ordering");
        assertThat(Run.inProcess("evaluate", bugs, "--folds", 1).err()).contains("--folds takes 2 or more");
    }

    @Test
    void bugs_that_need_more_than_the_given_memory_are_refused() {
        Path bugs = Run.CHECKOUT.resolve("corpus/commons-csv");

        Run run = Run.inProcess("evaluate", bugs, "--model", "shipped", "--memory", "20m");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).startsWith("error: Scoring these").contains("--memory leaves 20 MiB");
        assertThat(Run.inProcess("evaluate", bugs, "--memory", "much").err()).contains("not a size such as");
    }

    @Test
    void a_folder_without_bugs_is_refused() {
        Run run = Run.inProcess("train", folder, "--out", folder.resolve("model.safetensors"));

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).startsWith("error: ").contains("fault.json");
        assertThat(folder).isEmptyDirectory();
    }
}
