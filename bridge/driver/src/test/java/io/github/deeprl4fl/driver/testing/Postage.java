package io.github.deeprl4fl.driver.testing;

import static org.assertj.core.api.Assertions.assertThat;

/** A faulty class for tests that differ only in how it is loaded. It should charge 810 for 1000 grams, and 302 for 200. */
public final class Postage {
    public static final String FAULT = "if (grams > 1000) {";

    public static final String SOURCE = """
            public class Postage {
                public static int rate() {
                    return 300;
                }
                public int cost(int grams) {
                    int cents = rate() + grams / 100;
                    if (grams > 1000) {
                        cents += 500;
                    }
                    return cents;
                }
            }
            """;

    private Postage() {}

    /** The tests of 1000 grams pass with the fix, and the others notice a negated condition and no more. */
    public static void assertMutantsWork(Captured captured, int tests) {
        assertThat(captured.leftOut()).isEmpty();
        assertThat(captured.outcomes(captured.mutant(FAULT, "CONDITIONALS_BOUNDARY"))
                        .values())
                .hasSize(tests)
                .containsOnly("passed");
        assertThat(captured.outcomes(captured.mutant(FAULT, "NEGATE_CONDITIONALS")))
                .hasSize(tests)
                .allSatisfy((test, outcome) ->
                        assertThat(outcome).isNotEqualTo(captured.outcomes().get(test)));
        assertThat(captured.outcomes(captured.mutant(FAULT, "REMOVE_CONDITIONALS_ORDER_ELSE")))
                .hasSize(tests)
                .allSatisfy((test, outcome) ->
                        assertThat(outcome).isEqualTo(captured.outcomes().get(test)));
    }
}
