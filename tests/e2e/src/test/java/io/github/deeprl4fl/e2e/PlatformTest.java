package io.github.deeprl4fl.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.deeprl4fl.e2e.harness.BothTools;
import io.github.deeprl4fl.e2e.harness.Build;
import io.github.deeprl4fl.e2e.harness.Report;
import io.github.deeprl4fl.e2e.harness.Run;
import io.github.deeprl4fl.e2e.harness.Sandbox;
import io.github.deeprl4fl.e2e.harness.Tool;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Where the native library cannot load. */
class PlatformTest {
    @TempDir
    Path temporary;

    @BothTools
    @Tag("matrix")
    void on_another_processor_the_build_gets_a_ranking_by_ochiai_and_is_told(Tool tool) throws Exception {
        Build build = tool.open("modules", temporary);
        build.project.environment.put("DEEPRL4FL_OPTS", "-Dos.arch=aarch64");

        Run run = build.localize("mutants=0").succeeds();

        assertThat(run.output()).contains("Ochiai formula alone", "not on the class path");
        assertThat(build.report().ranker()).isEqualTo("ochiai");
        assertThat(build.report().methods()).isNotEmpty();
    }

    @Test
    void a_cache_from_which_nothing_may_run_is_named_as_the_cause() throws Exception {
        Sandbox project = new Sandbox(Sandbox.CHECKOUT.resolve("tests/contract"), temporary);
        Files.createDirectory(project.root.resolve("cache"));
        project.environment.put("DEEPRL4FL_CACHE", "cache");
        String inOwnMounts = "unshare -rm sh -c 'mount -t tmpfs -o noexec none cache && exec \"$@\"' sh \"$@\"";
        assumeTrue(
                project.start(List.of("sh", "-c", inOwnMounts, "sh", "true"))
                                .process
                                .waitFor()
                        == 0,
                "This user may not make a mount namespace");
        String command = Sandbox.CHECKOUT.resolve("dist/bin/deeprl4fl").toString();

        Run run = project.start(
                        List.of("sh", "-c", inOwnMounts, "sh", command, "rank", "record-v1.zip", "--out", "out"))
                .succeeds();

        assertThat(run.output()).contains("mounted noexec: set DEEPRL4FL_CACHE");
        assertThat(Report.in(project.root.resolve("out")).ranker()).isEqualTo("ochiai");
    }
}
