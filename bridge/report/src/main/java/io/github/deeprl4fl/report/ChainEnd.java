package io.github.deeprl4fl.report;

/** Where a chain from a suspect meets the failure. */
sealed interface ChainEnd {
    /** Ends the phrase "line 7 can affect ...". */
    String phrase();

    record TopOfTrace(String exception) implements ChainEnd {
        @Override
        public String phrase() {
            return "the top of the trace of `" + Words.simpleName(exception) + "`";
        }
    }

    record CallOnTrace(String exception) implements ChainEnd {
        @Override
        public String phrase() {
            return "a call that ends in `" + Words.simpleName(exception) + "`";
        }
    }

    record ReturnToTest(String file, int line) implements ChainEnd {
        @Override
        public String phrase() {
            return "what the test gets back at `" + Words.fileName(file) + ":" + line + "`";
        }
    }
}
