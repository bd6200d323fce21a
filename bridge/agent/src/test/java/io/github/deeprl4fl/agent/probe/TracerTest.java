package io.github.deeprl4fl.agent.probe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Calls the probes as instrumented code does. Method n has the lines from 10n on. */
class TracerTest {
    private final Tracer tracer = Tracer.start(true);

    @AfterEach
    void forget() {
        tracer.stop();
        Lines.take();
    }

    private static void enter(int method, int kind, int... lines) {
        Probes.enter(method, kind);
        IntStream.of(lines).forEach(Probes::hit);
    }

    private static void call(int method, int... lines) {
        enter(method, Probes.ORDINARY, lines);
        Probes.exit(method, false);
    }

    private List<String> pathsOf(int method) {
        return tracer.paths().get(method).stream().map(Arrays::toString).toList();
    }

    @Test
    void lines_are_ordered_by_their_last_run_and_a_return_to_a_line_is_no_new_run() {
        enter(1, Probes.ORDINARY, 10, 11);
        call(2, 20, 21);
        Probes.hit(11);
        Probes.hit(12);
        call(2, 20);
        Probes.exit(1, false);

        assertThat(tracer.lines()).containsExactly(10, 11, 21, 12, 20);
        assertThat(IntStream.of(tracer.lines()).mapToLong(tracer::count)).containsExactly(1L, 1L, 1L, 1L, 2L);
        assertThat(pathsOf(1)).containsExactly("[10, 11, 12]");
        assertThat(tracer.calls()).containsExactlyInAnyOrder(11, 2, 12, 2);
    }

    @Test
    void a_method_keeps_its_latest_distinct_paths_that_fit() {
        Random random = new Random(13);
        List<List<Integer>> choices = IntStream.range(0, 12)
                .mapToObj(path -> IntStream.rangeClosed(path, path + random.nextInt(90))
                        .boxed()
                        .toList())
                .toList();
        List<List<Integer>> expected = new ArrayList<>();
        for (int call = 0; call < 200; call++) {
            List<Integer> path = choices.get(random.nextInt(choices.size()));
            call(1, path.stream().mapToInt(Integer::intValue).toArray());

            expected.remove(path);
            expected.add(path);
            while (expected.stream().mapToInt(List::size).sum() > Invocation.MOST_STEPS) {
                expected.remove(0);
            }
            assertThat(pathsOf(1))
                    .isEqualTo(expected.stream().map(List::toString).toList());
        }
    }

    @Test
    void a_very_long_call_keeps_its_start_and_its_end() {
        call(1, IntStream.range(0, 5000).toArray());

        assertThat(tracer.paths().get(1).getLast())
                .hasSize(Invocation.MOST_STEPS)
                .startsWith(0, 1)
                .endsWith(4998, 4999)
                .isSorted();
    }

    @Test
    void only_the_last_sixteen_calls_from_outside_the_project_are_kept() {
        for (int method = 1; method <= 20; method++) {
            enter(method, Probes.ORDINARY, 10 * method);
            call(99, 990);
            Probes.exit(method, method == 20);
        }

        assertThat(tracer.entries())
                .extracting(entry -> entry.method)
                .isEqualTo(IntStream.rangeClosed(5, 20).boxed().toList());
        assertThat(tracer.entries())
                .filteredOn(entry -> entry.threw)
                .extracting(entry -> entry.method)
                .containsExactly(20);
    }

    @Test
    void exits_that_a_stack_overflow_skipped_are_made_up_and_a_stray_one_is_ignored() {
        enter(1, Probes.ORDINARY, 10);
        enter(2, Probes.ORDINARY, 20);
        Probes.exit(7, false);
        Probes.hit(21);
        Probes.exit(1, true);
        call(3, 30);

        assertThat(pathsOf(2)).containsExactly("[20, 21]");
        assertThat(tracer.entries()).extracting(entry -> entry.method).containsExactly(1, 3);
    }

    @Test
    void a_superclass_constructor_that_throws_ends_its_callers_too() {
        enter(1, Probes.ORDINARY, 10);
        enter(2, Probes.CONSTRUCTOR, 20);
        enter(3, Probes.CONSTRUCTOR, 30, 31);
        Probes.exit(3, true);
        Probes.hit(11);
        Probes.exit(1, false);

        assertThat(pathsOf(2)).containsExactly("[20]");
        assertThat(pathsOf(1)).containsExactly("[10, 11]");
    }

    @Test
    void each_thread_has_its_own_stack_and_stopping_ends_them_all() throws InterruptedException {
        enter(1, Probes.ORDINARY, 10);
        Thread other = new Thread(() -> enter(2, Probes.ORDINARY, 20));
        other.start();
        other.join();
        Probes.hit(11);
        tracer.stop();
        call(3, 30);

        assertThat(tracer.paths()).containsOnlyKeys(1, 2);
        assertThat(pathsOf(1)).containsExactly("[10, 11]");
        assertThat(tracer.calls()).isEmpty();
    }

    @Test
    void lines_that_only_built_a_failed_assertions_message_are_set_apart() {
        call(2, 20);

        assertThatThrownBy(() -> org.junit.Assert.assertEquals("a cart", printable(false)))
                .hasMessageContaining("empty cart");

        assertThat(tracer.lines()).containsExactly(20);
        assertThat(tracer.messageOnlyLines()).containsExactly(10, 21);
    }

    @Test
    void to_string_is_ordinary_code_where_the_test_calls_it() {
        assertThat(printable(false)).hasToString("empty cart");

        assertThat(tracer.lines()).containsExactly(10, 20, 21);
        assertThat(tracer.messageOnlyLines()).isEmpty();
    }

    @Test
    void a_to_string_that_throws_may_be_the_fault_and_is_not_set_apart() {
        assertThatThrownBy(() -> org.junit.Assert.assertEquals("a cart", printable(true)))
                .isInstanceOf(IllegalStateException.class);

        assertThat(tracer.messageOnlyLines()).isEmpty();
    }

    private static Object printable(boolean fails) {
        return new Object() {
            @Override
            public String toString() {
                enter(1, Probes.TO_STRING, 10);
                call(2, 20, 21);
                Probes.exit(1, fails);
                if (fails) {
                    throw new IllegalStateException();
                }
                return "empty cart";
            }
        };
    }
}
