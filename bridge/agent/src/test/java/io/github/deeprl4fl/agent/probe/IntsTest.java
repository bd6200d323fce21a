package io.github.deeprl4fl.agent.probe;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class IntsTest {
    @Test
    void it_behaves_like_the_jdks_list() {
        Random random = new Random(5);
        Ints ints = new Ints();
        List<Integer> expected = new ArrayList<>();
        for (int step = 0; step < 3000; step++) {
            int value = random.nextInt();
            int from = random.nextInt(expected.size() + 1);
            int to = from + random.nextInt(expected.size() - from + 1);
            int choice = random.nextInt(40);
            if (choice == 0) {
                ints.truncate(to);
                expected.subList(to, expected.size()).clear();
            } else if (choice == 1) {
                ints.remove(from, to);
                expected.subList(from, to).clear();
            } else if (choice < 8 && from < to) {
                assertThat(ints.get(from)).isEqualTo(expected.set(from, value));
                ints.set(from, value);
            } else {
                ints.add(value);
                expected.add(value);
            }

            assertThat(IntStream.of(ints.toArray()).boxed().toList()).isEqualTo(expected);
            assertThat(ints.lastOr(-1)).isEqualTo(expected.isEmpty() ? -1 : expected.get(ints.size() - 1));
        }
    }
}
