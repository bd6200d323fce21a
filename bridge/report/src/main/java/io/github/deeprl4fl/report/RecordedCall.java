package io.github.deeprl4fl.report;

/**
 * The call of a method from which some of its values are.
 *
 * @param test an index into the whole report's failing tests
 * @param lambdaLine the first line of a lambda in the method, if it was a call of that; otherwise null
 * @param number counts from 1 to {@code of}, which is how often the test made such a call
 * @param passing the call that it is compared with, or null
 */
public record RecordedCall(
        int test, String testName, Integer lambdaLine, long number, long of, Passing passing, int valuesNotShown) {
    public record Passing(String testName, long number, long of) {}

    RecordedCall inTest(int index) {
        return new RecordedCall(index, testName, lambdaLine, number, of, passing, valuesNotShown);
    }
}
