package io.github.deeprl4fl.bench.peer;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.T.sums(a.T) | a.T.sums
            a.T.sums[0](a.T) | a.T.sums[0]
            a.T.[engine:junit-jupiter]/[class:a.T]/[method:sums()] | a.T.sums
            a.T.[engine:junit-jupiter]/[class:a.T]/[nested-class:In]/[method:sums()] | a.T$In.sums
            a.T.[engine:junit-jupiter]/[class:a.T]/[test-template:sums(int)]/[test-template-invocation:#2] | a.T.sums[2]
            """)
    void pits_tests_are_named_as_in_a_record(String pits, String ours) {
        assertThat(Cells.testOfPit(pits)).isEqualTo(ours);
    }
}
