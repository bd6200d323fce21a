package io.github.deeprl4fl.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.e2e.harness.Run;
import io.github.deeprl4fl.e2e.harness.Sandbox;
import io.github.deeprl4fl.e2e.harness.Versions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A commit breaks the top rate beside a harmless edit. The test for it comes with the fix, among one for a new API. */
@Tag(Versions.MATRIX)
class RegressionMiningTest {
    private static final String REGRESSION = "rate,HEAD^,HEAD,core.DiscountTest#top_rate\n";

    private static final String COMMAND =
            Sandbox.CHECKOUT.resolve("dist/bin/deeprl4fl").toString();

    @TempDir
    Path temporary;

    private Sandbox project;
    private Path out;

    @BeforeEach
    void makeHistory() throws Exception {
        project = new Sandbox(Sandbox.FIXTURES.resolve(Modules.FIXTURE), temporary);
        project.environment.put("GIT_CONFIG_GLOBAL", "/dev/null");
        project.environment.put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        // This wrapper lets a test replace the patch that the plugin wrote.
        project.write("mvnw", """
                #!/bin/sh
                mvn "$@" || exit
                if [ -n "$OTHER_PATCH" ] && [ -d target/deeprl4fl ]; then cp "$OTHER_PATCH" target/deeprl4fl/undo-1.patch; fi
                """);
        out = temporary.resolve("out");
        git("init");
        Modules.fix(project);
        commit("Start");
        project.replace(Modules.DISCOUNT, "100 / 10", "100 / 20");
        project.replace(Modules.TILL, "price * quantity", "quantity * price");
        commit("Tidy up");
        Modules.fix(project);
        project.replace(Modules.DISCOUNT, "class Discount {", "class Discount {\nstatic int TOP = 10;");
        project.write("core/src/test/java/core/Sizes.java", "package core; class Sizes { static int BULK = 100; }");
        project.replace(Modules.DISCOUNT_TEST, "class DiscountTest {", """
                class DiscountTest {
                @Test void top_rate() { assertEquals(10, Discount.percent(Sizes.BULK)); }
                @Test void new_api() { assertEquals(10, Discount.TOP); }
                """);
        commit("Fix the top rate");
    }

    @ParameterizedTest
    @ValueSource(strings = {"maven", "gradle"})
    void a_regression_is_reproduced_with_a_later_test_that_is_no_part_of_the_change(String tool) throws Exception {
        Map<String, Integer> before = project.checksums(".*");
        String rows = REGRESSION + "harmless,HEAD^,,core.DiscountTest\n";

        Run run = mine(rows, "--build-tool=" + tool, "--no-capture");

        assertThat(run.out()).contains("1  reproduced", "1  none of them fails");
        assertThat(Files.readString(out.resolve("regressions.json"))).contains("core.DiscountTestLaterTest#top_rate");
        assertThat(git("-C", out.resolve("rate/clone").toString(), "show", "--format=%s", "--name-only")
                        .lines())
                .containsExactly("Tidy up", "", Modules.TILL, Modules.DISCOUNT);

        Run resumed = mine(rows, "--build-tool=" + tool, "--no-capture", "--baselines", "--budget=10m");

        assertThat(resumed.err()).contains("[1/1] rate");
        assertThat(resumed.out()).containsPattern("Each hunk alone +1 +1 \\(100%\\) +1 \\(100%\\) +0 ");
        assertThat(Files.readString(out.resolve("regressions.json"))).contains("tried 2 of 2 hunks");
        assertThat(project.checksums(".*")).isEqualTo(before);
        assertThat(temporary.resolve("work")).isEmptyDirectory();
    }

    @Test
    void the_real_build_confirms_our_patch_and_the_fix_gives_labels() throws Exception {
        Run run = mine(REGRESSION, "--mutants=3", "--only-named-tests", "--project=shop");

        assertThat(run.err()).contains("mended by undoing 2 lines");
        assertThat(run.out()).containsPattern("DeepRL4FL +1 +1 \\(100%\\) +1 \\(100%\\) +0 ");
        assertThat(out.resolve("rate/record.zip")).exists();
        assertThat(out.resolve("rate/fault.json"))
                .content()
                .contains("shop-" + git("rev-parse", "HEAD^").substring(0, 7), Modules.DISCOUNT)
                .doesNotContain(Modules.TILL);

        Path ranks = temporary.resolve("ranks.csv");
        project.start(List.of(COMMAND, "evaluate", out.toString(), "--model=shipped", "--ranks=" + ranks))
                .succeeds();
        assertThat(Files.readString(ranks)).contains("shop,shop-");
    }

    @Test
    void a_patch_that_does_not_work_is_counted() throws Exception {
        Path harmless = Files.writeString(
                temporary.resolve("harmless.patch"), git("diff", "HEAD^", "HEAD^^", "--", Modules.TILL));
        project.environment.put("OTHER_PATCH", harmless.toString());

        Run run = mine(REGRESSION, "--mutants=3", "--only-named-tests");

        assertThat(run.out()).containsPattern("DeepRL4FL +1 +0 \\(0%\\) +0 \\(0%\\) +1 ");
    }

    private Run mine(String rows, String... options) throws Exception {
        Path list = Files.writeString(temporary.resolve("list.csv"), "id,failing,fix,tests\n" + rows);
        List<String> command = new ArrayList<>(List.of(
                COMMAND, "mine", "--regressions=" + list, "--out=" + out, "--work=" + temporary.resolve("work")));
        command.addAll(List.of(options));
        return project.start(command).succeeds();
    }

    private void commit(String message) throws Exception {
        git("add", ".");
        git("-c", "user.name=test", "-c", "user.email=test", "commit", "--message=" + message);
    }

    private String git(String... arguments) throws Exception {
        return project.start(
                        Stream.concat(Stream.of("git"), Stream.of(arguments)).toList())
                .succeeds()
                .out();
    }
}
