package io.github.deeprl4fl.driver.mutation;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.testing.Captured;
import io.github.deeprl4fl.driver.testing.Fixture;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each method has a fault that one of the experiments mends. */
class ExperimentsRunTest {
    private static Captured captured;

    @BeforeAll
    static void capture(@TempDir Path root) throws Exception {
        captured = Fixture.jupiter(root)
                .withExperiments()
                .main("""
                public class Faults {
                    static String join(int count) {
                        String text = "";
                        for (int i = 0; i < count; i++) {
                            text += i;
                            if (count > 1) {
                                text += ",";
                            }
                        }
                        return text;
                    }
                    static int letters(String[] words) {
                        int sum = 0;
                        for (int i = 0; i < words.length; i++) {
                            String word = words[i];
                            sum += word.length();
                        }
                        return sum;
                    }
                    static int area(int width, int height) {
                        return Math.min(width * width, 0);
                    }
                }
                """)
                .test("""
                class FaultsTest {
                    @Test void joinsThree() { assertEquals("0,1,2", Faults.join(3)); }
                    @Test void joinsFive() { assertEquals("0,1,2,3,4", Faults.join(5)); }
                    @Test void skipsFirst() { assertEquals("01,2,", Faults.join(3)); }
                    @Test void skipsFirstAgain() { assertEquals("01,2,3,", Faults.join(4)); }
                    @Test void skipsNull() { assertEquals(3, Faults.letters(new String[] {"a", null, "bc"})); }
                    @Test void takesNull() { assertEquals(0, Faults.letters(null)); }
                    @Test void multiplies() { assertEquals(-6, Faults.area(2, -3)); }
                    @Test void unconfined() { assertEquals(1, Faults.area(2, 5)); }
                    @Test void squares() { assertEquals(4, Faults.area(2, 2)); }
                }
                """)
                .capture(Map.of("mutants", "1000", "unconfinedTests", "*.unconfined"));
    }

    private static List<String> mendedBy(String change) {
        return captured.record().mutants().stream()
                .filter(mutant -> mutant.change().equals(change))
                .flatMap(mutant -> captured.outcomes(mutant).entrySet().stream())
                .filter(outcome -> outcome.getValue().equals("passed"))
                .map(outcome -> outcome.getKey().replaceAll("FaultsTest\\.|\\(\\)", ""))
                .distinct()
                .toList();
    }

    @Test
    void a_flip_counts_the_runs_of_each_test_afresh() {
        assertThat(mendedBy("condition `count > 1` negated only the last time that it ran in each test"))
                .containsExactlyInAnyOrder("joinsThree", "joinsFive");
        assertThat(mendedBy("condition `count > 1` negated only the first time that it ran in each test"))
                .containsExactlyInAnyOrder("skipsFirst", "skipsFirstAgain");
    }

    @Test
    void an_added_check_does_what_its_words_say() {
        assertThat(mendedBy("check `if (word == null) continue;` added")).containsExactly("skipsNull");
        assertThat(mendedBy("check `if (words == null) return 0;` added")).containsExactly("takesNull");
        assertThat(mendedBy("`return 0;` added before the line")).containsExactly("takesNull");
    }

    @Test
    void so_does_a_swap() {
        assertThat(mendedBy("`height` read in place of `width`")).containsExactly("multiplies");
        assertThat(mendedBy("`max()` called in place of `min()`")).containsExactly("squares");
    }

    @Test
    void a_test_that_is_not_confined_meets_only_the_mutants_of_pit() {
        assertThat(captured.record().mutants())
                .filteredOn(mutant -> captured.outcomes(mutant).containsKey("FaultsTest.unconfined()"))
                .isNotEmpty()
                .noneMatch(mutant -> mutant.mutator().matches("(OTHER_VARIABLE|SIBLING|CHECK|EARLY|FLIP).*"));
    }
}
