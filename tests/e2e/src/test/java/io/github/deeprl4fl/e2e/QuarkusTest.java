package io.github.deeprl4fl.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.e2e.harness.Build;
import io.github.deeprl4fl.e2e.harness.Recorded;
import io.github.deeprl4fl.e2e.harness.Tool;
import io.github.deeprl4fl.e2e.harness.Versions;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Quarkus loads the tests itself, rewrites a bean, serves HTTP, and has one application for each test profile. */
@Tag("matrix")
class QuarkusTest {
    private static final String POSTAGE = "src/main/java/shop/Postage.java";

    @Test
    void tests_of_two_profiles_have_exact_lines_and_meet_mutants(@TempDir Path temporary) throws Exception {
        Assumptions.assumeFalse(Versions.hasSurefire2(), "Quarkus 3 needs Surefire 3");
        Build build = Tool.MAVEN.open("quarkus", temporary);
        build.test().fails();

        build.localize("mutants=7", "device=none", "workers=1").succeeds();

        Recorded recorded = new Recorded(build);
        assertThat(build.report().failingNames()).containsExactly("shop.PostageTest.oneKilogram()");
        assertThat(recorded.leftOut()).isEmpty();
        assertThat(build.testsThatRan(POSTAGE, "fault")).containsExactly(1, 2);
        assertThat(build.testsThatRan(POSTAGE, "start-up")).containsExactly(1, 2);
        assertThat(build.testsThatRan("src/main/java/shop/Counter.java", "served"))
                .containsExactly(1, 0);
        assertThat(recorded.mutants(POSTAGE, "fault", "CONDITIONALS_BOUNDARY"))
                .singleElement()
                .satisfies(runs -> assertThat(runs.values()).containsExactly("passed", "passed", "passed"));
    }
}
