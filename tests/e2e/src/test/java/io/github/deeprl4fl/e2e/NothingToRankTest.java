package io.github.deeprl4fl.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.e2e.harness.BothTools;
import io.github.deeprl4fl.e2e.harness.Build;
import io.github.deeprl4fl.e2e.harness.EitherTool;
import io.github.deeprl4fl.e2e.harness.Run;
import io.github.deeprl4fl.e2e.harness.Tool;
import io.github.deeprl4fl.e2e.harness.Versions;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

class NothingToRankTest {
    @TempDir
    Path temporary;

    @BothTools
    @Tag(Versions.ANY)
    void once_the_fault_is_fixed_the_old_results_do_not_count(Tool tool) throws Exception {
        Build build = tool.open(Modules.FIXTURE, temporary);
        build.test().fails();
        Modules.fix(build.project);

        Run run = build.localize().succeeds();

        assertThat(build.report().status()).isEqualTo("no-failures");
        assertThat(build.report().methods()).isEmpty();
        assertThat(run.out()).containsIgnoringCase("no test failed");
    }

    @EitherTool
    void a_failure_that_does_not_come_back_is_named(Tool tool) throws Exception {
        Build build = tool.open(Modules.FIXTURE, temporary);
        Modules.fix(build.project);
        Modules.startCoreTestWith("assertEquals(false, new java.io.File(\"ran\").createNewFile());", build.project);
        build.test().fails();

        Run run = build.localize().succeeds();

        assertThat(build.report().status()).isEqualTo("not-reproduced");
        assertThat(build.report().methods()).isEmpty();
        assertThat(run.out()).contains("one_item_has_no_discount");
    }

    @EitherTool
    void classes_without_line_numbers_are_an_error(Tool tool) throws Exception {
        Build build = tool.open(Modules.FIXTURE, temporary);
        build.compileWithoutLineNumbers();

        Run run = build.localize().fails();

        assertThat(run.err()).contains("line numbers");
        assertThat(build.report().status()).isEqualTo("error");
    }
}
