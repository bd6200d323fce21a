package io.github.deeprl4fl.agent.probe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LinesTest {
    private final Random random = new Random(7);

    @AfterEach
    void forget() {
        Lines.watch(new int[0]);
        Lines.take();
        Lines.takeInitializers();
    }

    private static void hit(int... lines) {
        IntStream.of(lines).forEach(Probes::hit);
    }

    /** With repeats, from both ends of the range and from either side of a page of {@link Stamps}. */
    private int[] randomLines() {
        int[] around = {4, 256, 70_000, Lines.CAPACITY - 4};
        return IntStream.generate(() -> around[random.nextInt(around.length)] + random.nextInt(8) - 4)
                .limit(random.nextInt(60))
                .toArray();
    }

    @Test
    void each_take_has_its_own_lines_once_in_the_order_of_their_first_hits() {
        for (int test = 0; test < 200; test++) {
            int[] lines = randomLines();
            hit(lines);

            assertThat(Lines.take()).isEqualTo(IntStream.of(lines).distinct().toArray());
        }
    }

    @Test
    void the_stamps_of_a_long_run_give_the_same() {
        for (int test = 0; test < 200; test++) {
            int[] lines = randomLines();
            IntStream.of(lines).forEach(Stamps::hit);

            assertThat(Stamps.take()).isEqualTo(IntStream.of(lines).distinct().toArray());
        }
    }

    @Test
    void a_long_run_still_shows_the_tracer_every_step() {
        Tracer tracer = Tracer.start(false);
        Probes.enter(1, Probes.ORDINARY);
        IntStream.of(10, 11, 10).forEach(Stamps::hit);
        tracer.stop();

        assertThat(tracer.count(10)).isEqualTo(2);
        assertThat(Lines.take()).containsExactly(10, 11);
        assertThat(Stamps.take()).isEmpty();
    }

    @Test
    void threads_lose_no_line_and_list_none_twice() throws InterruptedException {
        int[] all = IntStream.range(0, 20_000).toArray();
        List<Thread> threads =
                Stream.generate(() -> new Thread(() -> hit(all))).limit(4).toList();
        threads.forEach(Thread::start);
        for (Thread thread : threads) {
            thread.join();
        }

        assertThat(IntStream.of(Lines.take()).sorted().toArray()).isEqualTo(all);
    }

    @Test
    void the_last_watched_line_is_known_even_if_it_ran_before() {
        Lines.watch(new int[] {1, 2});
        hit(1, 2, 1, 9);

        assertThat(Lines.takeLastWatched()).isEqualTo(1);
        assertThat(Lines.takeLastWatched()).isEqualTo(Lines.NONE);

        Lines.take();
        Lines.watch(new int[] {3});
        hit(3, 1);
        assertThat(Lines.takeLastWatched()).isEqualTo(3);
    }

    @Test
    void nested_initializers_keep_their_lines_apart_from_each_other_and_from_the_test() {
        hit(1, 2);
        Probes.enterInitializer(100);
        hit(2, 3);
        Probes.enterInitializer(200);
        hit(3, 4);
        Probes.exitInitializer(200, false);
        hit(5);
        Probes.exitInitializer(100, true);
        hit(4);

        assertThat(Lines.take()).containsExactly(1, 2, 4);
        assertThat(Lines.takeInitializers())
                .containsExactly(entry(200, new int[] {3, 4}), entry(100, new int[] {2, 3, 5}));
        assertThat(Lines.takeInitializers()).isEmpty();
    }

    @Test
    void a_jvm_that_ends_inside_initializers_gives_the_test_all_their_lines() {
        hit(1);
        Lines.beginInitializer();
        hit(2);
        Lines.beginInitializer();
        hit(3);

        Lines.abandonInitializers();

        assertThat(Lines.take()).containsExactlyInAnyOrder(1, 2, 3);
    }
}
