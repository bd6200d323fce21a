package io.github.deeprl4fl.agent.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.deeprl4fl.agent.fence.Rules;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WireTest {
    private static final int[] LETTERS = "a \n\0é漢😀".codePoints().toArray();

    private final Random random = new Random(3);

    @Test
    void every_field_of_every_message_survives_the_trip() throws Exception {
        for (int sample = 0; sample < 30; sample++) {
            assertSurvives(settings(), Settings::write, Settings::read);
            assertSurvives(launch(), Launch::write, Launch::read);
            assertSurvives(observation(), Observation::write, Observation::read);
        }
    }

    @Test
    void what_is_absent_stays_apart_from_what_is_empty() throws IOException {
        Observation bare = new Observation(TestName.ofClass("shop.CartTest"), Observation.Ending.PASSED);
        bare.lines = new int[0];

        assertSurvives(bare, Observation::write, Observation::read);
        assertSurvives(Arrays.asList(null, "", "a"), (texts, out) -> out.texts(texts), Wire.In::texts);
    }

    @Test
    void values_may_be_far_longer_than_the_jdks_own_encoding_allows() throws IOException {
        String text = "漢".repeat(300_000);
        int[] lines = random.ints(300_000).toArray();

        assertThat(in(encode(text, (value, out) -> out.text(value))).text()).isEqualTo(text);
        assertThat(in(encode(lines, (value, out) -> out.ints(value))).ints()).isEqualTo(lines);
    }

    @Test
    void a_frame_without_a_line_gets_the_records_zero() throws IOException {
        StackTraceElement inNativeCode = new StackTraceElement("java.lang.Thread", "sleep", null, -2);

        assertThat(Thrown.readFrame(in(encode(inNativeCode, Thrown::writeFrame))))
                .isEqualTo(new StackTraceElement("java.lang.Thread", "sleep", null, 0));
    }

    @Test
    void a_message_that_is_cut_anywhere_is_never_taken_for_whole() throws IOException {
        byte[] whole = encode(observation(), Observation::write);

        for (int length = 0; length < whole.length; length++) {
            Wire.In cut = in(Arrays.copyOf(whole, length));
            assertThatThrownBy(() -> Observation.read(cut)).isInstanceOf(EOFException.class);
        }
    }

    /** A JVM whose heap runs out can break off one message and begin the next. An IOException counts as its death. */
    @Test
    void a_message_that_runs_into_the_next_can_only_cause_an_io_exception() throws IOException {
        byte[] whole = encode(observation(), Observation::write);

        for (int length = 0; length < whole.length; length++) {
            byte[] joined = Arrays.copyOf(whole, length + whole.length);
            System.arraycopy(whole, 0, joined, length, whole.length);
            Throwable thrown = catchThrowable(() -> Observation.read(in(joined)));
            assertThat(thrown == null || thrown instanceof IOException)
                    .as("%s after %d bytes", thrown, length)
                    .isTrue();
        }
    }

    @Test
    void a_length_is_not_believed_before_the_data_has_come() throws IOException {
        byte[] promise = encode(Integer.MAX_VALUE, (length, out) -> out.writeInt(length));

        assertThatThrownBy(() -> in(promise).bytes()).isInstanceOf(EOFException.class);
        assertThatThrownBy(() -> in(promise).ints()).isInstanceOf(EOFException.class);
    }

    private static <T> void assertSurvives(T value, Wire.Writing<T> writing, Wire.Reading<T> reading)
            throws IOException {
        Wire.In in = in(encode(value, writing));

        assertThat(reading.from(in)).usingRecursiveComparison().isEqualTo(value);
        assertThat(in.read()).isEqualTo(-1);
    }

    private static <T> byte[] encode(T value, Wire.Writing<T> writing) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Wire.Out out = new Wire.Out(bytes)) {
            writing.to(value, out);
        }
        return bytes.toByteArray();
    }

    private static Wire.In in(byte[] bytes) {
        return new Wire.In(new ByteArrayInputStream(bytes));
    }

    private Settings settings() {
        Settings settings = filled(new Settings());
        settings.runner = oneOf(Settings.Runner.values());
        settings.properties = Map.of(text(), text());
        settings.suiteHooks = Map.of(text(), some(this::text));
        settings.fence = random.nextBoolean() ? null : new Rules(text(), random.nextInt(), text());
        return settings;
    }

    private Launch launch() {
        Launch launch = filled(new Launch(oneOf(Launch.Purpose.values()), text(), limit()));
        some(this::text).forEach(id -> launch.limits.put(id, limit()));
        Stream.of(launch.only, launch.onlyMethods, launch.skip, launch.failing)
                .forEach(set -> set.addAll(some(this::text)));
        return launch;
    }

    private Observation observation() {
        TestName name = new TestName(text(), text(), text(), text(), some(this::text), random.nextBoolean());
        Observation observation = filled(new Observation(name, oneOf(Observation.Ending.values())));
        observation.setUp = limit();
        observation.thrown = new Thrown(text(), text(), frames(), new Thrown(text(), null, frames(), null));
        observation.paths = new Paths(
                ints(),
                some(random::nextLong),
                some(() -> new Paths.OfMethod(random.nextInt(), some(this::ints))),
                ints(),
                some(() -> new Paths.Entry(random.nextInt(), random.nextBoolean(), frames())),
                ints());
        return observation;
    }

    /** By reflection, so that a new field fails the test until it is written and read. */
    private <T> T filled(T message) {
        Map<Class<?>, Supplier<?>> values = Map.of(
                int.class, random::nextInt,
                long.class, random::nextLong,
                boolean.class, random::nextBoolean,
                String.class, this::text,
                int[].class, this::ints,
                List.class, () -> some(this::text),
                Collection.class, () -> some(this::text));
        for (Field field : message.getClass().getFields()) {
            if (values.containsKey(field.getType()) && !Modifier.isFinal(field.getModifiers())) {
                assertThatCode(() ->
                                field.set(message, values.get(field.getType()).get()))
                        .doesNotThrowAnyException();
            }
        }
        return message;
    }

    private List<StackTraceElement> frames() {
        return some(() -> new StackTraceElement(text(), text(), text(), random.nextInt(999)));
    }

    private Limit limit() {
        return new Limit(random.nextLong(), random.nextLong(), random.nextLong());
    }

    private int[] ints() {
        return random.ints(random.nextInt(4)).toArray();
    }

    private String text() {
        int[] letters = random.ints(random.nextInt(6), 0, LETTERS.length)
                .map(index -> LETTERS[index])
                .toArray();
        return new String(letters, 0, letters.length);
    }

    private <T> List<T> some(Supplier<T> item) {
        return Stream.generate(item).limit(1 + random.nextInt(3)).toList();
    }

    private <T> T oneOf(T[] values) {
        return values[random.nextInt(values.length)];
    }
}
