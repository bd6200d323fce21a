package io.github.deeprl4fl.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import io.github.deeprl4fl.e2e.harness.BothTools;
import io.github.deeprl4fl.e2e.harness.Build;
import io.github.deeprl4fl.e2e.harness.Tool;
import io.github.deeprl4fl.e2e.harness.Versions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

@Tag(Versions.ANY)
class RerunTest {
    @BothTools
    void the_command_in_the_report_runs_the_failing_test_and_no_other(Tool tool, @TempDir Path temporary)
            throws Exception {
        Path report = Modules.COLD.with(tool).build().reportFolder().resolve("report.json");
        String command = JsonParser.parseString(Files.readString(report))
                .getAsJsonObject()
                .get("rerun")
                .getAsString();
        assertThat(Modules.COLD.with(tool).output()).contains("Rerun: " + command);
        String[] words = command.replace("'", "").split(" ");
        Build build = tool.open(Modules.FIXTURE, temporary);

        build.run(Arrays.copyOfRange(words, 1, words.length)).fails();

        assertThat(build.project.checksums(".*/TEST-.*\\.xml").keySet())
                .singleElement()
                .asString()
                .endsWith("TEST-app.TillTest.xml");
    }
}
