package io.github.deeprl4fl.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.agent.wire.Thrown;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThrowablesTest {
    private static StackTraceElement frame(String className) {
        return new StackTraceElement(className, "run", null, 1);
    }

    private static List<String> describedFrames(Throwable error, Stream<String> classes) {
        error.setStackTrace(classes.map(ThrowablesTest::frame).toArray(StackTraceElement[]::new));
        return Throwables.describe(error).frames.stream()
                .map(StackTraceElement::getClassName)
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "org.junit.Assert shop.CartTest jdk.internal.reflect.A java.lang.reflect.Method org.junit.Runner,"
                + " org.junit.Assert shop.CartTest",
        "shop.Cart sun.reflect.A java.lang.reflect.Method shop.CartTest io.github.deeprl4fl.agent.Agent,"
                + " shop.Cart java.lang.reflect.Method shop.CartTest",
        "java.util.Arrays io.github.deeprl4fl.agent.probe.Lines shop.Cart, shop.Cart",
        "org.junit.Validator org.junit.Runner, org.junit.Validator"
    })
    void frames_of_the_runner_of_reflection_and_of_our_own_are_dropped(String stack, String kept) {
        assertThat(describedFrames(new Exception(), Stream.of(stack.split(" "))))
                .containsExactly(kept.split(" "));
    }

    @Test
    void a_deep_stack_keeps_both_its_ends_within_the_records_limit() throws IOException {
        assertThat(describedFrames(new Exception(), IntStream.range(0, 500).mapToObj(depth -> "C" + depth)))
                .hasSize(RecordLimitsTest.limit("frames"))
                .startsWith("C0", "C1")
                .endsWith("C498", "C499");
    }

    @Test
    void a_stack_overflow_looks_the_same_wherever_it_struck() {
        Random random = new Random(19);
        List<String> cycle = List.of("shop.Parser", "java.util.ArrayList", "shop.Item", "shop.Group");
        for (int sample = 0; sample < 50; sample++) {
            int start = random.nextInt(cycle.size());
            Stream<String> leaves = IntStream.range(0, random.nextInt(4)).mapToObj(depth -> "a.Leaf" + depth);
            Stream<String> rounds = IntStream.range(start, 100 + random.nextInt(900))
                    .mapToObj(depth -> cycle.get(depth % cycle.size()));

            assertThat(describedFrames(new StackOverflowError(), Stream.concat(leaves, rounds)))
                    .containsExactly("java.util.ArrayList", "shop.Item", "shop.Group", "shop.Parser");
        }
    }

    @Test
    void causes_that_go_round_in_a_circle_come_to_an_end() {
        Exception first = new Exception("first");
        first.initCause(new Exception("second", first));

        assertThat(Stream.iterate(Throwables.describe(first), thrown -> thrown != null, thrown -> thrown.cause))
                .hasSize(9);
        assertThat(Throwables.exhaustedHeap(first)).isFalse();
    }

    @Test
    void an_exception_whose_own_methods_fail_is_still_described() {
        Exception broken = new Exception() {
            private static final long serialVersionUID = 1L;

            @Override
            public String getMessage() {
                throw new StackOverflowError();
            }

            @Override
            public synchronized Throwable getCause() {
                throw new NullPointerException();
            }

            /** As a mock answers. */
            @Override
            public StackTraceElement[] getStackTrace() {
                return null;
            }
        };

        Thrown thrown = Throwables.describe(broken);

        assertThat(thrown.message).isEqualTo("(getMessage threw java.lang.StackOverflowError)");
        assertThat(thrown.frames).isEmpty();
        assertThat(thrown.cause).isNull();
        assertThat(Throwables.exhaustedHeap(broken)).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "Java heap space, true",
        "GC overhead limit exceeded, true",
        "Requested array size exceeds VM limit, false",
        ", false"
    })
    void only_a_full_heap_counts_as_exhausted(String message, boolean exhausted) {
        assertThat(Throwables.exhaustedHeap(new RuntimeException(new OutOfMemoryError(message))))
                .isEqualTo(exhausted);
    }
}
