package io.github.deeprl4fl.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.github.deeprl4fl.e2e.harness.EitherTool;
import io.github.deeprl4fl.e2e.harness.MavenBuild;
import io.github.deeprl4fl.e2e.harness.Recorded;
import io.github.deeprl4fl.e2e.harness.SharedRun;
import io.github.deeprl4fl.e2e.harness.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Tests that mislead coverage or mutation, all in one red build. */
class HazardsTest {
    private static final SharedRun RED = new SharedRun("hazards", build -> {
        build.project.environment.put("SHOP_TOKEN", "made-up-variable-4711");
        build.run("test", build instanceof MavenBuild ? "--fail-at-end" : "--continue")
                .fails();
        return build.localize("mutants=500").succeeds();
    });

    private static String file(String className) {
        return "cases/src/main/java/cases/" + className + ".java";
    }

    /** How many failing tests, and how many passing ones. */
    private static List<Integer> ran(Tool tool, String className, String comment) throws Exception {
        return RED.with(tool).build().testsThatRan(file(className), comment);
    }

    private static Recorded recorded(Tool tool) throws Exception {
        return new Recorded(RED.with(tool).build());
    }

    private static void assertNotRanked(Tool tool, String className, String comment) throws Exception {
        int line = RED.with(tool).build().project.lineOf(file(className), "// " + comment);
        assertThat(RED.with(tool).report().statements())
                .noneMatch(statement -> statement.file().equals(file(className)) && statement.line() == line);
    }

    @EitherTool
    void each_row_and_each_dynamic_test_has_its_own_outcome_and_lines(Tool tool) throws Exception {
        assertThat(recorded(tool).outcomes("cases.RowsTest.signs(int)").values())
                .containsExactly("passed", "passed", "failed", "passed", "passed");
        assertThat(recorded(tool).outcomes("cases.RowsTest.halves()").values())
                .containsExactly("passed", "passed", "passed", "failed", "passed");
        assertThat(ran(tool, "Rows", "one row")).containsExactly(1, 0);
        assertThat(ran(tool, "Rows", "one dynamic test")).containsExactly(1, 0);
    }

    @EitherTool
    void a_nested_test_counts_once_and_a_failed_assumption_not_at_all(Tool tool) throws Exception {
        assertThat(recorded(tool).outcomes("cases.RowsTest$")).containsOnly(entry("WhenZero.stays()", "passed"));
        assertThat(recorded(tool).outcomes("cases.RowsTest.assumes")).isEmpty();
    }

    @EitherTool
    void a_line_that_throws_has_run_and_so_have_those_before_it(Tool tool) throws Exception {
        assertThat(ran(tool, "Label", "before the throw")).containsExactly(1, 0);
        assertThat(ran(tool, "Label", "throws")).containsExactly(1, 0);
        assertNotRanked(tool, "Label", "after the throw");
    }

    @EitherTool
    void probes_change_neither_the_members_of_a_class_nor_its_serial_version(Tool tool) throws Exception {
        assertThat(recorded(tool).outcomes("cases.LabelTest.")).containsEntry("keepsItsShape()", "passed");
    }

    @EitherTool
    void code_that_runs_once_counts_for_all_its_users_and_has_no_false_survivors(Tool tool) throws Exception {
        for (String once : List.of("static block", "lazy")) {
            assertThat(ran(tool, "Units", once)).as(once).containsExactly(1, 2);
            assertThat(recorded(tool).mutants(file("Units"), once, ".*"))
                    .as(once)
                    .isEmpty();
        }
        assertThat(recorded(tool).mutants(file("Units"), "each time", ".*")).isNotEmpty();
    }

    @EitherTool
    void tests_that_the_build_runs_in_parallel_keep_their_lines_apart(Tool tool) throws Exception {
        assertThat(ran(tool, "Lanes", "left lane")).containsExactly(1, 0);
        assertThat(ran(tool, "Lanes", "upper lane")).containsExactly(1, 0);
        assertNotRanked(tool, "Lanes", "right lane");
        assertNotRanked(tool, "Lanes", "lower lane");
    }

    @EitherTool
    void mutants_of_a_red_suite_show_both_mended_and_broken_tests(Tool tool) throws Exception {
        assertThat(recorded(tool).mutants(file("Sums"), "stops early", "CONDITIONALS_BOUNDARY"))
                .singleElement()
                .satisfies(runs -> assertThat(runs).containsEntry("cases.SumsTest.three()", "passed"));
        assertThat(recorded(tool).mutants(file("Sums"), "stops early", "NEGATE_CONDITIONALS"))
                .containsExactly(Map.of(
                        "cases.SumsTest.three()", "failed",
                        "cases.SumsTest.none()", "timed-out",
                        "cases.SumsTest.negative()", "timed-out"));
    }

    @EitherTool
    void a_test_that_needs_an_earlier_one_is_covered_and_mutated_with_its_class(Tool tool) throws Exception {
        assertThat(ran(tool, "Tally", "after another test")).containsExactly(1, 0);
        assertThat(recorded(tool).mutants(file("Tally"), "after another test", "MATH"))
                .containsExactly(Map.of("cases.OldStepsTest.testAdds()", "passed"));
        assertThat(recorded(tool).mutants(file("Tally"), "second step", "MATH"))
                .containsExactly(Map.of("cases.StepsTest.adds()", "passed"));
    }

    @EitherTool
    void flaky_tests_are_named_and_no_others_are_left_out(Tool tool) throws Exception {
        List<String> flaky = tool == Tool.MAVEN
                ? List.of("cases.ChanceTest.passesWhenRetried()", "cases.ChanceTest.unlucky()")
                : List.of("cases.ChanceTest.unlucky()");

        assertThat(recorded(tool).leftOut())
                .containsOnlyKeys(flaky)
                .allSatisfy((test, why) -> assertThat(why).isEqualTo("flaky"));
        assertThat(RED.with(tool).report().failingNames()).doesNotContainAnyElementsOf(flaky);
        assertThat(RED.with(tool).output()).contains("ChanceTest.unlucky()");
    }

    @EitherTool
    void a_failure_in_the_set_up_of_a_class_is_a_failing_test_with_lines(Tool tool) throws Exception {
        assertThat(RED.with(tool).report().failingNames()).contains("cases.DatabaseTest (set-up or tear-down)");
        assertThat(ran(tool, "Database", "in set-up")).containsExactly(1, 0);
    }

    @EitherTool
    void a_mocked_class_is_covered_and_mutated_where_its_own_code_runs(Tool tool) throws Exception {
        assertThat(ran(tool, "Tax", "beside mocks")).containsExactly(1, 0);
        assertThat(recorded(tool).mutants(file("Tax"), "beside mocks", "MATH"))
                .containsExactly(Map.of("cases.TaxTest.atAMockedRate()", "passed"));
    }

    @EitherTool
    void a_mutant_that_waits_for_ever_times_out_and_no_test_jvm_is_left(Tool tool) throws Exception {
        Path module = RED.with(tool).build().project.root.resolve("cases");

        assertThat(recorded(tool).mutants(file("Courier"), "ends the wait", "VOID_METHOD_CALLS"))
                .containsExactly(Map.of("cases.CourierTest.delivers()", "timed-out"));
        assertThat(ProcessHandle.allProcesses().map(HazardsTest::workingDirectory))
                .doesNotContain(module);
    }

    private static Path workingDirectory(ProcessHandle process) {
        try {
            return Files.readSymbolicLink(Path.of("/proc/" + process.pid() + "/cwd"));
        } catch (IOException goneOrNotOurs) {
            return Path.of("/");
        }
    }

    @EitherTool
    void a_test_that_ends_its_jvm_is_named_and_costs_no_other_its_result(Tool tool) throws Exception {
        assertThat(recorded(tool).outcomes("exits.ShopTest.").values())
                .containsExactly("passed", "crashed", "crashed", "passed");
        assertThat(RED.with(tool).build().testsThatRan("exits/src/main/java/exits/Shop.java", "exits"))
                .containsExactly(1, 0);
        assertThat(RED.with(tool).build().reportFolder().resolve("report.json"))
                .content()
                .contains("last words");
        assertThat(RED.with(tool).output()).contains("The test JVM died in exits.ShopTest.b_exits()", "run.sh");
    }

    @EitherTool
    void no_output_holds_a_secret(Tool tool) throws Exception {
        Map<String, String> outputs =
                Recorded.everythingIn(RED.with(tool).build().reportFolder());
        outputs.put("the console", RED.with(tool).output());

        assertThat(outputs.get("record.zip/failures.json")).contains("refused **** ****");
        outputs.forEach(
                (name, text) -> assertThat(text.contains("made-up-")).as(name).isFalse());
    }
}
