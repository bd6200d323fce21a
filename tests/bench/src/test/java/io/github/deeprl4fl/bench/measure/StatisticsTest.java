package io.github.deeprl4fl.bench.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class StatisticsTest {
    @Test
    void a_sample_shows_its_median_and_its_extremes() {
        assertThat(new Sample(List.of(1200.4, 2.0, 30.0), "s")).hasToString("30.0 s (2.00 to 1,200)");
        assertThat(new Sample(List.of(9.0, 1.0, 4.0, 2.0), "s")).hasToString("3.00 s (1.00 to 9.00)");
        assertThat(Sample.fixed(60, "s")).hasToString("60.0 s");
    }

    @Test
    void each_side_goes_first_in_every_other_round() throws IOException {
        AtomicInteger turn = new AtomicInteger();

        Rounds<Integer, Integer> rounds = Rounds.alternate(3, turn::incrementAndGet, turn::incrementAndGet);

        assertThat(rounds.ours()).containsExactly(1, 4, 5);
        assertThat(rounds.theirs()).containsExactly(2, 3, 6);
    }
}
