package io.github.deeprl4fl.record;

/**
 * One invocation of a test on the unchanged code.
 *
 * @param file the file that declares the test, or null
 * @param failure an index into the failures, or null
 */
public record TestCase(
        String name,
        String className,
        String method,
        Integer file,
        Outcome outcome,
        long micros,
        Integer failure,
        LineSet lines) {

    public boolean failed() {
        return outcome != Outcome.PASSED;
    }
}
