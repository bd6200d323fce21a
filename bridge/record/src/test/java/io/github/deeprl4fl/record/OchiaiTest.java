package io.github.deeprl4fl.record;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class OchiaiTest {
    @Test
    void the_score_runs_from_no_failing_test_to_all_of_them_alone() {
        assertThat(Ochiai.of(0, 0, 0)).isZero();
        assertThat(Ochiai.of(0, 5, 2)).isZero();
        assertThat(Ochiai.of(1, 1, 2)).isEqualTo(0.5);
        assertThat(Ochiai.of(2, 0, 2)).isOne();
    }

    @Test
    void equal_scores_from_different_counts_are_a_tie() {
        assertThat(Ochiai.of(3, 15, 3)).isEqualTo(Ochiai.of(1, 1, 3));
    }
}
