package io.github.deeprl4fl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.report.Report;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A project built by plain javac, whose class path has JUnit 5 and no launcher. */
class LocalizeIT {
    private static final String MAIN = """
            package post;

            public class Postage {
                public static int cents(int grams) {
                    int cents = base();
                    if (grams > 500) {
                        cents += 300;
                    }
                    return cents;
                }

                static int base() {
                    return 120;
                }
            }
            """;
    private static final String TEST = """
            package post;

            import static org.junit.jupiter.api.Assertions.*;
            import org.junit.jupiter.api.Test;

            class PostageTest {
                @Test void letter() { assertEquals(120, Postage.cents(20)); }
                @Test void parcel() { assertEquals(420, Postage.cents(900)); }
                @Test void halfAKiloIsAParcel() { assertEquals(420, Postage.cents(500)); }
                @Test void runsAsAsked() {
                    assertTrue(Postage.class.desiredAssertionStatus());
                    assertEquals("a b", System.getProperty("region"));
                    assertEquals("3", System.getenv("OPENBLAS_NUM_THREADS"));
                    assertTrue(new java.io.File("src/post").isDirectory());
                }
            }
            """;

    @TempDir
    Path folder;

    private Path project;

    @BeforeEach
    void lay_out_the_project() throws IOException {
        project = folder.resolve("post office");
        Files.writeString(Files.createDirectories(project.resolve("src/post")).resolve("Postage.java"), MAIN);
        Files.writeString(Files.createDirectories(project.resolve("test/post")).resolve("PostageTest.java"), TEST);
        Path lib = Files.createDirectories(project.resolve("lib"));
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            String name = Path.of(entry).getFileName().toString();
            if (name.matches("(junit-jupiter|junit-platform-(commons|engine)|opentest4j|apiguardian).*\\.jar")) {
                Files.copy(Path.of(entry), lib.resolve(name));
            }
        }
        compile("-g", "classes", "src/post/Postage.java");
        compile("-g", "test-classes", "test/post/PostageTest.java");
    }

    private void compile(String debug, String target, String source) {
        String classPath = project.resolve("classes") + File.pathSeparator + System.getProperty("java.class.path");
        int status = ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(
                        System.out,
                        System.err,
                        debug,
                        "-proc:none",
                        "-cp",
                        classPath,
                        "-d",
                        project.resolve(target).toString(),
                        project.resolve(source).toString());
        assertThat(status).isZero();
    }

    private Run localize(String... more) throws Exception {
        List<String> arguments = new ArrayList<>(List.of(
                "localize",
                "--sources",
                "src",
                "--test-sources",
                "test",
                "--classes",
                "classes",
                "--test-classes",
                "test-classes",
                "--classpath",
                "lib/*",
                "--jvm-arg",
                "-Dregion=a b",
                "--out",
                "out"));
        arguments.addAll(List.of(more));
        // With no local Maven repository, the launcher can only come from the distribution.
        Map<String, String> environment =
                Map.of("OPENBLAS_NUM_THREADS", "3", "DEEPRL4FL_OPTS", "-Duser.home=" + folder);
        return Run.installed(project, environment, arguments.toArray());
    }

    private Report report() throws IOException {
        return Run.reportIn(project.resolve("out"));
    }

    @Test
    void a_wrong_boundary_is_ranked_and_its_hint_is_in_source_terms() throws Exception {
        Run run = localize("--mutants", "100");

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(report().ranker()).as(run.out()).isEqualTo(Report.Ranker.CNN);
        assertThat(report().failingTests())
                .extracting(Report.FailingTest::name)
                .containsExactly("post.PostageTest.halfAKiloIsAParcel()");
        assertThat(report().passingTests()).isEqualTo(3);
        assertThat(run.out())
                .contains(
                        "Postage.cents(int)  src/post/Postage.java:",
                        "Hint at line 6, `>` changed to `>=`: 1 of 1 failing test passes, none of 2 others breaks.");
    }

    @Test
    void tests_can_be_chosen_and_left_out() throws Exception {
        Run run = localize("--tests", "PostageTest.letter", "--tests", "*.*arcel", "--exclude-tests", "*.halfAKilo*");

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(report().status()).isEqualTo(Report.Status.NO_FAILURES);
        assertThat(report().passingTests()).isEqualTo(2);
    }

    @Test
    void a_nested_helper_runs_only_for_a_pattern_that_names_it() throws Exception {
        Files.writeString(project.resolve("test/post/FinderTest.java"), """
                package post;

                import org.junit.jupiter.api.*;

                class FinderTest {
                    @Nested class Inner { @Test void finds() {} }
                    static class HasTests { @Test void red() { Assertions.fail(); } }
                    static class SampleTest { @Test void red() { Assertions.fail(); } }
                    static class Wanted { @Test void green() {} }
                }
                """);
        compile("-g", "test-classes", "test/post/FinderTest.java");

        Run run = localize("--tests", "*Test", "--tests", "FinderTest$Wanted", "--exclude-tests", "PostageTest");

        assertThat(report().status()).as(run.out() + run.err()).isEqualTo(Report.Status.NO_FAILURES);
        assertThat(report().passingTests()).isEqualTo(2);
    }

    @Test
    void classes_without_line_numbers_are_named_as_the_cause() throws Exception {
        compile("-g:none", "classes", "src/post/Postage.java");

        Run run = localize();

        assertThat(run.out() + run.err()).contains("line numbers");
        assertThat(report().methods()).isEmpty();
    }

    @Test
    void a_folder_that_is_not_there_is_refused() throws Exception {
        Run run = localize("--classes", "more-classes");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("more-classes is not a folder. Compile first");
        assertThat(report().status()).isEqualTo(Report.Status.ERROR);
    }

    @Test
    void a_missing_engine_is_named_with_its_version() throws Exception {
        String version = Test.class.getPackage().getImplementationVersion();
        Files.delete(project.resolve("lib/junit-jupiter-engine-" + version + ".jar"));

        Run run = localize();

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("Add org.junit.jupiter:junit-jupiter-engine:" + version + " to --classpath");
    }
}
