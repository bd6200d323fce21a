package io.github.deeprl4fl.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class RecordLimitsTest {
    @Test
    void the_manual_gives_the_limits_that_are_in_force() throws IOException {
        String manual = Files.readString(Path.of(System.getProperty("checkout"), "docs/record-format.md"));

        assertThat(manual.replace('\n', ' '))
                .contains(
                        phrase("unpack to %d GiB", RecordLimits.UNPACKED_BYTES >> 30),
                        phrase(" %,d tests", RecordLimits.TESTS),
                        phrase(" %,d lines", RecordLimits.LINES),
                        phrase(" %,d mutants", RecordLimits.MUTANTS),
                        phrase(" %,d hunks", RecordLimits.HUNKS),
                        phrase(" %,d values", RecordLimits.VALUES),
                        phrase(" %,d edges", RecordLimits.SLICE_EDGES),
                        phrase("over %d MiB", RecordLimits.ZIP_BOMB_BYTES >> 20),
                        phrase(" %d times its size", RecordLimits.ZIP_BOMB_RATIO),
                        phrase("own, %d at most", RecordLimits.count("frames")),
                        phrase("at most %,d characters", RecordLimits.MESSAGE_CHARACTERS));
    }

    private static String phrase(String format, long limit) {
        return String.format(Locale.ROOT, format, limit);
    }
}
