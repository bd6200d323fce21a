package io.github.deeprl4fl.driver.replay;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.results.BuildCase;
import io.github.deeprl4fl.driver.results.PrintedFailure;
import io.github.deeprl4fl.driver.run.Secrets;
import io.github.deeprl4fl.launch.Request;
import io.github.deeprl4fl.record.Mismatch;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MismatchesTest {
    private static final String OLD_TOKEN = "R8mQ2vXk9LpT4zWc6NbY1sHd";

    private static Mismatch.Thrown quoted(String type, String message) {
        BuildCase result = new BuildCase(
                "shop.CartTest", "total", BuildCase.Verdict.FAILED, 0, List.of(PrintedFailure.read(type, message, "")));
        return new Mismatches(new Secrets(new Request(), Map.of("DB_PASSWORD", "pw7.Xy77zz")))
                .of(result, new Mismatch(Mismatch.Kind.TYPE, null, null, List.of()))
                .build()
                .get(0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "refused #",
                "401 from https://api.example.io/hooks/#/send?token=#",
                "com.acme.batchprocessor.AbstractJobRunnerFactory read /home/me/src/com/acme/xmlprocessor/Job.java"
            })
    void the_builds_message_loses_a_token_that_this_run_does_not_know(String message) {
        assertThat(quoted("java.lang.IllegalStateException", message.replace("#", OLD_TOKEN)))
                .isEqualTo(new Mismatch.Thrown(
                        "java.lang.IllegalStateException", message.replace("#", "****"), List.of()));
    }

    @Test
    void a_secret_that_the_build_took_for_the_type_goes() {
        assertThat(quoted("pw7.Xy77zz", "refused").type()).isEqualTo("****");
        assertThat(quoted("v2." + OLD_TOKEN, "refused").type()).isEqualTo("v2.****");
    }
}
