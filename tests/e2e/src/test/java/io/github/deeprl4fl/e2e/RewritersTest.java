package io.github.deeprl4fl.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.e2e.harness.BothTools;
import io.github.deeprl4fl.e2e.harness.Build;
import io.github.deeprl4fl.e2e.harness.MavenBuild;
import io.github.deeprl4fl.e2e.harness.Recorded;
import io.github.deeprl4fl.e2e.harness.SharedRun;
import io.github.deeprl4fl.e2e.harness.Tool;
import org.junit.jupiter.api.Tag;

/** PowerMock, JMockit and AspectJ's weaver each replace one method of a faulty class, and the tests depend on that. */
@Tag("matrix")
class RewritersTest {
    private static final SharedRun RED = new SharedRun("rewriters", build -> {
        build.run("test", build instanceof MavenBuild ? "--fail-at-end" : "--continue")
                .fails();
        return build.localize("mutants=100", "device=none", "workers=1").succeeds();
    });

    private static void assertExactLinesAndWorkingMutants(Tool tool, String module, String name) throws Exception {
        Build build = RED.with(tool).build();
        Recorded recorded = new Recorded(build);
        String file = module + "/src/main/java/" + name + "/Postage.java";
        int mocked = build.project.lineOf(file, "// mocked");

        assertThat(recorded.leftOut()).isEmpty();
        assertThat(build.report().stage("mutation").detail()).doesNotContain("could not");
        assertThat(build.testsThatRan(file, "fault")).containsExactly(1, 2);
        assertThat(build.report().statements()).noneMatch(it -> it.file().equals(file) && it.line() == mocked);
        assertThat(recorded.mutants(file, "fault", "CONDITIONALS_BOUNDARY"))
                .singleElement()
                .satisfies(runs -> assertThat(runs.values()).containsExactly("passed", "passed", "passed"));
        assertThat(recorded.mutants(file, "constructor", "EXPERIMENTAL_MEMBER_VARIABLE"))
                .singleElement()
                .satisfies(runs -> assertThat(runs.values()).containsExactly("failed", "passed", "failed"));
    }

    @BothTools
    void powermock_copies_and_rewrites_the_class(Tool tool) throws Exception {
        assertExactLinesAndWorkingMutants(tool, "powermock", "copied");
    }

    @BothTools
    void jmockit_redefines_the_class_for_each_test(Tool tool) throws Exception {
        assertExactLinesAndWorkingMutants(tool, "jmockit", "redefined");
    }

    @BothTools
    void aspectj_weaves_the_class_as_it_loads(Tool tool) throws Exception {
        assertExactLinesAndWorkingMutants(tool, "aspectj", "woven");
    }
}
