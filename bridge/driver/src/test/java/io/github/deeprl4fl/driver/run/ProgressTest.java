package io.github.deeprl4fl.driver.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProgressTest {
    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

    @Test
    void theUsersTextIsNoCommandForCiOrATerminalAndNothingFollowsTheEnd() {
        Progress progress = new Progress(new PrintStream(printed), false);

        progress.tell("a\n::error::b ##[error]c", List.of("::add-mask::d", "##teamcity[e] \u001b[2J\rerror: f"));
        progress.close();
        progress.tell("late", List.of());

        assertThat(printed.toString())
                .hasLineCount(3)
                .startsWith("deeprl4fl: a")
                .doesNotContainPattern("(?m)^\\s*(::|error:)|##\\w*\\[|\u001b|late");
    }

    @Test
    void onATerminalTheLinesTakeThePlaceOfTheStatus() {
        try (Progress progress = new Progress(new PrintStream(printed), true)) {
            progress.tell("Found", List.of("it"));
        }

        assertThat(printed.toString()).contains("\r\u001b[Kdeeprl4fl: Found%n  it%n".formatted());
    }
}
