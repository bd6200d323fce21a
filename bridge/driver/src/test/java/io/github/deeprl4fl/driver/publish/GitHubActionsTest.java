package io.github.deeprl4fl.driver.publish;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GitHubActionsTest {
    @TempDir
    Path folder;

    private String publishError(Map<String, String> environment) {
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        PrintStream stream = new PrintStream(log, true, UTF_8);
        new Publisher(folder, stream, stream, environment).publishError("It broke.");
        return log.toString(UTF_8);
    }

    @Test
    void an_error_reaches_the_job_and_leaves_no_older_file() throws IOException {
        for (String name : List.of("summary.md", "report.sarif", "gl-code-quality-report.json", "step")) {
            Files.writeString(folder.resolve(name), "older");
        }

        String log = publishError(Map.of("GITHUB_ACTIONS", "true", "GITHUB_STEP_SUMMARY", folder + "/step"));

        assertThat(log).contains("\n::error title=DeepRL4FL::");
        assertThat(folder.resolve("step")).content().startsWith("older\n").contains("It broke.");
        assertThat(folder.resolve("summary.md")).content().contains("It broke.").doesNotContain("older");
        assertThat(folder.resolve("report.sarif"))
                .content()
                .contains("It broke.")
                .doesNotContain("older");
        assertThat(folder.resolve("gl-code-quality-report.json")).doesNotExist();
    }

    @Test
    void elsewhere_there_are_no_commands() {
        assertThat(publishError(Map.of("CI", "true")).lines()).containsExactly("error: It broke.");
    }

    @Test
    void a_job_summary_that_is_full_or_cannot_be_written_is_left_alone() throws IOException {
        Path full = Files.write(folder.resolve("step"), new byte[1024 * 1024 - 10]);

        assertThat(publishError(Map.of("GITHUB_STEP_SUMMARY", full.toString()))).contains("1 MiB", "summary.md");
        assertThat(full).hasSize(1024 * 1024 - 10);
        assertThat(publishError(Map.of("GITHUB_STEP_SUMMARY", folder.toString())))
                .contains("was not written");
    }
}
