package io.github.deeprl4fl.driver.replay;

/** The main code that the tests of several frameworks run, and its faulty line. */
final class PostageSource {
    static final String FAULT = "if (grams > 1000) {";
    static final String POSTAGE = """
            public class Postage {
                public static int cost(int grams) {
                    if (grams > 1000) {
                        return 800;
                    }
                    return 300;
                }
                public static int opened() { return 1; }
                public static int provided() { return 200; }
            }
            """;

    private PostageSource() {}
}
