package io.github.deeprl4fl.driver.mutation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Lines 0 to 9 are one method, 10 to 19 the next, and so on. */
class LineOrderTest {
    private static final List<Integer> LINES = IntStream.range(0, 500).boxed().toList();

    private static List<Integer> take(LineOrder order, int turns) {
        return IntStream.range(0, turns)
                .mapToObj(turn -> order.next(line -> true).orElseThrow())
                .toList();
    }

    @Test
    void two_thirds_go_to_the_likely_lines_and_the_rest_to_one_method_after_another() {
        LineOrder order = new LineOrder(LINES, line -> line / 10, line -> line == 77 ? 3 : line == 78 ? 1 : 1e-6);

        List<Integer> taken = take(order, 3 * 49);

        assertThat(taken).filteredOn(line -> line == 77).hasSize(74);
        assertThat(taken).filteredOn(line -> line == 78).hasSize(24);
        assertThat(taken.stream().map(line -> line / 10).distinct()).hasSize(50);
    }

    @Test
    void new_weights_hold_from_the_next_turn() {
        LineOrder order = new LineOrder(LINES, line -> line / 10, line -> line == 77 ? 1 : 1e-6);
        take(order, 30);

        order.reweigh(line -> line == 403 ? 1 : 1e-6);

        assertThat(take(order, 2)).containsExactly(403, 403);
    }

    @Test
    void every_mutant_is_given_once_however_the_weights_change() {
        Random random = new Random(1);
        for (int round = 0; round < 20; round++) {
            int[] left = random.ints(LINES.size(), 0, 4).toArray();
            int all = Arrays.stream(left).sum();
            LineOrder order = new LineOrder(LINES, line -> line / 10, line -> random.nextInt(3));
            List<Integer> taken = new ArrayList<>();
            for (OptionalInt next = order.next(line -> left[line] > 0);
                    next.isPresent();
                    next = order.next(line -> left[line] > 0)) {
                taken.add(next.getAsInt());
                left[next.getAsInt()]--;
                if (random.nextInt(50) == 0) {
                    order.reweigh(line -> random.nextInt(3));
                }
            }

            assertThat(taken).hasSize(all);
            assertThat(left).containsOnly(0);
        }
    }
}
