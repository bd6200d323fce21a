package io.github.deeprl4fl.e2e;

import static io.github.deeprl4fl.e2e.harness.GradleBuild.INIT_SCRIPT;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.e2e.harness.BothTools;
import io.github.deeprl4fl.e2e.harness.Build;
import io.github.deeprl4fl.e2e.harness.Findings;
import io.github.deeprl4fl.e2e.harness.Tool;
import io.github.deeprl4fl.e2e.harness.Versions;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag(Versions.MATRIX)
class LanguagesTest {
    @TempDir
    Path temporary;

    @BothTools
    void groovy_is_ranked_on_its_own_lines_with_a_mutant_that_fixes_the_fault(Tool tool) throws Exception {
        Build build = tool.open("groovy", temporary);

        String output = build.localize("mutants=1000", "device=none").succeeds().output();

        assertThat(build.testsThatRan("src/main/groovy/shop/Postage.groovy", "fault"))
                .containsExactly(1, 2);
        assertThat(output).contains("`>` changed to `>=`");
    }

    @Test
    void the_jvm_tests_of_kotlin_multiplatform_are_unit_tests_of_shared_and_own_code() throws Exception {
        Build build = Tool.GRADLE.open("multiplatform", temporary);

        String output = build.run(INIT_SCRIPT, "jvmTest", "faultLocalize", "--mutants=1000", "--device=none")
                .fails()
                .output();

        assertThat(build.report().failingNames()).containsExactly("shop.PostageTest.oneKilogram()");
        assertThat(build.report().leftOut()).isEmpty();
        assertThat(build.testsThatRan("src/commonMain/kotlin/shop/Postage.kt", "fault"))
                .containsExactly(1, 2);
        assertThat(new Findings(build).at("// only on the JVM").file()).startsWith("src/jvmMain/");
        assertThat(output).contains("`>` changed to `>=`", "leaves out the targets [js]");
    }
}
