package io.github.deeprl4fl.driver.pit;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.testing.Captured;
import io.github.deeprl4fl.driver.testing.Fixture;
import io.github.deeprl4fl.record.Edit;
import io.github.deeprl4fl.record.Edit.Kind;
import io.github.deeprl4fl.record.Edit.Target;
import io.github.deeprl4fl.record.Mutant;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The edits that reach the record of a real capture. */
class EditsTest {
    private static final String TOKEN = "R8mQ2vXk9LpT4zWc6NbY1sHd";

    private static Captured captured;

    @BeforeAll
    static void capture(@TempDir Path root) throws Exception {
        Fixture fixture = Fixture.junit4(root).main("""
                public class Till {
                    private int total;
                    void clear() {
                        total = 0;
                    }
                    List<Integer> open(String key, long pin, int count) {
                        clear();
                        if (key.equals("made-up-prefix:%s:and-an-end-that-is-long-enough")) return null;
                        if (pin == 73920581640273L) return null;
                        count--;
                        switch (count) {
                            case 1:
                                total += Math.max(-count, 3);
                        }
                        List<Integer> sums = new ArrayList<>();
                        sums.add(count < 2 && count < total ? total : 7);
                        return sums;
                    }
                }
                """.formatted(TOKEN)).test("""
                public class TillTest {
                    @Test public void opens() { assertEquals(Arrays.asList(7), new Till().open("", 0, 2)); }
                }
                """);
        fixture.suite.environment.putAll(Map.of("TILL_TOKEN", TOKEN, "TILL_PASSWORD", "73920581640273"));
        captured = fixture.captureWithMutants();
    }

    @Test
    void every_mutant_of_pit_has_an_edit_with_what_its_site_tells() {
        assertThat(captured.record().mutants())
                .extracting(mutant -> mutant.edit().kind())
                .hasSameElementsAs(EnumSet.range(Kind.CHANGE_BOUNDARY, Kind.REPLACE_RETURN));
        assertThat(captured.record().mutants())
                .extracting(Mutant::edit)
                .contains(
                        Edit.of(Kind.CHANGE_BOUNDARY).withValues("<", "<=").withCode("count < total"),
                        Edit.of(Kind.FORCE_CONDITION).withCode("count < 2").withValues(null, "false"),
                        Edit.of(Kind.CHANGE_OPERATOR).withValues("+=", "-="),
                        Edit.of(Kind.REVERSE_INCREMENT)
                                .withTarget(Target.DECREMENT)
                                .withCode("count"),
                        Edit.of(Kind.REMOVE_CALL).withCode("add"),
                        Edit.of(Kind.REPLACE_CALL)
                                .withTarget(Target.IMPLICIT)
                                .withCode("valueOf")
                                .withValues(null, "null"),
                        Edit.of(Kind.USE_ARGUMENT).withCode("max").withArgument(2),
                        Edit.of(Kind.REMOVE_CASE).withCaseLine(14));
    }

    @Test
    void a_condition_is_masked_as_its_source_is_and_before_its_words_cut_it_short() {
        String condition = "key.equals(\"made-up-prefix:****:and-an-end-that-is-long-enough\")";

        assertThat(captured.record().code().files().get(0).text()).contains(condition);
        assertThat(captured.record().mutants())
                .filteredOn(mutant ->
                        mutant.edit().equals(Edit.of(Kind.NEGATE_CONDITION).withCode(condition)))
                .extracting(Mutant::change)
                .containsExactly("condition `key.equals(\"made-up-prefix:*...an-end-that-is-long-enough\")` negated");
        assertThat(captured.record().mutants().toString()).doesNotContain("R8mQ", ":R");
    }

    @Test
    void a_secret_constant_leaves_neither_its_value_nor_the_next() {
        assertThat(captured.record().mutants()).extracting(Mutant::change).contains("a constant changed");
        assertThat(captured.record().mutants().toString()).doesNotContain("7392058");
    }
}
