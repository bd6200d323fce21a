package io.github.deeprl4fl.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LongMessagesTest {
    private static final int LONGEST_UNCUT = 40_000;

    @Test
    void only_what_is_too_long_is_cut_and_the_gap_says_how_much() {
        String fits = "a".repeat(LONGEST_UNCUT);

        assertThat(LongMessages.shortened(null)).isNull();
        assertThat(LongMessages.shortened(fits)).isSameAs(fits);
        assertThat(LongMessages.hasGap(fits)).isFalse();
        assertThat(LongMessages.shortened("start" + fits + "b".repeat(1226) + "end"))
                .startsWith("starta")
                .contains("a [... 1,234 characters cut ...] a")
                .endsWith("bend");
    }

    @Test
    void a_cut_splits_no_character_and_keeps_the_full_length_however_often_it_is_made() {
        Random random = new Random(17);
        for (int sample = 0; sample < 30; sample++) {
            String message = "<".repeat(random.nextInt(2))
                    + "😀".repeat(LONGEST_UNCUT / 2 + 1 + random.nextInt(2000))
                    + ">".repeat(random.nextInt(2));

            String cut = LongMessages.shortened(message);
            String wrapped = LongMessages.shortened("Caused by: " + cut);

            assertThat(StandardCharsets.UTF_8.newEncoder().canEncode(cut + wrapped))
                    .isTrue();
            assertThat(LongMessages.fullLength(cut)).isEqualTo(message.length());
            assertThat(LongMessages.fullLength(wrapped)).isEqualTo("Caused by: ".length() + message.length());
        }
    }

    @Test
    void a_gap_in_a_kept_end_is_not_counted_twice() {
        String message = LongMessages.gap(5000) + "a".repeat(LONGEST_UNCUT + 1000);

        assertThat(LongMessages.fullLength(LongMessages.shortened(message))).isEqualTo(LONGEST_UNCUT + 6000);
    }
}
