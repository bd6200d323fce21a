package io.github.deeprl4fl.record;

/**
 * One invocation of a test on the unchanged code.
 *
 * @param file the file that declares the test, or null
 * @param failure an index into the failures, or null
 * @param mismatch null unless the build saw another message or place
 */
public record TestCase(
        String name,
        String className,
        String method,
        Integer file,
        Outcome outcome,
        long micros,
        Integer failure,
        LineSet lines,
        Mismatch mismatch) {

    public TestCase(
            String name,
            String className,
            String method,
            Integer file,
            Outcome outcome,
            long micros,
            Integer failure,
            LineSet lines) {
        this(name, className, method, file, outcome, micros, failure, lines, null);
    }

    public boolean failed() {
        return outcome != Outcome.PASSED;
    }
}
