package io.github.deeprl4fl.report;

import io.github.deeprl4fl.record.Values;

/** Where a chain from a suspect meets the failure. */
sealed interface ChainEnd {
    /** @param between how many lines lie between that one and the end */
    String sentence(int line, int between, boolean namesTest);

    private static String canAffect(int line, String end, int between) {
        return "Line " + line + " can affect " + end + through(between);
    }

    private static String through(int between) {
        return between == 0 ? "." : ", through " + Words.count(between, "other line") + ".";
    }

    private static String place(String file, int line) {
        return "`" + Words.fileName(file) + ":" + line + "`";
    }

    record TopOfTrace(String exception) implements ChainEnd {
        @Override
        public String sentence(int line, int between, boolean namesTest) {
            return canAffect(line, "the top of the trace of `" + Words.simpleName(exception) + "`", between);
        }
    }

    record CallOnTrace(String exception) implements ChainEnd {
        @Override
        public String sentence(int line, int between, boolean namesTest) {
            return canAffect(line, "a call that ends in `" + Words.simpleName(exception) + "`", between);
        }
    }

    record ReturnToTest(String file, int line) implements ChainEnd {
        @Override
        public String sentence(int start, int between, boolean namesTest) {
            return canAffect(start, "what the test gets back at " + place(file, line), between);
        }
    }

    record Place(String file, int line) {}

    /**
     * The failure itself, by the slice of one test.
     *
     * @param reader the line that would have read a write which the chain's first line skipped, or null
     */
    record Observed(String test, Values.Start start, String exception, boolean exact, Place reader)
            implements ChainEnd {
        @Override
        public String sentence(int line, int between, boolean namesTest) {
            String failure = switch (start) {
                case ASSERTION -> "The failed assertion";
                case EXCEPTION -> exception == null ? "The failure" : "The `" + Words.simpleName(exception) + "`";
                case LAST_CALL -> "What the test's last call did";
            };
            return failure
                    + (namesTest ? " in `" + Words.clip(Words.shortName(test), 120) + "`" : "")
                    + (exact ? " depended" : " may have depended")
                    + " on line " + line + through(between)
                    + (reader == null
                            ? ""
                            : " The condition there skipped a write that " + place(reader.file(), reader.line())
                                    + " would have read.")
                    + (start == Values.Start.LAST_CALL ? " The failure itself has no value to trace back." : "")
                    + (exact ? "" : " The test ran too long to be traced exactly.");
        }
    }
}
