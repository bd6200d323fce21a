package io.github.deeprl4fl.agent.probe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LoopGuardTest {
    @AfterEach
    void lift() {
        LoopGuard.allow(LoopGuard.UNLIMITED);
    }

    private static void take(int steps) {
        for (int step = 0; step < steps; step++) {
            Probes.loop(0, 0);
        }
    }

    @Test
    void calls_and_rounds_count_alike_and_exactly_the_allowed_ones_pass() {
        LoopGuard.allow(10);
        take(9);
        Probes.enter(1, Probes.ORDINARY);

        assertThat(LoopGuard.stepsTaken()).isEqualTo(10);
        assertThat(LoopGuard.stopError()).isNull();
        assertThatThrownBy(() -> take(1)).isInstanceOf(LoopGuard.StepsExhausted.class);
    }

    @Test
    void code_that_swallows_the_error_gets_it_again_until_the_next_test() {
        LoopGuard.allow(0);
        Throwable first = catchThrowable(() -> take(1));

        assertThatThrownBy(() -> take(1)).isSameAs(first).isSameAs(LoopGuard.stopError());

        LoopGuard.allow(1);
        take(1);
        assertThat(LoopGuard.stopError()).isNull();
    }

    @Test
    void initializers_are_never_stopped_and_cost_the_test_nothing() {
        LoopGuard.allow(10);
        take(4);
        LoopGuard.beginInitializer();
        take(50);
        LoopGuard.beginInitializer();
        LoopGuard.endInitializer();
        take(50);
        LoopGuard.endInitializer();

        assertThat(LoopGuard.stepsTaken()).isEqualTo(4);
        take(6);
        assertThatThrownBy(() -> take(1)).isInstanceOf(LoopGuard.StepsExhausted.class);
    }

    @Test
    void an_initializer_that_outlasts_its_test_gives_the_next_no_extra_steps() {
        LoopGuard.allow(1000);
        LoopGuard.beginInitializer();
        LoopGuard.allow(5);
        LoopGuard.endInitializer();

        assertThatThrownBy(() -> take(6)).isInstanceOf(LoopGuard.StepsExhausted.class);
    }

    @Test
    void a_test_that_is_stopped_from_outside_fails_where_it_waited() {
        StackTraceElement[] place = {new StackTraceElement("shop.Queue", "take", "Queue.java", 7)};

        LoopGuard.stopAt(place);

        assertThat(catchThrowable(() -> take(1)).getStackTrace()).isEqualTo(place);
    }
}
