package io.github.deeprl4fl.driver.mutation;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.coverage.CoverageStage;
import io.github.deeprl4fl.driver.stage.CaptureStage.Need;
import io.github.deeprl4fl.driver.testing.Captured;
import io.github.deeprl4fl.driver.testing.CustomStage;
import io.github.deeprl4fl.driver.testing.Fixture;
import io.github.deeprl4fl.record.Stage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScheduleTest {
    private static final int PARTS = 20;

    @TempDir
    Path root;

    private static String forEachPart(String text) {
        return IntStream.range(0, PARTS).mapToObj(text::formatted).collect(Collectors.joining());
    }

    /** Every test runs every line, so Ochiai cannot tell the fault in the last method from the parts. */
    private Fixture shop() throws IOException {
        return Fixture.junit4(root)
                .main("public class Parts {\n"
                        + forEachPart("static int part%d(int n) {\nreturn n * 2 + n / 3 - n %% 4 + 5 * n - 6;\n}\n")
                        + "static void all() {" + forEachPart("part%d(1);") + "} }")
                .main("""
                public class Shipping {
                    static boolean isFree(int total) {
                        return total > 50;
                    }
                }
                """)
                .test("""
                public class ShippingTest {
                    @Before public void parts() throws Exception { Parts.all(); Thread.sleep(15); }
                    @Test public void is_free_at_50() { assertTrue(Shipping.isFree(50)); }
                    @Test public void costs_at_49() { assertFalse(Shipping.isFree(49)); }
                    @Test public void is_free_at_51() { assertTrue(Shipping.isFree(51)); }
                }
                """);
    }

    private static List<String> methods(Captured captured) {
        return captured.record().mutants().stream()
                .map(mutant -> captured.methodName(mutant.method()))
                .toList();
    }

    @Test
    void mutants_go_first_to_the_models_suspect_and_then_to_the_slice() throws Exception {
        Captured captured = shop().capture(
                        Map.of("mutants", "18", "workers", "1"),
                        context -> List.of(
                                new CoverageStage(context),
                                new CustomStage(
                                        "slice",
                                        evidence -> evidence.setSlice(evidence.spectrum().methodsByOchiai().stream()
                                                .filter(method ->
                                                        method.name().name().matches("part7|isFree"))
                                                .collect(Collectors.toMap(method -> method.lines()[0], method -> 1))),
                                        Need.REPLAY_JVMS),
                                new MutationStage(context)));

        List<String> methods = methods(captured);
        assertThat(methods).startsWith("isFree", "isFree");
        assertThat(methods).filteredOn("part7"::equals).hasSizeGreaterThan(2);
        assertThat(methods.stream().filter(name -> name.matches("part(?!7).*")))
                .hasSizeGreaterThan(3)
                .doesNotHaveDuplicates();
    }

    @Test
    @Tag("matrix")
    void a_run_stops_once_the_first_suspects_have_settled_unless_it_is_told_not_to() throws Exception {
        Fixture fixture = shop();

        Captured early = fixture.capture(Map.of("budget", "1h", "workers", "1"));
        Captured full = fixture.capture(Map.of("budget", "1h", "workers", "1", "stopEarly", "false"));

        assertThat(early.stage(Stage.MUTATION).status()).isEqualTo(Stage.Status.COMPLETE);
        assertThat(early.stage(Stage.MUTATION).detail()).contains("stopEarly=false");
        assertThat(methods(early)).hasSizeLessThan(methods(full).size()).containsAll(methods(full));
        assertThat(full.stage(Stage.MUTATION).detail())
                .containsPattern("had settled after \\d+ mutants and [\\d.]+ seconds")
                .doesNotContain("stopEarly");
    }
}
