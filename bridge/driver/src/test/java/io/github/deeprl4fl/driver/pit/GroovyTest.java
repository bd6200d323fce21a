package io.github.deeprl4fl.driver.pit;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.testing.Captured;
import io.github.deeprl4fl.driver.testing.Fixture;
import io.github.deeprl4fl.record.Mutant;
import io.github.deeprl4fl.record.Stage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.codehaus.groovy.control.CompilationUnit;
import org.codehaus.groovy.control.CompilerConfiguration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroovyTest {
    private static final String FAULT = "if (grams > 1000) {";
    private static final String POSTAGE = """
            package demo
            trait Rounding {
                int round(cents) {
                    return cents - 2
                }
            }
            %s class Postage implements Rounding {
                String label
                int cost(List<Integer> parcels) {
                    int total = 0
                    for (grams in parcels.findAll { it }) {
                        if (grams > 1000) {
                            total += 500
                        }
                        label = "parcel of ${grams}"
                    }
                    return round(total)
                }
                String name(def parcel) {
                    parcel.toString()
                    throw parcel
                }
            }
            """;

    @TempDir
    Path root;

    @ParameterizedTest
    @CsvSource({"@groovy.transform.CompileStatic, true", "'', true", "'', false"})
    void written_code_is_mutated_and_what_the_compiler_adds_is_not(String annotation, boolean indy) throws Exception {
        Captured captured = capture(annotation, indy, """
                @Test void light() { assertEquals(-2, new Postage().cost(Arrays.asList(200))); }
                @Test void limit() { assertEquals(498, new Postage().cost(Arrays.asList(1000))); }
                """);

        assertThat(captured.outcomes(captured.mutant(FAULT, "CONDITIONALS_BOUNDARY")))
                .containsOnly(Map.entry("PostageTest.light()", "passed"), Map.entry("PostageTest.limit()", "passed"));
        assertThat(changes(captured, FAULT)).hasSize(5).noneMatch(change -> change.contains("call"));
        assertThat(changes(captured, "label = \"parcel of ${grams}\"")).allMatch(change -> change.contains("abel"));
        assertThat(captured.linesOf("PostageTest.limit()")).contains("return cents - 2");
        if (indy) {
            assertThat(captured.outcomes(captured.mutant("return cents - 2", "MATH")))
                    .containsEntry("PostageTest.light()", "failed");
        }
        assertThat(captured.stage(Stage.MUTATION).status()).isEqualTo(Stage.Status.COMPLETE);
        assertThat(captured.stage(Stage.MUTATION).detail()).doesNotContain("could not be loaded");
    }

    @Test
    void with_no_mutant_to_make_the_stage_is_not_complete_and_names_our_limit() throws Exception {
        Captured captured = capture("", true, "@Test void named() { new Postage().name(new Error()); }");

        assertThat(captured.record().mutants()).isEmpty();
        assertThat(captured.stage(Stage.MUTATION).status()).isEqualTo(Stage.Status.PARTIAL);
        assertThat(captured.stage(Stage.MUTATION).detail()).contains("can make no mutant", "a limit of DeepRL4FL");
    }

    private static List<String> changes(Captured captured, String line) {
        return captured.record().mutants().stream()
                .filter(mutant -> captured.text(mutant.line()).equals(line))
                .map(Mutant::change)
                .toList();
    }

    private Captured capture(String annotation, boolean indy, String tests) throws Exception {
        Fixture fixture = Fixture.jupiter(root).main("class Unused {}").test("class PostageTest {" + tests + "}");
        fixture.suite.classPath.addAll(Fixture.jars("groovy-.*"));
        Path source = Files.writeString(
                Files.createDirectories(root.resolve("groovy/demo")).resolve("Postage.groovy"),
                POSTAGE.formatted(annotation));
        fixture.request.modules.get(0).sources.add(root.resolve("groovy").toString());
        CompilerConfiguration settings = new CompilerConfiguration();
        settings.setTargetDirectory(root.resolve("classes/main").toFile());
        settings.setTargetBytecode("1.8");
        settings.getOptimizationOptions().put("indy", indy);
        CompilationUnit unit = new CompilationUnit(settings);
        unit.addSource(source.toFile());
        unit.compile();
        return fixture.capture(Map.of("mutants", "1000", "workers", "1"));
    }
}
