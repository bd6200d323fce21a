package io.github.deeprl4fl.agent.probe;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class InvocationTest {
    private final Random random = new Random(11);

    @Test
    void nested_loops_keep_exactly_their_first_and_last_rounds() {
        for (int sample = 0; sample < 300; sample++) {
            Invocation invocation = new Invocation(0, false);

            List<Integer> expected = loop(invocation, 1);

            assertThat(invocation.path()).containsExactly(expected.toArray(Integer[]::new));
        }
    }

    /** Runs a loop whose head is line {@code 10 * depth}, and returns the steps that should be kept. */
    private List<Integer> loop(Invocation invocation, int depth) {
        List<Integer> kept = new ArrayList<>();
        int rounds = random.nextInt(6);
        for (int round = 0; round < rounds; round++) {
            List<Integer> steps = new ArrayList<>(List.of(10 * depth, 10 * depth + 1 + random.nextInt(8)));
            steps.forEach(invocation::step);
            if (depth < 3) {
                steps.addAll(loop(invocation, depth + 1));
            }
            invocation.mayJumpBack(depth, 10 * depth);
            if (round == 0 || round == rounds - 1) {
                kept.addAll(steps);
            }
        }
        invocation.step(10 * depth);
        kept.add(10 * depth);
        return kept;
    }
}
