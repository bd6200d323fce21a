package io.github.deeprl4fl.driver.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.agent.LongMessages;
import io.github.deeprl4fl.launch.Request;
import io.github.deeprl4fl.record.Stage;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RecordTextsTest {
    private static final String TOKEN = "R8mQ2vXk9LpT4zWc6NbY1sHd";

    private final RecordTexts texts =
            new RecordTexts(new Secrets(new Request(), Map.of("CI_TOKEN", TOKEN, "DB_PASSWORD", "postgres")));

    @Test
    void a_huge_name_keeps_its_ends_and_says_what_was_cut() {
        String name = "shop.CartTest.total()[" + "x".repeat(1_000_000) + "]";

        String shortened = texts.testName(name);

        assertThat(shortened)
                .hasSizeLessThanOrEqualTo(1000)
                .startsWith("shop.CartTest.total()[x")
                .endsWith("x]");
        assertThat(LongMessages.fullLength(shortened)).isEqualTo(name.length());
        assertThat(texts.note(name)).hasSizeLessThanOrEqualTo(10_000);
    }

    @Test
    void the_cut_never_leaves_part_of_a_secret() {
        for (int before = 450; before < 510; before++) {
            assertThat(texts.testName("x".repeat(before) + TOKEN + "x".repeat(2000)))
                    .doesNotContain("R");
        }
    }

    @Test
    void names_stay_distinct() {
        String ends = "x".repeat(2000);

        assertThat(Stream.of("a #2", "a", "a", "a #3", TOKEN, "****").map(texts.distinctTestNames()))
                .containsExactly("a #2", "a", "a #3", "a #3 #2", "****", "**** #2");
        assertThat(Stream.of(ends + 1 + ends, ends + 2 + ends).map(texts.distinctTestNames()))
                .doesNotHaveDuplicates();
    }

    @Test
    void a_plain_password_goes_from_a_quoted_error_and_stays_in_the_name_of_a_test() {
        assertThat(texts.stage(Stage.skipped(Stage.PATHS, "postgres.DbTest gave: refused postgres"))
                        .detail())
                .isEqualTo("postgres.DbTest gave: refused ****");
        assertThat(texts.note("It died in DbTest.opens()[postgres].")).contains("[postgres]");
    }
}
