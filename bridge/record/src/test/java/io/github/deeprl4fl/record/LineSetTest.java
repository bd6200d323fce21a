package io.github.deeprl4fl.record;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LineSetTest {
    private final Gson json = new Gson();

    @Test
    void a_set_is_stored_as_gaps_and_lengths() {
        assertThat(json.toJson(LineSet.of(2, 3, 4, 6))).isEqualTo("[2,3,1,1]");
    }

    @Test
    void any_set_survives_its_stored_form() {
        Random random = new Random(1);
        for (int round = 0; round < 500; round++) {
            BitSet ids = new BitSet();
            random.ints(random.nextInt(80), 0, 100).forEach(ids::set);

            assertThat(json.fromJson(json.toJson(LineSet.of(ids)), LineSet.class)
                            .toBitSet())
                    .isEqualTo(ids);
        }
    }

    @Test
    void within_other_lines_only_the_shared_ones_remain() {
        assertThat(LineSet.of(1, 2, 3, 7, 8, 9, 20)
                        .within(LineSet.of(0, 3, 7, 8).toBitSet()))
                .isEqualTo(LineSet.of(3, 7, 8));
        assertThat(LineSet.of(5).within(LineSet.of().toBitSet())).isEqualTo(LineSet.of());
    }
}
