package io.github.deeprl4fl.driver.changes;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.testing.Fixture;
import io.github.deeprl4fl.record.Basis;
import io.github.deeprl4fl.record.Hunk;
import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.record.Undoing;
import io.github.deeprl4fl.record.Undoing.Purpose;
import io.github.deeprl4fl.record.Undoing.Result;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When there is to be no verdict, or one of another kind than the plain patch. */
class ChangesStageTest {
    private static final String SUM = """
            class Sum {
                static int of(int a, int b) throws Exception {
                    return a + b;
                }
            }
            """;

    @TempDir
    Path temporary;

    private Regression project;

    @BeforeEach
    void writeASum() throws Exception {
        project = new Regression(temporary, Fixture::junit4);
        project.fixture.main(SUM).test("""
                public class SumTest {
                    @Test public void adds() throws Exception { assertEquals(5, Sum.of(2, 3)); }
                }
                """);
    }

    @Test
    void withoutACommitItSaysHowToGiveABase() throws Exception {
        project.replace("main/Sum", "a + b", "a - b");

        Undoing undoing = project.search();

        assertThat(undoing.noBase()).isNotBlank();
        assertThat(undoing.comparisons()).isEmpty();
    }

    @Test
    void aCountOfNoMutantsAndLaterShardsRunNoAlteredCode() throws Exception {
        project.clone.commit();
        project.replace("main/Sum", "a + b", "a - b");

        assertThat(project.search(Map.of("mutants", "0"))).isEqualTo(Undoing.NONE);
        assertThat(project.search(Map.of("mutants", "5", "shard", "2/2"))).isEqualTo(Undoing.NONE);
        assertThat(project.captured().stage(Stage.CHANGES).detail()).contains("first shard");
    }

    @Test
    void whereAGuessedBaseFailsTooItLooksFurtherBack() throws Exception {
        project.clone.commit();
        project.replace("main/Sum", "a + b", "a - b");
        String guilty = project.clone.commit();
        project.fixture.main("class Other {}");
        project.clone.commit();
        project.fixture.main("class Third {}");

        Undoing undoing = project.search(Map.of("budget", "30m"));

        assertThat(undoing.comparisons())
                .extracting(Undoing.Comparison::basis)
                .containsExactly(Basis.UNCOMMITTED, Basis.EARLIER, Basis.EARLIER);
        assertThat(project.undoOf("adds").orElseThrow().hunks())
                .extracting(Hunk::commit)
                .containsExactly(guilty);
    }

    @Test
    void aBaseThatDoesNotCompileGivesNoPatch() throws Exception {
        project.replace("main/Sum", "a + b", "a + c");
        project.clone.commit();
        project.replace("main/Sum", "a + c", "a - b");

        Undoing.Comparison comparison = project.search().comparisons().get(0);

        assertThat(comparison.undos()).isEmpty();
        assertThat(comparison.trials())
                .last()
                .extracting(Undoing.Trial::problem)
                .asString()
                .startsWith("Sum.java:4: cannot find symbol");
    }

    @Test
    void aTestThatPassesForAnotherReasonGetsNoVerdict() throws Exception {
        // It passes from the moment at which the base has run, whatever the code.
        Path sign = temporary.resolve("the base has run");
        project.replace(
                "main/Sum", "return a + b;", "new java.io.File(\"" + sign + "\").createNewFile(); return a + b;");
        project.replace(
                "test/SumTest",
                "assertEquals(5, Sum.of(2, 3));",
                "Sum.of(2, 3); assertTrue(new java.io.File(\"" + sign + "\").exists());");
        project.clone.commit();
        project.fixture.main(SUM);

        project.search(Map.of("mutants", "0", "undo", "true", "unconfinedTests", "SumTest"));

        assertThat(project.resultsOf("adds", Purpose.CONFIRMATION)).containsExactly(Result.PASSED);
        assertThat(project.undoOf("adds")).isEmpty();
        assertThat(project.whyUnsettled("adds")).contains(Reasons.FLAKY);
        assertThat(project.fixture.printed.toString()).doesNotContain("Found so far");
    }

    @Test
    void aPatchThatWasPrintedAndThenFailsIsTakenBack() throws Exception {
        // The old code passes twice, which is enough to be printed, and then never again.
        String counted = "java.io.File runs = new java.io.File(\"" + Files.createDirectory(temporary.resolve("runs"))
                + "\"); java.io.File.createTempFile(\"run\", null, runs); return runs.list().length > 2 ? 0 : a + b;";
        project.replace(
                "main/Sum",
                "return a + b;",
                "return old(a, b); } static int old(int a, int b) throws Exception {\n" + counted);
        project.clone.commit();
        project.replace("main/Sum", "return old(a, b);", "return a - b;");

        project.search(Map.of("mutants", "0", "undo", "true", "unconfinedTests", "SumTest"));

        assertThat(project.undoOf("adds")).isEmpty();
        assertThat(project.fixture.printed.toString())
                .containsSubsequence("Found so far", "Disregard the change at src/main/demo/Sum.java:4.");
    }

    @Test
    void oldCodeThatDeletesAFileIsConfined() throws Exception {
        Path precious = Files.writeString(temporary.resolve("precious"), "kept");
        project.replace(
                "main/Sum",
                "return a + b;",
                "java.nio.file.Files.delete(java.nio.file.Paths.get(\"" + precious + "\")); return a + b;");
        project.clone.commit();
        project.fixture.main(SUM.replace("a + b", "a - b"));

        project.search();

        assertThat(project.resultsOf("adds", Purpose.BASE)).hasSize(1);
        assertThat(precious).hasContent("kept");
    }

    @Test
    void aSecretInTheDiffIsMaskedAndItsPatchWithheld() throws Exception {
        project.fixture.resource("db.properties", "db.password=old-Tr0ub4dor\n");
        project.replace(
                "test/SumTest",
                "assertEquals(5, Sum.of(2, 3));",
                "Sum.of(2, 3); assertEquals(26, Sum.class.getResourceAsStream(\"/db.properties\").available());");
        project.clone.commit();
        project.replace("resources/db.properties", "old-Tr0ub4dor", "correct-h0rse-battery");

        Undoing undoing = project.search();

        assertThat(project.hunksOf("adds")).containsExactly("db.password=**** => db.password=****");
        assertThat(project.undoOf("adds").orElseThrow().patch()).isNull();
        assertThat(undoing.toString()).doesNotContain("Tr0ub4dor", "h0rse");
        assertThat(project.fixture.printed.toString())
                .containsOnlyOnce("Found so far: SumTest.adds")
                .contains("src/resources/db.properties:1", "+ db.password=****")
                .doesNotContain("Tr0ub4dor", "h0rse");
    }

    @ParameterizedTest
    @CsvSource({"'1, 2', '-7, 1, 2'", "'1, 2, -7', '1, -7'"})
    void aRowThatPassesUnderTheFailingOnesNumberIsNoFix(String before, String after, @TempDir Path other)
            throws Exception {
        project = new Regression(other, Fixture::jupiter);
        project.fixture.main(SUM).test("""
                class SumTest {
                    @ParameterizedTest @ValueSource(ints = {%s})
                    void isPositive(int a) throws Exception { assertTrue(Sum.of(a, 1) > 0); }
                }
                """.formatted(before));
        project.clone.commit();
        project.replace("test/SumTest", before, after);

        project.search();

        assertThat(project.undoOf("isPositive")).isEmpty();
        assertThat(project.resultsOf("isPositive", Purpose.BASE)).containsExactly(Result.MISSING);
    }

    @Test
    void aTestThatWasRenamedWithItsClassGetsThePatchAndNoSecretBesideIt() throws Exception {
        project.replace(
                "main/Sum", "class Sum {", "class Sum {\n    static final String TOKEN = \"Tr0ub4dor\";\n\n\n\n");
        project.clone.commit();
        for (String file : List.of("main/Sum", "test/SumTest")) {
            project.replace(file, "Sum", "Total");
            Files.move(project.file(file), project.file(file.replace("Sum", "Total")));
        }
        project.replace("main/Total", "a + b", "a - b");
        Files.writeString(
                Files.createDirectories(project.file("../.m2/repository.d")).resolve("a.jar"), "a cache");

        Undoing undoing = project.search();

        assertThat(project.hunksOf("adds")).containsExactly("return a + b; => return a - b;");
        assertThat(project.undoOf("adds").orElseThrow().patchBytes())
                .asString()
                .doesNotContain("Tr0ub", "package demo");
        assertThat(undoing.comparisons().get(0).edits())
                .noneMatch(edit -> edit.file().contains(".m2"));
    }

    @Test
    void theUsersOfAnAnnotationAreCompiledAgainWhenItsRetentionIsUndone() throws Exception {
        String retention = "@java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME)";
        project.fixture.main(retention + "\n@interface Marked {}");
        project.replace("main/Sum", "class Sum", "@Marked class Sum");
        project.replace("test/SumTest", "5, Sum.of(2, 3)", "1, Sum.class.getAnnotations().length");
        project.clone.commit();
        project.replace("main/Marked", retention + "\n", "");

        project.search();

        assertThat(project.hunksOf("adds")).containsExactly(retention + " =>");
    }
}
