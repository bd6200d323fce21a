package io.github.deeprl4fl.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.record.Manifest;
import java.util.List;
import org.junit.jupiter.api.Test;

class RerunTest {
    private final Scenario scenario = new Scenario().failing("sums", 1).failing("taxes", 1);

    private String command(String tool, Manifest.Suite... suites) {
        scenario.build = new Manifest.Build(tool, false, List.of(suites));
        return scenario.report().rerun();
    }

    private static Manifest.Suite suite(String name, Integer... tests) {
        return new Manifest.Suite(name, null, false, List.of(tests));
    }

    @Test
    void gradle_gets_each_task_with_its_own_filters() {
        assertThat(command("gradle", suite(":a:test", 0), suite(":b:check2", 1)))
                .isEqualTo(
                        "gradle --continue :a:test --tests shop.CartTest.sums :b:check2 --tests shop.CartTest.taxes");
    }

    @Test
    void maven_gets_the_modules_and_a_filter_for_each_plugin() {
        assertThat(command(
                        "maven",
                        new Manifest.Suite("a", ":a", false, List.of(0)),
                        new Manifest.Suite("b", ":b", true, List.of(1))))
                .isEqualTo(
                        "mvn verify -Dmaven.test.failure.ignore -pl :a,:b -am '-Dtest=shop.CartTest#sums' -Dsurefire.failIfNoSpecifiedTests=false"
                                + " '-Dit.test=shop.CartTest#taxes' -Dfailsafe.failIfNoSpecifiedTests=false");
    }

    @Test
    void a_method_that_a_filter_cannot_name_stands_for_its_class() {
        scenario.failing("adds 1 + 1, then stops", 1);

        assertThat(command("maven", suite("a", 0, 2))).isEqualTo("mvn test -Dtest=shop.CartTest");
    }

    @Test
    void a_member_of_a_suite_class_runs_through_it() {
        List<Manifest.SuiteClass> all = List.of(new Manifest.SuiteClass("shop.AllTests", List.of(0)));
        Manifest.Suite suite = new Manifest.Suite("test", null, false, List.of(0, 1), all, null, null);

        assertThat(command("gradle", suite))
                .isEqualTo("gradle :test --tests shop.AllTests --tests shop.CartTest.taxes");
        assertThat(command("maven", suite)).isEqualTo("mvn test -Dtest=shop.AllTests,shop.CartTest");
    }

    @Test
    void maven_packages_the_modules_for_tests_that_ran_their_jars() {
        assertThat(command("maven", new Manifest.Suite("a", null, false, List.of(0), null, null, true)))
                .isEqualTo("mvn package '-Dtest=shop.CartTest#sums'");
    }

    @Test
    void maven_gets_no_filter_that_would_replace_its_suite_files() {
        assertThat(command("maven", new Manifest.Suite("a", null, false, List.of(0), null, true, null)))
                .isEqualTo("mvn test");
    }

    @Test
    void the_users_profiles_and_properties_come_along_and_secrets_come_from_the_environment() {
        List<String> given = List.of("-Pci", "-P!slow", "-Dtest=*Test", "-Dregion=a b");
        scenario.build = new Manifest.Build("maven", false, List.of(suite("a", 0)), given, List.of("-Ddb.password"));

        assertThat(scenario.report().rerun())
                .isEqualTo("mvn test '-Dtest=shop.CartTest#sums' -Pci '-P!slow' '-Dregion=a b'"
                        + " -Ddb.password=\"$DB_PASSWORD\"");
    }

    @Test
    void a_shell_takes_any_name_as_one_word() throws Exception {
        String task = ":it's $HOME `echo x` \\ \"*\"; echo y";
        String words = command("gradle", suite(task, 0)).substring("gradle".length());

        Process shell = new ProcessBuilder("sh", "-c", "printf '%s\\n'" + words).start();

        assertThat(shell.inputReader().lines()).containsExactly(task, "--tests", "shop.CartTest.sums");
    }

    @Test
    void there_is_no_command_rather_than_a_wrong_one() {
        assertThat(scenario.report().rerun()).isNull();
        assertThat(command("ant", suite("test", 0))).isNull();
        assertThat(command("gradle", suite(":a\nb", 0))).isNull();
    }
}
