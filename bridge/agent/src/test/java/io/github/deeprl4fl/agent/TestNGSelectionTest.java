package io.github.deeprl4fl.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.agent.TestNGSamples.Dependent;
import io.github.deeprl4fl.agent.TestNGSamples.Grouped;
import io.github.deeprl4fl.agent.TestNGSamples.Made;
import io.github.deeprl4fl.agent.TestNGSamples.Rows;
import io.github.deeprl4fl.agent.TestNGSamples.SomeRows;
import io.github.deeprl4fl.agent.wire.Observation;
import io.github.deeprl4fl.agent.wire.Settings;
import java.util.List;
import org.junit.jupiter.api.Test;

class TestNGSelectionTest {
    private final Build build = new Build(Settings.Runner.TESTNG);

    private String idOf(Class<?> type, String name) throws Exception {
        List<Observation> all = build.run(type);
        TestNGSamples.ROWS_RUN.clear();
        return all.get(Build.names(all).indexOf(name)).test.id;
    }

    private List<String> runOnly(Class<?> type, String name) throws Exception {
        String id = idOf(type, name);
        return Build.names(build.run(type, launch -> launch.only.add(id)));
    }

    @Test
    void groups_are_included_and_excluded_by_testngs_own_patterns() throws Exception {
        build.settings.includeTags.add("fa.*");
        assertThat(Build.names(build.run(Grouped.class))).containsExactly("fast()", "stored()");

        build.settings.excludeTags.add("db");
        assertThat(Build.names(build.run(Grouped.class))).containsExactly("fast()");
    }

    /** The agent keeps the expression for the life of its JVM, so no other test can use one. */
    @Test
    void older_surefire_takes_an_expression_over_groups() throws Exception {
        build.settings.hasOldSurefireRules = true;
        build.settings.includeTags.add("db OR NOT fast");

        assertThat(Build.names(build.run(Grouped.class))).containsExactly("plain()", "stored()");
    }

    @Test
    void a_chosen_test_brings_all_that_it_depends_on() throws Exception {
        assertThat(runOnly(Dependent.class, "pay()")).containsExactly("login()", "order()", "pay()");
        assertThat(runOnly(Dependent.class, "browse()")).containsExactly("browse()");
    }

    @Test
    void an_excluded_test_takes_all_that_depend_on_it_along() throws Exception {
        build.settings.excludeTests.add("*.login");

        assertThat(Build.names(build.run(Dependent.class))).containsExactly("browse()");
    }

    @Test
    void a_test_that_ran_in_a_lost_jvm_runs_again_only_for_the_sake_of_others() throws Exception {
        List<String> done = List.of(idOf(Dependent.class, "browse()"), idOf(Dependent.class, "login()"));

        assertThat(Build.names(build.run(Dependent.class, launch -> launch.skip.addAll(done))))
                .containsExactly("login()", "order()", "pay()");
    }

    @Test
    void one_row_runs_alone_and_keeps_its_number() throws Exception {
        assertThat(runOnly(Rows.class, "spell(String)[2]")).containsExactly("spell(String)[2]");
        assertThat(TestNGSamples.ROWS_RUN).containsExactly("c");
    }

    @Test
    void a_method_whose_provider_picks_rows_itself_runs_whole() throws Exception {
        assertThat(runOnly(SomeRows.class, "spell(String)[1]")).containsExactly("spell(String)[0]", "spell(String)[1]");
        assertThat(TestNGSamples.ROWS_RUN).containsExactly("b", "c");
    }

    @Test
    void a_factorys_instances_are_numbered_as_it_made_them() throws Exception {
        assertThat(runOnly(Made.class, "spell()[1]")).containsExactly("spell()[1]");
        assertThat(TestNGSamples.ROWS_RUN).containsExactly("b");
    }
}
