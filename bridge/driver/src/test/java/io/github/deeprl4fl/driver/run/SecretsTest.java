package io.github.deeprl4fl.driver.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.agent.wire.Thrown;
import io.github.deeprl4fl.launch.Request;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecretsTest {
    @ParameterizedTest
    @CsvSource({
        "GITHUB_TOKEN, true",
        "apiKey, true",
        "APIKEY, true",
        "AWS_SECRET_ACCESS_KEY_2, true",
        "db.passwd, true",
        "DB_PASS, true",
        "MYSQL_PWD, true",
        "PWD, false",
        "PATH, false",
        "KEYBOARD, false",
        "TOKENIZER, false"
    })
    void the_name_decides(String name, boolean secret) {
        assertThat(new Secrets(new Request(), Map.of(name, "value")).mask("a value"))
                .isEqualTo(secret ? "a ****" : "a value");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "DB_URL|jdbc:pg://me:made-up@db/shop|no jdbc:pg://me:made-up@db/shop|no jdbc:pg://me:****@db/shop",
                "DB_URL|jdbc:pg://db/shop?user=me&password=made-up|refused made-up|refused ****",
                "TOKEN|made-up|expected:<made-[down]> but was:<made-[up]>|expected:<made-[down]> but was:<****]>",
                "TOKEN|0123456789abcdefghijklmnopqrstuvwxyz|was:<...fghijklmnopqrstuvwxy[z]>|was:<...****]>",
                "KEY_FILE|/home/someone/project/key|in /home/someone/project/src|in /home/someone/project/src"
            })
    void a_password_in_an_address_goes_and_so_does_a_secret_that_an_assertion_cut_up(
            String name, String value, String text, String masked) {
        assertThat(new Secrets(new Request(), Map.of(name, value)).mask(text)).isEqualTo(masked);
    }

    @Test
    void in_source_only_strings_and_comments_are_masked() {
        Secrets secrets = new Secrets(new Request(), Map.of("JAVA_TOOL_OPTIONS", "-Xmx1g -Dproxy.password=password"));

        assertThat(secrets.maskSource("char c = '\"'; String password = \"\\\"password\"; // password\npassword();"))
                .isEqualTo("char c = '\"'; String password = \"\\\"****\"; // ****\npassword();");
    }

    @Test
    void cutting_a_long_message_never_leaves_part_of_a_secret() {
        FailureTable failures = new FailureTable(new Secrets(new Request(), Map.of("TOKEN", "SECRETSECRET")));
        Random random = new Random(7);
        for (int round = 0; round < 500; round++) {
            String message =
                    "a".repeat(random.nextInt(1100)) + "SECRETSECRET" + "\uD83D\uDE00".repeat(random.nextInt(1100));
            failures.add(new Thrown("Failure", message, List.of(), null));
        }

        assertThat(failures.toRecord().failures())
                .hasSizeGreaterThan(100)
                .allSatisfy(failure -> assertThat(failure.message())
                        .hasSizeLessThanOrEqualTo(2000)
                        .matches("[a*\\[\\]. \\x{1F600}]*"));
    }
}
